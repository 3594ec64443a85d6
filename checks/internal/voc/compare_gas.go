package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var gasAbove = text.Define("gas-above-voc",
	"{0} comes to {1} kg for the species in HM3, but to only {2} kg for all VOC in M3 ({3}). A species is part of the VOC: check both tests.",
	"個別物種的{0}在表 HM3 共 {1} 公斤，但表 M3 的 VOCs 只有 {2} 公斤（{3}）。個別物種是 VOCs 的一部分，請核對兩份檢測數據。")

// A gasMass is one of a stack's three results. In each, the species together cannot be more than the VOC.
type gasMass struct {
	key string
	// rate is the input at which a finding about the mass points.
	rate string
	// needsDevice is set for a mass that a stack without a control device does not have.
	needsDevice bool
}

var gasMasses = []gasMass{
	{key: "outlet_kg", rate: "outlet_kg_hr"},
	{key: "inlet_kg", rate: "inlet_kg_hr", needsDevice: true},
	{key: "removed_kg", rate: "outlet_kg_hr", needsDevice: true},
}

// mostSpeciesRatio is how many times the VOC the species may come to, since rates are given to few digits.
var mostSpeciesRatio = exact.Must("1.02")

// compareGas holds the species together against the VOC that a stack emits, takes in and removes.
// It records the first of the three that is too high.
func (c *comparison) compareGas(stack *rowGroup) {
	speciesRows := make([]derive.Record, len(stack.speciesRows))
	for i, own := range stack.speciesRows {
		speciesRows[i] = own.Record
	}

	for _, gas := range gasMasses {
		ofVOC, isVOCKnown := gas.sumOver(stack.vocRows)
		ofSpecies, areSpeciesKnown := gas.sumOver(speciesRows)
		if !isVOCKnown || !areSpeciesKnown {
			continue
		}
		limit := ofVOC.Mul(mostSpeciesRatio).Add(lastPlace)
		if ofSpecies.Above(limit) {
			c.addGasMismatch(stack, gas, ofSpecies, ofVOC)
			return
		}
	}
}

// sumOver adds the mass up over some rows. It returns false if any of them lacks it.
func (g gasMass) sumOver(rows []derive.Record) (exact.Number, bool) {
	var sum exact.Number
	for _, row := range rows {
		if g.needsDevice && mayBeUntreated(row) {
			return exact.Number{}, false
		}
		mass := row.Num(g.key)
		if !mass.Known() {
			return exact.Number{}, false
		}
		sum = sum.Add(mass.True)
	}
	return sum, true
}

// addGasMismatch blames the species that has the most of the gas.
func (c *comparison) addGasMismatch(stack *rowGroup, gas gasMass, ofSpecies, ofVOC exact.Number) {
	own := slices.MaxFunc(stack.speciesRows, func(a, b speciesRow) int {
		return a.Num(gas.key).True.Cmp(b.Num(gas.key).True)
	})
	vocRow := stack.vocRows[0]

	// Two tests, or two ways of finding the inlet, may honestly differ.
	haveSameBasis := own.Child("inlet_basis").Value() == vocRow.Child("inlet_basis").Value()
	own.isSure = own.isSure && haveSameBasis && citeSameTest(own.Record, vocRow)

	inVOC := vocRow.Num(gas.key)
	message := gasAbove.With(inVOC.Node.Title(), ofSpecies, ofVOC, audit.Where(inVOC.Node))
	c.addConflict(own, inVOC, &mismatch{
		problem: problem{own.Child(gas.rate), message},
		kind:    moreThanVOC,
		form:    stacks,
		rows:    []derive.Record{own.Record},
	})
}
