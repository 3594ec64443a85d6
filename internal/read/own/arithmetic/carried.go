package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// amount is a number that a summary may carry over: a result, or the sum of a group of records.
type amount struct {
	value float64

	terms []*Expr
	// rank orders amounts of one value: the lowest is taken.
	rank int
}

// amounts is an index by value.
type amounts []amount

func (a *amounts) add(g *Graph, rank int, terms []*Expr) {
	var asStated, truly, full float64
	for _, term := range terms {
		asStated += term.Approx()
		truly += g.TrueOf(term)
		full += term.evaluate(g.full, false)
	}
	g.steps += len(terms)
	for _, value := range slices.Compact([]float64{asStated, truly, full}) {
		if value != 0 {
			*a = append(*a, amount{math.Abs(value), terms, rank})
		}
	}
}

func (a amounts) sort() {
	slices.SortStableFunc(a, func(x, y amount) int { return cmp.Compare(x.value, y.value) })
}

// matching lists the amounts that give a cell once they are multiplied by a power of ten, the best first.
func (a amounts) matching(g *Graph, f *tables.Figure, power int) []amount {
	scale := math.Pow10(-power)
	value, margin := math.Abs(f.Approx)*scale, g.margin(f)*scale
	from, _ := slices.BinarySearchFunc(a, value-margin, func(x amount, v float64) int { return cmp.Compare(x.value, v) })
	to := from
	for to < len(a) && a[to].value <= value+margin && to-from < mostMates {
		to++
	}
	found := slices.Clone(a[from:to])
	// Of a mass and its CO2e that are the same number, a summary carries over the later.
	slices.SortStableFunc(found, func(x, y amount) int { return cmp.Or(x.rank-y.rank, firstID(y.terms[0])-firstID(x.terms[0])) })
	return found
}

// The ranks of amounts.
const (
	rankOfTotal = iota
	rankOfResult
	rankOfCopy
	rankOfSeries
	rankOfGroup
	rankOfRange
)

// A match with one of a workbook's many amounts needs about four digits, and three where the words agree too.
const (
	evidenceOfCopy     = 12.0
	evidenceOfNamesake = 7.0
)

// findCarried explains cells as copies of results, as sums of groups of records, and as balances of totals.
func (g *Graph) findCarried() {
	open := slices.DeleteFunc(g.Unexplained(), func(f *tables.Figure) bool { return f.Approx == 0 || f.NonDetect || f.IsShare() })
	if len(open) == 0 || g.Exhausted() {
		return
	}
	index := g.indexAmounts()
	for _, f := range open {
		if !g.isAmongInputs(f) {
			g.findCopy(f, index)
		}
	}
}

func (g *Graph) indexAmounts() (index amounts) {
	for _, f := range g.Figures {
		switch rule := g.Rule(f); {
		case rule == nil || f.IsShare():
		case f.IsTotal() && rule.Copied() == nil:
			index.add(g, rankOfTotal, []*Expr{Ref(f)})
		case rule.Copied() == nil:
			index.add(g, rankOfResult, []*Expr{Ref(f)})
		case g.Rule(g.Source(f)) != nil || f.IsTotal():
			index.add(g, rankOfCopy, []*Expr{Ref(f)})
		}
	}
	for _, t := range g.Tables {
		for _, column := range t.Columns {
			g.indexGroups(&index, column.Figures, func(f *tables.Figure) bool { return f.Line.IsTotal })
		}
		for _, line := range t.Lines {
			if t.Across || len(line.Figures) >= 12 {
				g.indexGroups(&index, line.Figures, func(f *tables.Figure) bool { return f.Column.IsTotal })
			}
		}
	}
	index.sort()
	return index
}

// indexGroups adds the sum of a line or a column, and of each group of its results that share a text.
func (g *Graph) indexGroups(index *amounts, figures []*tables.Figure, isTotal func(*tables.Figure) bool) {
	var all []*Expr
	var names []string
	groups := map[string][]*Expr{}
	for _, f := range figures {
		if isTotal(f) || f.IsShare() || f.Unit.Per != "" {
			continue
		}
		all = append(all, Ref(f))
		for _, name := range tables.Normals(f.RecordTexts(), f.Line.Sections) {
			if groups[name] == nil {
				names = append(names, name)
			}
			if members := groups[name]; len(members) == 0 || members[len(members)-1].Figure != f {
				groups[name] = append(members, Ref(f))
			}
		}
	}
	if len(all) > 1 {
		index.add(g, rankOfSeries, all)
	}
	g.indexRanges(index, all)
	for _, name := range names {
		if members := groups[name]; len(members) > 1 && len(members) < len(all) {
			index.add(g, rankOfGroup, members)
		}
	}
}

