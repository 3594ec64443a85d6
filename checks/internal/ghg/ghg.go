// Package ghg holds the rules for greenhouse gas inventories.
//
// An inventory is a list of sources and a summary. A source burns, leaks or buys one material. Its activity is how
// much of that it used, its method is how the emission is worked out, and it has a row for each gas. A factor or a
// global warming potential (GWP) is announced if it is in the ministry's tables, and the filer's own otherwise.
// Package inventory says what a source is, and package reference holds the tables.
//
// Most rules run before anything is derived. One that knows the right figure corrects the input, and one that knows
// only that the input is impossible rejects it. A rule that reads such an input names the other rule in its After.
//
// Start at Suite, which lists the rules; leakrate.go is a short example. The files named form_* are for what the
// ministry's workbook adds to an inventory, such as its tests and its own faulty formulas. Those named claims* hold
// no rules: they list what the total rests on that the file cannot prove.
package ghg

import "github.com/emitlint/emitlint/internal/audit"

// Suite has the rules of the greenhouse gas inventory. A rule that needs another to have run says so in its After.
var Suite = audit.Suite{
	Rules: []*audit.Rule{
		// The ministry's workbook.
		formFactor, formEmission, formStatistic, qualityGrade, notQuantified, notIdentified, testedValue,

		// A source's own figures, and where it belongs.
		sourceUnits, serviceDates, compositionTotal, batchTotal, equipmentCodes, categoryAndType, siteTotals,

		// The material.
		materialCode, materialGas, blendComposition, fuelState,
		fossilBiomass, doubtfulBiomass, biomassAsFossil,
		batchesAndGross, densityTwice, unlikelyDensity, unlikelyHeat,
		impossibleCarbon, unlikelyMolarMass, unlikelyCarbon, lowOxidation,

		// The gases, and their GWPs.
		releasedAsItself, missingGas, carbonDioxideAlone, biogenicLeftOut, noEmission,
		warmingPotential, olderPotentials, voluntaryPotentials, fossilMethane, ozoneDepleting, unknownMaterial,

		// The factors.
		energyFactor, gridFactor, nearbyGridFactor, powerGas,
		impossibleFuelFactor, fuelFactor, septicMethane, factorSource,
		zeroFactor, unlikelyEnergyFactor, lowFactor, zeroAllocation,

		// Refrigerants and wastewater.
		leakRate, leakRateOffMiddle, outOfService, doubtfulEquipment, methaneCorrection,

		// The total.
		materialDifference, carbonFee,
	},
	Screening: []*audit.Rule{refrigerantChange},
	Merge:     mergeSpreadErrors,
	Describe:  describe,
	Claims:    listClaims,
}
