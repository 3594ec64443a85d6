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
	mostLookUpMates = 4
	mostLookedUp    = 3
)

// digitsOf is the same for numbers that are a power of ten apart.
func digitsOf(log float64) float64 { return log - math.Floor(log) }

// indexParameters lists the rates and factors of the workbook by their digits.
func (g *Graph) indexParameters() {
	g.byValue = map[float64][]*tables.Figure{}
	for _, f := range g.Figures {
		if len(g.byValue[f.Approx]) < mostMates {
			g.byValue[f.Approx] = append(g.byValue[f.Approx], f)
		}
	}
	g.parameters = slices.DeleteFunc(slices.Clone(g.Figures), func(f *tables.Figure) bool {
		_, isScale := PowerOfTen(f.Approx)
		isRatio := !isAmount(f) || !f.Unit.Known() && f.Table().Across
		return !isRatio || f.Approx <= 0 || isScale || f.IsPast || f.IsQuoted
	})
	slices.SortStableFunc(g.parameters, func(a, b *tables.Figure) int {
		return cmp.Compare(digitsOf(math.Log10(a.Approx)), digitsOf(math.Log10(b.Approx)))
	})
}

// lookedUpSlots offers the parameters, anywhere in the workbook, that give an amount from one or two cells of its
// record. It serves where no name leads to the parameter.
func (g *Graph) lookedUpSlots(f *tables.Figure) (slots []slot) {
	if f.Approx <= 0 || !isAmount(f) || f.Unit.Known() && !f.Unit.IsMass() && !f.Unit.Is("TJ", "GJ") {
		return nil
	}
	if slices.ContainsFunc(g.byValue[f.Approx], func(other *tables.Figure) bool { return g.Rule(other) != nil && other.Table() != f.Table() }) {
		// It is carried over from that cell.
		return nil
	}
	mates := slices.DeleteFunc(record(f), func(mate *tables.Figure) bool { return mate.Approx <= 0 })
	mates = mates[:min(len(mates), mostLookUpMates)]
	var found []*tables.Figure
	for i, mate := range mates {
		left := math.Log10(f.Approx / mate.Approx)
		found = append(found, g.parametersAt(f, left)...)
		for _, c := range conversions {
			if c.log != 0 && c.cue.In(f.Name) {
				found = append(found, g.parametersAt(f, left-c.log)...)
			}
		}
		for _, other := range mates[:i] {
			found = append(found, g.parametersAt(f, left-math.Log10(other.Approx))...)
		}
	}
	for _, parameter := range found[:min(len(found), mostLookedUp)] {
		slots = append(slots, slot{func(*tables.Figure) *Expr { return Ref(parameter) }, costOfLookUp, Ref(parameter)})
	}
	return slots
}

// parametersAt lists the first parameter of another table that has some digits, to within a result's last one.
func (g *Graph) parametersAt(f *tables.Figure, log float64) []*tables.Figure {
	near := g.margin(f) / f.Approx / math.Ln10
	digits := func(parameter *tables.Figure) float64 { return digitsOf(math.Log10(parameter.Approx)) }
	at, _ := slices.BinarySearchFunc(g.parameters, digitsOf(log)-near, func(parameter *tables.Figure, wanted float64) int {
		return cmp.Compare(digits(parameter), wanted)
	})
	for end := min(len(g.parameters), at+mostMates); at < end && digits(g.parameters[at]) <= digitsOf(log)+near; at++ {
		if g.parameters[at].Table() != f.Table() {
			return g.parameters[at : at+1]
		}
	}
	return nil
}
