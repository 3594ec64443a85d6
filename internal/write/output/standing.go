package output

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Standing is what the worklist says of a filing, for a display that lays the list out itself.
type Standing struct {
	*audit.Report
	// Rank counts from 1. It is 0 for a filing that needs no look, and for an unreadable file.
	Rank int
	// Finding is the main one, and Claim the largest of a filing that passes. Either may be nil.
	Finding              *audit.Finding
	Claim                *audit.Claim
	Understated, AtStake Amount
	// Remarks tell of a material difference and of the carbon fee.
	Remarks []text.Text
}

// Amount is a mass that a filing can be ranked by, among those of its kind.
type Amount struct {
	Kilograms exact.Number
	// Mass is in the filing's own unit. It and Share are nil where there is nothing to say.
	Mass, Share text.Text
}

var (
	notRecomputed = text.Both("not known", "無法重算")
	percentage    = text.Define("percentage-of-total", "{0}% of total", "占總量 {0}%")
)

// Standings lists the worklist in its order, then the unreadable files, and then the filings that need no look.
func Standings(a *audit.Audit) []Standing {
	standings := make([]Standing, 0, len(a.Reports))
	isRanked := map[*audit.Report]bool{}
	for i, l := range worklist(a) {
		isRanked[l.Report] = true
		standings = append(standings, l.standing(i+1))
	}
	for _, verdict := range []audit.Verdict{audit.Unreadable, audit.Passed} {
		for _, r := range a.Reports {
			if r.Verdict == verdict && !isRanked[r] {
				standings = append(standings, Standing{Report: r})
			}
		}
	}
	return standings
}

func (l *lead) standing(rank int) Standing {
	s := Standing{Report: l.Report, Rank: rank, Finding: l.finding, Claim: l.claim}
	if s.Finding == nil && s.Claim == nil {
		s.Finding = l.change
	}
	if l.Verdict == audit.Failed || l.passesWarned() {
		s.Understated = l.amount()
	}
	if l.claim != nil {
		s.AtStake = Amount{Kilograms: l.claimed(), Mass: amountAtStake(l.claim), Share: shareAtStake(l.claim)}
	}
	if l.MaterialDifference {
		s.Remarks = append(s.Remarks, words["Material"])
	}
	s.Remarks = append(s.Remarks, feeRemarks(feeOf(l.Report))...)
	return s
}

func (s shortfall) amount() Amount {
	switch {
	case !s.understated.IsZero():
		pct, _ := s.understated.PercentOf(s.recomputed) // A zero total gives 0%.
		return Amount{
			Kilograms: inKilograms(s.understated, s.unit),
			Mass:      text.Words(s.understated, text.Whole(s.unit)),
			Share:     percentage.With(pct.Round(1)),
		}
	case s.unknown:
		return Amount{Mass: notRecomputed}
	}
	return Amount{}
}
