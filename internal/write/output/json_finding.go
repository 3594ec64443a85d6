package output

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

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

type jsonClaim struct {
	Path     string        `json:"path"`
	Location *jsonLocation `json:"location,omitempty"`
	AtStake  string        `json:"at_stake,omitempty"`
	Unit     string        `json:"unit"`
	Figure   string        `json:"figure"`
	Message  string        `json:"message"`
	Evidence string        `json:"evidence"`
}

func (o Options) jsonFindings(findings []*audit.Finding) []jsonFinding {
	list := make([]jsonFinding, len(findings))
	for i, f := range findings {
		list[i] = o.jsonFinding(f)
	}
	return list
}

func (o Options) jsonFinding(f *audit.Finding) jsonFinding {
	finding := jsonFinding{
		Rule:     f.Rule.ID,
		Category: f.Rule.Category(),
		Severity: f.Severity.String(),
		Path:     f.Path,
		Location: jsonLocationOf(f.Location),
		Stated:   f.Stated,
		Cause:    f.Cause,
		Message:  o.say(f),
		Clause:   o.clause(f),
		Affects:  append([]string{}, f.Affects...),
		Waiver:   f.Waiver,
		Change:   digits(f.Change, ""),
		Fee:      jsonFeeOf(f.Fee),
	}

	// Programs read expected as a decimal, so a right date, flag or choice has a key of its own.
	if isNumber(f.Expected) {
		finding.Expected = f.Expected
	} else {
		finding.ExpectedText = f.Expected
	}
	if f.Effect != nil {
		finding.Effect = &jsonEffect{
			Path:   f.Effect.Figure.Path,
			Amount: f.Effect.Amount.String(),
			Unit:   f.Effect.Figure.Unit,
		}
	}
	return finding
}

func jsonFeeOf(fee *audit.Fee) *jsonFee {
	if fee == nil {
		return nil
	}
	return &jsonFee{
		Stated:           fee.Stated.String(),
		Recomputed:       fee.Recomputed.String(),
		Understated:      fee.Understated().String(),
		Rate:             fee.Rate.String(),
		CrossesThreshold: fee.CrossesThreshold,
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
		Path:     c.Path,
		Location: jsonLocationOf(c.Location),
		AtStake:  digits(c.AtStake, ""),
		Unit:     c.Figure.Unit,
		Figure:   c.Figure.Path,
		Message:  o.say(c.Message),
		Evidence: o.say(c.Evidence),
	}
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
