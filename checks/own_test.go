package checks_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/validate"
	"github.com/emitlint/emitlint/internal/testkit"
)

// requireDeclined holds a report to one finding, which says where the doubt is and why.
func requireDeclined(t *testing.T, p paints, at document.Location, words string) {
	t.Helper()
	report := p.audit()
	requireFindings(t, report, "structure/layout")
	testkit.Contains(t, messageOf(report), words)
	requireSame(t, "place", report.Findings[0].Location, at)
	requireSame(t, "declined", p.Own.Declined, true)
	requireSame(t, "doubts", len(p.Own.Doubts), 1)
	requireSame(t, "figures", len(report.Figures), 0)
	requireSame(t, "facility", report.FacilityID, "X1234567")
}

const restsOnReading = "follows the workbook's own arithmetic, but not the regulation's"

func TestAnErrorThatRestsOnlyOnTheReadingDeclinesAWorkbook(t *testing.T) {
	t.Run("no known slip", func(t *testing.T) {
		p := paintsStating(t, "400", "417").inOwnLayout()
		p.Complain(document.BadValue, p.node("/process"), document.Location{}, text.Of("another problem"))
		requireDeclined(t, p, cellOfPaint(1), restsOnReading)
	})
	for name, sum := range map[string]string{"a term left out": "800", "a term counted twice": "1600"} {
		t.Run(name, func(t *testing.T) {
			p := paintsStating(t, "400", "400", "400").with(totalInput, sum).inOwnLayout()
			requireDeclined(t, p, p.node(totalInput).At, restsOnReading)
		})
	}
}

func TestAnErrorStandsIfMoreThanTheReadingBearsItOut(t *testing.T) {
	const wrong = "arithmetic/derived-value /voc/materials/rows/0/input_kg 400.00"
	slip := paintsStating(t, "417").inOwnLayout()
	slip.Own.Slips[cellOfPaint(0)] = true
	requireFindings(t, slip.audit(), wrong)

	confirmed := paintsStating(t, "417").inOwnLayout()
	confirmed.Own.Confirmed[cellOfPaint(0)] = true
	requireFindings(t, confirmed.audit(), wrong)

	requireFindings(t, paintsStating(t, "40").inOwnLayout().audit(), wrong+" power-of-ten")

	// 1,000.02 kg at 40% is 400.008.
	cutOff := paintsStating(t, "400").with("/voc/materials/rows/0/usage_kg", "1000.02").inOwnLayout()
	requireFindings(t, cutOff.audit(), "rounding/half-up "+paintInput(0)+" 400.01 truncated")
}

func TestATotalThatDiffersWithNoFindingDeclinesAWorkbook(t *testing.T) {
	// The filer's step to E is quiet, so no rule reports it. E is stated as 1,000, and half a percent of that is 5.
	withTotal := func(usage, amount string) paints {
		p := paintsStating(t, amount).with("/voc/materials/rows/0/usage_kg", usage, emission, "1000").inOwnLayout()
		p.Own.After = []document.Step{{Node: p.node(emission), Rule: sumOf(p.node(paintInput(0))), Quiet: true}}
		return p
	}
	requireFindings(t, withTotal("2487.5", "995").audit())
	beyond := withTotal("2487", "994.8")
	requireDeclined(t, beyond, beyond.node(emission).At, "no cell could be blamed")
}

func TestABreachThatIsLawfulDeclinesAWorkbookWithNoError(t *testing.T) {
	sound := paintsStating(t, "400").inOwnLayout()
	sound.Own.Breaches = []*document.Node{sound.node(paintInput(0))}
	requireDeclined(t, sound, cellOfPaint(0), "though the regulation allows it")

	faulty := paintsStating(t, "40").inOwnLayout()
	faulty.Own.Breaches = []*document.Node{faulty.node(paintInput(0))}
	requireFindings(t, faulty.audit(), "arithmetic/derived-value "+paintInput(0)+" 400.00 power-of-ten")
}

func TestADeclinedWorkbookStillGetsTheSlipsInItsOwnArithmetic(t *testing.T) {
	p := paintsStating(t, "417").inOwnLayout()
	// A reader of workbooks ties each node to its field itself, and a declined document is not validated.
	testkit.Must(t, validate.Document(p.Document, nil))
	p.Own.Declined = true
	sum := p.working(2, "31")
	p.Own.After = []document.Step{{Node: sum, Rule: sumOf(p.working(0, "10"), p.working(1, "3")), Aside: true}}
	p.Own.Slips[sum.At] = true
	report := p.audit()
	requireFindings(t, report, "arithmetic/side-calculation /workings/0 13 digits-swapped")
	requireSame(t, "checked", report.Checked, 1)
}

