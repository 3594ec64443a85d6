package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Where a share's amount may stand: one or two cells to its left, or above it.
var partOffsets = []partOffset{{columns: -1}, {rows: -1}, {columns: -2}, {rows: -2}}

// partOffset leads from a share to the amount that it is the share of.
type partOffset struct{ rows, columns int }

func (o partOffset) partOf(share *tables.Figure) *tables.Figure {
	return share.Sheet().Figure(share.Line.Row+o.rows, share.Column.Index+o.columns)
}

// over is the pattern of the shares of one whole.
func (o partOffset) over(whole *tables.Figure) Pattern {
	return func(share *tables.Figure) *Expr {
		part := o.partOf(share)
		if part == nil || !share.IsShare() {
			return nil
		}
		ratio := Ref(part).Over(Ref(whole))
		if share.Percent {
			return ratio
		}
		return ratio.Shift(powerOfHundred)
	}
}

// FindShares explains the percentages beside a summary's amounts as their shares of a total.
//
//	範疇一 | 412.37  | 22.4%
//	範疇二 | 1427.83 | 77.6%
//	總計   | 1840.2  |
func (g *ItemGraph) FindShares() {
	for _, f := range g.Unexplained() {
		isOpenShare := f.IsShare() && g.Relation(f) == nil
		if !isOpenShare || slices.ContainsFunc(g.Users(f), g.IsProduct) || g.Exhausted() {
			continue
		}
		for _, offset := range partOffsets {
			if g.Relation(f) == nil {
				g.findShares(f, offset)
			}
		}
	}
}

// findShares looks for the whole that a cell is a share of, and holds the other shares in line with it to the same.
func (g *ItemGraph) findShares(f *tables.Figure, offset partOffset) {
	part := offset.partOf(f)
	if part == nil || g.Tally(part) == nil || g.evidence(f) < neededEvidence {
		return
	}

	way := downColumn
	if offset.rows != 0 {
		way = alongLine
	}

	wholes := way.along(part)
	for _, whole := range slices.Backward(wholes[max(0, len(wholes)-sampledNeighbours):]) {
		if whole == part || whole.Approx == 0 {
			continue
		}
		tally := g.Tally(whole)
		pattern := offset.over(whole)
		if tally != nil && len(tally.Counts) > 1 && g.HoldsExactly(f, pattern(f)) {
			isUnexplained := func(share *tables.Figure) bool { return g.Relation(share) == nil }
			g.adopt(filter(way.along(f), isUnexplained), pattern)
			return
		}
	}
}

var shareNames = words.Of("占比|比例|百分比|share|percent")

// isShareOf is true of a percentage, or a fraction that is named as one, just below an amount.
func isShareOf(share, amount *tables.Figure) bool {
	return share.Line.Index == amount.Line.Index+1 && (share.IsShare() || shareNames.In(share.Name))
}
