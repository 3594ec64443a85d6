package inventory

import "github.com/emitlint/emitlint/internal/report/document"

// The formulas that are wrong in the ministry's inventory workbook, as it is handed out.
const (
	// PFCFactor is 表五's factor of 0 for a PFC.
	PFCFactor document.FormFault = iota
	// NextAllocation is a mass in 表五 that takes the allocation of the next row.
	NextAllocation
	// NoHeatingValue is a mass in 表五 that takes a factor per TJ for one per unit of fuel.
	NoHeatingValue
	// ShortSum is a sum in 表八 that stops before the last source.
	ShortSum
	// SteamShares are 表八's shares of power and of steam.
	SteamShares
	// PeriodicGrade is 表六's grade of 0 for periodic measurement.
	PeriodicGrade
	// EarlierEmission is a CO2e in 表七 that is that of another source.
	EarlierEmission
)
