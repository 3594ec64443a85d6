package checks

import (
	"testing"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

func TestTheFirstDoubtfulCellOfTheCalculationDeclinesAWorkbook(t *testing.T) {
	doc := &document.Document{Root: &document.Node{}, Own: &document.Own{}}
	subtotal := doc.Working(text.Both("subtotal", "小計"), "kg")
	total := doc.Working(text.Both("total", "合計"), "kg")

	// The findings are in the order of their rules, which puts the total's first.
	atTotal := &audit.Finding{Rule: common.DerivedValue, Severity: audit.Error, Node: total}
	atSubtotal := &audit.Finding{Rule: common.HalfUp, Severity: audit.Error, Node: subtotal}
	report := &audit.Report{
		Doc:      doc,
		Ledger:   &derive.Ledger{Derived: []*derive.Value{{Node: subtotal}, {Node: total}}},
		Findings: []*audit.Finding{atTotal, atSubtotal},
	}

	if firstUnconfirmed(report) != atSubtotal {
		t.Error("the doubt is not at the subtotal, which is worked out before the total")
	}
}
