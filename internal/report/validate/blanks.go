package validate

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// excuseBlankResults leaves one finding for a row whose formulas show nothing for want of an input: the input's.
func excuseBlankResults(doc *document.Document) {
	if !slices.ContainsFunc(doc.Problems, isOfBlankResult) {
		return
	}
	lacksInput := map[*document.Node]bool{}
	for _, p := range doc.Problems {
		if isOfNumberInput(p) {
			lacksInput[tableRowOf(p.Node)] = true
		}
	}
	doc.Problems = slices.DeleteFunc(doc.Problems, func(p document.Problem) bool {
		return isOfBlankResult(p) && lacksInput[tableRowOf(p.Node)]
	})
}

func isOfBlankResult(p document.Problem) bool {
	isBlank := p.Trouble == document.MissingValue && p.Node.Sheet != nil && p.Node.Sheet.BlankFormula
	return isBlank && p.Node.Field.Derived
}

func isOfNumberInput(p document.Problem) bool {
	if p.Trouble != document.MissingValue && p.Trouble != document.BadValue {
		return false
	}
	f := p.Node.Field
	return f != nil && f.Type == schema.Number && !f.Derived
}

// tableRowOf returns nil for a node outside a table.
func tableRowOf(node *document.Node) *document.Node {
	for node != nil && (node.Sheet == nil || node.Sheet.Table == nil) {
		node = node.Parent
	}
	return node
}
