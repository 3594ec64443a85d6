package toxic

import "github.com/emitlint/emitlint/internal/audit"

// Suite has the rules of the report of toxic chemical releases.
var Suite = audit.Suite{
	Rules:    rules,
	Source:   "指定毒性化學物質及其釋放量計算指引",
	Describe: describe,
	Claims:   claims,
}

var rules = []*audit.Rule{
	// The choice of method.
	formulaOfType, reactiveBalance, undocumentedOther,
	notEnclosed, ventingUnknown, mustMeasure, countedTwice,
	priority, priorityExplained,

	// The tests and factors that a release cites.
	foreignSource, testStandard, unlistedStandard, testYear, coolingTestYear,
	flareFactor, flareControlledTwice,

	// Contradictions.
	beyondMonth, liquidAboveRoof, boiling, activityUnits, sharesAboveWhole,
	nameAndNumber, molarMass, zeroLimit, ventsTo, captureAndVenting, crudeOil,
	coolingOutlet, negativeResidual,

	// Slips in how the report is filled in.
	measuredZero, notMonthly, identicalReleases, casNumber,

	// Doubts.
	chemicalTwice, zeroInput, pureStock, typicalRange, tankCapacity, flareFlow, testRate,
	fullControl, countedNowhere, frequentAccidents, factsDiffer, flowsDiffer, monthsDiffer,
	unreportedDeduction, noRelease,
}
