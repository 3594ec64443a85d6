package fix

import (
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
)

// ownCorrections is for a workbook in the filer's own layout, which is changed as little as can be:
// only at the values that an error is about, and at those that inherit from them.
func ownCorrections(r *audit.Report, held valueSet) []correction {
	roots := errorRoots(r, held)
	reached := withInheritors(r.Ledger, roots)
	kept := maps.Clone(held)
	for _, v := range r.Ledger.Derived {
		// A value that is off but is no error stays, so what follows must go on from it.
		isMiscalculated := v.Agreement == derive.Wrong || v.Agreement == derive.Coarse
		if isMiscalculated && !roots[v] {
			kept[v] = true
		}
	}

	target := targets(r, kept)
	var due []correction
	for _, v := range r.Ledger.Derived {
		if !reached[v] || kept[v] || !v.Known() {
			continue
		}
		number := asFinelyAsStated(v, target(v))
		round := roots[v] && v.Unrounded
		isOff := round || misses(v, target(v))
		if isOff && !number.Equal(v.Stated) {
			due = append(due, correction{Value: v, part: r.Part, number: number, round: round})
		}
	}
	return due
}

// errorRoots finds the values at which the errors were made, apart from the held ones.
func errorRoots(r *audit.Report, held valueSet) valueSet {
	roots := valueSet{}
	for _, f := range r.Findings {
		for _, root := range f.Roots {
			if f.Severity == audit.Error && !held[root] {
				roots[root] = true
			}
		}
	}
	return roots
}

// withInheritors adds to the roots every value that carries one of them onwards.
func withInheritors(ledger *derive.Ledger, roots valueSet) valueSet {
	reached := maps.Clone(roots)
	isReached := func(v *derive.Value) bool { return reached[v] }
	for _, v := range ledger.Derived {
		carries := v.Agreement == derive.Inherited || v.Agreement == derive.Computed
		if carries && slices.ContainsFunc(v.Formula.Used(), isReached) {
			reached[v] = true
		}
	}
	return reached
}

// asFinelyAsStated keeps the filer's places where the regulation sets none, so that a correction loses no digits.
func asFinelyAsStated(v *derive.Value, number exact.Number) exact.Number {
	shown := v.Show(number)
	_, hasSetPlaces := v.Places()
	if hasSetPlaces || v.Stated.Places() <= shown.Places() {
		return shown
	}
	return number.Round(v.Stated.Places()).Trim()
}
