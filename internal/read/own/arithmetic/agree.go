package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// usualTolerance is the audit's default for a value with no set precision.
const usualTolerance = 0.001

// Places is how many places the filer keeps in a cell, and false if its formula does not round.
func (g *Graph) Places(f *tables.Figure) (int, bool) {
	relation := g.Rule(f)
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
	// This many neighbours tell the places of a column.
	sampledNeighbours = 24
	// So many neighbours with so many places set those of a record, even if it shows more.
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

// typedPlaces makes up for the trailing zeros that a typed number loses.
func typedPlaces(f *tables.Figure) int {
	series := f.Series()
	if f.Table().IsList() {
		series = f.Table().Figures
	}
	var most, others int
	for _, other := range around(series, f, sampledNeighbours) {
		// A total keeps the places of its terms, but not they of it.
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

// around is the part of a list, in reading order, that lies within some steps of a figure.
func around(figures []*tables.Figure, f *tables.Figure, steps int) []*tables.Figure {
	at := position(figures, f)
	return figures[max(0, at-steps):min(len(figures), at+steps+1)]
}

// position is where a figure is, or would be, in a list that is in reading order.
func position(figures []*tables.Figure, f *tables.Figure) int {
	low := 0
	high := len(figures)
	for low < high {
		if middle := (low + high) / 2; figures[middle].ID < f.ID {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func halfUnit(places int) float64 { return 0.5 * math.Pow10(-places) }

// margin is how far a cell may be from a result that was rounded to give it.
func (g *Graph) margin(f *tables.Figure) float64 {
	size := math.Abs(f.Approx)
	margin := halfUnit(max(0, f.Number.Places()))
	if places, isRounded := g.Places(f); isRounded {
		margin = min(margin, max(halfUnit(places), usualTolerance*size))
	} else {
		margin = min(margin, usualTolerance*size)
	}
	return margin*(1+1e-6) + noise*size
}

// isExactly reports whether the cell is the result, rounded.
func (g *Graph) isExactly(f *tables.Figure, result float64) bool {
	return math.Abs(result-f.Approx) <= g.margin(f)
}

// isNear allows a product the usual tolerance, and a sum the rounding of its terms.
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
	slack := 0.0
	for _, term := range e.Terms() {
		if g.Rule(term.Figure) != nil || term.Figure.Number.Places() > 0 {
			slack += g.margin(term.Figure) * term.Scale
		}
	}
	return gap <= slack
}

// Holds reports whether a cell agrees with an expression, from its operands as stated, put right or unrounded.
func (g *Graph) Holds(f *tables.Figure, e *Expr) bool {
	return g.isNear(f, e.Approx(), e) || g.isNear(f, g.TrueOf(e), e) || g.isNear(f, e.evaluate(g.unrounded, false), e)
}

// HoldsExactly is Holds to the last digit.
func (g *Graph) HoldsExactly(f *tables.Figure, e *Expr) bool {
	return g.isExactly(f, e.Approx()) || g.isExactly(f, g.TrueOf(e)) || g.isExactly(f, e.evaluate(g.unrounded, false))
}

// Agrees reports whether a cell is within the usual tolerance of a result.
func (g *Graph) Agrees(f *tables.Figure, result float64) bool {
	return math.Abs(result-f.Approx) <= g.margin(f)+usualTolerance*math.Abs(result)
}

// Evidence is counted in bits: a match that chance gives once in 2ⁿ tries has n.
const (
	bitsPerDigit = 3.32
	bitsOfSize   = 2
	mostEvidence = 36.0
)

// evidence is what an exact match of the cell's value proves. Round numbers match by chance more often.
func (g *Graph) evidence(f *tables.Figure) float64 {
	size := math.Abs(f.Approx)
	if size == 0 {
		return 0
	}
	ofDigits := bitsPerDigit*float64(digitsIn(size)) + bitsOfSize
	return max(0, min(math.Log2(size/g.margin(f)), ofDigits, mostEvidence))
}

// digitsIn counts the significant digits of a positive number.
func digitsIn(size float64) (digits int) {
	const most = 12
	scaled := size / math.Pow10(int(math.Floor(math.Log10(size))))
	for ; digits < most; scaled *= 10 {
		digits++
		if math.Abs(scaled-math.Round(scaled)) < noise*scaled {
			break
		}
	}
	return digits
}

// A match of about six digits is no chance.
const evidenceOfProof = 19.0

// IsProved reports whether a cell's value alone bears out its relation beyond chance.
func (g *Graph) IsProved(f *tables.Figure) bool {
	return g.evidence(f) >= evidenceOfProof && g.Holds(f, g.Rule(f).Expr)
}

// Among more numbers than this, a report has a formula, or a result that its digits prove.
const mostWithoutProof = 600

// ShowsArithmetic is false of a large workbook in which nothing is beyond doubt made from anything else.
func (g *Graph) ShowsArithmetic() bool {
	return len(g.Figures) <= mostWithoutProof || slices.ContainsFunc(g.Figures, func(f *tables.Figure) bool {
		relation := g.Rule(f)
		return relation != nil && (relation.Origin == Written || g.IsProved(f))
	})
}
