package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// ExplainByValue finds the amounts that are the sum of a group of items, or a balance of other amounts.
//
//	範疇一 | 412.37    the sum of the items that are tagged with that category
//	範疇二 | 1427.83
func (g *ItemGraph) ExplainByValue(s Summary) {
	g.Settle()
	g.clearNamedSums(s)
	open := g.openAmounts(s)
	if len(open) == 0 || g.Exhausted() {
		return
	}

	index := g.indexGroups()
	for _, f := range open {
		if !g.Exhausted() {
			g.findGroup(f, index, s)
		}
	}

	g.Settle()
	for _, f := range g.openAmounts(s) {
		mayBeBalance := !isTotalOfSeries(f) || f.Table().IsList() || isGrand(f)
		if mayBeBalance && !g.Exhausted() {
			g.FindBalance(f, g.nearestAmounts(f))
		}
	}
	g.Settle()
}

// clearNamedSums looks again at the typed amounts that break their relations. One that is just the sum which its words
// call for gets that relation instead, and is no slip.
func (g *ItemGraph) clearNamedSums(s Summary) {
	for _, f := range g.Slips() {
		mayBeSummary := !isInLongList(f) && !f.Live && !g.isItem(f)
		if !g.Exhausted() && mayBeSummary && s.IsAmount(f) {
			g.findNamedSum(f, s)
		}
	}
}

// findNamedSum explains a cell as the sum of the items that its words name, and reports whether it is that sum.
func (g *ItemGraph) findNamedSum(f *tables.Figure, s Summary) bool {
	named := g.itemsIn(s.Groups(f))
	if len(named) == 0 {
		return false
	}
	sum := Add(named, s.Power(f))
	if !g.HoldsExactly(f, sum) {
		return false
	}
	g.Set(f, sum, ByValue)
	return true
}

// findGroup explains a cell as the sum of the group that it names, or else of any group that has its value.
func (g *ItemGraph) findGroup(f *tables.Figure, index amounts, s Summary) {
	if isNamedSum := g.findNamedSum(f, s); isNamedSum {
		return
	}
	if g.evidence(f) < evidenceOfCopy {
		return
	}

	power := s.Power(f)
	for _, a := range index.matching(g.Graph, f, -power) {
		if isSet := g.Set(f, sumOrCopy(a.terms).Shift(-power), ByValue); isSet {
			return
		}
	}
}

// indexGroups adds up the items of each group, and those that are in each two or three groups at once. It also has
// each of those sums as it would be if it were taken from a wrong subtotal.
func (g *ItemGraph) indexGroups() (index amounts) {
	var keys []groupKey
	groups := map[groupKey][]*Item{}
	for _, item := range g.Items {
		for _, key := range combinations(item.Tags) {
			if groups[key] == nil {
				keys = append(keys, key)
			}
			groups[key] = append(groups[key], item)
		}
	}

	// Of two sums with one value, the one with fewer tags is the likelier.
	slips := g.slippedTotals()
	for _, key := range keys {
		index.add(g.Graph, key.size(), termsOf(groups[key]))
		for _, slip := range slips {
			if terms := g.termsThrough(slip, groups[key]); terms != nil {
				index.add(g.Graph, key.size()+1, terms)
			}
		}
	}
	index.sort()
	return index
}

// A summary groups its items by at most so many tags at once.
const mostTags = 3

// groupKey names a set of tags, with a bar before each.
type groupKey string

func (k groupKey) with(tag Tag) groupKey { return k + groupKey("|"+tag.Grouping+":"+tag.Value) }

func (k groupKey) size() int { return strings.Count(string(k), "|") }

// combinations lists each set of up to mostTags of some tags, the empty one too.
func combinations(tags []Tag) []groupKey {
	keys := []groupKey{""}
	for _, tag := range tags {
		for _, key := range keys {
			if key.size() < mostTags {
				keys = append(keys, key.with(tag))
			}
		}
	}
	return keys
}

// So many wrong subtotals are followed into the summaries.
const mostSlipsFollowed = 3

// slippedTotals lists the first few sums of items that are wrong.
func (g *ItemGraph) slippedTotals() []*tables.Figure {
	slips := slices.DeleteFunc(g.Slips(), func(f *tables.Figure) bool { return g.isItem(f) || !g.Tally(f).IsSum() })
	return atMost(slips, mostSlipsFollowed)
}

// termsThrough adds up some items by way of a subtotal of theirs. It is nil if the subtotal counts any other.
func (g *ItemGraph) termsThrough(subtotal *tables.Figure, items []*Item) []*Expr {
	tally := g.Tally(subtotal)
	rest := filter(items, func(item *Item) bool { return !tally.counts(item) })
	if len(items)-len(rest) < len(tally.Counts) {
		return nil
	}
	power, _ := tally.Power()
	return append(termsOf(rest), Ref(subtotal).Shift(power))
}
