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
	if s.isCopyInDisguise() || s.isSolvedBackwards() || (len(telling) > 1 && s.readsOwnCopy()) {
		return false
	}
	return len(telling) > 1 || s.mayStandAlone(telling[0], power, isConverted)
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

// mayStandAlone allows a lone cell only if it is converted, or carried over from a result or from its own table.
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
	isCarried := isEarlier || (s.Rule(source) != nil && s.Rule(source).Copied() == nil)
	return isCarried && (power%3 == 0 || len(s.chosen) > 1)
}

// changesKind is true of two units of which only one has to do with time. No constant takes one to the other.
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

// readsTwice is true of a product that reads a cell beside that cell's own operand.
func (s *productSearch) readsTwice() bool {
	var cells []*tables.Figure
	for _, f := range s.chosen {
		cells = append(cells, f.sample.Operands()...)
	}
	return slices.ContainsFunc(cells, func(cell *tables.Figure) bool {
		if !s.IsProduct(cell) {
			return false
		}
		isLikeResult := cell.Unit == s.target.Unit || cell.Unit.IsMass()
		return slices.ContainsFunc(s.Upstream(s.Rule(cell).Expr), func(operand *tables.Figure) bool {
			return slices.Contains(cells, operand) && (isLikeResult || slices.Contains(s.divisors(), operand))
		})
	})
}

// Factors whose logarithms add up to this near a whole number give a power of ten, but for rounding.
const cancelledLog = 1e-5

// cancelsOut is true of a product in which a divisor only undoes other factors.
func (s *productSearch) cancelsOut() bool {
	for subset := 1; subset < 1<<len(s.chosen); subset++ {
		var log float64
		var above, below int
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

func (s *productSearch) divisors() (cells []*tables.Figure) {
	for _, f := range s.chosen {
		if f.inverse {
			cells = append(cells, f.sample.Operands()...)
		}
	}
	return cells
}

// isCopyInDisguise is true where one factor alone gives the result, and others from elsewhere happen to come to 1.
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
	t := s.target
	readsOwn := slices.ContainsFunc(s.chosen, func(f factor) bool {
		return f.multipliesByCell() && !readsOutside(t, f.sample)
	})
	borrows := slices.ContainsFunc(s.chosen, func(f factor) bool { return readsOutside(t, f.sample) })
	isLong := len(s.chosen) > 2
	isFarFetched := borrows && isLong
	hasDivisor := len(s.divisors()) > 0
	givesAmount := t.Unit.IsMass() || (!t.Unit.Known() && !ratioWords.In(t.Name))
	switch {
	case t.IsShare():
		return (hasDivisor && inputWords.In(t.Name)) || isFarFetched
	case t.Unit.IsMass() && s.dividesByForeignAmount():
		return true
	case s.givesActivityFromEquivalent():
		return true
	case !readsOwn:
		if hasDivisor && len(s.laterMasses()) > 0 {
			return true
		}
		// Hours may be an activity over its rate.
		isRunningTime := t.Unit.Is("hr") && hasDivisor && !isLong
		return !givesAmount && len(s.chosen) > 1 && !isRunningTime
	case givesAmount || !isFarFetched:
		return false
	}
	_, isOfMass := words.MassPower(t.Unit.Top)
	isOfOtherUnit := t.Unit.Known() && !isOfMass && !t.Unit.Is("TJ", "GJ", "MJ")
	return hasDivisor || isOfOtherUnit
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
