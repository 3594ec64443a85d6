package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A balance is looked for among so many cells. Each may be added, taken away or left out.
const mostTerms = 9

// What the parts of a balance cost, in bits.
const (
	costOfTerm      = 1.2
	costOfTakenAway = 0.8
)

// monthHead matches the header of one month's amount. That is no balance of the other months, though round numbers
// often seem to be.
var monthHead = pattern.Lazy(`(?:^|[ /])(?:\d{1,2}|[一二三四五六七八九十]+)月份?$`)

// balances lists the ways to add and take away cells of a result's own record and unit that give it.
//
//	入口kg | 出口kg | 燒掉kg
//	2950.1 | 118    | 2832.1
func (g *Graph) balances(f *tables.Figure, slots []slot) []hypothesis {
	if monthHead().MatchString(f.Name) {
		return nil
	}
	terms := g.balanceTerms(f, slots)
	s := &signSearch{Graph: g, target: f, terms: terms, signs: make([]float64, len(terms))}
	s.extend(0, partialBalance{})
	return cheapestHypotheses(s.found)
}

// signSearch tries each sign for each term of a balance: 0, 1 and −1.
type signSearch struct {
	*Graph
	target *tables.Figure
	terms  []slot
	signs  []float64
	found  []hypothesis
}

// partialBalance sums up the terms that have a sign so far.
type partialBalance struct {
	// stated adds the terms as they are stated, and asTrue at their true values.
	stated, asTrue float64
	cost           float64
	count          int
}

// extend tries every choice of signs for the terms from an index on.
func (s *signSearch) extend(at int, sofar partialBalance) {
	s.trials++
	if at == len(s.terms) {
		s.test(sofar)
		return
	}

	s.signs[at] = 0
	s.extend(at+1, sofar)

	cell := s.terms[at].sample.Figure
	for _, sign := range [...]float64{1, -1} {
		longer := partialBalance{
			stated: sofar.stated + sign*cell.Approx,
			asTrue: sofar.asTrue + sign*s.TrueValue(cell),
			cost:   sofar.cost + costOfTerm,
			count:  sofar.count + 1,
		}
		if sign < 0 {
			longer.cost += costOfTakenAway
		}
		s.signs[at] = sign
		s.extend(at+1, longer)
	}
}

// test keeps the present signs if they give the target.
func (s *signSearch) test(b partialBalance) {
	if b.count < 2 {
		return
	}
	if s.isExactly(s.target, b.stated) || s.isExactly(s.target, b.asTrue) {
		costOfChoice := math.Log2(float64(1 + len(s.terms)))
		balance := balancePattern(s.terms, slices.Clone(s.signs))
		s.found = append(s.found, hypothesis{pattern: balance, cost: costOfChoice + b.cost})
	}
}

// balanceTerms picks the slots that a balance may be made of, in reading order.
func (g *Graph) balanceTerms(f *tables.Figure, slots []slot) []slot {
	terms := filter(slots, func(s slot) bool { return mayBeBalanceTerm(s.sample.Figure, f) })
	// Where there are too many, the operands of products go first: a gross weight is no term beside its content.
	if len(terms) > mostTerms {
		terms = slices.DeleteFunc(terms, func(s slot) bool { return g.isReadByProduct(s.sample.Figure) })
	}
	terms = atMost(terms, mostTerms)
	slices.SortFunc(terms, func(a, b slot) int { return a.sample.Figure.ID - b.sample.Figure.ID })
	return terms
}

// mayBeBalanceTerm is true of a cell that stands before a result in its table, and may have its unit. The cell may be
// nil.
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

// balancePattern is the pattern of a balance. It takes a blank cell of a record for zero, so long as some term is there
// to be added.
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
