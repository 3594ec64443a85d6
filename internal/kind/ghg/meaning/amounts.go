package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	// emissionWords name a gas or an emission, and emissionHeader only an emission.
	emissionWords = words.Of("co2|ch4|n2o|hfc|sf6|當量|排放|碳排|逸散量|氣體量|氣體重|二氧化碳|甲烷|氧化亞氮|" +
		"emission|emitted|released|footprint|ghg|f-gas")
	emissionHeader = words.Of("排放|當量|emission|co2e")
	// resultWords name an emission beyond doubt, whatever other words stand beside them.
	resultWords     = words.Of("排放量|當量|emission")
	equivalentWords = words.Of("co2e|co2-e|co2 e|co2當量|當量|碳排|equivalent")

	// notEmissionWords name what is said of an emission but is none: its factor, its share, its rank or its fee.
	notEmissionWords = words.Of("係數|因子|gwp|潛勢|率|比|強度|熱值|不確定|等級|分數|評分|筆數|個數|排序|排名|費|元|信賴|" +
		"factor|fraction|ef$|intensity|share|rate$|rank|score|potential|cost|fee$")
	intensityWords = words.Of("每間|每房|每人|每位|每件|每片|每單位|每坪|每床|人均|單位排放|強度|密集度|" +
		"intensity|per capita|per unit")
	qualityWords   = words.Of("不確定|品質|uncertain|quality")
	activityWords  = words.Of("填充|補充|用量|耗用|活動|數量|charge|refill|top-up|quantity|consum|activity")
	activityTitles = words.Of("活動數據|活動資料|activity data")
)

// findAmounts marks the cells that are named as emissions, and the worked-out cells that those add up.
func (r *reader) findAmounts() {
	r.isAmount = map[*tables.Figure]bool{}
	var queue []*tables.Figure
	mark := func(f *tables.Figure) {
		r.isAmount[f] = true
		queue = append(queue, f)
	}

	for _, f := range r.Figures {
		if isNamedAsEmission(f) || r.isResultInCO2eTable(f) || r.isProductOfGWP(f) {
			mark(f)
		}
	}
	for _, f := range r.Figures {
		if !r.isAmount[f] && r.isInGridOfCO2e(f) {
			mark(f)
		}
	}

	for ; len(queue) > 0; queue = queue[1:] {
		sum := queue[0]
		for _, term := range r.termsOfAmount(sum) {
			if !r.isAmount[term] && r.isAmountAsTermOf(term, sum) {
				mark(term)
			}
		}
	}
}

// isNamedAsEmission reports whether a cell's words or unit say that it is a mass of a greenhouse gas.
func isNamedAsEmission(f *tables.Figure) bool {
	if !mayBeMass(f) || f.IsPast || intensityWords.In(f.Name) {
		return false
	}
	if f.Unit.Equivalent {
		return true
	}
	if isAmongActivities(f) {
		return false
	}
	// "CO2 refill (kg)" is an activity, but "emission from refills (kg)" is not.
	if f.Unit.IsMass() && emissionWords.In(f.Name) {
		return !activityWords.In(f.Name) || resultWords.In(f.Name)
	}

	// From here on the cell lacks a unit or a name of its own, so any word against it decides.
	if gwpWords.In(f.Column.Normal) || isListedGWP(f) {
		return false
	}
	if qualityWords.In(f.Sheet().Normal) {
		return false
	}
	if !emissionWords.In(f.Name) && !isUnderEmissionHeader(f) {
		return false
	}
	return !notEmissionWords.In(f.Name) && !activityWords.In(f.Name)
}

// isAmongActivities reports whether a cell is in a column or a table of activities.
// A gas's name there is that of the material that was used.
func isAmongActivities(f *tables.Figure) bool {
	header := f.Column.Normal
	if emissionWords.In(header) {
		return false
	}
	if f.Table().Across && activityWords.In(header) {
		return true
	}

	if !emissionWords.In(f.Label) || resultWords.In(f.Name, header) {
		return false
	}
	titles := tables.Normals(f.Line.Sections, f.Table().Titles)
	return len(titles) > 0 && activityTitles.In(titles[0]) && !emissionHeader.In(titles[0])
}

// isUnderEmissionHeader is for a table that runs across, where the column may say what the line's label does not.
func isUnderEmissionHeader(f *tables.Figure) bool {
	if !f.Table().Across {
		return false
	}
	isMassOfGas := gasIn(f.Column.Normal) != "" && f.Table().StatedUnit().IsMass()
	return isMassOfGas || emissionHeader.In(f.Column.Normal)
}

// isListedGWP reports whether a cell is a gas's name with its GWP, as in "CH4 | 28", or with a factor of 1.
func isListedGWP(f *tables.Figure) bool {
	gas := gasIn(f.Name)
	if gas == "" || f.Unit.Known() || resultWords.In(f.Name) {
		return false
	}
	return f.Approx == 1 || (gas != "CO2" && slices.Contains(wellKnownGWPs, f.Approx))
}

