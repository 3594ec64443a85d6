package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file turns the cells that were found for a formula into fields as the schema wants them.

// settle fills in the facts and the defaults that follow from a match's cells, and drops the inputs that go unused.
func (m *match) settle() {
	if named := typeOf(m.result); m.isFor(named) {
		m.sourceType = named
	}
	m.settleControl()

	if !m.has("share_pct") && slices.Contains(m.optional, "share_pct") {
		m.inputs["share_pct"] = n("100")
	}
	if !m.has("o2_measured_pct") || !m.has("o2_reference_pct") {
		delete(m.inputs, "o2_measured_pct")
		delete(m.inputs, "o2_reference_pct")
	}
	// Only an internal roof has a loss from its fittings.
	if m.name == "floating-roof" && m.has("fitting_factor") {
		m.sourceType = "internal-floating-roof-tank"
		m.facts["deck"] = "welded"
		if m.has("seam_factor") {
			m.facts["deck"] = "bolted"
		}
	}
	if concentration := m.cell("concentration"); concentration != nil {
		m.settleConcentration(unitKey(concentration.Unit))
	}
}

var failedWords = words.Of("失控|故障|旁通|bypass|malfunction")

// settleControl gives a control efficiency its capture, in the field that the formula has for it.
// A capture without control removes nothing, and is dropped.
func (m *match) settleControl() {
	capture := m.inputs["capture_pct"]
	delete(m.inputs, "capture_pct")
	if !m.has("control_pct") {
		return
	}
	if capture == nil {
		capture = n("100")
	}

	switch m.name {
	case "flare":
		// A flare's formula has no capture.
	case "turnaround", "tank-residue", "tank-degassing":
		m.inputs["vent_concentration_pct"] = n("100").Minus(capture)
	default:
		m.inputs["capture_pct"] = capture
	}
	if failedWords.In(tables.Normals(m.result.RecordTexts())...) {
		m.facts["control_failed"] = "true"
	}
}

// stackUnits gives the schema's unit for each that a stack's concentration may be in.
var stackUnits = map[string]string{"ppm": "ppm", "ppb": "ppm", "mg/m3": "mg/Nm3", "kg/m3": "kg/Nm3"}

// settleConcentration states the unit of the concentration, and drops the inputs that only another unit needs.
func (m *match) settleConcentration(unit string) {
	switch m.name {
	case "stack":
		m.facts["concentration_unit"] = stackUnits[unit]
		if stackUnits[unit] != "ppm" {
			delete(m.inputs, "molar_mass")
			m.isMolarMassAssumed = false
		}
	case "solid":
		m.facts["concentration_unit"] = strings.Replace(unit, "ppm", "mg/kg", 1)
		if unit != "mg/L" {
			delete(m.inputs, "density_kg_m3")
		}
	case "solvent":
		m.facts["concentration_unit"] = unit
		switch unit {
		case "%":
			delete(m.inputs, "quantity_l")
		case "mg/L":
			delete(m.inputs, "quantity_kg")
		}
	}
}

// isUsable reports whether a settled match has all that its formula needs.
func (m *match) isUsable() bool {
	// A mass of wastewater times its content is still no waste.
	isOfWaste := m.name == "solid" || m.name == "solvent"
	if isOfWaste && typeWords.First(m.result.Name, m.result.Label) == "wastewater" {
		return false
	}
	if slices.ContainsFunc(testResultKeys, m.lacksDetectionLimit) {
		return false
	}

	concentration := m.cell("concentration")
	if concentration == nil {
		return true
	}
	limit := m.cell("detection_limit")
	if limit != nil && limit.Unit.Known() && limit.Unit != concentration.Unit {
		return false
	}
	return m.canConvertConcentration()
}

var testResultKeys = []string{"concentration", "inlet_mg_l", "outlet_mg_l", "test_emission_kg_hr"}

// lacksDetectionLimit reports whether a test result is ND, with no limit in its cell or beside it.
func (m *match) lacksDetectionLimit(key string) bool {
	cell := m.cell(key)
	isBareNonDetect := cell != nil && cell.NonDetect && cell.Approx == 0
	hasLimitBeside := key == "concentration" && m.has("detection_limit")
	return isBareNonDetect && !hasLimitBeside
}

// canConvertConcentration reports whether the concentration has a unit, and the input that takes that unit to a mass.
func (m *match) canConvertConcentration() bool {
	unit := m.facts["concentration_unit"]
	switch m.name {
	case "stack":
		if unit == "ppm" {
			return m.has("molar_mass")
		}
		return unit != ""
	case "solid":
		if unit == "mg/L" {
			return m.has("density_kg_m3")
		}
		return unit != ""
	case "solvent":
		if unit == "mg/L" {
			return m.has("quantity_l")
		}
		return unit == "%" && m.has("quantity_kg")
	}
	return true
}
