package arithmetic

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findPatterns looks for each quantity's relation in a few of its records, and holds the others to it.
// Quantities that their own records explain come first, so that their operands are known for inputs.
func (g *Graph) findPatterns() {
	probed := map[seriesKey]bool{}
	for _, f := range g.Figures {
		if g.Rule(f) != nil || probed[g.nodes[f.ID].key] || g.Exhausted() {
			continue
		}
		probed[g.nodes[f.ID].key] = true
		if g.isMadeInRecord(g.Open(f)) {
			g.explainSeries(f)
		}
	}
	for _, f := range g.Figures {
		if g.Rule(f) == nil && !g.nodes[f.ID].searched && !g.Exhausted() {
			g.explainSeries(f)
		}
	}
	// A total's line may follow the relation of the records, as a share or an intensity does.
	for _, f := range g.Unexplained() {
		isLone := len(f.Line.Figures) == 1 || f.IsShare() || f.Unit.Per != ""
		if isTotalOfSeries(f) && isLone && !g.Exhausted() {
			g.searchAmong([]*tables.Figure{f})
		}
	}
}

// isMadeInRecord reports whether the most telling of some cells follows from its own record alone.
func (g *Graph) isMadeInRecord(open []*tables.Figure) bool {
	if len(open) == 0 {
		return false
	}
	sample := slices.MaxFunc(open, func(a, b *tables.Figure) int {
		return cmp.Compare(g.evidence(a), g.evidence(b))
	})
	return g.bestPattern(sample, open, g.recordSlots(sample)) != nil
}

func (g *Graph) explainSeries(first *tables.Figure) {
	for _, f := range g.Kin(first) {
		g.nodes[f.ID].searched = true
	}
	if open := g.Open(first); !countsUp(open) {
		g.searchAmong(open)
	}
}

// countsUp is true of row numbers, which any other column of row numbers would seem to explain.
func countsUp(series []*tables.Figure) bool {
	steps := 0
	for i := 1; i < len(series); i++ {
		if series[i].Approx == series[i-1].Approx+1 {
			steps++
		}
	}
	return steps > 1 && 2*steps > len(series)
}

const (
	// A quantity is a raw input once so many of its records have shown no relation.
	failedSamples = 3
	mostPatterns  = 12
	// A pattern is first tried on so many records.
	recordsTriedFirst = 24
)

// searchAmong finds patterns in the records with the most digits first, until all follow one or enough have failed.
func (g *Graph) searchAmong(open []*tables.Figure) {
	var patterns []Pattern
	left := slices.Clone(open)
	tried := map[string]int{}
	slices.SortStableFunc(left, func(a, b *tables.Figure) int { return cmp.Compare(g.evidence(b), g.evidence(a)) })
	for _, sample := range slices.Clone(left) {
		if len(patterns) == mostPatterns || g.Exhausted() {
			break
		}
		sort := recordShape(sample)
		isOneSortTooMany := len(tried) > mostPatterns && tried[sort] == 0
		if tried[sort] >= failedSamples || isOneSortTooMany || !slices.Contains(left, sample) {
			continue
		}
		best := g.bestPattern(sample, left, g.slots(sample))
		if best == nil {
			best = g.bestPattern(sample, left, g.unusedSlots(sample))
		}
		if best == nil {
			tried[sort]++
			continue
		}
		patterns = append(patterns, best)
		left = slices.DeleteFunc(left, func(f *tables.Figure) bool {
			e := best(f)
			return e != nil && g.Holds(f, e)
		})
	}
	g.adopt(open, patterns...)
}

// recordShape tells apart the records of a mixed table, by which cells they fill and in what units.
func recordShape(f *tables.Figure) string {
	var sort strings.Builder
	sort.WriteString(f.Sheet().Name + f.Table().Title())
	for _, sibling := range around(f.Mates(), f, recordReach) {
		sort.WriteString(sibling.Unit.String() + ";")
	}
	return sort.String()
}

// The bounds on what a search may spend, in bits.
const (
	mostLentByOthers = 8
	largestBudget    = 24
)

// What a relation for an operand loses, in bits, for each like record that breaks it beyond the one that may be a slip.
const costOfDissent = 6.0

// A filer may misstate a unit, so a product that breaks them is only less likely.
const costOfBrokenUnits = 10.0

