package output

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// frequency is how often a rule, a cause or a waiver comes up. RuleID is empty for a cause.
type frequency struct {
	Name, RuleID   string
	Count, Filings int
}

// ranking is a batch's most frequent rules, causes or waivers. Its heading is the name of a word.
type ranking struct {
	heading string
	rows    []frequency
}

// rankings leaves out those that are empty. Waivers are counted by rule and reason, so that they stay in view.
func (o Options) rankings(a *audit.Audit) []ranking {
	standing := func(r *audit.Report) []*audit.Finding { return r.Findings }
	waived := func(r *audit.Report) []*audit.Finding { return r.Waived }
	all := []ranking{
		{"Rules", frequencies(a, standing, func(f *audit.Finding) frequency {
			return frequency{Name: o.say(f.Rule.Title), RuleID: f.Rule.ID}
		})},
		{"Causes", frequencies(a, standing, func(f *audit.Finding) frequency {
			return frequency{Name: o.say(f.CauseTitle())}
		})},
		{"Waived", frequencies(a, waived, func(f *audit.Finding) frequency {
			return frequency{Name: o.say(verdictLine.With(f.Rule.Title, text.InFull(f.Waiver))), RuleID: f.Rule.ID}
		})},
	}
	return slices.DeleteFunc(all, func(r ranking) bool { return len(r.rows) == 0 })
}

func (o Options) rankingHeadings(r ranking) []string {
	headings := o.words(r.heading, "Filings", "Count")
	if r.rows[0].RuleID == "" {
		return append(headings, "")
	}
	return append(headings, o.word("RuleID"))
}

// frequencies counts the findings that are named alike, and leaves out those with no name.
func frequencies(
	a *audit.Audit, findings func(*audit.Report) []*audit.Finding, name func(*audit.Finding) frequency,
) (list []frequency) {
	index := map[frequency]int{}
	for _, r := range a.Reports {
		seen := map[frequency]bool{}
		for _, f := range findings(r) {
			key := name(f)
			if key.Name == "" {
				continue
			}
			if _, known := index[key]; !known {
				index[key] = len(list)
				list = append(list, key)
			}
			list[index[key]].Count++
			if !seen[key] {
				seen[key] = true
				list[index[key]].Filings++
			}
		}
	}
	slices.SortFunc(list, func(a, b frequency) int {
		return cmp.Or(b.Filings-a.Filings, b.Count-a.Count, cmp.Compare(a.RuleID, b.RuleID), cmp.Compare(a.Name, b.Name))
	})
	return list[:min(len(list), mostFrequent)]
}
