package output

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// WorklistRow is what the worklist says of a filing, for a display that lays the list out itself.
type WorklistRow struct {
	*audit.Report
	// Rank counts from 1. It is 0 for a filing that needs no look, and for an unreadable file.
	Rank int
	// Finding is the filing's main finding, or nil.
	Finding *audit.Finding
	// Claim is the largest claim of a filing that passes, or nil.
	Claim *audit.Claim
	// Understated is how far the totals fall short, and AtStake is the amount of the claim.
	Understated, AtStake Amount
	// Remarks tell of a material difference and of the carbon fee.
	Remarks []text.Text
}

// WorklistRows lists the worklist in its order, then the unreadable files, and then the filings that need no look.
func WorklistRows(a *audit.Audit) []WorklistRow {
	rows := make([]WorklistRow, 0, len(a.Reports))
	isRanked := map[*audit.Report]bool{}
	for i, item := range worklist(a) {
		isRanked[item.Report] = true
		rows = append(rows, item.row(i+1))
	}

	for _, verdict := range []audit.Verdict{audit.Unreadable, audit.Passed} {
		for _, r := range a.Reports {
			if r.Verdict == verdict && !isRanked[r] {
				rows = append(rows, WorklistRow{Report: r})
			}
		}
	}
	return rows
}

func (item *workItem) row(rank int) WorklistRow {
	row := WorklistRow{Report: item.Report, Rank: rank, Finding: item.finding, Claim: item.claim}
	if row.Finding == nil && row.Claim == nil {
		row.Finding = item.change
	}
	if item.Verdict == audit.Failed || item.passesWarned() {
		row.Understated = item.amount()
	}
	if item.claim != nil {
		row.AtStake = Amount{
			Kilograms: item.claimed(),
			Mass:      amountAtStake(item.claim),
			Share:     shareAtStake(item.claim),
		}
	}
	if item.MaterialDifference {
		row.Remarks = append(row.Remarks, wordMaterial)
	}
	row.Remarks = append(row.Remarks, feeRemarks(feeOf(item.Report))...)
	return row
}
