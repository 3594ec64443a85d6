package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// isFarFetched is true of a typed release whose rule reads an amount of another table, while its own inputs stand
// unread before it. Such an amount is likelier a summary's copy of the release, or a match by chance.
func (r *reader) isFarFetched(f *tables.Figure) bool {
	const fewestUnread = 2
	rule := r.Rule(f)
	if rule == nil || f.Live || f.IsTotal() {
		return false
	}
	isForeignAmount := func(cell *tables.Figure) bool { return cell.Table() != f.Table() && isMass(cell) }
	if f.Table().Across || !releaseWords.In(f.Name) || !slices.ContainsFunc(rule.Operands(), isForeignAmount) {
		return false
	}
	unread := slices.DeleteFunc(slices.Clone(f.Mates()), func(mate *tables.Figure) bool {
		return mate.ID >= f.ID || mate.Approx == 0 || mate.Unit.IsMass() || len(r.Users(mate)) > 0
	})
	return len(unread) >= fewestUnread
}

// A number with fewer places than this may equal another by chance.
const fewestTellingPlaces = 2

// preferCopies takes a summary's typed amount for a copy of the release that it equals, where a search had made it
// from other tables' cells before that release was understood.
func (r *reader) preferCopies() {
	for _, f := range r.Figures {
		if f.Live || !r.isWorkedOut(f) || r.Rule(f).Origin != arithmetic.Found || !isMass(f) {
			continue
		}
		isOwn := func(operand *tables.Figure) bool { return operand.Table() == f.Table() }
		if f.Number.Places() < fewestTellingPlaces || slices.ContainsFunc(r.Rule(f).Operands(), isOwn) {
			continue
		}
		if source := r.releaseEqualTo(f); source != nil {
			r.Set(f, arithmetic.Ref(source), arithmetic.Found)
		}
	}
}

// releaseEqualTo finds a mass with a cell's number that another table works out from its own cells, or returns nil.
func (r *reader) releaseEqualTo(f *tables.Figure) *tables.Figure {
	for _, other := range r.Figures {
		if other.Approx != f.Approx || other.Table() == f.Table() || !r.IsProduct(other) {
			continue
		}
		isOwn := func(operand *tables.Figure) bool { return operand.Table() == other.Table() }
		if releaseWords.In(other.Name) && slices.ContainsFunc(r.Rule(other).Operands(), isOwn) {
			return other
		}
	}
	return nil
}

// unmaskCopies takes a typed release for a copy of the one term that it equals, where the others only cancel out.
func (r *reader) unmaskCopies() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || f.Live || !rule.IsAdditive() || rule.IsSum() || !releaseWords.In(f.Name) {
			continue
		}
		for _, term := range rule.Terms() {
			if !term.Inverse && term.Figure.Approx == f.Approx && f.Approx != 0 {
				r.Set(f, arithmetic.Ref(term.Figure), arithmetic.Found)
			}
		}
	}
}
