package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// SuspectSum gives unexplained totals the sums that their places in the table call for, up to the first that breaks
// its sum. It reports whether it gave any. A sum that is not sensible is passed over.
func (g *Graph) SuspectSum(isSensible func(*tables.Figure, *Expr) bool) (found bool) {
	ways := []struct {
		termsOf func(*tables.Figure) []*tables.Figure
		origin  Origin
	}{
		{termsOf: g.sumLikeNeighbours, origin: Shared},
		{termsOf: g.sumByLabel, origin: Named},
	}
	for _, way := range ways {
		for _, f := range g.Unexplained() {
			if !isSummable(f) || f.Live || g.Exhausted() {
				continue
			}
			terms := way.termsOf(f)
			if len(terms) == 0 || !isSensible(f, SumOf(terms)) {
				continue
			}
			if !g.Set(f, SumOf(terms), way.origin) {
				continue
			}
			if !g.Holds(f, SumOf(terms)) {
				return true
			}
			found = true
		}
	}
	return found
}

// isSummable is false of a share or a ratio. Of the rates, only kilograms an hour add up.
func isSummable(f *tables.Figure) bool {
	isRate := f.Unit.Per != "" && !f.Unit.Is("kg/hr")
	isNamedRatio := !f.Unit.Known() && ratioWords.In(f.Name)
	return !f.IsShare() && !isRate && !isNamedRatio
}

// sumLikeNeighbours adds up the same lines as the other totals of the line do, or the same columns.
func (g *Graph) sumLikeNeighbours(f *tables.Figure) []*tables.Figure {
	if terms := g.sumLike(f, downColumn); terms != nil {
		return terms
	}
	return g.sumLike(f, alongLine)
}

func (g *Graph) sumLike(f *tables.Figure, way sumDirection) []*tables.Figure {
	isMarked := way.isMarked(f)
	neighbours := around(way.beside(f), f, sampledNeighbours)
	places, agreeing := g.placesSummed(neighbours, way)
	isUsual := agreeing >= enoughPeers && 2*agreeing >= len(neighbours)
	if agreeing == 0 || (!isMarked && !isUsual) {
		return nil
	}
	isLeftOut := func(x *tables.Figure) bool { return !places.covers(x) || x == f }
	terms := slices.DeleteFunc(slices.Clone(way.along(f)), isLeftOut)
	isMixed := slices.ContainsFunc(terms, func(x *tables.Figure) bool { return x.Unit != terms[0].Unit })
	isTooShort := len(terms) == 0 || (len(terms) == 1 && !isMarked)
	if isMixed || isTooShort {
		return nil
	}
	return terms
}

// sumDirection is the way that a sum runs through its table.
type sumDirection uint8

const (
	downColumn sumDirection = iota
	alongLine
)

// along lists the cells that a total may add up.
func (d sumDirection) along(total *tables.Figure) []*tables.Figure {
	if d == downColumn {
		return total.Column.Figures
	}
	return total.Line.Figures
}

// beside lists the cells that would be totals of the same places.
func (d sumDirection) beside(total *tables.Figure) []*tables.Figure {
	if d == downColumn {
		return total.Line.Figures
	}
	return total.Column.Figures
}

// isMarked reports whether a cell stands where the totals of this direction do.
func (d sumDirection) isMarked(f *tables.Figure) bool {
	if d == downColumn {
		return f.Line.IsTotal
	}
	return f.Column.IsTotal
}

// place is how far along its column or its line a cell is.
func (d sumDirection) place(f *tables.Figure) int {
	if d == downColumn {
		return f.Line.Index
	}
	return f.Column.Index
}

// joins reports whether a term is in its total's column, or line.
func (d sumDirection) joins(term, total *tables.Figure) bool {
	if d == downColumn {
		return term.Column == total.Column
	}
	return term.Line == total.Line
}

// summed is the lines, or the columns, that some totals add up.
type summed struct {
	way         sumDirection
	places      map[int]bool
	first, last int
	// filled holds the lines that the totals' columns have a number in. One that is not in places was left out.
	filled map[int]bool
}

// covers is true of a cell in a place that is added up, or in a line between them that the other columns leave empty.
func (s summed) covers(f *tables.Figure) bool {
	place := s.way.place(f)
	isBetween := s.way == downColumn && place > s.first && place < s.last
	isOnlyHere := !s.filled[place] && !f.Line.IsTotal
	return s.places[place] || (isBetween && isOnlyHere)
}

// placesSummed gathers what the plain sums among some cells add up, and counts those sums.
func (g *Graph) placesSummed(totals []*tables.Figure, way sumDirection) (s summed, agreeing int) {
	s = summed{way: way, places: map[int]bool{}, filled: map[int]bool{}, first: math.MaxInt}
	for _, total := range totals {
		relation := g.sumRelation(total)
		if relation == nil || relation.isPresumed() {
			continue
		}
		isElsewhere := func(term *tables.Figure) bool { return !way.joins(term, total) }
		if slices.ContainsFunc(relation.Operands(), isElsewhere) || relation.Terms()[0].Scale != 1 {
			continue
		}
		agreeing++
		for _, term := range relation.Operands() {
			place := way.place(term)
			s.places[place] = true
			s.first = min(s.first, place)
			s.last = max(s.last, place)
		}
		if way == downColumn {
			s.last = max(s.last, way.place(total))
			for _, member := range total.Column.Figures {
				s.filled[way.place(member)] = true
			}
		}
	}
	return s, agreeing
}

// sumByLabel is the run that a total closes: the lines since the last total, or the subtotals where there are none.
func (g *Graph) sumByLabel(f *tables.Figure) []*tables.Figure {
	var run []*tables.Figure
	switch {
	case IsAside(f):
		return nil
	case closesIndented(f):
		run = indentedRun(f, -1)
	case f.Line.IsTotal:
		run = g.closedBy(f, downColumn)
	case f.Column.IsTotal:
		run = g.closedBy(f, alongLine)
	}
	isUnlike := func(x *tables.Figure) bool {
		isOtherUnit := x.Unit.Known() && f.Unit.Known() && x.Unit != f.Unit
		return isOtherUnit || x.Unit != run[0].Unit || IsAside(x)
	}
	isLoneInput := len(run) == 1 && g.Rule(run[0]) == nil
	if isLoneInput || slices.ContainsFunc(run, isUnlike) {
		return nil
	}
	slices.SortFunc(run, byID)
	return run
}

// closesIndented is true of a subtotal in a column of its own, whose terms stand above it and one column to the left.
func closesIndented(f *tables.Figure) bool {
	isMarked := f.Line.IsTotal && f.Column.IsTotal
	return isMarked && len(indentedRun(f, -1)) > 0 && f.Line.At(f.Column.Index-1) == nil
}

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
	if slices.ContainsFunc(run, func(x *tables.Figure) bool { return way.isMarked(x) && g.Rule(x) == nil }) {
		return nil
	}
	return g.outermost(f, run)
}
