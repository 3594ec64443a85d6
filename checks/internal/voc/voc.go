package voc

import "github.com/emitlint/emitlint/internal/audit"

// Suite has the rules of the VOC mass balance. Where a rule needs another to have run, its After says so.
var Suite = audit.Suite{
	Rules: []*audit.Rule{
		// Dates.
		deadlineOfQuarter, sourceAge, efficiencyAge, stackTestAge, stackTestAgeUnsure, periodicTestAge, testAfterLatest,
		testedTogether, shipmentDate, sampleDate, oldSample,
		// Methods and their evidence.
		fixedBed, notABed, backCalculation, belowRange, dataSource, reuseProcess, statedFormula,
		// Impossible rows, and the choice of deductions.
		stackUnits, outletAboveInlet, overRecovered, undeducted, inferredFacts,
		// Species against the VOC balance.
		speciesCAS, speciesTwice, speciesContent, speciesUsage, speciesFacts, speciesUnsure, speciesAlone,
		omittedMaterial,
		// Rows that are there twice.
		enteredTwice, wasteIsRecovered, repeatedRow,
		// Rows that real plants do not have.
		thinSolvent, richWastewater, unlikelyDensity, openTreatment,
		tooManyHours, nearlyAllRemoved, statedEfficiency, spentCarbon,
		// Totals.
		noMaterials, negativeFugitive, speciesEmission, speciesTogether,
	},
	Screening: []*audit.Rule{yearOnYear},
	Source:    "揮發性有機物與個別物種質量平衡計算公式說明",
	Describe:  describe,
	Claims:    claims,
}
