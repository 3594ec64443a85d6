package output

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var backToWorklist = text.Both("Back to the worklist", "回到優先查核清單")

// filingView is the section of one filing of a batch.
type filingView struct {
	reportView
	// Number is the filing's place in the batch, from 1. It names the anchors of the section and of its row.
	Number string
	// Back is empty for a filing that has no row to go back to.
	Back string
	// Folded hides the section until its link is followed, so that the page and its print stay short.
	Folded bool
}

// linkFilings ties each row of the worklist to a section, and gives those sections.
// With details, the filings that have no row and yet something to say have one too.
func (o Options) linkFilings(a *audit.Audit, view *overviewView, dictionary map[string]string) (filings []filingView) {
	rows := map[*audit.Report][]*entry{}
	for _, list := range view.Listings {
		for i := range list.Entries {
			row := &list.Entries[i]
			rows[row.report] = append(rows[row.report], row)
		}
	}
	for i, r := range a.Reports {
		hasDetails := len(r.Findings)+len(r.Waived)+len(r.Claims) > 0
		isWanted := rows[r] != nil || (o.Details && hasDetails)
		if !isWanted {
			continue
		}
		filing := filingView{reportView: o.reportView(r, dictionary, true), Number: strconv.Itoa(i + 1), Folded: !o.Details}
		for n, row := range rows[r] {
			row.Number = filing.Number
			row.IsFirst = n == 0
			filing.Back = o.say(backToWorklist)
		}
		filings = append(filings, filing)
	}
	return filings
}
