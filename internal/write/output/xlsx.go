package output

import (
	"io"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

var severityFills = map[audit.Severity]string{audit.Error: "FFC7CE", audit.Warning: "FFE699", audit.Info: "DDEBF7"}

// A claim is no fault, so it is lilac, which no severity is.
const claimFill = "E4D7F5"

// writeXLSX gives a lone file its marked copy. A batch, or an unreadable file, gets the overview.
func writeXLSX(w io.Writer, a *audit.Audit, o Options) error {
	var data []byte
	err := auditor.Guard(func() (err error) {
		data, err = o.workbookOf(a)
		return err
	})
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}

func (o Options) workbookOf(a *audit.Audit) ([]byte, error) {
	build := o.overviewWorkbook
	if isMarkable(a) {
		build = o.markedWorkbook
	}
	data, err := build(a)
	if err != nil {
		return nil, err
	}
	return o.variant().Save(data)
}

// isMarkable reports whether the audit is of one file that could be read.
func isMarkable(a *audit.Audit) bool { return !a.Batch && a.Count(audit.Unreadable) < len(a.Reports) }

func (o Options) variant() xlsxedit.Variant {
	variant, _ := xlsxedit.VariantOf(o.Ending) // Any other name gets a plain workbook.
	return variant
}

// findingsTable writes a row for each finding. In a batch's workbook, each row ends with the name of its file.
// In a marked copy, the file is "", and each row links to its cell.
func (o Options) findingsTable(s *sheetWriter, findings []*audit.Finding, file string, locate locator) {
	for _, f := range o.capped(findings) {
		at := locate(f.Path, f.Location)
		row, numeric := o.findingRow(f, at)
		if file != "" {
			row = append(row, file)
		}

		severityCell := s.cell(0)
		placeCell := s.cell(1)
		s.values(numeric, row...)
		s.tint(severityCell, severityFills[f.Severity])
		if file == "" {
			s.link(placeCell, at)
		}
	}
}

// findingRow gives a finding's cells, in the order of findingHeadings, and the columns that hold amounts.
func (o Options) findingRow(f shownFinding, at document.Location) (row []string, numeric []int) {
	message := o.say(f)
	if f.Waiver != "" {
		message = o.waiver(f.Finding) + " | " + message
	}
	if f.more > 0 {
		message += " " + o.say(f.repeats())
	}
	rule := o.say(withBrackets.With(f.Rule.Title, text.InFull(f.Rule.ID)))

	// An amount stays in digits, to be stored as a number. A date or a choice is put in words.
	addValue := func(stored string, shown text.Text) {
		worded := o.say(shown)
		isAmount := worded == o.say(text.Number(stored))
		if isAmount {
			numeric = append(numeric, len(row))
			row = append(row, stored)
		} else {
			row = append(row, worded)
		}
	}
	row = o.sayEach(f.Severity, at)
	addValue(f.Stated, f.StatedText())
	addValue(f.Expected, f.ExpectedText())
	return append(row, message, rule, o.clause(f.Finding)), numeric
}

// claimsTable shares the columns of the findings above it. Its first column is the key to the cells' colour.
func (o Options) claimsTable(s *sheetWriter, r *audit.Report, locate locator) {
	listed, more := o.listedClaims(r)
	if len(listed) == 0 {
		return
	}

	s.row++
	s.paragraph(o.say(wordRestsOn), workbook.Look{Bold: true})
	s.paragraph(o.say(wordAboutClaims), workbook.Remark)
	s.header(o.sayEach(wordMark, wordPlace, wordAtStake, wordUnit, wordMessage, wordEvidence, wordShare)...)
	for _, c := range listed {
		at := locate(c.Path, c.Location)
		keyCell := s.cell(0)
		placeCell := s.cell(1)
		atStake := digits(c.AtStake, o.say(wordNotKnown))
		s.values([]int{2}, o.say(wordClaim), o.say(at), atStake, c.Figure.Unit,
			o.say(c.Message), o.say(c.Evidence), o.say(shareAtStake(c)))
		s.tint(keyCell, claimFill)
		s.link(placeCell, at)
	}

	if more != "" {
		s.paragraph(more, workbook.Remark)
	}
}

// findingWidths are those of the columns of findingHeadings, and last that of a batch's column of files.
var findingWidths = []int{22, 18, 20, 20, 64, 36, 30, 36}

func (o Options) findingHeadings() []string {
	return o.sayEach(wordSeverity, wordPlace, wordStated, wordExpected, wordMessage, wordRule, wordClause)
}

// findingsSheet lists the findings of each filing in turn, each linked to its cell.
func (o Options) findingsSheet(w *workbook.Writer, a *audit.Audit, locate locator) {
	withoutFile := findingWidths[:len(findingWidths)-1]
	s := newSheet(w, forms.FindingsSheet, withoutFile...)
	for _, r := range a.Reports {
		o.filingSection(s, r, locate)
		s.row++
	}
	closing := append(o.notices(a), o.say(wordScope), "SHA-256 "+checksum(a.Reports[0]), "emitlint "+version.String())
	for _, line := range closing {
		s.paragraph(line, workbook.Remark)
	}
}

func (o Options) figuresTable(s *sheetWriter, r *audit.Report) {
	if r.Declined {
		s.paragraph(o.declined(), workbook.Look{Bold: true})
	}
	if len(r.Figures) == 0 {
		return
	}

	s.header(o.sayEach(wordFigure, wordUnit, wordStated, wordRecomputed, wordDifference)...)
	for _, f := range headlineFigures(r) {
		remark := o.difference(f)
		if f.Estimated {
			remark += "  " + o.say(wordEstimated)
		}
		s.values([]int{2, 3}, o.say(text.Sentence(f.Label)), f.Unit,
			digits(f.Stated, "-"), digits(f.Recomputed, "?"), remark)
	}
}

func (o Options) filingSection(s *sheetWriter, r *audit.Report, locate locator) {
	s.paragraph(o.say(withColon.With(r.Verdict, text.InFull(r.Name()))), workbook.Title)
	if r.Error != nil {
		s.paragraph(o.say(text.Sentence(r.Error)), workbook.Look{})
		return
	}

	s.paragraph(o.subject(r), workbook.Look{})
	s.paragraph(o.say(tallyOf(r)), workbook.Remark)
	s.row++
	o.figuresTable(s, r)
	s.row++
	if findings := slices.Concat(r.Findings, r.Waived); len(findings) > 0 {
		s.header(o.findingHeadings()...)
		o.findingsTable(s, findings, "", locate)
	} else {
		s.paragraph(o.say(wordNoFindings), workbook.Look{})
	}

	o.claimsTable(s, r, locate)
	if groups := o.uncheckedByReason(r); groups != nil {
		s.row++
		s.paragraph(o.say(wordUnchecked), workbook.Look{Bold: true})
		for _, group := range groups {
			s.paragraph(group.Reason, workbook.Look{})
			s.paragraph("    "+strings.Join(group.Items, o.say(wordSemicolon)), workbook.Remark)
		}
	}
}
