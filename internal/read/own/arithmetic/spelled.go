package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// spelledFormula is a formula that the filer spells out beside a number.
type spelledFormula struct {
	cell     *tables.Figure
	relation *Expr
}

// findSpelled follows the formulas that a header or a remark spells out, where their cells bear them out.
//
//	(1)桶數 | (2)每桶重 | (3)=(1)×(2)
//	桶數    | 每桶重    | 用量=桶數×每桶重
func (g *Graph) findSpelled() {
	for _, f := range g.Figures {
		if g.Exhausted() || f.NonDetect || f.IsQuoted {
			continue
		}
		// The formula in a header is that of the records, and not of their total.
		if !isTotalOfSeries(f) || f.Table().IsList() {
			g.followSpelled(f)
		}
	}
}

func (g *Graph) followSpelled(f *tables.Figure) {
	r := g.spelledFor(f)
	if r.relation == nil || dividesByItself(r.relation) {
		return
	}
	if f.IsShare() && r.relation.IsSum() {
		return
	}

	g.adoptQuoted(f, r.quoted)
	if r.isWhole {
		g.spelledFormulas = append(g.spelledFormulas, spelledFormula{cell: f, relation: r.relation})
	}
	if scaled := g.scaledTo(f, r.relation); scaled != nil && g.Relation(f) == nil {
		g.Set(f, scaled, ByValue)
	}
}

// dividesByItself is true of a unit such as 公噸/公噸, where it was taken for a formula.
func dividesByItself(e *Expr) bool {
	factors := e.Factors()
	if len(factors) != 2 || !factors[1].Inverse {
		return false
	}
	return factors[0].Figure != nil && factors[0].Figure == factors[1].Figure
}

// holdToSpelled holds a cell to the formula that is spelled out beside it, where the workbook has several such formulas
// and this is the only one that is broken. A cell that is held to its peers' relation already stays so.
func (g *Graph) holdToSpelled() {
	var broken []spelledFormula
	for _, s := range g.spelledFormulas {
		relation := g.Relation(s.cell)
		hasOwnRelation := relation != nil && g.Holds(s.cell, relation.Expr) && !isNearly(relation.Expr, s.relation)
		if g.scaledTo(s.cell, s.relation) == nil && !hasOwnRelation {
			broken = append(broken, s)
		}
	}

	if len(broken) != 1 || len(g.spelledFormulas) <= enoughPeers {
		return
	}
	f := broken[0].cell
	e := broken[0].relation
	isHeldToPeers := g.Relation(f) != nil && g.Relation(f).Origin == ByPeers
	if !isHeldToPeers && f.Approx != 0 {
		g.Set(f, e.Shift(thousandsBetween(f, e)), ByLabel)
	}
}

// scaledTo adds the change of unit that a spelled formula may leave out. It is nil unless the cell then agrees.
func (g *Graph) scaledTo(f *tables.Figure, e *Expr) *Expr {
	powers := []int{0}
	if !e.IsAdditive() && !hasScale(e) {
		powers = append(powers, -powerOfThousand, powerOfThousand, -2*powerOfThousand)
	}
	if f.IsShare() {
		powers = append(powers, powerOfHundred, -powerOfHundred)
	}

	for _, power := range powers {
		if scaled := e.Shift(power); g.Holds(f, scaled) {
			return scaled
		}
	}
	return nil
}

// hasScale reports whether a product has its own change of unit, such as ÷1000.
func hasScale(e *Expr) bool {
	return slices.ContainsFunc(e.Factors(), func(factor Part) bool {
		power, isPower := PowerOfTen(factor.Approx())
		changesUnit := isPower && power != 0 && isThousands(power)
		return changesUnit && factor.isConstant()
	})
}

// thousandsBetween is the change of unit that brings a product nearest to a cell.
func thousandsBetween(f *tables.Figure, e *Expr) int {
	ratio := f.Approx / e.Approx()
	hasLogarithm := ratio > 0 && !math.IsInf(ratio, 0)
	if e.IsAdditive() || hasScale(e) || !hasLogarithm {
		return 0
	}
	return powerOfThousand * int(math.Round(math.Log10(ratio)/powerOfThousand))
}

// isNearly reports whether a formula that is entered differs from one that is spelled out by one operand at most.
func isNearly(entered, spelled *Expr) bool {
	d := differenceOf(entered, spelled)
	return len(d.missing) <= 1 && len(d.extra) <= len(d.missing)
}

// adoptQuoted makes cells of the quantities that a formula quotes, so that they can be the report's inputs.
func (g *Graph) adoptQuoted(result *tables.Figure, quoted []*tables.Figure) {
	for _, f := range quoted {
		g.Quote(f, result)
		g.nodes = append(g.nodes, node{searched: true})
	}
}
