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
	cell := first(scope, func(cell *tables.Figure) bool {
		if !isFactor(cell) {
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

// quotedFactor is the one factor in the texts of a line that has one number, or nil:
//
//	CH4 (3 kg/TJ) | 0.0466
//	methane       | 0.0144 | t | factor 1 kg/TJ
func quotedFactor(f *tables.Figure) *coefficient {
	if len(f.Line.Figures) != 1 {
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
