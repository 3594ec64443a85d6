package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// molarMasses are by CAS number, in g/mol, from each chemical's formula and the standard atomic weights.
var molarMasses = map[string]string{
	"71-43-2":   "78.11",
	"108-88-3":  "92.14",
	"1330-20-7": "106.17",
	"100-41-4":  "106.17",
	"100-42-5":  "104.15",
	"75-09-2":   "84.93",
	"67-66-3":   "119.38",
	"56-23-5":   "153.82",
	"75-34-3":   "98.96",
	"107-06-2":  "98.96",
	"71-55-6":   "133.40",
	"79-01-6":   "131.39",
	"127-18-4":  "165.83",
	"68-12-2":   "73.09",
	"107-13-1":  "53.06",
	"75-01-4":   "62.50",
	"106-99-0":  "54.09",
	"75-21-8":   "44.05",
	"106-89-8":  "92.52",
	"50-00-0":   "30.03",
	"75-07-0":   "44.05",
	"62-53-3":   "93.13",
	"108-90-7":  "112.56",
	"110-86-1":  "79.10",
	"75-15-0":   "76.14",
	"123-91-1":  "88.11",
	"110-80-5":  "90.12",
	"109-86-4":  "76.09",
	"107-18-6":  "58.08",
	"98-95-3":   "123.11",
	"95-50-1":   "147.00",
	"78-87-5":   "112.99",
	"75-00-3":   "64.51",
	"74-87-3":   "50.49",
	"75-05-8":   "41.05",
	"110-82-7":  "84.16",
}

var molarMassInText = pattern.Lazy(`(?:分子量|molecular weight|molar mass|\bmw|\bmv)[ :=為約]*(\d{2,3}(?:\.\d+)?)`)

// A filer's molar mass is within this share of the chemical's, however it is rounded.
const molarMassRounding = 0.01

// molarMassOf finds a molar mass that does not stand beside a result: in the result's own formula, in another
// table, or in a heading such as "環氧乙烷，分子量44.05". Failing those it is the chemical's own, and not stated.
func (r *reader) molarMassOf(f *tables.Figure) (mass *arithmetic.Expr, isStated bool) {
	digits, isKnown := molarMasses[r.chemicalAround(f).CAS]
	stated := r.statedMolarMasses()
	if !isKnown {
		isOther := func(e *arithmetic.Expr) bool { return e.Approx() != stated[0].Approx() }
		if len(stated) == 0 || slices.ContainsFunc(stated, isOther) {
			return nil, false
		}
		return stated[0], true
	}
	own := n(digits)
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
