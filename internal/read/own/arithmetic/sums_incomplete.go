package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// CompleteSums gives a sum the cell that it leaves out, where no other sum of that line or column takes it.
// The excused cells are those that a sum may rightly leave out.
//
//	1325.25
//	806.4
//	270            nothing adds this
//	=SUM(D5:D6)
func (g *Graph) CompleteSums(excused ...*tables.Figure) {
	for _, f := range g.Figures {
		if g.sumRelation(f) != nil && !IsAside(f) && !f.IsShare() {
			g.completeSum(f, excused)
		}
	}
}

func (g *Graph) completeSum(f *tables.Figure, excused []*tables.Figure) {
	relation := g.Relation(f)
	terms := relation.Operands()
	if !f.IsTotal() && !closesLine(f, terms) {
		return
	}
	// A sum that leaves out several cells more likely means to.
	omitted := cellsNotIn(g.omittedCells(f, terms), excused)
	if len(omitted) != 1 {
		return
	}

	terms = append(terms, omitted[0])
	slices.SortFunc(terms, byID)
	whole := SumOf(terms)
	if relation.isRounding() {
		whole = &Expr{Op: relation.Op, Places: relation.Places, Args: []*Expr{whole}}
	}
	if relation.Terms()[0].Scale == 1 && !g.Holds(f, whole) {
		g.dropFromSumsOver(omitted[0], f)
		g.Set(f, whole, ByPeers)
	}
}

// A cell that is not marked as a total is taken for one if it ends its line, and adds up so many of its cells.
const fewestClosedTerms = 3

// closesLine is true of the last cell of a quantity that runs across, where it adds up several of the others.
func closesLine(f *tables.Figure, terms []*tables.Figure) bool {
	line := f.Line.Figures
	isLast := f.Table().Across && line[len(line)-1] == f
	return isLast && len(terms) >= fewestClosedTerms && terms[0].Line == f.Line
}

// overlaps is true of a subtotal whose own terms a sum counts already, grouped in another way.
func (g *Graph) overlaps(subtotal, sum *tables.Figure) bool {
	counted := g.addends(sum, map[*tables.Figure]bool{})
	for addend := range g.addends(subtotal, map[*tables.Figure]bool{}) {
		if counted[addend] {
			return true
		}
	}
	return false
}

// addends adds to a set the cells that a cell adds as they stand, at any depth.
func (g *Graph) addends(f *tables.Figure, set map[*tables.Figure]bool) map[*tables.Figure]bool {
	if g.Relation(f) == nil {
		return set
	}
	for _, term := range g.Relation(f).Terms() {
		if term.Figure != nil && !term.Inverse && !set[term.Figure] {
			set[term.Figure] = true
			g.addends(term.Figure, set)
		}
	}
	return set
}

// omittedCells lists the cells among a sum's terms, or just before them, that are like them and are added nowhere.
func (g *Graph) omittedCells(f *tables.Figure, terms []*tables.Figure) (omitted []*tables.Figure) {
	along := summedAlong(f, terms)
	if along == nil {
		return nil
	}
	first := slices.MinFunc(terms, byID)
	last := slices.MaxFunc(terms, byID)
	isTerm := map[*tables.Figure]bool{f: true}
	for _, term := range terms {
		isTerm[term] = true
	}

	// The run goes backwards from the sum, so the cell just before the first term follows that term in it.
	run := g.outermost(f, cellsBefore(along, f))
	for i, member := range run {
		isInReach := member.ID > first.ID || (i > 0 && run[i-1] == first)
		if isTerm[member] || member.Approx == 0 || !isInReach {
			continue
		}
		if !g.isLikeTerms(member, first, last) || isOfOtherGroup(member, first, f) || IsAside(member) {
			continue
		}
		if g.isLeftOver(member, first, f) && !g.isCountedOtherwise(member, f, isTerm) {
			omitted = append(omitted, member)
		}
	}
	return omitted
}

// isLeftOver reports whether a cell that a sum passes over belongs to no other sum instead.
func (g *Graph) isLeftOver(member, first, sum *tables.Figure) bool {
	// A cell before the first term stands apart on purpose if it is added to the sum further on.
	isApart := member.ID < first.ID && g.meetsLater(member, sum)
	return (g.isUnusedNear(member, sum) && !isApart) || g.isAddedBeside(member, sum)
}

