package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

const (
	mostTerms       = 9
	costOfTerm      = 1.2
	costOfTakenAway = 0.8
)

// One month's amount is no balance of the others, though round numbers often seem to be.
var monthHead = pattern.Lazy(`(?:^|[ /])(?:\d{1,2}|[一二三四五六七八九十]+)月份?$`)

// balances lists the ways to add and take away cells of a result's own record and unit that give it.
func (g *Graph) balances(f *tables.Figure, slots []slot) (found []hypothesis) {
	if monthHead().MatchString(f.Name) {
		return nil
	}
	terms := g.balanceTerms(f, slots)
	signs := make([]float64, len(terms))
	base := math.Log2(float64(1 + len(terms)))
	// The total is kept both of the values as stated and of the true ones.
	var try func(at int, total, asTrue, cost float64, count int)
	try = func(at int, total, asTrue, cost float64, count int) {
		g.trials++
		if at == len(terms) {
			if count > 1 && (g.isExactly(f, total) || g.isExactly(f, asTrue)) {
				balance := balancePattern(terms, slices.Clone(signs))
				found = append(found, hypothesis{pattern: balance, cost: base + cost})
			}
			return
		}
		cell := terms[at].sample.Figure
		signs[at] = 0
		try(at+1, total, asTrue, cost, count)
		signs[at] = 1
		try(at+1, total+cell.Approx, asTrue+g.True(cell), cost+costOfTerm, count+1)
		signs[at] = -1
		try(at+1, total-cell.Approx, asTrue-g.True(cell), cost+costOfTerm+costOfTakenAway, count+1)
	}
	try(0, 0, 0, 0, 0)
	return cheapestHypotheses(found)
}

// balanceTerms picks the slots that a balance may be made of, in reading order.
func (g *Graph) balanceTerms(f *tables.Figure, slots []slot) []slot {
	terms := slices.DeleteFunc(slices.Clone(slots), func(s slot) bool { return !mayBeBalanceTerm(s.sample.Figure, f) })
	// A cell that a later one of the record is made from, as a gross weight is, is no term beside it.
	if len(terms) > mostTerms {
		terms = slices.DeleteFunc(terms, func(s slot) bool { return g.isReadByProduct(s.sample.Figure) })
	}
	terms = terms[:min(len(terms), mostTerms)]
	slices.SortFunc(terms, func(a, b slot) int { return a.sample.Figure.ID - b.sample.Figure.ID })
	return terms
}

func mayBeBalanceTerm(cell, f *tables.Figure) bool {
	switch {
	case cell == nil || cell.Table() != f.Table() || cell.ID > f.ID:
		return false
	case cell.IsShare() != f.IsShare():
		return false
	case f.Unit.Known():
		return !cell.Unit.Known() || cell.Unit == f.Unit
	}
	return cell.Unit.Per == f.Unit.Per
}

// balancePattern takes a blank cell of a record for zero, so long as another term is there.
func balancePattern(terms []slot, signs []float64) Pattern {
	return func(result *tables.Figure) *Expr {
		var added, taken []*Expr
		for i, term := range terms {
			switch e := term.find(result); {
			case e == nil:
			case signs[i] > 0:
				added = append(added, e)
			case signs[i] < 0:
				taken = append(taken, e)
			}
		}
		if len(added) == 0 {
			return nil
		}
		balance := Sum(added...)
		for _, e := range taken {
			balance = balance.Minus(e)
		}
		return balance
	}
}
