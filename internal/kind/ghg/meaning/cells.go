package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file holds the small questions that the other files ask of cells and of their relations.

// first returns the first cell that passes, or nil.
func first(cells []*tables.Figure, passes func(*tables.Figure) bool) *tables.Figure {
	if at := slices.IndexFunc(cells, passes); at >= 0 {
		return cells[at]
	}
	return nil
}

// every reports whether all the cells pass.
func every(cells []*tables.Figure, passes func(*tables.Figure) bool) bool {
	for _, cell := range cells {
		if !passes(cell) {
			return false
		}
	}
	return true
}

// mostCellsCompared bounds how many cells of a column, or of any other list, are looked at for each cell.
// A long table then costs no more for each of its cells than a short one.
const mostCellsCompared = 40

func topOfColumn(f *tables.Figure) []*tables.Figure {
	return f.Column.Figures[:min(len(f.Column.Figures), mostCellsCompared)]
}

func cellsAbove(f *tables.Figure) []*tables.Figure {
	return f.Column.Figures[:slices.Index(f.Column.Figures, f)]
}

// isInBlockOf reports whether a cell is in a result's record or, in a list, above it under the same heading.
func isInBlockOf(result, cell *tables.Figure) bool {
	if !result.Table().IsList() {
		return slices.Contains(result.Record(), cell)
	}
	isAbove := cell.Table() == result.Table() && cell.ID < result.ID
	return isAbove && slices.Equal(cell.Line.Sections, result.Line.Sections)
}

// textsOfBlock lists a cell's own words and, in a list, the heading of its block.
func textsOfBlock(f *tables.Figure) []string {
	if !f.Table().IsList() {
		return f.OwnWords()
	}
	return append(f.OwnWords(), f.Headings()[0])
}

// isUnread reports whether no relation reads a cell.
func (r *reader) isUnread(f *tables.Figure) bool { return len(r.Users(f)) == 0 }

// isUnreadBefore reports whether a cell stands before a result, and no relation reads it.
func (r *reader) isUnreadBefore(cell, result *tables.Figure) bool {
	return cell.ID < result.ID && r.isUnread(cell)
}

// isUnusedInput reports whether a cell is a number of this period, other than zero, that no relation reads.
func (r *reader) isUnusedInput(f *tables.Figure) bool {
	return f.Approx != 0 && !f.IsPast && r.isUnread(f)
}

func (r *reader) feedsProduct(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), r.IsProduct)
}

func (r *reader) feedsLaterProduct(f *tables.Figure) bool {
	isLaterProduct := func(user *tables.Figure) bool { return r.IsProduct(user) && user.ID > f.ID }
	return slices.ContainsFunc(r.Users(f), isLaterProduct)
}

func (r *reader) isProductAmount(f *tables.Figure) bool { return r.isAmount[f] && r.IsProduct(f) }

// isTypedProductAmount reports whether a cell is a typed amount that is taken for a product.
func (r *reader) isTypedProductAmount(f *tables.Figure) bool { return !f.Live && r.isProductAmount(f) }

// isFoundProductAmount reports whether a cell is an amount whose product only its value bears out.
func (r *reader) isFoundProductAmount(f *tables.Figure) bool {
	return r.isProductAmount(f) && r.isFound(f)
}

// isFound reports whether a cell has a relation that was found by its value, and is not its own formula.
func (r *reader) isFound(f *tables.Figure) bool {
	relation := r.Relation(f)
	return relation != nil && relation.Origin == arithmetic.ByValue
}

// isSureProduct reports whether a cell is a product by its own formula or by its value, and not by its neighbours.
func (r *reader) isSureProduct(f *tables.Figure) bool {
	return r.IsProduct(f) && r.Relation(f).Origin <= arithmetic.ByValue
}

// isGuessedProduct reports whether a cell is held to a product on no more than its label, or one other cell.
func (r *reader) isGuessedProduct(f *tables.Figure) bool {
	return r.IsProduct(f) && r.Relation(f).Origin == arithmetic.ByLabel
}

// holdsOwnRelation reports whether a cell agrees with its relation, which it must have.
func (r *reader) holdsOwnRelation(f *tables.Figure) bool { return r.Holds(f, r.Relation(f).Expr) }

// fewestSharing is how many other cells of a quantity must bear a relation out for it to count as theirs.
const fewestSharing = 2

// originByPeers says how sure a product is that a cell breaks: surer where the same quantity has products elsewhere.
func (r *reader) originByPeers(f *tables.Figure) arithmetic.Origin {
	if len(lists.Filter(r.Namesakes(f), r.isSureProduct)) >= fewestSharing {
		return arithmetic.ByPeers
	}
	return arithmetic.ByLabel
}

// holdTo gives a cell a relation. Its origin is ByValue if the cell bears it out, and otherwise ifBroken.
func (r *reader) holdTo(f *tables.Figure, e *arithmetic.Expr, ifBroken arithmetic.Origin) {
	if r.Holds(f, e) {
		r.Set(f, e, arithmetic.ByValue)
	} else {
		r.Set(f, e, ifBroken)
	}
}

// isConstant reports whether a term or a factor reads no cell.
func isConstant(part arithmetic.Part) bool { return len(part.Operands()) == 0 }

// multiplierOf is what a factor multiplies by: its value, or the inverse of that if it divides.
func multiplierOf(factor arithmetic.Part) float64 {
	return arithmetic.Product([]arithmetic.Part{factor}).Approx()
}

func isPowerOfTen(number float64) bool {
	_, isPower := arithmetic.PowerOfTen(number)
	return isPower
}

func tenTo(power int) float64 { return arithmetic.One.Shift(power).Approx() }

// thousand is the power of ten between one unit and the next, as from kg to t or from L to kL.
const thousand = 3

// thousandsBetween is how many steps of a thousand a number is above another, to the nearest step.
func thousandsBetween(number, other float64) float64 {
	return math.Round(math.Log10(number/other) / thousand)
}
