package arithmetic

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// An analogy moves at most so many operands.
const mostMoved = 6

// findAnalogies makes a cell as a neighbour of the same unit is made, from the neighbours of its operands:
// the outlet as the inlet, or methane as CO2. It serves where a quantity has too few records or digits to vote.
func (g *Graph) findAnalogies() {
	for _, mayAccuse := range []bool{false, true, false} {
		for _, f := range g.Unexplained() {
			isParameter := len(g.Users(f)) >= len(f.Mates())+len(f.Series())
			isZeroInput := f.Approx == 0 && g.isAmongInputs(f)
			if !g.Exhausted() && !f.NonDetect && !isTotalOfSeries(f) && !isParameter && !isZeroInput {
				g.findAnalogy(f, mayAccuse)
			}
		}
	}
}

func (g *Graph) findAnalogy(f *tables.Figure, mayAccuse bool) {
	for _, model := range g.models(f) {
		rule := g.Rule(model)
		moves := g.moves(f, model)
		all := uint(1)<<len(moves) - 1
		if mayAccuse {
			all = g.unusedMoves(moves)
		}
		for subset := all; subset > 0; subset = (subset - 1) & all {
			e := rule.Replace(func(operand *tables.Figure) *tables.Figure {
				return inOwnRecord(f, moved(moves, subset, operand))
			})
			switch {
			case mayAccuse && !f.Table().IsList() && g.isLikelyResult(f, model) && !g.mentionsConstant(model) && !g.isTaken(e) && readsOwnRecord(f, e):
				g.Set(f, e, Named)
				return
			case mayAccuse:
			case g.HoldsExactly(f, e) && (subset == all || g.evidence(f) > float64(bits.OnesCount(all))) && !readsOtherRecord(f, e):
				g.Set(f, e, Found)
				return
			}
		}
	}
}

// models lists the nearest products in the cell's line and column that have its unit.
func (g *Graph) models(f *tables.Figure) []*tables.Figure {
	near := slices.Concat(around(f.Line.Figures, f, mostMates/2), around(f.Column.Figures, f, nearbyDonors))
	near = slices.DeleteFunc(near, func(model *tables.Figure) bool {
		return !g.IsProduct(model) || model.Unit != f.Unit || g.Rule(model).Origin > Shared || slices.Contains(g.Upstream(g.Rule(model).Expr), f)
	})
	slices.SortStableFunc(near, func(a, b *tables.Figure) int { return distance(a, f) - distance(b, f) })
	return near[:min(len(near), 4)]
}

type move struct{ from, to *tables.Figure }

// moves pairs a model's operands with the cells of the same unit that stand to them as the cell does to the model.
func (g *Graph) moves(f, model *tables.Figure) (moves []move) {
	rows, columns := f.Line.Row-model.Line.Row, f.Column.Index-model.Column.Index
	for _, from := range g.Rule(model).Operands() {
		g.steps += mostMates
		to := from.Sheet().Figure(from.Line.Row+rows, from.Column.Index+columns)
		// The inlet and the outlet may be neighbours where their results are not.
		isElsewhere := from.Table() != f.Table()
		if to == nil || to.Unit != from.Unit {
			to = from.Sheet().Figure(from.Line.Row+sign(rows), from.Column.Index+sign(columns))
		}
		if to == nil || to == f || to == model || to == from || to.Table() != from.Table() {
			continue
		}
		isPair := (to.ID < f.ID) == (from.ID < model.ID) && (to.Unit == from.Unit || isElsewhere && len(g.Users(to)) <= 1)
		if isPair && !g.Rule(model).Reads(to) && len(moves) < mostMoved {
			moves = append(moves, move{from, counted(to)})
		}
	}
	return moves
}

// inOwnRecord puts the cell of a result's own record in place of one of the same quantity in another record.
func inOwnRecord(f, operand *tables.Figure) *tables.Figure {
	if operand.Table() != f.Table() || f.Table().Across {
		return operand
	}
	own := record(f)
	if slices.Contains(own, operand) {
		return operand
	}
	return cmp.Or(named(own, operand.Name, 0), operand)
}

// isTaken reports whether another cell is made from just the same operands already.
func (g *Graph) isTaken(e *Expr) bool {
	operands := e.Operands()
	return slices.ContainsFunc(g.Users(operands[0]), func(user *tables.Figure) bool {
		return slices.Equal(g.Rule(user).Operands(), operands)
	})
}

