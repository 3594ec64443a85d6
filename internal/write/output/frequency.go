package output

import (
	"cmp"
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// frequencyTable lists a batch's most frequent rules, causes or waivers.
type frequencyTable struct {
	heading text.Pair
	rows    []frequency
}

// frequency is how often a rule, a cause or a waiver comes up.
type frequency struct {
	topic
	// Count is the number of findings, and Filings that of the filings which have any.
	Count, Filings int
}

// topic is what findings are counted by. RuleID is empty for a cause.
type topic struct{ Name, RuleID string }

// frequencyTables gives the tables that have any rows.
// Waivers are counted by rule and reason, so that they stay in view.
func (o Options) frequencyTables(a *audit.Audit) []frequencyTable {
	rules := topicCounts{}
	causes := topicCounts{}
	waivers := topicCounts{}
	for _, r := range a.Reports {
		rules.addFiling(r.Findings, o.ruleTopic)
		causes.addFiling(r.Findings, o.causeTopic)
		waivers.addFiling(r.Waived, o.waiverTopic)
	}

	tables := []frequencyTable{
		{wordRules, rules.mostFrequent()},
		{wordCauses, causes.mostFrequent()},
		{wordWaived, waivers.mostFrequent()},
	}
	return slices.DeleteFunc(tables, func(table frequencyTable) bool { return len(table.rows) == 0 })
}

func (o Options) ruleTopic(f *audit.Finding) topic {
	return topic{Name: o.say(f.Rule.Title), RuleID: f.Rule.ID}
}

func (o Options) causeTopic(f *audit.Finding) topic {
	return topic{Name: o.say(f.CauseTitle())}
}

func (o Options) waiverTopic(f *audit.Finding) topic {
	name := withColon.With(f.Rule.Title, text.InFull(f.Waiver))
	return topic{Name: o.say(name), RuleID: f.Rule.ID}
}

// frequencyHeadings heads a table's four columns. The last is blank in the table of causes.
func (o Options) frequencyHeadings(table frequencyTable) []string {
	headings := o.sayEach(table.heading, wordFilings, wordCount)
	if table.rows[0].RuleID == "" {
		return append(headings, "")
	}
	return append(headings, o.say(wordRuleID))
}

// topicCounts is a frequency table while it is being counted.
type topicCounts map[topic]frequency

// addFiling counts the findings of one filing. It leaves out those whose topic has no name.
func (c topicCounts) addFiling(findings []*audit.Finding, topicOf func(*audit.Finding) topic) {
	inFiling := map[topic]int{}
	for _, f := range findings {
		if key := topicOf(f); key.Name != "" {
			inFiling[key]++
		}
	}
	for key, count := range inFiling {
		c[key] = frequency{topic: key, Count: c[key].Count + count, Filings: c[key].Filings + 1}
	}
}

func (c topicCounts) mostFrequent() []frequency {
	rows := slices.SortedFunc(maps.Values(c), func(a, b frequency) int {
		return cmp.Or(
			cmp.Compare(b.Filings, a.Filings),
			cmp.Compare(b.Count, a.Count),
			cmp.Compare(a.RuleID, b.RuleID),
			cmp.Compare(a.Name, b.Name))
	})
	return firstOf(rows, mostFrequent)
}