// isResultInCO2eTable reports whether a cell is a last result with no unit, in a table that says it is all in CO2e.
func (r *reader) isResultInCO2eTable(f *tables.Figure) bool {
	if f.Unit.Known() || r.Relation(f) == nil {
		return false
	}
	if notEmissionWords.In(f.Name) || !f.Table().StatedUnit().Equivalent {
		return false
	}
	takesItFurther := func(user *tables.Figure) bool { return r.IsProduct(user) && !user.IsShare() }
	return !slices.ContainsFunc(r.Users(f), takesItFurther)
}

// isInGridOfCO2e reports whether a cell is a number with no unit in a table that is all in CO2e,
// in a column that has a worked-out amount like it.
func (r *reader) isInGridOfCO2e(f *tables.Figure) bool {
	if f.Unit.Known() || f.IsPast {
		return false
	}
	if !f.Table().Across || f.Table().IsList() {
		return false
	}
	if notEmissionWords.In(f.Name) || activityWords.In(f.Name) || intensityWords.In(f.Name) {
		return false
	}
	if r.feedsLaterProduct(f) || !f.Table().StatedUnit().Equivalent {
		return false
	}
	return slices.ContainsFunc(topOfColumn(f), func(other *tables.Figure) bool {
		return r.isProductAmount(other) && !other.Unit.Known()
	})
}

func (r *reader) isProductOfGWP(f *tables.Figure) bool {
	if !r.IsProduct(f) || isGWP(f) || !mayBeMass(f) {
		return false
	}
	return slices.ContainsFunc(r.Relation(f).Operands(), isGWP)
}

// termsOfAmount lists the cells that an amount adds up or carries over.
func (r *reader) termsOfAmount(amount *tables.Figure) []*tables.Figure {
	relation := r.Relation(amount)
	if relation == nil || !relation.IsAdditive() || r.copiesActivity(amount) {
		return nil
	}
	return relation.Operands()
}

// copiesActivity reports whether a cell only carries over a worked-out activity, as a leak does a refill.
func (r *reader) copiesActivity(f *tables.Figure) bool {
	copied := r.Relation(f).Copied()
	if copied == nil || f.IsTotal() {
		return false
	}
	return r.Relation(copied) != nil && activityWords.In(copied.Name)
}

// isAmountAsTermOf reports whether a term is an amount because the sum that adds it up is one.
func (r *reader) isAmountAsTermOf(term, sum *tables.Figure) bool {
	if r.Relation(term) == nil || !mayBeMass(term) || activityWords.In(term.Name) {
		return false
	}
	isCarriedAsCO2e := term.Table() != sum.Table() && sum.Unit.Equivalent
	return len(r.Relation(sum).Terms()) > 1 || term.IsTotal() || isCarriedAsCO2e
}

// standsAmongAmounts reports whether a cell that its words do not mark as an amount is in a summary of emissions.
func (r *reader) standsAmongAmounts(f *tables.Figure) bool {
	if !mayBeMass(f) || notEmissionWords.In(f.Name) || qualityWords.In(f.Sheet().Normal) {
		return false
	}
	if r.feedsProduct(f) && !f.IsTotal() {
		return false
	}
	isTotalOfList := f.Table().IsList() && f.IsTotal()
	if isTotalOfList || f.Table().StatedUnit().Equivalent {
		return true
	}
	return slices.ContainsFunc(topOfColumn(f), func(other *tables.Figure) bool {
		return r.addsUpEmissions(other) && other.Unit == f.Unit
	})
}

// addsUpEmissions reports whether a cell counts emissions, and is not one itself.
func (r *reader) addsUpEmissions(f *tables.Figure) bool {
	return r.itemGraph.Tally(f) != nil && r.itemGraph.ItemAt(f) == nil
}

// isCO2e reports whether a cell's unit, its name or else its table says that it is in CO2e.
func isCO2e(f *tables.Figure) bool {
	if f.Unit.Equivalent || equivalentWords.In(f.Name) {
		return true
	}
	return !f.Unit.Known() && f.Table().StatedUnit().Equivalent
}

// isGasMass reports whether a cell is one record's amount of a gas, before that is weighed.
func (r *reader) isGasMass(f *tables.Figure) bool {
	return r.isAmount[f] && !isCO2e(f) && !f.IsSumOfRecords()
}

// isFinalAmount reports whether a cell is an amount that belongs in a total, and that no product takes further.
func (r *reader) isFinalAmount(f *tables.Figure) bool {
	if !r.isAmount[f] || f.Approx == 0 {
		return false
	}
	return !arithmetic.IsAside(f) && !r.feedsProduct(f)
}
