package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// balance is the cells that state the terms of one balance.
type balance struct {
	*reader
	place
	// totals are in the terms' own forms, and carried in the summary. F and E are among the latter.
	totals, carried map[string]*tables.Figure
}

func (r *reader) findBalances() (balances []*balance) {
	r.dropBackwardRules()
	for _, p := range r.allPlaces() {
		b := &balance{reader: r, place: p, totals: map[string]*tables.Figure{}, carried: map[string]*tables.Figure{}}
		b.mendParts()
		b.findTerms()
		b.suspectTerms()
		b.blameStatedTerm()
		b.findResults()
		b.noteOtherInput()
		balances = append(balances, b)
	}
	return balances
}

func (b *balance) itemsOf(roles ...string) []*arithmetic.Item {
	return b.ledger.Select(func(item *arithmetic.Item) bool {
		return b.places[item] == b.place && slices.Contains(roles, item.Tag(byRole))
	})
}

// fromItems gives a term in kilograms from its items, or nil if it has none.
func (b *balance) fromItems(key string) *arithmetic.Expr {
	at := slices.IndexFunc(terms, func(t term) bool { return t.key == key })
	if at < 0 || key == abated {
		return b.removedByStacks()
	}
	adds := b.itemsOf(terms[at].adds...)
	takes := b.itemsOf(terms[at].takes...)
	if key == notReusedSum && len(adds) == 0 && len(b.itemsOf(reused)) > 0 {
		adds = b.itemsOf(recovered)
		takes = b.itemsOf(reused)
	}
	if len(adds) == 0 {
		return nil
	}
	if len(takes) > 0 {
		return arithmetic.Add(adds, 0).Minus(arithmetic.Add(takes, 0))
	}
	return arithmetic.Add(adds, 0)
}

// removedByStacks adds up what the control devices remove, or is nil if there are none.
func (b *balance) removedByStacks() *arithmetic.Expr {
	var added []*arithmetic.Expr
	for _, s := range b.stacks {
		switch {
		case b.places[s.out.Item] != b.place:
		case s.removed != nil:
			added = append(added, inKilograms(s.removed))
		case s.in != nil:
			added = append(added, inKilograms(s.in.Host).Minus(inKilograms(s.out.Host)))
		}
	}
	if added == nil {
		return nil
	}
	return arithmetic.Sum(added...)
}

// amount gives a term from the cell that states it last, or from its items.
func (b *balance) amount(key string) *arithmetic.Expr {
	for _, cell := range []*tables.Figure{b.carried[key], b.totals[key]} {
		if cell != nil {
			return inKilograms(cell)
		}
	}
	return b.fromItems(key)
}

// states reports whether a cell is made of the same items as an expression in kilograms, and in the same way.
func (b *balance) states(f *tables.Figure, e *arithmetic.Expr) bool {
	return b.hasForm(f, b.ledger.FormOf(e))
}

// Two counts of an item that differ by less than this are the same.
const countTolerance = 1e-6

func (b *balance) hasForm(f *tables.Figure, wanted *arithmetic.Form) bool {
	own := b.ledger.Form(f)
	if own == nil || wanted == nil || len(own.Strays) > 0 {
		return false
	}
	scale := math.Pow10(powerOf(f))
	for _, counts := range []map[*arithmetic.Item]float64{own.Counts, wanted.Counts} {
		for item := range counts {
			if item.Expr().Approx() != 0 && math.Abs(own.Counts[item]*scale-wanted.Counts[item]) > countTolerance {
				return false
			}
		}
	}
	return true
}

// findTerms takes the first cell that adds up a term's items in their own table, and the first in any other.
func (b *balance) findTerms() {
	for _, term := range terms {
		if e := b.fromItems(term.key); e != nil {
			b.findTerm(term.key, e)
		}
	}
}

