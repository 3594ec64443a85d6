package arithmetic

import (
	"maps"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// MendTotal looks for the one cell that keeps a grand total from being the sum of some items: a line that carries
// over the wrong amount, or a sum that leaves one out or takes one twice. It reports whether it found one.
//
//	一廠 | 412.37
//	二廠 | 268.1
//	三廠 | 95.04
//	總計 | =B1+B2    lacks the items of 三廠
func (g *ItemGraph) MendTotal(total *tables.Figure, items []*Item, s Summary) bool {
	if isMended := g.mend(total, g.lackOf(total, items), s); isMended {
		return true
	}
	return g.mendCopyOfOther(total, items, s)
}

// mendCopyOfOther mends a line that carries over something other than items, such as the mass before control.
func (g *ItemGraph) mendCopyOfOther(total *tables.Figure, items []*Item, s Summary) bool {
	isRight := func() bool { return g.Tally(total).IsSumOf(items) }
	isUncounted := func(item *Item) bool { return !g.Tally(total).counts(item) && slices.Contains(items, item) }
	for _, f := range slices.Backward(g.Upstream(g.Relation(total).Expr)) {
		if f.Table() != total.Table() || g.copiedBy(f) == nil || g.Tally(f).IsSum() {
			continue
		}

		// It should carry the items that its words name, or those of them that no other line has.
		named := g.itemsIn(s.Groups(f))
		for _, group := range [][]*Item{named, filter(named, isUncounted)} {
			if len(group) == 0 {
				continue
			}
			if isKept := g.Try(f, g.throughTotal(f, group, s.Power(f)), isRight); isKept {
				return true
			}
		}
	}
	return false
}

// MendTo is MendTotal for a cell that should count the items as an expression does. The expression is in the unit of
// the report.
func (g *ItemGraph) MendTo(f *tables.Figure, wanted *Expr, s Summary) bool {
	own := g.countsOf(f, s)
	tally := g.TallyOf(wanted)
	if own == nil || tally == nil {
		return false
	}
	return g.mend(f, countsIn(tally, 1).minus(own), s)
}

// mend looks for the one cell that would make up a total's lack. It tries each way of mending on the sums that lead
// to the total, the farthest first, and reports whether one served.
func (g *ItemGraph) mend(total *tables.Figure, lack itemCounts, s Summary) bool {
	if len(lack) == 0 || g.hasDuplicate(total, lack) {
		return false
	}
	if isMended := g.mendRecordSum(lack); isMended {
		return true
	}

	sums := filter(g.Upstream(Ref(total)), g.addsUpItems)
	slices.Reverse(sums)
	for _, way := range []mending{g.byOtherSource, g.byOneTerm, g.byOwnWords} {
		for _, f := range sums {
			e := way(f, lack, s)
			if e == nil || addsTwice(e) || g.Holds(f, e) {
				continue
			}
			if isSet := g.Set(f, e, ByLabel); isSet {
				return true
			}
		}
	}
	return false
}

// mending is one way to mend a sum. It returns the relation by which the cell would make up a lack, or nil.
type mending func(f *tables.Figure, lack itemCounts, s Summary) *Expr

// addsUpItems is true of a cell that is made of items by a sum, and is no item itself.
func (g *ItemGraph) addsUpItems(f *tables.Figure) bool {
	if g.isItem(f) || g.Tally(f) == nil {
		return false
	}
	return g.Relation(f).IsSum() || g.Tally(f).IsSum()
}

// mendRecordSum blames a record's own sum, where all that a total has too much of is one term of that sum.
//
//	生質CO2 | CH4  | N2O  | 合計
//	1200    | 8.96 | 11.3 | =A2+B2+C2    should leave out A2
func (g *ItemGraph) mendRecordSum(lack itemCounts) bool {
	if len(lack) != 1 {
		return false
	}
	item := slices.Collect(maps.Keys(lack))[0]
	if lack[item] != -1 || item.Term == nil || g.Relation(item.Cell) == nil {
		return false
	}

	terms := g.Relation(item.Cell).Terms()
	var kept []*Expr
	for _, term := range terms {
		if term.Inverse || term.Scale != 1 {
			return false
		}
		if term.Expr != item.Term {
			kept = append(kept, term.Expr)
		}
	}
	if len(kept) == 0 || len(kept) != len(terms)-1 {
		return false
	}
	return g.Set(item.Cell, Sum(kept...), ByLabel)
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

// byOtherSource mends a line that carries over the wrong cell of another table.
func (g *ItemGraph) byOtherSource(f *tables.Figure, lack itemCounts, s Summary) *Expr {
	source := g.sourceElsewhere(f)
	if source == nil {
		return nil
	}
	wanted := g.countsOf(f, s).plus(lack)
	right := g.cellCounting(wanted, f, s)
	if len(wanted) == 0 || right == nil || !g.allows(f, wanted, s) {
		return nil
	}

	// The right cell is looked for on another sheet only if the wrong one has something counted twice.
	hasExcess := slices.Contains(slices.Collect(maps.Values(lack)), -1)
	if right.Sheet() != source.Sheet() && !hasExcess {
		return nil
	}
	return Ref(right).Shift(s.Power(right) - s.Power(f))
}

// allows reports whether a cell's words name all of some items.
func (g *ItemGraph) allows(f *tables.Figure, wanted itemCounts, s Summary) bool {
	allowed := countOnce(g.itemsIn(s.Groups(f)))
	for item := range wanted {
		if allowed[item] == 0 {
			return false
		}
	}
	return true
}

// byOwnWords mends a line that is not the group which it names.
func (g *ItemGraph) byOwnWords(f *tables.Figure, lack itemCounts, s Summary) *Expr {
	groups := s.Groups(f)
	named := g.itemsIn(groups)
	if !namesGroup(groups) || len(named) == 0 {
		return nil
	}
	if wanted := g.countsOf(f, s).plus(lack); !maps.Equal(wanted, countOnce(named)) {
		return nil
	}
	return g.throughTotal(f, named, s.Power(f))
}

// byOneTerm mends a sum that takes one amount too many, or that lacks one like those which it has.
func (g *ItemGraph) byOneTerm(f *tables.Figure, lack itemCounts, s Summary) *Expr {
	if !g.Relation(f).IsSum() {
		return nil
	}
	terms := g.Relation(f).Terms()
	isPlainCopy := len(terms) < 2 && !f.IsTotal() && !namesGroup(s.Groups(f))
	if isPlainCopy {
		return nil
	}

	for i, term := range terms {
		isAllTheExcess := len(lack.plus(g.countsOf(term.Figure, s))) == 0
		if isAllTheExcess && g.isTakenTwice(term.Figure, f) {
			return sumOfParts(slices.Concat(terms[:i], terms[i+1:]))
		}
	}
	if missing := g.missingTerm(f, lack, s); missing != nil {
		return sumOfParts(terms).Plus(Ref(missing).Shift(s.Power(missing) - s.Power(f)))
	}
	return nil
}

// missingTerm finds a cell that counts just what a sum lacks, and is like the terms which it has. It may be nil.
func (g *ItemGraph) missingTerm(f *tables.Figure, lack itemCounts, s Summary) *tables.Figure {
	terms := g.Relation(f).Terms()
	for _, other := range g.Figures {
		if g.Tally(other) == nil || other == f || IsAside(other) {
			continue
		}
		if addsUpOwnLine(f, terms) && other.Line != f.Line {
			continue
		}

		isLike := func(term Part) bool { return areLikeAmounts(term.Figure, other) }
		isMissing := maps.Equal(g.countsOf(other, s), lack) && slices.ContainsFunc(terms, isLike)
		if isMissing && g.allows(f, lack, s) && !g.Downstream(f)[other] {
			return other
		}
	}
	return nil
}

// addsUpOwnLine is true of a record's own total, which can lack nothing of another record.
func addsUpOwnLine(f *tables.Figure, terms []Part) bool {
	return every(terms, func(term Part) bool { return term.Figure.Line == f.Line })
}

// isTakenTwice reports whether a sum counts a term's items by another of its terms too.
func (g *ItemGraph) isTakenTwice(term, sum *tables.Figure) bool {
	_, isEven := g.Tally(sum).Power()
	return !isEven && g.Tally(term) != nil
}

// areLikeAmounts is true of two amounts of one column or line, and of the totals of two tables.
func areLikeAmounts(a, b *tables.Figure) bool {
	if a.Table() == b.Table() {
		return sharesLineOrColumn(a, b)
	}
	closes := func(f *tables.Figure) bool { return f == f.Column.Figures[len(f.Column.Figures)-1] }
	return closes(a) && closes(b)
}

// hasDuplicate reports whether a total lacks an item that has the number of one which it counts. The two are then more
// likely one item, which the reader took twice.
func (g *ItemGraph) hasDuplicate(total *tables.Figure, lack itemCounts) bool {
	for missing, count := range lack {
		for counted := range g.Tally(total).Counts {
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
