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
		if f.Live || f.Approx == 0 || len(g.Users(f)) == 0 || g.Exhausted() {
			continue
		}
		for _, source := range g.besideSources(f) {
			g.steps++
			isHere := func(user *tables.Figure) bool { return user.Table() == f.Table() }
			isWaiting := g.Rule(source) != nil && !slices.ContainsFunc(g.Users(source), isHere)
			if isWaiting && source.IsShare() == f.IsShare() && isMistyped(f, source) {
				g.Set(f, Ref(source), Shared)
				break
			}
		}
	}
}

// besideSources lists the cells that stand in line with those which a cell's neighbours carry over,
// and the totals on their sheets.
func (g *Graph) besideSources(f *tables.Figure) (cells []*tables.Figure) {
	for _, neighbour := range slices.Concat(around(f.Column.Figures, f, nearbyDonors), around(f.Line.Figures, f, nearbyDonors)) {
		rule := g.Rule(neighbour)
		if rule == nil || rule.Copied() == nil || rule.Copied().Table() == f.Table() {
			continue
		}
		source := rule.Copied()
		cells = slices.Concat(cells, around(source.Line.Figures, source, mostMates), around(source.Column.Figures, source, mostMates))
		for _, t := range source.Sheet().Tables[:min(len(source.Sheet().Tables), mostTablesSearched)] {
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
	for typed != "" && right != "" && typed[0] == right[0] {
		typed, right = typed[1:], right[1:]
	}
	for typed != "" && right != "" && typed[len(typed)-1] == right[len(right)-1] {
		typed, right = typed[:len(typed)-1], right[:len(right)-1]
	}
	isSwapped := len(typed) == 2 && len(right) == 2 && typed[0] == right[1] && typed[1] == right[0]
	return isSwapped || len(typed) <= 1 && len(right) <= 1
}

// mendRepeatedCopies finds a cell that carries over what its neighbour does, though a sheet of its own name has
// that same quantity.
func (g *Graph) mendRepeatedCopies() {
	for _, f := range g.Figures {
		if g.Rule(f) == nil || g.Rule(f).Copied() == nil || f.Approx == 0 {
			continue
		}
		source := g.Rule(f).Copied()
		isRepeated := slices.ContainsFunc(g.Users(source), func(other *tables.Figure) bool {
			return other != f && (other.Line == f.Line || other.Column == f.Column) && g.Rule(other).Copied() == source
		})
		if !isRepeated || isOfSheet(f, source.Sheet()) {
			continue
		}
		for _, namesake := range g.Kin(source) {
			if namesake.IsTotal() == source.IsTotal() && namesake.Label == source.Label && isOfSheet(f, namesake.Sheet()) {
				g.suspect(f, g.Rule(f).Swap(source, namesake))
				break
			}
		}
	}
}

// isOfSheet reports whether a cell's header or label is the name of another sheet.
func isOfSheet(f *tables.Figure, sheet *tables.Sheet) bool {
	return sheet != f.Sheet() && kinship(sheet.Normal, tables.Normals(f.Column.Heads, f.Line.Texts)) > 0
}
