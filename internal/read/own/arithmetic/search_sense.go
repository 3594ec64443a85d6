package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Changes of unit and percentages explain no power of ten beyond these.
const (
	lowestProductPower  = -15
	highestProductPower = 6
)

// isSensible refuses a product that gives the target's number in a way that no filer would work it out.
func (s *productSearch) isSensible(power int, isConverted bool) bool {
	if power < lowestProductPower || power > highestProductPower {
		return false
	}
	telling := s.tellingFactors()
	if !slices.ContainsFunc(telling, factor.multipliesByCell) {
		return false
	}
	if s.readsTwice() || s.cancelsOut() {
		return false
	}
	if s.isCopyInDisguise() || s.isSolvedBackwards() {
		return false
	}
	if len(telling) > 1 {
		return !s.readsOwnCopy()
	}
	return s.mayStandAlone(telling[0], power, isConverted)
}

// tellingFactors leaves out the powers of ten, which match anything, unless one is all that there is.
func (s *productSearch) tellingFactors() (telling []factor) {
	for _, f := range s.chosen {
		if !isPowerOfTen(f.sample.Approx()) || len(s.chosen) == 1 {
			telling = append(telling, f)
		}
	}
	return telling
}

// mayStandAlone judges a product with only one telling factor. A lone cell must be converted, as hours are to minutes,
// or else be carried over from a result or from earlier in its own table.
func (s *productSearch) mayStandAlone(f factor, power int, isConverted bool) bool {
	source := f.sample.Figure
	if source == nil {
		// A sum or a difference of another table's cells is looked for later, after a plain copy.
		return !readsOutside(s.target, f.sample)
	}
	if isConverted {
		return !isPowerOfTen(source.Approx) && !changesKind(source.Unit, s.target.Unit)
	}
	isEarlier := source.Table() == s.target.Table() && source.ID < s.target.ID
	isCarried := isEarlier || (s.Relation(source) != nil && s.Relation(source).Copied() == nil)
	return isCarried && (isThousands(power) || len(s.chosen) > 1)
}

// changesKind is true of two units of which only one has to do with time, such as kg/hr and kg. No constant takes one
// to the other.
func changesKind(from, to words.Unit) bool {
	isTimed := func(u words.Unit) bool {
		times := []string{"s", "min", "hr", "day"}
		return slices.Contains(times, u.Top) || slices.Contains(times, u.Per)
	}
	return from.Known() && to.Known() && isTimed(from) != isTimed(to)
}

// readsOwnCopy is true of a product that reads the summary's copy of its result, times what happens to come to 1.
func (s *productSearch) readsOwnCopy() bool {
	return slices.ContainsFunc(s.chosen, func(f factor) bool {
		cell := f.sample.Figure
		return cell != nil && cell.Table() != s.target.Table() && cell.Approx == s.target.Approx
	})
}

// readsTwice is true of a product that reads both a result and one of that result's own operands, as
// (usage × content) × content does.
func (s *productSearch) readsTwice() bool {
	var cells []*tables.Figure
	for _, f := range s.chosen {
		cells = append(cells, f.sample.Operands()...)
	}

	for _, cell := range cells {
		if !s.IsProduct(cell) {
			continue
		}
		isLikeResult := cell.Unit == s.target.Unit || cell.Unit.IsMass()
		for _, operand := range s.Upstream(s.Relation(cell).Expr) {
			if slices.Contains(cells, operand) && (isLikeResult || slices.Contains(s.divisors(), operand)) {
				return true
			}
		}
	}
	return false
}

// Factors whose logarithms add up to this near a whole number give a power of ten, but for rounding.
const cancelledLog = 1e-5

// cancelsOut is true of a product in which a divisor only undoes other factors, as in a × 24 ÷ 2.4.
func (s *productSearch) cancelsOut() bool {
	for subset := 1; subset < 1<<len(s.chosen); subset++ {
		if s.comesToPowerOfTen(subset) {
			return true
		}
	}
	return false
}

