package emitlint

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Report is the audit of one filing.
type Report struct {
	Kind string
	// Passed is true if no finding is an error.
	Passed bool
	// Checked counts the stated values that were recomputed.
	Checked   int
	Figures   []Figure
	Findings  []Finding
	Waived    []Finding
	Unchecked []Unchecked
	// Part names the filing, where its workbook holds several.
	Part string
	// Claims are what the totals rest on, the largest first. They have no bearing on Passed.
	Claims []Claim

	// Facility, Period and Process say whose filing it is, and for when. What it does not say is left zero.
	Facility Facility
	Period   Period
	Process  string
}

// Facility is a plant or a company that files.
type Facility struct {
	// ID is the ministry's control number, such as X1234567.
	ID   string
	Name string
}

// Period is the time that a filing covers.
type Period struct {
	// Year is a western year in a Report. In Options it may be a Republic of China year too.
	Year int
	// Quarter is from 1 to 4, or 0 for a yearly filing.
	Quarter int
}

// Figure is a headline value, as stated and as recomputed. Either is empty where it is not known.
type Figure struct {
	Path, Label, Unit, Stated, Recomputed string
}

// Finding is one mistake, or one thing for a reviewer to judge.
type Finding struct {
	// Rule is a stable id, category/name, and Severity is "error", "warning" or "info".
	Rule, Severity string
	// Path is a JSON Pointer into the report. Place is a cell, such as 表M1!D3, or a line and column, such as 12:7.
	Path, Place string
	// Stated, Expected, Cause and Clause are empty where they do not apply.
	Stated, Expected, Cause, Clause string
	Message                         string
	// Affects lists the paths of the other values that carry this mistake.
	Affects []string
	// Waiver is the configured reason for which a waived finding does not count.
	Waiver string
	// Effect is nil if the mistake moves no total, and for all but the first 25 findings that reach one.
	Effect *Effect
}

// Effect is how far one mistake alone moves a total.
type Effect struct {
	// Figure is the Path of the figure that is moved.
	Figure string
	// Amount is in Unit. It is negative where the filing understates the total.
	Amount, Unit string
}

// Unchecked is something that the audit could not confirm.
type Unchecked struct {
	Path, Place, Reason string
}

// Claim is something that lowers a total on the filer's word. It is no fault, but the file cannot prove it.
type Claim struct {
	// Path and Place are as in a Finding.
	Path, Place string
	// Figure is the Path of the figure that the claim lowers.
	Figure string
	// AtStake is how far that figure rises without the claim, in Unit. It is empty where that is not known.
	AtStake, Unit string
	// Evidence is what a reviewer should ask for.
	Message, Evidence string
}

func newReport(r *audit.Report, lang text.Lang) *Report {
	return &Report{
		Kind:      r.Kind,
		Part:      r.Part,
		Facility:  Facility{ID: r.FacilityID, Name: r.FacilityName},
		Period:    Period{Year: r.Year, Quarter: r.Quarter},
		Process:   r.Process,
		Passed:    r.Verdict == audit.Passed,
		Checked:   r.Checked,
		Figures:   convertEach(r.Figures, newFigure, lang),
		Findings:  convertEach(r.Findings, newFinding, lang),
		Waived:    convertEach(r.Waived, newFinding, lang),
		Unchecked: convertEach(r.Unchecked, newUnchecked, lang),
		Claims:    convertEach(r.Claims, newClaim, lang),
	}
}

func convertEach[From, To any](items []From, convert func(From, text.Lang) To, lang text.Lang) []To {
	var converted []To
	for _, item := range items {
		converted = append(converted, convert(item, lang))
	}
	return converted
}

func newFigure(f *audit.Figure, lang text.Lang) Figure {
	return Figure{
		Path:       f.Path,
		Label:      f.Label.In(lang),
		Unit:       f.Unit,
		Stated:     digitsOf(f.Stated),
		Recomputed: digitsOf(f.Recomputed),
	}
}

func newFinding(f *audit.Finding, lang text.Lang) Finding {
	finding := Finding{
		Rule:     f.Rule.ID,
		Severity: f.Severity.String(),
		Path:     f.Path,
		Place:    f.Location.In(lang),
		Stated:   f.Stated,
		Expected: f.Expected,
		Cause:    f.Cause,
		Message:  f.In(lang),
		Affects:  f.Affects,
		Waiver:   f.Waiver,
	}
	if f.Clause != nil {
		finding.Clause = f.Clause.In(lang)
	}
	if effect := f.Effect; effect != nil {
		finding.Effect = &Effect{Figure: effect.Figure.Path, Amount: effect.Amount.String(), Unit: effect.Figure.Unit}
	}
	return finding
}

func newUnchecked(u audit.Unchecked, lang text.Lang) Unchecked {
	return Unchecked{Path: u.Path, Place: u.Location.In(lang), Reason: u.Reason.In(lang)}
}

func newClaim(c *audit.Claim, lang text.Lang) Claim {
	return Claim{
		Path:     c.Path,
		Place:    c.Location.In(lang),
		Figure:   c.Figure.Path,
		AtStake:  digitsOf(c.AtStake),
		Unit:     c.Figure.Unit,
		Message:  c.Message.In(lang),
		Evidence: c.Evidence.In(lang),
	}
}

// digitsOf is empty for a number that is not known.
func digitsOf(number *exact.Number) string {
	if number == nil {
		return ""
	}
	return number.String()
}
