package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A parameter that only its value points to costs this many bits.
const costOfLookUp = 7.0

const (
	// The nearest so many cells of a record are tried with a parameter.
	mostLookUpSiblings = 4
	// So many of the parameters that fit are offered.
	mostLookedUp = 3
	// Of the cells that have one value, or nearly, only so many are looked at.
	mostOfOneValue = 24
)

// mantissa is the fractional part of a logarithm, which is the same for numbers that are a power of ten apart.
func mantissa(log float64) float64 { return log - math.Floor(log) }

func mantissaOf(f *tables.Figure) float64 { return mantissa(math.Log10(f.Approx)) }

// indexParameters lists the workbook's cells by their values, and its rates and factors by their digits.
func (g *Graph) indexParameters() {
	g.byValue = map[float64][]*tables.Figure{}
	for _, f := range g.Figures {
		if len(g.byValue[f.Approx]) < mostOfOneValue {
			g.byValue[f.Approx] = append(g.byValue[f.Approx], f)
		}
	}

	g.parameters = filter(g.Figures, mayBeLookedUp)
	slices.SortStableFunc(g.parameters, func(a, b *tables.Figure) int {
		return cmp.Compare(mantissaOf(a), mantissaOf(b))
	})
}

// mayBeLookedUp is true of a rate or a factor whose digits can tell it from others.
func mayBeLookedUp(f *tables.Figure) bool {
	if f.IsPast || f.IsQuoted {
		return false
	}
	if f.Approx <= 0 || isPowerOfTen(f.Approx) {
		return false
	}
	return !isAmount(f) || (!f.Unit.Known() && f.Table().Across)
}

// lookedUpSlots offers the parameters, anywhere in the workbook, that give an amount from one or two cells of its
// record. It serves where no name leads to the parameter: 1068.46 beside 410 calls for the digits 2606, wherever they
// stand.
func (g *Graph) lookedUpSlots(f *tables.Figure) (slots []slot) {
	hasLikelyUnit := !f.Unit.Known() || f.Unit.IsMass() || f.Unit.Is("TJ", "GJ")
	if f.Approx <= 0 || !isAmount(f) || !hasLikelyUnit {
		return nil
	}

	isResultElsewhere := func(other *tables.Figure) bool {
		return g.Relation(other) != nil && other.Table() != f.Table()
	}
	if slices.ContainsFunc(g.byValue[f.Approx], isResultElsewhere) {
		// It is carried over from that cell.
		return nil
	}

	found := g.parametersGiving(f)
	for _, parameter := range atMost(found, mostLookedUp) {
		find := func(*tables.Figure) *Expr { return Ref(parameter) }
		slots = append(slots, slot{find: find, cost: costOfLookUp, sample: Ref(parameter)})
	}
	return slots
}

// parametersGiving lists the parameters that give a result with a cell of its record, and a conversion or another cell.
func (g *Graph) parametersGiving(f *tables.Figure) (found []*tables.Figure) {
	siblings := slices.DeleteFunc(recordBefore(f), func(sibling *tables.Figure) bool { return sibling.Approx <= 0 })
	siblings = atMost(siblings, mostLookUpSiblings)
	for i, sibling := range siblings {
		left := math.Log10(f.Approx / sibling.Approx)
		found = append(found, g.parametersAt(f, left)...)
		for _, c := range g.conversions {
			if c.log != 0 && c.cue.In(f.Name) {
				found = append(found, g.parametersAt(f, left-c.log)...)
			}
		}
		for _, other := range siblings[:i] {
			found = append(found, g.parametersAt(f, left-math.Log10(other.Approx))...)
		}
	}
	return found
}

// parametersAt looks for a parameter of another table whose logarithm, powers of ten aside, is the one that a result
// lacks. It lists the first such parameter, or none.
func (g *Graph) parametersAt(f *tables.Figure, log float64) []*tables.Figure {
	near := g.logMargin(f)
	lowest := mantissa(log) - near
	highest := mantissa(log) + near
	from, _ := slices.BinarySearchFunc(g.parameters, lowest, func(parameter *tables.Figure, wanted float64) int {
		return cmp.Compare(mantissaOf(parameter), wanted)
	})

	end := min(len(g.parameters), from+mostOfOneValue)
	for at := from; at < end && mantissaOf(g.parameters[at]) <= highest; at++ {
		if g.parameters[at].Table() != f.Table() {
			return g.parameters[at : at+1]
		}
	}
	return nil
}
