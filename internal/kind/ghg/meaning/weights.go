package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendWeights looks at each GWP that is taken from outside its emission's record, and is not that of its gas.
// A formula then points at the wrong cell, and a product that was only searched for is chance.
// It reports whether any rule has changed.
func (r *reader) mendWeights() (changed bool) {
	for _, e := range r.emissions {
		gas := e.knownGas()
		if e.weight == nil && e.Term == nil && r.mendConstantWeight(e.Host) {
			changed = true
		}
		if e.weight == nil || e.weight.Figure == nil || gas == nil || e.Within != nil {
			continue
		}
		weight, rule := e.weight.Figure, r.Rule(e.Host)
		isBorrowed := rule != nil && rule.Reads(weight) && !slices.Contains(e.Host.Mates(), weight)
		if !isBorrowed || isPotentialOf(gas, weight.Approx) {
			continue
		}
		if right := potentialBeside(weight, gas); right != nil && !arithmetic.IsAside(e.Host) {
			changed = r.Set(e.Host, rule.Swap(weight, right), arithmetic.Named) || changed
		} else if rule.Origin != arithmetic.Written {
			r.Unset(e.Host)
			changed = true
		} else if weight.Table() == e.Host.Table() && e.Expr().Approx() != 0 {
			r.Doubt(e.Host, filing.NotExplained)
		}
	}
	return changed
}

func (e *emission) knownGas() *reference.Gas {
	if e.species != "" {
		return reference.FindGas("", e.species)
	}
	return reference.FindGas("", e.gas)
}

// potentialBeside finds a gas's GWP in the same line or column as another, or returns nil.
func potentialBeside(other *tables.Figure, gas *reference.Gas) *tables.Figure {
	return first(slices.Concat(other.Column.Figures, other.Line.Figures), func(cell *tables.Figure) bool {
		_, species := speciesIn(cell.Own()...)
		isNamed := species == gas || reference.FindGas("", gasOf(cell)) == gas
		return isNamed && isPotential(cell) && isPotentialOf(gas, cell.Approx)
	})
}

// mendConstantWeight finds methane that is weighed as N2O is, or N2O as methane, by a number typed into the product.
func (r *reader) mendConstantWeight(f *tables.Figure) bool {
	gas := gasOf(f)
	other := reference.FindGas("", map[string]string{"CH4": "N2O", "N2O": "CH4"}[gas])
	factors := r.Rule(f).Factors()
	at := slices.IndexFunc(factors, func(factor arithmetic.Part) bool {
		return len(factor.Operands()) == 0 && isPotentialOf(other, factor.Approx())
	})
	if at < 0 {
		return false
	}
	factors[at].Expr = potential(gas, f, r.Scope(f))
	return r.Set(f, arithmetic.Product(factors), arithmetic.Named)
}
