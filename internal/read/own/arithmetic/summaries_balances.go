package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A balance of a summary has at most mostCombined terms, which are looked for among mostAmounts.
const (
	mostCombined = 4
	mostAmounts  = 28
)

// FindBalance explains a cell as a few of some amounts, added or taken away, and reports whether it could.
//
//	投入 | 4069.13
//	削減 | 2950.14
//	廢棄 | 164.64
//	逸散 | 954.35
func (g *Graph) FindBalance(f *tables.Figure, among []*tables.Figure) bool {
	if g.isAmongInputs(f) {
		return false
	}
	downstream := g.Downstream(f)
	isUsable := func(other *tables.Figure) bool { return other != f && !downstream[other] && other.Approx != 0 }
	among = atMost(filter(among, isUsable), mostAmounts)

	// The more ways there are to choose and sign the terms, the more the cell's digits must prove.
	ways := float64(len(among))
	for count := 2; count <= mostCombined; count++ {
		ways *= 2 * float64(len(among)-count+1) / float64(count)
		if g.evidence(f) < math.Log2(ways)+float64(count) {
			return false
		}
		if e := g.balanceOf(f, among, count); e != nil {
			return g.Set(f, e, ByValue)
		}
	}
	return false
}

// balanceOf looks for a balance of just so many amounts that gives a cell. Its first term is added. It may be nil.
func (g *Graph) balanceOf(f *tables.Figure, among []*tables.Figure, count int) *Expr {
	for i, first := range among {
		search := balanceSearch{
			Graph:  g,
			cell:   f,
			margin: halfUnit(f.Number.Places()),
			chosen: []signedCell{{Figure: first, sign: 1}},
		}
		e := search.extend(first.Approx, slices.Concat(among[:i], among[i+1:]), count-1)
		if e != nil && !g.isSolvedBackwards(f, e) {
			return e
		}
	}
	return nil
}

// balanceSearch looks for signed amounts that give a cell. It builds an expression only once their total matches.
type balanceSearch struct {
	*Graph
	cell   *tables.Figure
	margin float64
	chosen []signedCell
}

type signedCell struct {
	*tables.Figure
	sign float64
}

// extend looks for the terms that are lacking, given the total of those chosen so far. It returns the whole balance,
// or nil.
func (s *balanceSearch) extend(total float64, among []*tables.Figure, lacking int) *Expr {
	if lacking == 0 {
		if e := s.expr(); s.HoldsExactly(s.cell, e) {
			return e
		}
		return nil
	}

	for i, next := range among {
		s.trials++
		for _, sign := range [...]float64{1, -1} {
			sum := total + sign*next.Approx
			if lacking == 1 && math.Abs(sum-s.cell.Approx) > s.margin {
				continue
			}

			s.chosen = append(s.chosen, signedCell{Figure: next, sign: sign})
			found := s.extend(sum, among[i+1:], lacking-1)
			s.chosen = s.chosen[:len(s.chosen)-1]
			if found != nil {
				return found
			}
		}
	}
	return nil
}

func (s *balanceSearch) expr() *Expr {
	e := Ref(s.chosen[0].Figure)
	for _, term := range s.chosen[1:] {
		if term.sign < 0 {
			e = e.Minus(Ref(term.Figure))
		} else {
			e = e.Plus(Ref(term.Figure))
		}
	}
	return e
}

// isSolvedBackwards is true of a difference that only undoes a sum: the cell is an input, and a total further down
// adds it up.
func (g *Graph) isSolvedBackwards(f *tables.Figure, e *Expr) bool {
	whole := e.Terms()[0].Figure
	isBelow := whole.Sheet() == f.Sheet() && whole.Line.Row > f.Line.Row && whole.Table() != f.Table()
	return !e.IsSum() && isBelow && whole.IsTotal()
}

// So many amounts may be taken from one in a long balance.
const mostTakenAway = 12

// FindRemainder explains a cell as the greatest of some amounts, less any number of the others.
func (g *Graph) FindRemainder(f *tables.Figure, among []*tables.Figure) bool {
	for _, whole := range among {
		parts := filter(among, func(part *tables.Figure) bool {
			isOperand := g.Relation(whole) != nil && g.Relation(whole).Reads(part)
			return part.Approx > 0 && part.Approx < whole.Approx && !isOperand
		})
		parts = atMost(parts, mostTakenAway)
		// Each part may be taken away or not, which costs a bit.
		if whole.Approx <= f.Approx || g.evidence(f) < float64(len(parts))+neededEvidence {
			continue
		}
		if e := g.remainderOf(f, whole, parts); e != nil {
			return g.Set(f, e, ByValue)
		}
	}
	return false
}

// remainderOf tries taking each subset of the parts from the whole.
func (g *Graph) remainderOf(f, whole *tables.Figure, parts []*tables.Figure) *Expr {
	for subset := 1; subset < 1<<len(parts); subset++ {
		g.trials += len(parts)
		left := whole.Approx
		for i, part := range parts {
			left -= float64(subset>>i&1) * part.Approx
		}

		if !g.isExactly(f, left) {
			continue
		}
		e := Ref(whole)
		for i, part := range parts {
			if subset>>i&1 == 1 {
				e = e.Minus(Ref(part))
			}
		}
		return e
	}
	return nil
}

// nearestAmounts lists the amounts that a balance may read: those in line with it, the nearest first, and then totals.
func (g *ItemGraph) nearestAmounts(f *tables.Figure) []*tables.Figure {
	g.trials += trialsOfRanking * len(g.Figures)
	found := filter(g.Figures, func(other *tables.Figure) bool {
		if remoteness(other, f) == outOfReach {
			return false
		}
		isWorkedOutMass := g.Relation(other) != nil && other.Unit.IsMass()
		return g.Tally(other) != nil || isWorkedOutMass
	})
	slices.SortStableFunc(found, func(a, b *tables.Figure) int { return remoteness(a, f) - remoteness(b, f) })

	// A copy adds nothing to its source but a second way to the same balance.
	var distinct []*tables.Figure
	for _, other := range found {
		isRepeat := slices.ContainsFunc(distinct, func(kept *tables.Figure) bool { return kept.Approx == other.Approx })
		if !isRepeat && len(distinct) < mostNearestAmounts {
			distinct = append(distinct, other)
		}
	}
	return distinct
}

// So many are listed, as some will prove to be the cell itself or to be made from it.
const mostNearestAmounts = 30

// The remoteness of the cells that are not in line with a balance.
const (
	totalElsewhere = math.MaxInt16
	outOfReach     = math.MaxInt32
)

// remoteness is the distance of an amount from a balance, if the two are in one line or column.
func remoteness(amount, f *tables.Figure) int {
	switch {
	case amount.Table() == f.Table() && sharesLineOrColumn(amount, f):
		return amount.DistanceTo(f)
	case amount.IsTotal() || len(amount.Series()) == 1:
		return totalElsewhere
	}
	return outOfReach
}
