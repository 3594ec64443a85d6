package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendUnits gives a result the conversion that stands unused before it, where its unit cannot be reached without.
//
//	用量(L) | 密度(kg/L) | 用量(kg)
//	500     | 0.87       | =A2    lacks × B2
func (g *Graph) mendUnits() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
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
	for _, sibling := range around(f.Record(), f, neighbourReach) {
		converts := sibling.Unit.Top == f.Unit.Top && sibling.Unit.Per != "" && hasTop(operands, sibling.Unit.Per)
		isUnusedInput := !g.hasUsers(sibling) && g.Relation(sibling) == nil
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
//
//	台數 | 每台填充量 | 逸散率 | 逸散量
//	12   | 2.4        | 5.5%   | =B2*C2    lacks × A2
func (g *Graph) mendCounts() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || eachWords.In(f.Name) || len(g.Relation(f).Terms()) != 1 {
			continue
		}
		for _, operand := range g.Relation(f).Operands() {
			if !eachWords.In(operand.Name) || !slices.Contains(f.Record(), operand) {
				continue
			}
			if count := g.unusedCountBefore(operand); count != nil {
				g.holdTo(f, g.Relation(f).Times(Ref(count)))
			}
		}
	}
}

// unusedCountBefore returns the cell just before one if that counts several units and nothing reads it, or nil.
func (g *Graph) unusedCountBefore(f *tables.Figure) *tables.Figure {
	cells := cellsBefore(f.Record(), f)
	if len(cells) == 0 {
		return nil
	}
	count := cells[0]
	if !countWords.In(count.Name) || count.Approx <= 1 || g.hasUsers(count) {
		return nil
	}
	return count
}

// hasTop reports whether any of some cells is in a unit, or in that unit per something.
func hasTop(cells []*tables.Figure, top string) bool {
	return slices.ContainsFunc(cells, func(cell *tables.Figure) bool { return cell.Unit.Top == top })
}
