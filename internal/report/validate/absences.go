package validate

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// excuseAbsences spares a filer's own layout the fields that only a form demands. A result that it leaves
// out is computed, and a fact that was not found is asked for. Call the result once the schema has judged.
func excuseAbsences(doc *document.Document) (finish func()) {
	for _, fact := range doc.Own.Wanted {
		if fact.Absent() {
			fact.Attach()
			fact.Faulty = true
			doc.Own.Unfound = append(doc.Own.Unfound, fact)
		}
	}
	return func() {
		doc.Problems = slices.DeleteFunc(doc.Problems, func(problem document.Problem) bool {
			node := problem.Node
			switch {
			case problem.Trouble != document.MissingValue:
				return false
			case node.Field.Derived:
				node.Faulty = false
				return true
			case node.Field.Type == schema.String || node.Field.Type == schema.Date:
				doc.Own.Unfound = append(doc.Own.Unfound, node)
				return true
			}
			return false
		})
	}
}
