package arithmetic

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// grounds is what a cell may be given its model's relation on.
type grounds uint8

const (
	// byValue needs the cell to bear the relation out.
	byValue grounds = iota
	// byPlace needs only that the cell stands as its model does, and so may accuse it.
	byPlace
)

// An analogy moves at most so many operands.
const mostMoved = 6

// So many neighbours are tried as a cell's model.
const mostModels = 4

// findAnalogies makes a cell as a neighbour of the same unit is made, from the neighbours of its operands. It serves
// where a quantity has too few records or digits for the search.
//
//	時數 | 入口kg/hr | 出口kg/hr | 入口kg | 出口kg
//	1480 | 12.63     | 0.5       | 18692  | 740      the outlet is made as the inlet is
func (g *Graph) findAnalogies() {
	// The last pass finds the cells whose models have only just been given a relation.
	for _, on := range []grounds{byValue, byPlace, byValue} {
		for _, f := range g.Unexplained() {
			if !g.isLikelyInput(f) && !g.Exhausted() && !isTotalOfSeries(f) {
				g.findAnalogy(f, on)
			}
		}
	}
}

// isLikelyInput is true of a non-detect, of a cell that very many others read, and of a zero among inputs.
func (g *Graph) isLikelyInput(f *tables.Figure) bool {
	isParameter := len(g.Users(f)) >= len(f.Record())+len(f.Series())
	isZeroInput := f.Approx == 0 && g.isAmongInputs(f)
	return f.NonDetect || isParameter || isZeroInput
}

// findAnalogy tries each model's relation on a cell, with each subset of its operands moved. A subset has a bit for
// each move.
func (g *Graph) findAnalogy(f *tables.Figure, on grounds) {
	for _, model := range g.models(f) {
		moves := g.moves(f, model)
		all := uint(1)<<len(moves) - 1
		if on == byPlace {
			all = g.unusedMoves(moves)
		}

		// This counts down through the subsets of all.
		for subset := all; subset > 0; subset = (subset - 1) & all {
			e := g.Relation(model).Replace(func(operand *tables.Figure) *tables.Figure {
				return inOwnRecord(f, moved(moves, subset, operand))
			})
			switch {
			case on == byPlace && g.mayAccuseByAnalogy(f, model, e):
				g.Set(f, e, ByLabel)
				return
			case on == byValue && g.bearsOutAnalogy(f, e, subset, all):
				g.Set(f, e, ByValue)
				return
			}
		}
	}
}

// mayAccuseByAnalogy reports whether a cell may be held to its model's relation, once that is moved, whatever the
// cell's value.
func (g *Graph) mayAccuseByAnalogy(f, model *tables.Figure, e *Expr) bool {
	if f.Table().IsList() || !g.isLikelyResult(f, model) {
		return false
	}
	return !g.mentionsConstant(model) && !g.isMadeAlready(e) && readsOwnRecord(f, e)
}

// bearsOutAnalogy reports whether a cell's value shows that it follows its model's relation, with a subset of all the
// moves made.
func (g *Graph) bearsOutAnalogy(f *tables.Figure, e *Expr, subset, all uint) bool {
	if !g.HoldsExactly(f, e) {
		return false
	}
	// To choose among the moves costs a bit for each.
	isBeyondChance := subset == all || g.evidence(f) > float64(bits.OnesCount(all))
	return isBeyondChance && !readsOtherRecord(f, e)
}

// models lists the nearest products in the cell's line and column that have its unit, and are not made from it.
func (g *Graph) models(f *tables.Figure) []*tables.Figure {
	near := slices.Concat(around(f.Line.Figures, f, recordReach/2), around(f.Column.Figures, f, neighbourReach))
	near = filter(near, func(model *tables.Figure) bool {
		if !g.IsProduct(model) || model.Unit != f.Unit {
			return false
		}
		relation := g.Relation(model)
		return relation.Origin != ByLabel && !slices.Contains(g.Upstream(relation.Expr), f)
	})
	slices.SortStableFunc(near, func(a, b *tables.Figure) int { return a.DistanceTo(f) - b.DistanceTo(f) })
	return atMost(near, mostModels)
}

