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
	timesTotal    = text.Define("times-total", "{0} × total", "總量的 {0} 倍")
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
		return Amount{
			Kilograms: inKilograms(s.understated, s.unit),
			Mass:      text.Words(s.rounded(), text.InFull(s.unit)),
			Share:     s.share(),
		}
	case s.unknown:
		return Amount{Mass: notRecomputed}
	}
	return Amount{}
}

// A worklist shows an amount to so many places, or one below 1 to so many digits.
const placesInList = 3

// rounded drops the places that an unrounded cell brings into a difference.
func (s shortfall) rounded() exact.Number {
	switch {
	case s.understated.Places() <= placesInList:
		return s.understated
	case s.understated.Above(exact.Int(1)):
		return s.understated.Round(placesInList).Trim()
	}
	return s.understated.Significant(placesInList).Trim()
}

// share is nil for a total of zero. It is more than the whole where a filing states a negative total.
func (s shortfall) share() text.Text {
	pct, isDivisible := s.understated.PercentOf(s.recomputed)
	switch {
	case !isDivisible:
		return nil
	case pct.Above(exact.Int(100)):
		return timesTotal.With(pct.Shift(-2).Round(1))
	}
	return percentage.With(pct.Round(1))
}

var (
	inDoubt      = text.Both("IN DOUBT", "判讀待確認")
	withDoubtful = text.Define("with-doubtful", "{0}. In doubt, among the failed: {1}.", "{0}。未通過者含判讀待確認 {1} 份。")
)

func isInDoubt(r *audit.Report) bool { return r.Declined && r.Verdict == audit.Failed }

// tallyWithDoubts accounts for the difference between the failures that are counted and those that are listed.
func tallyWithDoubts(a *audit.Audit) text.Text {
	doubtful := 0
	for _, r := range a.Reports {
		doubtful += oneIf(isInDoubt(r))
	}
	if doubtful == 0 {
		return tallyOfBatch(a)
	}
	return withDoubtful.With(tallyOfBatch(a), text.Count(doubtful))
}

// outcomeOf tells a workbook whose reading is in doubt from one that has a fault, as the page does.
func outcomeOf(r *audit.Report) text.Text {
	if isInDoubt(r) {
		return inDoubt
	}
	return r.Verdict
}

// outcomeClass names the colour of outcomeOf in HTML.
func outcomeClass(r *audit.Report) string {
	if isInDoubt(r) {
		return "warning"
	}
	return string(r.Verdict)
}
