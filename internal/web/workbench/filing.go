package workbench

import (
	"encoding/hex"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/output"
)

// outcome is a filing's verdict.
type outcome struct {
	// Part is the filing's name, where its workbook holds several.
	Part       string        `json:"part"`
	Verdict    audit.Verdict `json:"verdict"`
	IsDeclined bool          `json:"isDeclined"`
	Tally      string        `json:"tally"`
}

func outcomeOf(r *audit.Report, outline output.Outline) outcome {
	return outcome{Part: text.Printable(r.Part), Verdict: r.Verdict, IsDeclined: r.Declined, Tally: outline.Tally}
}

// filingView is all that the screen of one filing shows at first.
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

	Figures   []filingFigure    `json:"figures,omitempty"`
	Cautions  []string          `json:"cautions,omitempty"`
	Settings  []string          `json:"settings,omitempty"`
	Findings  []filingFinding   `json:"findings,omitempty"`
	Waived    []filingFinding   `json:"waived,omitempty"`
	Claims    []filingClaim     `json:"claims,omitempty"`
	Papers    []paperToHave     `json:"papers,omitempty"`
	Unchecked []filingUnchecked `json:"unchecked,omitempty"`
}

type filingFigure struct {
	namedPlace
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
		filingID:   id,
		Name:       text.Printable(r.File),
		SHA256:     hex.EncodeToString(r.SHA256[:]),
		Subject:    outline.Subject,
		Parts:      c.outcomes(opened.audit),
		IsBatch:    s.isBatch,
		HasReading: s.hasReading(opened, r),
		Cautions:   outline.Cautions,
		Settings:   outline.Settings,
		Findings:   c.filingFindings(r, r.Findings),
		Waived:     c.filingFindings(r, r.Waived),
		Claims:     c.filingClaims(r),
		Papers:     c.papersToHave(r),
		Unchecked:  c.filingUnchecked(r),
	}
	if r.Error != nil {
		view.Error = c.say(text.Sentence(r.Error))
	}

	values := valuesOf(id, r)
	for _, f := range outline.Figures {
		_, isCompared := f.Figure.Difference()
		view.Figures = append(view.Figures, filingFigure{
			namedPlace: c.namedPlace(f.Figure.Location),
			Label:      f.Label,
			Unit:       f.Unit,
			Stated:     f.Stated,
			Recomputed: f.Recomputed,
			Difference: f.Difference,
			IsKnown:    f.Figure.Recomputed != nil,
			Agrees:     isCompared && f.Difference == "",
			Value:      values.idOf(f.Figure.Value),
		})
	}
	return view, nil
}

// display has no caps, as the page cannot be asked to lift them.
func (c *call) display() output.Options { return output.Options{Lang: c.lang.OnPage(), Details: true} }

func (c *call) outcomes(a *audit.Audit) []outcome {
	var all []outcome
	for _, r := range a.Reports {
		all = append(all, outcomeOf(r, c.display().Outline(a, r)))
	}
	return all
}

// hasReading reports whether a person can say how the file is to be read, as of any spreadsheet.
func (s *Session) hasReading(opened *openFile, r *audit.Report) bool {
	if opened.read != nil {
		return opened.read.Book != nil
	}
	// The layout may be what keeps the workbook from being read.
	isUnderLayout := s.auditorOf(opened.file).Layout != nil && opened.book() != nil
	return r.Reading != nil || isUnderLayout
}

type filingClaim struct {
	namedPlace
	Amount   string `json:"amount"`
	Share    string `json:"share"`
	Message  string `json:"message"`
	Evidence string `json:"evidence"`
}

func (c *call) filingClaims(r *audit.Report) []filingClaim {
	var claims []filingClaim
	for _, claim := range r.Claims {
		amount, share := output.Stake(claim)
		claims = append(claims, filingClaim{
			namedPlace: c.namedPlace(claim.Location),
			Amount:     c.say(amount),
			Share:      c.say(share),
			Message:    c.say(claim.Message),
			Evidence:   c.say(claim.Evidence),
		})
	}
	return claims
}

// filingUnchecked is something that was not checked.
type filingUnchecked struct {
	namedPlace
	Label  string `json:"label"`
	Reason string `json:"reason"`
}

func (c *call) filingUnchecked(r *audit.Report) []filingUnchecked {
	var views []filingUnchecked
	for _, u := range r.Unchecked {
		view := filingUnchecked{namedPlace: c.namedPlace(u.Location), Label: c.say(u.Label), Reason: c.say(u.Reason)}
		if u.WholeSheet {
			view.namedPlace = namedPlace{&place{Sheet: u.Location.Sheet}, text.Printable(u.Location.Sheet)}
		}
		isOfNoField := u.WholeSheet || (u.Path == "" && u.Location.InGrid)
		if isOfNoField {
			view.Label = ""
		}
		views = append(views, view)
	}
	return views
}
