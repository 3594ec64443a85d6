package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findMiscopies looks at each typed operand whose neighbours are carried over from another table. It is a miscopy
// where that table has a result which nothing reads, and the two are a slip of the finger apart.
func (g *Graph) findMiscopies() {
	for _, f := range g.Unexplained() {
		if f.Live || f.Approx == 0 || len(g.Users(f)) == 0 || g.Exhausted() {
			continue
		}
		for _, source := range g.besideSources(f) {
			g.steps++
			isWaiting := g.Rule(source) != nil && !slices.ContainsFunc(g.Users(source), g.isNoShare)
			if isWaiting && mayCarry(source.Unit, f.Unit, 0) && isMistyped(f, source) {
				g.Set(f, Ref(source), Shared)
				break
			}
		}
	}
}

func (g *Graph) isNoShare(f *tables.Figure) bool { return !f.IsShare() }

// besideSources lists the cells that stand in line with those which a cell's neighbours carry over.
func (g *Graph) besideSources(f *tables.Figure) (cells []*tables.Figure) {
	for _, neighbour := range around(f.Column.Figures, f, nearbyDonors) {
		rule := g.Rule(neighbour)
		if rule == nil || rule.Copied() == nil || rule.Copied().Table() == f.Table() {
			continue
		}
		source := rule.Copied()
		cells = slices.Concat(cells, around(source.Line.Figures, source, mostMates), around(source.Column.Figures, source, mostMates))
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
