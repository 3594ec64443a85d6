package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// usualTolerance is the audit's default for a value with no set precision.
const usualTolerance = 0.001

// Places is how many decimal places the filer keeps in a cell. It is false if the cell is not rounded: its formula
// does not round, or its number was pasted from such a formula.
func (g *Graph) Places(f *tables.Figure) (int, bool) {
	relation := g.Relation(f)
	switch {
	case relation != nil && relation.isRounding():
		return relation.Places, true
	case f.Live:
		return 0, false
	}

	n := &g.nodes[f.ID]
	if !n.hasPlaces {
		n.places = typedPlaces(f)
		if relation != nil && isRoundedShorter(f, relation.Approx(), n.places) {
			n.places = f.Number.Places()
		}
		n.hasPlaces = true
	}
	return n.places, n.places <= mostTypedPlaces
}

const (
	// A number with more places than this was pasted from a formula.
	mostTypedPlaces = 10
	// A column sets the places of a record, even of one that shows more, if it has fewestSettingPlaces other
	// records, and one of those shows fewestSetPlaces.
	fewestSettingPlaces = 3
	fewestSetPlaces     = 2
)

// isRoundedShorter is true of a result that is right to the places it shows, though a neighbour shows more:
// 0.0138 for 0.013825, above a 0.00473.
func isRoundedShorter(f *tables.Figure, result float64, usual int) bool {
	own := f.Number.Places()
	if own < fewestSetPlaces || own >= usual {
		return false
	}
	gap := math.Abs(result - f.Approx)
	return gap > halfUnit(usual) && gap <= halfUnit(own)
}

// typedPlaces is how many places the filer keeps in a typed cell. A typed number loses its trailing zeros, so its
// neighbours tell: 270 below 1325.25 and 806.4 stands for 270.00.
func typedPlaces(f *tables.Figure) int {
	series := f.Series()
	if f.Table().IsList() {
		series = f.Table().Figures
	}
	var most, others int
	for _, other := range around(series, f, sampledNeighbours) {
		// A total keeps the places of its terms, but a term need not keep those of its total.
		isTelling := f.IsTotal() || !other.IsTotal()
		if other != f && other.Unit == f.Unit && isTelling {
			most = max(most, other.Number.Places())
			others++
		}
	}

	isSetByColumn := others >= fewestSettingPlaces && most >= fewestSetPlaces
	isRecord := !f.IsTotal() && !f.Table().IsList()
	if isSetByColumn && isRecord && f.Number.Places() <= mostTypedPlaces {
		return most
	}
	return max(most, f.Number.Places())
}

// halfUnit is half a unit of the last of so many places.
func halfUnit(places int) float64 { return 0.5 * math.Pow10(-places) }

// A margin is widened by this share, so that an exact tie falls within it.
const tieAllowance = 1e-6

// margin is how far a cell may be from a result that was rounded to give it.
func (g *Graph) margin(f *tables.Figure) float64 {
	size := math.Abs(f.Approx)
	margin := halfUnit(max(0, f.Number.Places()))
	if places, isRounded := g.Places(f); isRounded {
		margin = min(margin, max(halfUnit(places), usualTolerance*size))
	} else {
		margin = min(margin, usualTolerance*size)
	}
	return margin*(1+tieAllowance) + noise*size
}

// isExactly reports whether the cell is the result, rounded.
func (g *Graph) isExactly(f *tables.Figure, result float64) bool {
	return math.Abs(result-f.Approx) <= g.margin(f)
}

// isNear reports whether a cell is near enough to the result of an expression. It allows a product the usual tolerance,
// and a sum the rounding of its terms.
func (g *Graph) isNear(f *tables.Figure, result float64, e *Expr) bool {
	gap := math.Abs(result-f.Approx) - g.margin(f)
	switch {
	case gap <= 0:
		return true
	case gap > usualTolerance*math.Abs(result) && !e.IsSum():
		return false
	case !e.IsAdditive():
		return true
	}

	// A typed whole number was not rounded, and so allows nothing.
	slack := 0.0
	for _, term := range e.Terms() {
		if g.Relation(term.Figure) != nil || term.Figure.Number.Places() > 0 {
			slack += g.margin(term.Figure) * term.Scale
		}
	}
	return gap <= slack
}

// Holds reports whether a cell agrees with an expression. The operands may be taken as they are stated, at their
// true values, or unrounded.
func (g *Graph) Holds(f *tables.Figure, e *Expr) bool {
	return g.isNear(f, e.Approx(), e) || g.isNear(f, g.TrueOf(e), e) || g.isNear(f, g.unroundedOf(e), e)
}

// HoldsExactly is Holds to the last digit.
func (g *Graph) HoldsExactly(f *tables.Figure, e *Expr) bool {
	return g.isExactly(f, e.Approx()) || g.isExactly(f, g.TrueOf(e)) || g.isExactly(f, g.unroundedOf(e))
}

// Agrees reports whether a cell is within the usual tolerance of a result.
func (g *Graph) Agrees(f *tables.Figure, result float64) bool {
	return math.Abs(result-f.Approx) <= g.margin(f)+usualTolerance*math.Abs(result)
}
