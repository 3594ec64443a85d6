package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// FindMiscopies looks at each typed operand whose neighbours are carried over from another table. It is a miscopy
// where that table has a result which is not carried over, and the two are a slip of the finger apart.
func (g *Graph) FindMiscopies() {
	for _, f := range g.Unexplained() {
		isTypedOperand := !f.Live && f.Approx != 0 && len(g.Users(f)) > 0
		if !isTypedOperand || g.Exhausted() {
			continue
		}
		isHere := func(user *tables.Figure) bool { return user.Table() == f.Table() }
		for _, source := range g.besideSources(f) {
			g.trials++
			isUnread := g.Rule(source) != nil && !slices.ContainsFunc(g.Users(source), isHere)
			if isUnread && source.IsShare() == f.IsShare() && isMistyped(f, source) {
				g.Set(f, Ref(source), Shared)
				break
			}
		}
	}
}

// A number with so many digits is a slip of the finger from another by chance only rarely.
const fewestLooseDigits = 6

// FindLooseMiscopies takes a typed input for a miscopy of a result that ends its table and leads nowhere.
func (g *Graph) FindLooseMiscopies(isInput func(*tables.Figure) bool) {
	var loose []*tables.Figure
	for _, f := range g.Figures {
		endsTable := f.IsTotal() || f == f.Table().Figures[len(f.Table().Figures)-1]
		isTelling := f.Approx > 0 && digitsIn(f.Approx) >= fewestLooseDigits
		if endsTable && isTelling && g.Rule(f) != nil && len(g.Users(f)) == 0 && !IsAside(f) {
			loose = append(loose, f)
		}
	}
	loose = loose[:min(len(loose), mostSuspects)]
	for _, f := range g.Unexplained() {
		if f.Live || len(f.Series()) > longestSummary || !isInput(f) {
			continue
		}
		for _, source := range loose {
			hasLikePlaces := f.Number.Places() == source.Number.Places()
			if source.Table() != f.Table() && hasLikePlaces && isMistyped(f, source) {
				g.Set(f, Ref(source), Named)
			}
		}
	}
}

// besideSources lists the cells that stand in line with those which a cell's neighbours carry over,
// and the totals on their sheets.
func (g *Graph) besideSources(f *tables.Figure) (cells []*tables.Figure) {
	for _, neighbour := range nearbyCells(f) {
		source := g.copiedBy(neighbour)
		if source == nil || source.Table() == f.Table() {
			continue
		}
		cells = append(cells, around(source.Line.Figures, source, recordReach)...)
		cells = append(cells, around(source.Column.Figures, source, recordReach)...)
		onSheet := source.Sheet().Tables
		for _, t := range onSheet[:min(len(onSheet), mostTablesSearched)] {
			if last := t.Lines[len(t.Lines)-1]; last.IsTotal && t != f.Table() {
				cells = append(cells, last.Figures...)
			}
		}
	}
	return cells
}

// Fewer digits than this are a slip apart from too many other numbers.
const fewestTellingDigits = 4

// isMistyped reports whether a number is another with two digits swapped, or one changed, lost or doubled.
func isMistyped(f, source *tables.Figure) bool {
	places := min(f.Number.Places(), source.Number.Places())
	typed := strings.ReplaceAll(f.Number.Round(places).String(), ".", "")
	right := strings.ReplaceAll(source.Number.Round(places).String(), ".", "")
	if typed == right || len(strings.Trim(right, "0")) < fewestTellingDigits {
		return false
	}
	typed, right = trimCommonEnds(typed, right)
	if len(typed) == 2 && len(right) == 2 {
		return typed[0] == right[1] && typed[1] == right[0]
	}
	return len(typed) <= 1 && len(right) <= 1
}

// trimCommonEnds cuts off the digits that two numbers both start with, and then those that they both end with.
func trimCommonEnds(a, b string) (restOfA, restOfB string) {
	for a != "" && b != "" && a[0] == b[0] {
		a = a[1:]
		b = b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a = a[:len(a)-1]
		b = b[:len(b)-1]
	}
	return a, b
}

// mendRepeatedCopies finds a cell that carries over what its neighbour does, though a sheet of its own name has
// that same quantity.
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
		for _, namesake := range g.Kin(source) {
			isLike := namesake.IsTotal() == source.IsTotal() && namesake.Label == source.Label
			if isLike && isOfSheet(f, namesake.Sheet()) {
				g.holdTo(f, g.Rule(f).Swap(source, namesake))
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
			g.holdTo(f, g.Rule(f).Swap(source, total))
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
