package arithmetic

import (
	"cmp"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findParallels makes a cell as its namesake in another table or section is made, from the namesakes of its operands.
// It serves a workbook with a sheet for each month or chemical, where each quantity has one cell on a sheet.
//
//	sheet 1月          sheet 2月
//	用量   | 520       用量   | 600
//	含量   | 46.5      含量   | 50
//	排放量 | 241.8     排放量 | 300    too round to prove anything, but made as 241.8 is
func (g *Graph) findParallels(on grounds) {
	for _, f := range g.Unexplained() {
		if f.Live || f.NonDetect || g.Exhausted() {
			continue
		}
		if len(f.Series()) <= 1 || f.Table().IsList() {
			g.findParallel(f, on)
		}
	}
}

func (g *Graph) findParallel(f *tables.Figure, on grounds) {
	var offered []*Expr
	namesakes := around(g.Namesakes(f), f, neighbourReach)
	for _, model := range namesakes {
		if e := g.parallel(model, f); e != nil {
			offered = append(offered, e)
		}
	}
	for _, e := range offered {
		if g.Holds(f, e) {
			g.Set(f, e, ByValue)
			return
		}
	}

	// The cell is accused only if each of its namesakes has a relation to offer.
	isUnanimous := len(offered) == len(namesakes)-1
	if on != byPlace || !isUnanimous {
		return
	}
	switch {
	case len(offered) >= enoughPeers:
		g.Set(f, offered[0], ByPeers)
	case len(offered) == 1:
		g.Set(f, offered[0], ByLabel)
	}
}

// parallel moves a model's relation to a cell, or returns nil. Each operand must have a namesake that stands to the
// cell as it does to the model, or be a parameter that the workbook has only once.
func (g *Graph) parallel(model, f *tables.Figure) *Expr {
	relation := g.Relation(model)
	if relation == nil || relation.isPresumed() || relation.IsSum() {
		return nil
	}
	if model.Unit != f.Unit {
		return nil
	}

	rows := f.Line.Row - model.Line.Row
	columns := f.Column.Index - model.Column.Index
	moves := map[*tables.Figure]*tables.Figure{}
	for _, operand := range relation.Operands() {
		g.trials++
		to := f.Sheet().Figure(operand.Line.Row+rows, operand.Column.Index+columns)
		isNamesake := to != nil && to.Name == operand.Name && to.Unit == operand.Unit
		isModelsOwn := operand.Line == model.Line && !model.Table().Across
		if operand.Sheet() == model.Sheet() && isNamesake {
			moves[operand] = countedCell(to)
		} else if len(g.Namesakes(operand)) != 1 || isModelsOwn {
			return nil
		}
	}

	if len(moves) == 0 {
		return nil
	}
	return relation.Replace(func(operand *tables.Figure) *tables.Figure { return cmp.Or(moves[operand], operand) })
}
