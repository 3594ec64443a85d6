package checks_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Each step states 10, and should be the square of the one before. The true value of step n has 2ⁿ + 1 digits.
func TestAChainOfWrongProductsStaysShort(t *testing.T) {
	doc := document.New(schema.Of("voc-mass-balance"))
	doc.Own = &document.Own{}
	ledger := audit.NewPass(doc, &audit.Settings{}).Ledger
	ten := func() *document.Node {
		node := doc.Working(text.Both("step", "步驟"), "")
		node.SetNumber(exact.Int(10))
		return node
	}
	last := ten()
	for n := 1; n <= 10; n++ {
		operand := &document.Term{Op: formula.Reference, Node: last}
		last = ten()
		square := &document.Term{Op: formula.Multiply, Args: []*document.Term{operand, operand}}
		v := ledger.Follow(document.Step{Node: last, Rule: square})
		if isFollowed := v.Formula != nil; isFollowed != (n < 10) {
			t.Errorf("step %d is followed: %v", n, isFollowed)
		}
	}
}
