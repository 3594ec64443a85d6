package output

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
)

// jsonRun is what the JSON audit says of the run as a whole, after its list of reports.
type jsonRun struct {
	Version       string         `json:"version"`
	Summary       jsonSummary    `json:"summary"`
	Skipped       []jsonSkipped  `json:"skipped,omitempty"`
	Worklist      []jsonWorkItem `json:"worklist,omitempty"`
	Changes       []jsonChange   `json:"changes,omitempty"`
	Settings      *jsonSettings  `json:"settings,omitempty"`
	UnusedWaivers []jsonWaiver   `json:"unused_waivers,omitempty"`
}

type jsonSummary struct {
	Pass       int `json:"pass"`
	Fail       int `json:"fail"`
	Unreadable int `json:"unreadable"`
	Skipped    int `json:"skipped"`
}

type jsonSettings struct {
	File          string            `json:"file,omitempty"`
	FailOn        string            `json:"fail_on,omitempty"`
	Rules         map[string]string `json:"rules,omitempty"`
	TolerancePct  string            `json:"tolerance_pct,omitempty"`
	GridFactors   map[string]string `json:"grid_factors,omitempty"`
	CarbonFeeRate string            `json:"carbon_fee_rate,omitempty"`
	Waivers       []jsonWaiver      `json:"waivers,omitempty"`
	Supplied      []string          `json:"supplied,omitempty"`
}

type jsonWaiver struct {
	Rule     string `json:"rule"`
	File     string `json:"file,omitempty"`
	Facility string `json:"facility,omitempty"`
	Path     string `json:"path,omitempty"`
	Reason   string `json:"reason"`
	Year     int    `json:"year,omitempty"`
	Quarter  int    `json:"quarter,omitempty"`
	Line     int    `json:"line"`
}

func (o Options) jsonRun(a *audit.Audit) jsonRun {
	run := jsonRun{
		Version:       version.String(),
		Settings:      jsonSettingsOf(a.Settings),
		UnusedWaivers: jsonWaivers(a.UnusedWaivers),
		Summary: jsonSummary{
			Pass:       a.Count(audit.Passed),
			Fail:       a.Count(audit.Failed),
			Unreadable: a.Count(audit.Unreadable),
			Skipped:    len(a.Skipped),
		},
		Skipped: o.jsonSkipped(a),
	}
	if a.Batch {
		items := worklist(a)
		run.Worklist = o.jsonWorklist(items)
		run.Changes = jsonChanges(items)
	}
	return run
}

func jsonWaivers(waivers []audit.Waiver) []jsonWaiver {
	var list []jsonWaiver
	for _, w := range waivers {
		list = append(list, jsonWaiver(w))
	}
	return list
}

func jsonSettingsOf(s *audit.Settings) *jsonSettings {
	if settingLines(s, text.English) == nil {
		return nil
	}

	settings := &jsonSettings{
		File:          s.File,
		TolerancePct:  digits(s.TolerancePct, ""),
		Waivers:       jsonWaivers(s.Waivers),
		Supplied:      supplied(s, text.English),
		Rules:         map[string]string{},
		GridFactors:   map[string]string{},
		CarbonFeeRate: digits(s.CarbonFeeRate, ""),
	}
	if s.FailOn != audit.Error {
		settings.FailOn = failOn(s)
	}

	for id, severity := range s.Severities {
		settings.Rules[id] = severity.String()
	}

	for year, factor := range s.GridFactors {
		settings.GridFactors[strconv.Itoa(year)] = factor.String()
	}
	return settings
}
