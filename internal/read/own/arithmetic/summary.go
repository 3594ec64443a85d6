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

// Explain gives the cells of the summaries their rules. Those that their values bear out come first,
// and then, one at a time, those that only their places or their labels call for.
func (l *Ledger) Explain(s Summary) {
	isSensible := func(f *tables.Figure, e *Expr) bool { return l.isSensible(f, e, s) }
	for range mostSuspects {
		l.ExplainByValue(s)
		if !l.SuspectSum(isSensible) && !l.suspectByGroup(s) {
			break
		}
	}
	l.CompleteSums()
	l.FindShares()
}

// isSensible refuses a sum that counts an item twice, mixes items with other things, or goes beyond its own label.
func (l *Ledger) isSensible(f *tables.Figure, e *Expr, s Summary) bool {
	form := l.FormOf(e)
	if form == nil {
		return true
	}
	_, isEven := form.Power()
	isOpen := func(stray *tables.Figure) bool { return l.Rule(stray) == nil }
	if !isEven || form.TakesAway() || slices.ContainsFunc(form.Strays, isOpen) {
		return false
	}
	asked := slices.DeleteFunc(s.Asks(f), func(tag Tag) bool { return tag.Respect != Category })
	allowed := l.named(asked)
	for item := range form.Counts {
		if len(asked) > 0 && !slices.Contains(allowed, item) {
			return false
		}
	}
	return true
}

