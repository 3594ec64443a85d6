package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendUnits gives a result the conversion that stands unused before it, where its unit cannot be reached without.
func (g *Graph) mendUnits() {
	for _, f := range g.Figures {
		relation := g.Rule(f)
		hasPlainUnit := f.Unit.Known() && f.Unit.Per == ""
		if relation == nil || !hasPlainUnit || len(relation.Terms()) != 1 {
			continue
		}
		if sibling := g.unusedConversion(f, relation.Operands()); sibling != nil {
			g.holdTo(f, relation.Times(Ref(sibling)))
		}
	}
}

// unusedConversion returns the cell, such as a density, that would take some operands to a result's unit, or nil.
func (g *Graph) unusedConversion(f *tables.Figure, operands []*tables.Figure) *tables.Figure {
	if hasTop(operands, f.Unit.Top) {
		return nil
	}
	for _, sibling := range around(f.Mates(), f, neighbourReach) {
		converts := sibling.Unit.Top == f.Unit.Top && sibling.Unit.Per != "" && hasTop(operands, sibling.Unit.Per)
		isUnusedInput := len(g.Users(sibling)) == 0 && g.Rule(sibling) == nil
		if converts && isUnusedInput && sibling.ID < f.ID {
			return sibling
		}
	}
	return nil
}

var (
	countWords = words.Of("台數|臺數|支數|瓶數|桶數|個數|數量|units$|count$|qty$")
	eachWords  = words.Of("每台|每臺|單台|每支|每瓶|每桶|單機|單桶|each$|per unit")
)

// mendCounts gives a product of what each unit holds the number of units, where that stands unused before it.
func (g *Graph) mendCounts() {
	isEach := func(operand *tables.Figure) bool { return eachWords.In(operand.Name) }
	for _, f := range g.Figures {
		if !g.IsProduct(f) || isEach(f) || len(g.Rule(f).Terms()) != 1 {
			continue
		}
		for _, each := range g.Rule(f).Operands() {
			cells := cellsBefore(each.Mates(), each)
			if !isEach(each) || len(cells) == 0 || !slices.Contains(f.Mates(), each) {
				continue
			}
			if count := cells[0]; countWords.In(count.Name) && count.Approx > 1 && len(g.Users(count)) == 0 {
				g.holdTo(f, g.Rule(f).Times(Ref(count)))
			}
		}
	}
}

// holdTo holds a cell to a relation on the strength of its label, unless it bears the relation out.
func (g *Graph) holdTo(f *tables.Figure, e *Expr) {
	origin := Named
	if g.Holds(f, e) {
		origin = Found
	}
	g.Set(f, e, origin)
}

func hasTop(cells []*tables.Figure, top string) bool {
	return slices.ContainsFunc(cells, func(cell *tables.Figure) bool { return cell.Unit.Top == top })
}

// mendCarriedUnits finds an amount that is carried into another unit without the change that this needs.
func (g *Graph) mendCarriedUnits() {
	for _, f := range g.Figures {
		relation := g.Rule(f)
		if relation == nil || !relation.IsSum() || relation.isPresumed() {
			continue
		}
		if f.Approx == 0 || len(relation.Operands()) == 0 {
			continue
		}
		from := relation.Operands()[0].Unit
		isMixed := slices.ContainsFunc(relation.Terms(), func(term Part) bool {
			return term.Figure.Unit != from || term.Scale != 1
		})
		if e := inUnit(relation.Bare(), from, f.Unit); e != nil && !isMixed && g.isSoleOfUnit(f) {
			g.holdTo(f, e)
		}
	}
}

// isSoleOfUnit is false where a neighbour is carried over as unchanged. Then it is their heading that is in doubt.
func (g *Graph) isSoleOfUnit(f *tables.Figure) bool {
	from := g.Rule(f).Operands()[0].Unit
	return !slices.ContainsFunc(around(f.Column.Figures, f, neighbourReach), func(other *tables.Figure) bool {
		relation := g.Rule(other)
		if other == f || other.Unit != f.Unit {
			return false
		}
		if relation == nil || len(relation.Terms()) == 0 {
			return false
		}
		first := relation.Terms()[0]
		return first.Figure != nil && first.Figure.Unit == from && first.Scale == 1
	})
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
