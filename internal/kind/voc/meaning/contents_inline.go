package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file finds the rows that lack a cell: one for their content, or one for their VOC.

var pureWords = words.Of("100%|100 %|純溶劑|稀釋|調薄|香蕉水|溶劑用量|thinner|pure|solvent used")

// isPure reports whether a cell is named as a mass of pure solvent.
func isPure(cell *tables.Figure) bool { return isMass(cell) && pureWords.In(cell.Name) }

// pureRow is the row of a mass that is all VOC. vocCell may be the mass itself.
func pureRow(vocCell, mass *tables.Figure) *contentRow {
	return &contentRow{
		Item:     &arithmetic.Item{Cell: vocCell, Power: powerOf(vocCell)},
		mass:     inKilograms(mass),
		pct:      arithmetic.N("100"),
		share:    vocCell,
		isInline: vocCell == mass,
	}
}

// explainPureRow reads a row of solvent that leaves its content blank, among rows that have one. It may return nil.
//
//	面漆    1200  55  660
//	稀釋劑  300       300
func (r *reader) explainPureRow(cell *tables.Figure) *contentRow {
	isInRecord := !cell.IsTotal() && !cell.Table().IsList()
	if !isInRecord || !isMass(cell) || cell.Approx == 0 {
		return nil
	}
	if slices.ContainsFunc(cell.Record(), isContent) {
		return nil
	}

	mass := r.massAsInNeighbour(cell)
	if mass == nil || mass == cell {
		return nil
	}
	isSubtotal := isItemTerm(termOfLine(cell)) && r.isSumOfSeries(mass)
	if isSubtotal {
		return nil
	}
	if r.tryRelation(cell, inUnitOf(cell, inKilograms(mass))) {
		return pureRow(cell, mass)
	}
	return nil
}

// massAsInNeighbour returns the cell of a record that stands where a nearby row has its mass, or nil.
func (r *reader) massAsInNeighbour(cell *tables.Figure) *tables.Figure {
	series := cell.Series()
	at := slices.Index(series, cell)
	for _, other := range series[max(0, at-farthestSibling):min(len(series), at+farthestSibling)] {
		neighbour := r.contentRowAt(other)
		if neighbour == nil || neighbour.mass.Copied() == nil {
			continue
		}
		masses := neighbour.mass.Copied().Series()
		return sole(cell.Record(), func(sibling *tables.Figure) bool { return slices.Contains(masses, sibling) })
	}
	return nil
}

// isSumOfSeries reports whether a cell adds up others of its own column.
func (r *reader) isSumOfSeries(cell *tables.Figure) bool {
	relation := r.Relation(cell)
	return addsSeveral(relation) && slices.Contains(cell.Series(), relation.Operands()[0])
}

// explainInlineRows reads the rows that one cell works out and adds up: SUMPRODUCT, or ink × content + thinner.
func (r *reader) explainInlineRows(cell *tables.Figure) []*contentRow {
	relation := r.Relation(cell)
	if relation == nil || relation.IsAdditive() {
		return nil
	}
	if len(relation.Terms()) < 2 || !isMass(cell) {
		return nil
	}

	var rows []*contentRow
	sum := arithmetic.N("0")
	for _, addend := range relation.Terms() {
		power, _ := arithmetic.PowerOfTen(addend.Scale)
		scaled := addend.Shift(power)
		switch row := contentRowOf(cell, scaled); {
		case row != nil:
			row.Cell = row.share
			row.Term = scaled
			row.isInline = true
			rows = append(rows, row)
		case addend.Figure == nil:
			return nil
		case !addend.Inverse && isPure(addend.Figure) && r.Relation(addend.Figure) == nil:
			rows = append(rows, pureRow(addend.Figure, addend.Figure))
		}

		if addend.Inverse {
			sum = sum.Minus(scaled)
		} else {
			sum = sum.Plus(scaled)
		}
	}

	// The item graph knows each row by its Term, so the cell's relation must be made of those very expressions.
	if r.Set(cell, sum, relation.Origin) {
		return rows
	}
	return nil
}

// tryInlineContent looks for a typed cell that is such a sum. It reports whether there is one.
//
//	油墨  VOC%  稀釋劑  VOC 投入
//	800   60    200     680
func (r *reader) tryInlineContent(share *tables.Figure, masses, results []*tables.Figure) bool {
	if len(results) == 0 {
		return r.trySumOfProducts(share)
	}
	for _, result := range results {
		if result.Live || !substanceWords.In(result.Name) {
			continue
		}
		earlier := before(masses, result)
		pure := sole(earlier, isPure)
		mixed := sole(earlier, func(mass *tables.Figure) bool { return mass != pure })
		if pure == nil || mixed == nil {
			continue
		}

		relation := massTimesShare(mixed, share, result).Plus(inUnitOf(result, inKilograms(pure)))
		return r.tryOrHold(result, relation, termOf(result) == termI1)
	}
	return false
}

// trySumOfProducts is for a table of masses and contents alone, with its VOC in a line below:
//
//	面漆      1200  55
//	底漆      500   40
//	VOC 投入  860
func (r *reader) trySumOfProducts(share *tables.Figure) bool {
	isOfItem := func(cell *tables.Figure) bool { return len(cell.Record()) > 1 && !cell.IsTotal() }
	shares := lists.Filter(share.Series(), isOfItem)
	if share.Table().IsList() || len(shares) < 2 {
		return false
	}

	last := shares[len(shares)-1]
	below := r.Figures[last.ID+1 : min(len(r.Figures), last.ID+farthestSibling)]
	for _, result := range below {
		if result.Live || !isMass(result) || slices.Contains(last.Record(), result) {
			continue
		}
		relation := sumOfProducts(shares, result)
		if relation == nil {
			return false
		}
		if r.tryRelation(result, relation) {
			return true
		}
	}
	return false
}

// sumOfProducts adds up each content times the one mass of its record. It is nil if a record has no such mass.
func sumOfProducts(shares []*tables.Figure, result *tables.Figure) *arithmetic.Expr {
	var addends []*arithmetic.Expr
	for _, share := range shares {
		mass := sole(share.Record(), func(cell *tables.Figure) bool { return isMass(cell) && !isContent(cell) })
		if mass == nil {
			return nil
		}
		addends = append(addends, massTimesShare(mass, share, result))
	}
	return arithmetic.Sum(addends...)
}
