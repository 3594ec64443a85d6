package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file undoes relations that the general search found only because some numbers happen to agree.

// isLikelyChanceMatch reports whether a typed release has a relation that reads a mass of another table, while its own
// inputs stand unread before it. That mass is likelier a summary's copy of the release, or equal to it by chance.
func (r *reader) isLikelyChanceMatch(f *tables.Figure) bool {
	const fewestUnreadInputs = 2

	relation := r.Relation(f)
	if relation == nil || f.Live || f.IsTotal() {
		return false
	}
	if f.Table().Across || !releaseWords.In(f.Name) {
		return false
	}
	isMassElsewhere := func(cell *tables.Figure) bool { return cell.Table() != f.Table() && isMass(cell) }
	if !slices.ContainsFunc(relation.Operands(), isMassElsewhere) {
		return false
	}

	unreadInputs := 0
	for _, sibling := range f.Record() {
		if sibling.ID < f.ID && !sibling.Unit.IsMass() && r.isUnread(sibling) {
			unreadInputs++
		}
	}
	return unreadInputs >= fewestUnreadInputs
}

// A number with fewer places than this may equal another by chance.
const fewestTellingPlaces = 2

// preferCopies takes a summary's typed amount for a copy of the release that it equals, where the search had made it
// from other tables' cells before that release was understood.
func (r *reader) preferCopies() {
	for _, f := range r.Figures {
		wasFoundBySearch := !f.Live && r.isWorkedOut(f) && r.Relation(f).Origin == arithmetic.ByValue
		if !wasFoundBySearch || !isMass(f) {
			continue
		}
		if f.Number.Places() < fewestTellingPlaces || r.readsOwnTable(f) {
			continue
		}
		if original := r.releaseEqualTo(f); original != nil {
			r.Set(f, arithmetic.Ref(original), arithmetic.ByValue)
		}
	}
}

// releaseEqualTo finds a release with a cell's number that another table works out from its own cells, or returns nil.
func (r *reader) releaseEqualTo(f *tables.Figure) *tables.Figure {
	for _, other := range r.Figures {
		if other.Approx != f.Approx || other.Table() == f.Table() {
			continue
		}
		if r.IsProduct(other) && releaseWords.In(other.Name) && r.readsOwnTable(other) {
			return other
		}
	}
	return nil
}

// simplifyCancellingSums takes a typed release for a copy of the one term that it equals, where the other terms only
// cancel out, as in A + B − B.
func (r *reader) simplifyCancellingSums() {
	for _, f := range r.Figures {
		relation := r.Relation(f)
		if relation == nil || f.Live || f.Approx == 0 {
			continue
		}
		if !isDifference(relation.Expr) || !releaseWords.In(f.Name) {
			continue
		}
		for _, term := range relation.Terms() {
			if !term.Inverse && term.Figure.Approx == f.Approx {
				r.Set(f, arithmetic.Ref(term.Figure), arithmetic.ByValue)
			}
		}
	}
}

// isDifference reports whether an expression only adds and subtracts cells, and subtracts at least one.
func isDifference(e *arithmetic.Expr) bool { return e.IsAdditive() && !e.IsSum() }
