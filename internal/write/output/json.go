package output

import "github.com/emitlint/emitlint/internal/audit"

// The types named json…, in this file and its neighbours, are the contract that schemas/audit.json describes.
// Keys may be added, and never taken away.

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

type jsonUnchecked struct {
	Path     string        `json:"path"`
	Location *jsonLocation `json:"location,omitempty"`
	Reason   string        `json:"reason"`
}

func (o Options) jsonReport(r *audit.Report) jsonReport {
	report := jsonReport{
		File:               r.File,
		Kind:               r.Kind,
		Process:            r.Process,
		Verdict:            string(r.Verdict),
		SHA256:             checksum(r),
		Checked:            r.Checked,
		MaterialDifference: r.MaterialDifference,
		Findings:           o.jsonFindings(r.Findings),
		Waived:             o.jsonFindings(r.Waived),
		Figures:            []jsonFigure{},
		Unchecked:          []jsonUnchecked{},
		Claims:             o.jsonClaims(r.Claims),
		Part:               r.Part,
		Declined:           r.Declined,
		Reading:            o.jsonReading(r.Reading),
	}
	if r.Error != nil {
		report.Error = o.say(r.Error)
		return report
	}

	report.Facility = &jsonFacility{ID: r.FacilityID, Name: r.FacilityName}
	report.Period = &jsonPeriod{Year: r.Year, Quarter: r.Quarter}
	for _, f := range r.Figures {
		report.Figures = append(report.Figures, jsonFigure{
			Path:       f.Path,
			Label:      o.say(f.Label),
			Unit:       f.Unit,
			Stated:     digits(f.Stated, ""),
			Recomputed: digits(f.Recomputed, ""),
			Estimated:  f.Estimated,
		})
	}
	for _, u := range r.Unchecked {
		report.Unchecked = append(report.Unchecked, jsonUnchecked{
			Path:     u.Path,
			Location: jsonLocationOf(u.Location),
			Reason:   o.say(u.Reason),
		})
	}
	return report
}