func sign(n int) int { return max(-1, min(n, 1)) }

func moved(moves []move, subset uint, operand *tables.Figure) *tables.Figure {
	for i, m := range moves {
		if m.from == operand && subset>>i&1 == 1 {
			return m.to
		}
	}
	return operand
}

// unusedMoves picks the moves to cells that no product reads yet. Such a cell is waiting for its result.
func (g *Graph) unusedMoves(moves []move) (subset uint) {
	for i, m := range moves {
		isUsed := slices.ContainsFunc(g.Users(m.to), func(user *tables.Figure) bool {
			return g.IsProduct(user) && !user.IsShare() && user.Unit != m.to.Unit
		})
		isResult := g.Rule(m.to) != nil && g.Rule(m.from) == nil || g.IsProduct(m.to) && !g.IsProduct(m.from)
		if !isUsed && m.to.Unit.Known() && (!isResult || m.to.Unit.Per != "") {
			subset |= 1 << i
		}
	}
	return subset
}

// isLikelyResult is false of a cell that a product reads where none reads the model: that one is an input.
func (g *Graph) isLikelyResult(f, model *tables.Figure) bool {
	isFactor := func(x *tables.Figure) bool { return slices.ContainsFunc(g.Users(x), g.IsProduct) }
	return f.Unit.Known() && f.Approx != 0 && !f.IsTotal() && (!isFactor(f) || isFactor(model)) && len(g.Open(f)) == 1
}

// mentionsConstant reports whether a rule has a constant that belongs to its own cell, as a GWP does to its gas.
func (g *Graph) mentionsConstant(model *tables.Figure) bool {
	return slices.ContainsFunc(g.Rule(model).Factors(), func(factor Part) bool {
		_, isScale := PowerOfTen(factor.approx)
		_, isConversion := PowerOfTen(factor.approx / 4.1868)
		return factor.Figure == nil && len(factor.Args) == 0 && !isScale && !isConversion && factor.approx != 22.4 && factor.approx != 60
	})
}

// findParallels makes a cell as its namesake in another table or section is made, from the namesakes of its operands.
// It serves a sheet for each month or chemical, where each quantity has one cell.
func (g *Graph) findParallels(mayAccuse bool) {
	for _, f := range g.Unexplained() {
		if f.Live || f.NonDetect || g.Exhausted() || len(f.Series()) > 1 && !f.Table().IsList() {
			continue
		}
		var offered []*Expr
		kin := around(g.Kin(f), f, nearbyDonors)
		for _, model := range kin {
			if e := g.parallel(model, f); e != nil {
				offered = append(offered, e)
			}
		}
		switch holds := slices.IndexFunc(offered, func(e *Expr) bool { return g.Holds(f, e) }); {
		case holds >= 0:
			g.Set(f, offered[holds], Found)
		case mayAccuse && len(offered) > 1 && len(offered) == len(kin)-1:
			g.Set(f, offered[0], Shared)
		case mayAccuse && len(offered) == 1 && len(kin) == 2:
			g.Set(f, offered[0], Named)
		}
	}
}

// parallel moves a model's rule to a cell, if each operand on the model's own sheet has a namesake at the same distance.
func (g *Graph) parallel(model, f *tables.Figure) *Expr {
	rule := g.Rule(model)
	if rule == nil || rule.Origin > Found || rule.IsSum() || model.Unit != f.Unit {
		return nil
	}
	hasMoved := false
	e := rule.Replace(func(operand *tables.Figure) *tables.Figure {
		g.steps++
		to := f.Sheet().Figure(operand.Line.Row+f.Line.Row-model.Line.Row, operand.Column.Index+f.Column.Index-model.Column.Index)
		switch {
		case operand.Sheet() == model.Sheet() && to != nil && to.Name == operand.Name && to.Unit == operand.Unit:
			hasMoved = true
			return counted(to)
		case len(g.Kin(operand)) == 1:
			return operand
		}
		return nil
	})
	if !hasMoved {
		return nil
	}
	return e
}

func readsOwnRecord(f *tables.Figure, e *Expr) bool {
	return slices.ContainsFunc(record(f), e.Reads)
}

// readsOtherRecord is true of a rule that mixes the columns of a table that runs across.
func readsOtherRecord(f *tables.Figure, e *Expr) bool {
	return f.Table().Across && slices.ContainsFunc(e.Operands(), func(operand *tables.Figure) bool {
		own := counterpart(operand, f)
		return own != nil && own != f
	})
}
