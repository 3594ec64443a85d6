package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Pattern gives a result's rule in whichever record it is, or nil where an operand is lacking there.
type Pattern func(result *tables.Figure) *Expr

// hypothesis is a pattern that gives one result, and the bits that it cost to find.
type hypothesis struct {
	pattern Pattern
	cost    float64
}

// conversion is a constant that filers multiply by without giving it a cell. Its cue makes it likely.
type conversion struct {
	factors []Part
	cue     words.Set
	log     float64
}

func converting(cue string, times, over string) conversion {
	factors := []Part{{Expr: N(times)}}
	if times == "1" {
		factors = nil
	}
	if over != "1" {
		factors = append(factors, Part{Expr: N(over), Inverse: true})
	}
	return conversion{factors, words.Of(cue), math.Log10(Product(factors).Approx())}
}

var conversions = []conversion{
	converting("", "1", "1"),
	converting("kcal|熱值|千卡|tj$|ncv|lhv|calorific|發熱", "4.1868", "1"),
	converting("min$|分鐘|/min|/分", "60", "1"), converting("min$|分鐘", "1", "60"),
	converting("天數|日數|days", "24", "1"), converting("天數|日數|days", "1440", "1"), converting("m/s", "3600", "1"),
	converting("ppm", "1", "22.4"), converting("ppm", "60", "22.4"),
	converting("碳含量|含碳|碳量|淨碳|carbon", "44", "12"),
	converting("ch4|甲烷|methane", "28", "1"), converting("n2o|氧化亞氮|nitrous", "265", "1"),
	converting("天數|日數|days", "1", "365"), converting("天數|日數|days", "1", "366"),
	converting("月數|months|翻轉", "1", "12"), converting("月數|months|翻轉|每月", "12", "1"),
	converting("bod", "0.6", "1"), converting("cod$", "0.25", "1"), converting("gj$|mj$|kwh", "3.6", "1"),
	converting("lb$|磅", "0.454", "1"), converting("lb$|磅", "0.45359", "1"),
}

// What the parts of a product cost, beyond the cost of its cells.
const (
	costOfDivision   = 2.5
	costOfCompound   = 2.0
	costOfCued       = 1.0
	costOfUncued     = 7.0
	costOfOddPower   = 3.0
	mostFactors      = 7
	mostHypotheses   = 12
	stepsOfOneSearch = 60_000
)

// factor is a slot, its reciprocal, or a small expression of slots such as 1 − capture × control.
type factor struct {
	slot
	inverse bool
	log     float64
	// uses has a bit for each slot that it reads.
	uses uint32
}

type productSearch struct {
	*Graph
	target       *tables.Figure
	factors      []factor
	conversions  []conversion
	costs        []float64
	wanted, near float64
	// The round finds the products that cost more than spent, and no more than budget.
	spent, budget float64
	stop          int
	chosen        []factor
	found         []hypothesis
}

// products lists the cheapest products that give a result, to within its last digit and a power of ten.
func (g *Graph) products(f *tables.Figure, slots []slot, budget float64) []hypothesis {
	if f.Approx <= 0 {
		return nil
	}
	s := &productSearch{Graph: g, target: f, factors: factorsOf(slots), wanted: math.Log10(f.Approx)}
	s.near = g.margin(f) / f.Approx / math.Ln10 * 1.05
	s.priceConversions(slots)
	s.stop = g.steps + stepsOfOneSearch*len(s.conversions)
	// Each round allows dearer products, so that the likely ones are tried before the bound is reached.
	for s.budget = min(6, budget); g.steps < s.stop; s.budget += 3 {
		s.budget = min(s.budget, budget)
		s.extend(0, 0, 0, 0)
		s.spent = s.budget
		if s.budget == budget || len(s.found) > 0 && s.budget >= s.found[0].cost+3 {
			break
		}
	}
	slices.SortStableFunc(s.found, func(a, b hypothesis) int { return cmp.Compare(a.cost, b.cost) })
	return s.found[:min(len(s.found), mostHypotheses)]
}

