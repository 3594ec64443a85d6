package workbench

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// listTally counts the whole batch by each thing that the worklist can be filtered by.
type listTally struct {
	Filings  int          `json:"filings"`
	Outcomes []listChoice `json:"outcomes"`
	Kinds    []listChoice `json:"kinds"`
	// Periods come latest first, and Rules commonest first.
	Periods []listChoice  `json:"periods"`
	Rules   []listChoice  `json:"rules"`
	Skipped []listSkipped `json:"skipped"`
}

// listChoice is a value of a filter, and the count of the filings that have it.
type listChoice struct {
	Value   string `json:"value"`
	Label   string `json:"label"`
	Filings int    `json:"filings"`
}

type listSkipped struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

func (s *Session) listTally(c *call, _ none) (listTally, error) {
	all := s.conclude()
	byOutcome := map[listOutcome]int{}
	kinds := choiceCounts{}
	periods := choiceCounts{}
	rules := choiceCounts{}
	for _, r := range all.Reports {
		byOutcome[listOutcomeOf(r)]++
		kinds.count(c, r.Kind, titleOfKind(r.Kind))
		periods.count(c, periodKey(r), r.Period())
		for _, rule := range rulesOf(r) {
			rules.count(c, rule.ID, rule.Title)
		}
	}

	view := listTally{
		Filings: len(all.Reports),
		Skipped: []listSkipped{},
		Kinds:   kinds.sorted(lastFirst),
		Periods: periods.sorted(lastFirst),
		Rules:   rules.sorted(commonestFirst),
	}

	for _, o := range gravestFirst {
		view.Outcomes = append(view.Outcomes, listChoice{Value: string(o), Filings: byOutcome[o]})
	}

	for _, file := range all.Skipped {
		view.Skipped = append(view.Skipped, listSkipped{text.Printable(file.Name), c.say(file.Reason)})
	}
	return view, nil
}

func rulesOf(r *audit.Report) []*audit.Rule {
	var rules []*audit.Rule
	for _, f := range r.Findings {
		if !slices.Contains(rules, f.Rule) {
			rules = append(rules, f.Rule)
		}
	}
	return rules
}

// choiceCounts counts the filings that have each value of one filter.
type choiceCounts map[string]*listChoice

func (counts choiceCounts) count(c *call, value string, label text.Text) {
	if value == "" {
		return
	}
	if counts[value] == nil {
		counts[value] = &listChoice{Value: value, Label: c.say(label)}
	}
	counts[value].Filings++
}

func (counts choiceCounts) sorted(compare func(a, b listChoice) int) []listChoice {
	choices := []listChoice{}
	for _, choice := range counts {
		choices = append(choices, *choice)
	}
	slices.SortFunc(choices, compare)
	return choices
}

func lastFirst(a, b listChoice) int { return cmp.Compare(b.Value, a.Value) }

func commonestFirst(a, b listChoice) int {
	return cmp.Or(b.Filings-a.Filings, cmp.Compare(a.Value, b.Value))
}
