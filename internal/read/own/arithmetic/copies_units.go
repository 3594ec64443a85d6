package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendCarriedUnits finds an amount that is carried into another unit without the change that this needs.
//
//	合計(kg) | 4069.13
//
//	排放量(公噸) | 4069.13    lacks ÷ 1000
func (g *Graph) mendCarriedUnits() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
		if relation == nil || !relation.IsSum() || relation.isPresumed() {
			continue
		}
		if f.Approx == 0 || len(relation.Operands()) == 0 {
			continue
		}
		from := relation.Operands()[0].Unit
		isUnchanged := every(relation.Terms(), func(term Part) bool { return isUnscaledCellIn(term, from) })
		if e := inUnit(relation.Bare(), from, f.Unit); e != nil && isUnchanged && g.isSoleOfUnit(f) {
			g.holdTo(f, e)
		}
	}
}

// isSoleOfUnit is false where a neighbour is carried over unchanged too. It is then their heading that is in doubt.
func (g *Graph) isSoleOfUnit(f *tables.Figure) bool {
	from := g.Relation(f).Operands()[0].Unit
	for _, other := range around(f.Column.Figures, f, neighbourReach) {
		relation := g.Relation(other)
		if other == f || other.Unit != f.Unit || relation == nil {
			continue
		}
		terms := relation.Terms()
		if len(terms) > 0 && isUnscaledCellIn(terms[0], from) {
			return false
		}
	}
	return true
}

func isUnscaledCellIn(term Part, unit words.Unit) bool {
	return term.Figure != nil && term.Figure.Unit == unit && term.Scale == 1
}

// inUnit takes an amount from one unit to another, and is nil if they are the same or not of one kind.
func inUnit(e *Expr, from, to words.Unit) *Expr {
	fromPower, _ := words.MassPower(from.Top)
	toPower, _ := words.MassPower(to.Top)
	switch {
	case from.Is("lb") && to.Is("kg"):
		return e.Times(N("0.45359"))
	case from.Is("hr") && to.Is("min"):
		return e.Times(N("60"))
	case from.IsMass() && to.IsMass() && fromPower != toPower:
		return e.Shift(fromPower - toPower)
	}
	return nil
}