func (g *Graph) findCopy(f *tables.Figure, index amounts) {
	for _, power := range []int{0, -3, 3} {
		for _, a := range index.matching(g, f, power) {
			source := a.terms[0].Figure
			needed := evidenceOfCopy
			if power == 0 && source.Table() != f.Table() && (sharesText(f, source) || source.Unit == f.Unit && source.Unit.IsMass()) {
				needed = evidenceOfNamesake
			}
			if a.rank == rankOfRange && source.Table() == f.Table() {
				continue
			}
			if a.rank == rankOfRange {
				needed = evidenceOfProof
			} else if converts(source.Unit, f.Unit, power) {
				needed = evidenceOfNamesake
			}
			isOwnSeries := g.nodes[source.ID].key == g.nodes[f.ID].key && source.Table() == f.Table() && !f.IsTotal() && !f.Table().IsList()
			if g.evidence(f) < needed || !mayCarry(source.Unit, f.Unit, power) || isOwnSeries {
				continue
			}
			e := sumOrCopy(a.terms).Shift(power)
			if f.Approx*e.Approx() < 0 {
				e = N("0").Minus(e)
			}
			if g.Set(f, e, Found) {
				return
			}
		}
	}
}

func sumOrCopy(terms []*Expr) *Expr {
	if len(terms) == 1 {
		return terms[0]
	}
	return Sum(terms...)
}

// FindBalance explains a cell as up to four of some amounts, added or taken away.
func (g *Graph) FindBalance(f *tables.Figure, among []*tables.Figure) bool {
	const mostAmounts, mostCombined = 28, 4
	if g.isAmongInputs(f) {
		return false
	}
	downstream := g.Downstream(f)
	among = slices.DeleteFunc(slices.Clone(among), func(other *tables.Figure) bool {
		return other == f || downstream[other] || other.Approx == 0
	})
	among = among[:min(len(among), mostAmounts)]
	tries := float64(len(among))
	for count := 2; count <= mostCombined; count++ {
		tries *= 2 * float64(len(among)-count+1) / float64(count)
		if g.evidence(f) < math.Log2(tries)+float64(count) {
			return false
		}
		for i, first := range among {
			e := g.balanceOf(f, Ref(first), first.Approx, slices.Concat(among[:i], among[i+1:]), count-1)
			if e != nil && !g.isSolvedBackwards(f, e) {
				return g.Set(f, e, Found)
			}
		}
	}
	return false
}

func (g *Graph) balanceOf(f *tables.Figure, e *Expr, total float64, among []*tables.Figure, lacking int) *Expr {
	for i, next := range among {
		g.steps++
		for _, sign := range []float64{1, -1} {
			sum := total + sign*next.Approx
			if lacking == 1 && math.Abs(sum-f.Approx) > halfUnit(f.Number.Places()) {
				continue
			}
			longer := e.Plus(Ref(next))
			if sign < 0 {
				longer = e.Minus(Ref(next))
			}
			if lacking > 1 {
				longer = g.balanceOf(f, longer, sum, among[i+1:], lacking-1)
			}
			if longer != nil && g.HoldsExactly(f, longer) {
				return longer
			}
		}
	}
	return nil
}

// mayCarry reports whether a number in one unit can be carried to another by a power of ten.
func mayCarry(from, to words.Unit, power int) bool {
	if !from.Known() || !to.Known() {
		return true
	}
	if from.Per != to.Per {
		return !from.IsMass() && from.Top == to.Top
	}
	if from.Top == to.Top {
		return power == 0 || !from.IsMass()
	}
	return power != 0 && from.IsMass() == to.IsMass() || from.IsVolume() && to.IsVolume()
}

// A series of so many cells shows whether its quantity is typed in.
const tellingSeries = 4

// isAmongInputs is true of an operand of a product, with too few digits to prove a rule of its own, in a series
// that has just been searched in vain. Among a workbook's many numbers, some other will match it by chance.
func (g *Graph) isAmongInputs(f *tables.Figure) bool {
	series := around(f.Series(), f, nearbyDonors)
	if len(series) < tellingSeries || f.IsTotal() || g.evidence(f) >= evidenceOfProof || f.Table().IsList() {
		return false
	}
	isRaw := func(other *tables.Figure) bool {
		isRead := slices.ContainsFunc(g.Users(other), func(user *tables.Figure) bool { return g.IsProduct(user) && !user.IsShare() || g.feedsProduct(user) })
		return other.IsTotal() || g.Rule(other) == nil && isRead
	}
	return !slices.ContainsFunc(series, func(other *tables.Figure) bool { return !isRaw(other) })
}

