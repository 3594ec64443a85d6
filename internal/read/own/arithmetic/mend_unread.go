package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendDensities finds kilograms that are taken for litres, while the litres for each kilogram are read by nothing.
func (g *Graph) mendDensities() {
	for _, litres := range g.Figures {
		if !litres.Unit.Is("L/kg") || !g.isUnread(litres) {
			continue
		}
		for _, f := range g.Figures {
			if g.takesMassForVolume(f, litres) {
				g.holdTo(f, g.Rule(f).Times(Ref(litres)))
				break
			}
		}
	}
}

// takesMassForVolume is true of litres that copy kilograms, and of kilograms times a rate for each litre in the list
// that has the conversion.
func (g *Graph) takesMassForVolume(f, litres *tables.Figure) bool {
	relation := g.Rule(f)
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
	isBeside := slices.Contains(f.Mates(), litres) && litres.ID < f.ID
	mixesUnits := slices.ContainsFunc(operands, isMass) && slices.ContainsFunc(operands, isPerLitre)
	return isBeside && mixesUnits && !slices.ContainsFunc(operands, isDensity)
}

var dayWords = words.Of("天數|日數|days")

// mendDays finds a record that is in use for a part of the year and is worked out as those in use all year are.
func (g *Graph) mendDays() {
	isWholeYear := func(f *tables.Figure) bool { return f.Approx == 365 || f.Approx == 366 }
	for _, days := range g.Figures {
		isPartOfYear := days.Approx > 0 && days.Approx < 365
		if !isPartOfYear || !dayWords.In(days.Name) || !g.isUnread(days) {
			continue
		}
		others := around(days.Series(), days, neighbourReach)
		year := slices.IndexFunc(others, isWholeYear)
		isAlone := !slices.ContainsFunc(others, func(other *tables.Figure) bool {
			return other != days && !isWholeYear(other) && g.isUnread(other)
		})
		later := cellsAfter(days.Mates(), days)
		result := slices.IndexFunc(later, g.IsProduct)
		if year < 0 || !isAlone || result < 0 {
			continue
		}
		f := later[result]
		isTypedIn := func(factor Part) bool { return factor.Approx() == days.Approx }
		if !g.Rule(f).isPresumed() && !slices.ContainsFunc(g.Rule(f).Factors(), isTypedIn) {
			g.holdTo(f, g.Rule(f).Times(Ref(days)).Over(Constant(others[year].Number)))
		}
	}
}

var deductionLabel = words.Of("扣除|減:|減去|less:|less$|minus$|deduct")

// mendDeductions finds a line that is labelled as a deduction, and is added to the line above it.
func (g *Graph) mendDeductions() {
	isDeduction := func(f *tables.Figure) bool {
		word := deductionLabel.Find(f.Label)
		return word != "" && words.Index(f.Label, word, false) == 0
	}
	for _, f := range g.Figures {
		relation := g.sumRelation(f)
		if relation == nil || len(relation.Operands()) != 2 || f.IsTotal() || deductionLabel.In(f.Label) {
			continue
		}
		whole, part := relation.Operands()[0], relation.Operands()[1]
		isPair := whole.Column == f.Column && part.Column == f.Column && whole.Approx > part.Approx
		if isPair && part.Approx > 0 && isDeduction(part) && !deductionLabel.In(whole.Label) {
			g.holdTo(f, Ref(whole).Minus(Ref(part)))
		}
	}
}
