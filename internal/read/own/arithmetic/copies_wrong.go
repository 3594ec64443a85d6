package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendRepeatedCopies finds a cell that carries over what its neighbour does, though the sheet that it is named for has
// that same quantity.
//
//	一廠 | =一廠!D10
//	二廠 | =一廠!D10    should read 二廠!D10
func (g *Graph) mendRepeatedCopies() {
	for _, f := range g.Figures {
		source := g.copiedBy(f)
		if source == nil || f.Approx == 0 {
			continue
		}

		isRepeated := slices.ContainsFunc(g.Users(source), func(other *tables.Figure) bool {
			return other != f && sharesLineOrColumn(other, f) && g.copiedBy(other) == source
		})
		if !isRepeated || isOfSheet(f, source.Sheet()) {
			continue
		}

		for _, namesake := range g.Namesakes(source) {
			isLike := namesake.IsTotal() == source.IsTotal() && namesake.Label == source.Label
			if isLike && isOfSheet(f, namesake.Sheet()) {
				g.holdTo(f, g.Relation(f).Swap(source, namesake))
				break
			}
		}
	}
}

// isOfSheet reports whether a cell's header or label is the name of another sheet.
func isOfSheet(f *tables.Figure, sheet *tables.Sheet) bool {
	return sheet != f.Sheet() && nameMatch(sheet.Normal, tables.Normals(f.Column.Heads, f.Line.Texts)) > 0
}

// mendLinks finds a link to a record's cell among links to totals, where the total below that cell is read by none.
//
//	用量  | =明細!B10
//	VOC量 | =明細!D9    should read the total, 明細!D10
func (g *Graph) mendLinks() {
	for _, f := range g.Figures {
		source := g.sourceElsewhere(f)
		if source == nil || source.IsTotal() {
			continue
		}

		total := source.Column.Figures[len(source.Column.Figures)-1]
		if !total.Line.IsTotal || !g.isPassedOver(total, f) {
			continue
		}

		linksToTotals := func(other *tables.Figure) bool {
			theirs := g.sourceElsewhere(other)
			return theirs != nil && theirs.Line == total.Line
		}
		if slices.ContainsFunc(nearbyCells(f), linksToTotals) && g.isOnlyCopied(source) {
			g.holdTo(f, g.Relation(f).Swap(source, total))
		}
	}
}

// sourceElsewhere is the cell of another table that a cell carries over, or nil.
func (g *Graph) sourceElsewhere(f *tables.Figure) *tables.Figure {
	if source := g.copiedBy(f); source != nil && source.Table() != f.Table() {
		return source
	}
	return nil
}

// isOnlyCopied reports whether no other cell of a column is carried over to another table.
func (g *Graph) isOnlyCopied(source *tables.Figure) bool {
	isElsewhere := func(user *tables.Figure) bool { return user.Table() != source.Table() }
	return !slices.ContainsFunc(source.Column.Figures, func(other *tables.Figure) bool {
		return other != source && slices.ContainsFunc(g.Users(other), isElsewhere)
	})
}
