package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A pattern is judged on so many records around its sample.
const recordsJudged = 24

// The bounds on what a search may spend, in bits.
const (
	// Other records can make up for a sample that has few digits, by so much.
	mostLentByOthers = 8
	largestBudget    = 24
)

const (
	// costOfDissent is what a pattern for an operand loses, in bits, for each like record that breaks it beyond the
	// one that may be a slip. At most mostDissenting such records are counted.
	costOfDissent  = 6.0
	mostDissenting = 3
)

// A filer may misstate a unit, so a product that breaks them is only less likely.
const costOfBrokenUnits = 10.0

// bestPattern returns the pattern that gives a sample and that the records bear out best, or nil if none is proved.
func (g *Graph) bestPattern(sample *tables.Figure, records []*tables.Figure, slots []slot) Pattern {
	others := slices.SortedFunc(slices.Values(records), byID)
	others = around(others, sample, recordsJudged/2)
	prior := g.prior(sample) - neededEvidence

	// A product that costs more than all the evidence there could be is not worth looking for.
	lent := min(g.proof(others, sample, nil), mostLentByOthers)
	budget := min(g.evidence(sample)+prior+lent, largestBudget)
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
		// A cell that goes into a product is more often an input than a result, so it must prove more.
		isOperand := g.feedsProduct(sample)
		if isOperand && readsOutside(sample, own) {
			score -= costOfElsewhere
		}
		if breaksUnits(sample, own) {
			score -= costOfBrokenUnits
		}
		if isOperand {
			score -= costOfDissent * float64(g.dissent(others, sample, h.pattern))
		}

		if score > bestScore {
			best = h.pattern
			bestScore = score
		}
	}
	return best
}

// What a cell's place and words add to the evidence for its relation, in bits.
const (
	priorOfEmission       = 3
	priorOfInput          = -3
	priorOfFormulaOperand = -9
	priorOfConstant       = -12
)

// A record of so many cells has room for two operands and their result.
const shortestCalculation = 3

// prior is what a cell's place and words say of whether it is a result at all, in bits.
func (g *Graph) prior(f *tables.Figure) float64 {
	record := f.Record()
	isLast := record[len(record)-1] == f && len(record) >= shortestCalculation
	switch {
	case f.Unit.IsMass() && (isLast || resultWords.In(f.Name)):
		return priorOfEmission
	case slices.ContainsFunc(g.Users(f), func(user *tables.Figure) bool { return user.Live }):
		// A filer who writes formulas seldom works a step out by hand.
		return priorOfFormulaOperand
	case g.constantWords.In(f.Name) && !f.Unit.Known():
		return priorOfConstant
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

// dissent counts the records of the sample's shape that break a pattern, less the one that may be a slip.
func (g *Graph) dissent(others []*tables.Figure, sample *tables.Figure, pattern Pattern) int {
	breaking := 0
	shape := recordShape(sample)
	for _, f := range others {
		if e := pattern(f); e != nil && !g.Holds(f, e) && recordShape(f) == shape {
			breaking++
		}
	}
	return min(max(0, breaking-1), mostDissenting)
}
