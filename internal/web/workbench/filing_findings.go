package workbench

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

type filingFinding struct {
	namedPlace
	// Severity is "doubt" for what keeps a workbook from being read, as that need be no fault of the filer's.
	Severity string `json:"severity"`
	Rule     string `json:"rule"`
	Title    string `json:"title"`
	Cause    string `json:"cause,omitempty"`
	Stated   string `json:"stated,omitempty"`
	Expected string `json:"expected,omitempty"`
	Message  string `json:"message"`
	Clause   string `json:"clause,omitempty"`
	Waiver   string `json:"waiver,omitempty"`
	// IsOfReading marks a finding that a person may settle by correcting the reading, or by typing a fact.
	IsOfReading bool `json:"isOfReading,omitempty"`
}

func (c *call) filingFindings(r *audit.Report, findings []*audit.Finding) []filingFinding {
	var views []filingFinding
	for _, f := range findings {
		severity := f.Severity.String()
		if r.Declined && f.Rule.ID == ruleOfDoubts {
			severity = "doubt"
		}
		views = append(views, filingFinding{
			namedPlace:  c.namedPlace(f.Location),
			Severity:    severity,
			Rule:        f.Rule.ID,
			Title:       c.say(f.Rule.Title),
			Cause:       c.say(f.CauseTitle()),
			Stated:      c.say(f.StatedText()),
			Expected:    c.say(f.ExpectedText()),
			Message:     c.say(f),
			Clause:      c.say(f.Clause),
			Waiver:      text.Printable(f.Waiver),
			IsOfReading: isOfReading(f),
		})
	}
	return views
}

// ruleOfDoubts is the rule whose findings say what could not be read, which need be no fault of the filer's.
const ruleOfDoubts = "structure/layout"

var rulesOfReading = []string{"structure/facts-not-found", ruleOfDoubts, "structure/as-read"}

func isOfReading(f *audit.Finding) bool {
	if f.Rule.ID != "structure/missing-value" {
		return slices.Contains(rulesOfReading, f.Rule.ID)
	}
	// What a row lacks belongs in its cell. Only a fact of the whole filing can be typed beside the sheet.
	return f.Node != nil && len(f.Node.Owners()) == 0 && !f.Node.At.Known()
}

type findingID struct {
	filingID
	Index int `json:"index"`
}

// findingDetail is what is worked out for a finding once it is opened.
type findingDetail struct {
	// Derivation is nil unless the finding is at a derived value.
	Derivation *derivationStep `json:"derivation,omitempty"`
	// Affected are the other cells that carry the fault.
	Affected []namedPlace `json:"affected,omitempty"`
}

func (s *Session) finding(c *call, id findingID) (findingDetail, error) {
	_, r, err := s.openFiling(id.filingID)
	if err != nil {
		return findingDetail{}, err
	}
	if id.Index < 0 || id.Index >= len(r.Findings) {
		return findingDetail{}, noSuchFiling.With()
	}

	f := r.Findings[id.Index]
	// A finding of screening has let go of its node.
	if f.Node == nil || r.Ledger == nil {
		return findingDetail{}, nil
	}

	var detail findingDetail
	if v := r.Ledger.Of(f.Node); v != nil && v.Formula != nil {
		detail.Derivation = valuesOf(id.filingID, r).derive(c, v)
	}

	for _, at := range affectedPlaces(f, r.Ledger) {
		detail.Affected = append(detail.Affected, c.namedPlace(at))
	}
	return detail, nil
}

func affectedPlaces(f *audit.Finding, ledger *derive.Ledger) []document.Location {
	if len(f.Affects) == 0 {
		return nil
	}

	byPath := map[string]document.Location{}
	for _, v := range ledger.Values {
		byPath[v.Node.Path()] = v.Node.At
	}

	isListed := map[document.Location]bool{f.Location: true}
	var places []document.Location
	for _, path := range f.Affects {
		if at := byPath[path]; at.Known() && !isListed[at] {
			isListed[at] = true
			places = append(places, at)
		}
	}
	return places
}
