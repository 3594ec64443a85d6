package validate

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// markUnfoundFacts deals with the facts that rules need and that a filer's own layout does not give. They are asked
// for once, together, so each is marked as faulty to keep the schema and the rules from reporting it.
func markUnfoundFacts(own *document.Own) {
	for _, fact := range own.Wanted {
		if fact.Absent() {
			fact.Attach()
			fact.Faulty = true
			own.Unfound = append(own.Unfound, fact)
		}
	}
}

// excuseAbsences spares a filer's own layout the fields that only a form demands. A result that it leaves out is
// computed, and a text or a date is asked for with the other facts that were not found.
func excuseAbsences(doc *document.Document) {
	kept := doc.Problems[:0]
	for _, problem := range doc.Problems {
		node := problem.Node
		switch {
		case problem.Trouble != document.MissingValue:
			kept = append(kept, problem)
		case node.Field.Derived:
			node.Faulty = false
		case node.Field.Type == schema.String || node.Field.Type == schema.Date:
			doc.Own.Unfound = append(doc.Own.Unfound, node)
		default:
			kept = append(kept, problem)
		}
	}
	doc.Problems = kept
}

// excuseBlankResults leaves one finding for a row whose formulas show nothing for want of an input: the input's.
func excuseBlankResults(doc *document.Document) {
	if !slices.ContainsFunc(doc.Problems, isOfBlankResult) {
		return
	}
	lacksInput := map[*document.Node]bool{}
	for _, problem := range doc.Problems {
		if isOfNumberInput(problem) {
			lacksInput[tableRowOf(problem.Node)] = true
		}
	}
	doc.Problems = slices.DeleteFunc(doc.Problems, func(problem document.Problem) bool {
		return isOfBlankResult(problem) && lacksInput[tableRowOf(problem.Node)]
	})
}

func isOfBlankResult(problem document.Problem) bool {
	if problem.Trouble != document.MissingValue {
		return false
	}
	return problem.Node.SheetDetail().BlankFormula && problem.Node.Field.Derived
}

func isOfNumberInput(problem document.Problem) bool {
	if problem.Trouble != document.MissingValue && problem.Trouble != document.BadValue {
		return false
	}
	field := problem.Node.Field
	return field != nil && field.Type == schema.Number && !field.Derived
}

// tableRowOf returns nil for a node outside a table.
func tableRowOf(node *document.Node) *document.Node {
	for node != nil && node.SheetDetail().Table == nil {
		node = node.Parent
	}
	return node
}
