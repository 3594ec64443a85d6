package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

var molarMassInText = pattern.Lazy(`(?:分子量|molecular weight|molar mass|\bmw|\bmv)[ :=為約]*(\d{2,3}(?:\.\d+)?)`)

// A filer's molar mass is within this share of the chemical's, however it is rounded.
const molarMassRounding = 0.01

// molarMassOf finds a molar mass that does not stand beside a result: in the result's own formula, in another
// table, or in a heading such as "環氧乙烷，分子量44.05". Failing those it is the chemical's own, and not stated.
func (r *reader) molarMassOf(f *tables.Figure) (mass *arithmetic.Expr, isStated bool) {
	chemical := reference.ByCAS(r.chemicalAround(f).CAS)
	stated := r.statedMolarMasses()
	if chemical == nil {
		isOther := func(e *arithmetic.Expr) bool { return e.Approx() != stated[0].Approx() }
		if len(stated) == 0 || slices.ContainsFunc(stated, isOther) {
			return nil, false
		}
		return stated[0], true
	}
	own := arithmetic.Constant(chemical.MolarMass)
	for _, e := range slices.Concat(r.constantsOf(f), stated) {
		if math.Abs(e.Approx()/own.Approx()-1) < molarMassRounding {
			return e, true
		}
	}
	return own, false
}

// constantsOf lists the numbers that are typed into the products which lead to a cell.
func (r *reader) constantsOf(f *tables.Figure) (found []*arithmetic.Expr) {
	if r.Rule(f) == nil {
		return nil
	}
	for _, factor := range r.Expand(r.Rule(f).Expr, r.IsProduct) {
		if len(factor.Operands()) == 0 && !factor.Inverse {
			found = append(found, factor.Expr)
		}
	}
	return found
}

// A workbook states no more molar masses than this outside its records.
const mostMolarMasses = 40

func (r *reader) statedMolarMasses() []*arithmetic.Expr {
	if r.molarMasses != nil {
		return r.molarMasses
	}
	found := []*arithmetic.Expr{}
	for _, cell := range r.Figures {
		if e := fields["molar_mass"].value(cell, ""); e != nil && len(found) < mostMolarMasses {
			found = append(found, e)
		}
	}
	for _, parts := range molarMassInText().FindAllStringSubmatch(r.Words(), mostMolarMasses) {
		found = append(found, n(parts[1]))
	}
	r.molarMasses = found
	return found
}
