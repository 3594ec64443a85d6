package output

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/schema"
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

// workItem is a filing on the worklist, with what it is ranked by.
type workItem struct {
	*audit.Report
	shortfall
	group            group
	errors, warnings int
	// finding is its main finding, and change the one that compares it with the year before. Either may be nil.
	finding, change *audit.Finding
	// claim is the largest claim of a filing that passes, or nil.
	claim *audit.Claim
}

func newWorkItem(r *audit.Report) *workItem {
	item := &workItem{Report: r, shortfall: shortfallOf(r)}
	for _, f := range r.Findings {
		item.count(f)
	}
	if r.Verdict == audit.Passed && len(r.Claims) > 0 {
		item.claim = r.Claims[0]
	}
	if r.Verdict == audit.Failed && item.finding == nil {
		// The configuration has made the change itself a reason to fail.
		item.finding = item.change
	}
	item.group = item.belongsTo()
	return item
}

// count takes in the filing's next finding, and keeps the one that says most. Findings come gravest first.
func (item *workItem) count(f *audit.Finding) {
	if f.Change != nil {
		item.change = f
	}

	switch {
	case f.Severity == audit.Error:
		item.errors++
	case f.Change != nil:
		// A change is ranked apart, even where the configuration makes it a warning.
		return
	case f.Severity == audit.Warning:
		item.warnings++
	case !isScreening(f):
		// Of the infos, only a comparison with other filings is a reason to look.
		return
	}

	if item.finding == nil || saysMore(f, item.finding) {
		item.finding = f
	}
}

// saysMore reports whether f serves better than other as a filing's main finding. The one that lowers a total most
// is best. Of two that are equally grave, one about the filing itself beats one that compares it with others.
func saysMore(f, other *audit.Finding) bool {
	if f.Effect != nil && f.Effect.Amount.Sign() < 0 {
		return other.Effect == nil || other.Effect.Amount.Above(f.Effect.Amount)
	}
	return f.Severity == other.Severity && isScreening(other) && !isScreening(f)
}

func isScreening(f *audit.Finding) bool { return f.Rule.Category() == "screening" }

func (item *workItem) belongsTo() group {
	switch {
	case item.Verdict == audit.Unreadable:
		return unlisted
	case item.Verdict == audit.Failed:
		return failed
	case item.kilograms().Sign() > 0:
		return passedWithStake
	case item.finding != nil || item.claim != nil:
		return passedWithDoubt
	case item.change != nil:
		return onlyChanged
	}
	return unlisted
}

// claimed is the amount of the largest claim, in kilograms. Claims overlap, so they are never added up.
func (item *workItem) claimed() exact.Number {
	if item.claim == nil || item.claim.AtStake == nil {
		return exact.Number{}
	}
	return inKilograms(*item.claim.AtStake, item.claim.Figure.Unit)
}

// passesWarned reports whether the filing passes with a warning.
func (item *workItem) passesWarned() bool { return item.Verdict == audit.Passed && item.warnings > 0 }

// isRankedByShortfall reports whether the filing is ranked by its shortfall, and not by its largest claim.
// A filing that fails always is. One that passes is only if it has a warning, and the shortfall is the larger.
func (item *workItem) isRankedByShortfall() bool {
	if item.Verdict == audit.Failed {
		return true
	}
	return item.passesWarned() && inKilograms(item.understated, item.unit).Above(item.claimed())
}

// kilograms is the amount that the filing is ranked by.
func (item *workItem) kilograms() exact.Number {
	if item.isRankedByShortfall() {
		return inKilograms(item.understated, item.unit)
	}
	return item.claimed()
}

// changed is the size of the change from the year before, up or down, in kilograms.
func (item *workItem) changed() exact.Number {
	if item.change == nil {
		return exact.Number{}
	}
	return inKilograms(item.change.Change.Abs(), item.unit)
}

// worklist ranks the filings that need a look.
func worklist(a *audit.Audit) []*workItem {
	var items []*workItem
	for _, r := range a.Reports {
		if item := newWorkItem(r); item.group != unlisted {
			items = append(items, item)
		}
	}
	slices.SortStableFunc(items, compareWorkItems)
	return items
}

func compareWorkItems(a, b *workItem) int {
	if a.group != b.group {
		return cmp.Compare(a.group, b.group)
	}
	if a.group == onlyChanged {
		return byChange(a, b)
	}
	if order := byAmount(a, b); order != 0 {
		return order
	}

	return cmp.Or(
		trueFirst(a.unknown, b.unknown),
		cmp.Compare(b.errors, a.errors),
		cmp.Compare(b.warnings, a.warnings),
		byChange(a, b))
}

// unreadable lists the files that could not be read. They follow the worklist in every display.
func unreadable(a *audit.Audit) []*audit.Report {
	var reports []*audit.Report
	for _, r := range a.Reports {
		if r.Error != nil {
			reports = append(reports, r)
		}
	}
	return reports
}

// byAmount puts larger amounts first, and filings with no amount last.
// It keeps the kinds apart, since a kilogram of VOC, of a toxic chemical and of CO2e are different things.
func byAmount(a, b *workItem) int {
	first := a.kilograms()
	second := b.kilograms()
	if first.IsZero() || second.IsZero() {
		return trueFirst(!first.IsZero(), !second.IsZero())
	}
	return cmp.Or(CompareKinds(a.Kind, b.Kind), second.Cmp(first))
}

// CompareKinds is the order of the kinds in every list. An unreadable file has no kind, and comes last.
func CompareKinds(a, b string) int {
	if a == b {
		return 0
	}
	order := append(schema.Kinds(), "")
	return cmp.Compare(slices.Index(order, a), slices.Index(order, b))
}

func byChange(a, b *workItem) int { return b.changed().Cmp(a.changed()) }

func trueFirst(a, b bool) int { return oneIf(b) - oneIf(a) }

func oneIf(is bool) int {
	if is {
		return 1
	}
	return 0
}

// changes ranks every filing that differs much from the year before, wherever it stands on the worklist.
func changes(items []*workItem) []*workItem {
	changed := slices.DeleteFunc(slices.Clone(items), func(item *workItem) bool { return item.change == nil })
	slices.SortStableFunc(changed, byChange)
	return changed
}