// move is an operand of a model, and the cell that may take its place.
type move struct{ from, to *tables.Figure }

// moves pairs a model's operands with the cells of the same unit that stand to them as the cell does to the model.
func (g *Graph) moves(f, model *tables.Figure) (moves []move) {
	for _, from := range g.Relation(model).Operands() {
		g.trials += trialsOfRelation
		to := analogueOf(from, f, model)
		if to == nil {
			continue
		}

		// An operand that stands before the model must have an analogue that stands before the cell.
		isOnSameSide := (to.ID < f.ID) == (from.ID < model.ID)
		isElsewhere := from.Table() != f.Table()
		isAlike := to.Unit == from.Unit || (isElsewhere && len(g.Users(to)) <= 1)
		isPair := isOnSameSide && isAlike
		if isPair && !g.Relation(model).Reads(to) && len(moves) < mostMoved {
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

// isMadeAlready reports whether some cell is made from just the operands of an expression already.
func (g *Graph) isMadeAlready(e *Expr) bool {
	operands := e.Operands()
	return slices.ContainsFunc(g.Users(operands[0]), func(user *tables.Figure) bool {
		return slices.Equal(g.Relation(user).Operands(), operands)
	})
}

func sign(n int) int { return max(-1, min(n, 1)) }

// moved returns the cell that a subset of the moves puts in an operand's place, or else the operand.
func moved(moves []move, subset uint, operand *tables.Figure) *tables.Figure {
	for i, m := range moves {
		if m.from == operand && subset>>i&1 == 1 {
			return m.to
		}
	}
	return operand
}

// unusedMoves is the subset of the moves to cells that no product reads yet. Such a cell is there for some result.
func (g *Graph) unusedMoves(moves []move) (subset uint) {
	for i, m := range moves {
		isUsed := slices.ContainsFunc(g.Users(m.to), func(user *tables.Figure) bool {
			return g.IsProduct(user) && !user.IsShare() && user.Unit != m.to.Unit
		})
		if !isUsed && m.to.Unit.Known() && g.isLikeForLike(m) {
			subset |= 1 << i
		}
	}
	return subset
}

// isLikeForLike is false of a move from an input to a result, or from a sum to a product, unless it is to a rate.
func (g *Graph) isLikeForLike(m move) bool {
	becomesResult := g.Relation(m.to) != nil && g.Relation(m.from) == nil
	becomesProduct := g.IsProduct(m.to) && !g.IsProduct(m.from)
	return (!becomesResult && !becomesProduct) || m.to.Unit.Per != ""
}

// isLikelyResult is true of a cell with a unit that is the only unexplained one of its quantity. It is false if a
// product reads the cell while none reads its model, for then the cell is an input.
func (g *Graph) isLikelyResult(f, model *tables.Figure) bool {
	if !f.Unit.Known() || f.Approx == 0 || f.IsTotal() {
		return false
	}
	isInput := g.isReadByProduct(f) && !g.isReadByProduct(model)
	return !isInput && len(g.UnexplainedLike(f)) == 1
}

// mentionsConstant reports whether a relation has a constant that belongs to its own cell, as a GWP does to its gas.
func (g *Graph) mentionsConstant(model *tables.Figure) bool {
	return slices.ContainsFunc(g.Relation(model).Factors(), func(factor Part) bool {
		isConstant := factor.Figure == nil && len(factor.Args) == 0
		return isConstant && !isChangeOfUnit(factor.approx)
	})
}

// isChangeOfUnit is true of a constant that any result of a record may share.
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

// readsOtherRecord is true of a relation that mixes the columns of a table that runs across.
func readsOtherRecord(f *tables.Figure, e *Expr) bool {
	return f.Table().Across && slices.ContainsFunc(e.Operands(), func(operand *tables.Figure) bool {
		own := counterpart(operand, f)
		return own != nil && own != f && own.Unit == operand.Unit
	})
}
