package workbench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/output"
)

// listQuery says which filings the worklist shows, and in what order. An empty filter lets all through.
type listQuery struct {
	Outcome listOutcome `json:"outcome"`
	Kind    string      `json:"kind"`
	Period  string      `json:"period"`
	Rule    string      `json:"rule"`
	Search  string      `json:"search"`

	// Sort names one of listOrders.
	Sort       string `json:"sort"`
	Descending bool   `json:"descending"`
	Page       int    `json:"page"`
}

func (q listQuery) filter(filings []*listed) []*listed {
	terms := strings.Fields(searchable(q.Search))
	return slices.DeleteFunc(filings, func(l *listed) bool { return !q.admits(l.Report) || !holdsTerms(l.Report, terms) })
}

func (q listQuery) admits(r *audit.Report) bool {
	switch {
	case q.Outcome != "" && q.Outcome != listOutcomeOf(r):
		return false
	case q.Kind != "" && q.Kind != r.Kind:
		return false
	case q.Period != "" && q.Period != periodKey(r):
		return false
	}
	return q.Rule == "" || findingOfRule(r, q.Rule) != nil
}

// periodKey sorts as the periods do. It is empty for a filing that names none.
func periodKey(r *audit.Report) string {
	if r.Year == 0 {
		return ""
	}
	return fmt.Sprintf("%04d-%d", r.Year, r.Quarter)
}

func holdsTerms(r *audit.Report, terms []string) bool {
	if len(terms) == 0 {
		return true
	}
	names := searchable(r.Name() + " " + r.FacilityID + " " + r.FacilityName)
	return !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(names, term) })
}

// searchable evens out letter case, full-width signs, and the two ways to write the 台 of many a company's name.
func searchable(s string) string {
	return strings.ReplaceAll(strings.ToLower(text.Plain(s)), "臺", "台")
}

// listOrder is the order of a column, from low to high.
type listOrder struct {
	compare func(a, b *listed) int
	// isBlank is nil where every filing has a value. Blanks go last, whichever way the list runs.
	isBlank func(*listed) bool
	// isWithinKind keeps the kinds apart, since a kilogram of VOC, of a toxic chemical and of CO2e are different things.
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

// byKind is the command line's order: VOC, toxic chemicals, greenhouse gases.
func byKind(a, b *listed) int { return cmp.Compare(b.Kind, a.Kind) }

func byOutcome(a, b *listed) int {
	return slices.Index(gravestFirst, listOutcomeOf(a.Report)) - slices.Index(gravestFirst, listOutcomeOf(b.Report))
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

func (o listOrder) between(a, b *listed, isDescending bool) int {
	switch blank := o.blankness(a); {
	case blank+o.blankness(b) > 0:
		return blank - o.blankness(b)
	case o.isWithinKind && a.Kind != b.Kind:
		return byKind(a, b)
	case isDescending:
		return o.compare(b, a)
	}
	return o.compare(a, b)
}

func (o listOrder) blankness(l *listed) int {
	if o.isBlank != nil && o.isBlank(l) {
		return 1
	}
	return 0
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
