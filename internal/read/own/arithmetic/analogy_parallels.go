package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findParallels makes a cell as its namesake in another table or section is made, from the namesakes of its operands.
// It serves a sheet for each month or chemical, where each quantity has one cell.
func (g *Graph) findParallels(mayAccuse bool) {
	for _, f := range g.Unexplained() {
		if f.Live || f.NonDetect || g.Exhausted() {
			continue
		}
		if len(f.Series()) <= 1 || f.Table().IsList() {
			g.findParallel(f, mayAccuse)
		}
	}
}

func (g *Graph) findParallel(f *tables.Figure, mayAccuse bool) {
	var offered []*Expr
	namesakes := around(g.Kin(f), f, neighbourReach)
	for _, model := range namesakes {
		if e := g.parallel(model, f); e != nil {
			offered = append(offered, e)
		}
	}
	holds := slices.IndexFunc(offered, func(e *Expr) bool { return g.Holds(f, e) })
	isUnanimous := len(offered) == len(namesakes)-1
	switch {
	case holds >= 0:
		g.Set(f, offered[holds], Found)
	case !mayAccuse || !isUnanimous:
	case len(offered) > 1:
		g.Set(f, offered[0], Shared)
	case len(offered) == 1:
		g.Set(f, offered[0], Named)
	}
}

// parallel moves a model's relation to a cell, if each operand on the model's sheet has a namesake at the same distance.
func (g *Graph) parallel(model, f *tables.Figure) *Expr {
	relation := g.Rule(model)
	if relation == nil || relation.isPresumed() || relation.IsSum() {
		return nil
	}
	if model.Unit != f.Unit {
		return nil
	}
	rows := f.Line.Row - model.Line.Row
	columns := f.Column.Index - model.Column.Index
	hasMoved := false
	e := relation.Replace(func(operand *tables.Figure) *tables.Figure {
		g.trials++
		to := f.Sheet().Figure(operand.Line.Row+rows, operand.Column.Index+columns)
		isNamesake := to != nil && to.Name == operand.Name && to.Unit == operand.Unit
		isModelsOwn := operand.Line == model.Line && !model.Table().IsList() && !model.Table().Across
		switch {
		case operand.Sheet() == model.Sheet() && isNamesake:
			hasMoved = true
			return countedCell(to)
		case len(g.Kin(operand)) == 1 && !isModelsOwn:
			return operand
		}
		return nil
	})
	if !hasMoved {
		return nil
	}
	return e
}
