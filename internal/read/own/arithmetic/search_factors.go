package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// factor is what a product may be multiplied or divided by: a slot, or a small expression of slots such as
// 1 − capture × control.
type factor struct {
	slot
	// inverse marks a divisor.
	inverse bool
	// log is the logarithm that it adds to the product.
	log float64
	// uses has a bit for each slot that it reads, so that no product reads one twice.
	uses uint32
}

func (f factor) multipliesByCell() bool { return !f.inverse && len(f.sample.Operands()) > 0 }

// factorsOf lists what a product may be made of, the cheapest first.
func factorsOf(slots []slot) []factor {
	var factors factorList
	for i, s := range slots {
		factors.addMultiplier(s, 1<<i)
		if s.sample.Figure != nil {
			factors.addDivisor(s, 1<<i)
		}
		if isRate(s) {
			rest := remainder(s)
			factors.addMultiplier(rest, 1<<i)
			factors.addDivisor(rest, 1<<i)
		}

		for j, earlier := range slots[:i] {
			for _, compound := range compounds(s, earlier) {
				factors.addMultiplier(compound, 1<<i|1<<j)
			}
		}
		if i >= 2 {
			for _, net := range nets(s, slots[i-1], slots[i-2]) {
				factors.addMultiplier(net, 1<<i|1<<(i-1)|1<<(i-2))
			}
		}
	}

	slices.SortStableFunc(factors, func(a, b factor) int { return cmp.Compare(a.cost, b.cost) })
	return factors
}

// factorList gathers factors. It passes over those that are not positive, and so have no logarithm.
type factorList []factor

func (l *factorList) addMultiplier(s slot, uses uint32) {
	value := s.sample.Approx()
	if value <= 0 {
		return
	}
	*l = append(*l, factor{slot: s, log: math.Log10(value), uses: uses})
}

func (l *factorList) addDivisor(s slot, uses uint32) {
	value := s.sample.Approx()
	if value <= 0 {
		return
	}
	s.cost += costOfDivision
	*l = append(*l, factor{slot: s, inverse: true, log: -math.Log10(value), uses: uses})
}

// isRate is true of a slot whose cell may be an efficiency or a content: a share of at most 100.
func isRate(s slot) bool {
	f := s.sample.Figure
	if f == nil {
		return false
	}
	return f.Approx <= 100 && (f.IsShare() || isShareByName(f))
}

// derivedSlot makes a slot of an expression of other slots. It costs what they do, and more.
func derivedSlot(cost float64, build func(operands ...*Expr) *Expr, from ...slot) slot {
	find := func(result *tables.Figure) *Expr {
		operands := make([]*Expr, len(from))
		for i, s := range from {
			operands[i] = s.find(result)
			if operands[i] == nil {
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
	return slot{find: find, cost: cost, sample: build(samples...)}
}

// remainder is 1 − the product of some rates.
func remainder(rates ...slot) slot {
	return derivedSlot(costOfCompound/float64(len(rates)), func(operands ...*Expr) *Expr {
		removed := One
		for _, rate := range operands {
			removed = removed.Times(Fraction(rate.Figure))
		}
		return One.Minus(removed)
	}, rates...)
}

// The two cells of a compound are at most so far apart.
const widestCompound = 2

// A sum or a mean as a factor is rarer than a difference, and costs so many bits.
const costOfAddedCompound = costOfCompound + 1

// compounds lists the small expressions of two neighbouring cells of one unit: their differences, their sum, their
// mean and, for two rates, what both leave.
func compounds(a, b slot) []slot {
	x := a.sample.Figure
	y := b.sample.Figure
	if x == nil || y == nil {
		return nil
	}
	if x.Unit != y.Unit || x.Table() != y.Table() || x.DistanceTo(y) > widestCompound {
		return nil
	}
	if x.ID > y.ID {
		a, b = b, a
	}

	found := []slot{
		derivedSlot(costOfCompound, func(e ...*Expr) *Expr { return e[0].Minus(e[1]) }, a, b),
		derivedSlot(costOfCompound, func(e ...*Expr) *Expr { return e[1].Minus(e[0]) }, a, b),
		derivedSlot(costOfAddedCompound, func(e ...*Expr) *Expr { return e[0].Plus(e[1]) }, a, b),
		derivedSlot(costOfAddedCompound, func(e ...*Expr) *Expr { return e[0].Plus(e[1]).Over(N("2")) }, a, b),
	}
	if isRate(a) && isRate(b) {
		found = append(found, remainder(a, b))
	}
	return found
}

// nets lists what may be left of three neighbouring amounts: the first less the others, or the first two less the
// third.
//
//	期初 | 進貨 | 期末 | 含量% | VOC量    is (期初 + 進貨 − 期末) × 含量
func nets(slots ...slot) []slot {
	slices.SortFunc(slots, func(a, b slot) int { return firstID(a.sample) - firstID(b.sample) })
	first := slots[0].sample.Figure
	for i, s := range slots {
		f := s.sample.Figure
		if f == nil || !isAmount(f) {
			return nil
		}
		if f.Unit != first.Unit || f.DistanceTo(first) != i {
			return nil
		}
	}

	return []slot{
		derivedSlot(costOfCompound, func(o ...*Expr) *Expr { return o[0].Minus(o[1]).Minus(o[2]) }, slots...),
		derivedSlot(costOfCompound, func(o ...*Expr) *Expr { return o[0].Plus(o[1]).Minus(o[2]) }, slots...),
	}
}

// costOfTrying is what it costs to have had so many slots to choose from. Each may be left out, multiplied by or
// divided by.
func costOfTrying(slots []slot) (bits float64) {
	for _, s := range slots {
		bits += math.Log2(1 + math.Exp2(-s.cost) + math.Exp2(-s.cost-costOfDivision))
	}
	return bits
}
