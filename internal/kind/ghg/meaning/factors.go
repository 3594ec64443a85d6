package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// coefficient is an emission factor, which stands in a cell or in a text.
type coefficient struct {
	*arithmetic.Expr
	unit words.Unit
}

// factorFor finds a gas's factor for a result, or returns nil. One that its own line quotes goes before any cell.
func factorFor(gas string, f *tables.Figure, scope []*tables.Figure) *coefficient {
	if quoted := quotedFactor(f); quoted != nil && gasOf(f) == gas {
		return quoted
	}
	keepsToOwn := hasOwnFactor(f)
	cell := first(scope, func(cell *tables.Figure) bool {
		if !isFactor(cell) || (keepsToOwn && cell.Table() != f.Table()) {
			return false
		}
		// One that names no gas is CO2's, or that of its own line's gas.
		if named := gasOf(cell); named != "" {
			return named == gas
		}
		return gas == "" || gas == "CO2" || cell.Line == scope[0].Line
	})
	if cell == nil {
		return nil
	}
	return &coefficient{Expr: arithmetic.Ref(cell), unit: cell.Unit}
}

var quotedRate = pattern.Lazy(`(?:^|[^a-z\d.,])(\d[\d,]*(?:\.\d+)?) ?((?:kg|t|g|公斤|公噸)[ a-z\d-]*/[^\s,;()×*÷、]+)`)

// quotedFactor is the one factor in the texts of the line that a result ends, or nil:
//
//	CH4 (3 kg/TJ) | 0.0466
//	methane       | 0.0144 | t | factor 1 kg/TJ
func quotedFactor(f *tables.Figure) *coefficient {
	isRecord := !f.Table().Across && len(f.Line.Figures) == 2 && f.Line.Figures[1] == f
	if len(f.Line.Figures) != 1 && !isRecord {
		return nil
	}
	var found []*coefficient
	for _, t := range f.Line.Texts {
		if !strings.Contains(t.Normal, "/") {
			continue
		}
		for _, parts := range quotedRate().FindAllStringSubmatch(t.Normal, -1) {
			number, err := exact.Parse(strings.ReplaceAll(parts[1], ",", ""))
			unit, isUnit := words.ParseUnit(parts[2])
			_, isOfMass := words.MassPower(unit.Top)
			if err == nil && isUnit && isOfMass && unit.Per != "" {
				found = append(found, &coefficient{Expr: arithmetic.Constant(number), unit: unit})
			}
		}
	}
	if len(found) != 1 || slices.ContainsFunc(f.Line.Texts, spellsProduct) {
		return nil
	}
	return found[0]
}

func spellsProduct(t *tables.Text) bool { return strings.ContainsAny(t.Normal, "×*") }

var quotedShare = pattern.Lazy(`(\d+(?:\.\d+)?) ?%`)

// quotedLeakRate is the one percentage in a record's remarks, as a fraction, or nil.
func quotedLeakRate(f *tables.Figure) *arithmetic.Expr {
	texts := f.Line.Texts
	if hasOwnFactor(f) {
		return nil
	}
	if !f.Table().IsList() {
		texts = f.RecordTexts()
	}
	found := quotedShare().FindAllStringSubmatch(strings.Join(tables.Normals(texts), " "), -1)
	if len(found) != 1 {
		return nil
	}
	return arithmetic.N(found[0][1]).Shift(-2)
}

// hasOwnFactor is true of a record that has a factor among its cells, and so takes none from elsewhere.
func hasOwnFactor(f *tables.Figure) bool {
	return !f.Table().IsList() && slices.ContainsFunc(f.Mates(), isFactor)
}
