package checks_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

// These tests mark a document as the reader of the ministry's workbook does.
// Package ministry tests that the reader makes such marks.

func nodesAt(doc *document.Document, pointers ...string) []*document.Node {
	nodes := make([]*document.Node, len(pointers))
	for i, pointer := range pointers {
		nodes[i] = doc.Root.Lookup(pointer)
	}
	return nodes
}

func TestEachFaultOfTheFormIsNamed(t *testing.T) {
	for fault, want := range map[document.FormFault]struct{ rule, says string }{
		inventory.NextAllocation:  {"arithmetic/form-formula", "the allocation of the next row"},
		inventory.NoHeatingValue:  {"arithmetic/form-formula", "without the heating value"},
		inventory.ShortSum:        {"arithmetic/form-formula", "stops at row 165"},
		inventory.SteamShares:     {"arithmetic/form-statistic", "power and steam together"},
		inventory.PeriodicGrade:   {"arithmetic/form-statistic", "does not know the choice"},
		inventory.EarlierEmission: {"arithmetic/form-statistic", "another source's emission"},
	} {
		doc := inventoryFrom(t, gridPower, "carry", "set /summary/direct 7", "set /summary/indirect 470")
		doc.OfficialForm = &document.OfficialForm{Suspects: []document.Suspect{
			{Fault: fault, Nodes: nodesAt(doc, "/sources/0/co2e", "/summary/direct", "/summary/indirect")},
			// This cell is right, so the form has done no harm there.
			{Fault: fault, Nodes: nodesAt(doc, "/sources/0/gases/0/co2e")},
		}}

		report := auditOf(t, doc)
		testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{want.rule + " /summary/direct 0.0000"})
		testkit.Contains(t, report.Findings[0].In(text.English), want.says)
		testkit.Equal(t, "affects", report.Findings[0].Affects, []string{"/summary/indirect"})
	}
}

func TestTheFormsFactorOfZeroDoesNoHarmToAnIdleSource(t *testing.T) {
	doc := inventoryFrom(t, `source {"id": "E", "type": "process", "method": "factor", "material": "四氟化碳",`+
		` "activity": 0, "activity_unit": "kg",`+
		` "gases": [{"gas": "PFCs", "factor": 0, "factor_unit": "t/t", "gwp": 6630}]}`, "carry")
	doc.OfficialForm = &document.OfficialForm{Suspects: []document.Suspect{
		{Fault: inventory.PFCFactor, Nodes: nodesAt(doc, "/sources/0/gases/0/factor")},
	}}
	for _, f := range auditOf(t, doc).Findings {
		if f.Rule.ID == "consistency/form-factor" {
			t.Error(f.In(text.English))
		}
	}
}

func TestAFormulaThatHasLostItsCellIsReported(t *testing.T) {
	doc := inventoryFrom(t, gridPower, "carry")
	doc.Complain(document.LostReference, doc.Root.Lookup("/summary"), document.Location{}, text.InFull("#REF!"))
	got := testkit.Brief(auditOf(t, doc), audit.Info)
	testkit.Equal(t, "findings", got, []string{"arithmetic/form-statistic /summary"})
}

func TestTheTicksOfASourceAreNotReportedBesideAFindingOnItsGases(t *testing.T) {
	for name, c := range map[string]struct {
		script     []string
		isReported bool
	}{
		"a sound source": {script: []string{dieselByHeat, "carry"}, isReported: true},
		"a missing gas":  {script: []string{dieselByHeat, "set /sources/0/gases/2 null", "carry"}},
		"CO2 alone":      {script: []string{dieselByFactor, "carry"}},
		"a wrong gas":    {script: []string{chillerRefill, `set /sources/0/gases/0/gas "PFCs"`, "carry"}},
		"a wrong GWP": {
			script:     []string{chillerRefill, "set /sources/0/gases/0/gwp 7", "carry"},
			isReported: true,
		},
		"another finding at the source": {
			script: []string{
				dieselByHeat, `set /sources/0/batches [{"quantity": 7, "heating_value": 8642}]`, "carry",
			},
			isReported: true,
		},
		"a missing gas in another source": {
			script:     []string{gridPower, dieselByFactor, "carry"},
			isReported: true,
		},
		"a wrong gas in another source": {
			script:     []string{gridPower, chillerRefill, `set /sources/1/gases/0/gas "PFCs"`, "carry"},
			isReported: true,
		},
	} {
		doc := inventoryFrom(t, c.script...)
		doc.Complain(document.NotIdentified, doc.Root.Lookup("/sources/0"), document.Location{}, text.InFull("ticks"))
		findings := testkit.Brief(auditOf(t, doc), audit.Info)
		if slices.Contains(findings, "consistency/not-identified /sources/0") != c.isReported {
			t.Errorf("%s gives %q", name, findings)
		}
	}
}

