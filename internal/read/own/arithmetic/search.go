package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Pattern gives a result's relation in whichever record it is, or nil where an operand is lacking there.
type Pattern func(result *tables.Figure) *Expr

// hypothesis is a pattern that gives one result, and the bits that it cost to find.
type hypothesis struct {
	pattern Pattern
	cost    float64
}

func cheapestHypotheses(found []hypothesis) []hypothesis {
	slices.SortStableFunc(found, func(a, b hypothesis) int { return cmp.Compare(a.cost, b.cost) })
	return found[:min(len(found), mostHypotheses)]
}

// What the parts of a product cost, beyond the cost of its cells.
const (
	costOfDivision = 2.5
	costOfCompound = 2.0
	costOfCued     = 1.0
	costOfUncued   = 7.0
	costOfOddPower = 3.0
)

// The bounds of one search.
const (
	mostFactors        = 7
	mostHypotheses     = 12
	mostKept           = 4 * mostHypotheses
	trialsOfOneSearch  = 60_000
	budgetOfFirstRound = 6
	budgetPerRound     = 3
)

// productSearch looks for the factors of one result. It adds up their logarithms, and so ignores powers of ten.
type productSearch struct {
	*Graph
	target  *tables.Figure
	factors []factor
	// allowed are the conversions that this search tries, and costs has the cost of each.
	allowed []Conversion
	costs   []float64
	// wanted is the target's logarithm, and near is how far a product's may be from it.
	wanted, near float64
	// The round finds the products that cost more than spent, and no more than budget.
	spent, budget float64
	// stop is the step at which the search gives up.
	stop   int
	chosen []factor
	found  []hypothesis
}

// products lists the cheapest products that give a result, to within its last digit and a power of ten.
func (g *Graph) products(f *tables.Figure, slots []slot, budget float64) []hypothesis {
	if f.Approx <= 0 {
		return nil
	}
	s := &productSearch{Graph: g, target: f, factors: factorsOf(slots), wanted: math.Log10(f.Approx)}
	s.near = g.margin(f) / f.Approx / math.Ln10 * 1.05
	s.priceConversions(slots)
	s.stop = g.trials + trialsOfOneSearch*len(s.allowed)
	// Each round allows dearer products, so that the likely ones are tried before the bound is reached.
	for s.budget = min(budgetOfFirstRound, budget); g.trials < s.stop; s.budget += budgetPerRound {
		s.budget = min(s.budget, budget)
		s.extend(0, 0, 0, 0)
		s.spent = s.budget
		isPastFirstFind := len(s.found) > 0 && s.budget >= s.found[0].cost+budgetPerRound
		if s.budget == budget || isPastFirstFind {
			break
		}
	}
	return cheapestHypotheses(s.found)
}

func (s *productSearch) priceConversions(slots []slot) {
	names := []string{s.target.Name, s.target.Label}
	for _, sl := range slots {
		if f := sl.sample.Figure; f != nil {
			names = append(names, f.Name, f.Unit.String())
		}
	}
	for i, c := range s.conversions {
		switch {
		case i == noConversion:
			s.allow(c, 0)
		case c.cue.In(names...):
			s.allow(c, costOfCued)
		case i < commonConversions:
			s.allow(c, costOfUncued)
		}
	}
}

func (s *productSearch) allow(c Conversion, cost float64) {
	s.allowed = append(s.allowed, c)
	s.costs = append(s.costs, cost)
}

// extend tries each further factor with those chosen so far, whose logarithm, cost and slots it is given.
func (s *productSearch) extend(from int, log, cost float64, used uint32) {
	for i := from; i < len(s.factors) && s.trials < s.stop; i++ {
		next := s.factors[i]
		if cost+next.cost > s.budget {
			return
		}
		if used&next.uses != 0 {
			continue
		}
		s.chosen = append(s.chosen, next)
		s.test(log+next.log, cost+next.cost)
		if len(s.chosen) < mostFactors {
			s.extend(i+1, log+next.log, cost+next.cost, used|next.uses)
		}
		s.chosen = s.chosen[:len(s.chosen)-1]
	}
}

// test keeps the chosen factors with each conversion that makes them give the target.
func (s *productSearch) test(log, cost float64) {
	s.trials += len(s.allowed)
	for i, c := range s.allowed {
		gap := s.wanted - log - c.log
		power := math.Round(gap)
		total := cost + s.costs[i]
		isInRound := total > s.spent && total <= s.budget
		if math.Abs(gap-power) > s.near || !isInRound || len(s.found) > mostKept {
			continue
		}
		isConverted := i != noConversion
		if s.isSensible(int(power), isConverted) {
			s.found = append(s.found, hypothesis{
				pattern: productPattern(slices.Clone(s.chosen), c, int(power)),
				cost:    total + s.costOfPower(int(power), isConverted),
			})
		}
	}
}

// costOfPower favours the powers of ten that percentages and thousands explain.
func (s *productSearch) costOfPower(power int, isConverted bool) float64 {
	const lowestUnconverted = -9
	for _, f := range s.chosen {
		cell := f.sample.Figure
		if cell == nil || cell.Percent {
			continue
		}
		isUnmarkedPercentage := power%3 != 0 && isShareByName(cell)
		switch {
		case !cell.Unit.Is("%") && !isUnmarkedPercentage:
		case f.inverse:
			power -= 2
		default:
			power += 2
		}
	}
	if s.target.Unit.Is("%") && !s.target.Percent {
		power -= 2
	}
	if power%3 != 0 || (!isConverted && power < lowestUnconverted) {
		return costOfOddPower
	}
	return 0
}

func productPattern(factors []factor, c Conversion, power int) Pattern {
	return func(result *tables.Figure) *Expr {
		parts := make([]Part, len(factors))
		for i, f := range factors {
			parts[i] = Part{Expr: f.find(result), Inverse: f.inverse}
			if parts[i].Expr == nil {
				return nil
			}
		}
		slices.SortStableFunc(parts, func(a, b Part) int { return firstID(a.Expr) - firstID(b.Expr) })
		return Product(append(parts, c.factors...)).Shift(power)
	}
}

func firstID(e *Expr) int {
	if operands := e.Operands(); len(operands) > 0 {
		return operands[0].ID
	}
	return math.MaxInt32
}