// feedsProduct is true of a step towards a mass, as opposed to an amount that only a share is worked out from.
func (g *Graph) feedsProduct(f *tables.Figure) bool {
	return slices.ContainsFunc(g.Users(f), func(user *tables.Figure) bool { return g.IsProduct(user) && user.Unit.IsMass() })
}

// isSolvedBackwards is true of a difference that only undoes a sum: the cell is an input, and a total further down
// adds it up.
func (g *Graph) isSolvedBackwards(f *tables.Figure, e *Expr) bool {
	whole := e.Terms()[0].Figure
	isBelow := whole.Sheet() == f.Sheet() && whole.ID > f.ID && whole.Table() != f.Table()
	return !e.IsSum() && isBelow && whole.IsTotal()
}

// So many amounts may be taken from one in a long balance.
const mostTakenAway = 12

// FindRemainder explains a cell as the greatest of some amounts, less any number of the others.
func (g *Graph) FindRemainder(f *tables.Figure, among []*tables.Figure) bool {
	for _, whole := range among {
		parts := slices.DeleteFunc(slices.Clone(among), func(part *tables.Figure) bool {
			return part.Approx <= 0 || part.Approx >= whole.Approx || g.Rule(whole) != nil && g.Rule(whole).Reads(part)
		})
		parts = parts[:min(len(parts), mostTakenAway)]
		if whole.Approx <= f.Approx || g.evidence(f) < float64(len(parts))+neededEvidence {
			continue
		}
		if e := g.remainderOf(f, whole, parts); e != nil {
			return g.Set(f, e, Found)
		}
	}
	return false
}

func (g *Graph) remainderOf(f, whole *tables.Figure, parts []*tables.Figure) *Expr {
	for subset := 1; subset < 1<<len(parts); subset++ {
		g.steps += len(parts)
		left := whole.Approx
		for i, part := range parts {
			left -= float64(subset>>i&1) * part.Approx
		}
		if !g.isExactly(f, left) {
			continue
		}
		e := Ref(whole)
		for i, part := range parts {
			if subset>>i&1 == 1 {
				e = e.Minus(Ref(part))
			}
		}
		return e
	}
	return nil
}

// converts reports whether a power of ten is just what takes one unit of mass to another.
func converts(from, to words.Unit, power int) bool {
	before, _ := words.MassPower(from.Top)
	after, _ := words.MassPower(to.Top)
	return from.IsMass() && to.IsMass() && power != 0 && before-after == power
}

// CopyRepeatedResults takes a product of other tables' cells for a copy, once one of those is known to hold it.
func (g *Graph) CopyRepeatedResults() {
	for _, f := range g.Figures {
		if rule := g.Rule(f); rule != nil && rule.Origin == Found {
			if source := g.repeatedResult(f, rule.Expr); source != nil {
				g.Set(f, Ref(source), Found)
			} else if source := g.repeatedTotal(f, rule.Expr); source != nil {
				g.Set(f, Ref(source), Found)
			}
		}
	}
}

// repeatedTotal is an earlier total that has a product's number, in the table that the product borrows from.
func (g *Graph) repeatedTotal(f *tables.Figure, e *Expr) *tables.Figure {
	for _, total := range g.byValue[f.Approx] {
		isBorrowed := func(operand *tables.Figure) bool { return operand.Table() == total.Table() }
		isEarlier := total.ID < f.ID && total.Table() != f.Table() && total.IsTotal() && g.Rule(total) != nil
		if isEarlier && !e.IsAdditive() && slices.ContainsFunc(e.Operands(), isBorrowed) {
			return total
		}
	}
	return nil
}

// MergeSlips takes a slip that has the number of another, and the same right value, for a copy of it.
func (g *Graph) MergeSlips() {
	slips := g.Slips()
	for _, f := range slips[:min(len(slips), mostSuspects)] {
		rule := g.Rule(f)
		for _, source := range slips[:min(len(slips), mostSuspects)] {
			isNearer := source.Table() != f.Table() && readsOutside(f, rule.Expr) && !readsOutside(source, g.Rule(source).Expr)
			if isNearer && g.isExactly(f, source.Approx) && g.Agrees(f, source.Approx+g.True(f)-g.True(source)) {
				g.Set(f, Ref(source), Found)
				break
			}
		}
	}
}

// A column of more results than this has too many ranges for a match with one to prove anything.
const longestRanged = 30

// indexRanges adds the sum of each run of neighbouring results, which a summary may take for a group.
func (g *Graph) indexRanges(index *amounts, results []*Expr) {
	isTyped := func(e *Expr) bool { return g.Rule(e.Figure) == nil }
	if len(results) > longestRanged || slices.ContainsFunc(results, isTyped) {
		return
	}
	for from := range results {
		for to := from + 2; to <= len(results); to++ {
			index.add(g, rankOfRange, results[from:to])
		}
	}
}
