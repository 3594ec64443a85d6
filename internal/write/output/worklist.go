package output

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
)

// group is a stretch of the worklist. The groups are declared in the worklist's order.
type group int

const (
	failed group = iota
	// passedWithStake holds the filings that pass and have an amount at stake.
	passedWithStake
	// passedWithDoubt holds those with a warning, a screening finding or a claim, and no amount to go by.
	passedWithDoubt
	// onlyChanged holds those with nothing but a change from the year before. Half of real filings have one.
	onlyChanged
	unlisted
)

// lead is a filing on the worklist.
type lead struct {
	*audit.Report
	shortfall
	group            group
	errors, warnings int
	// finding is its main finding, and change the one that compares it with the year before. Either may be nil.
	finding, change *audit.Finding
	// claim is the largest claim of a filing that passes, or nil.
	claim *audit.Claim
}

// shortfall is how far a filing's totals fall short of the recomputed ones, in their own unit.
type shortfall struct {
	understated, recomputed exact.Number
	unit                    string
	// unknown is set if a total was not stated, or could not be recomputed.
	unknown bool
}

func newLead(r *audit.Report) *lead {
	l := &lead{Report: r, shortfall: shortfallOf(r)}
	for _, f := range r.Findings {
		l.count(f)
	}
	if r.Verdict == audit.Passed && len(r.Claims) > 0 {
		l.claim = r.Claims[0]
	}
	if r.Verdict == audit.Failed && l.finding == nil {
		// The configuration has made the change itself a reason to fail.
		l.finding = l.change
	}
	l.group = l.belongsTo()
	return l
}

// count takes in the next finding. They come gravest first.
func (l *lead) count(f *audit.Finding) {
	if f.Change != nil {
		l.change = f
	}
	switch {
	case f.Severity == audit.Error:
		l.errors++
	case f.Change != nil:
		// It is ranked apart, even where the configuration makes it a warning.
		return
	case f.Severity == audit.Warning:
		l.warnings++
	case !isScreening(f):
		return
	}
	if l.finding == nil || saysMore(f, l.finding) {
		l.finding = f
	}
}

// saysMore prefers the finding that lowers a total most and, of two as grave, the one about the filing itself.
func saysMore(f, other *audit.Finding) bool {
	if f.Effect != nil && f.Effect.Amount.Sign() < 0 {
		return other.Effect == nil || other.Effect.Amount.Above(f.Effect.Amount)
	}
	return f.Severity == other.Severity && isScreening(other) && !isScreening(f)
}

func isScreening(f *audit.Finding) bool { return f.Rule.Category() == "screening" }

func (l *lead) belongsTo() group {
	switch {
	case l.Verdict == audit.Unreadable:
		return unlisted
	case l.Verdict == audit.Failed:
		return failed
	case l.kilograms().Sign() > 0:
		return passedWithStake
	case l.finding != nil || l.claim != nil:
		return passedWithDoubt
	case l.change != nil:
		return onlyChanged
	}
	return unlisted
}

func shortfallOf(r *audit.Report) shortfall {
	if r.Declined {
		return shortfall{unknown: true}
	}
	// A filing whose total is sound may yet understate a species.
	whole := shortfallIn(r.Figures, false)
	parts := shortfallIn(r.Figures, true)
	if whole.understated.IsZero() && !parts.understated.IsZero() {
		return parts
	}
	return whole
}

func shortfallIn(figures []*audit.Figure, parts bool) (s shortfall) {
	for _, figure := range figures {
		if !figure.Total || figure.Part != parts {
			continue
		}
		s.unit = figure.Unit
		amount, known := figure.Difference()
		if !known {
			s.unknown = true
			continue
		}
		s.recomputed = s.recomputed.Add(*figure.Recomputed)
		// A gap that no finding accounts for is within the tolerance.
		if amount.Sign() < 0 && !figure.Agrees {
			s.understated = s.understated.Sub(amount)
		}
	}
	return s
}

// inKilograms converts an amount in kg or t, of a substance or of CO2e.
func inKilograms(amount exact.Number, unit string) exact.Number {
	if strings.HasPrefix(unit, "t") {
		return amount.Shift(3)
	}
	return amount
}

// claimed is the amount of the largest claim, in kilograms. Claims overlap, so they are never added up.
func (l *lead) claimed() exact.Number {
	if l.claim == nil || l.claim.AtStake == nil {
		return exact.Number{}
	}
	return inKilograms(*l.claim.AtStake, l.claim.Figure.Unit)
}

func (l *lead) passesWarned() bool { return l.Verdict == audit.Passed && l.warnings > 0 }

// isRankedByShortfall is true of a filing that passes only if a warning puts more at stake than any claim does.
func (l *lead) isRankedByShortfall() bool {
	if l.Verdict == audit.Failed {
		return true
	}
	return l.passesWarned() && inKilograms(l.understated, l.unit).Above(l.claimed())
}

// kilograms is the amount that the filing is ranked by.
func (l *lead) kilograms() exact.Number {
	if l.isRankedByShortfall() {
		return inKilograms(l.understated, l.unit)
	}
	return l.claimed()
}

// changed is the size of the change from the year before, up or down, in kilograms.
func (l *lead) changed() exact.Number {
	if l.change == nil {
		return exact.Number{}
	}
	return inKilograms(l.change.Change.Abs(), l.unit)
}

// worklist ranks the filings that need a look.
func worklist(a *audit.Audit) (leads []*lead) {
	for _, r := range a.Reports {
		if l := newLead(r); l.group != unlisted {
			leads = append(leads, l)
		}
	}
	slices.SortStableFunc(leads, compareLeads)
	return leads
}

func compareLeads(a, b *lead) int {
	if a.group != b.group {
		return cmp.Compare(a.group, b.group)
	}
	if a.group == onlyChanged {
		return byChange(a, b)
	}
	if order := byAmount(a, b); order != 0 {
		return order
	}
	return cmp.Or(trueFirst(a.unknown, b.unknown), b.errors-a.errors, b.warnings-a.warnings, byChange(a, b))
}

// byAmount keeps the kinds apart, since a kilogram of VOC, of a toxic chemical and of CO2e are different things.
func byAmount(a, b *lead) int {
	first := a.kilograms()
	second := b.kilograms()
	if first.IsZero() || second.IsZero() {
		return trueFirst(!first.IsZero(), !second.IsZero())
	}
	return cmp.Or(cmp.Compare(b.Kind, a.Kind), second.Cmp(first))
}

func byChange(a, b *lead) int { return b.changed().Cmp(a.changed()) }

func trueFirst(a, b bool) int { return oneIf(b) - oneIf(a) }

func oneIf(is bool) int {
	if is {
		return 1
	}
	return 0
}

// changes ranks every filing that differs much from the year before, wherever it stands on the worklist.
func changes(leads []*lead) []*lead {
	changed := slices.DeleteFunc(slices.Clone(leads), func(l *lead) bool { return l.change == nil })
	slices.SortStableFunc(changed, byChange)
	return changed
}
