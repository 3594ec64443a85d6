package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var takenAsSources = text.Define("taken-ghg-sources", "products that give CO2e, each from an activity", "由活動數據算出排放當量的乘積")

type writer struct {
	*reader
	filing *filing.Filing
}

func (r *reader) file() {
	w := &writer{r, r.NewFiling("")}
	w.filing.Own.RoundsAsTheFiler = true
	w.filing.Sheets = []*tables.Sheet{r.emissions[0].Host.Sheet()}
	w.filing.Identify()
	if words.Of("iso 14064|iso14064|類別3|類別4|category 3|scope 3|重大性").In(r.Words()) {
		w.filing.Root.Child("voluntary").SetBool(true)
	}
	for _, gases := range r.groupBySource() {
		w.writeSource(gases)
		r.Take(gases[0].Host.Table(), sources, takenAsSources.With())
	}
	w.writeTotals()
	r.doubtLeftovers()
}

// groupBySource joins the gases that are worked out in one way from one activity.
func (r *reader) groupBySource() (groups [][]*emission) {
	type source struct {
		// Each gas's line may repeat the activity, so that its number and the source's name tell it.
		activity, name string
		table          *tables.Table
		method, shape  string
	}
	at := map[source]int{}
	for _, e := range r.emissions {
		m := r.methodOf(e)
		key := source{filing.Exactly(m.activity).String(), nameOf(e) + e.fuel, e.Host.Table(), m.name, m.unit + e.kind}
		index, isKnown := at[key]
		if !isKnown || e.activity == nil || slices.ContainsFunc(groups[index], func(other *emission) bool { return other.gas == e.gas }) {
			index = len(groups)
			groups = append(groups, nil)
		}
		at[key] = index
		groups[index] = append(groups[index], e)
	}
	return groups
}

func (w *writer) writeSource(gases []*emission) {
	e := gases[0]
	m := w.methodOf(e)
	row := w.filing.Root.Make(sources).Append()
	name := nameOf(e)
	row.Child("id").SetText(cmp.Or(name, e.Host.At.CellName()))
	row.Child("material").SetText(cmp.Or(e.species, w.materialOf(e), name, filing.Title(e.Host)))
	row.Child("type").SetText(e.kind)
	row.Child("method").SetText(m.name)
	if e.kind == otherIndirect {
		row.Child("category").SetNumber(exact.Int(e.category))
	}
	if e.site != "" && len(w.sites) > 1 {
		row.Child("site").SetText(e.site)
	}
	if slices.ContainsFunc(gases, func(gas *emission) bool { return gas.boundary == biogenic }) || e.gas != "CO2" && e.isBiomass() {
		row.Child("biomass").SetBool(true)
	}
	if e.kind == "electricity" && (renewableWords.In(e.words()...) || e.Expr().Approx() == 0) {
		row.Child("renewable").SetBool(true)
		row.Child("grid").SetBool(false)
	}
	w.filing.Given(row.Child("activity"), m.activity)
	row.Child("activity_unit").SetText(m.unit)
	if m.heat != nil {
		w.filing.Given(row.Child("heating_value"), m.heat)
		row.Child("heating_value_unit").SetText(m.heatUnit)
	}
	if m.name == "other" {
		row.Child("calculation").SetText(filing.Spell(arithmetic.Product(e.factors)))
	}
	for _, gas := range gases {
		w.writeGas(row.Make("gases").Append(), gas)
	}
}

var ownFactorWords = words.Of("自廠|自訂|供應商|實測|文獻|supplier|site-specific|measured")

func (w *writer) writeGas(node *document.Node, e *emission) {
	m := w.methodOf(e)
	node.Child("gas").SetText(e.gas)
	if e.weight != nil {
		w.filing.Given(node.Child("gwp"), e.weight)
	}
	switch m.name {
	case "combustion":
		w.filing.Given(node.Child("energy_factor"), m.factor)
		w.writeBasis(node, e, m)
	case "factor":
		w.filing.Given(node.Child("factor"), m.factor)
		node.Child("factor_unit").SetText(m.factorUnit)
	case "other":
		w.writeOwnMass(node, e)
		return
	}
	if e.mass != nil && e.mass != e.activity && w.Rule(e.mass) != nil {
		w.filing.Result(node.Child("mass"), e.mass, w.powerOf(e.mass))
	}
	if e.Term == nil {
		w.filing.Result(node.Child("co2e"), e.Host, e.Power)
	}
}

// writeBasis holds a factor to the announced table only where the workbook says whether its source moves.
func (w *writer) writeBasis(node *document.Node, e *emission, m method) {
	cell := m.factor.Operands()
	if len(cell) > 0 && ownFactorWords.In(tables.Normals(cell[0].Line.Texts)...) || !e.isTypeStated() && !w.isAnnounced(e, m) {
		w.filing.Want(node, "factor_basis")
	}
}

