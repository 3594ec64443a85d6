package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// scopeOf lists where a result's fields are looked for: what its rule reads, then its record and its sheet's lists.
// Where the rule is known, only an efficiency or a share that the rule could not show is taken from outside it.
func (r *reader) scopeOf(f *tables.Figure) []*tables.Figure {
	rule := r.Rule(f)
	var scope []*tables.Figure
	if rule != nil {
		scope = r.Upstream(rule.Expr)
	}
	isTypedStep := func(cell *tables.Figure) bool { return r.Rule(cell) == nil && isStep(cell) }
	isOpen := rule == nil || slices.ContainsFunc(scope, isTypedStep)
	if !isOpen && rule.Origin == arithmetic.Written {
		return append(scope, r.silentMates(f)...)
	}
	for _, cell := range r.Scope(f) {
		isSameTable := cell.Table() == f.Table()
		isBelow := f.Table().IsList() && isSameTable && cell.ID > f.ID
		if !mayServe(cell, f) || isBelow || slices.Contains(scope, cell) {
			continue
		}
		// The efficiencies in another table's record are those of another source.
		if !isSameTable && cell.IsShare() && !cell.Table().IsList() && !r.isSilent(cell) {
			continue
		}
		if isOpen || (isSameTable && r.isSilent(cell)) {
			scope = append(scope, cell)
		}
	}
	if rule == nil {
		scope = append(scope, r.testAbove(f, scope)...)
	}
	for _, cell := range f.Mates() {
		if cell.NonDetect && mayServe(cell, f) && cell.ID < f.ID {
			scope = slices.Insert(scope, 0, cell)
		}
	}
	return scope
}

// testAbove lists the cells of the table above a result's, where that gives one test in two columns: as it was
// measured, and as it is corrected.
func (r *reader) testAbove(f *tables.Figure, scope []*tables.Figure) []*tables.Figure {
	at := slices.Index(f.Sheet().Tables, f.Table())
	if at < 1 {
		return nil
	}
	above := f.Sheet().Tables[at-1]
	isCorrected := func(column *tables.Column) bool { return correctedWords.In(column.Normal) }
	if !above.Across || !slices.ContainsFunc(above.Columns, isCorrected) {
		return nil
	}
	isInScope := func(cell *tables.Figure) bool { return slices.Contains(scope, cell) }
	return slices.DeleteFunc(slices.Clone(above.Figures), isInScope)
}

// silentMates lists the silent cells before a result in its record, with all that they read.
func (r *reader) silentMates(f *tables.Figure) (cells []*tables.Figure) {
	for _, cell := range f.Mates() {
		if r.isSilent(cell) && mayServe(cell, f) && cell.ID < f.ID {
			cells = append(cells, r.Upstream(arithmetic.Ref(cell))...)
		}
	}
	return cells
}

// mayServe is false of a cell in another section or group of the result's table.
func mayServe(cell, result *tables.Figure) bool {
	if cell.Table() != result.Table() {
		return true
	}
	isOtherSection := len(cell.Line.Sections) > 0 && !slices.Equal(cell.Line.Sections, result.Line.Sections)
	return !isOtherSection && sameGroup(cell, result)
}

// isSilent is true of a cell that may belong to a result whose rule does not show it: one that nothing multiplies.
func (r *reader) isSilent(cell *tables.Figure) bool {
	return cell.NonDetect || !slices.ContainsFunc(r.Users(cell), r.IsProduct)
}

// sameGroup is false of cells under different group headings, as those of two sources side by side are.
func sameGroup(a, b *tables.Figure) bool {
	if a.Table().Across || len(a.Column.Heads) < 2 || len(b.Column.Heads) < 2 {
		return true
	}
	spans := func(f *tables.Figure) bool {
		return slices.ContainsFunc(f.Table().Columns, func(c *tables.Column) bool {
			return c != f.Column && slices.Contains(c.Heads, f.Column.Heads[0])
		})
	}
	areTwoGroups := a.Column.Heads[0] != b.Column.Heads[0] && spans(a) && spans(b)
	return !areTwoGroups || typeWords.First(a.Column.Heads[0].Normal) == ""
}

var stepWords = words.Of("ll$|lt$|裝載損失|未控制|總損失|loading loss|uncontrolled")

func isStep(cell *tables.Figure) bool { return stepWords.In(cell.Name) }
