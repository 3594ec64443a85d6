package audit

import (
	"crypto/sha256"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Verdict is the outcome for one filing.
type Verdict string

// The verdicts.
const (
	Passed     Verdict = "pass"
	Failed     Verdict = "fail"
	Unreadable Verdict = "unreadable"
)

var verdictNames = map[Verdict]text.Pair{
	Passed:     text.Both("PASS", "通過"),
	Failed:     text.Both("FAIL", "未通過"),
	Unreadable: text.Both("UNREADABLE", "無法讀取"),
}

// In names the verdict for a reader.
func (v Verdict) In(lang text.Lang) string { return verdictNames[v].In(lang) }

// Report is the audit of one filing.
type Report struct {
	File string
	// Part names the filing, where its workbook holds several.
	Part   string
	SHA256 [sha256.Size]byte
	Kind   string
	Filing
	Verdict Verdict
	// Error says why an unreadable file is so.
	Error text.Text
	// Checked counts the stated values that were recomputed.
	Checked          int
	Figures          []*Figure
	Findings, Waived []*Finding
	Unchecked        []Unchecked
	// Claims are what the totals rest on, the largest first.
	Claims []*Claim
	// MaterialDifference marks an inventory whose total is 5% or more from the recomputed one.
	MaterialDifference bool
	Traits             Traits
	// Reading says how a workbook was understood. It is nil for JSON.
	Reading *document.Reading
	// Declined marks a workbook whose reading is in doubt, so that nothing of it was recomputed.
	Declined bool

	// These are dropped by Detach.
	Doc    *document.Document
	Ledger *derive.Ledger
	Flows  []Flow
	Data   []byte
}

// Name is the file's name, with the part's beside it.
func (r *Report) Name() string { return Name(r.File, r.Part) }

// Name writes a filing's name as q3.xlsx, or as 2024.xlsx [Q3] where it is a part of its file.
func Name(file, part string) string {
	switch {
	case part == "":
		return file
	case file == "":
		return "[" + part + "]"
	}
	return file + " [" + part + "]"
}

// Filing says whose report it is, and for when.
type Filing struct {
	FacilityID, FacilityName, Process string
	Year, Quarter                     int
}

var (
	wholeYear   = text.Define("period-year", "{0}", "{0} 年")
	yearQuarter = text.Define("period-quarter", "{0} Q{1}", "{0} 年第 {1} 季")
)

// Period writes the year and the quarter.
func (f Filing) Period() text.Text {
	switch {
	case f.Year == 0:
		return text.Pair{}
	case f.Quarter > 0:
		return yearQuarter.With(text.Year(f.Year), text.Int(f.Quarter))
	}
	return wholeYear.With(text.Year(f.Year))
}

// Figure is a headline value. Either number is nil where it is not known.
type Figure struct {
	Path               string
	Label              text.Text
	Unit               string
	Stated, Recomputed *exact.Number
	// Total marks a whole emission, against which the effects of faults and the claims are measured.
	Total bool
	// Part marks a total that another includes already, such as a species beside all VOCs.
	Part bool
	// Estimated marks a recomputed value that rests on announced factors which the filing lacks.
	Estimated bool
	// Agrees marks a stated value that is right, though its last digits may differ.
	Agrees   bool
	Location document.Location
	Value    *derive.Value
}

// IsRecomputedTotal is true of a total whose right value is known.
func (f *Figure) IsRecomputedTotal() bool { return f.Total && f.Recomputed != nil }

// Difference is stated less recomputed, and false if either is unknown.
func (f *Figure) Difference() (exact.Number, bool) {
	if f.Stated == nil || f.Recomputed == nil {
		return exact.Number{}, false
	}
	return f.Stated.Sub(*f.Recomputed), true
}

// EffectOf says how far the figure moves if it comes to another number than its true value. It is nil for not at all.
func (f *Figure) EffectOf(other exact.Number) *Effect {
	amount := f.Value.Show(other.Sub(f.Value.True))
	if amount.IsZero() {
		return nil
	}
	return &Effect{Figure: f, Amount: amount}
}

// Flow is a mass and the parts that it goes to.
type Flow struct {
	Title text.Text
	Unit  string
	Parts []*derive.Value
}

// Unchecked is something that the audit could not confirm.
type Unchecked struct {
	Path          string
	Location      document.Location
	Label, Reason text.Text
	// WholeSheet is set where it is the sheet, and not only the cell.
	WholeSheet bool
}

// Traits are what screening compares between filings.
type Traits struct {
	// Inputs are digests of the raw inputs, the largest part of the report first.
	Inputs []Digest
	// Methods are how the sources were calculated, where a change from one year to the next matters.
	Methods []Method
	// PeriodAt is where the filing states its year.
	PeriodAt document.Location
}

// Digest identifies the raw numbers beneath a path.
type Digest struct {
	Path     string
	Location document.Location
	Label    text.Text
	Sum      uint64
}

// Method is how one source was calculated.
type Method struct {
	Source   string
	Path     string
	Location document.Location
	Name     text.Pair
	// Rate is the factor or the percentage that was used. It is empty for a method that has none.
	Rate string
}

// Count counts the findings of a severity.
func (r *Report) Count(severity Severity) int {
	count := 0
	for _, f := range r.Findings {
		if f.Severity == severity {
			count++
		}
	}
	return count
}

// Detach lets go of the document, so that a batch holds only what it prints.
func (r *Report) Detach() {
	if r.Doc != nil {
		r.Doc.Release()
	}
	if r.Ledger != nil {
		r.Ledger.Release()
	}
	r.Doc = nil
	r.Ledger = nil
	r.Flows = nil
	r.Data = nil
	for _, f := range r.Findings {
		f.Node = nil
		f.Roots = nil
		f.Lacks = nil
	}
	for _, figure := range r.Figures {
		figure.Value = nil
	}
}

// Audit is one run over any number of files.
type Audit struct {
	Reports  []*Report
	Settings *Settings
	// Batch is set when a folder, an archive or several files were named.
	Batch         bool
	Skipped       []SkippedFile
	UnusedWaivers []Waiver
}

// SkippedFile is a file of a folder or an archive that was not opened.
type SkippedFile struct {
	Name   string
	Reason text.Text
}

// Count counts the reports with a verdict.
func (a *Audit) Count(verdict Verdict) int {
	count := 0
	for _, r := range a.Reports {
		if r.Verdict == verdict {
			count++
		}
	}
	return count
}
