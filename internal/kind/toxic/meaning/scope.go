package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// scopeOf lists the cells among which a result's fields are looked for, the likeliest first: those that its relation
// reads, then its record and the lists of its sheet.
//
// Where the relation is known all the way to the inputs, the scope gains only the cells
// that the relation may have left out.
func (r *reader) scopeOf(result *tables.Figure) []*tables.Figure {
	relation := r.Relation(result)
	var scope []*tables.Figure
	if relation != nil {
		scope = r.Upstream(relation.Expr)
	}

	isTypedStep := func(cell *tables.Figure) bool { return r.Relation(cell) == nil && isNamedStep(cell) }
	inputsAreKnown := relation != nil && !slices.ContainsFunc(scope, isTypedStep)
	if inputsAreKnown && relation.Origin == arithmetic.ByFormula {
		return append(scope, r.leftOutSiblings(result)...)
	}

	for _, cell := range r.LikelyOperands(result) {
		if !r.mayBeInputOf(cell, result) || slices.Contains(scope, cell) {
			continue
		}
		if !inputsAreKnown || (cell.Table() == result.Table() && r.mayBeLeftOut(cell)) {
			scope = append(scope, cell)
		}
	}
	if relation == nil {
		scope = append(scope, testAbove(result, scope)...)
	}
	return withNonDetectsFirst(scope, result)
}

// mayBeInputOf rules out the cells that belong to another result, by their place.
func (r *reader) mayBeInputOf(cell, result *tables.Figure) bool {
	if cell.Table() == result.Table() {
		isLaterInList := result.Table().IsList() && cell.ID > result.ID
		return !isLaterInList && isInSamePart(cell, result)
	}
	// An efficiency that is used in a record of another table is that of another source.
	isShareOfRecord := cell.IsShare() && !cell.Table().IsList()
	return !isShareOfRecord || r.mayBeLeftOut(cell)
}

// mayBeLeftOut reports whether a cell may be an input of a result whose relation does not show it.
// That is so of a non-detect, and of any cell that nothing multiplies.
func (r *reader) mayBeLeftOut(cell *tables.Figure) bool {
	return cell.NonDetect || !slices.ContainsFunc(r.Users(cell), r.IsProduct)
}

// leftOutSiblings lists the cells before a result in its record that its relation may have left out,
// with all that they read.
func (r *reader) leftOutSiblings(result *tables.Figure) []*tables.Figure {
	var cells []*tables.Figure
	for _, sibling := range result.Record() {
		if r.mayBeLeftOut(sibling) && precedes(sibling, result) {
			cells = append(cells, r.withUpstream(sibling)...)
		}
	}
	return cells
}

// withNonDetectsFirst puts the non-detects of a result's record at the head of its scope, so that ND is taken for the
// concentration before the detection limit that the filer multiplied in its place.
func withNonDetectsFirst(scope []*tables.Figure, result *tables.Figure) []*tables.Figure {
	for _, sibling := range result.Record() {
		if sibling.NonDetect && precedes(sibling, result) {
			scope = slices.Insert(scope, 0, sibling)
		}
	}
	return scope
}

// testAbove lists the cells of the table above a result's that are not in its scope yet, where that table is one test:
//
//	          | 實測值 | 校正後
//	濃度(ppm) | 2.4    | 3.2
//	排氣量    | 120    | 90
func testAbove(result *tables.Figure, scope []*tables.Figure) []*tables.Figure {
	at := slices.Index(result.Sheet().Tables, result.Table())
	if at < 1 {
		return nil
	}
	above := result.Sheet().Tables[at-1]
	isCorrected := func(column *tables.Column) bool { return correctedWords.In(column.Normal) }
	if !above.Across || !slices.ContainsFunc(above.Columns, isCorrected) {
		return nil
	}

	isInScope := func(cell *tables.Figure) bool { return slices.Contains(scope, cell) }
	return slices.DeleteFunc(slices.Clone(above.Figures), isInScope)
}

// precedes reports whether a cell comes before a result, in the same part of its table.
func precedes(cell, result *tables.Figure) bool {
	return cell.ID < result.ID && isInSamePart(cell, result)
}

// isInSamePart is false for a cell in another section of the result's table, or under another source's heading.
func isInSamePart(cell, result *tables.Figure) bool {
	if cell.Table() != result.Table() {
		return true
	}
	isOtherSection := len(cell.Line.Sections) > 0 && !slices.Equal(cell.Line.Sections, result.Line.Sections)
	return !isOtherSection && !isUnderOtherSource(cell, result)
}

// isUnderOtherSource reports whether a table has sources side by side, and a cell is not under the result's:
//
//	製程廢氣      | 放流水
//	濃度 | 釋放量 | 濃度 | 釋放量
func isUnderOtherSource(cell, result *tables.Figure) bool {
	if cell.Table().Across || len(cell.Column.Heads) < 2 || len(result.Column.Heads) < 2 {
		return false
	}
	heading := cell.Column.Heads[0]
	if heading == result.Column.Heads[0] {
		return false
	}
	return hasWideHeading(cell) && hasWideHeading(result) && typeWords.First(heading.Normal) != ""
}

// hasWideHeading reports whether the top heading of a cell's column stands over another column too.
func hasWideHeading(f *tables.Figure) bool {
	return slices.ContainsFunc(f.Table().Columns, func(other *tables.Column) bool {
		return other != f.Column && slices.Contains(other.Heads, f.Column.Heads[0])
	})
}
