package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var notPerTJ = text.Define("not-per-tj",
	"The energy factor must be in kg/TJ (公斤/兆焦耳), not “{0}”.",
	"單位熱值排放係數的單位須為公斤/兆焦耳，而非「{0}」。")

// hasGas reports whether one of 表五's groups of columns is in use.
func (s *source) hasGas(group int) bool {
	for _, id := range []columnID{gasName, mass, co2e} {
		if !s.five.ofGas(group, id).IsNought() {
			return true
		}
	}
	return false
}

// foldedGas is the name of a group's gas, as text.Fold spells it.
func (s *source) foldedGas(group int) string { return text.Fold(s.five.ofGas(group, gasName).Plain) }

func (s *source) isFluorinated(group int) bool {
	return slices.Contains([]string{"hfcs", "pfcs", "sf6", "nf3"}, s.foldedGas(group))
}

// readGas reads one of 表五's groups of columns.
func (r *reader) readGas(s *source, group int) {
	at := func(id columnID) cell.Cell { return s.five.ofGas(group, id) }
	gas := s.node.Make("gases").Append()
	gas.At = at(gasName).At
	s.gases[group] = gas

	at(gasName).Fill(r.doc, gas.Child("gas"), 0)
	at(gwp).Fill(r.doc, gas.Child("gwp"), 0)
	r.accountForRepeat(s.five.at(gwpLookup), at(gwp))
	zeroIfBlank(at(mass)).Fill(r.doc, gas.Child("mass"), 0)
	zeroIfBlank(at(co2e)).Fill(r.doc, gas.Child("co2e"), 0)
	at(factorSource).Fill(r.doc, gas.Child("factor_source"), 0)

	r.readFactors(s, group)
	if basis := s.basisOfFactor(group); basis != "" {
		s.either(factorBasis).With(basis).Fill(r.doc, gas.Child("factor_basis"), 0)
	}
}

// basisOfFactor reads from 排放量計算方法 whether a gas's factor is the announced one or the site's own, or returns "".
func (s *source) basisOfFactor(group int) string {
	stated := s.either(factorBasis)
	if strings.Contains(stated.Plain, "公告") {
		return "announced"
	}
	if s.five.ofGas(group, factor).IsNought() && s.five.ofGas(group, energyFactor).IsNought() {
		return ""
	}

	// For a fuel, any other way of calculating rests on a factor of the site's own.
	isOtherWayForFuel := s.uses(byCombustion) && isFilled(stated)
	if strings.Contains(stated.Plain, "自廠") || isOtherWayForFuel {
		return "site"
	}
	return ""
}

// readFactors reads a gas's factor per unit of activity and, for a fuel, its factor per TJ.
func (r *reader) readFactors(s *source, group int) {
	gas := s.gases[group]
	perTJ := s.five.ofGas(group, energyFactor)
	perUnit := s.factorPerUnit(group)
	if s.uses(byCombustion) {
		// A fuel's first column is its factor per TJ, whatever the unit beside it.
		perUnit = s.five.ofGas(group, factor)
		r.readEnergyFactor(gas.Child("energy_factor"), perTJ, s.five.ofGas(group, energyFactorUnit))
	} else {
		r.accountForRepeat(perTJ, perUnit)
	}

	unit := s.five.ofGas(group, factorUnit)
	hasFactor := !perUnit.IsNought() || !s.five.ofGas(group, mass).IsNought()
	switch {
	case s.uses(byRefill):
		// The factor of 1 has only served to tell the method.
		r.isAccountedFor[perUnit.At] = true
	case hasFactor:
		perUnit.Fill(r.doc, gas.Child("factor"), 0)
		if !isFilled(unit) && isFilled(perUnit) {
			r.fillImpliedUnit(s, group)
		} else {
			unit.Fill(r.doc, gas.Child("factor_unit"), 0)
		}
	case s.uses(byFactor):
		// Where there is no factor, the form's formulas leave 0 公噸/公噸. That unit suits only a fluorinated gas.
		zeroIfBlank(perUnit).Fill(r.doc, gas.Child("factor"), 0)
		if s.isFluorinated(group) && !unit.IsNought() {
			unit.Fill(r.doc, gas.Child("factor_unit"), 0)
		} else {
			r.fillImpliedUnit(s, group)
		}
	}
}

// factorPerUnit returns the cell with the factor for each unit of activity. That is the second of a gas's
// two columns of factors, but from row 15 on, the form leaves it blank and uses the first.
func (s *source) factorPerUnit(group int) cell.Cell {
	first := s.five.ofGas(group, energyFactor)
	second := s.five.ofGas(group, factor)
	if !isFilled(second) && isFilled(first) && !isPerTJ(s.five.ofGas(group, energyFactorUnit)) {
		return first
	}
	return second
}

// smallUnits are a thousandth of those on the form's list.
var smallUnits = []string{"kg", "L", "m3", "kWh"}

// fillImpliedUnit gives a factor the unit that the form leaves blank where the activity's is not on its list.
// For a small unit, the form divides the mass by 1,000, so the factor is in kg.
func (r *reader) fillImpliedUnit(s *source, group int) {
	node := s.gases[group].Child("factor_unit")
	activityUnitNode := s.node.Child("activity_unit")
	r.doc.OfficialForm.Origins[node] = activityUnitNode

	written := s.four.unit().Plain
	implied := "公噸/" + written
	if known, _ := activityUnitNode.Field.Option(written); slices.Contains(smallUnits, known) {
		implied = "公斤/" + written
	}
	s.five.ofGas(group, factorUnit).With(implied).Fill(r.doc, node, 0)
}

func isPerTJ(unit cell.Cell) bool {
	name := text.Fold(unit.Plain)
	return strings.HasSuffix(name, "tj") || strings.HasPrefix(name, "公斤兆焦")
}

func (r *reader) readEnergyFactor(node *document.Node, value, unit cell.Cell) {
	node.At = value.At
	if value.IsNought() && value.Kind != grid.Error {
		return
	}
	value.Fill(r.doc, node, 0)
	if !unit.IsNought() && !isPerTJ(unit) {
		r.doc.MarkFaulty(document.BadValue, node, notPerTJ.With(text.Of(unit.Plain)))
	}
}
