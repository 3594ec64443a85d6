package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// SuspectSum holds unexplained totals to the sums that their places in the table call for, and reports whether it
// held any. It stops at the first total that breaks its sum, since that slip may explain the others. A sum that is
// not sensible is passed over.
func (g *Graph) SuspectSum(isSensible func(*tables.Figure, *Expr) bool) (found bool) {
	ways := []struct {
		termsOf func(*tables.Figure) []*tables.Figure
		origin  Origin
	}{
		{termsOf: g.sumLikeNeighbours, origin: ByPeers},
		{termsOf: g.sumByLabel, origin: ByLabel},
	}
	for _, way := range ways {
		for _, f := range g.Unexplained() {
			if !g.mayBeTypedSum(f) {
				continue
			}
			sum := SumOf(way.termsOf(f))
			if len(sum.Args) == 0 || !isSensible(f, sum) {
				continue
			}

			isSet := g.Set(f, sum, way.origin)
			if isSet && !g.Holds(f, sum) {
				return true
			}
			found = found || isSet
		}
	}
	return found
}

func (g *Graph) mayBeTypedSum(f *tables.Figure) bool {
	return isSummable(f) && !f.Live && !g.Exhausted()
}

// isSummable is false of a share or a ratio. Of the rates, only kilograms an hour add up.
func isSummable(f *tables.Figure) bool {
	isRate := f.Unit.Per != "" && !f.Unit.Is("kg/hr")
	isNamedRatio := !f.Unit.Known() && ratioWords.In(f.Name)
	return !f.IsShare() && !isRate && !isNamedRatio
}

// sumLikeNeighbours adds up the same lines as the other totals of the line do, or the same columns.
//
//	面漆 | 520 | 239.2
//	底漆 | 310 | 117.8
//	合計 | 830 | 375    is held to 239.2 + 117.8, as 830 is 520 + 310
func (g *Graph) sumLikeNeighbours(f *tables.Figure) []*tables.Figure {
	if terms := g.sumLike(f, downColumn); terms != nil {
		return terms
	}
	return g.sumLike(f, alongLine)
}

// sumLike lists a cell's terms by what the totals beside it add up. For a cell that is not marked as a total, at least
// half of its neighbours must be such sums.
func (g *Graph) sumLike(f *tables.Figure, way sumDirection) []*tables.Figure {
	isMarked := way.isMarked(f)
	neighbours := around(way.beside(f), f, sampledNeighbours)
	places, sums := g.placesSummed(neighbours, way)
	isUsual := sums >= enoughPeers && 2*sums >= len(neighbours)
	if sums == 0 || (!isMarked && !isUsual) {
		return nil
	}

	terms := filter(way.along(f), func(cell *tables.Figure) bool { return cell != f && places.covers(cell) })
	isMixed := slices.ContainsFunc(terms, func(term *tables.Figure) bool { return term.Unit != terms[0].Unit })
	isTooShort := len(terms) == 0 || (len(terms) == 1 && !isMarked)
	if isMixed || isTooShort {
		return nil
	}
	return terms
}

// sumByLabel lists the cells that a total adds up, to judge by its label and its place alone. It is empty if they are
// not all of one unit, or if the total or any of them is set aside.
func (g *Graph) sumByLabel(f *tables.Figure) []*tables.Figure {
	var run []*tables.Figure
	switch {
	case IsAside(f):
		return nil
	case closesIndented(f):
		run = indentedRun(f, upwards)
	case f.Line.IsTotal:
		run = g.closedBy(f, downColumn)
	case f.Column.IsTotal:
		run = g.closedBy(f, alongLine)
	}

	isUnlike := func(term *tables.Figure) bool {
		isOtherUnit := term.Unit.Known() && f.Unit.Known() && term.Unit != f.Unit
		return isOtherUnit || term.Unit != run[0].Unit || IsAside(term)
	}
	isLoneInput := len(run) == 1 && g.Relation(run[0]) == nil
	if isLoneInput || slices.ContainsFunc(run, isUnlike) {
		return nil
	}
	slices.SortFunc(run, byID)
	return run
}

// closesIndented is true of a subtotal in a column of its own, whose terms stand above it and one column to the left.
func closesIndented(f *tables.Figure) bool {
	isMarked := f.Line.IsTotal && f.Column.IsTotal
	return isMarked && len(indentedRun(f, upwards)) > 0 && f.Line.At(f.Column.Index-1) == nil
}

// closedBy lists the cells before a total, back to the total before it. A grand total, and one that directly follows
// another, takes the subtotals instead.
func (g *Graph) closedBy(f *tables.Figure, way sumDirection) []*tables.Figure {
	run := cellsBefore(way.along(f), f)
	end := slices.IndexFunc(run, way.isMarked)
	if end < 0 {
		return run
	}
	if end > 0 && !isGrand(f) {
		return run[:end]
	}
	// A subtotal that is not explained yet hides what it covers.
	isUnexplainedSubtotal := func(cell *tables.Figure) bool { return way.isMarked(cell) && g.Relation(cell) == nil }
	if slices.ContainsFunc(run, isUnexplainedSubtotal) {
		return nil
	}
	return g.outermost(f, run)
}
