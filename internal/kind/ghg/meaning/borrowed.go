package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendBorrowedFactors looks at each typed amount that is held to a neighbour's rule. That rule's factor may be the
// neighbour's own, and then gives neither the right value nor any proof of a slip.
func (r *reader) mendBorrowedFactors() {
	for _, f := range r.Slips() {
		if f.Live || !r.isAmount[f] || !r.IsProduct(f) || f.Table().IsList() {
			continue
		}
		rule := r.Rule(f)
		if e := withNamedFactors(rule.Expr, f); !slices.Equal(e.Operands(), rule.Operands()) {
			r.Set(f, e, r.originFor(f, e, rule.Origin))
			continue
		}
		if !r.hasUnsharedConstant(f) || slices.ContainsFunc(f.Line.Texts, spellsProduct) {
			continue
		}
		// The guide's formulas have their turn next, with any factor that the record's own texts give.
		r.Unset(f)
		if quotedFactor(f) == nil && !hasOwnFactor(f) && !slices.ContainsFunc(f.Mates(), isPotential) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

func (r *reader) originFor(f *tables.Figure, e *arithmetic.Expr, ifBroken arithmetic.Origin) arithmetic.Origin {
	if r.Holds(f, e) {
		return arithmetic.Found
	}
	return ifBroken
}

// withNamedFactors puts the factor that is listed under a record's own material in place of another of that list.
func withNamedFactors(e *arithmetic.Expr, f *tables.Figure) *arithmetic.Expr {
	isNamed := func(cell *tables.Figure) bool {
		return slices.ContainsFunc(f.RecordTexts(), func(t *tables.Text) bool {
			_, isUnit := words.ParseUnit(t.Normal)
			return !isUnit && len(t.Normal) >= shortestName && strings.Contains(cell.Label, t.Normal)
		})
	}
	return e.Replace(func(operand *tables.Figure) *tables.Figure {
		if !isFactor(operand) || slices.Contains(f.Mates(), operand) || isNamed(operand) {
			return operand
		}
		named := slices.DeleteFunc(slices.Clone(topOfColumn(operand)), func(cell *tables.Figure) bool {
			isLike := isFactor(cell) && cell.Unit.Top == operand.Unit.Top && gasOf(cell) == gasOf(operand)
			return !isLike || !isNamed(cell)
		})
		if len(named) != 1 {
			return operand
		}
		return named[0]
	})
}

// hasUnsharedConstant is true of a rule with a number typed into it that other records of the series have each their
// own of.
func (r *reader) hasUnsharedConstant(f *tables.Figure) bool {
	own := r.oddConstants(f)
	if len(own) == 0 {
		return false
	}
	same, different := 0, 0
	for _, other := range f.Series() {
		if other == f || !r.IsProduct(other) {
			continue
		}
		if theirs := r.oddConstants(other); slices.Equal(theirs, own) {
			same++
		} else if len(theirs) > 0 {
			different++
		}
	}
	return same < fewestSharing && different > 0
}

// oddConstants lists the numbers in a product that are no powers of ten.
func (r *reader) oddConstants(f *tables.Figure) (constants []float64) {
	for _, factor := range r.Rule(f).Factors() {
		if _, isScale := arithmetic.PowerOfTen(factor.Approx()); !isScale && len(factor.Operands()) == 0 {
			constants = append(constants, factor.Approx())
		}
	}
	return constants
}
