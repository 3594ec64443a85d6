package meaning

import (
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// dropBackwardRules undoes what the search makes of a wrong number that is carried on: it explains a term by F or
// E, and a form's total by the line of the summary that repeats it.
func (r *reader) dropBackwardRules() {
	isResult := func(f *tables.Figure) bool { return isResultTerm(termOf(f)) && r.ledger.ItemAt(f) == nil }
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || f.Live || !rule.IsAdditive() || !isItemTerm(termOf(f)) {
			continue
		}
		isFromResult := len(rule.Operands()) > 1 && slices.ContainsFunc(rule.Operands(), isResult)
		// A neighbour's formula may add up the rows of another process.
		isBorrowed := rule.Origin == arithmetic.Named && addsSeveral(rule) && !r.Holds(f, rule.Expr)
		if isFromResult || (isBorrowed && r.standsWithResult(f) && rule.Operands()[0].Table() != f.Table()) {
			r.Unset(f)
		}
	}
	for _, total := range r.Figures {
		if total.Live || !total.Line.IsTotal || total.Table().IsList() || r.Rule(total) == nil {
			continue
		}
		line := r.Rule(total).Copied()
		if line != nil && r.Rule(line) == nil && line.Approx == total.Approx && r.standsWithResult(line) {
			r.Unset(total)
			r.Set(line, arithmetic.Ref(total), arithmetic.Found)
		}
	}
}

// mendParts looks for the part that keeps a line of the summary from being the term that it names.
func (b *balance) mendParts() {
	for _, f := range b.Figures {
		rule := b.Rule(f)
		if !addsSeveral(rule) || !b.isHere(f) || !b.standsWithResult(f) {
			continue
		}
		key := termOf(f)
		if !isItemTerm(key) || b.fromItems(key) == nil {
			continue
		}
		if !b.isPart(f) && b.isPart(rule.Operands()[0]) {
			b.ledger.MendTo(f, b.fromItems(key), b.summary())
		}
	}
}

// suspectTerms holds a line of the summary to the term that it names, where it is not that term.
func (b *balance) suspectTerms() {
	for _, f := range b.Figures {
		key := termOf(f)
		if !isItemTerm(key) || f.Approx == 0 {
			continue
		}
		isFound := b.carried[key] != nil || b.totals[key] == f
		if !isFound && b.isSummaryLine(f) && !b.isGross(f) {
			b.suspectTerm(f, key)
		}
	}
}

// isGross is true of the two lines of a balance that adds what is reused to the input, and takes away all that is
// recovered.
func (b *balance) isGross(f *tables.Figure) bool {
	if len(b.itemsOf(reused)) == 0 || len(b.itemsOf(recovered)) == 0 {
		return false
	}
	allInput := arithmetic.Add(b.itemsOf(materials, reused), 0)
	isAllInput := func(cell *tables.Figure) bool { return b.states(cell, allInput) }
	isAllRecovered := b.states(f, arithmetic.Add(b.itemsOf(recovered), 0))
	return isAllInput(f) || (isAllRecovered && slices.ContainsFunc(f.Table().Figures, isAllInput))
}

func (b *balance) suspectTerm(f *tables.Figure, key string) {
	e := b.amount(key)
	if rule := b.Rule(f); rule != nil {
		isMiscopied := rule.Copied() != nil && e != nil && b.isCarriedTwice(f)
		if !isMiscopied {
			return
		}
	}
	if e == nil {
		if len(b.Users(f)) > 0 {
			b.Doubt(f, filing.NotExplained)
		}
		return
	}
	if b.accuse(f, key, e) && f.Approx > 0 {
		b.carried[key] = f
	}
}

// accuse holds a line of the summary to its term. Where it only repeats a wrong total in the term's own table, that
// total is held to the term instead.
func (b *balance) accuse(f *tables.Figure, key string, term *arithmetic.Expr) bool {
	first := term.Operands()[0]
	for _, total := range first.Table().Figures {
		isRepeated := total.ID > first.ID && total.Approx == f.Approx && total.Table() != f.Table()
		isOpen := b.ledger.Form(total) == nil && !total.Live && !b.IsProduct(total)
		if isRepeated && isOpen && b.totals[key] == nil && b.propose(total, inUnitOf(total, term), true) {
			b.totals[key] = total
			return b.Set(f, arithmetic.Ref(total), arithmetic.Found)
		}
	}
	return b.propose(f, signedAs(f, inUnitOf(f, term)), true)
}

