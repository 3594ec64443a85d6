package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file finds F and E, by their labels or by what they are made of, and holds each to its formula.
// A way is one lawful formula of a result, in kilograms. There are several, since deductions are optional.

func (b *balance) findResults() {
	if b.amount(termI1) == nil {
		return
	}
	waysToF, waysToE := b.waysToResults()
	oa1 := b.amount(termOA1)
	fugitive := b.findResult(termF, waysToF)
	emission := b.findResult(termE, waysToE)

	// Without a stack F and E are equal, and a lone result is E unless it is named as F.
	isLone := oa1 == nil && emission == nil && fugitive != nil
	if fugitive == emission || (isLone && termOf(fugitive) != termF) {
		emission = fugitive
		fugitive = nil
	}
	b.inSummary[termF] = fugitive
	b.inSummary[termE] = emission

	if oa1 == nil {
		oa1 = arithmetic.N("0")
	}
	if b.isTakenFromEmission(oa1, waysToF) {
		b.holdResult(emission, waysToE)
		b.holdResult(fugitive, []*arithmetic.Expr{inKilograms(emission).Minus(oa1)})
		return
	}
	if fugitive != nil {
		b.holdResult(fugitive, waysToF)
		// E = F + OA1 is the likeliest way, unless it would be circular.
		if emission != nil && !b.Downstream(emission)[fugitive] {
			waysToE = slices.Insert(slices.Clone(waysToE), 0, inKilograms(fugitive).Plus(oa1))
		}
	}
	b.holdResult(emission, waysToE)
}

func (b *balance) waysToResults() (waysToF, waysToE []*arithmetic.Expr) {
	waysToE = b.waysToDeductFrom(b.amount(termI1))
	oa1 := b.amount(termOA1)
	if oa1 == nil {
		return waysToE, waysToE
	}
	return b.waysToDeductFrom(b.amount(termI1).Minus(oa1)), waysToE
}

// waysToDeductFrom lists the lawful ways to take away what does not go to the air, the likeliest first.
func (b *balance) waysToDeductFrom(input *arithmetic.Expr) []*arithmetic.Expr {
	for _, key := range []string{termOA3, termOR} {
		if amount := b.amount(key); amount != nil {
			input = input.Minus(amount)
		}
	}

	ways := []*arithmetic.Expr{input}
	for _, t := range terms {
		if !isOutput(t.form) {
			continue
		}
		amount := b.amount(t.key)
		if amount == nil {
			continue
		}

		deducting := make([]*arithmetic.Expr, len(ways))
		for i, way := range ways {
			deducting[i] = way.Minus(amount)
		}
		switch {
		case b.isSaidUndeducted(t.key, t.form):
			ways = slices.Concat(ways, deducting)
		case b.isListedToDeduct(t.form):
			ways = deducting
		default:
			ways = slices.Concat(deducting, ways)
		}
	}
	return ways
}

// isTakenFromEmission reports whether the filer works out E first, and then F as E less the stacks.
func (b *balance) isTakenFromEmission(oa1 *arithmetic.Expr, waysToF []*arithmetic.Expr) bool {
	fugitive := b.inSummary[termF]
	emission := b.inSummary[termE]
	if fugitive == nil || emission == nil || b.followsAny(fugitive, waysToF) {
		return false
	}
	fromEmission := inKilograms(emission).Minus(oa1)
	return b.Holds(fugitive, inUnitOf(fugitive, fromEmission)) && fugitive.ID > emission.ID
}

// followsAny reports whether a cell has the value that one of the ways gives.
func (r *reader) followsAny(cell *tables.Figure, ways []*arithmetic.Expr) bool {
	return slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return r.Holds(cell, inUnitOf(cell, way)) })
}

// isMadeAsAny reports whether a cell is made of items as one of the ways is.
func (r *reader) isMadeAsAny(cell *tables.Figure, ways []*arithmetic.Expr) bool {
	return slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return r.isMadeAs(cell, way) })
}

// What speaks for a cell as F or E. Each outweighs all those before it.
const (
	scoreOfTally     = 2
	scoreOfName      = 4
	scoreOfKilograms = 8
	scoreOfSheet     = 16
)

