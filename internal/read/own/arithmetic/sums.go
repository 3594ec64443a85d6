package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The bits of evidence that a relation needs beyond the cost of the search for it, and those that a total's label gives.
const (
	neededEvidence = 5.0
	labelEvidence  = 9.0
)

var asideWords = words.Of("不計|不列|不納|不含|未計|不予|不扣|另列|另計|其中|試算|去年|前期|上年|基準年|目標|占比|" +
	"memo|not included|excluded|of which|last year|prior|base year|baseline|target")

// hasAsideWord reports whether any of a cell's texts has one of asideWords, or one of the kind's own.
func hasAsideWord(f *tables.Figure, texts ...string) bool {
	return asideWords.In(texts...) || f.Sheet().AsideWords.In(texts...)
}

// asideNames say so only in a name. In a remark they tell where an input is from.
var asideNames = words.Of("參考|平均|average")

// IsAside reports whether a cell's words say that a total may rightly pass it over.
func IsAside(f *tables.Figure) bool {
	if f.IsPast || asideNames.In(f.Name, f.Label) {
		return true
	}
	return hasAsideWord(f, f.Own()...) || hasAsideWord(f, tables.Normals(f.Line.Sections)...)
}

// findRuns finds the sums of neighbouring cells.
func (g *Graph) findRuns() {
	for _, f := range g.Unexplained() {
		if g.Exhausted() {
			return
		}
		// In a long table, trying each record again would cost more than all else.
		isTried := g.nodes[f.ID].triedAsSum && !f.IsTotal() && len(f.Series()) > longestUnmarkedRun
		mayBeSum := !f.NonDetect && (f.Approx != 0 || f.IsTotal())
		if !isTried && mayBeSum && !g.isAmongInputs(f) {
			g.nodes[f.ID].triedAsSum = true
			g.findRun(f)
		}
	}
}

// A cell that is not marked as a total is tried against so many neighbours only.
const longestUnmarkedRun = 60

func (g *Graph) findRun(f *tables.Figure) {
	for i, run := range g.runsTo(f) {
		evidence := g.evidenceOfRun(f, len(run), i)
		terms := g.matchingPrefix(f, run)
		if terms == nil {
			continue
		}
		closesRun := len(terms) == len(run) && f.IsTotal()
		if (evidence >= neededEvidence || closesRun) && g.Set(f, SumOf(terms), Found) {
			return
		}
	}
	g.findNet(f)
}

// evidenceOfRun is what a cell's match with the start of a run proves, after some other runs were tried in vain.
func (g *Graph) evidenceOfRun(f *tables.Figure, length, tried int) float64 {
	const mostCostOfTries = 2
	evidence := g.evidence(f) - math.Log2(float64(1+length)) - float64(min(tried, mostCostOfTries))
	// The more records a table has, the likelier it is that one is the sum of its neighbours by chance.
	evidence -= max(0, math.Log2(float64(len(f.Series()))/longestUnmarkedRun))
	if f.IsTotal() {
		evidence += labelEvidence
	}
	return evidence
}

// findNet explains a cell as the difference of the two totals above it.
func (g *Graph) findNet(f *tables.Figure) {
	above := g.outermost(f, cellsBefore(f.Column.Figures, f))
	followsTwoTotals := len(above) >= 2 && above[0].IsTotal() && above[1].IsTotal()
	if !followsTwoTotals || g.evidence(f) < evidenceOfCopy {
		return
	}
	if net := Ref(above[1]).Minus(Ref(above[0])); g.HoldsExactly(f, net) {
		g.Set(f, net, Found)
	}
}

// runsTo lists the runs of cells that a cell may add up, each with the nearest cell first.
func (g *Graph) runsTo(f *tables.Figure) [][]*tables.Figure {
	up := cellsBefore(f.Column.Figures, f)
	left := cellsBefore(f.Line.Figures, f)
	runs := [][]*tables.Figure{g.outermost(f, up), g.outermost(f, left)}
	if f.Column.IsTotal && !f.Line.IsTotal {
		slices.Reverse(runs)
	}
	runs = append(runs, ofSameUnit(left, f), ofSameUnit(up, f), indentedRun(f, -1), indentedRun(f, 1))
	// A number alone in its line may add up the line above.
	if len(f.Line.Figures) == 1 && f.Line.Index > 0 {
		runs = append(runs, cellsBefore(f.Table().Lines[f.Line.Index-1].Figures, f))
	}
	// A total may stand before its terms, but a product is the likelier and is tried first.
	if f.IsTotal() && g.nodes[f.ID].searched && !f.Table().IsList() {
		runs = append(runs, cellsAfter(f.Column.Figures, f), cellsAfter(f.Line.Figures, f))
	}
	return runs
}

// cellsBefore lists the cells that come before one, the nearest first.
func cellsBefore(figures []*tables.Figure, f *tables.Figure) []*tables.Figure {
	at := position(figures, f)
	from := 0
	if !f.IsTotal() {
		from = max(0, at-longestUnmarkedRun)
	}
	run := slices.Clone(figures[from:at])
	slices.Reverse(run)
	return run
}

