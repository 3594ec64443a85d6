package output

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

var backToWorklist = text.Both("Back to the worklist", "回到優先查核清單")

// overviewView is the top of a batch's HTML report.
type overviewView struct {
	Tally      string
	Listings   []listingView
	Unreadable []reportView
	Skipped    []string
	Charts     []chartView
}

type listingView struct {
	listing
	// More counts, in words, the filings that are left out.
	More string
}

// chartView is a frequency table as a bar chart.
type chartView struct {
	Title string
	Bars  []frequencyView
}

type frequencyView struct {
	Name, RuleID   string
	Filings, Count string
	Bar            int
}

func (o Options) overviewView(a *audit.Audit) *overviewView {
	view := &overviewView{Tally: o.say(tallyWithDoubts(a))}
	for _, list := range o.listings(worklist(a), capsOfHTML) {
		shown := listingView{listing: list}
		if list.Omitted > 0 {
			shown.More = o.andMore(list.Omitted)
		}
		view.Listings = append(view.Listings, shown)
	}

	for _, r := range unreadable(a) {
		view.Unreadable = append(view.Unreadable, reportView{File: text.Printable(r.Name()), Error: o.say(r.Error)})
	}
	skipped, omitted := o.listedSkips(a, mostSkipsInHTML)
	view.Skipped = skipped
	if omitted > 0 {
		view.Skipped = append(view.Skipped, o.andMore(omitted))
	}

	for _, table := range o.frequencyTables(a) {
		view.Charts = append(view.Charts, o.chartView(table))
	}
	return view
}

func (o Options) chartView(table frequencyTable) chartView {
	chart := chartView{Title: o.say(table.heading)}
	largest := exact.Int(table.rows[0].Filings)
	for _, f := range table.rows {
		chart.Bars = append(chart.Bars, frequencyView{
			Name:    f.Name,
			RuleID:  f.RuleID,
			Filings: o.say(text.Count(f.Filings)),
			Count:   o.say(text.Count(f.Count)),
			Bar:     bar(exact.Int(f.Filings), largest),
		})
	}
	return chart
}

// filingView is the section of one filing of a batch.
type filingView struct {
	reportView
	// Number is the filing's place in the batch, from 1. It names the anchors of the section and of its row.
	Number string
	// Back is the text of the link to the filing's row. It is empty for a filing that has no row.
	Back string
	// Folded hides the section until its link is followed, so that the page and its print stay short.
	Folded bool
}

// linkFilings ties each row of the worklist to a section, and gives those sections.
// Under Details, a filing that has no row gets a section too, if there is something to say of it.
func (o Options) linkFilings(a *audit.Audit, view *overviewView, w dictionary) []filingView {
	rows := map[*audit.Report][]*entry{}
	for _, list := range view.Listings {
		for i := range list.Entries {
			row := &list.Entries[i]
			rows[row.report] = append(rows[row.report], row)
		}
	}

	var filings []filingView
	for i, r := range a.Reports {
		hasDetails := len(r.Findings)+len(r.Waived)+len(r.Claims) > 0
		isWanted := rows[r] != nil || (o.Details && hasDetails)
		if !isWanted {
			continue
		}
		filing := filingView{reportView: o.reportView(r, w, unfolded), Number: strconv.Itoa(i + 1), Folded: !o.Details}
		for n, row := range rows[r] {
			row.Number = filing.Number
			row.IsFirst = n == 0
			filing.Back = o.say(backToWorklist)
		}
		filings = append(filings, filing)
	}
	return filings
}
