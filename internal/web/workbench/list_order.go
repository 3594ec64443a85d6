package workbench

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/output"
)

// listOrder is the order of a column, from low to high.
type listOrder struct {
	compare func(a, b *listed) int
	// isBlank is nil where every filing has a value. Blanks go last, whichever way the list runs.
	isBlank func(*listed) bool
	// isWithinKind keeps the kinds apart, since their amounts cannot be compared.
	isWithinKind bool
}

var listOrders = map[string]listOrder{
	"rank": {
		compare: func(a, b *listed) int { return a.Rank - b.Rank },
		isBlank: func(l *listed) bool { return l.Rank == 0 },
	},
	"file":     orderOfText(func(l *listed) string { return l.Name() }),
	"facility": orderOfText(func(l *listed) string { return strings.TrimSpace(l.FacilityID + " " + l.FacilityName) }),
	"period":   orderOfText(func(l *listed) string { return periodKey(l.Report) }),
	"kind":     {compare: byKind, isBlank: func(l *listed) bool { return l.Kind == "" }},
	"outcome":  {compare: byOutcome},
	"findings": {compare: byFindings},

	"understated": orderOfAmount(func(l *listed) output.Amount { return l.Understated }),
	"atStake":     orderOfAmount(func(l *listed) output.Amount { return l.AtStake }),
}

func orderOfText(of func(*listed) string) listOrder {
	return listOrder{
		compare: func(a, b *listed) int { return compareNames(of(a), of(b)) },
		isBlank: func(l *listed) bool { return of(l) == "" },
	}
}

func orderOfAmount(of func(*listed) output.Amount) listOrder {
	return listOrder{
		compare:      func(a, b *listed) int { return of(a).Kilograms.Cmp(of(b).Kilograms) },
		isBlank:      func(l *listed) bool { return of(l).Kilograms.IsZero() },
		isWithinKind: true,
	}
}

func byKind(a, b *listed) int { return output.CompareKinds(a.Kind, b.Kind) }

func byOutcome(a, b *listed) int {
	gravity := func(l *listed) int { return slices.Index(gravestFirst, listOutcomeOf(l.Report)) }
	return cmp.Compare(gravity(a), gravity(b))
}

func byFindings(a, b *listed) int {
	return cmp.Or(a.Count(audit.Error)-b.Count(audit.Error), a.Count(audit.Warning)-b.Count(audit.Warning))
}

// sort leaves filings that tie in the order of their ranks.
func (q listQuery) sort(filings []*listed) error {
	order, isKnown := listOrders[cmp.Or(q.Sort, "rank")]
	if !isKnown {
		return badCall.With(text.Of(q.Sort))
	}
	slices.SortStableFunc(filings, func(a, b *listed) int { return order.between(a, b, q.Descending) })
	return nil
}

// between compares two filings in the direction that the list runs.
func (o listOrder) between(a, b *listed, isDescending bool) int {
	isFirstBlank := o.isBlank != nil && o.isBlank(a)
	isSecondBlank := o.isBlank != nil && o.isBlank(b)
	switch {
	case isFirstBlank && isSecondBlank:
		return 0
	case isFirstBlank:
		return 1
	case isSecondBlank:
		return -1
	case o.isWithinKind && a.Kind != b.Kind:
		return byKind(a, b)
	case isDescending:
		return o.compare(b, a)
	}
	return o.compare(a, b)
}

// compareNames takes a run of digits as a number, so that 廠2 comes before 廠10.
func compareNames(a, b string) int {
	for a != "" && b != "" {
		first := leadingPart(a)
		second := leadingPart(b)
		if order := compareParts(first, second); order != 0 {
			return order
		}
		a = a[len(first):]
		b = b[len(second):]
	}
	return len(a) - len(b)
}

// leadingPart is the run of digits that a name starts with, or else its first byte.
func leadingPart(name string) string {
	end := 0
	for end < len(name) && isDigit(name[end]) {
		end++
	}
	return name[:max(1, end)]
}

func compareParts(a, b string) int {
	if !isDigit(a[0]) || !isDigit(b[0]) {
		return cmp.Compare(lowerCase(a[0]), lowerCase(b[0]))
	}
	a = strings.TrimLeft(a, "0")
	b = strings.TrimLeft(b, "0")
	return cmp.Or(len(a)-len(b), cmp.Compare(a, b))
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func lowerCase(b byte) byte {
	if b >= 'A' && b <= 'Z' {
		return b - 'A' + 'a'
	}
	return b
}
