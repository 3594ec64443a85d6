package workbench

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/fix"
)

// fixView is what the fixed copy would be.
type fixView struct {
	Changes      []fixChange `json:"changes,omitempty"`
	Recalculated []fixChange `json:"recalculated,omitempty"`
	Left         []fixTask   `json:"left,omitempty"`
	// Remaining are the errors and warnings of the copy, and After its verdicts.
	Remaining []filingFinding `json:"remaining,omitempty"`
	After     []outcome       `json:"after"`
	FromXLS   bool            `json:"fromXLS"`
	// IsText is set for JSON, whose lines may move in the copy.
	IsText bool `json:"isText"`
}

type fixChange struct {
	namedPlace
	Label string `json:"label"`
	From  string `json:"from"`
	To    string `json:"to"`
	// Formula is the cell's, which gives way to the number unless it IsRounded.
	Formula   string `json:"formula,omitempty"`
	IsRounded bool   `json:"isRounded,omitempty"`
}

type fixTask struct {
	namedPlace
	Expected string `json:"expected,omitempty"`
	Reason   string `json:"reason"`
}

func (s *Session) fixFile(index int) (*openFile, *fix.Result, error) {
	opened, err := s.open(index)
	if err != nil {
		return nil, nil, err
	}
	result, err := fix.Fix(s.auditorOf(opened.file), opened.Name, opened.data)
	return opened, result, err
}

// changes covers the whole file, whichever of its filings is open.
func (s *Session) changes(c *call, id filingID) (*fixView, error) {
	_, result, err := s.fixFile(id.File)
	if err != nil {
		return nil, err
	}

	view := &fixView{
		Changes:      c.fixChanges(result.Changes),
		Recalculated: c.fixChanges(result.Recalculated),
		After:        c.outcomes(&audit.Audit{Reports: result.Reports, Settings: s.auditor.Settings}),
		FromXLS:      result.FromXLS,
		IsText:       result.File.Book == nil,
	}

	for _, task := range result.Left {
		expected := c.say(text.Number(task.Expected))
		view.Left = append(view.Left, fixTask{
			namedPlace: c.namedPlace(task.Location),
			Expected:   expected,
			Reason:     c.say(task.Reason),
		})
	}

	isRemark := func(f *audit.Finding) bool { return f.Severity == audit.Info }
	for _, r := range result.Reports {
		view.Remaining = append(view.Remaining, c.filingFindings(r, slices.DeleteFunc(r.Findings, isRemark))...)
	}
	return view, nil
}

func (c *call) fixChanges(changes []fix.Change) []fixChange {
	var views []fixChange
	for _, change := range changes {
		views = append(views, fixChange{
			namedPlace: c.namedPlace(change.Location),
			Label:      c.say(change.Label),
			From:       c.say(text.Number(change.From)),
			To:         c.say(text.Number(change.To)),
			Formula:    clipped(change.Formula),
			IsRounded:  change.Rounded,
		})
	}
	return views
}

func (s *Session) fixed(c *call, id filingID) (download, error) {
	opened, result, err := s.fixFile(id.File)
	if err != nil {
		return download{}, err
	}
	data, err := result.As(result.Ending())
	if err != nil {
		return download{}, err
	}
	return c.attach(c.copyName(fixedName, opened, result.Ending()), "application/octet-stream", data), nil
}
