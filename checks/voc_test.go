package checks_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

// The workbook takes F from E, and has a slip in one shipment.
func TestADeductionIsSeenWhereFComesFromE(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(testkit.Root(t), "internal/read/own/testdata/voc-03-slip.xlsx"))
	testkit.Must(t, err)
	report := testkit.Audit(t, data)
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info),
		[]string{"arithmetic/derived-value /voc/waste/rows/1/content_kg 752.03"})
	if claims := testkit.Claims(report); !slices.Contains(claims, "/voc/waste/rows/1 752.03") {
		t.Errorf("the shipment is not among the claims %q", claims)
	}
}

// A field that cannot be read is no ground for holding one balance against another.
func TestAnUnreadableFieldContradictsNothing(t *testing.T) {
	data := testkit.Edit(t, testkit.Case(t, "voc/round-numbers.json"), "/voc/waste/rows/0/certified", "true")
	for node := range testkit.Tree(t, data).All() {
		if node.Parent == nil {
			continue
		}
		unreadable := "[[]]"
		if node.Type == document.Array {
			unreadable = "7"
		}
		reports, _, err := auditor.Default().Open("report", testkit.Edit(t, data, node.Path(), unreadable))
		if err != nil {
			continue
		}
		for _, f := range reports[0].Findings {
			if f.Rule.Category() != "structure" && f.Severity != audit.Info {
				t.Errorf("%s, made unreadable, gives %s at %s", node.Path(), f.Rule.ID, f.Path)
			}
		}
	}
}

// roundNumbers is the case of that name, with pairs of a pointer and its new value. Its E is 9200 kg.
func roundNumbers(t *testing.T, edits ...string) []byte {
	t.Helper()
	return testkit.Edit(t, testkit.Case(t, "voc/round-numbers.json"), edits...)
}

func TestEachVOCBalanceHasItsFigures(t *testing.T) {
	var got []string
	for _, figure := range testkit.Audit(t, roundNumbers(t)).Figures {
		line := figure.Label.In(text.English) + " " + figure.Recomputed.String()
		if figure.Total {
			line += " total"
		}
		if figure.Part {
			line += " part"
		}
		got = append(got, line)
	}
	testkit.Equal(t, "figures", got,
		[]string{"F 8000.00", "E 9200.00 total", "甲苯 F 3900.00", "甲苯 E 4290.00 total part"})
}

func TestTheFlowOfVOCHasWhatFDeducts(t *testing.T) {
	const always = "summary/f_kg summary/oa1_kg summary/oa3_kg summary/or_kg "
	for _, c := range []struct {
		name  string
		edits []string
		want  string
	}{
		{name: "all deductions", want: always + "summary/ow_kg summary/os_kg summary/op_kg"},
		{
			name:  "open wastewater",
			edits: []string{"/voc/wastewater/enclosed", "false"},
			want:  always + "summary/os_kg summary/op_kg",
		},
		{
			name:  "every shipment has proof",
			edits: []string{"/voc/waste/rows/0/certified", "true"},
			want:  always + "summary/ow_kg summary/os_kg summary/op_kg",
		},
		{
			name:  "one shipment lacks it",
			edits: []string{"/voc/waste/rows/0/certified", "false"},
			want:  always + "summary/ow_kg waste/rows/1/content_kg summary/op_kg",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, part := range testkit.Audit(t, roundNumbers(t, c.edits...)).Flows[0].Parts {
				got = append(got, strings.TrimPrefix(part.Node.Path(), "/voc/"))
			}
			testkit.Equal(t, "parts", got, strings.Fields(c.want))
		})
	}
}

func TestTheVOCInputsThatScreeningCompares(t *testing.T) {
	var got []string
	for _, digest := range testkit.Audit(t, roundNumbers(t)).Traits.Inputs {
		got = append(got, digest.Path)
	}
	testkit.Equal(t, "digests", got, []string{"/voc", "/voc/materials"})
}

func TestAnImpossibleVOCRowPointsAtOneOfItsCells(t *testing.T) {
	for _, c := range []struct{ field, value, cell string }{
		{field: "/voc/stacks/rows/0/inlet_kg_hr", value: "0.1", cell: "/voc/stacks/rows/0/outlet_kg_hr"},
		{field: "/voc/recovery/rows/0/sold_kg", value: "1601", cell: "/voc/recovery/rows/0/recovered_kg"},
	} {
		report := testkit.Audit(t, roundNumbers(t, c.field, c.value))
		want := report.Doc.Root.Lookup(c.cell).Place()
		if got := report.Findings[0].Location; got != want {
			t.Errorf("with %s changed, the finding is at %v and not at %v", c.field, got, want)
		}
	}
}