func (l *Ledger) open(s Summary) []*tables.Figure {
	return slices.DeleteFunc(l.Unexplained(), func(f *tables.Figure) bool {
		return f.Approx == 0 || l.byHost[f] != nil || l.isInLongList(f) || l.isAmongInputs(f) || !s.IsAmount(f)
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
	l.acquit(s)
	open := l.open(s)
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
	for _, f := range l.open(s) {
		if !l.Exhausted() && (!isTotalOfSeries(f) || f.Table().IsList() || isGrand(f)) {
			l.FindBalance(f, l.nearestAmounts(f))
		}
	}
	l.Settle()
}

// acquit frees a typed amount from a rule that it breaks, where it is just the sum that its words call for.
func (l *Ledger) acquit(s Summary) {
	for _, f := range l.Slips() {
		if l.Exhausted() || l.isInLongList(f) || f.Live || l.byHost[f] != nil || !s.IsAmount(f) {
			continue
		}
		named := l.named(s.Asks(f))
		if len(named) > 0 && l.HoldsExactly(f, Add(named, s.Power(f))) {
			l.Set(f, Add(named, s.Power(f)), Found)
		}
	}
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
			if terms := l.through(slip, groups[key]); terms != nil {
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
	slips := slices.DeleteFunc(l.Slips(), func(f *tables.Figure) bool { return l.byHost[f] != nil || !l.Form(f).IsSum() })
	return slips[:min(len(slips), mostSlipsFollowed)]
}

// through adds up some items by way of a subtotal of theirs. It is nil if the subtotal counts any other.
func (l *Ledger) through(subtotal *tables.Figure, items []*Item) []*Expr {
	form := l.Form(subtotal)
	rest := slices.DeleteFunc(slices.Clone(items), func(item *Item) bool { return form.Counts[item] != 0 })
	if len(items)-len(rest) < len(form.Counts) {
		return nil
	}
	power, _ := form.Power()
	return append(termsOf(rest), Ref(subtotal).Shift(power))
}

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

func (l *Ledger) findGroup(f *tables.Figure, index amounts, s Summary) {
	power := s.Power(f)
	if named := l.named(s.Asks(f)); len(named) > 0 && l.HoldsExactly(f, Add(named, power)) {
		l.Set(f, Add(named, power), Found)
		return
	}
	for _, a := range index.matching(l.Graph, f, -power) {
		if l.evidence(f) >= evidenceOfCopy && l.Set(f, sumOrCopy(a.terms).Shift(-power), Found) {
			return
		}
	}
}

// named lists the items of the groups that a cell asks for.
func (l *Ledger) named(asked []Tag) []*Item {
	l.steps += mostMates * len(l.Items)
	return l.Select(func(item *Item) bool {
		return !slices.ContainsFunc(asked, func(tag Tag) bool {
			return !slices.ContainsFunc(item.Tags, func(own Tag) bool { return own.Respect == tag.Respect && slices.Contains(asked, own) })
		})
	})
}

// nearestAmounts lists the cells made of items that a balance may read: those of its own table, then totals.
func (l *Ledger) nearestAmounts(f *tables.Figure) []*tables.Figure {
	l.steps += 4 * len(l.Figures)
	rank := func(other *tables.Figure) int {
		switch {
		case other.Table() == f.Table() && (other.Line == f.Line || other.Column == f.Column):
			return distance(other, f)
		case other.IsTotal() || len(other.Series()) == 1:
			return math.MaxInt16
		}
		return math.MaxInt32
	}
	found := slices.DeleteFunc(slices.Clone(l.Figures), func(other *tables.Figure) bool {
		return rank(other) == math.MaxInt32 || l.Form(other) == nil && (l.Rule(other) == nil || !other.Unit.IsMass())
	})
	slices.SortStableFunc(found, func(a, b *tables.Figure) int { return cmp.Compare(rank(a), rank(b)) })
	// A copy adds nothing to its source but a second way to the same balance.
	var distinct []*tables.Figure
	for _, other := range found {
		if !slices.ContainsFunc(distinct, func(kept *tables.Figure) bool { return kept.Approx == other.Approx }) && len(distinct) < mostSlots {
			distinct = append(distinct, other)
		}
	}
	return distinct
}

// suspectByGroup gives the first open amount the items that its neighbours leave over, or that its words name.
func (l *Ledger) suspectByGroup(s Summary) bool {
	open := l.open(s)
	// A total is put right after the lines that it adds up.
	depths := map[*tables.Figure]int{}
	for _, f := range open {
		if l.Exhausted() {
			return false
		}
		depths[f] = l.depthOf(f, s)
	}
	slices.SortStableFunc(open, func(a, b *tables.Figure) int { return cmp.Compare(depths[a], depths[b]) })
	for _, f := range open {
		isAside := f.IsPast || asideWords.In(f.Name, f.Caption()) && len(s.Asks(f)) == 0
		if f.Live || isAside || !l.isInSummary(f) || l.isDivisor(f) && !f.IsTotal() {
			continue
		}
		items := l.named(s.Asks(f))
		if len(items) == 0 {
			items = l.leftOver(f, l.named(slices.DeleteFunc(s.Asks(f), l.isUnknown)))
		} else if left := l.leftOver(f, items); left != nil {
			items = left
		} else if !f.IsTotal() && !namesGroup(s.Asks(f)) {
			continue
		}
		if !f.IsTotal() && !namesGroup(s.Asks(f)) && !l.leadsToTotal(f) {
			continue
		}
		if len(once(items)) > 0 && l.Set(f, l.throughTotal(f, items, s.Power(f)), Named) {
			return true
		}
	}
	return false
}

func namesGroup(asked []Tag) bool {
	return slices.ContainsFunc(asked, func(tag Tag) bool { return tag.Respect != Boundary })
}

// leadsToTotal is false of a line below a summary's total, which may be anything.
func (l *Ledger) leadsToTotal(f *tables.Figure) bool {
	later := slices.Concat(after(f.Column.Figures, f), after(f.Line.Figures, f))
	return len(l.Users(f)) > 0 || slices.ContainsFunc(later, (*tables.Figure).IsTotal)
}

// isDivisor is true of what an intensity is per, such as a number of employees under a heading of tonnes.
func (l *Ledger) isDivisor(f *tables.Figure) bool {
	return slices.ContainsFunc(l.Users(f), func(user *tables.Figure) bool {
		return !user.IsShare() && slices.ContainsFunc(l.Rule(user).Factors(), func(factor Part) bool {
			return factor.Figure == f && factor.Inverse
		})
	})
}

// isUnknown is true of a type that no item was taken for, though some may be of it.
func (l *Ledger) isUnknown(tag Tag) bool {
	return tag.Respect == Type && !slices.ContainsFunc(l.Items, func(item *Item) bool { return slices.Contains(item.Tags, tag) })
}

func (l *Ledger) depthOf(f *tables.Figure, s Summary) int {
	depth := len(l.named(s.Asks(f)))
	if f.IsTotal() {
		depth += len(l.Items)
	}
	// The cell where items are added up comes before the summary that carries it over.
	if slices.ContainsFunc(f.Table().Figures, func(other *tables.Figure) bool { return l.byHost[other] != nil }) {
		depth -= 2 * len(l.Items)
	}
	return depth
}

// isInSummary reports whether a cell is marked as a total, or stands among others that are made of items.
func (l *Ledger) isInSummary(f *tables.Figure) bool {
	isMade := func(other *tables.Figure) bool { return l.Form(other) != nil && l.byHost[other] == nil }
	column := around(f.Column.Figures, f, sampledNeighbours)
	isLone := len(column) == 1 || f.Table().IsList()
	return slices.ContainsFunc(column, isMade) || isLone && (f.IsTotal() || slices.ContainsFunc(f.Line.Figures, isMade))
}

// leftOver is the items that a cell's neighbours do not count, among those that its words allow. It is nil
// unless the neighbours share out the rest between them.
func (l *Ledger) leftOver(f *tables.Figure, allowed []*Item) []*Item {
	if f.IsTotal() && f.Table().IsList() || isTotalOfSeries(f) {
		return nil
	}
	best := []*Item(nil)
	for _, along := range [][]*tables.Figure{f.Column.Figures, f.Line.Figures} {
		counted, neighbours := map[*Item]bool{}, 0
		for _, other := range around(along, f, sampledNeighbours) {
			form := l.Form(other)
			if other.Line.IsTotal != f.Line.IsTotal || other.Column.IsTotal != f.Column.IsTotal || !form.IsSum() || l.byHost[other] != nil {
				continue
			}
			neighbours++
			for item := range form.Counts {
				counted[item] = true
			}
		}
		left := slices.DeleteFunc(slices.Clone(allowed), func(item *Item) bool { return counted[item] || !sharesGroups(item, counted) })
		if neighbours > 0 && len(left) > 0 && (best == nil || len(left) < len(best)) {
			best, allowed = left, left
		}
	}
	return best
}

// sharesGroups reports whether an item is of the same chemical, or within the same boundary, as some items all are.
func sharesGroups(item *Item, others map[*Item]bool) bool {
	for _, tag := range item.Tags {
		isShared := len(others) == 0 || tag.Respect != Boundary
		for other := range others {
			isShared = isShared || other.Tag(Boundary) == tag.Value
		}
		if !isShared {
			return false
		}
	}
	return true
}

// Boundary is the respect in which items are never added together without saying so.
const Boundary = "boundary"

// Category is a respect that a summary's label states beyond doubt.
const Category = "category"

// Type is the respect that only an item's words tell, and so the least surely.
const Type = "type"

// throughTotal reads the cell that adds up some items, if there is one, so that a slip there is carried too.
func (l *Ledger) throughTotal(f *tables.Figure, items []*Item, power int) *Expr {
	downstream := l.Downstream(f)
	for _, total := range l.Totals(items[0]) {
		if form := l.Form(total); !downstream[total] && form.IsSumOf(items) {
			own, _ := form.Power()
			return Ref(total).Shift(own - power)
		}
	}
	return Add(items, power)
}

// FindShares explains the percentages beside a summary's amounts as their shares of a total.
func (l *Ledger) FindShares() {
	for _, f := range l.Unexplained() {
		if !f.IsShare() || l.Rule(f) != nil || slices.ContainsFunc(l.Users(f), l.IsProduct) || l.Exhausted() {
			continue
		}
		for _, offset := range [][2]int{{0, -1}, {-1, 0}, {0, -2}, {-2, 0}} {
			l.findShares(f, offset[0], offset[1])
		}
	}
}

func (l *Ledger) findShares(f *tables.Figure, rows, columns int) {
	partOf := func(share *tables.Figure) *tables.Figure {
		return share.Sheet().Figure(share.Line.Row+rows, share.Column.Index+columns)
	}
	part := partOf(f)
	if l.Rule(f) != nil || part == nil || l.Form(part) == nil || l.evidence(f) < neededEvidence {
		return
	}
	along, wholes := f.Column.Figures, part.Column.Figures
	if rows != 0 {
		along, wholes = f.Line.Figures, part.Line.Figures
	}
	for _, whole := range slices.Backward(wholes[max(0, len(wholes)-sampledNeighbours):]) {
		pattern := func(share *tables.Figure) *Expr {
			if partOf(share) == nil || !share.IsShare() {
				return nil
			}
			if share.Percent {
				return Ref(partOf(share)).Over(Ref(whole))
			}
			return Ref(partOf(share)).Over(Ref(whole)).Shift(2)
		}
		if whole != part && whole.Approx != 0 && l.Form(whole) != nil && len(l.Form(whole).Counts) > 1 && l.HoldsExactly(f, pattern(f)) {
			l.Adopt(slices.DeleteFunc(slices.Clone(along), func(share *tables.Figure) bool { return l.Rule(share) != nil }), pattern)
			return
		}
	}
}
