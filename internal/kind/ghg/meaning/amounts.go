package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	emissionWords   = words.Of("co2|ch4|n2o|hfc|sf6|當量|排放|碳排|逸散量|氣體量|氣體重|二氧化碳|甲烷|氧化亞氮|emission|emitted|released|footprint|ghg|f-gas")
	notEmissions    = words.Of("係數|因子|gwp|潛勢|率|比|強度|熱值|不確定|等級|分數|評分|筆數|個數|排序|排名|費|元|信賴|factor|fraction|ef$|intensity|share|rate$|rank|score|potential|cost|fee$")
	intensityWords  = words.Of("每間|每房|每人|每位|每件|每片|每單位|每坪|每床|人均|單位排放|強度|密集度|intensity|per capita|per unit")
	qualityWords    = words.Of("不確定|品質|uncertain|quality")
	activityWords   = words.Of("填充|補充|用量|耗用|活動|數量|charge|refill|top-up|quantity|consum|activity")
	emissionHeader  = words.Of("排放|當量|emission|co2e")
	equivalentWords = words.Of("co2e|co2-e|co2 e|co2當量|當量|碳排|equivalent")
)

// findAmounts marks the cells that are named as emissions, and the worked-out cells that those add up.
func (r *reader) findAmounts() {
	r.isAmount = map[*tables.Figure]bool{}
	var open []*tables.Figure
	for _, f := range r.Figures {
		if isEmission(f) || r.isUnderEquivalents(f) || r.isProductOfPotential(f) {
			r.isAmount[f] = true
			open = append(open, f)
		}
	}
	for _, f := range r.Figures {
		if !r.isAmount[f] && r.isInGridOfEquivalents(f) {
			r.isAmount[f] = true
			open = append(open, f)
		}
	}
	for ; len(open) > 0; open = open[1:] {
		sum := open[0]
		rule := r.Rule(sum)
		if rule == nil || !rule.IsAdditive() || r.copiesActivity(sum) {
			continue
		}
		for _, term := range rule.Operands() {
			if !r.isAmount[term] && r.isAmountWithin(term, sum) {
				r.isAmount[term] = true
				open = append(open, term)
			}
		}
	}
}

// mayBeMass is true of a cell in a unit of mass, or in none.
func mayBeMass(f *tables.Figure) bool { return f.Unit.IsMass() || !f.Unit.Known() }

// isEmission is true of a cell whose words or unit say that it is a mass of a greenhouse gas.
func isEmission(f *tables.Figure) bool {
	switch {
	case !mayBeMass(f) || f.IsPast || intensityWords.In(f.Name):
		return false
	case f.Unit.Equivalent:
		return true
	case f.Table().Across && activityWords.In(f.Column.Normal) && !emissionWords.In(f.Column.Normal):
		return false
	case isUnderActivityTitle(f) && !resultWords.In(f.Name, f.Column.Normal):
		return false
	case f.Unit.IsMass() && emissionWords.In(f.Name):
		return !activityWords.In(f.Name) || resultWords.In(f.Name)
	}
	if potentialWords.In(f.Column.Normal) || qualityWords.In(f.Sheet().Normal) || isListedPotential(f) {
		return false
	}
	isUnderGas := gasIn(f.Column.Normal) != "" && f.Table().StatedUnit().IsMass()
	isNamed := emissionWords.In(f.Name) || (f.Table().Across && (isUnderGas || emissionHeader.In(f.Column.Normal)))
	return isNamed && !notEmissions.In(f.Name) && !activityWords.In(f.Name)
}

var activityTitles = words.Of("活動數據|活動資料|activity data")

// isUnderActivityTitle is true in a table of activities, where a gas's name is that of the material used.
func isUnderActivityTitle(f *tables.Figure) bool {
	titles := tables.Normals(f.Line.Sections, f.Table().Titles)
	isInLabel := emissionWords.In(f.Label) && !emissionWords.In(f.Column.Normal)
	return isInLabel && len(titles) > 0 && activityTitles.In(titles[0]) && !emissionHeader.In(titles[0])
}

// isUnderEquivalents is true of a last result with no unit of its own, in a table that says it is all in CO2e.
func (r *reader) isUnderEquivalents(f *tables.Figure) bool {
	if f.Unit.Known() || r.Rule(f) == nil {
		return false
	}
	if notEmissions.In(f.Name) || !f.Table().StatedUnit().Equivalent {
		return false
	}
	return !slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool {
		return r.IsProduct(user) && !user.IsShare()
	})
}

// isInGridOfEquivalents is true of a number with no unit in a table that is all in CO2e, under a worked-out amount.
func (r *reader) isInGridOfEquivalents(f *tables.Figure) bool {
	if f.Unit.Known() || f.IsPast || !f.Table().Across || f.Table().IsList() {
		return false
	}
	isOther := notEmissions.In(f.Name) || activityWords.In(f.Name) || intensityWords.In(f.Name)
	if isOther || r.feedsLaterProduct(f) || !f.Table().StatedUnit().Equivalent {
		return false
	}
	return slices.ContainsFunc(topOfColumn(f), func(other *tables.Figure) bool {
		return r.isAmount[other] && r.IsProduct(other) && !other.Unit.Known()
	})
}

func (r *reader) feedsLaterProduct(f *tables.Figure) bool {
	isLaterProduct := func(user *tables.Figure) bool { return r.IsProduct(user) && user.ID > f.ID }
	return slices.ContainsFunc(r.Users(f), isLaterProduct)
}

