package workbench

import (
	"bytes"
	"cmp"
	"path"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/output"
)

// listOutcome is a verdict, told apart as finely as a reviewer's next step is.
type listOutcome string

const (
	outcomeFailed     listOutcome = "fail"
	outcomeDeclined   listOutcome = "declined"
	outcomeUnreadable listOutcome = "unreadable"
	outcomeWarned     listOutcome = "warned"
	outcomePassed     listOutcome = "pass"
)

// gravestFirst is the order of the tally.
var gravestFirst = []listOutcome{outcomeFailed, outcomeDeclined, outcomeUnreadable, outcomeWarned, outcomePassed}

func listOutcomeOf(r *audit.Report) listOutcome {
	switch {
	case r.Verdict == audit.Unreadable:
		return outcomeUnreadable
	case r.Declined:
		return outcomeDeclined
	case r.Verdict == audit.Failed:
		return outcomeFailed
	case r.Count(audit.Warning) > 0:
		return outcomeWarned
	}
	return outcomePassed
}

// listed is a filing on the page's worklist.
type listed struct {
	output.WorklistRow
	id filingID
}

// ranked gives every filing, in the order of the command line's worklist.
func (all *conclusion) ranked() []*listed {
	ids := make(map[*audit.Report]filingID, len(all.ids))
	for i, r := range all.Reports {
		ids[r] = all.ids[i]
	}
	var filings []*listed
	for _, row := range output.WorklistRows(all.Audit) {
		filings = append(filings, &listed{row, ids[row.Report]})
	}
	return filings
}

// rowsInList is the length of one page of the list.
const rowsInList = 50

// listPage is one page of the filings that a query matches.
type listPage struct {
	Rows    []listRow `json:"rows"`
	Matched int       `json:"matched"`
	// Page counts from 0. First is the number of its first row, from 1.
	Page  int `json:"page"`
	Pages int `json:"pages"`
	First int `json:"first"`
}

type listRow struct {
	filingID
	Rank        int         `json:"rank"`
	Folder      string      `json:"folder"`
	Name        string      `json:"name"`
	Facility    string      `json:"facility"`
	FacilityID  string      `json:"facilityId"`
	Kind        string      `json:"kind"`
	Period      string      `json:"period"`
	Outcome     listOutcome `json:"outcome"`
	Errors      int         `json:"errors"`
	Warnings    int         `json:"warnings"`
	Understated listAmount  `json:"understated"`
	AtStake     listAmount  `json:"atStake"`
	// Title and Message are of the main finding. An unreadable file has only a Message.
	Title   string   `json:"title"`
	Message string   `json:"message"`
	Claim   string   `json:"claim"`
	Remarks []string `json:"remarks"`
}

type listAmount struct {
	Mass  string `json:"mass"`
	Share string `json:"share"`
}

// list gives the page that is asked for, or the nearest that there is.
func (s *Session) list(c *call, q listQuery) (listPage, error) {
	filings := q.filter(s.conclude().ranked())
	if err := q.sort(filings); err != nil {
		return listPage{}, err
	}

	pages := (len(filings) + rowsInList - 1) / rowsInList
	view := listPage{Rows: []listRow{}, Matched: len(filings), Pages: pages}
	view.Page = max(0, min(q.Page, view.Pages-1))
	start := view.Page * rowsInList
	view.First = start + 1
	for _, filing := range filings[start:min(start+rowsInList, len(filings))] {
		view.Rows = append(view.Rows, c.listRow(filing, q.Rule))
	}
	return view, nil
}

// listRow tells of a finding of the rule that the list is filtered by, if there is one, and else of the main finding.
func (c *call) listRow(filing *listed, rule string) listRow {
	folder, name := path.Split(filing.File)
	row := listRow{
		filingID:    filing.id,
		Rank:        filing.Rank,
		Outcome:     listOutcomeOf(filing.Report),
		Folder:      text.Printable(folder),
		Name:        text.Printable(audit.Name(name, filing.Part)),
		Facility:    c.say(text.Of(filing.FacilityName)),
		FacilityID:  c.say(text.Of(filing.FacilityID)),
		Kind:        c.say(titleOfKind(filing.Kind)),
		Period:      c.say(filing.Period()),
		Errors:      filing.Count(audit.Error),
		Warnings:    filing.Count(audit.Warning),
		Understated: listAmount{c.say(filing.Understated.Mass), c.say(filing.Understated.Share)},
		AtStake:     listAmount{c.say(filing.AtStake.Mass), c.say(filing.AtStake.Share)},
		Remarks:     []string{},
	}

	finding := cmp.Or(findingOfRule(filing.Report, rule), filing.Finding)
	switch {
	case filing.Error != nil:
		row.Message = c.say(text.Sentence(filing.Error))
	case finding != nil:
		row.Title = c.say(output.FindingTitle(finding))
		row.Message = c.say(finding.Message)
	}
	if filing.Claim != nil {
		row.Claim = c.say(filing.Claim.Message)
	}
	for _, remark := range filing.Remarks {
		row.Remarks = append(row.Remarks, c.say(text.Sentence(remark)))
	}
	return row
}

// titleOfKind is nil for the kind of an unreadable file.
func titleOfKind(name string) text.Text {
	kind := schema.Of(name)
	if kind == nil {
		return nil
	}
	return kind.Root.Title
}

func findingOfRule(r *audit.Report, rule string) *audit.Finding {
	at := slices.IndexFunc(r.Findings, func(f *audit.Finding) bool { return f.Rule.ID == rule })
	if at < 0 {
		return nil
	}
	return r.Findings[at]
}

type listFormat struct {
	Format string `json:"format"`
}

// listNames name the downloads. The CSV has a row for each finding, so it is called so.
var listNames = map[string]text.Pair{
	"xlsx": text.Both("Worklist", "優先查核清單"),
	"html": text.Both("Worklist", "優先查核清單"),
	"csv":  text.Both("Findings", "問題明細"),
}

// listFile writes the whole batch, with no cap and whatever the page's filters are.
func (s *Session) listFile(c *call, choice listFormat) (download, error) {
	name, isOffered := listNames[choice.Format]
	if !isOffered {
		return download{}, badCall.With(text.Of(choice.Format))
	}
	format, _ := output.Named(choice.Format)
	batch := *s.conclude().Audit
	batch.Batch = true
	var data bytes.Buffer
	if err := format.Write(&data, &batch, output.Options{Lang: c.lang.OnPage(), Details: true}); err != nil {
		return download{}, err
	}
	return c.attach(c.say(name)+format.Ending, format.MediaType, data.Bytes()), nil
}