func cellsAfter(figures []*tables.Figure, f *tables.Figure) []*tables.Figure {
	return figures[position(figures, f)+1:]
}

// outermost drops from a run the cells that a subtotal in it has added up already.
func (g *Graph) outermost(f *tables.Figure, run []*tables.Figure) (kept []*tables.Figure) {
	covered := map[*tables.Figure]bool{}
	for _, member := range run {
		g.trials++
		if !covered[member] {
			kept = append(kept, member)
		}
		if relation := g.sumRelation(member); relation != nil && (member.IsTotal() || f.IsTotal()) {
			for _, term := range relation.Operands() {
				covered[term] = true
			}
		}
	}
	return kept
}

// ofSameUnit keeps the cells of a run that have the unit of the sum, as the CO2e of each gas has.
func ofSameUnit(run []*tables.Figure, f *tables.Figure) []*tables.Figure {
	kept := slices.DeleteFunc(slices.Clone(run), func(member *tables.Figure) bool { return member.Unit != f.Unit })
	if len(kept) == len(run) {
		return nil
	}
	return kept
}

// indentedRun is the cells of the column on the left, up or down to the next number in the sum's own column.
func indentedRun(f *tables.Figure, step int) (run []*tables.Figure) {
	lines := f.Table().Lines
	for at := f.Line.Index; at >= 0 && at < len(lines) && len(run) < longestUnmarkedRun; at += step {
		if other := lines[at].At(f.Column.Index); other != nil && other != f {
			break
		}
		if member := lines[at].At(f.Column.Index - 1); member != nil && member.Line == lines[at] {
			run = append(run, member)
		}
	}
	return run
}

// matchingPrefix returns the cells that start a run and add up to the figure, in reading order, or nil.
func (g *Graph) matchingPrefix(f *tables.Figure, run []*tables.Figure) []*tables.Figure {
	length := g.matchingLength(f, run)
	if length == 0 {
		return nil
	}
	// A zero between two terms adds nothing, and is no term if a product reads it.
	terms := slices.DeleteFunc(slices.Clone(run[:length]), func(term *tables.Figure) bool {
		isTypedZero := term.Approx == 0 && g.Rule(term) == nil
		return isTypedZero && f.Approx != 0 && slices.ContainsFunc(g.Users(term), g.IsProduct)
	})
	isOfRecords := len(terms) > 0 && terms[0].Line != f.Line && !f.Table().Across
	if isOfRecords && !f.IsTotal() && !addsTwoAmounts(terms) {
		// A record that only repeats an earlier one, with zeros between them, is no sum.
		return nil
	}
	slices.SortFunc(terms, byID)
	return terms
}

func addsTwoAmounts(terms []*tables.Figure) bool {
	amounts := 0
	for _, term := range terms {
		if term.Approx != 0 {
			amounts++
		}
	}
	return amounts > 1
}

// matchingLength counts the cells that start a run and add up to the figure. It goes on while the sum still matches.
func (g *Graph) matchingLength(f *tables.Figure, run []*tables.Figure) (length int) {
	var asStated, asTrue, slack float64
	for i, member := range run {
		g.trials++
		// A factor is too small to show in a sum of amounts, and is no term of it.
		if member.Unit.Per != "" && f.Unit.Per == "" && length > 0 {
			break
		}
		asStated += member.Approx
		asTrue += g.True(member)
		if f.IsTotal() && member.Number.Places() > 0 {
			slack += g.margin(member)
		}
		gap := min(math.Abs(asStated-f.Approx), math.Abs(asTrue-f.Approx))
		isMatch := gap <= g.margin(f)+min(slack, usualTolerance*math.Abs(f.Approx))
		isLongEnough := i > 0 || f.IsTotal()
		isPastEnd := length > 0 && member.IsTotal()
		if isMatch && isLongEnough && !isPastEnd {
			length = i + 1
		} else if length > 0 {
			break
		}
	}
	return length
}

func byID(a, b *tables.Figure) int { return a.ID - b.ID }

// markUnlabelledTotals takes a line for a total, whatever it is called, where most of its cells add up those above.
func (g *Graph) markUnlabelledTotals() {
	for _, t := range g.Tables {
		for _, line := range t.Lines {
			sums := 0
			for _, f := range line.Figures {
				if g.addsUpColumn(f) {
					sums++
				}
			}
			if sums >= enoughPeers && 2*sums >= len(line.Figures) && !t.Across {
				line.IsTotal = true
			}
		}
	}
}

// addsUpColumn is true of a sum of all the cells above one, back to the last total or the heading of their group.
func (g *Graph) addsUpColumn(f *tables.Figure) bool {
	relation := g.sumRelation(f)
	isElsewhere := func(term *tables.Figure) bool { return term.Column != f.Column }
	if relation == nil || len(relation.Terms()) < 2 || slices.ContainsFunc(relation.Operands(), isElsewhere) {
		return false
	}
	first := slices.MinFunc(relation.Operands(), byID)
	above := cellsBefore(f.Column.Figures, first)
	startsGroup := len(above) == 0 || above[0].IsTotal() || !sameSection(above[0], first)
	return f.Live || startsGroup
}