// spreadCase is a workbook in which some cells hold #VALUE!.
type spreadCase struct {
	// broken are the inputs that cannot be read, and errors the cells that hold an error.
	broken, errors []string
	// origins gives the cell that the reader blames for a cell or a row.
	origins map[string]string
	// want has each finding's place, and then the places that it covers.
	want []string
}

func TestAnErrorThatSpreadsIsOneFinding(t *testing.T) {
	const (
		activity = "/sources/0/activity"
		factor   = "/sources/0/gases/0/factor"
		gas      = "/sources/0/gases/0/co2e"
		source   = "/sources/0/co2e"
		other    = "/sources/1/co2e"
		total    = "/summary/total"
	)
	for name, c := range map[string]spreadCase{
		"from an input that cannot be read": {
			broken: []string{activity}, errors: []string{gas, source, total},
			want: []string{activity + " " + gas + " " + source + " " + total},
		},
		"from a result, past a sum that is not stated": {
			errors: []string{source, total},
			want:   []string{source + " " + total},
		},
		"from the first of two results": {
			errors: []string{source, other, total},
			want:   []string{source + " " + total, other},
		},
		"from a result, and not from an input further back": {
			broken: []string{"/sources/1/activity"}, errors: []string{source, total},
			want: []string{source + " " + total, "/sources/1/activity"},
		},
		"not to a cell that holds a text": {
			broken: []string{total}, errors: []string{source},
			want: []string{source, total},
		},
		"from the cell that is blamed for a row": {
			broken: []string{activity, "/sources/1/activity"}, origins: map[string]string{"/sources/1": activity},
			want: []string{activity + " /sources/1/activity"},
		},
		"not round a circle": {
			broken:  []string{activity, factor, total},
			origins: map[string]string{activity: factor, factor: activity, total: activity},
			want:    []string{activity, factor, total},
		},
	} {
		var got []string
		for _, f := range auditOf(t, c.document(t)).Findings {
			got = append(got, strings.Join(append([]string{f.Path}, f.Affects...), " "))
		}
		testkit.Equal(t, name, got, c.want)
	}
}

func TestTheCellsThatAnErrorSpreadsToAreUnchecked(t *testing.T) {
	spread := []string{"/sources/0/gases/0/co2e", "/sources/0/co2e", "/summary/total"}
	c := spreadCase{broken: []string{"/sources/0/activity"}, errors: spread}

	var got []string
	for _, unchecked := range auditOf(t, c.document(t)).Unchecked {
		got = append(got, unchecked.Path)
		testkit.Contains(t, unchecked.Reason.In(text.English), "activity")
	}
	slices.Sort(got)
	testkit.Equal(t, "unchecked", got, slices.Sorted(slices.Values(spread)))
}

func (c spreadCase) document(t *testing.T) *document.Document {
	t.Helper()
	script := []string{gridPower, gridPower, "carry"}
	for _, pointer := range slices.Concat(c.broken, c.errors) {
		script = append(script, "set "+pointer+` "#VALUE!"`)
	}

	doc := inventoryFrom(t, script...)
	doc.OfficialForm = document.NewOfficialForm()
	for _, node := range nodesAt(doc, c.errors...) {
		doc.OfficialForm.Errors[node] = true
	}
	for pointer, origin := range c.origins {
		doc.OfficialForm.Origins[doc.Root.Lookup(pointer)] = doc.Root.Lookup(origin)
	}
	return doc
}