// comesToPowerOfTen reports whether some of the chosen factors both multiply and divide, and give a power of ten.
// The subset has a bit for each.
func (s *productSearch) comesToPowerOfTen(subset int) bool {
	var log float64
	var multiplies, divides bool
	for i, f := range s.chosen {
		if subset>>i&1 == 0 {
			continue
		}
		log += f.log
		multiplies = multiplies || !f.inverse
		divides = divides || f.inverse
	}
	return multiplies && divides && math.Abs(log-math.Round(log)) < cancelledLog
}

func (s *productSearch) divisors() (cells []*tables.Figure) {
	for _, f := range s.chosen {
		if f.inverse {
			cells = append(cells, f.sample.Operands()...)
		}
	}
	return cells
}

// isCopyInDisguise is true of a product of other tables' cells, where one factor alone gives the result and the rest
// happen to come to 1.
func (s *productSearch) isCopyInDisguise() bool {
	isOwn := func(f factor) bool { return len(f.sample.Operands()) > 0 && !readsOutside(s.target, f.sample) }
	givesResult := func(f factor) bool {
		gap := s.wanted - f.log
		return math.Abs(gap-math.Round(gap)) <= s.near
	}
	return len(s.chosen) > 1 && !slices.ContainsFunc(s.chosen, isOwn) && slices.ContainsFunc(s.chosen, givesResult)
}

// A product of so many factors is long.
const longProduct = 3

// isSolvedBackwards is true of a product that gives an input from the results that are made of it, as
// usage = VOC ÷ content does. It is also true of one that gives anything but an amount from other tables' cells.
func (s *productSearch) isSolvedBackwards() bool {
	target := s.target
	hasDivisor := len(s.divisors()) > 0
	isLong := len(s.chosen) >= longProduct
	borrows := slices.ContainsFunc(s.chosen, func(f factor) bool { return readsOutside(target, f.sample) })
	isFarFetched := borrows && isLong
	if target.IsShare() {
		return (hasDivisor && inputWords.In(target.Name)) || isFarFetched
	}
	if target.Unit.IsMass() && s.dividesByForeignAmount() {
		return true
	}
	if s.givesActivityFromEquivalent() {
		return true
	}

	givesAmount := target.Unit.IsMass() || (!target.Unit.Known() && !ratioWords.In(target.Name))
	if !s.multipliesByOwnTable() {
		if hasDivisor && len(s.laterMasses()) > 0 {
			return true
		}
		// Hours may be an activity over its rate.
		isRunningTime := target.Unit.Is("hr") && hasDivisor && !isLong
		return !givesAmount && len(s.chosen) > 1 && !isRunningTime
	}
	if givesAmount || !isFarFetched {
		return false
	}

	// Only a rate of mass, or an energy, may be a long product with cells of other tables.
	_, isOfMass := words.MassPower(target.Unit.Top)
	isOfOtherUnit := target.Unit.Known() && !isOfMass && !target.Unit.Is("TJ", "GJ", "MJ")
	return hasDivisor || isOfOtherUnit
}

// multipliesByOwnTable reports whether the product multiplies by a factor that is all in the target's table.
func (s *productSearch) multipliesByOwnTable() bool {
	return slices.ContainsFunc(s.chosen, func(f factor) bool {
		return f.multipliesByCell() && !readsOutside(s.target, f.sample)
	})
}

// dividesByForeignAmount reports whether a divisor is an amount on another sheet.
func (s *productSearch) dividesByForeignAmount() bool {
	return slices.ContainsFunc(s.divisors(), func(cell *tables.Figure) bool {
		return cell.Sheet() != s.target.Sheet() && isAmount(cell)
	})
}

// givesActivityFromEquivalent is true where a plain amount would be made from the CO2e that stands after it.
func (s *productSearch) givesActivityFromEquivalent() bool {
	unit := s.target.Unit
	if !unit.Known() || unit.Equivalent || unit.Per != "" {
		return false
	}
	return slices.ContainsFunc(s.laterMasses(), func(cell *tables.Figure) bool { return cell.Unit.Equivalent })
}

// laterMasses lists the masses that the product multiplies by, and that stand after the target.
func (s *productSearch) laterMasses() (cells []*tables.Figure) {
	for _, f := range s.chosen {
		cell := f.sample.Figure
		if cell == nil || f.inverse {
			continue
		}
		if cell.ID > s.target.ID && cell.Unit.IsMass() {
			cells = append(cells, cell)
		}
	}
	return cells
}
