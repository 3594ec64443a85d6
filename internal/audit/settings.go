package audit

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Settings holds what differs from the defaults. The zero Settings is the default.
type Settings struct {
	// File is where the settings came from.
	File         string
	Severities   map[string]Severity
	TolerancePct *exact.Number
	// GridFactors are in kg CO2e for each kWh, by year. They are laid over the published table.
	GridFactors map[int]exact.Number
	// CarbonFeeRate is in NT$ a tonne. It is nil for the general rate.
	CarbonFeeRate *exact.Number
	Waivers       []Waiver
	// Supplied lists the facts that flags gave.
	Supplied []string
	// GivenOnPage lists what a person gave on the page: a layout, corrections, and typed facts.
	GivenOnPage []text.Text
	// FailOn is the mildest severity that fails a run, or Off if none does.
	FailOn Severity
}

var defaultTolerancePct = exact.Must("0.1")

// Tolerance is the fraction by which a value with no set precision may be off.
func (s *Settings) Tolerance() exact.Number {
	if s.TolerancePct == nil {
		return defaultTolerancePct.Shift(-2)
	}
	return s.TolerancePct.Shift(-2)
}

// WithGivenOnPage gives the same settings, with what a person has given on the page.
func (s *Settings) WithGivenOnPage(given []text.Text) *Settings {
	if len(given) == 0 {
		return s
	}
	settings := *s
	settings.GivenOnPage = given
	return &settings
}
