package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var takenAsSources = text.Define("taken-ghg-sources", "products that give CO2e, each from an activity", "以活動數據乘上係數，算出排放當量")

var (
	voluntaryWords = words.Of("iso 14064|iso14064|類別3|類別4|category 3|scope 3|重大性")
	renewableWords = words.Of("綠電|再生能源|太陽|風力|憑證|rec$|t-rec|solar|renewable|ppa$|green|wind")
)

type writer struct {
	*reader
	filing *filing.Filing
}

func (r *reader) file() {
	w := &writer{reader: r, filing: r.NewFiling("")}
	w.filing.Own.RoundsAsTheFiler = true
	w.filing.Sheets = []*tables.Sheet{r.emissions[0].Host.Sheet()}
	w.filing.Identify()
	if voluntaryWords.In(r.Words()) {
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
		m := methodOf(e)
		key := source{
			activity: filing.Exactly(m.activity).String(),
			name:     nameOf(e) + e.fuel,
			table:    e.Host.Table(),
			method:   m.name,
			shape:    m.unit + e.kind,
		}
		isSameGas := func(other *emission) bool { return other.gas == e.gas }
		index, isKnown := at[key]
		if !isKnown || e.activity == nil || slices.ContainsFunc(groups[index], isSameGas) {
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
	m := methodOf(e)
	row := w.filing.Root.Make(sources).Append()
	name := nameOf(e)
	row.Child("id").SetText(cmp.Or(name, e.Host.At.CellName()))
	row.Child("material").SetText(cmp.Or(e.species, materialOf(e), name, filing.Title(e.Host)))
	row.Child("type").SetText(e.kind)
	row.Child("method").SetText(m.name)
	if e.kind == otherIndirect {
		row.Child("category").SetNumber(exact.Int(e.category))
	}
	if e.site != "" && len(w.sites) > 1 {
		row.Child("site").SetText(e.site)
	}
	hasBiogenicCO2 := slices.ContainsFunc(gases, func(gas *emission) bool { return gas.boundary == biogenic })
	if hasBiogenicCO2 || (e.gas != "CO2" && e.isBiomass()) {
		row.Child("biomass").SetBool(true)
	}
	if e.kind == electricity && (renewableWords.In(e.words()...) || e.Expr().Approx() == 0) {
		row.Child("renewable").SetBool(true)
		row.Child("grid").SetBool(false)
	}
	w.filing.Given(row.Child("activity"), m.activity)
	row.Child("activity_unit").SetText(m.unit)
	if m.heat != nil {
		w.filing.Given(row.Child("heating_value"), m.heat)
		unit := row.Child("heating_value_unit")
		unit.SetText(m.heatUnit)
		// The unit has a place only where the workbook states it.
		if cell := m.heat.Copied(); cell != nil && cell.Unit.Is(m.heatUnit) {
			unit.At = cell.At
		}
	}
	if m.name == ownMethod {
		row.Child("calculation").SetText(filing.Spell(arithmetic.Product(e.factors)))
	}
	for _, gas := range gases {
		w.writeGas(row.Make("gases").Append(), gas)
	}
}

var ownFactorWords = words.Of("自廠|自訂|供應商|實測|文獻|supplier|site-specific|measured")

func (w *writer) writeGas(node *document.Node, e *emission) {
	m := methodOf(e)
	node.Child("gas").SetText(e.gas)
	if e.weight != nil {
		w.filing.Given(node.Child("gwp"), e.weight)
	}
	switch m.name {
	case combustionMethod:
		w.filing.Given(node.Child("energy_factor"), m.factor)
		w.writeBasis(node, e, m)
	case factorMethod:
		w.filing.Given(node.Child("factor"), m.factor)
		node.Child("factor_unit").SetText(m.factorUnit)
	case ownMethod:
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
	cells := m.factor.Operands()
	isOwnFactor := len(cells) > 0 && ownFactorWords.In(tables.Normals(cells[0].Line.Texts)...)
	if isOwnFactor || (!e.isTypeStated() && !isAnnounced(e, m)) {
		w.filing.Want(node, "factor_basis")
	}
}

// isAnnounced reports whether a fuel's factor is in the announced table for the type that its source was taken for.
func isAnnounced(e *emission, m method) bool {
	fuel := reference.FindFuel("", e.fuel)
	if fuel == nil {
		return false
	}
	rows := fuel.Stationary
	if e.kind == mobile {
		rows = fuel.Mobile
	}
	return slices.ContainsFunc(rows, func(row reference.Factors) bool {
		return tables.Approximate(row[e.gas]) == m.factor.Approx()
	})
}

// writeOwnMass takes the filer's own arithmetic for the mass, where it is none of the guide's methods.
func (w *writer) writeOwnMass(node *document.Node, e *emission) {
	if e.weight == nil {
		w.filing.Given(node.Child("co2e"), e.Expr().Shift(e.Power))
		return
	}
	mass := arithmetic.Product(e.factors).Shift(e.Power)
	if e.mass != nil {
		mass = w.inTonnes(e.mass)
	}
	w.filing.Given(node.Child("mass"), mass)
	if e.Term == nil {
		w.filing.Result(node.Child("co2e"), e.Host, e.Power)
	}
}

var nameHeader = words.Of("排放源|設備|設施|名稱|來源|source|equipment|name|description")

// A text of fewer bytes is a number or a mark.
const shortestName = 3

// textsAbout lists the texts of a cell's record, and then the headings above it.
func textsAbout(f *tables.Figure) []*tables.Text {
	return slices.Concat(f.RecordTexts(), f.Line.Sections, f.Table().Titles)
}

func nameOf(e *emission) string {
	if t := e.Host.Under(nameHeader); t != nil {
		return t.Plain
	}
	for _, t := range textsAbout(e.Host) {
		if _, isUnit := words.ParseUnit(t.Normal); isUnit || len(t.Normal) < shortestName {
			continue
		}
		if len(categoriesIn(t.Normal)) == 0 && gasIn(t.Normal) == "" {
			return t.Plain
		}
	}
	return ""
}

var materialHeader = words.Of("物料|燃料|物質|項目|material|fuel")

func materialOf(e *emission) string {
	for _, t := range textsAbout(e.Host) {
		isFuel := e.kind != otherIndirect && t.Normal == e.fuel
		if isFuel || strings.Contains(t.Normal, "化糞池") {
			return t.Plain
		}
	}
	if t := e.Host.Under(materialHeader); t != nil && gasIn(t.Normal) == "" {
		return t.Plain
	}
	return e.fuel
}
