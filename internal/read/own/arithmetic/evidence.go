package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Evidence is counted in bits: a match that chance gives once in 2ⁿ tries has n.
const (
	// bitsPerDigit is log₂ 10.
	bitsPerDigit = 3.32
	// bitsOfSize is what it proves that a number has the right order of magnitude.
	bitsOfSize   = 2
	mostEvidence = 36.0
)

// How much evidence each conclusion needs.
const (
	// neededEvidence is what a relation needs beyond the cost of the search for it.
	neededEvidence = 5.0
	// A match with one of a workbook's many amounts needs about four digits, and less where the words agree too.
	evidenceOfCopy     = 12.0
	evidenceOfNamesake = 7.0
	// A value with less evidence than this has only about two digits.
	evidenceOfThreeDigits = 8.0
	// A match of about six digits is no chance.
	evidenceOfProof = 19.0
)

// So many cells that are made alike show how their like should be made.
const enoughPeers = 2

// evidence is what an exact match of the cell's value proves. Round numbers match by chance more often.
func (g *Graph) evidence(f *tables.Figure) float64 {
	size := math.Abs(f.Approx)
	if size == 0 {
		return 0
	}
	ofDigits := bitsPerDigit*float64(digitsIn(size)) + bitsOfSize
	return max(0, min(math.Log2(size/g.margin(f)), ofDigits, mostEvidence))
}

// digitsIn counts the significant digits of a positive number, trailing zeros aside.
func digitsIn(size float64) int {
	const most = 12
	scaled := size / math.Pow10(int(math.Floor(math.Log10(size))))
	for digits := 1; digits < most; digits++ {
		if math.Abs(scaled-math.Round(scaled)) < noise*scaled {
			return digits
		}
		scaled *= 10
	}
	return most
}

// IsProved reports whether a cell's value alone bears out its relation beyond chance.
func (g *Graph) IsProved(f *tables.Figure) bool {
	return g.evidence(f) >= evidenceOfProof && g.Holds(f, g.Relation(f).Expr)
}

// isBeyondDoubt is true of a cell that has a formula, or a relation that its digits prove.
func (g *Graph) isBeyondDoubt(f *tables.Figure) bool {
	relation := g.Relation(f)
	return relation != nil && (relation.Origin == ByFormula || g.IsProved(f))
}

// IsWitnessed reports whether a cell, or the like cell next to it, has a relation that is beyond doubt.
func (g *Graph) IsWitnessed(f *tables.Figure) bool {
	near := adjacent(f)
	if f.IsTotal() {
		near = around(f.Record(), f, 1)
	}
	return slices.ContainsFunc(near, func(other *tables.Figure) bool {
		return other.IsTotal() == f.IsTotal() && g.isBeyondDoubt(other)
	})
}

// Among more numbers than this, a report has a formula, or a result that its digits prove.
const mostWithoutProof = 600

// ShowsArithmetic is false of a large workbook in which nothing is beyond doubt made from anything else.
func (g *Graph) ShowsArithmetic() bool {
	return len(g.Figures) <= mostWithoutProof || slices.ContainsFunc(g.Figures, g.isBeyondDoubt)
}