func TestAnUnstatedConditionIsAskedFor(t *testing.T) {
	report := testkit.Audit(t, roundNumbers(t, "/voc/products/emits", "null"))
	var got []string
	for _, fact := range report.Findings[0].Lacks {
		got = append(got, fact.Path())
	}
	testkit.Equal(t, "facts", got, []string{"/voc/products/emits"})
}

// withRecovery is a filer's own layout. It states E in B15, and no F. Nothing says that its waste has proof.
const withRecovery = `VOC 質量平衡,113年第3季
品名,用量(kg),VOC含量(%),VOC投入量(kg)
面漆,20000,52.5,10500
底漆,3000,41.3,1239

回收設備,回收量(kg),儲存量(kg),售出量(kg),VOC含量(%),VOC回收量(kg),VOC儲存量(kg),VOC售出量(kg)
冷凝器,2100,430,670,91,1911,391.3,609.7

廢棄物,清運量(kg),VOC含量(%),廢棄物VOC(kg)
廢溶劑,1260,84.1,1059.66

結算項目,重量(kg)
VOC投入合計,11739
廢棄物扣除合計,1059.66
VOC排放總量,9678.34
`

func TestAVOCClaimPointsAtItsLargestAmount(t *testing.T) {
	var got []string
	for _, claim := range testkit.Audit(t, []byte(withRecovery)).Claims {
		got = append(got, claim.Path+" "+claim.Location.In(text.English))
	}
	testkit.Equal(t, "claims", got, []string{"/voc/waste/rows/0 D10", "/voc/recovery/rows/0 H7"})
}

func TestWithoutFAFindingAboutItPointsAtE(t *testing.T) {
	overdrawn := strings.NewReplacer("1260,", "21260,", "1059.66", "17879.66", "9678.34", "-7141.66")
	for rule, data := range map[string]string{
		"branch/inferred-facts":         withRecovery,
		"consistency/negative-fugitive": overdrawn.Replace(withRecovery),
	} {
		var got []string
		for _, finding := range testkit.Audit(t, []byte(data)).Findings {
			if finding.Rule.ID == rule {
				got = append(got, finding.Location.In(text.English))
			}
		}
		testkit.Equal(t, rule, got, []string{"B15"})
	}
}

// In a filer's own layout the reader guesses names and facts. The reports here are JSON, marked as read that way.
func TestVOCRulesDoNotRestOnTheReadersGuesses(t *testing.T) {
	const stack = "/species/0/stacks/rows/0/"
	const recovery = "/species/0/recovery/rows/0/"
	for _, c := range []struct {
		name  string
		edits []string
		want  []string
	}{
		{name: "another fact", edits: []string{"/species/0/wastewater/enclosed", "false"}},
		{name: "another device", edits: []string{stack + "control", `"none"`}},
		{name: "another id", edits: []string{stack + "stack_id", `"P009"`}},
		{name: "one id twice", edits: []string{"/species", "null", "/voc/stacks/rows/1/stack_id", `"P001"`}},
		{
			name: "one id for too many hours",
			edits: []string{
				"/species", "null", "/voc/stacks/rows/1/stack_id", `"P001"`, "/voc/stacks/rows/1/activity", "15100",
			},
		},
		{name: "stored for sold", edits: []string{recovery + "stored_kg", "600", recovery + "sold_kg", "400"}},
		{
			name:  "fresh carbon for spent",
			edits: []string{"/species", "null", "/voc/stacks/rows/2/efficiency_before_pct", "99"},
		},
		{
			name:  "more is sold",
			edits: []string{recovery + "sold_kg", "700"},
			want:  []string{"plausibility/species-row " + recovery + "sold_kg"},
		},
		{
			name:  "another activity",
			edits: []string{stack + "activity", "9000"},
			want:  []string{"plausibility/species-row " + stack + "activity"},
		},
		{
			name:  "another mass",
			edits: []string{"/species/0/products/rows/0/output_kg", "90000"},
			want:  []string{"plausibility/species-row /species/0/products/rows/0/output_kg"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, _ := recalculated(t, roundNumbers(t, c.edits...))
			file, err := load.Read(data, nil, nil)
			testkit.Must(t, err)
			doc := file.Docs[0]
			doc.Own = &document.Own{}

			report, err := checks.Audit(doc, &audit.Settings{})
			testkit.Must(t, err)
			testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), c.want)
		})
	}
}
