package arithmetic

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Summary is what a kind of report knows of the cells that sum its items up.
type Summary struct {
	// IsAmount is true of a cell that looks like an amount of the report.
	IsAmount func(*tables.Figure) bool
	// Power takes such a cell's number to the unit of the report.
	Power func(*tables.Figure) int
	// Asks lists the groups that a cell's words name. Two in one respect mean either.
	Asks func(*tables.Figure) []Tag
}

// A workbook with more suspect totals than this is not understood.
const mostSuspects = 30

// Explain gives the cells of the summaries their relations. Those that their values bear out come first,
// and then, one at a time, those that only their places or their labels call for.
func (l *Ledger) Explain(s Summary) {
	isSensible := func(f *tables.Figure, e *Expr) bool { return l.isSensible(f, e, s) }
	for range mostSuspects {
		l.ExplainByValue(s)
		if !l.SuspectSum(isSensible) && !l.suspectByGroup(s) {
			break
		}
	}
	l.completeSumsOfItems(s)
	l.FindShares()
}

// completeSumsOfItems is CompleteSums, but leaves a total of items as it was if it counted just the category that it
// names, or if what it seems to lack is made of no items.
func (l *Ledger) completeSumsOfItems(s Summary) {
	relations := map[*tables.Figure]*Rule{}
	isWhole := map[*tables.Figure]bool{}
	for _, f := range l.Figures {
		if f.IsTotal() && !l.Exhausted() && l.Form(f).IsSum() && !l.isItem(f) {
			relations[f] = l.Rule(f)
			isWhole[f] = l.countsItsCategory(f, s)
		}
	}
	l.CompleteSums()
	isOtherThing := func(stray *tables.Figure) bool { return !s.IsAmount(stray) }
	for _, f := range l.Figures {
		relation := relations[f]
		if relation == nil || l.Rule(f) == relation {
			continue
		}
		if form := l.Form(f); isWhole[f] || (form != nil && slices.ContainsFunc(form.Strays, isOtherThing)) {
			l.Set(f, relation.Expr, relation.Origin)
		}
	}
}

func (l *Ledger) countsItsCategory(f *tables.Figure, s Summary) bool {
	asked := s.Asks(f)
	return namesCategory(asked) && l.Form(f).IsSumOf(l.itemsIn(asked))
}

func namesCategory(asked []Tag) bool {
	return slices.ContainsFunc(asked, func(tag Tag) bool { return tag.Respect == Category })
}

// isSensible refuses a sum that counts an item twice, mixes items with other things, or goes beyond its own label.
func (l *Ledger) isSensible(f *tables.Figure, e *Expr, s Summary) bool {
	form := l.FormOf(e)
	if form == nil {
		// A category's total is never a sum of activities.
		return !namesCategory(s.Asks(f)) || slices.ContainsFunc(e.Operands(), s.IsAmount)
	}
	_, isEven := form.Power()
	isOpen := func(stray *tables.Figure) bool { return l.Rule(stray) == nil }
	if !isEven || form.TakesAway() || slices.ContainsFunc(form.Strays, isOpen) {
		return false
	}
	asked := slices.DeleteFunc(s.Asks(f), func(tag Tag) bool { return tag.Respect != Category })
	allowed := l.itemsIn(asked)
	for item := range form.Counts {
		if len(asked) > 0 && !slices.Contains(allowed, item) {
			return false
		}
	}
	return len(asked) < 2 || l.countsEach(form, asked)
}

// countsEach reports whether a sum counts something of each of some groups that has items.
func (l *Ledger) countsEach(form *Form, groups []Tag) bool {
	return !slices.ContainsFunc(groups, func(group Tag) bool {
		items := l.itemsIn([]Tag{group})
		return len(items) > 0 && !slices.ContainsFunc(items, func(item *Item) bool { return form.Counts[item] != 0 })
	})
}

// openAmounts lists the amounts of the summaries that have no relation yet.
func (l *Ledger) openAmounts(s Summary) []*tables.Figure {
	return slices.DeleteFunc(l.Unexplained(), func(f *tables.Figure) bool {
		if f.Approx == 0 || l.isItem(f) || l.isInLongList(f) {
			return true
		}
		return l.isAmongInputs(f) || !s.IsAmount(f)
	})
}

// No summary has more lines, or more columns, than this.
const longestSummary = 80

// isInLongList is true of a record's cell in a table that is too long to be a summary.
func (l *Ledger) isInLongList(f *tables.Figure) bool {
	return len(f.Series()) > longestSummary && !isTotalOfSeries(f) && !f.Table().IsList()
}

// ExplainByValue finds the amounts that are the sum of a group of items, or a balance of other amounts.
func (l *Ledger) ExplainByValue(s Summary) {
	l.Settle()
	l.clearNamedSums(s)
	open := l.openAmounts(s)
	if len(open) == 0 || l.Exhausted() {
		return
	}
	index := l.indexGroups()
	for _, f := range open {
		if !l.Exhausted() {
			l.findGroup(f, index, s)
		}
	}
	l.Settle()
	for _, f := range l.openAmounts(s) {
		mayBeBalance := !isTotalOfSeries(f) || f.Table().IsList() || isGrand(f)
		if mayBeBalance && !l.Exhausted() {
			l.FindBalance(f, l.nearestAmounts(f))
		}
	}
	l.Settle()
}