func TestASideCalculationIsReportedOnlyIfItIsWrongAndASlip(t *testing.T) {
	for name, c := range map[string]struct {
		stated            string
		isQuiet, isNoSlip bool
		want              []string
	}{
		"a slip":           {stated: "20", want: []string{"arithmetic/side-calculation /workings/0 13"}},
		"right after all":  {stated: "13"},
		"reported already": {stated: "20", isQuiet: true},
		"no slip":          {stated: "20", isNoSlip: true},
	} {
		t.Run(name, func(t *testing.T) {
			p := paintsStating(t, "400").inOwnLayout()
			sum := p.working(2, c.stated)
			terms := sumOf(p.working(0, "10"), p.working(1, "3"))
			p.Own.After = []document.Step{{Node: sum, Rule: terms, Aside: true, Quiet: c.isQuiet}}
			p.Own.Slips[sum.At] = !c.isNoSlip
			requireFindings(t, p.audit(), c.want...)
		})
	}
}

func TestTheFilersStepToAnInputIsAudited(t *testing.T) {
	// The usage is 600 + 500, and not 1,000.
	const usage = "/voc/materials/rows/0/usage_kg"
	p := paintsStating(t, "400").inOwnLayout()
	p.Own.Before = []document.Step{{Node: p.node(usage), Rule: sumOf(p.working(0, "600"), p.working(1, "500"))}}
	p.Own.Slips[p.node(usage).At] = true
	report := p.audit()
	requireFindings(t, report, "arithmetic/derived-value "+usage+" 1100.00")
	requireSame(t, "effect", effectIn(report), emission+" -40.00")
}

func TestAWorkbooksTotalOfItsFilingsIsShownButIsNoTotalOfThisOne(t *testing.T) {
	p := paintsStating(t, "400").inOwnLayout()
	p.Own.GrandTotal = p.working(1, "650")
	p.Own.After = []document.Step{{Node: p.Own.GrandTotal, Rule: sumOf(p.node(emission), p.working(0, "250"))}}
	figures := p.audit().Figures
	last := figures[len(figures)-1]
	requireSame(t, "figure", fmt.Sprintln(last.Path, last.Recomputed.Trim(), last.Unit), "/workings/0 650 kg\n")
	requireSame(t, "is a total", last.Total, false)
}

func TestAFindingIsInTheUnitOfItsCell(t *testing.T) {
	p := paintsStating(t, "40").inOwnLayout()
	p.node(paintInput(0)).Sheet = &document.SheetDetail{Shift: 3}
	f := p.audit().Findings[0]
	testkit.Equal(t, "in tonnes", []string{f.Stated, f.Expected}, []string{"0.040", "0.40000"})
	testkit.Contains(t, f.In(text.English), "In the cell's own unit, that is 0.40000.")

	p = paintsStating(t, "40").inOwnLayout()
	p.node(paintInput(0)).Sheet = &document.SheetDetail{Shift: -3}
	requireSame(t, "in grams", p.audit().Findings[0].Expected, "400000")
}

func TestOneCauseDownAColumnIsOneFinding(t *testing.T) {
	for name, c := range map[string]struct {
		amounts  []string
		findings int
	}{
		"both of two":              {[]string{"40", "40"}, 1},
		"two beside a right one":   {[]string{"40", "40", "400"}, 2},
		"three beside a right one": {[]string{"40", "40", "400", "40"}, 1},
		"no known cause":           {[]string{"417", "417", "417"}, 3},
	} {
		t.Run(name, func(t *testing.T) {
			p := paintsStating(t, c.amounts...).inOwnLayout()
			for row := range c.amounts {
				p.Own.Confirmed[cellOfPaint(row)] = true
			}
			requireSame(t, "errors", p.audit().Count(audit.Error), c.findings)
		})
	}

	report := paintsStating(t, "40", "40").inOwnLayout().audit()
	testkit.Contains(t, messageOf(report), "Other cells with the same mistake: 1.")
	requireSame(t, "the other cell", report.Findings[0].Affects[0], paintInput(1))
	requireSame(t, "effect of both", effectIn(report), emission+" -720.00")
}

func TestOneCellThatServesManyRowsIsOneFinding(t *testing.T) {
	const date = "/voc/materials/rows/%d/source_date"
	first := fmt.Sprintf(date, 0)
	second := fmt.Sprintf(date, 1)
	p := paintsStating(t, "400", "400").with(first, `"2010-01-01"`, second, `"2010-01-01"`).inOwnLayout()
	p.node(second).At = p.node(first).At
	report := p.audit()
	requireFindings(t, report, "data-age/content "+first)
	testkit.Equal(t, "affects", report.Findings[0].Affects, []string{second})
	requireSame(t, "speaks of other cells", strings.Contains(messageOf(report), "Other cells"), false)
}
