package inventory

import "github.com/emitlint/emitlint/internal/kind/ghg/reference"

// The titles that formulas and rules cite.
const (
	// Guide is the ministry's guide to inventories, which has the formulas.
	Guide = "溫室氣體排放量盤查作業指引"
	// Announced is the announcement of 2024-02-05, which has the factors and the GWPs.
	Announced = "溫室氣體排放係數"
	// Form is the ministry's workbook, whose notes say how quality and uncertainty are scored.
	Form = "溫室氣體排放量清冊表單"
)

// Weighted is the name under which a factor that is already weighted by GWP is filed.
const Weighted = reference.Weighted

// TJPerKcal converts a heating value to the unit of the announced factors.
const TJPerKcal = "0.0000000041868"

// The lower heating value, as a percentage of the gross one.
const (
	LowerPctOfGas    = "90"
	LowerPctOfOthers = "95"
)
