package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendPairings looks at each line or column whose cells read the amounts of another, one each and in order. Where
// two neighbours read the same amount and the one in between is passed over, one of them has the wrong cell.
//
//	=明細!B2 | =明細!B2 | =明細!B4    the second should read B3
func (g *Graph) mendPairings() {
	for _, t := range g.Tables {
		for _, line := range t.Lines {
			g.mendPairing(line.Figures)
		}
		for _, column := range t.Columns {
			g.mendPairing(column.Figures)
		}
	}
}

// So many cells show that they read one amount each.
const shortestPairing = 3

func (g *Graph) mendPairing(along []*tables.Figure) {
	cells := filter(along, func(f *tables.Figure) bool {
		isProductOrCopy := g.IsProduct(f) || g.copiedBy(f) != nil
		return isProductOrCopy && !f.IsShare()
	})
	if len(cells) < shortestPairing {
		return
	}

	for nth := range g.Relation(cells[0]).Operands() {
		read := g.amountsRead(cells, nth)
		repeats := len(read) - len(slices.Compact(slices.Clone(read)))
		if len(read) == len(cells) && repeats == 1 {
			g.mendRepeat(cells, read)
		}
	}
}

// amountsRead lists the nth operand of each of some cells, where that is an amount.
func (g *Graph) amountsRead(cells []*tables.Figure, nth int) (read []*tables.Figure) {
	for _, f := range cells {
		if operands := g.Relation(f).Operands(); nth < len(operands) && isAmount(operands[nth]) {
			read = append(read, operands[nth])
		}
	}
	return read
}

// mendRepeat compares the amounts that some cells read with the run that those amounts stand in. Where the two differ
// in just one place, the cell there is held to the amount of the run.
func (g *Graph) mendRepeat(cells, read []*tables.Figure) {
	first := read[0]
	isLike := func(f *tables.Figure) bool { return f.IsTotal() == first.IsTotal() }
	for _, along := range [][]*tables.Figure{first.Line.Figures, first.Column.Figures, g.Namesakes(first)} {
		like := filter(along, isLike)
		// The first cell may be the wrong one, and read the second amount.
		for _, shift := range []int{0, 1} {
			start := slices.Index(like, first) - shift
			if start < 0 || start+len(read) > len(like) {
				continue
			}
			expected := like[start : start+len(read)]
			if at := soleDifference(read, expected); at >= 0 && g.isPassedOver(expected[at], cells[at]) {
				g.holdTo(cells[at], g.Relation(cells[at]).Swap(read[at], expected[at]))
				return
			}
		}
	}
}

// soleDifference is the one place where two lists differ, or −1.
func soleDifference(a, b []*tables.Figure) int {
	at := -1
	for i := range a {
		switch {
		case a[i] == b[i]:
		case at >= 0:
			return -1
		default:
			at = i
		}
	}
	return at
}

// isPassedOver reports whether no record of a cell's table reads an amount.
func (g *Graph) isPassedOver(amount, f *tables.Figure) bool {
	isReadHere := func(user *tables.Figure) bool { return user.Table() == f.Table() && !user.IsTotal() }
	return amount.Approx != 0 && !slices.ContainsFunc(g.Users(amount), isReadHere)
}
