package output

import (
	"encoding/hex"
	"strconv"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The types below are the contract that schemas/audit.json describes. Keys may be added, and never taken away.

type jsonReport struct {
	File               string          `json:"file"`
	Part               string          `json:"part,omitempty"`
	Kind               string          `json:"kind,omitempty"`
	Facility           *jsonFacility   `json:"facility,omitempty"`
	Process            string          `json:"process,omitempty"`
	Period             *jsonPeriod     `json:"period,omitempty"`
	Verdict            string          `json:"verdict"`
	Declined           bool            `json:"declined,omitempty"`
	Error              string          `json:"error,omitempty"`
	SHA256             string          `json:"sha256,omitempty"`
	Checked            int             `json:"checked"`
	MaterialDifference bool            `json:"material_difference,omitempty"`
	Figures            []jsonFigure    `json:"figures"`
	Findings           []jsonFinding   `json:"findings"`
	Waived             []jsonFinding   `json:"waived,omitempty"`
	Unchecked          []jsonUnchecked `json:"unchecked"`
	Claims             []jsonClaim     `json:"claims"`
	Reading            *jsonReading    `json:"reading,omitempty"`
}

type jsonFacility struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

type jsonPeriod struct {
	Year    int `json:"year,omitempty"`
	Quarter int `json:"quarter,omitempty"`
}

type jsonFigure struct {
	Path       string `json:"path"`
	Label      string `json:"label"`
	Unit       string `json:"unit"`
	Stated     string `json:"stated,omitempty"`
	Recomputed string `json:"recomputed,omitempty"`
	Estimated  bool   `json:"estimated,omitempty"`
}

type jsonLocation struct {
	Line   int32  `json:"line,omitempty"`
	Column int32  `json:"column,omitempty"`
	Sheet  string `json:"sheet,omitempty"`
	Cell   string `json:"cell,omitempty"`
}

type jsonFinding struct {
	Rule         string        `json:"rule"`
	Category     string        `json:"category"`
	Severity     string        `json:"severity"`
	Path         string        `json:"path"`
	Location     *jsonLocation `json:"location,omitempty"`
	Stated       string        `json:"stated,omitempty"`
	Expected     string        `json:"expected,omitempty"`
	ExpectedText string        `json:"expected_text,omitempty"`
	Cause        string        `json:"cause,omitempty"`
	Message      string        `json:"message"`
	Clause       string        `json:"clause,omitempty"`
	Affects      []string      `json:"affects"`
	Effect       *jsonEffect   `json:"effect,omitempty"`
	Change       string        `json:"change,omitempty"`
	Fee          *jsonFee      `json:"carbon_fee,omitempty"`
	Waiver       string        `json:"waiver,omitempty"`
}

type jsonFee struct {
	Stated           string `json:"stated"`
	Recomputed       string `json:"recomputed"`
	Understated      string `json:"understated"`
	Rate             string `json:"rate"`
	CrossesThreshold bool   `json:"crosses_threshold"`
}

type jsonEffect struct {
	Path   string `json:"path"`
	Amount string `json:"amount"`
	Unit   string `json:"unit"`
}

type jsonUnchecked struct {
	Path     string        `json:"path"`
	Location *jsonLocation `json:"location,omitempty"`
	Reason   string        `json:"reason"`
}

type jsonClaim struct {
	Path     string        `json:"path"`
	Location *jsonLocation `json:"location,omitempty"`
	AtStake  string        `json:"at_stake,omitempty"`
	Unit     string        `json:"unit"`
	Figure   string        `json:"figure"`
	Message  string        `json:"message"`
	Evidence string        `json:"evidence"`
}

type jsonRun struct {
	Version       string        `json:"version"`
	Summary       jsonSummary   `json:"summary"`
	Skipped       []jsonSkipped `json:"skipped,omitempty"`
	Worklist      []jsonLead    `json:"worklist,omitempty"`
	Changes       []jsonChange  `json:"changes,omitempty"`
	Settings      *jsonSettings `json:"settings,omitempty"`
	UnusedWaivers []jsonWaiver  `json:"unused_waivers,omitempty"`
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
		Version: version.String(), Settings: jsonSettingsOf(a.Settings), UnusedWaivers: jsonWaivers(a.UnusedWaivers),
		Summary: jsonSummary{a.Count(audit.Passed), a.Count(audit.Failed), a.Count(audit.Unreadable), len(a.Skipped)},
		Skipped: o.jsonSkipped(a),
	}
	if a.Batch {
		leads := worklist(a)
		run.Worklist = o.jsonWorklist(leads)
		run.Changes = jsonChanges(leads)
	}
	return run
}