func scoreIf(holds bool, score int) int {
	if holds {
		return score
	}
	return 0
}

// findResult returns the cell that is likeliest to be F or E, or nil. Of two that are as likely, it takes the one
// where the result is worked out, and not the one that carries it over.
func (b *balance) findResult(key string, ways []*arithmetic.Expr) *tables.Figure {
	var best *tables.Figure
	bestScore := 0
	for _, cell := range b.Figures {
		score := b.scoreAsResult(cell, key, ways)
		if score == 0 {
			continue
		}
		relation := b.Relation(cell)
		isCopyOfBest := best != nil && relation != nil && relation.Copied() == best
		if isCopyOfBest && termOf(best) == key {
			continue
		}
		if score > bestScore || (score == bestScore && b.Downstream(cell)[best]) {
			best = cell
			bestScore = score
		}
	}
	return best
}

// scoreAsResult is 0 for a cell that cannot be F or E.
func (b *balance) scoreAsResult(cell *tables.Figure, key string, ways []*arithmetic.Expr) int {
	if !b.mayBeResult(cell, key) {
		return 0
	}
	isNamed := termOf(cell) == key
	isMade := b.isMadeAsAny(cell, ways)
	if !isMade {
		// A term that is named as the emission is the stacks' own, unless it is labelled as a total.
		isOfStacks := b.isTerm(cell) && len(b.itemsOf(outlet)) > 0 && !tables.IsTotalWord(cell.Label)
		if !isNamed || isOfStacks {
			return 0
		}
	}
	return scoreIf(isMade, scoreOfTally) +
		scoreIf(isNamed, scoreOfName) +
		scoreIf(powerOf(cell) == 0, scoreOfKilograms) +
		scoreIf(cell.Sheet() == b.summarySheet(), scoreOfSheet)
}

// mayBeResult reports whether a cell is a mass in this balance's summary that is no other term, nor a subtotal.
func (b *balance) mayBeResult(cell *tables.Figure, key string) bool {
	named := termOf(cell)
	// The words for the input are wide, and a result's label may have one of them.
	mayBeMisnamed := named == termI1 && !b.isTerm(cell)
	isOtherTerm := named != key && named != "" && !mayBeMisnamed
	if !isMass(cell) || isOtherTerm {
		return false
	}
	if !b.isSummaryCell(cell) || !b.isOwnCell(cell) {
		return false
	}
	isTaken := b.isTerm(cell) && named != key
	return !isTaken && !b.isSubtotal(cell)
}

// summarySheet returns the sheet of the summary or, where there is none, that of the materials.
func (b *balance) summarySheet() *tables.Sheet {
	if input := b.inSummary[termI1]; input != nil {
		return input.Sheet()
	}
	return b.itemsOf(materials)[0].Cell.Sheet()
}

// holdResult gives F or E, which may be nil, a lawful relation.
func (b *balance) holdResult(result *tables.Figure, ways []*arithmetic.Expr) {
	if result == nil {
		return
	}
	b.Take(result.Table(), summary, nil)

	// It is right: by its own relation, or by a way that its value bears out.
	if b.isMadeAsAny(result, ways) && b.bearsOutRelation(result) {
		return
	}
	for _, way := range ways {
		if b.tryRelation(result, inUnitOf(result, way)) {
			return
		}
	}

	// Its arithmetic is sound, so the fault may be in one of its operands.
	if b.bearsOutRelation(result) {
		if unexplained := b.unexplainedPartOf(result); unexplained != nil {
			b.Doubt(unexplained, filing.NotExplained)
			return
		}
		if b.holdTotalBehind(result, ways) {
			return
		}
	}

	// The fault is its own.
	for _, way := range ways {
		if b.Set(result, inUnitOf(result, way), arithmetic.ByLabel) {
			return
		}
	}
	b.Doubt(result, filing.NotExplained)
}

// unexplainedPartOf returns the cell itself, or the first of its operands, that is made of no items. It may be nil.
func (r *reader) unexplainedPartOf(cell *tables.Figure) *tables.Figure {
	tally := r.itemGraph.Tally(cell)
	switch {
	case tally == nil:
		return cell
	case len(tally.NonItems) > 0:
		return tally.NonItems[0]
	}
	return nil
}
