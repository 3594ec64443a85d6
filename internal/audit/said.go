package audit

import "github.com/emitlint/emitlint/internal/base/text"

// WithGivenOnPage gives the same settings, with what a person has said on the page.
func (s *Settings) WithGivenOnPage(said []text.Text) *Settings {
	if len(said) == 0 {
		return s
	}
	return &Settings{
		File: s.File, Severities: s.Severities, TolerancePct: s.TolerancePct, GridFactors: s.GridFactors,
		CarbonFeeRate: s.CarbonFeeRate, Waivers: s.Waivers, Supplied: s.Supplied, FailOn: s.FailOn,
		GivenOnPage: said,
	}
}