// bestPattern returns the pattern that gives a sample and that the records bear out best, or nil if none is proved.
func (g *Graph) bestPattern(sample *tables.Figure, records []*tables.Figure, slots []slot) Pattern {
	others := slices.SortedFunc(slices.Values(records), byID)
	others = around(others, sample, recordsTriedFirst/2)
	prior := g.prior(sample) - neededEvidence
	// Other records can make up for a sample that has few digits.
	budget := min(g.evidence(sample)+prior+math.Min(g.proof(others, sample, nil), mostLentByOthers), largestBudget)
	hypotheses := g.balances(sample, slots)
	for _, h := range g.products(sample, slots, budget) {
		h.cost += costOfTrying(slots)
		hypotheses = append(hypotheses, h)
	}
	var best Pattern
	bestScore := 0.0
	for _, h := range hypotheses {
		own := h.pattern(sample)
		if own == nil || g.isCircular(sample, own) || g.RepeatsResult(sample, own) {
			continue
		}
		score := g.evidence(sample) + g.proof(others, sample, h.pattern) + prior - h.cost
		if g.feedsProduct(sample) && readsOutside(sample, own) {
			score -= costOfElsewhere
		}
		if breaksUnits(sample, own) {
			score -= costOfBrokenUnits
		}
		if g.feedsProduct(sample) {
			score -= costOfDissent * float64(g.dissent(others, sample, h.pattern))
		}
		if score > bestScore {
			best = h.pattern
			bestScore = score
		}
	}
	return best
}

var inputWords = words.Of("濃度|含量|純度|熱值|gwp|潛勢|分子量|台數|人數|庫存|存貨|進貨|溫度|conc|purity|stock")

// What a cell's place and words add to the evidence for its relation, in bits.
const (
	priorOfEmission       = 3
	priorOfInput          = -3
	priorOfFormulaOperand = -9
	priorOfPotential      = -12
)

// prior is what a cell's place and words say of whether it is a result at all, in bits.
func (g *Graph) prior(f *tables.Figure) float64 {
	siblings := f.Mates()
	isLast := siblings[len(siblings)-1] == f && len(siblings) > 2
	switch {
	case f.Unit.IsMass() && (isLast || resultWords.In(f.Name)):
		return priorOfEmission
	case slices.ContainsFunc(g.Users(f), func(user *tables.Figure) bool { return user.Live }):
		// A filer who writes formulas seldom works a step out by hand.
		return priorOfFormulaOperand
	case g.constantWords.In(f.Name) && !f.Unit.Known():
		return priorOfPotential
	case inputWords.In(f.Name):
		return priorOfInput
	}
	return 0
}

// proof adds up the evidence of the other records that follow a pattern. Records that repeat a value count once.
// With no pattern, it is the most that they could prove.
func (g *Graph) proof(others []*tables.Figure, sample *tables.Figure, pattern Pattern) (bits float64) {
	seen := map[float64]bool{sample.Approx: true}
	for _, f := range others {
		g.trials += trialsOfRelation
		if seen[f.Approx] {
			continue
		}
		if pattern != nil {
			if e := pattern(f); e == nil || !g.HoldsExactly(f, e) {
				continue
			}
		}
		seen[f.Approx] = true
		bits += g.evidence(f) + 1
	}
	return bits
}

// dissent counts the records of the sample's sort that break a pattern, less the one that may be a slip.
func (g *Graph) dissent(others []*tables.Figure, sample *tables.Figure, pattern Pattern) int {
	const mostCounted = 3
	breaking := 0
	sort := recordShape(sample)
	for _, f := range others {
		if e := pattern(f); e != nil && !g.Holds(f, e) && recordShape(f) == sort {
			breaking++
		}
	}
	return min(max(0, breaking-1), mostCounted)
}

func readsOutside(f *tables.Figure, e *Expr) bool {
	return slices.ContainsFunc(e.Operands(), func(operand *tables.Figure) bool { return operand.Table() != f.Table() })
}

// RepeatsResult is true of a product that only works out again what a cell beside its operands holds already.
// The cell is then a copy of that one.
func (g *Graph) RepeatsResult(f *tables.Figure, e *Expr) bool { return g.repeatedResult(f, e) != nil }

func (g *Graph) repeatedResult(f *tables.Figure, e *Expr) *tables.Figure {
	operands := e.Operands()
	isOwn := func(operand *tables.Figure) bool { return operand.Table() == f.Table() }
	if e.IsAdditive() || slices.ContainsFunc(operands, isOwn) {
		return nil
	}
	for _, operand := range operands {
		for _, sibling := range around(operand.Mates(), operand, recordReach) {
			if g.IsProduct(sibling) && g.isExactly(f, sibling.Approx) {
				return sibling
			}
		}
	}
	return nil
}
