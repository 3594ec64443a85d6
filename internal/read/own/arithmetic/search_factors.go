package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// factor is a slot, its reciprocal, or a small expression of slots such as 1 − capture × control.
type factor struct {
	slot
	inverse bool
	log     float64
	// uses has a bit for each slot that it reads.
	uses uint32
}

func (f factor) multipliesByCell() bool { return !f.inverse && len(f.sample.Operands()) > 0 }

// factorsOf lists what a product may be made of, the cheapest first.
func factorsOf(slots []slot) (factors []factor) {
	add := func(s slot, uses uint32, mayDivide bool) {
		value := s.sample.Approx()
		if value <= 0 {
			return
		}
		factors = append(factors, factor{slot: s, log: math.Log10(value), uses: uses})
		if mayDivide {
			s.cost += costOfDivision
			factors = append(factors, factor{slot: s, inverse: true, log: -math.Log10(value), uses: uses})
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
		}
		if i < 2 {
			continue
		}
		for _, net := range nets(a, slots[i-1], slots[i-2]) {
			add(net, 1<<i|1<<(i-1)|1<<(i-2), false)
		}
	}
	slices.SortStableFunc(factors, func(a, b factor) int { return cmp.Compare(a.cost, b.cost) })
	return factors
}

var shareWords = words.Of("率|比|含量|純度|揮發|content|ratio|efficien")

func isShareByName(f *tables.Figure) bool { return !f.Unit.Known() && shareWords.In(f.Name) }

func isRate(s slot) bool {
	f := s.sample.Figure
	if f == nil {
		return false
	}
	return f.Approx <= 100 && (f.IsShare() || isShareByName(f))
}

// Fraction reads a percentage as a fraction. One of at most 1 that has no % sign is a fraction already.
func Fraction(f *tables.Figure) *Expr {
	if f.Percent || (f.Approx <= 1 && !f.Unit.Is("%")) {
		return Ref(f)
	}
	return Ref(f).Shift(-2)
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

// compounds are the small expressions of two neighbouring cells of one unit.
func compounds(a, b slot) []slot {
	const farthest = 2
	x := a.sample.Figure
	y := b.sample.Figure
	if x == nil || y == nil {
		return nil
	}
	if x.Unit != y.Unit || x.Table() != y.Table() || distance(x, y) > farthest {
		return nil
	}
	if x.ID > y.ID {
		a, b = b, a
	}
	found := []slot{
		derivedSlot(costOfCompound, func(o ...*Expr) *Expr { return o[0].Minus(o[1]) }, a, b),
		derivedSlot(costOfCompound, func(o ...*Expr) *Expr { return o[1].Minus(o[0]) }, a, b),
		derivedSlot(costOfCompound+1, func(o ...*Expr) *Expr { return o[0].Plus(o[1]) }, a, b),
		derivedSlot(costOfCompound+1, func(o ...*Expr) *Expr { return o[0].Plus(o[1]).Over(N("2")) }, a, b),
	}
	if isRate(a) && isRate(b) {
		found = append(found, remainder(a, b))
	}
	return found
}

// nets are what is left of three neighbouring amounts: the first less the others, or the first two less the third.
func nets(slots ...slot) []slot {
	slices.SortFunc(slots, func(a, b slot) int { return firstID(a.sample) - firstID(b.sample) })
	first := slots[0].sample.Figure
	for i, s := range slots {
		f := s.sample.Figure
		if f == nil || !isAmount(f) {
			return nil
		}
		if f.Unit != first.Unit || distance(f, first) != i {
			return nil
		}
	}
	return []slot{
		derivedSlot(costOfCompound, func(o ...*Expr) *Expr { return o[0].Minus(o[1]).Minus(o[2]) }, slots...),
		derivedSlot(costOfCompound, func(o ...*Expr) *Expr { return o[0].Plus(o[1]).Minus(o[2]) }, slots...),
	}
}

// costOfTrying is what it costs to have had so many factors to choose from.
func costOfTrying(slots []slot) (bits float64) {
	for _, s := range slots {
		bits += math.Log2(1 + math.Exp2(-s.cost) + math.Exp2(-s.cost-costOfDivision))
	}
	return bits
}
