package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findRuns explains cells as the sums of runs. A run is some cells that follow one another in a line or a column.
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
	for tried, run := range g.runsTo(f) {
		evidence := g.evidenceOfRun(f, len(run), tried)
		terms := g.matchingPrefix(f, run)
		// A total of a whole run needs no more evidence, however few its digits.
		closesRun := len(terms) == len(run) && f.IsTotal()
		if terms == nil || (evidence < neededEvidence && !closesRun) {
			continue
		}
		if isSet := g.Set(f, SumOf(terms), ByValue); isSet {
			return
		}
	}
	g.findNet(f)
}

// A total's label is worth so many bits of evidence that the cell is a sum.
const labelEvidence = 9.0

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
//
//	投入合計 | 4069.13
//	產出合計 | 1210.5
//	差額     | 2858.63
func (g *Graph) findNet(f *tables.Figure) {
	above := g.outermost(f, cellsBefore(f.Column.Figures, f))
	followsTwoTotals := len(above) >= 2 && above[0].IsTotal() && above[1].IsTotal()
	if !followsTwoTotals || g.evidence(f) < evidenceOfCopy {
		return
	}
	if net := Ref(above[1]).Minus(Ref(above[0])); g.HoldsExactly(f, net) {
		g.Set(f, net, ByValue)
	}
}

// runsTo lists the runs of cells that a cell may add up, the likeliest first. Each has its nearest cell first.
func (g *Graph) runsTo(f *tables.Figure) [][]*tables.Figure {
	up := cellsBefore(f.Column.Figures, f)
	left := cellsBefore(f.Line.Figures, f)
	runs := [][]*tables.Figure{g.outermost(f, up), g.outermost(f, left)}
	if f.Column.IsTotal && !f.Line.IsTotal {
		slices.Reverse(runs)
	}
	runs = append(runs, ofSameUnit(left, f), ofSameUnit(up, f), indentedRun(f, upwards), indentedRun(f, downwards))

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

// outermost drops from a run the cells that a subtotal in it has added up already.
//
//	面漆   | 520    is dropped
//	底漆   | 310    is dropped
//	小計   | 830
//	稀釋劑 | 270
//	總計   | 1100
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

// ofSameUnit keeps the cells of a run that have the unit of the sum. It is nil if they all have.
//
//	CH4(t) | CH4(tCO2e) | N2O(t) | N2O(tCO2e) | 合計(tCO2e)
func ofSameUnit(run []*tables.Figure, f *tables.Figure) []*tables.Figure {
	kept := filter(run, func(member *tables.Figure) bool { return member.Unit == f.Unit })
	if len(kept) == len(run) {
		return nil
	}
	return kept
}

// The steps from one line to the next.
const (
	upwards   = -1
	downwards = 1
)

// indentedRun lists the cells of the column to the left of a sum, upwards or downwards, as far as the next number in
// the sum's own column.
//
//	面漆 | 520 |
//	底漆 | 310 |
//	小計 |     | 830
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
	terms := filter(run[:length], func(term *tables.Figure) bool {
		isTypedZero := term.Approx == 0 && g.Relation(term) == nil
		return !isTypedZero || f.Approx == 0 || !g.isReadByProduct(term)
	})
	// A record that only repeats an earlier one, with zeros between them, is no sum.
	isOfRecords := len(terms) > 0 && terms[0].Line != f.Line && !f.Table().Across
	if isOfRecords && !f.IsTotal() && !addsTwoAmounts(terms) {
		return nil
	}

	slices.SortFunc(terms, byID)
	return terms
}

// addsTwoAmounts reports whether at least two terms are not zero.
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
		asTrue += g.TrueValue(member)
		if f.IsTotal() && member.Number.Places() > 0 {
			slack += g.margin(member)
		}

		// A total is allowed the rounding of its terms, up to the usual tolerance.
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
