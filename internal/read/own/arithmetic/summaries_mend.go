package arithmetic

import (
	"maps"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// MendTotal looks for the one cell that keeps a grand total from being the sum of some items: a line that carries
// over the wrong amount, or a sum that leaves one out or takes one twice. It reports whether it found one.
func (l *Ledger) MendTotal(total *tables.Figure, items []*Item, s Summary) bool {
	return l.mend(total, l.lackOf(total, items), s) || l.mendStray(total, items, s)
}

// mendStray mends a line that carries over something else than items, such as the mass before control.
func (l *Ledger) mendStray(total *tables.Figure, items []*Item, s Summary) bool {
	isMended := func() bool { return l.Form(total).IsSumOf(items) }
	for _, f := range slices.Backward(l.Upstream(l.Rule(total).Expr)) {
		if f.Table() != total.Table() || l.copiedBy(f) == nil || l.Form(f).IsSum() {
			continue
		}
		named := l.itemsIn(s.Asks(f))
		uncounted := slices.DeleteFunc(slices.Clone(named), func(item *Item) bool {
			return l.Form(total).Counts[item] != 0 || !slices.Contains(items, item)
		})
		for _, group := range [][]*Item{named, uncounted} {
			if len(group) > 0 && l.Try(f, l.throughTotal(f, group, s.Power(f)), isMended) {
				return true
			}
		}
	}
	return false
}

// Try holds a cell that has a relation to another, if all is well after that. Otherwise it leaves the cell as it was.
func (g *Graph) Try(f *tables.Figure, e *Expr, isWell func() bool) bool {
	old := g.Rule(f)
	if !g.Holds(f, e) && g.Set(f, e, Named) && isWell() {
		return true
	}
	g.Set(f, old.Expr, old.Origin)
	return false
}

// MendTo is MendTotal for a cell that should be made of items as an expression in the report's unit is.
func (l *Ledger) MendTo(f *tables.Figure, wanted *Expr, s Summary) bool {
	own := l.countsOf(f, s)
	form := l.FormOf(wanted)
	if own == nil || form == nil {
		return false
	}
	return l.mend(f, countsIn(form, 1).plus(own, -1), s)
}

// mend tries each way of mending on the sums that lead to a total, the farthest first.
func (l *Ledger) mend(total *tables.Figure, lack itemCounts, s Summary) bool {
	if len(lack) == 0 || l.hasDuplicate(total, lack) {
		return false
	}
	if l.mendRecordSum(lack) {
		return true
	}
	cells := slices.DeleteFunc(l.Upstream(Ref(total)), func(f *tables.Figure) bool {
		return l.isItem(f) || l.Form(f) == nil || (!l.Rule(f).IsSum() && !l.Form(f).IsSum())
	})
	slices.Reverse(cells)
	for _, mend := range []func(*tables.Figure, itemCounts, Summary) *Expr{l.byOtherSource, l.byOneTerm, l.byOwnWords} {
		for _, f := range cells {
			e := mend(f, lack, s)
			if e != nil && !addsTwice(e) && !l.Holds(f, e) && l.Set(f, e, Named) {
				return true
			}
		}
	}
	return false
}

// mendRecordSum blames a record's own sum, where all that a total has too much of is one term of it, such as biogenic CO2.
func (l *Ledger) mendRecordSum(lack itemCounts) bool {
	for item, count := range lack {
		if len(lack) > 1 || count != -1 || item.Term == nil || l.Rule(item.Host) == nil {
			return false
		}
		var kept []*Expr
		terms := l.Rule(item.Host).Terms()
		for _, term := range terms {
			if term.Inverse || term.Scale != 1 {
				return false
			}
			if term.Expr != item.Term {
				kept = append(kept, term.Expr)
			}
		}
		return len(kept) == len(terms)-1 && len(kept) > 0 && l.Set(item.Host, Sum(kept...), Named)
	}
	return false
}

// addsTwice is true of a sum that was mended with a cell which it has already.
func addsTwice(e *Expr) bool {
	added := map[*tables.Figure]bool{}
	for _, term := range e.Terms() {
		if term.Figure == nil || term.Inverse {
			continue
		}
		if added[term.Figure] {
			return true
		}
		added[term.Figure] = true
	}
	return false
}

// itemCounts says how many times something counts each item. Items that are zero are left out.
type itemCounts map[*Item]int

func (l *Ledger) countsOf(f *tables.Figure, s Summary) itemCounts {
	form := l.Form(f)
	if form == nil || len(form.Strays) > 0 {
		return nil
	}
	if item := l.byCell[f]; item != nil {
		return countsIn(form, math.Pow10(item.Power))
	}
	return countsIn(form, math.Pow10(s.Power(f)))
}

func countsIn(form *Form, scale float64) itemCounts {
	c := itemCounts{}
	for item, count := range form.Counts {
		if item.Expr().Approx() != 0 {
			c.add(item, int(math.Round(count*scale)))
		}
	}
	return c
}

// lackOf is what a total must add, and take away, to count each of some items once.
func (l *Ledger) lackOf(total *tables.Figure, items []*Item) itemCounts {
	form := l.Form(total)
	if len(form.Strays) > 0 || len(form.Counts) == 0 {
		return nil
	}
	least := math.Inf(1)
	for _, count := range form.Counts {
		least = min(least, math.Abs(count))
	}
	lack := countOnce(items)
	for item, count := range form.Counts {
		if item.Expr().Approx() != 0 {
			lack.add(item, -int(math.Round(count/least)))
		}
	}
	return lack
}

// countOnce counts each of some items one time.
func countOnce(items []*Item) itemCounts {
	c := itemCounts{}
	for _, item := range items {
		if item.Expr().Approx() != 0 {
			c[item] = 1
		}
	}
	return c
}

func (c itemCounts) add(item *Item, count int) {
	c[item] += count
	if c[item] == 0 {
		delete(c, item)
	}
}

func (c itemCounts) plus(other itemCounts, sign int) itemCounts {
	sum := itemCounts{}
	maps.Copy(sum, c)
	for item, count := range other {
		sum.add(item, sign*count)
	}
	return sum
}

// cellCounting finds the first cell that counts just some items, and does not rest on another cell.
func (l *Ledger) cellCounting(wanted itemCounts, not *tables.Figure, s Summary) *tables.Figure {
	downstream := l.Downstream(not)
	for _, f := range l.Figures {
		form := l.Form(f)
		if form == nil || len(form.Counts) < len(wanted) {
			continue
		}
		if f != not && !downstream[f] && maps.Equal(l.countsOf(f, s), wanted) {
			return f
		}
	}
	return nil
}

// byOtherSource mends a line that carries over the wrong cell of another table.
func (l *Ledger) byOtherSource(f *tables.Figure, lack itemCounts, s Summary) *Expr {
	source := l.sourceElsewhere(f)
	if source == nil {
		return nil
	}
	wanted := l.countsOf(f, s).plus(lack, 1)
	right := l.cellCounting(wanted, f, s)
	if len(wanted) == 0 || right == nil || !l.allows(f, wanted, s) {
		return nil
	}
	isTwice := slices.Contains(slices.Collect(maps.Values(lack)), -1)
	if right.Sheet() != source.Sheet() && !isTwice {
		return nil
	}
	return Ref(right).Shift(s.Power(right) - s.Power(f))
}

// allows reports whether a cell's words name all of some items.
func (l *Ledger) allows(f *tables.Figure, wanted itemCounts, s Summary) bool {
	allowed := countOnce(l.itemsIn(s.Asks(f)))
	for item := range wanted {
		if allowed[item] == 0 {
			return false
		}
	}
	return true
}

// byOwnWords mends a line that is not the group which it names.
func (l *Ledger) byOwnWords(f *tables.Figure, lack itemCounts, s Summary) *Expr {
	asked := s.Asks(f)
	named := l.itemsIn(asked)
	if !namesGroup(asked) || len(named) == 0 || !maps.Equal(l.countsOf(f, s).plus(lack, 1), countOnce(named)) {
		return nil
	}
	return l.throughTotal(f, named, s.Power(f))
}

// byOneTerm mends a sum that takes one amount too many, or that lacks one like those which it has.
func (l *Ledger) byOneTerm(f *tables.Figure, lack itemCounts, s Summary) *Expr {
	terms := l.Rule(f).Terms()
	if !l.Rule(f).IsSum() {
		return nil
	}
	if len(terms) < 2 && !f.IsTotal() && !namesGroup(s.Asks(f)) {
		return nil
	}
	for i, term := range terms {
		if len(lack.plus(l.countsOf(term.Figure, s), 1)) == 0 && l.isTakenTwice(term.Figure, f) {
			return sumOfParts(slices.Delete(slices.Clone(terms), i, i+1))
		}
	}
	for _, other := range l.Figures {
		if l.Form(other) == nil || other == f || IsAside(other) {
			continue
		}
		if addsUpOwnLine(f, terms) && other.Line != f.Line {
			continue
		}
		isLike := func(term Part) bool { return areLikeAmounts(term.Figure, other) }
		isMissing := maps.Equal(l.countsOf(other, s), lack) && slices.ContainsFunc(terms, isLike)
		if isMissing && l.allows(f, lack, s) && !l.Downstream(f)[other] {
			return sumOfParts(terms).Plus(Ref(other).Shift(s.Power(other) - s.Power(f)))
		}
	}
	return nil
}

// addsUpOwnLine is true of a record's own total, which can lack nothing of another record.
func addsUpOwnLine(f *tables.Figure, terms []Part) bool {
	return !slices.ContainsFunc(terms, func(term Part) bool { return term.Figure.Line != f.Line })
}

// isTakenTwice reports whether a sum counts a term's items by another of its terms too.
func (l *Ledger) isTakenTwice(term, sum *tables.Figure) bool {
	_, isEven := l.Form(sum).Power()
	return !isEven && l.Form(term) != nil
}

// areLikeAmounts is true of two amounts of one column or line, and of the totals of two tables.
func areLikeAmounts(a, b *tables.Figure) bool {
	if a.Table() == b.Table() {
		return sharesLineOrColumn(a, b)
	}
	closes := func(f *tables.Figure) bool { return f == f.Column.Figures[len(f.Column.Figures)-1] }
	return closes(a) && closes(b)
}

func sumOfParts(terms []Part) *Expr {
	scaled := make([]*Expr, len(terms))
	for i, term := range terms {
		power, _ := PowerOfTen(term.Scale)
		scaled[i] = term.Shift(power)
	}
	return Sum(scaled...)
}

// hasDuplicate reports whether a total lacks an item that has the number of one which it counts. The two are then
// likelier one, read twice.
func (l *Ledger) hasDuplicate(total *tables.Figure, lack itemCounts) bool {
	for missing, count := range lack {
		for counted := range l.Form(total).Counts {
			ratio := counted.Amount() / missing.Amount()
			isRescaled := isPowerOfTen(ratio) && digitsIn(math.Abs(missing.Amount())) >= fewestTellingDigits
			isEqual := math.Abs(ratio-1) < usualTolerance || isRescaled
			if count > 0 && isEqual && lack[counted] == 0 {
				return true
			}
		}
	}
	return false
}