// writeOwnMass takes the filer's own arithmetic for the mass, where it is none of the guide's methods.
func (w *writer) writeOwnMass(node *document.Node, e *emission) {
	mass := arithmetic.Product(e.factors).Shift(e.Power)
	switch {
	case e.mass != nil && e.weight != nil:
		mass = w.inTonnes(e.mass)
	case e.weight == nil:
		w.filing.Given(node.Child("co2e"), e.Expr().Shift(e.Power))
		return
	}
	w.filing.Given(node.Child("mass"), mass)
	if e.Term == nil {
		w.filing.Result(node.Child("co2e"), e.Host, e.Power)
	}
}

var nameHeader = words.Of("排放源|設備|設施|名稱|來源|source|equipment|name|description")

func nameOf(e *emission) string {
	texts := slices.Concat(e.Host.RecordTexts(), e.Host.Line.Sections, e.Host.Table().Titles)
	if t := e.Host.Under(nameHeader); t != nil {
		return t.Plain
	}
	for _, t := range texts {
		_, isUnit := words.ParseUnit(t.Normal)
		if !isUnit && len(t.Normal) > 2 && len(categoriesIn(t.Normal)) == 0 && gasIn(t.Normal) == "" {
			return t.Plain
		}
	}
	return ""
}

var materialHeader = words.Of("物料|燃料|物質|項目|material|fuel")

func (w *writer) materialOf(e *emission) string {
	texts := slices.Concat(e.Host.RecordTexts(), e.Host.Line.Sections, e.Host.Table().Titles)
	for _, t := range texts {
		if e.kind != otherIndirect && t.Normal == e.fuel || strings.Contains(t.Normal, "化糞池") {
			return t.Plain
		}
	}
	if t := e.Host.Under(materialHeader); t != nil && gasIn(t.Normal) == "" {
		return t.Plain
	}
	return e.fuel
}

var grandWords = words.Of("總排放|排放總|總計|總量|總額|總共|全部|全廠|全公司|grand|total|gross")

// writeTotals finds the cells that add up categories 1 and 2, and all categories.
func (w *writer) writeTotals() {
	node := w.filing.Root.Make(summary)
	within := w.ledger.Select(func(item *arithmetic.Item) bool { return item.Tag(arithmetic.Boundary) == inside })
	all := w.ledger.Select(func(item *arithmetic.Item) bool { return item.Tag(arithmetic.Boundary) != biogenic })
	if w.totalOf(within) == nil && w.totalOf(all) == nil {
		w.mendGrandTotal(within, all)
	}
	w.mendDoubleCounts(within, all)
	total, totalAll := w.totalOf(within), w.totalOf(all)
	for key, cell := range map[string]*tables.Figure{"total": total, "total_all": totalAll} {
		if cell != nil && (key == "total" || cell != total && len(all) > len(within)) {
			power, _ := w.ledger.Form(cell).Power()
			w.filing.Result(node.Child(key), cell, power)
			w.Take(cell.Table(), summary, nil)
		}
	}
	if total != nil && !w.isGrand(total) {
		if stray := w.ledger.StrayOver(total); stray != nil {
			w.Doubt(stray, filing.NotExplained)
		}
	}
	if total == nil && totalAll == nil {
		w.accountForNoTotal(within)
	}
}

// totalOf picks, among the cells that add up just these items, one in tonnes and labelled as the grand total.
func (w *writer) totalOf(items []*arithmetic.Item) (best *tables.Figure) {
	bestScore := 0
	for _, f := range w.Figures {
		form := w.ledger.Form(f)
		if form == nil || w.ledger.ItemAt(f) != nil || len(form.Counts) < len(items)/2 || !form.IsSumOf(items) {
			continue
		}
		power, _ := form.Power()
		score := 1
		if power == 0 {
			score += 2
		}
		if grandWords.In(f.Caption()) {
			score++
		}
		if score > bestScore {
			best, bestScore = f, score
		}
	}
	return best
}

// greatestTotal is the cell that is labelled as a total of no narrower group and that counts most, or nil.
func (w *writer) greatestTotal() (greatest *tables.Figure) {
	for _, f := range w.Figures {
		if !w.isGrand(f) {
			continue
		}
		if greatest == nil || amountOf(w.ledger.Form(f)) > amountOf(w.ledger.Form(greatest)) {
			greatest = f
		}
	}
	return greatest
}

func (w *writer) isGrand(f *tables.Figure) bool {
	form := w.ledger.Form(f)
	if form == nil || w.ledger.ItemAt(f) != nil {
		return false
	}
	isWhole := spansCategories(form) && !form.TakesAway() && !arithmetic.IsAside(f)
	if !grandWords.In(f.Caption()) && !f.IsTotal() && !isWhole {
		return false
	}
	categories := 0
	for _, tag := range w.asks(f) {
		switch tag.Respect {
		case byCategory:
			categories++
		case byGas, bySite, byType:
			return false
		}
	}
	return categories != 1
}

