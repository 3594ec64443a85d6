package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// FindBalance explains a cell as up to four of some amounts, added or taken away.
func (g *Graph) FindBalance(f *tables.Figure, among []*tables.Figure) bool {
	const mostAmounts, mostCombined = 28, 4
	if g.isAmongInputs(f) {
		return false
	}
	downstream := g.Downstream(f)
	among = slices.DeleteFunc(slices.Clone(among), func(other *tables.Figure) bool {
		return other == f || downstream[other] || other.Approx == 0
	})
	among = among[:min(len(among), mostAmounts)]
	tries := float64(len(among))
	for count := 2; count <= mostCombined; count++ {
		tries *= 2 * float64(len(among)-count+1) / float64(count)
		if g.evidence(f) < math.Log2(tries)+float64(count) {
			return false
		}
		for i, first := range among {
			search := balanceSearch{Graph: g, cell: f, margin: halfUnit(f.Number.Places()), chosen: []signedCell{{first, 1}}}
			e := search.extend(first.Approx, slices.Concat(among[:i], among[i+1:]), count-1)
			if e != nil && !g.isSolvedBackwards(f, e) {
				return g.Set(f, e, Found)
			}
		}
	}
	return false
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

// extend adds or takes away the lacking number of amounts, so that those chosen, which come to total, give the cell.
func (s *balanceSearch) extend(total float64, among []*tables.Figure, lacking int) *Expr {
	for i, next := range among {
		s.trials++
		for _, sign := range [...]float64{1, -1} {
			sum := total + sign*next.Approx
			if lacking == 1 && math.Abs(sum-s.cell.Approx) > s.margin {
				continue
			}
			s.chosen = append(s.chosen, signedCell{next, sign})
			var found *Expr
			if lacking > 1 {
				found = s.extend(sum, among[i+1:], lacking-1)
			} else if e := s.expr(); s.HoldsExactly(s.cell, e) {
				found = e
			}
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
		parts := slices.DeleteFunc(slices.Clone(among), func(part *tables.Figure) bool {
			isOperand := g.Rule(whole) != nil && g.Rule(whole).Reads(part)
			return part.Approx <= 0 || part.Approx >= whole.Approx || isOperand
		})
		parts = parts[:min(len(parts), mostTakenAway)]
		if whole.Approx <= f.Approx || g.evidence(f) < float64(len(parts))+neededEvidence {
			continue
		}
		if e := g.remainderOf(f, whole, parts); e != nil {
			return g.Set(f, e, Found)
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
