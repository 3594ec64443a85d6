package meaning

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findResults finds F and E by their labels or by what they are made of, and holds each to its formula.
func (b *balance) findResults() {
	if b.amount(input) == nil {
		return
	}
	toAir, escaped := b.waysToResults()
	stack := b.amount(emitted)
	f := b.findResult(fugitive, escaped)
	e := b.findResult(emission, toAir)
	// Without a stack F and E are equal, and a lone result is E unless it is named as F.
	isLone := stack == nil && e == nil && f != nil
	if f == e || (isLone && termOf(f) != fugitive) {
		e = f
		f = nil
	}
	if stack == nil {
		stack = arithmetic.N("0")
	}
	b.carried[fugitive] = f
	b.carried[emission] = e
	if b.isTakenFromEmission(f, e, stack, escaped) {
		b.settleResult(e, toAir)
		b.settleResult(f, []*arithmetic.Expr{inKilograms(e).Minus(stack)})
		return
	}
	if f != nil {
		b.settleResult(f, escaped)
		if !b.Downstream(cmp.Or(e, f))[f] {
			toAir = append([]*arithmetic.Expr{inKilograms(f).Plus(stack)}, toAir...)
		}
	}
	b.settleResult(e, toAir)
}

// waysToResults lists the lawful ways to E, and those to F.
func (b *balance) waysToResults() (toAir, escaped []*arithmetic.Expr) {
	toAir = b.deductions(b.amount(input))
	if stack := b.amount(emitted); stack != nil {
		return toAir, b.deductions(b.amount(input).Minus(stack))
	}
	return toAir, toAir
}

// isTakenFromEmission is true where the filer works out E first, and then F as E less the stacks.
func (b *balance) isTakenFromEmission(f, e *tables.Figure, stack *arithmetic.Expr, escaped []*arithmetic.Expr) bool {
	if f == nil || e == nil || b.follows(f, escaped) {
		return false
	}
	return b.Holds(f, inUnitOf(f, inKilograms(e).Minus(stack))) && f.ID > e.ID
}

// follows reports whether a cell has the value that one of the ways gives.
func (b *balance) follows(f *tables.Figure, ways []*arithmetic.Expr) bool {
	return slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.Holds(f, inUnitOf(f, way)) })
}

// statesAny reports whether a cell is made in one of the ways.
func (b *balance) statesAny(f *tables.Figure, ways []*arithmetic.Expr) bool {
	return slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.states(f, way) })
}

// What speaks for a cell as F or E. Each outweighs all those before it.
const (
	scoreOfMaking    = 2
	scoreOfName      = 4
	scoreOfKilograms = 8
	scoreOfPlace     = 16
)

// findResult returns the cell that is likeliest to be F or E, or nil.
func (b *balance) findResult(key string, ways []*arithmetic.Expr) (best *tables.Figure) {
	bestScore := 0
	for _, f := range b.Figures {
		score := b.scoreAsResult(f, key, ways)
		if score == 0 {
			continue
		}
		// The cell where it is worked out comes before one that carries it over.
		isCopyOfBest := best != nil && b.Rule(f) != nil && b.Rule(f).Copied() == best
		if isCopyOfBest && termOf(best) == key {
			continue
		}
		if score > bestScore || (score == bestScore && b.Downstream(f)[best]) {
			best = f
			bestScore = score
		}
	}
	return best
}

// scoreAsResult is 0 for a cell that cannot be F or E.
func (b *balance) scoreAsResult(f *tables.Figure, key string, ways []*arithmetic.Expr) int {
	if !b.mayBeResult(f, key) {
		return 0
	}
	isNamed := termOf(f) == key
	isMade := b.statesAny(f, ways)
	if !isMade {
		// A term that is named as the emission is the stacks' own, unless it is labelled as a total.
		isOfStacks := b.isTerm(f) && len(b.itemsOf(outlet)) > 0 && !tables.IsTotalWord(f.Label)
		if !isNamed || isOfStacks {
			return 0
		}
	}
	return scoreIf(isMade, scoreOfMaking) +
		scoreIf(isNamed, scoreOfName) +
		scoreIf(powerOf(f) == 0, scoreOfKilograms) +
		scoreIf(b.standsWithTerms(f), scoreOfPlace)
}

func scoreIf(holds bool, score int) int {
	if holds {
		return score
	}
	return 0
}

// mayBeResult is true of a mass in this balance's summary that is no other term, nor a part of one.
func (b *balance) mayBeResult(f *tables.Figure, key string) bool {
	named := termOf(f)
	mayBeMisnamed := named == input && !b.isTerm(f)
	isOtherTerm := named != key && named != "" && !mayBeMisnamed
	if !isMass(f) || isOtherTerm {
		return false
	}
	if !b.isInSummary(f) || !b.isHere(f) {
		return false
	}
	isTaken := b.isTerm(f) && named != key
	return !isTaken && !b.isPart(f)
}

// standsWithTerms is true of a cell in the summary itself or, where there is none, on the sheet of the materials.
func (b *balance) standsWithTerms(f *tables.Figure) bool {
	if cell := b.carried[input]; cell != nil {
		return cell.Sheet() == f.Sheet()
	}
	return b.itemsOf(materials)[0].Host.Sheet() == f.Sheet()
}

// settleResult keeps a rule that is a lawful way to the result. Any other gives way to the one its label calls for.
func (b *balance) settleResult(f *tables.Figure, ways []*arithmetic.Expr) {
	if f == nil {
		return
	}
	b.Take(f.Table(), summary, nil)
	if b.statesAny(f, ways) && b.Holds(f, b.Rule(f).Expr) {
		return
	}
	for _, way := range ways {
		if b.propose(f, inUnitOf(f, way), false) {
			return
		}
	}
	if rule := b.Rule(f); rule != nil && b.Holds(f, rule.Expr) {
		if stray := b.strayOf(f); stray != nil {
			b.Doubt(stray, filing.NotExplained)
			return
		}
		if b.blameTerm(f, ways) {
			return
		}
	}
	for _, way := range ways {
		if b.Set(f, inUnitOf(f, way), arithmetic.Named) {
			return
		}
	}
	b.Doubt(f, filing.NotExplained)
}

// strayOf returns the cell itself, or the first of its terms, that is made of no items. It is nil if there is none.
func (b *balance) strayOf(f *tables.Figure) *tables.Figure {
	form := b.ledger.Form(f)
	switch {
	case form == nil:
		return f
	case len(form.Strays) > 0:
		return form.Strays[0]
	}
	return nil
}