func (w *writer) mendGrandTotal(within, all []*arithmetic.Item) {
	greatest := w.greatestTotal()
	if greatest == nil || !w.isLast(greatest) {
		return
	}
	if !w.ledger.MendTotal(greatest, within, w.summary()) && len(all) > len(within) {
		w.ledger.MendTotal(greatest, all, w.summary())
	}
}

// accountForNoTotal lets the total be computed where the workbook has none, or has it in parts. Where its
// greatest total counts something else than the sources that were found, the reading is in doubt.
func (w *writer) accountForNoTotal(items []*arithmetic.Item) {
	for _, f := range w.Figures {
		if w.isGrand(f) && len(w.ledger.Form(f).Strays) > 0 {
			w.Doubt(w.ledger.Form(f).Strays[0], filing.NotExplained)
			return
		}
	}
	greatest := w.greatestTotal()
	if greatest == nil || !w.isLast(greatest) && !spansCategories(w.ledger.Form(greatest)) {
		w.doubtUnread()
		return
	}
	form := w.ledger.Form(greatest)
	for _, item := range items {
		if form.Counts[item] == 0 && item.Expr().Approx() != 0 {
			w.Doubt(item.Host, filing.NotCounted)
			return
		}
	}
	w.Doubt(greatest, filing.NotExplained)
}

// isLast is false of the total of one table among several, where nothing adds the tables together.
func (w *writer) isLast(total *tables.Figure) bool {
	seen := map[*tables.Table]bool{}
	for item := range w.ledger.Form(total).Counts {
		seen[item.Host.Table()] = true
	}
	isAlone := !slices.ContainsFunc(w.emissions, func(e *emission) bool { return !seen[e.Host.Table()] })
	return isAlone || len(seen) > 1 || !seen[total.Table()]
}

// doubtUnread declines where no total confirms the sources, and an amount is left that nothing explains.
func (w *writer) doubtUnread() {
	for _, f := range w.Unexplained() {
		if w.isAmount[f] && f.Approx != 0 && !slices.ContainsFunc(w.Users(f), w.IsProduct) && !arithmetic.IsAside(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
}

// doubtLeftovers declines for a mass that is weighed by no GWP, and for a typed-in amount that emissions rest on.
func (r *reader) doubtLeftovers() {
	for _, e := range r.emissions {
		isUnweighed := e.weight == nil && e.gas != "CO2" && e.gas != inventory.Weighted
		isTypedIn := e.mass != nil && r.Rule(e.mass) == nil && e.mass.Approx != 0 && r.hasInputsBeside(e.mass)
		if isUnweighed && e.Expr().Approx() != 0 {
			r.Doubt(e.Host, filing.NotCounted)
		} else if isTypedIn {
			r.Doubt(e.mass, filing.NotExplained)
		}
	}
	for _, f := range r.Unexplained() {
		if !r.isAmount[f] || f.Approx == 0 || arithmetic.IsAside(f) || slices.ContainsFunc(r.Users(f), r.IsProduct) {
			continue
		}
		if slices.ContainsFunc(r.emissions, func(e *emission) bool { return e.activity == f }) {
			continue
		}
		r.Unsure(f)
		if r.isAmongEmissions(f) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

// hasInputsBeside reports whether a record has numbers before a cell that no rule reads.
func (r *reader) hasInputsBeside(f *tables.Figure) bool {
	return slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool {
		return mate.ID < f.ID && mate.Approx != 0 && !slices.ContainsFunc(r.Users(mate), r.IsProduct) && r.ledger.Form(mate) == nil
	})
}

func (r *reader) isAmongEmissions(f *tables.Figure) bool {
	return f.IsTotal() && r.ledger != nil && grandWords.In(f.Caption()) && !notEmissions.In(f.Caption()) ||
		slices.ContainsFunc(f.Series(), func(other *tables.Figure) bool { return r.ledger.ItemAt(other) != nil }) && !f.Table().IsList()
}

func spansCategories(form *arithmetic.Form) bool {
	categories := map[string]bool{}
	for item := range form.Counts {
		categories[item.Tag(byCategory)] = true
	}
	return len(categories) > 1
}

// mendDoubleCounts looks at each grand total that counts some source twice, though another cell may have it right.
func (w *writer) mendDoubleCounts(within, all []*arithmetic.Item) {
	for _, f := range w.Figures {
		form := w.ledger.Form(f)
		if form == nil || w.ledger.ItemAt(f) != nil || form.TakesAway() || !f.Live || !w.Rule(f).IsSum() || !w.isGrand(f) {
			continue
		}
		if _, isEven := form.Power(); isEven || len(form.Counts) == 0 {
			continue
		}
		if !w.ledger.MendTotal(f, within, w.summary()) && !w.ledger.MendTotal(f, all, w.summary()) {
			w.Doubt(f, filing.NotExplained)
		}
	}
}
