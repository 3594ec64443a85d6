package workbench

import (
	"fmt"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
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
	var matching []*listed
	for _, filing := range filings {
		if q.admits(filing.Report) && holdsTerms(filing.Report, terms) {
			matching = append(matching, filing)
		}
	}
	return matching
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

// holdsTerms reports whether every search term is in the filing's name, control number or facility's name.
func holdsTerms(r *audit.Report, terms []string) bool {
	if len(terms) == 0 {
		return true
	}
	names := searchable(r.Name() + " " + r.FacilityID + " " + r.FacilityName)
	for _, term := range terms {
		if !strings.Contains(names, term) {
			return false
		}
	}
	return true
}

// searchable evens out letter case, full-width signs, and the two ways to write the 台 of many a company's name.
func searchable(s string) string {
	return strings.ReplaceAll(strings.ToLower(text.Plain(s)), "臺", "台")
}