func jsonWaivers(waivers []audit.Waiver) (list []jsonWaiver) {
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
		File: s.File, TolerancePct: digits(s.TolerancePct, ""), Waivers: jsonWaivers(s.Waivers),
		Supplied: supplied(s, text.English),
		Rules:    map[string]string{}, GridFactors: map[string]string{}, CarbonFeeRate: digits(s.CarbonFeeRate, ""),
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

func checksum(r *audit.Report) string {
	if r.SHA256 == [len(r.SHA256)]byte{} {
		return ""
	}
	return hex.EncodeToString(r.SHA256[:])
}

func (o Options) jsonReport(r *audit.Report) jsonReport {
	report := jsonReport{
		File: r.File, Kind: r.Kind, Process: r.Process, Verdict: string(r.Verdict), SHA256: checksum(r), Checked: r.Checked,
		MaterialDifference: r.MaterialDifference, Findings: o.jsonFindings(r.Findings), Waived: o.jsonFindings(r.Waived),
		Figures: []jsonFigure{}, Unchecked: []jsonUnchecked{}, Claims: o.jsonClaims(r.Claims),
		Part: r.Part, Declined: r.Declined, Reading: o.jsonReading(r.Reading),
	}
	if r.Error != nil {
		report.Error = o.say(r.Error)
		return report
	}
	report.Facility, report.Period = &jsonFacility{r.FacilityID, r.FacilityName}, &jsonPeriod{r.Year, r.Quarter}
	for _, f := range r.Figures {
		report.Figures = append(report.Figures, jsonFigure{f.Path, o.say(f.Label), f.Unit, digits(f.Stated, ""), digits(f.Recomputed, ""), f.Estimated})
	}
	for _, u := range r.Unchecked {
		report.Unchecked = append(report.Unchecked, jsonUnchecked{u.Path, jsonLocationOf(u.Location), o.say(u.Reason)})
	}
	return report
}

func (o Options) jsonFindings(findings []*audit.Finding) []jsonFinding {
	list := make([]jsonFinding, len(findings))
	for i, f := range findings {
		list[i] = jsonFinding{
			Rule: f.Rule.ID, Category: f.Rule.Category(), Severity: f.Severity.String(), Path: f.Path, Location: jsonLocationOf(f.Location),
			Stated: f.Stated, Cause: f.Cause, Message: o.say(f), Clause: o.clause(f),
			Affects: append([]string{}, f.Affects...), Waiver: f.Waiver,
			Change: digits(f.Change, ""), Fee: jsonFeeOf(f.Fee),
		}
		// Programs read expected as a decimal, so a right date, flag or choice has a key of its own.
		if isNumber(f.Expected) {
			list[i].Expected = f.Expected
		} else {
			list[i].ExpectedText = f.Expected
		}
		if f.Effect != nil {
			list[i].Effect = &jsonEffect{f.Effect.Figure.Path, f.Effect.Amount.String(), f.Effect.Figure.Unit}
		}
	}
	return list
}

func jsonFeeOf(fee *audit.Fee) *jsonFee {
	if fee == nil {
		return nil
	}
	return &jsonFee{
		Stated: fee.Stated.String(), Recomputed: fee.Recomputed.String(), Understated: fee.Understated().String(),
		Rate: fee.Rate.String(), CrossesThreshold: fee.CrossesThreshold,
	}
}

func (o Options) jsonClaims(claims []*audit.Claim) []jsonClaim {
	list := make([]jsonClaim, len(claims))
	for i, c := range claims {
		list[i] = o.jsonClaim(c)
	}
	return list
}

func (o Options) jsonClaim(c *audit.Claim) jsonClaim {
	return jsonClaim{
		Path: c.Path, Location: jsonLocationOf(c.Location),
		AtStake: digits(c.AtStake, ""), Unit: c.Figure.Unit, Figure: c.Figure.Path,
		Message: o.say(c.Message), Evidence: o.say(c.Evidence),
	}
}

func (o Options) clause(f *audit.Finding) string {
	if f.Clause == nil {
		return ""
	}
	return o.say(f.Clause)
}

func jsonLocationOf(at document.Location) *jsonLocation {
	switch {
	case !at.Known():
		return nil
	case at.InGrid:
		return &jsonLocation{Sheet: text.Short(at.Sheet), Cell: at.CellName()}
	}
	return &jsonLocation{Line: at.Row, Column: at.Column}
}

func isNumber(s string) bool {
	_, err := exact.Parse(s)
	return err == nil
}
