package template_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/validate"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
	"github.com/emitlint/emitlint/recompute"
)

// ownWithout recomputes a report as one in the filer's own layout, where some nodes are plainly absent.
func ownWithout(t *testing.T, data []byte, absent func(*document.Node) bool) *audit.Report {
	t.Helper()
	file, err := load.Read(data, nil, nil)
	testkit.Must(t, err)
	doc := file.Docs[0]
	testkit.Must(t, validate.Document(doc, kind.Of(doc.Schema).Validate))
	for node := range doc.Root.All() {
		if absent(node) {
			*node = document.Node{Key: node.Key, Parent: node.Parent, Field: node.Field}
		}
	}

	doc.Own = &document.Own{}
	pass := audit.NewPass(doc, &audit.Settings{})
	recompute.Report(doc.Schema.Kind, pass.Record, pass.Settings)
	return pass.Report
}

func portable(t *testing.T, report *audit.Report) (converted []byte, remarks string) {
	t.Helper()
	texts, err := template.Portable(report, &grid.Book{})
	testkit.Must(t, err)
	return template.JSON(report.Doc), text.Sentences(texts...).In(text.English)
}

func TestResultsThatAnOwnWorkbookLacksAreFilledIn(t *testing.T) {
	for _, name := range testkit.Cases(t, "*/clean-*.json") {
		whole := testkit.Audit(t, testkit.Case(t, name))
		results := map[string]bool{}
		for _, v := range whole.Ledger.Derived {
			results[v.Node.Path()] = v.Node.Field.Derived
		}
		isResult := func(n *document.Node) bool { return results[n.Path()] }
		converted, _ := portable(t, ownWithout(t, testkit.Case(t, name), isResult))
		testkit.Equal(t, name, testkit.Brief(testkit.Audit(t, converted), audit.Warning), nil)
	}
}

func TestFilledResultsFollowTheStatedOperands(t *testing.T) {
	slip := testkit.XLSX(t, testkit.Quarter("A", "#100|#50", "#100|#57"))
	isTotal := func(n *document.Node) bool { return n.Key == "summary" || n.Key == "i1_kg" }
	converted, _ := portable(t, ownWithout(t, slip, isTotal))
	report := testkit.Audit(t, converted)
	want := []string{"arithmetic/derived-value /voc/materials/rows/0/input_kg 50.00"}
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Warning), want)
	// 57 + 3
	testkit.Contains(t, string(converted), `"e_kg": 60.00`)
}

func TestWhatIsNotCarriedOverIsNamed(t *testing.T) {
	isFact := func(n *document.Node) bool { return n.Key == "id" || n.Key == "source_date" }
	report := ownWithout(t, testkit.XLSX(t, testkit.Quarter("A")), isFact)
	report.Doc.Reading.LeftOut = []document.LeftOut{{Sheet: "old", Reason: text.InFull("hidden")}}
	usage := report.Ledger.Of(report.Doc.Root.Lookup("/voc/materials/rows/0/usage_kg"))
	testkit.Working(report, document.Cell("A", 3, 7), "100", usage)

	converted, remarks := portable(t, report)
	testkit.Contains(t, remarks, "The sheet old", "not carried over: A!H4.",
		"fill in: facility id, date of the data source.")
	for _, path := range []string{"/facility/id", "/voc/materials/rows/0/source_date", "/workings"} {
		if testkit.Tree(t, converted).Lookup(path) != nil {
			t.Errorf("%s is in the report", path)
		}
	}
}
