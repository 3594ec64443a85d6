package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendDensities finds kilograms that are taken for litres, while the litres for each kilogram are read by nothing.
//
//	用量(kg) | 比容(L/kg) | 熱值(kcal/L) | 熱量
//	4800     | 1.818      | 6635         | =A2*C2    lacks × B2
func (g *Graph) mendDensities() {
	for _, litres := range g.Figures {
		if !litres.Unit.Is("L/kg") || !g.isUnread(litres) {
			continue
		}
		for _, f := range g.Figures {
			if g.takesMassForVolume(f, litres) {
				g.holdTo(f, g.Relation(f).Times(Ref(litres)))
				break
			}
		}
	}
}

// takesMassForVolume is true of litres that copy kilograms, and of kilograms times a rate for each litre in the list
// that has the conversion.
func (g *Graph) takesMassForVolume(f, litres *tables.Figure) bool {
	relation := g.Relation(f)
	if relation == nil || relation.isPresumed() || len(relation.Terms()) != 1 {
		return false
	}
	if source := relation.Copied(); source != nil {
		return source.Unit.Is("kg") && f.Unit.Is("L")
	}
	operands := relation.Operands()
	isMass := func(cell *tables.Figure) bool { return cell.Unit.Is("kg") }
	isPerLitre := func(cell *tables.Figure) bool { return cell.Unit.Per == "L" && cell.Unit.Top != "kg" }
	isDensity := func(cell *tables.Figure) bool { return cell.Unit.Is("kg/L", "L/kg") }
	isBeside := slices.Contains(f.Record(), litres) && litres.ID < f.ID
	mixesUnits := slices.ContainsFunc(operands, isMass) && slices.ContainsFunc(operands, isPerLitre)
	return isBeside && mixesUnits && !slices.ContainsFunc(operands, isDensity)
}

var dayWords = words.Of("天數|日數|days")

const daysInYear = 365

func isWholeYear(days *tables.Figure) bool {
	return days.Approx == daysInYear || days.Approx == daysInYear+1
}

// mendDays finds a record that is in use for a part of the year, and is worked out as those in use all year are.
//
//	天數 | 填充量 | 逸散率 | 逸散量
//	365  | 28     | 5.5%   | =B2*C2
//	120  | 30     | 5.5%   | =B3*C3    lacks × 120 ÷ 365
func (g *Graph) mendDays() {
	for _, days := range g.Figures {
		isPartOfYear := days.Approx > 0 && days.Approx < daysInYear
		if isPartOfYear && dayWords.In(days.Name) && g.isUnread(days) {
			g.mendResultOf(days)
		}
	}
}

// mendResultOf mends the first product after some unread days, if no other record leaves a part of the year unread.
func (g *Graph) mendResultOf(days *tables.Figure) {
	others := around(days.Series(), days, neighbourReach)
	year := slices.IndexFunc(others, isWholeYear)
	isAlone := every(others, func(other *tables.Figure) bool {
		return other == days || isWholeYear(other) || !g.isUnread(other)
	})
	later := cellsAfter(days.Record(), days)
	result := slices.IndexFunc(later, g.IsProduct)
	if year < 0 || !isAlone || result < 0 {
		return
	}

	f := later[result]
	relation := g.Relation(f)
	isTypedIn := func(factor Part) bool { return factor.Approx() == days.Approx }
	if !relation.isPresumed() && !slices.ContainsFunc(relation.Factors(), isTypedIn) {
		g.holdTo(f, relation.Times(Ref(days)).Over(Constant(others[year].Number)))
	}
}

var deductionLabel = words.Of("扣除|減:|減去|less:|less$|minus$|deduct")

// mendDeductions finds a line that is labelled as a deduction, and is added to the line above it.
//
//	購電量     | 91400
//	扣除轉供   | 6200
//	淨用電量   | =B1+B2
func (g *Graph) mendDeductions() {
	for _, f := range g.Figures {
		relation := g.sumRelation(f)
		if relation == nil || f.IsTotal() || deductionLabel.In(f.Label) {
			continue
		}
		terms := relation.Operands()
		if len(terms) != 2 || terms[0].Column != f.Column || terms[1].Column != f.Column {
			continue
		}

		whole := terms[0]
		part := terms[1]
		isSmaller := part.Approx > 0 && part.Approx < whole.Approx
		if isSmaller && isDeduction(part) && !deductionLabel.In(whole.Label) {
			g.holdTo(f, Ref(whole).Minus(Ref(part)))
		}
	}
}

// isDeduction is true of a cell whose label starts with a word for taking away.
func isDeduction(f *tables.Figure) bool {
	word := deductionLabel.Find(f.Label)
	return word != "" && strings.HasPrefix(f.Label, word)
}