// clearNamedSums frees a typed amount from a relation that it breaks, where it is just the sum that its words call for.
func (l *Ledger) clearNamedSums(s Summary) {
	for _, f := range l.Slips() {
		mayBeSummary := !l.isInLongList(f) && !f.Live && !l.isItem(f)
		if !l.Exhausted() && mayBeSummary && s.IsAmount(f) {
			l.findNamedSum(f, s)
		}
	}
}

// findNamedSum explains a cell as the sum of the items that its words name, and reports whether it is that sum.
func (l *Ledger) findNamedSum(f *tables.Figure, s Summary) bool {
	named := l.itemsIn(s.Asks(f))
	if len(named) == 0 {
		return false
	}
	sum := Add(named, s.Power(f))
	if !l.HoldsExactly(f, sum) {
		return false
	}
	l.Set(f, sum, Found)
	return true
}

// indexGroups adds up the items of each group, and of each two or three groups together.
func (l *Ledger) indexGroups() (index amounts) {
	var keys []string
	groups := map[string][]*Item{}
	for _, item := range l.Items {
		for _, key := range combinations(item.Tags) {
			if groups[key] == nil {
				keys = append(keys, key)
			}
			groups[key] = append(groups[key], item)
		}
	}
	slips := l.slippedTotals()
	for _, key := range keys {
		rank := strings.Count(key, "|")
		index.add(l.Graph, rank, termsOf(groups[key]))
		for _, slip := range slips {
			if terms := l.termsThrough(slip, groups[key]); terms != nil {
				index.add(l.Graph, rank+1, terms)
			}
		}
	}
	index.sort()
	return index
}

func termsOf(items []*Item) []*Expr {
	terms := make([]*Expr, len(items))
	for i, item := range items {
		terms[i] = item.Expr().Shift(item.Power)
	}
	return terms
}

// So many wrong subtotals are followed into the summaries.
const mostSlipsFollowed = 3

func (l *Ledger) slippedTotals() []*tables.Figure {
	slips := slices.DeleteFunc(l.Slips(), func(f *tables.Figure) bool { return l.isItem(f) || !l.Form(f).IsSum() })
	return slips[:min(len(slips), mostSlipsFollowed)]
}

// termsThrough adds up some items by way of a subtotal of theirs. It is nil if the subtotal counts any other.
func (l *Ledger) termsThrough(subtotal *tables.Figure, items []*Item) []*Expr {
	form := l.Form(subtotal)
	rest := slices.DeleteFunc(slices.Clone(items), func(item *Item) bool { return form.Counts[item] != 0 })
	if len(items)-len(rest) < len(form.Counts) {
		return nil
	}
	power, _ := form.Power()
	return append(termsOf(rest), Ref(subtotal).Shift(power))
}

// combinations names each set of up to three tags, the empty one too. A key has one bar for each tag.
func combinations(tags []Tag) []string {
	const mostTags = 3
	keys := []string{""}
	for _, tag := range tags {
		for _, key := range keys {
			if strings.Count(key, "|") < mostTags {
				keys = append(keys, key+"|"+tag.Respect+":"+tag.Value)
			}
		}
	}
	return keys
}

// findGroup explains a cell as the sum of the group that it names, or else of any group that has its value.
func (l *Ledger) findGroup(f *tables.Figure, index amounts, s Summary) {
	power := s.Power(f)
	if l.findNamedSum(f, s) {
		return
	}
	for _, a := range index.matching(l.Graph, f, -power) {
		if l.evidence(f) >= evidenceOfCopy && l.Set(f, sumOrCopy(a.terms).Shift(-power), Found) {
			return
		}
	}
}

// itemsIn lists the items of the groups that a cell asks for.
func (l *Ledger) itemsIn(asked []Tag) []*Item {
	l.trials += trialsOfRelation * len(l.Items)
	return l.Select(func(item *Item) bool { return item.isAmong(asked) })
}

// isAmong reports whether an item is in one of the groups asked for, in each respect that is asked about.
func (i *Item) isAmong(asked []Tag) bool {
	for _, tag := range asked {
		answers := func(own Tag) bool { return own.Respect == tag.Respect && slices.Contains(asked, own) }
		if !slices.ContainsFunc(i.Tags, answers) {
			return false
		}
	}
	return true
}

// nearestAmounts lists the cells made of items that a balance may read: those of its own table, then totals.
func (l *Ledger) nearestAmounts(f *tables.Figure) []*tables.Figure {
	const trialsOfRanking = 4
	const far, outOfReach = math.MaxInt16, math.MaxInt32
	l.trials += trialsOfRanking * len(l.Figures)
	rank := func(other *tables.Figure) int {
		switch {
		case other.Table() == f.Table() && sharesLineOrColumn(other, f):
			return distance(other, f)
		case other.IsTotal() || len(other.Series()) == 1:
			return far
		}
		return outOfReach
	}
	found := slices.DeleteFunc(slices.Clone(l.Figures), func(other *tables.Figure) bool {
		isMadeMass := l.Rule(other) != nil && other.Unit.IsMass()
		return rank(other) == outOfReach || (l.Form(other) == nil && !isMadeMass)
	})
	slices.SortStableFunc(found, func(a, b *tables.Figure) int { return cmp.Compare(rank(a), rank(b)) })
	// A copy adds nothing to its source but a second way to the same balance.
	var distinct []*tables.Figure
	for _, other := range found {
		isRepeat := slices.ContainsFunc(distinct, func(kept *tables.Figure) bool { return kept.Approx == other.Approx })
		if !isRepeat && len(distinct) < mostSlots {
			distinct = append(distinct, other)
		}
	}
	return distinct
}
