package toxic

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// release is one row of a source: one month under one formula.
type release struct {
	derive.Record
	sourceType *document.Node
}

// formula gives a release in kg, and records its intermediate values on the way.
type formula func(release) (kilograms *derive.Expr, clause string)

// formulas has every choice of the field "formula" but "other", whose result is taken as stated.
var formulas = map[string]formula{
	"stack":            release.stack,
	"test-factor":      release.testFactor,
	"domestic-factor":  release.domesticFactor,
	"turnaround":       release.turnaround,
	"foreign-factor":   release.foreignFactor,
	"mass-balance":     release.massBalance,
	"flare":            release.flare,
	"leaks":            release.leaks,
	"loading":          release.loading,
	"fixed-roof":       release.fixedRoof,
	"floating-roof":    release.floatingRoof,
	"tank-residue":     release.tankResidue,
	"tank-degassing":   release.tankDegassing,
	"cooling-chemical": release.coolingChemical,
	"cooling-voc":      release.coolingVOC,
	"effluent":         release.effluent,
	"solid":            release.solid,
	"solvent":          release.solvent,
}

func deriveRelease(r release) *derive.Value {
	name := r.Child("formula")
	if name.Faulty {
		return r.Derive("release_kg", "", derive.Unknown(name))
	}
	formula, hasFormula := formulas[name.Value()]
	if !hasFormula {
		return r.Num("release_kg")
	}

	kilograms, clause := formula(r)
	result := r.Derive("release_kg", clause, kilograms)

	// Where the VOC is not stated, a finding falls on the release, which must then give the caveat on its formula.
	if voc := r.Num("voc_kg"); !voc.IsStated {
		result.Caveat = voc.Caveat
	}
	return result
}
