package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// FindMiscopies looks at each typed operand whose neighbours are carried over from another table. It is a miscopy
// where that table has a result which is not carried over, and the two are a slip of the finger apart.
//
//	投入合計 | 4069.13        I1 | 4069.13
//	廢棄合計 | 1210.54        O6 | 1201.54
func (g *Graph) FindMiscopies() {
	for _, f := range g.Unexplained() {
		isTypedOperand := !f.Live && f.Approx != 0 && g.hasUsers(f)
		if isTypedOperand && !g.Exhausted() {
			g.findMiscopy(f)
		}
	}
}

func (g *Graph) findMiscopy(f *tables.Figure) {
	isHere := func(user *tables.Figure) bool { return user.Table() == f.Table() }
	for _, source := range g.besideSources(f) {
		g.trials++
		isLeftBehind := g.Relation(source) != nil && !slices.ContainsFunc(g.Users(source), isHere)
		if isLeftBehind && source.IsShare() == f.IsShare() && isMistyped(f, source) {
			g.Set(f, Ref(source), ByPeers)
			return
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
		for _, t := range atMost(onSheet, mostTablesSearched) {
			if last := t.Lines[len(t.Lines)-1]; last.IsTotal && t != f.Table() {
				cells = append(cells, last.Figures...)
			}
		}
	}
	return cells
}

// A number with so many digits is a slip of the finger from another by chance only rarely.
const fewestLooseDigits = 6

// FindLooseMiscopies takes a typed input for a miscopy of a loose result, if the two are a slip of the finger apart.
// A result is loose if it ends its table and nothing reads it.
func (g *Graph) FindLooseMiscopies(isInput func(*tables.Figure) bool) {
	loose := atMost(filter(g.Figures, g.isLooseResult), mostSuspects)
	for _, f := range g.Unexplained() {
		if f.Live || len(f.Series()) > longestSummary || !isInput(f) {
			continue
		}
		for _, source := range loose {
			hasLikePlaces := f.Number.Places() == source.Number.Places()
			if source.Table() != f.Table() && hasLikePlaces && isMistyped(f, source) {
				g.Set(f, Ref(source), ByLabel)
			}
		}
	}
}

func (g *Graph) isLooseResult(f *tables.Figure) bool {
	if g.Relation(f) == nil || g.hasUsers(f) {
		return false
	}
	endsTable := f.IsTotal() || f == f.Table().Figures[len(f.Table().Figures)-1]
	hasEnoughDigits := f.Approx > 0 && digitsIn(f.Approx) >= fewestLooseDigits
	return endsTable && hasEnoughDigits && !IsAside(f)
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

	// Only the digits that differ are left.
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