// isListedPotential is true of a gas's name with its GWP, or with the factor of a gas that is released as it is.
func isListedPotential(f *tables.Figure) bool {
	gas := gasIn(f.Name)
	if gas == "" || f.Unit.Known() || resultWords.In(f.Name) {
		return false
	}
	return f.Approx == 1 || (gas != "CO2" && slices.Contains(wellKnownPotentials, f.Approx))
}

// freeSummaryUnits takes from a category's total the unit of the activities that it happens to stand under.
func (r *reader) freeSummaryUnits() {
	for _, f := range r.Figures {
		isLoneTotal := f.Line.IsTotal && len(f.Line.Figures) == 1
		isOfActivity := f.Unit.IsVolume() || f.Unit.Is("kWh", "MWh")
		if !isLoneTotal || !isOfActivity || words.UnitIn(f.Label) == f.Unit {
			continue
		}
		if len(categoriesIn(f.Label)) > 0 && !r.feedsProduct(f) {
			f.Unit = words.Unit{}
		}
	}
}

func (r *reader) isProductOfPotential(f *tables.Figure) bool {
	if !r.IsProduct(f) || isPotential(f) || !mayBeMass(f) {
		return false
	}
	return slices.ContainsFunc(r.Rule(f).Operands(), isPotential)
}

// copiesActivity is true of a cell that only carries over a worked-out activity, as a leak does a refill.
func (r *reader) copiesActivity(f *tables.Figure) bool {
	copied := r.Rule(f).Copied()
	if copied == nil || f.IsTotal() {
		return false
	}
	return r.Rule(copied) != nil && activityWords.In(copied.Name)
}

// isAmountWithin reports whether a term is an amount because the sum that adds it up is one.
func (r *reader) isAmountWithin(term, sum *tables.Figure) bool {
	if r.Rule(term) == nil || !mayBeMass(term) || activityWords.In(term.Name) {
		return false
	}
	isCarriedAsEquivalent := term.Table() != sum.Table() && sum.Unit.Equivalent
	return len(r.Rule(sum).Terms()) > 1 || term.IsTotal() || isCarriedAsEquivalent
}

// standsAmongAmounts is true of a number with no unit of its own in a table that sums emissions up.
func (r *reader) standsAmongAmounts(f *tables.Figure) bool {
	if !mayBeMass(f) || notEmissions.In(f.Name) || qualityWords.In(f.Sheet().Normal) {
		return false
	}
	if r.feedsProduct(f) && !f.IsTotal() {
		return false
	}
	isSummary := (f.Table().IsList() && f.IsTotal()) || f.Table().StatedUnit().Equivalent
	return isSummary || slices.ContainsFunc(topOfColumn(f), func(other *tables.Figure) bool {
		return r.addsUpEmissions(other) && other.Unit == f.Unit
	})
}

// Only so many cells of a column are looked at, so that a long one costs no more.
const mostOfColumn = 40

func topOfColumn(f *tables.Figure) []*tables.Figure {
	return f.Column.Figures[:min(len(f.Column.Figures), mostOfColumn)]
}

func (r *reader) feedsProduct(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), r.IsProduct)
}

// addsUpEmissions is true of a cell that counts emissions and is not one itself.
func (r *reader) addsUpEmissions(f *tables.Figure) bool {
	return r.ledger.Form(f) != nil && r.ledger.ItemAt(f) == nil
}

func isEquivalent(f *tables.Figure) bool {
	if f.Unit.Equivalent || equivalentWords.In(f.Name) {
		return true
	}
	return !f.Unit.Known() && f.Table().StatedUnit().Equivalent
}

func (r *reader) isGasMass(f *tables.Figure) bool {
	return r.isAmount[f] && !isEquivalent(f) && !isSumOfRecords(f)
}

func isSumOfRecords(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal && len(f.Column.Figures) > 1
}

// tonne is the tonne as a power of ten of the kilogram.
const tonne = 3

// powerOf takes a mass to tonnes. One with no unit is in that of its table or of what it is made of, or in tonnes.
func (r *reader) powerOf(f *tables.Figure) int {
	for _, unit := range []words.Unit{f.Unit, f.Table().StatedUnit()} {
		if power, isMass := words.MassPower(unit.Top); isMass && unit.Per == "" {
			return power - tonne
		}
	}
	if rule := r.Rule(f); rule != nil && rule.IsSum() && len(rule.Terms()) > 0 {
		term := rule.Terms()[0]
		scale, _ := arithmetic.PowerOfTen(term.Scale)
		if r.isAmount[term.Figure] {
			return r.powerOf(term.Figure) - scale
		}
	}
	power, _ := r.powerByTotal(f, deepestTotal)
	return power
}

// A unit is looked for in totals of totals, to this depth.
const deepestTotal = 5

// powerByTotal gives a result the unit of the nearest total that adds it up and states one.
func (r *reader) powerByTotal(f *tables.Figure, depth int) (int, bool) {
	for _, user := range r.Users(f) {
		rule := r.Rule(user)
		at := slices.IndexFunc(rule.Terms(), func(term arithmetic.Part) bool { return term.Figure == f })
		if at < 0 || depth == 0 {
			continue
		}
		scale, _ := arithmetic.PowerOfTen(rule.Terms()[at].Scale)
		if user.Unit.IsMass() {
			return r.powerOf(user) + scale, true
		}
		if power, isStated := r.powerByTotal(user, depth-1); isStated {
			return power + scale, true
		}
	}
	return 0, false
}

func (r *reader) inTonnes(f *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(f).Shift(r.powerOf(f))
}
