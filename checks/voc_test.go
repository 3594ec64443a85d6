package checks_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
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
