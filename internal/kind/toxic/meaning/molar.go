package meaning

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

var molarMassInText = pattern.Lazy(`(?:分子量|molecular weight|molar mass|\bmw|\bmv)[ :=為約]*(\d{2,3}(?:\.\d+)?)`)

// A filer's molar mass is within this fraction of the chemical's, however it is rounded.
const molarMassRounding = 0.01

// molarMassOf finds a molar mass that does not stand beside a result: in the result's own formula, in another table,
// or in a heading such as "環氧乙烷，分子量44.05". Failing those it gives the chemical's tabulated one,
// with isStated false. It is nil if there is neither.
func (r *reader) molarMassOf(result *tables.Figure) (mass *arithmetic.Expr, isStated bool) {
	named := cmp.Or(r.chemicalNear(result), r.chemicalOfBook())
	chemical := reference.ByCAS(named.CAS)
	if chemical == nil {
		sole := r.soleMolarMass()
		return sole, sole != nil
	}

	tabulated := arithmetic.Constant(chemical.MolarMass)
	for _, stated := range slices.Concat(r.constantsOf(result), r.statedMolarMasses()) {
		if math.Abs(stated.Approx()/tabulated.Approx()-1) < molarMassRounding {
			return stated, true
		}
	}
	return tabulated, false
}

// soleMolarMass returns the molar mass that the workbook states, or nil if it states none or several.
func (r *reader) soleMolarMass() *arithmetic.Expr {
	stated := r.statedMolarMasses()
	if len(stated) == 0 {
		return nil
	}
	for _, other := range stated {
		if other.Approx() != stated[0].Approx() {
			return nil
		}
	}
	return stated[0]
}

// constantsOf lists the numbers that are typed into the products which lead to a cell.
func (r *reader) constantsOf(f *tables.Figure) []*arithmetic.Expr {
	relation := r.Relation(f)
	if relation == nil {
		return nil
	}
	var constants []*arithmetic.Expr
	for _, factor := range r.Expand(relation.Expr, r.IsProduct) {
		if len(factor.Operands()) == 0 && !factor.Inverse {
			constants = append(constants, factor.Expr)
		}
	}
	return constants
}

// No more molar masses than this are taken from a workbook's cells, and as many from its texts.
const mostMolarMasses = 40

func (r *reader) findMolarMasses() []*arithmetic.Expr {
	var found []*arithmetic.Expr
	for _, cell := range r.Figures {
		if len(found) == mostMolarMasses {
			break
		}
		if looksLike("molar_mass", cell) {
			found = append(found, valueAs("molar_mass", cell))
		}
	}
	for _, parts := range molarMassInText().FindAllStringSubmatch(r.Words(), mostMolarMasses) {
		found = append(found, n(parts[1]))
	}
	return found
}
