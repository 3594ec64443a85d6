// Package meaning says which cells of a filer's own workbook are the sources and gases of an inventory.
package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Kind is the greenhouse gas inventory.
var Kind = filing.Kind{
	Name:  schema.GHG,
	Marks: words.Of("co2e|tco2e|kgco2e|gwp|溫室氣體|碳盤查|碳排|ghg|greenhouse|排放當量"),
	Cues: words.Of("co2|co2e|tco2|ch4|n2o|gwp|溫室氣體|盤查|碳排|當量|範疇|scope|ghg|greenhouse|carbon|潛勢|冷媒|refrigerant|hfc|電力|用電|electricity|" +
		"kwh|柴油|汽油|天然氣|diesel|petrol|gasoline|natural gas|ar5|ipcc|kg/tj|kcal|化糞池|二氧化碳|甲烷|氧化亞氮|活動數據|footprint|類別1|類別2|r-410a|r410a"),
	Parts: []string{sources, summary, "facility"},
	Read:  read,
}

const (
	sources = "sources"
	summary = "summary"
)

// The respects in which emissions are grouped, and their boundaries.
const (
	byGas      = "gas"
	byType     = arithmetic.Type
	byCategory = arithmetic.Category
	bySite     = "site"
	byTable    = "table"

	inside   = "categories 1 and 2"
	outside  = "categories 3 to 6"
	biogenic = "biogenic"
)

type reader struct {
	*filing.Book
	ledger    *arithmetic.Ledger
	emissions []*emission
	isAmount  map[*tables.Figure]bool
	// sites are the names that tell the sheets, columns or rows of one site from another's.
	sites []string
	// namesFuel remembers which texts name an announced fuel.
	namesFuel map[string]bool
}

func read(b *filing.Book) {
	r := &reader{Book: b, namesFuel: map[string]bool{}}
	r.findAmounts()
	r.applyRecipes()
	r.findAmounts()
	r.findEmissions()
	if r.mendWeights() {
		r.emissions = nil
		r.findEmissions()
	}
	if len(r.emissions) == 0 {
		return
	}
	r.classify()
	r.ledger.ExplainByValue(r.summary())
	r.findAmounts()
	r.dropRepeats()
	r.classify()
	r.ledger.Explain(r.summary())
	r.file()
}

func (r *reader) summary() arithmetic.Summary {
	isAmount := func(f *tables.Figure) bool { return r.isAmount[f] || r.standsAmongAmounts(f) }
	return arithmetic.Summary{IsAmount: isAmount, Power: r.powerOf, Asks: r.asks}
}

// standsAmongAmounts is true of a number with no unit of its own in a table that sums emissions up.
func (r *reader) standsAmongAmounts(f *tables.Figure) bool {
	if f.Unit.Known() && !f.Unit.IsMass() || notEmissions.In(f.Name) || qualityWords.In(f.Sheet().Normal) || slices.ContainsFunc(r.Users(f), r.IsProduct) && !f.IsTotal() {
		return false
	}
	isSummary := f.Table().IsList() && f.IsTotal() || f.Table().StatedUnit().Equivalent
	return isSummary || slices.ContainsFunc(f.Column.Figures[:min(len(f.Column.Figures), 40)], func(other *tables.Figure) bool {
		return r.ledger.Form(other) != nil && r.ledger.ItemAt(other) == nil && other.Unit == f.Unit
	})
}

var (
	emissionWords  = words.Of("co2|ch4|n2o|hfc|sf6|當量|排放|碳排|逸散量|氣體量|氣體重|二氧化碳|甲烷|氧化亞氮|emission|released|footprint|ghg|f-gas")
	notEmissions   = words.Of("係數|因子|gwp|潛勢|率|比|強度|熱值|不確定|等級|分數|評分|筆數|個數|排序|排名|費|元|信賴|factor|ef$|intensity|share|rate$|rank|score|potential|cost|fee$")
	intensityWords = words.Of("每間|每房|每人|每位|每件|每片|每單位|每坪|每床|人均|單位排放|強度|密集度|intensity|per capita|per unit")
	qualityWords   = words.Of("不確定|品質|uncertain|quality")
	activityWords  = words.Of("填充|補充|用量|耗用|活動|數量|charge|refill|top-up|quantity|consum|activity")
)

// isEmission is true of a cell whose words or unit say that it is a mass of a greenhouse gas.
func isEmission(f *tables.Figure) bool {
	switch {
	case f.Unit.Known() && !f.Unit.IsMass() || f.IsPast || intensityWords.In(f.Name):
		return false
	case f.Unit.Equivalent:
		return true
	case f.Table().Across && activityWords.In(f.Column.Normal) && !emissionWords.In(f.Column.Normal):
		return false
	case f.Unit.IsMass() && emissionWords.In(f.Name):
		return !activityWords.In(f.Name) || words.Of("排放量|當量|emission").In(f.Name)
	}
	if potentialWords.In(f.Column.Normal) || qualityWords.In(f.Sheet().Normal) {
		return false
	}
	isNamed := emissionWords.In(f.Name) || f.Table().Across && words.Of("排放|當量|emission|co2e").In(f.Column.Normal)
	return isNamed && !notEmissions.In(f.Name) && !activityWords.In(f.Name)
}

// findAmounts marks the cells that are named as emissions, and the worked-out cells that those add up.
func (r *reader) findAmounts() {
	r.isAmount = map[*tables.Figure]bool{}
	var open []*tables.Figure
	for _, f := range r.Figures {
		if isEmission(f) || r.isUnderEquivalents(f) || r.IsProduct(f) && !isPotential(f) && (f.Unit.IsMass() || !f.Unit.Known()) && slices.ContainsFunc(r.Rule(f).Operands(), isPotential) {
			r.isAmount[f] = true
			open = append(open, f)
		}
	}
	for ; len(open) > 0; open = open[1:] {
		rule := r.Rule(open[0])
		if rule == nil || !rule.IsAdditive() || rule.Copied() != nil && !open[0].IsTotal() && r.Rule(rule.Copied()) != nil && activityWords.In(rule.Copied().Name) {
			continue
		}
		for _, term := range rule.Operands() {
			isWorkedOut := r.Rule(term) != nil && (term.Unit.IsMass() || !term.Unit.Known()) && !activityWords.In(term.Name)
			if isWorkedOut && !r.isAmount[term] && (len(rule.Terms()) > 1 || term.IsTotal() || term.Table() != open[0].Table() && open[0].Unit.Equivalent) {
				r.isAmount[term] = true
				open = append(open, term)
			}
		}
	}
}

// powerOf takes a mass to tonnes. One with no unit is in that of its table or of what it is made of, or in tonnes.
func (r *reader) powerOf(f *tables.Figure) int {
	for _, unit := range []words.Unit{f.Unit, f.Table().StatedUnit()} {
		if power, isMass := words.MassPower(unit.Top); isMass && unit.Per == "" {
			return power - 3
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

// isUnderEquivalents is true of a last result with no unit of its own, in a table that says it is all in CO2e.
func (r *reader) isUnderEquivalents(f *tables.Figure) bool {
	if f.Unit.Known() || r.Rule(f) == nil || notEmissions.In(f.Name) || !f.Table().StatedUnit().Equivalent {
		return false
	}
	return !slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return r.IsProduct(user) && !user.IsShare() })
}
