package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A contentRow is a row of M1, M2, M4, M5 or M6: a mass times its content of VOC.
//
//	品名  用量   VOC%  VOC kg
//	面漆  1200   55    660
//	      mass   pct   Cell
type contentRow struct {
	*arithmetic.Item
	// mass gives kilograms, and pct a percentage.
	mass, pct *arithmetic.Expr
	// share is the cell of the content.
	share *tables.Figure
	// isConverted is set where the content is given in another way than as a percentage.
	isConverted bool
	// isInline is set where no cell holds the row's VOC alone. The item's Cell is then its content or its mass.
	isInline bool
	role     string
}

// vocCell returns the cell that holds the row's VOC, or nil.
func (c *contentRow) vocCell() *tables.Figure {
	if c.isInline {
		return nil
	}
	return c.Cell
}

// massCell returns the first cell that the row's mass is made from.
func (c *contentRow) massCell() *tables.Figure { return c.mass.Operands()[0] }

// findContents first completes the relations of the cells that are a mass times a content, and then lists those cells.
func (r *reader) findContents() {
	for _, cell := range r.Figures {
		if isContent(cell) && !cell.IsTotal() && !r.isMultiplied(cell) {
			r.explainUnusedContent(cell)
		} else if isRange(cell) {
			r.readWithinRange(cell)
		}
	}
	r.explainMassesLessSolids()
	r.holdToVolatileShares()
	r.holdKeptContents()
	r.holdToDensities()

	for _, cell := range r.Figures {
		if cell.Table().TakenFor != filing.Workings {
			r.contents = append(r.contents, r.rowsIn(cell)...)
		}
	}
}

// rowsIn lists the rows whose VOC a cell holds.
func (r *reader) rowsIn(cell *tables.Figure) []*contentRow {
	if row := r.contentRowAt(cell); row != nil {
		return []*contentRow{row}
	}
	if row := r.explainPureRow(cell); row != nil {
		return []*contentRow{row}
	}
	return r.explainInlineRows(cell)
}

// isMultiplied reports whether some mass is made by multiplying with a content.
func (r *reader) isMultiplied(share *tables.Figure) bool {
	for user := range r.Downstream(share) {
		if r.IsProduct(user) && isMass(user) {
			return true
		}
	}
	return false
}

// contentRowAt reads a cell as a mass times a content, or returns nil.
func (r *reader) contentRowAt(cell *tables.Figure) *contentRow {
	if !r.IsProduct(cell) || !isMass(cell) {
		return nil
	}
	if isSumOfColumn(cell) || isNamedNonVolatile(cell) || repeatsLastRow(cell) {
		return nil
	}
	return contentRowOf(cell, r.Relation(cell).Expr)
}

// isSumOfColumn reports whether a cell is in a total's line. Its content may be a mean, and it is no row of its own.
func isSumOfColumn(cell *tables.Figure) bool {
	return !cell.Table().Across && cell.Line.IsTotal && len(cell.Series()) > 1
}

// repeatsLastRow reports whether a cell is a lone typed number below some rows that equals the last of them.
// It is their total, or a wrong one.
func repeatsLastRow(cell *tables.Figure) bool {
	if cell.Live || len(cell.Record()) != 1 {
		return false
	}
	series := cell.Series()
	at := slices.Index(series, cell)
	return at > 0 && series[at-1].Approx == cell.Approx
}

// contentRowOf reads a cell's relation, or one term of it, as a mass times a content. It may return nil.
func contentRowOf(cell *tables.Figure, relation *arithmetic.Expr) *contentRow {
	var shares, others []arithmetic.Part
	scale := 1.0
	for _, factor := range relation.Factors() {
		operands := factor.Operands()
		switch {
		case isScale(factor):
			scale *= arithmetic.Product([]arithmetic.Part{factor}).Approx()
		case len(operands) > 0 && !factor.Inverse && every(operands, isContent):
			shares = append(shares, factor)
		case slices.ContainsFunc(operands, isRateOrShare):
			return nil
		default:
			others = append(others, factor)
		}
	}
	mass := arithmetic.Product(others)
	if len(shares) == 0 || len(mass.Operands()) == 0 {
		return nil
	}

	row := &contentRow{Item: &arithmetic.Item{Cell: cell, Power: powerOf(cell)}, share: shares[0].Operands()[0]}
	row.setMassAndPct(mass, arithmetic.Product(shares), scale)
	return row
}

// isScale reports whether a factor is a constant power of ten, such as the 100 of a percentage.
func isScale(factor arithmetic.Part) bool {
	_, isPower := arithmetic.PowerOfTen(factor.Approx())
	return isPower && len(factor.Operands()) == 0
}

func isRateOrShare(cell *tables.Figure) bool {
	return cell.Unit.Per == "hr" || cell.Unit.Per == "min" || cell.IsShare()
}

// setMassAndPct takes the factors of the relation mass × share × scale to kilograms and to a percentage.
// It takes units at their word where they are stated. Where they are not, the scale tells them.
func (c *contentRow) setMassAndPct(mass, share *arithmetic.Expr, scale float64) {
	// productPower takes mass × share to kilograms of VOC.
	productPower := int(math.Round(math.Log10(scale))) + c.Power

	// A share that is worked out, such as 1 − solids, has no unit, and takes what the mass leaves of the scale.
	if share.Figure == nil {
		massPower := powerWithWater(mass.Operands()[0])
		c.mass = mass.Shift(massPower)
		c.pct = share.Shift(productPower - massPower + percentPower)
		c.isConverted = true
		return
	}

	sharePower := 0
	switch {
	case isConcentration(c.share):
		sharePower = concentrationPowers[c.share.Unit]
		c.isConverted = true
	case c.share.Percent, productPower == 0 && isFraction(c.share):
		sharePower = percentPower
	}
	c.pct = share.Shift(sharePower)

	massPower := productPower - sharePower + percentPower
	// Only a formula that scales by thousands tells the unit of a mass.
	isToldByFormula := massPower%tonnePower == 0 && c.Cell.Live
	massCell := mass.Copied()
	if massCell != nil && (massCell.Unit.Known() || !isToldByFormula) {
		massPower = powerWithWater(massCell)
	}
	c.mass = mass.Shift(massPower)
}
