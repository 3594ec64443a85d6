package arithmetic

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// An analogy moves at most so many operands.
const mostMoved = 6

// So many neighbours are tried as a cell's model.
const mostModels = 4

// findAnalogies makes a cell as a neighbour of the same unit is made, from the neighbours of its operands:
// the outlet as the inlet, or methane as CO2. It serves where a quantity has too few records or digits to vote.
func (g *Graph) findAnalogies() {
	for _, mayAccuse := range []bool{false, true, false} {
		for _, f := range g.Unexplained() {
			isParameter := len(g.Users(f)) >= len(f.Mates())+len(f.Series())
			isZeroInput := f.Approx == 0 && g.isAmongInputs(f)
			isInput := f.NonDetect || isParameter || isZeroInput
			if !g.Exhausted() && !isInput && !isTotalOfSeries(f) {
				g.findAnalogy(f, mayAccuse)
			}
		}
	}
}

func (g *Graph) findAnalogy(f *tables.Figure, mayAccuse bool) {
	for _, model := range g.models(f) {
		relation := g.Rule(model)
		moves := g.moves(f, model)
		all := uint(1)<<len(moves) - 1
		if mayAccuse {
			all = g.unusedMoves(moves)
		}
		for subset := all; subset > 0; subset = (subset - 1) & all {
			e := relation.Replace(func(operand *tables.Figure) *tables.Figure {
				return inOwnRecord(f, moved(moves, subset, operand))
			})
			switch {
			case mayAccuse && g.mayAccuseByAnalogy(f, model, e):
				g.Set(f, e, Named)
				return
			case !mayAccuse && g.bearsOutAnalogy(f, e, subset, all):
				g.Set(f, e, Found)
				return
			}
		}
	}
}

// mayAccuseByAnalogy reports whether a cell must follow its model's relation, moved, whatever its value.
func (g *Graph) mayAccuseByAnalogy(f, model *tables.Figure, e *Expr) bool {
	if f.Table().IsList() || !g.isLikelyResult(f, model) {
		return false
	}
	return !g.mentionsConstant(model) && !g.isMadeAlready(e) && readsOwnRecord(f, e)
}

// bearsOutAnalogy reports whether a cell's value shows it to follow a relation with a subset of all the moves made.
func (g *Graph) bearsOutAnalogy(f *tables.Figure, e *Expr, subset, all uint) bool {
	if !g.HoldsExactly(f, e) {
		return false
	}
	// To choose among the moves costs a bit for each.
	isBeyondChance := subset == all || g.evidence(f) > float64(bits.OnesCount(all))
	return isBeyondChance && !readsOtherRecord(f, e)
}

// models lists the nearest products in the cell's line and column that have its unit.
func (g *Graph) models(f *tables.Figure) []*tables.Figure {
	near := slices.Concat(around(f.Line.Figures, f, recordReach/2), around(f.Column.Figures, f, neighbourReach))
	near = slices.DeleteFunc(near, func(model *tables.Figure) bool {
		if !g.IsProduct(model) || model.Unit != f.Unit {
			return true
		}
		return g.Rule(model).Origin > Shared || slices.Contains(g.Upstream(g.Rule(model).Expr), f)
	})
	slices.SortStableFunc(near, func(a, b *tables.Figure) int { return distance(a, f) - distance(b, f) })
	return near[:min(len(near), mostModels)]
}

type move struct{ from, to *tables.Figure }

// moves pairs a model's operands with the cells of the same unit that stand to them as the cell does to the model.
func (g *Graph) moves(f, model *tables.Figure) (moves []move) {
	for _, from := range g.Rule(model).Operands() {
		g.trials += trialsOfRelation
		to := analogueOf(from, f, model)
		if to == nil || (to.ID < f.ID) != (from.ID < model.ID) {
			continue
		}
		isElsewhere := from.Table() != f.Table()
		isPair := to.Unit == from.Unit || (isElsewhere && len(g.Users(to)) <= 1)
		if isPair && !g.Rule(model).Reads(to) && len(moves) < mostMoved {
			moves = append(moves, move{from: from, to: countedCell(to)})
		}
	}
	return moves
}

// analogueOf returns the other cell of an operand's table that stands to it as a cell does to its model, or nil.
func analogueOf(from, f, model *tables.Figure) *tables.Figure {
	rows := f.Line.Row - model.Line.Row
	columns := f.Column.Index - model.Column.Index
	to := from.Sheet().Figure(from.Line.Row+rows, from.Column.Index+columns)
	// The inlet and the outlet may be neighbours where their results are not.
	if to == nil || to.Unit != from.Unit {
		to = from.Sheet().Figure(from.Line.Row+sign(rows), from.Column.Index+sign(columns))
	}
	if to == nil || to.Table() != from.Table() {
		return nil
	}
	if to == f || to == model || to == from {
		return nil
	}
	return to
}

// inOwnRecord puts the cell of a result's own record in place of one of the same quantity in another record.
func inOwnRecord(f, operand *tables.Figure) *tables.Figure {
	if operand.Table() != f.Table() || f.Table().Across {
		return operand
	}
	own := recordBefore(f)
	if slices.Contains(own, operand) {
		return operand
	}
	return cmp.Or(nthNamed(own, operand.Name, 0), operand)
}

// isMadeAlready reports whether another cell is made from just the same operands already.
func (g *Graph) isMadeAlready(e *Expr) bool {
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
		isResult := g.Rule(m.to) != nil && g.Rule(m.from) == nil
		isProduct := g.IsProduct(m.to) && !g.IsProduct(m.from)
		mayBeOperand := (!isResult && !isProduct) || m.to.Unit.Per != ""
		if !isUsed && m.to.Unit.Known() && mayBeOperand {
			subset |= 1 << i
		}
	}
	return subset
}

// isLikelyResult is false of a cell that a product reads where none reads the model: that one is an input.
func (g *Graph) isLikelyResult(f, model *tables.Figure) bool {
	if !f.Unit.Known() || f.Approx == 0 || f.IsTotal() {
		return false
	}
	isInput := g.isReadByProduct(f) && !g.isReadByProduct(model)
	return !isInput && len(g.Open(f)) == 1
}

// mentionsConstant reports whether a relation has a constant that belongs to its own cell, as a GWP does to its gas.
func (g *Graph) mentionsConstant(model *tables.Figure) bool {
	return slices.ContainsFunc(g.Rule(model).Factors(), func(factor Part) bool {
		isConstant := factor.Figure == nil && len(factor.Args) == 0
		return isConstant && !isChangeOfUnit(factor.approx)
	})
}

func isChangeOfUnit(constant float64) bool {
	const (
		joulesPerCalorie = 4.1868
		litresPerMole    = 22.4
		minutesPerHour   = 60
	)
	if constant == litresPerMole || constant == minutesPerHour {
		return true
	}
	return isPowerOfTen(constant) || isPowerOfTen(constant/joulesPerCalorie)
}

func readsOwnRecord(f *tables.Figure, e *Expr) bool {
	return slices.ContainsFunc(recordBefore(f), e.Reads)
}

// readsOtherRecord is true of a relation that mixes the columns of a table that runs across.
func readsOtherRecord(f *tables.Figure, e *Expr) bool {
	return f.Table().Across && slices.ContainsFunc(e.Operands(), func(operand *tables.Figure) bool {
		own := counterpart(operand, f)
		return own != nil && own != f && own.Unit == operand.Unit
	})
}