func (s *productSearch) priceConversions(slots []slot) {
	names := []string{s.target.Name, s.target.Label}
	for _, sl := range slots {
		if f := sl.sample.Figure; f != nil {
			names = append(names, f.Name, f.Unit.String())
		}
	}
	for i, c := range conversions {
		switch {
		case i == 0:
			s.conversions, s.costs = append(s.conversions, c), append(s.costs, 0)
		case c.cue.In(names...):
			s.conversions, s.costs = append(s.conversions, c), append(s.costs, costOfCued)
		case i < 3:
			s.conversions, s.costs = append(s.conversions, c), append(s.costs, costOfUncued)
		}
	}
}

func (s *productSearch) extend(from int, log, cost float64, used uint32) {
	for i := from; i < len(s.factors) && s.steps < s.stop; i++ {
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

func (s *productSearch) test(log, cost float64) {
	s.steps += len(s.conversions)
	for i, c := range s.conversions {
		gap := s.wanted - log - c.log
		power := math.Round(gap)
		isInRound := cost+s.costs[i] > s.spent && cost+s.costs[i] <= s.budget
		if math.Abs(gap-power) > s.near || !isInRound || len(s.found) > 4*mostHypotheses {
			continue
		}
		if total := cost + s.costs[i] + s.costOfPower(int(power), i); s.isSensible(int(power), i) {
			s.found = append(s.found, hypothesis{productPattern(slices.Clone(s.chosen), c, int(power)), total})
		}
	}
}

// costOfPower favours the powers of ten that percentages and thousands explain.
func (s *productSearch) costOfPower(power, conversion int) float64 {
	for _, f := range s.chosen {
		if cell := f.sample.Figure; cell != nil && !cell.Percent && (cell.Unit.Is("%") || !cell.Unit.Known() && power%3 != 0 && shareWords.In(cell.Name)) {
			power += 2
			if f.inverse {
				power -= 4
			}
		}
	}
	if s.target.Unit.Is("%") && !s.target.Percent {
		power -= 2
	}
	if power%3 != 0 || conversion == 0 && power < -9 {
		return costOfOddPower
	}
	return 0
}

var shareWords = words.Of("率|比|含量|純度|揮發|content|ratio|efficien")

// isSensible refuses a product with no cell above the line, one that reads a cell beside that cell's own operand,
// and a lone cell that is anything but carried over from a result or from the same record.
func (s *productSearch) isSensible(power, conversion int) bool {
	var telling []factor
	var cells []*tables.Figure
	for _, f := range s.chosen {
		cells = append(cells, f.sample.Operands()...)
		if _, isScale := PowerOfTen(f.sample.Approx()); !isScale || len(s.chosen) == 1 {
			telling = append(telling, f)
		}
	}
	hasCell := slices.ContainsFunc(telling, func(f factor) bool { return !f.inverse && len(f.sample.Operands()) > 0 })
	if !hasCell || power < -15 || power > 6 || s.readsTwice(cells) || s.cancelsOut() || s.isCopyInDisguise() || s.isSolvedBackwards() {
		return false
	}
	source := telling[0].sample.Figure
	if len(telling) == 1 && source == nil && readsOutside(s.target, telling[0].sample) {
		// A sum or a difference of another table's cells is looked for later, after a plain copy.
		return false
	}
	if len(telling) > 1 || source == nil {
		return true
	}
	if _, isScale := PowerOfTen(source.Approx); isScale && conversion > 0 {
		return false
	}
	isCarried := source.Table() == s.target.Table() && source.ID < s.target.ID || s.Rule(source) != nil && s.Rule(source).Copied() == nil
	return conversion > 0 || isCarried && (power%3 == 0 || len(s.chosen) > 1)
}

func (s *productSearch) readsTwice(cells []*tables.Figure) bool {
	return slices.ContainsFunc(cells, func(cell *tables.Figure) bool {
		isProduct := s.IsProduct(cell)
		return isProduct && slices.ContainsFunc(s.Upstream(s.Rule(cell).Expr), func(operand *tables.Figure) bool {
			return slices.Contains(cells, operand) && (cell.Unit == s.target.Unit || cell.Unit.IsMass() || slices.Contains(s.divisors(), operand))
		})
	})
}

// cancelsOut is true of a product in which a divisor only undoes other factors.
func (s *productSearch) cancelsOut() bool {
	for subset := 1; subset < 1<<len(s.chosen); subset++ {
		log, above, below := 0.0, 0, 0
		for i, f := range s.chosen {
			if subset>>i&1 == 0 {
				continue
			}
			log += f.log
			if f.inverse {
				below++
			} else {
				above++
			}
		}
		if above > 0 && below > 0 && math.Abs(log-math.Round(log)) < cancelledLog {
			return true
		}
	}
	return false
}

// Factors whose logarithms add up to this near a whole number give a power of ten, but for rounding.
const cancelledLog = 1e-5

func (s *productSearch) divisors() (cells []*tables.Figure) {
	for _, f := range s.chosen {
		if f.inverse {
			cells = append(cells, f.sample.Operands()...)
		}
	}
	return cells
}

func productPattern(factors []factor, c conversion, power int) Pattern {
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

// factorsOf lists what a product may be made of, the cheapest first.
func factorsOf(slots []slot) (factors []factor) {
	add := func(s slot, uses uint32, mayDivide bool) {
		value := s.sample.Approx()
		if value <= 0 {
			return
		}
		factors = append(factors, factor{s, false, math.Log10(value), uses})
		if s.cost += costOfDivision; mayDivide {
			factors = append(factors, factor{s, true, -math.Log10(value), uses})
		}
	}
	for i, a := range slots {
		add(a, 1<<i, a.sample.Figure != nil)
		if isRate(a) {
			add(remainder(a), 1<<i, true)
		}
		for j, b := range slots[:i] {
			for _, compound := range compounds(a, b) {
				add(compound, 1<<i|1<<j, false)
			}
			if j > 0 && j == i-1 {
				for _, net := range nets(a, b, slots[j-1]) {
					add(net, 1<<i|1<<j|1<<(j-1), false)
				}
			}
		}
	}
	slices.SortStableFunc(factors, func(a, b factor) int { return cmp.Compare(a.cost, b.cost) })
	return factors
}

func isRate(s slot) bool {
	f := s.sample.Figure
	return f != nil && f.Approx <= 100 && (f.IsShare() || !f.Unit.Known() && shareWords.In(f.Name))
}

// Fraction reads a percentage as a fraction. One of at most 1 that has no % sign is a fraction already.
func Fraction(f *tables.Figure) *Expr {
	if f.Percent || f.Approx <= 1 && !f.Unit.Is("%") {
		return Ref(f)
	}
	return Ref(f).Shift(-2)
}

func derived(cost float64, build func(operands ...*Expr) *Expr, from ...slot) slot {
	find := func(result *tables.Figure) *Expr {
		operands := make([]*Expr, len(from))
		for i, s := range from {
			if operands[i] = s.find(result); operands[i] == nil {
				return nil
			}
		}
		return build(operands...)
	}
	samples := make([]*Expr, len(from))
	for i, s := range from {
		samples[i] = s.sample
		cost += s.cost
	}
	return slot{find, cost, build(samples...)}
}

// remainder is 1 − the product of some rates.
func remainder(rates ...slot) slot {
	return derived(costOfCompound/float64(len(rates)), func(operands ...*Expr) *Expr {
		removed := One
		for _, rate := range operands {
			removed = removed.Times(Fraction(rate.Figure))
		}
		return One.Minus(removed)
	}, rates...)
}

// compounds are the small expressions of two neighbouring cells of one unit.
func compounds(a, b slot) []slot {
	x, y := a.sample.Figure, b.sample.Figure
	if x == nil || y == nil || x.Unit != y.Unit || x.Table() != y.Table() || distance(x, y) > 2 {
		return nil
	}
	if x.ID > y.ID {
		a, b = b, a
	}
	found := []slot{
		derived(costOfCompound, func(o ...*Expr) *Expr { return o[0].Minus(o[1]) }, a, b),
		derived(costOfCompound, func(o ...*Expr) *Expr { return o[1].Minus(o[0]) }, a, b),
		derived(costOfCompound+1, func(o ...*Expr) *Expr { return o[0].Plus(o[1]) }, a, b),
		derived(costOfCompound+1, func(o ...*Expr) *Expr { return o[0].Plus(o[1]).Over(N("2")) }, a, b),
	}
	if isRate(a) && isRate(b) {
		found = append(found, remainder(a, b))
	}
	return found
}

// nets are what is left of three neighbouring amounts: the first less the others, or the first two less the third.
func nets(slots ...slot) []slot {
	slices.SortFunc(slots, func(a, b slot) int { return firstID(a.sample) - firstID(b.sample) })
	for i, s := range slots {
		f, first := s.sample.Figure, slots[0].sample.Figure
		if f == nil || !isAmount(f) || f.Unit != first.Unit || distance(f, first) != i {
			return nil
		}
	}
	return []slot{
		derived(costOfCompound, func(o ...*Expr) *Expr { return o[0].Minus(o[1]).Minus(o[2]) }, slots...),
		derived(costOfCompound, func(o ...*Expr) *Expr { return o[0].Plus(o[1]).Minus(o[2]) }, slots...),
	}
}

// costOfTrying is what it costs to have had so many factors to choose from.
func costOfTrying(slots []slot) (bits float64) {
	for _, s := range slots {
		bits += math.Log2(1 + math.Exp2(-s.cost) + math.Exp2(-s.cost-costOfDivision))
	}
	return bits
}

const (
	mostTerms       = 9
	costOfTerm      = 1.2
	costOfTakenAway = 0.8
)

// One month's amount is no balance of the others, though round numbers often seem to be.
var monthHead = pattern.Lazy(`(?:^|[ /])(?:\d{1,2}|[一二三四五六七八九十]+)月份?$`)

// balances lists the ways to add and take away cells of a result's own record and unit that give it.
func (g *Graph) balances(f *tables.Figure, slots []slot) (found []hypothesis) {
	if monthHead().MatchString(f.Name) {
		return nil
	}
	terms := slices.DeleteFunc(slices.Clone(slots), func(s slot) bool {
		cell := s.sample.Figure
		isUnlike := s.unit().Known() && f.Unit.Known() && s.unit() != f.Unit || s.unit().Per != f.Unit.Per && !f.Unit.Known()
		return cell == nil || cell.Table() != f.Table() || cell.ID > f.ID || isUnlike || cell.IsShare() != f.IsShare()
	})
	// A cell that a later one of the record is made from, as a gross weight is, is no term beside it.
	if len(terms) > mostTerms {
		terms = slices.DeleteFunc(terms, func(s slot) bool {
			return slices.ContainsFunc(g.Users(s.sample.Figure), g.IsProduct)
		})
	}
	terms = terms[:min(len(terms), mostTerms)]
	slices.SortFunc(terms, func(a, b slot) int { return a.sample.Figure.ID - b.sample.Figure.ID })
	signs := make([]float64, len(terms))
	base := math.Log2(float64(1 + len(terms)))
	var try func(at int, total, truly, cost float64, count int)
	try = func(at int, total, truly, cost float64, count int) {
		g.steps++
		if at == len(terms) {
			if count > 1 && (g.isExactly(f, total) || g.isExactly(f, truly)) {
				found = append(found, hypothesis{balancePattern(terms, slices.Clone(signs)), base + cost})
			}
			return
		}
		cell := terms[at].sample.Figure
		signs[at] = 0
		try(at+1, total, truly, cost, count)
		signs[at] = 1
		try(at+1, total+cell.Approx, truly+g.True(cell), cost+costOfTerm, count+1)
		signs[at] = -1
		try(at+1, total-cell.Approx, truly-g.True(cell), cost+costOfTerm+costOfTakenAway, count+1)
	}
	try(0, 0, 0, 0, 0)
	slices.SortStableFunc(found, func(a, b hypothesis) int { return cmp.Compare(a.cost, b.cost) })
	return found[:min(len(found), mostHypotheses)]
}

// balancePattern takes a blank cell of a record for zero, so long as another term is there.
func balancePattern(terms []slot, signs []float64) Pattern {
	return func(result *tables.Figure) *Expr {
		var added, taken []*Expr
		for i, term := range terms {
			switch e := term.find(result); {
			case e == nil:
			case signs[i] > 0:
				added = append(added, e)
			case signs[i] < 0:
				taken = append(taken, e)
			}
		}
		if len(added) == 0 {
			return nil
		}
		balance := Sum(added...)
		for _, e := range taken {
			balance = balance.Minus(e)
		}
		return balance
	}
}

// isCopyInDisguise is true where one factor alone gives the result, and several from other tables happen to come to 1.
func (s *productSearch) isCopyInDisguise() bool {
	isOwn := func(f factor) bool { return len(f.sample.Operands()) > 0 && !readsOutside(s.target, f.sample) }
	givesResult := func(f factor) bool {
		gap := s.wanted - f.log
		return math.Abs(gap-math.Round(gap)) <= s.near
	}
	return len(s.chosen) > 1 && !slices.ContainsFunc(s.chosen, isOwn) && slices.ContainsFunc(s.chosen, givesResult)
}

// isSolvedBackwards is true of a product that gives an input from the results that are made of it, or that gives
// anything but an amount from the cells of other tables.
func (s *productSearch) isSolvedBackwards() bool {
	var hasOwn, hasLater, borrows bool
	for _, f := range s.chosen {
		cell := f.sample.Figure
		borrows = borrows || readsOutside(s.target, f.sample)
		if f.inverse || len(f.sample.Operands()) == 0 {
			continue
		}
		hasOwn = hasOwn || !readsOutside(s.target, f.sample)
		hasLater = hasLater || cell != nil && cell.ID > s.target.ID && cell.Unit.IsMass() && cell.Unit.Equivalent
	}
	t := s.target
	givesAmount := t.Unit.IsMass() || !t.Unit.Known() && !ratioWords.In(t.Name)
	hasDivisor := len(s.divisors()) > 0
	isLong := len(s.chosen) > 2
	isForeignMass := func(cell *tables.Figure) bool { return cell.Sheet() != t.Sheet() && isAmount(cell) }
	switch {
	case t.IsShare():
		return hasDivisor && inputWords.In(t.Name) || borrows && isLong
	case t.Unit.IsMass() && slices.ContainsFunc(s.divisors(), isForeignMass):
		return true
	case hasLater && !t.Unit.Equivalent && t.Unit.Per == "" && t.Unit.Known():
		return true
	case !hasOwn:
		return s.readsLaterMass() && hasDivisor || !givesAmount && len(s.chosen) > 1 && !isRatioOfTwo(t, hasDivisor, isLong)
	}
	_, isOfMass := words.MassPower(t.Unit.Top)
	return !givesAmount && borrows && isLong && (hasDivisor || !isOfMass && !t.Unit.Is("TJ", "GJ", "MJ") && t.Unit.Known())
}

// isRatioOfTwo is true of hours that are an activity over its rate.
func isRatioOfTwo(f *tables.Figure, hasDivisor, isLong bool) bool {
	return f.Unit.Is("hr") && hasDivisor && !isLong
}

func (s *productSearch) readsLaterMass() bool {
	return slices.ContainsFunc(s.chosen, func(f factor) bool {
		cell := f.sample.Figure
		return cell != nil && !f.inverse && cell.ID > s.target.ID && cell.Unit.IsMass()
	})
}
