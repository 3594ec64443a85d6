package workbench

import (
	"encoding/hex"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/write/output"
)

// spot is a place in a file, with its name. Its place is nil where there is no cell to go to.
type spot struct {
	Place *place `json:"place,omitempty"`
	Where string `json:"where,omitempty"`
}

var onLine = text.Define("on-line", "line {0}", "第 {0} 行")

func (c *call) spotOf(at document.Location) spot {
	switch {
	case !at.Known():
		return spot{Where: text.Printable(at.Sheet)}
	case !at.InGrid:
		return spot{placeOf(at), c.say(onLine.With(text.Int(int(at.Row))))}
	}
	return spot{placeOf(at), c.say(at)}
}

// outcome is a filing's verdict.
type outcome struct {
	// Part is the filing's name, where its workbook holds several.
	Part       string        `json:"part"`
	Verdict    audit.Verdict `json:"verdict"`
	IsDeclined bool          `json:"isDeclined"`
	Tally      string        `json:"tally"`
}

func outcomeOf(r *audit.Report, outline output.Outline) outcome {
	return outcome{text.Printable(r.Part), r.Verdict, r.Declined, outline.Tally}
}

type filingView struct {
	filingID
	Name    string `json:"name"`
	SHA256  string `json:"sha256"`
	Subject string `json:"subject"`
	Error   string `json:"error"`
	// Parts are all the filings of the file, with this one.
	Parts   []outcome `json:"parts"`
	IsBatch bool      `json:"isBatch"`
	// HasReading is set for a spreadsheet, of which a person can say how it is to be read.
	HasReading bool `json:"hasReading"`

	Figures   []filingFigure  `json:"figures,omitempty"`
	Cautions  []string        `json:"cautions,omitempty"`
	Settings  []string        `json:"settings,omitempty"`
	Findings  []filingFinding `json:"findings,omitempty"`
	Waived    []filingFinding `json:"waived,omitempty"`
	Claims    []filingClaim   `json:"claims,omitempty"`
	Papers    []paperToHave   `json:"papers,omitempty"`
	Unchecked []filingGap     `json:"unchecked,omitempty"`
}

type filingFigure struct {
	spot
	Label      string `json:"label"`
	Unit       string `json:"unit"`
	Stated     string `json:"stated"`
	Recomputed string `json:"recomputed"`
	Difference string `json:"difference"`
	// IsKnown is set where it could be recomputed, and Agrees where the stated value is right.
	IsKnown bool `json:"isKnown"`
	Agrees  bool `json:"agrees"`
	// Value is nil for a figure that has no derivation.
	Value *valueID `json:"value,omitempty"`
}

type filingChoice struct {
	filingID
	// OrFirst takes the file's first filing if the one asked for is gone, as it may be after a change of reading.
	OrFirst bool `json:"orFirst"`
}

func (s *Session) filing(c *call, choice filingChoice) (*filingView, error) {
	id := choice.filingID
	opened, r, err := s.openFiling(id)
	if err != nil && choice.OrFirst {
		id.Part = 0
		opened, r, err = s.openFiling(id)
	}
	if err != nil {
		return nil, err
	}
	outline := c.display().Outline(opened.audit, r)
	view := &filingView{
		filingID: id, Name: text.Printable(r.File), SHA256: hex.EncodeToString(r.SHA256[:]),
		Subject: outline.Subject, Parts: c.outcomes(opened.audit),
		IsBatch: s.isBatch, HasReading: s.hasReading(opened, r),
		Cautions: outline.Cautions, Settings: outline.Settings,
		Findings: c.filingFindings(r, r.Findings), Waived: c.filingFindings(r, r.Waived),
		Claims: c.filingClaims(r), Papers: c.papersToHave(r), Unchecked: c.filingGaps(r),
	}
	if r.Error != nil {
		view.Error = c.say(text.Sentence(r.Error))
	}
	values := valuesOf(id, r)
	for _, f := range outline.Figures {
		_, isCompared := f.Figure.Difference()
		view.Figures = append(view.Figures, filingFigure{
			spot: c.spotOf(f.Figure.Location), Label: f.Label, Unit: f.Unit,
			Stated: f.Stated, Recomputed: f.Recomputed, Difference: f.Difference,
			IsKnown: f.Figure.Recomputed != nil, Agrees: isCompared && f.Difference == "",
			Value: values.idOf(f.Figure.Value),
		})
	}
	return view, nil
}

// display has no caps, as the page cannot be asked to lift them.
func (c *call) display() output.Options { return output.Options{Lang: c.lang.OnPage(), Details: true} }

func (c *call) outcomes(a *audit.Audit) (all []outcome) {
	for _, r := range a.Reports {
		all = append(all, outcomeOf(r, c.display().Outline(a, r)))
	}
	return all
}

func (s *Session) hasReading(opened *openFile, r *audit.Report) bool {
	if opened.read != nil {
		return opened.read.Book != nil
	}
	// The layout may be what keeps the workbook from being read.
	isUnderLayout := s.auditorOf(opened.file).Layout != nil && opened.book() != nil
	return r.Reading != nil || isUnderLayout
}

type filingClaim struct {
	spot
	Amount   string `json:"amount"`
	Share    string `json:"share"`
	Message  string `json:"message"`
	Evidence string `json:"evidence"`
}

func (c *call) filingClaims(r *audit.Report) (claims []filingClaim) {
	for _, claim := range r.Claims {
		amount, share := output.Stake(claim)
		claims = append(claims, filingClaim{
			c.spotOf(claim.Location), c.say(amount), c.say(share), c.say(claim.Message), c.say(claim.Evidence),
		})
	}
	return claims
}

// filingGap is something that was not checked.
type filingGap struct {
	spot
	Label  string `json:"label"`
	Reason string `json:"reason"`
}

func (c *call) filingGaps(r *audit.Report) (gaps []filingGap) {
	for _, u := range r.Unchecked {
		gap := filingGap{c.spotOf(u.Location), c.say(u.Label), c.say(u.Reason)}
		if u.WholeSheet {
			gap.spot = spot{&place{Sheet: u.Location.Sheet}, text.Printable(u.Location.Sheet)}
		}
		isOfNoField := u.WholeSheet || (u.Path == "" && u.Location.InGrid)
		if isOfNoField {
			gap.Label = ""
		}
		gaps = append(gaps, gap)
	}
	return gaps
}
