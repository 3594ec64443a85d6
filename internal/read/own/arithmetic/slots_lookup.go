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
	mostLookedUp       = 3
)

// mantissa is the same for numbers that are a power of ten apart.
func mantissa(log float64) float64 { return log - math.Floor(log) }

// indexParameters lists the rates and factors of the workbook by their digits.
func (g *Graph) indexParameters() {
	g.byValue = map[float64][]*tables.Figure{}
	for _, f := range g.Figures {
		if len(g.byValue[f.Approx]) < recordReach {
			g.byValue[f.Approx] = append(g.byValue[f.Approx], f)
		}
	}
	g.parameters = slices.DeleteFunc(slices.Clone(g.Figures), func(f *tables.Figure) bool {
		return !mayBeLookedUp(f)
	})
	slices.SortStableFunc(g.parameters, func(a, b *tables.Figure) int {
		return cmp.Compare(mantissa(math.Log10(a.Approx)), mantissa(math.Log10(b.Approx)))
	})
}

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
// record. It serves where no name leads to the parameter.
func (g *Graph) lookedUpSlots(f *tables.Figure) (slots []slot) {
	hasLikelyUnit := !f.Unit.Known() || f.Unit.IsMass() || f.Unit.Is("TJ", "GJ")
	if f.Approx <= 0 || !isAmount(f) || !hasLikelyUnit {
		return nil
	}
	isResultElsewhere := func(other *tables.Figure) bool { return g.Rule(other) != nil && other.Table() != f.Table() }
	if slices.ContainsFunc(g.byValue[f.Approx], isResultElsewhere) {
		// It is carried over from that cell.
		return nil
	}
	found := g.parametersGiving(f)
	for _, parameter := range found[:min(len(found), mostLookedUp)] {
		find := func(*tables.Figure) *Expr { return Ref(parameter) }
		slots = append(slots, slot{find: find, cost: costOfLookUp, sample: Ref(parameter)})
	}
	return slots
}

// parametersGiving lists the parameters that give a result with a cell of its record, and a conversion or another cell.
func (g *Graph) parametersGiving(f *tables.Figure) (found []*tables.Figure) {
	siblings := slices.DeleteFunc(recordBefore(f), func(sibling *tables.Figure) bool { return sibling.Approx <= 0 })
	siblings = siblings[:min(len(siblings), mostLookUpSiblings)]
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

// parametersAt lists the first parameter of another table that has some digits, to within a result's last one.
func (g *Graph) parametersAt(f *tables.Figure, log float64) []*tables.Figure {
	near := g.margin(f) / f.Approx / math.Ln10
	digits := func(parameter *tables.Figure) float64 { return mantissa(math.Log10(parameter.Approx)) }
	lowest := mantissa(log) - near
	highest := mantissa(log) + near
	at, _ := slices.BinarySearchFunc(g.parameters, lowest, func(parameter *tables.Figure, wanted float64) int {
		return cmp.Compare(digits(parameter), wanted)
	})
	end := min(len(g.parameters), at+recordReach)
	for ; at < end && digits(g.parameters[at]) <= highest; at++ {
		if g.parameters[at].Table() != f.Table() {
			return g.parameters[at : at+1]
		}
	}
	return nil
}