// blameStatedTerm finds a cell that is named as a term and is not that term, wherever it stands. F or E shows that
// it is meant as one, by following from it.
func (b *balance) blameStatedTerm() {
	if b.amount(input) == nil || b.hasSoundResult() {
		return
	}
	for _, f := range b.Figures {
		key := termOf(f)
		isStrayLine := isItemTerm(key) && f.Approx > 0 && b.isInSummary(f) && b.isHere(f) && !b.isTerm(f)
		if !isStrayLine || (f.Live && addsSeveral(b.Rule(f))) || b.fromItems(key) == nil || b.carried[key] != nil {
			continue
		}
		right := b.amount(key)
		b.carried[key] = f
		if b.hasSoundResult() && b.accuse(f, key, right) {
			return
		}
		delete(b.carried, key)
	}
}

// hasSoundResult reports whether a cell that is named as F or E follows from the terms as they are stated.
func (b *balance) hasSoundResult() bool {
	toAir, escaped := b.waysToResults()
	return slices.ContainsFunc(b.Figures, func(f *tables.Figure) bool {
		switch termOf(f) {
		case fugitive:
			return b.follows(f, escaped)
		case emission:
			return b.follows(f, toAir)
		}
		return false
	})
}

// signedAs allows for a summary that shows what it takes away as negative.
func signedAs(f *tables.Figure, e *arithmetic.Expr) *arithmetic.Expr {
	if f.Approx < 0 {
		return arithmetic.N("0").Minus(e)
	}
	return e
}

// isCarriedTwice is true of a line that copies what another line of its summary has already.
func (b *balance) isCarriedTwice(f *tables.Figure) bool {
	source := b.Source(f)
	for _, cell := range b.carried {
		isOtherLine := cell != nil && cell != f && cell.Table() == f.Table()
		if isOtherLine && b.Source(cell) == source {
			return true
		}
	}
	return b.ledger.Form(f).IsSum() && termOf(f) != input && !b.isOfTerm(b.ledger.Form(f), termOf(f))
}

// isOfTerm reports whether a sum has an item that the term has too.
func (b *balance) isOfTerm(form *arithmetic.Form, key string) bool {
	e := b.fromItems(key)
	if e == nil {
		return false
	}
	ofTerm := b.ledger.FormOf(e)
	if ofTerm == nil {
		return false
	}
	for item, count := range ofTerm.Counts {
		isShared := count > 0 && form.Counts[item] > 0
		if isShared && (key != abated || item.Tag(byRole) == removal) {
			return true
		}
	}
	return false
}

// blameTerm looks for the one total on the way to a result that keeps it from being lawful. One that is named as
// its term comes first.
func (b *balance) blameTerm(result *tables.Figure, ways []*arithmetic.Expr) bool {
	isLawful := func() bool { return b.statesAny(result, ways) }
	cells := slices.DeleteFunc(b.Upstream(b.Rule(result).Expr), func(f *tables.Figure) bool {
		return b.ledger.ItemAt(f) != nil || b.ledger.Form(f) == nil
	})
	slices.Reverse(cells)
	for _, onlyNamed := range []bool{true, false} {
		for _, f := range cells {
			if b.blame(f, onlyNamed, isLawful) {
				return true
			}
		}
	}
	return false
}

// blame holds a cell to each term that it may stand for, and reports whether one of them mends the result.
func (b *balance) blame(f *tables.Figure, onlyNamed bool, isLawful func() bool) bool {
	for _, term := range terms {
		e := b.fromItems(term.key)
		if e == nil {
			continue
		}
		isItsTotal := !onlyNamed && f.IsTotal() && b.isOfTerm(b.ledger.Form(f), term.key)
		if termOf(f) != term.key && !isItsTotal {
			continue
		}
		if b.isPart(b.Rule(f).Operands()[0]) && b.ledger.MendTo(f, e, b.summary()) {
			return true
		}
		if b.Try(f, inUnitOf(f, e), isLawful) {
			b.rebind(f, term.key)
			return true
		}
	}
	return false
}

// rebind takes a cell for the term that it should state, in place of one that it happens to.
func (b *balance) rebind(f *tables.Figure, key string) {
	for _, cells := range []map[string]*tables.Figure{b.totals, b.carried} {
		maps.DeleteFunc(cells, func(other string, cell *tables.Figure) bool { return cell == f && other != key })
	}
	if b.carried[key] == nil && b.totals[key] != f {
		b.carried[key] = f
	}
}

// noteOtherInput looks for a line of the summary that is named as the input, and is a sum of something else.
func (b *balance) noteOtherInput() {
	e := b.fromItems(input)
	if e == nil || b.carried[input] != nil {
		return
	}
	for _, f := range b.Figures {
		isInputSum := termOf(f) == input && b.ledger.Form(f).IsSum()
		if isInputSum && b.isSummaryLine(f) && !b.states(f, e) && !b.isGross(f) {
			b.Unsure(f)
		}
	}
}
