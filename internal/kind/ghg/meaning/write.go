package meaning

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var takenAsSources = text.Define("taken-ghg-sources",
	"products that give CO2e, each from an activity",
	"以活動數據乘上係數，算出排放當量")

// writer fills the report from the emissions that its reader has found.
type writer struct {
	*reader
	filing *filing.Filing
}

// voluntaryWords show an inventory to follow ISO 14064-1, and so not to be a filing with the ministry.
var voluntaryWords = words.Of("iso 14064|iso14064|類別3|類別4|category 3|scope 3|重大性")

func (r *reader) writeReport() {
	w := &writer{reader: r, filing: r.NewFiling("")}
	w.filing.Own.RoundsAsTheFiler = true
	w.filing.Sheets = []*tables.Sheet{r.emissions[0].Cell.Sheet()}
	w.filing.Identify()
	if voluntaryWords.In(r.Words()) {
		w.filing.Root.Child("voluntary").SetBool(true)
	}

	for _, gases := range r.groupBySource() {
		w.writeSource(gases)
		r.Take(gases[0].Cell.Table(), sources, takenAsSources.With())
	}
	w.writeTotals()
	r.doubtEmissions()
	r.doubtUnexplained()
}

// sourceKey is alike for the gases of one source.
// Each gas's line may repeat the activity, so it has the activity's number and not its cell.
type sourceKey struct {
	table                    *tables.Table
	name, fuel               string
	activity, unit           string
	methodName, typeOfSource string
}

// groupBySource joins the gases that are worked out in one way from one activity.
func (r *reader) groupBySource() [][]*emission {
	var groups [][]*emission
	latest := map[sourceKey]int{}
	for _, e := range r.emissions {
		m := methodOf(e)
		key := sourceKey{
			table:        e.Cell.Table(),
			name:         e.sourceName(),
			fuel:         e.fuel,
			activity:     filing.Exactly(m.activity).String(),
			unit:         m.unit,
			methodName:   m.name,
			typeOfSource: e.sourceType,
		}

		// A gas that the source has already begins another source, such as next month's equal bill.
		isSameGas := func(other *emission) bool { return other.gas == e.gas }
		at, exists := latest[key]
		if !exists || e.activity == nil || slices.ContainsFunc(groups[at], isSameGas) {
			at = len(groups)
			latest[key] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], e)
	}
	return groups
}

func (w *writer) writeSource(gases []*emission) {
	e := gases[0]
	m := methodOf(e)
	row := w.filing.Root.Make(sources).Append()

	name := e.sourceName()
	row.Child("id").SetText(cmp.Or(name, e.Cell.At.CellName()))
	row.Child("material").SetText(cmp.Or(e.species, e.material(), name, filing.Title(e.Cell)))
	row.Child("type").SetText(e.sourceType)
	row.Child("method").SetText(m.name)
	w.writeFacts(row, gases)

	w.filing.Given(row.Child("activity"), m.activity)
	row.Child("activity_unit").SetText(m.unit)
	switch m.name {
	case combustionMethod:
		w.writeHeat(row, m)
	case ownMethod:
		row.Child("calculation").SetText(filing.Spell(arithmetic.Product(e.factors)))
	}

	for _, gas := range gases {
		w.writeGas(row.Make("gases").Append(), gas)
	}
}

var renewableWords = words.Of("綠電|再生能源|太陽|風力|憑證|rec$|t-rec|solar|renewable|ppa$|green|wind")

// writeFacts fills in those of a source's category, site and marks that apply to it.
func (w *writer) writeFacts(row *document.Node, gases []*emission) {
	e := gases[0]
	if e.sourceType == otherIndirect {
		row.Child("category").SetNumber(exact.Int(e.category))
	}
	if e.site != "" && len(w.sites) > 1 {
		row.Child("site").SetText(e.site)
	}

	hasBiogenicCO2 := slices.ContainsFunc(gases, func(gas *emission) bool { return gas.boundary == biogenicBoundary })
	if hasBiogenicCO2 || e.isBiomass() {
		row.Child("biomass").SetBool(true)
	}
	// Power with no emission is taken to be renewable, whatever it is called.
	if e.sourceType == electricity && (renewableWords.In(e.texts()...) || e.isZero()) {
		row.Child("renewable").SetBool(true)
		row.Child("grid").SetBool(false)
	}
}

func (w *writer) writeHeat(row *document.Node, m method) {
	w.filing.Given(row.Child("heating_value"), m.heat)
	unit := row.Child("heating_value_unit")
	unit.SetText(m.heatUnit)
	// The unit has a place only where the workbook states it.
	if cell := m.heat.Copied(); cell != nil && cell.Unit.Is(m.heatUnit) {
		unit.At = cell.At
	}
}

func (w *writer) writeGas(row *document.Node, e *emission) {
	row.Child("gas").SetText(e.gas)
	if e.gwp != nil {
		w.filing.Given(row.Child("gwp"), e.gwp)
	}

	m := methodOf(e)
	switch m.name {
	case combustionMethod:
		w.filing.Given(row.Child("energy_factor"), m.factor)
		if e.mayHaveOwnFactor(m.factor) {
			w.filing.Want(row, "factor_basis")
		}
	case factorMethod:
		w.filing.Given(row.Child("factor"), m.factor)
		row.Child("factor_unit").SetText(m.factorUnit)
	case ownMethod:
		w.writeOwnMass(row, e)
		return
	}

	if e.mass != nil && e.mass != e.activity && w.Relation(e.mass) != nil {
		w.filing.Result(row.Child("mass"), e.mass, w.powerToTonnes(e.mass))
	}
	w.writeCO2e(row, e)
}

// writeOwnMass takes the filer's own arithmetic for the mass, where it is none of the guide's methods.
func (w *writer) writeOwnMass(row *document.Node, e *emission) {
	if e.gwp == nil {
		w.filing.Given(row.Child("co2e"), e.Expr().Shift(e.Power))
		return
	}
	mass := arithmetic.Product(e.factors).Shift(e.Power)
	if e.mass != nil {
		mass = w.inTonnes(e.mass)
	}
	w.filing.Given(row.Child("mass"), mass)
	w.writeCO2e(row, e)
}

// writeCO2e writes nothing for an emission that is one term of a cell, and so has no cell of its own.
func (w *writer) writeCO2e(row *document.Node, e *emission) {
	if e.Term == nil {
		w.filing.Result(row.Child("co2e"), e.Cell, e.Power)
	}
}

var ownFactorWords = words.Of("自廠|自訂|供應商|實測|文獻|supplier|site-specific|measured")

// mayHaveOwnFactor reports whether an energy factor cannot be held to the announced table without asking the filer.
// That is so where its line says that it is the filer's own, and where it may be from the table for the other type.
func (e *emission) mayHaveOwnFactor(factor *arithmetic.Expr) bool {
	cells := factor.Operands()
	if len(cells) > 0 && ownFactorWords.In(tables.Normals(cells[0].Line.Texts)...) {
		return true
	}
	return !e.isTypeStated() && !e.isAnnounced(factor)
}

// isAnnounced reports whether a fuel's factor is in the announced table for the type that its source was taken for.
func (e *emission) isAnnounced(factor *arithmetic.Expr) bool {
	fuel := reference.FindFuel("", e.fuel)
	if fuel == nil {
		return false
	}
	rows := fuel.Stationary
	if e.sourceType == mobile {
		rows = fuel.Mobile
	}
	return slices.ContainsFunc(rows, func(row reference.Factors) bool {
		return tables.Approximate(row[e.gas]) == factor.Approx()
	})
}
