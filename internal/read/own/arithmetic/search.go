package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Pattern is a relation that can be applied to any record, such as "usage times content". It gives the expression for a
// result in whichever record that is, or nil where the record lacks an operand.
type Pattern func(result *tables.Figure) *Expr

// hypothesis is a pattern that gives one result, and the bits that it cost to find.
type hypothesis struct {
	pattern Pattern
	cost    float64
}

func cheapestHypotheses(found []hypothesis) []hypothesis {
	slices.SortStableFunc(found, func(a, b hypothesis) int { return cmp.Compare(a.cost, b.cost) })
	return atMost(found, mostHypotheses)
}

// What the parts of a product cost, in bits, beyond the cost of its cells.
const (
	costOfDivision = 2.5
	// A compound is a factor that is made of several cells, such as a difference.
	costOfCompound = 2.0
	// A conversion is cued if a header or a unit hints at it.
	costOfCued   = 1.0
	costOfUncued = 7.0
	// An odd power of ten is one that neither percentages nor changes of unit explain.
	costOfOddPower = 3.0
)

// The bounds of one search.
const (
	mostFactors = 7
	// A search gathers about mostKept products, and returns the cheapest mostHypotheses.
	mostHypotheses = 12
	mostKept       = 4 * mostHypotheses
	// It may make so many trials for each conversion that it allows.
	trialsOfOneSearch = 60_000
	// It goes in rounds, each of which may spend more bits than the last.
	budgetOfFirstRound = 6
	budgetPerRound     = 3
)

// The margin of a logarithm is only estimated from that of its number, and so is widened by this factor.
const logMarginAllowance = 1.05

// productSearch looks for the factors of one result, the target. It adds up their logarithms and compares only the
// fractional parts, and so finds a product whatever power of ten its units put into it.
type productSearch struct {
	*Graph
	target *tables.Figure
	// wanted is the target's logarithm, and near is how far a product's may be from it.
	wanted, near float64

	// factors are all that there are to choose from, the cheapest first.
	factors []factor
	// allowed are the conversions that this search tries, and costs has the cost of each.
	allowed []Conversion
	costs   []float64

	// The present round finds the products that cost more than spent, and no more than budget.
	spent, budget float64
	// stop is the count of trials at which the search gives up.
	stop int

	// chosen are the factors of the product that is being tried.
	chosen []factor
	found  []hypothesis
}

// logMargin is how far the logarithm of a result may be from that of a cell which it gives.
func (g *Graph) logMargin(f *tables.Figure) float64 { return g.margin(f) / f.Approx / math.Ln10 }

// products lists the cheapest products that give a result, to within its last digit and a power of ten.
func (g *Graph) products(f *tables.Figure, slots []slot, budget float64) []hypothesis {
	if f.Approx <= 0 {
		return nil
	}
	s := &productSearch{
		Graph:   g,
		target:  f,
		wanted:  math.Log10(f.Approx),
		near:    g.logMargin(f) * logMarginAllowance,
		factors: factorsOf(slots),
	}
	s.priceConversions(slots)
	s.stop = g.trials + trialsOfOneSearch*len(s.allowed)

	// Each round allows dearer products, so that the likely ones are tried before the bound is reached.
	for s.budget = min(budgetOfFirstRound, budget); g.trials < s.stop; s.budget += budgetPerRound {
		s.budget = min(s.budget, budget)
		s.extend(0, partialProduct{})
		s.spent = s.budget

		isPastFirstFind := len(s.found) > 0 && s.budget >= s.found[0].cost+budgetPerRound
		if s.budget == budget || isPastFirstFind {
			break
		}
	}
	return cheapestHypotheses(s.found)
}

// priceConversions allows the conversions whose cues stand in the names or the units of the cells, and the common ones
// at a higher cost.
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

// partialProduct sums up the factors that are chosen so far.
type partialProduct struct {
	log, cost float64
	// used has a bit for each slot that they read.
	used uint32
}

// extend tries each factor from an index on with those that are chosen so far, and then further factors with that.
func (s *productSearch) extend(from int, sofar partialProduct) {
	for i := from; i < len(s.factors) && s.trials < s.stop; i++ {
		next := s.factors[i]
		if sofar.cost+next.cost > s.budget {
			return
		}
		if sofar.used&next.uses != 0 {
			continue
		}

		longer := partialProduct{log: sofar.log + next.log, cost: sofar.cost + next.cost, used: sofar.used | next.uses}
		s.chosen = append(s.chosen, next)
		s.test(longer.log, longer.cost)
		if len(s.chosen) < mostFactors {
			s.extend(i+1, longer)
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

// Without a conversion, changes of unit explain no power of ten below this, which takes micrograms to kilograms.
const lowestUnconvertedPower = -9

// costOfPower favours the powers of ten that percentages and thousands explain.
func (s *productSearch) costOfPower(power int, isConverted bool) float64 {
	// What the percentages explain is taken out of the power.
	for _, f := range s.chosen {
		cell := f.sample.Figure
		if cell == nil || cell.Percent {
			continue
		}
		isUnmarkedPercentage := !isThousands(power) && isShareByName(cell)
		if !cell.Unit.Is("%") && !isUnmarkedPercentage {
			continue
		}
		if f.inverse {
			power -= powerOfHundred
		} else {
			power += powerOfHundred
		}
	}
	if s.target.Unit.Is("%") && !s.target.Percent {
		power -= powerOfHundred
	}

	if !isThousands(power) || (!isConverted && power < lowestUnconvertedPower) {
		return costOfOddPower
	}
	return 0
}

// productPattern is the pattern of a product: its factors in reading order, then its conversion, then its power of ten.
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

// firstID is the ID of the first cell that an expression reads. A constant comes after every cell.
func firstID(e *Expr) int {
	if operands := e.Operands(); len(operands) > 0 {
		return operands[0].ID
	}
	return math.MaxInt32
}