// summedAlong is the column or the line that a total closes and that has all its terms, or nil.
func summedAlong(f *tables.Figure, terms []*tables.Figure) []*tables.Figure {
	first := slices.MinFunc(terms, byID)
	isOffColumn := func(term *tables.Figure) bool { return term.Column != first.Column || term.Table() != f.Table() }
	if f.Line.IsTotal && first.Line != f.Line && !slices.ContainsFunc(terms, isOffColumn) {
		return first.Column.Figures
	}
	isOffLine := func(term *tables.Figure) bool { return term.Line != f.Line }
	if (f.Column.IsTotal || closesLine(f, terms)) && !slices.ContainsFunc(terms, isOffLine) {
		return f.Line.Figures
	}
	return nil
}

// isLikeTerms reports whether a cell has the unit of a sum's terms, and is made as they are.
func (g *Graph) isLikeTerms(member, first, last *tables.Figure) bool {
	if member.Unit != last.Unit || g.isOfProducts(member) != g.isOfProducts(last) {
		return false
	}
	return member.ID > first.ID || g.sumDepth(member) == g.sumDepth(first)
}

// isOfOtherGroup is true of a cell before a sum's first term that closes the previous group, or is in another section.
func isOfOtherGroup(member, first, sum *tables.Figure) bool {
	switch {
	case member.ID >= first.ID:
		return false
	case member.Line.IsTotal:
		return !isGrand(sum)
	}
	return !sameSection(member, first)
}

// isCountedOtherwise is true of a cell that goes into a sum's terms, is made from them, or adds up the same cells.
func (g *Graph) isCountedOtherwise(member, sum *tables.Figure, isTerm map[*tables.Figure]bool) bool {
	return g.feedsAny(member, isTerm) || g.isFedBy(member, isTerm) || g.overlaps(member, sum)
}

// sumDepth counts the sums within sums that a cell is made of, in its own table.
func (g *Graph) sumDepth(f *tables.Figure) int {
	relation := g.sumRelation(f)
	if relation == nil || relation.Operands()[0].Table() != f.Table() {
		return 0
	}
	return 1 + g.sumDepth(relation.Operands()[0])
}

// isAddedBeside is true of a cell that a typed total further down seems to add to a subtotal. The other subtotals of
// that line count the cell's line, so this one should too.
//
//	     | 用量 | VOC量
//	面漆 | 520  | 239.2
//	底漆 | 310  | 117.8    is left out of the subtotal
//	小計 | 830  | 239.2
//	總計 | 830  | 357
func (g *Graph) isAddedBeside(member, subtotal *tables.Figure) bool {
	users := g.Users(member)
	if member.Column != subtotal.Column || len(users) != 1 || !g.isTypedSumOver(users[0], subtotal) {
		return false
	}
	lines, _ := g.placesSummed(subtotal.Line.Figures, downColumn)
	return lines.places[member.Line.Index]
}

// isTypedSumOver is true of a typed sum that has a subtotal among its terms.
func (g *Graph) isTypedSumOver(f, subtotal *tables.Figure) bool {
	return !f.Live && g.Relation(f).IsSum() && g.Relation(f).Reads(subtotal)
}

// dropFromSumsOver takes a cell out of the typed sums that will count it by way of its subtotal.
func (g *Graph) dropFromSumsOver(member, subtotal *tables.Figure) {
	for _, user := range slices.Clone(g.Users(member)) {
		if g.isTypedSumOver(user, subtotal) {
			rest := slices.DeleteFunc(g.Relation(user).Terms(), func(term Part) bool { return term.Figure == member })
			g.Set(user, sumOfParts(rest), ByValue)
		}
	}
}

// meetsLater reports whether some sum or difference counts two cells, each by its own way.
func (g *Graph) meetsLater(a, b *tables.Figure) bool {
	theirs := g.Downstream(b)
	for user := range g.Downstream(a) {
		if theirs[user] && g.Relation(user).IsAdditive() {
			return true
		}
	}
	return false
}

// isOfProducts is true of a product, and of a sum that starts with one, as opposed to a sum of typed amounts.
func (g *Graph) isOfProducts(f *tables.Figure) bool {
	if g.IsProduct(f) {
		return true
	}
	relation := g.Relation(f)
	return relation != nil && len(relation.Operands()) > 0 && g.isOfProducts(relation.Operands()[0])
}

// isUnusedNear reports whether nothing in the line or column that an operand shares with a cell reads that operand.
func (g *Graph) isUnusedNear(operand, f *tables.Figure) bool {
	return !slices.ContainsFunc(g.Users(operand), func(user *tables.Figure) bool { return areInLine(f, operand, user) })
}