func (b *balance) findTerm(key string, e *arithmetic.Expr) {
	first := e.Operands()[0]
	wanted := b.ledger.FormOf(e)
	for _, f := range b.Figures {
		if b.ledger.ItemAt(f) != nil || b.ledger.Form(f) == nil {
			continue
		}
		if b.isInRow(f, first) || powerOf(f) != 0 || !b.hasForm(f, wanted) {
			continue
		}
		named := termOf(f)
		// The stacks' total may be labelled simply as the emission.
		if named == fugitive || (named == emission && (key != emitted || isOnlyEmissionBesideF(f))) {
			continue
		}
		switch {
		case f.Table() == first.Table() && b.totals[key] == nil:
			b.totals[key] = f
		case b.carried[key] == nil, named == key && termOf(b.carried[key]) != key:
			b.carried[key] = f
		}
	}
}

// isOnlyEmissionBesideF is true of the cell that must be E: its summary has F, and no other emission.
func isOnlyEmissionBesideF(f *tables.Figure) bool {
	named := func(key string) []*tables.Figure {
		return those(f.Table().Figures, func(other *tables.Figure) bool { return termOf(other) == key })
	}
	fugitives := named(fugitive)
	return len(fugitives) == 1 && len(named(emission)) == 1 && fugitives[0].ID < f.ID
}

// isInRow is true of a cell in the record of a term's first item, and of a stack's removal. Either equals the term
// where that has one row, and is no total.
func (b *balance) isInRow(f, first *tables.Figure) bool {
	isMate := !f.IsTotal() && slices.Contains(first.Mates(), f) && !f.Table().IsList()
	return isMate || slices.ContainsFunc(b.stacks, func(s *stack) bool { return s.removed == f })
}

func (b *balance) isTerm(f *tables.Figure) bool {
	for _, term := range terms {
		if b.totals[term.key] == f || b.carried[term.key] == f {
			return true
		}
	}
	return false
}

// isHere reports whether a cell's words put it in this balance.
func (b *balance) isHere(f *tables.Figure) bool {
	if form := b.ledger.Form(f); form != nil {
		for item := range form.Counts {
			if b.places[item] != b.place {
				return false
			}
		}
		return len(form.Counts) > 0
	}
	species := speciesOf(f)
	if species == words.SoleChemical(f.Sheet().Normal).Name {
		species = b.balancedSpecies(f)
	}
	return species == b.species && b.split(partOf(f)) == b.part
}

// isInSummary is true of a cell that stands with F, E or another term, and is no part of a row's own arithmetic.
func (b *balance) isInSummary(f *tables.Figure) bool {
	isItem := func(cell *tables.Figure) bool { return b.ledger.ItemAt(cell) != nil }
	if isItem(f) {
		return false
	}
	isFactor := slices.ContainsFunc(b.Users(f), b.IsProduct) && b.ledger.Form(f) == nil
	if isFactor && termOf(f) != emission {
		return false
	}
	if !slices.ContainsFunc(f.Mates(), isItem) || f.Table().IsList() {
		return true
	}
	return f.Table().Across && isResultTerm(termOf(f))
}

func (r *reader) standsWithResult(f *tables.Figure) bool {
	found, isKnown := r.hasResult[f.Table()]
	if !isKnown {
		isResult := func(other *tables.Figure) bool { return isResultTerm(termOf(other)) }
		found = slices.ContainsFunc(f.Table().Figures, isResult)
		r.hasResult[f.Table()] = found
	}
	return found
}

// isSummaryLine is true of a cell that states a whole term of this balance, in a table with F or E.
func (b *balance) isSummaryLine(f *tables.Figure) bool {
	return b.isInSummary(f) && b.isHere(f) && b.standsWithResult(f) && !b.isPart(f)
}

// isPart is true of one line's or one month's share of a term, which a cell beside it adds to the others.
func (b *balance) isPart(f *tables.Figure) bool {
	isSameTerm := func(other *tables.Figure) bool { return termOf(other) == termOf(f) }
	return slices.ContainsFunc(b.Users(f), func(user *tables.Figure) bool {
		rule := b.Rule(user)
		isSumBeside := addsSeveral(rule) && user.Table() == f.Table()
		isWhole := isSumBeside && isSameTerm(user) && termOf(f) != ""
		return isWhole && b.isHere(user) && every(rule.Operands(), isSameTerm)
	})
}

func addsSeveral(rule *arithmetic.Rule) bool {
	return rule != nil && rule.IsSum() && len(rule.Terms()) > 1
}
