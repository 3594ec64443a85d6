package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var notPerTJ = text.Define("not-per-tj", "The energy factor must be in kg/TJ (公斤/兆焦耳), not “{0}”.", "單位熱值排放係數的單位須為公斤/兆焦耳，而非「{0}」。")

func (s *source) hasGas(group int) bool {
	return !s.ofGas(group, gasName).IsNought() || !s.ofGas(group, mass).IsNought() || !s.ofGas(group, co2e).IsNought()
}

func (w *workbook) readGas(s *source, group int) {
	if !s.hasGas(group) {
		return
	}
	at := func(f field) cell.Cell { return s.ofGas(group, f) }
	gas := s.node.Make("gases").Append()
	s.gases[group] = gas
	gas.At = at(gasName).At
	at(gasName).Fill(w.doc, gas.Child("gas"), 0)
	at(gwp).Fill(w.doc, gas.Child("gwp"), 0)
	w.useIfSame(s.carried(gwpLookup), at(gwp))
	zeroIfBlank(at(mass)).Fill(w.doc, gas.Child("mass"), 0)
	zeroIfBlank(at(co2e)).Fill(w.doc, gas.Child("co2e"), 0)
	at(factorSource).Fill(w.doc, gas.Child("factor_source"), 0)
	w.readFactor(s, group)
	switch stated := s.either(basis); {
	case strings.Contains(stated.Plain, "公告"):
		stated.With("announced").Fill(w.doc, gas.Child("factor_basis"), 0)
	case at(factor).IsNought() && at(energyFactor).IsNought():
	case strings.Contains(stated.Plain, "自廠") || s.uses("combustion") && stated.Kind != grid.Empty:
		stated.With("site").Fill(w.doc, gas.Child("factor_basis"), 0)
	}
}

func (s *source) uses(method string) bool { return s.node.Child("method").Text == method }

func (w *workbook) readFactor(s *source, group int) {
	gas, value := s.gases[group], s.unitFactor(group)
	if s.uses("combustion") {
		value = s.ofGas(group, factor)
		w.readEnergyFactor(gas.Child("energy_factor"), s.ofGas(group, energyFactor), s.ofGas(group, energyFactorUnit))
	} else {
		w.useIfSame(s.ofGas(group, energyFactor), value)
	}
	unit := s.ofGas(group, factorUnit)
	// The form's formulas leave a factor of 0, in 公噸/公噸, where there is none.
	isNone := value.IsNought() && s.ofGas(group, mass).IsNought()
	switch {
	case s.uses("refill"):
		w.used[value.At] = true
	case s.uses("factor") && isNone:
		zeroIfBlank(value).Fill(w.doc, gas.Child("factor"), 0)
		if !isFluorinated(s.ofGas(group, gasName)) || unit.IsNought() {
			unit = w.impliedFactorUnit(s, group)
		}
		unit.Fill(w.doc, gas.Child("factor_unit"), 0)
	case !isNone:
		value.Fill(w.doc, gas.Child("factor"), 0)
		if unit.Kind == grid.Empty && value.Kind != grid.Empty {
			unit = w.impliedFactorUnit(s, group)
		}
		unit.Fill(w.doc, gas.Child("factor_unit"), 0)
	}
}

// unitFactor is the factor for each unit of activity.
// From row 15 on, the form keeps it in the first of its two columns.
func (s *source) unitFactor(group int) cell.Cell {
	first, second := s.ofGas(group, energyFactor), s.ofGas(group, factor)
	if second.Kind == grid.Empty && first.Kind != grid.Empty && !isPerTJ(s.ofGas(group, energyFactorUnit)) {
		return first
	}
	return second
}

// smallUnits are a thousandth of those on the form's list.
var smallUnits = []string{"kg", "L", "m3", "kWh"}

// impliedFactorUnit fills in the unit that the form leaves blank where the activity's is not on its list.
// For a small unit, the form divides the mass by 1,000, so the factor is in kg.
func (w *workbook) impliedFactorUnit(s *source, group int) cell.Cell {
	w.doc.Ministry.Origins[s.gases[group].Child("factor_unit")] = s.node.Child("activity_unit")
	c, unit := s.ofGas(group, factorUnit), s.four.unit(s.rowFour).Plain
	if known, _ := s.node.Field.Field("activity_unit").Option(unit); slices.Contains(smallUnits, known) {
		return c.With("公斤/" + unit)
	}
	return c.With("公噸/" + unit)
}

func isPerTJ(unit cell.Cell) bool {
	name := text.Fold(unit.Plain)
	return strings.HasSuffix(name, "tj") || strings.HasPrefix(name, "公斤兆焦")
}

func (w *workbook) readEnergyFactor(node *document.Node, value, unit cell.Cell) {
	node.At = value.At
	if value.IsNought() && value.Kind != grid.Error {
		return
	}
	value.Fill(w.doc, node, 0)
	if !unit.IsNought() && !isPerTJ(unit) {
		w.doc.MarkFaulty(document.BadValue, node, notPerTJ.With(text.Of(unit.Plain)))
	}
}
