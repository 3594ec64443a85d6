// Package common holds the rules that every kind of report shares: those on its structure, on its derived values
// and on the results that a workbook stores, and those that compare it with other filings.
package common

import "github.com/emitlint/emitlint/internal/audit"

// Rules lists the rules that check one report.
var Rules = []*audit.Rule{
	invalidValue, missingValue, unknownKey, layout, unknownColumn, remark, carriedText,
	factsNotFound, unknownFormula, sideCalculation, staleResult, unverifiedResult,
	DerivedValue, HalfUp, wrongFormula, lowPrecision, extraPlaces,
}

// OfDeclined lists the rules that apply to a workbook even if it could not be read as a report.
var OfDeclined = []*audit.Rule{layout, sideCalculation, staleResult}

// Screening lists the rules that compare filings of any kind.
var Screening = []*audit.Rule{duplicate, copiedInputs}
