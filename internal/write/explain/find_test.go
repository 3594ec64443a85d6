package explain_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/explain"
)

func TestACellIsFoundInWhicheverPartHoldsIt(t *testing.T) {
	book := testkit.XLSX(t, testkit.Quarter("A"), testkit.Quarter("B", "#10|", "#20|"), testkit.Quarter("C"))
	reports, _ := testkit.Parts(t, book)
	testkit.Decline(reports[2])

	// 50 + 30% of 20
	found, err := explain.Find("'b'!$B$10", reports...)
	testkit.Must(t, err)
	if found.Report.Part != "B" || found.Expected().String() != "56.00" {
		t.Errorf("%s in %s", found.Expected(), found.Report.Part)
	}
	for place, want := range map[string]string{"B10": "A!B10, B!B10", "C!B10": "no quantity"} {
		if _, err := explain.Find(place, reports...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", place, err)
		}
	}
}

func TestAWorkingIsExplainedLikeAnyValue(t *testing.T) {
	reports, _ := testkit.Parts(t, testkit.XLSX(t, testkit.Quarter("A")))
	r := reports[0]
	usage := r.Ledger.Of(r.Doc.Root.Lookup("/voc/materials/rows/0/usage_kg"))
	testkit.Working(r, document.Cell("A", 3, 7), "170", usage)
	for _, place := range []string{"H4", "/workings/0"} {
		found, err := explain.Find(place, r)
		testkit.Must(t, err)
		var out strings.Builder
		testkit.Must(t, explain.Print(&out, explain.Tree(found.Value, text.English, 10)))
		testkit.Contains(t, out.String(), "subtotal = 100", "[A!H4]", "stated as 170, which is wrong", "[A!C4]")
		if strings.Contains(out.String(), "clause") {
			t.Errorf("a step of the filer's own cites a clause:\n%s", out.String())
		}
	}
}
