package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendWeights looks at each GWP that is taken from outside its emission's record, and is not that of its gas.
// A formula then points at the wrong cell, and a product that was only searched for is chance.
// It reports whether any rule has changed.
func (r *reader) mendWeights() (changed bool) {
	for _, e := range r.emissions {
		gas := e.knownGas()
		if e.weight == nil || e.weight.Figure == nil || gas == nil || e.Within != nil {
			continue
		}
		weight, rule := e.weight.Figure, r.Rule(e.Host)
		isBorrowed := rule != nil && rule.Reads(weight) && weight.Table() != e.Host.Table()
		if !isBorrowed || isPotentialOf(gas, weight.Approx) {
			continue
		}
		if right := potentialBeside(weight, gas); right != nil && !arithmetic.IsAside(e.Host) {
			changed = r.Set(e.Host, rule.Swap(weight, right), arithmetic.Named) || changed
		} else if rule.Origin != arithmetic.Written {
			r.Unset(e.Host)
			changed = true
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
