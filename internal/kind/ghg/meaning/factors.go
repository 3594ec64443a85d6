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

// emissionFactor is a factor with its unit. It stands in a cell, or in a text.
type emissionFactor struct {
	*arithmetic.Expr
	unit words.Unit
}

// factorFor finds a gas's factor for a result, or returns nil. One that its own line quotes goes before any cell.
func factorFor(gas string, result *tables.Figure, scope []*tables.Figure) *emissionFactor {
	if quoted := quotedFactor(result); quoted != nil && gasOf(result) == gas {
		return quoted
	}

	keepsToOwnTable := hasOwnFactor(result)
	cell := first(scope, func(cell *tables.Figure) bool {
		if !isFactor(cell) {
			return false
		}
		if keepsToOwnTable && cell.Table() != result.Table() {
			return false
		}
		if named := gasOf(cell); named != "" {
			return named == gas
		}
		// A factor that names no gas is CO2's, unless it is in the nearest line, which is then that of the gas.
		return gas == "" || gas == "CO2" || cell.Line == scope[0].Line
	})
	if cell == nil {
		return nil
	}
	return &emissionFactor{Expr: arithmetic.Ref(cell), unit: cell.Unit}
}

// hasOwnFactor reports whether a record has a factor among its cells, and so takes none from elsewhere.
func hasOwnFactor(f *tables.Figure) bool {
	return !f.Table().IsList() && slices.ContainsFunc(f.Record(), isFactor)
}

// quotedFactor is the one factor in the texts of the line that a result ends, or nil:
//
//	CH4 (3 kg/TJ) | 0.0466
//	methane       | 0.0144 | t | factor 1 kg/TJ
func quotedFactor(result *tables.Figure) *emissionFactor {
	figures := result.Line.Figures
	followsActivity := !result.Table().Across && len(figures) == 2 && figures[1] == result
	if len(figures) != 1 && !followsActivity {
		return nil
	}

	var found []*emissionFactor
	for _, t := range result.Line.Texts {
		found = append(found, factorsInText(t.Normal)...)
	}
	// A text that spells out a product gives more than a factor, and package arithmetic reads it.
	if len(found) != 1 || slices.ContainsFunc(result.Line.Texts, spellsProduct) {
		return nil
	}
	return found[0]
}

// numberWithRatio matches a number and a unit such as kg CO2/L.
var numberWithRatio = pattern.Lazy(`(?:^|[^a-z\d.,])(\d[\d,]*(?:\.\d+)?) ?` +
	`((?:kg|t|g|公斤|公噸)[ a-z\d-]*/[^\s,;()×*÷、]+)`)

func factorsInText(normal string) []*emissionFactor {
	if !strings.Contains(normal, "/") {
		return nil
	}
	var factors []*emissionFactor
	for _, match := range numberWithRatio().FindAllStringSubmatch(normal, -1) {
		number, err := exact.Parse(strings.ReplaceAll(match[1], ",", ""))
		if err != nil {
			continue
		}
		if unit, isParsed := words.ParseUnit(match[2]); isParsed && isMassPerUnit(unit) {
			factors = append(factors, &emissionFactor{Expr: arithmetic.Constant(number), unit: unit})
		}
	}
	return factors
}

func spellsProduct(t *tables.Text) bool { return strings.ContainsAny(t.Normal, "×*") }

var percentage = pattern.Lazy(`(\d+(?:\.\d+)?) ?%`)

// quotedLeakRate is the one percentage in a record's remarks, as a fraction, or nil.
func quotedLeakRate(f *tables.Figure) *arithmetic.Expr {
	if hasOwnFactor(f) {
		return nil
	}
	texts := f.Line.Texts
	if !f.Table().IsList() {
		texts = f.RecordTexts()
	}

	remarks := strings.Join(tables.Normals(texts), " ")
	matches := percentage().FindAllStringSubmatch(remarks, -1)
	if len(matches) != 1 {
		return nil
	}
	return arithmetic.N(matches[0][1]).Shift(-2)
}
