package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendUnits gives a result the conversion that stands unused before it, where its unit cannot be reached without.
func (g *Graph) mendUnits() {
	for _, f := range g.Figures {
		rule := g.Rule(f)
		if rule == nil || !f.Unit.Known() || f.Unit.Per != "" || len(rule.Terms()) != 1 {
			continue
		}
		operands := rule.Operands()
		if hasTop(operands, f.Unit.Top) {
			continue
		}
		for _, mate := range around(f.Mates(), f, nearbyDonors) {
			converts := mate.Unit.Top == f.Unit.Top && mate.Unit.Per != "" && hasTop(operands, mate.Unit.Per)
			if converts && mate.ID < f.ID && len(g.Users(mate)) == 0 && g.Rule(mate) == nil {
				g.suspect(f, rule.Times(Ref(mate)))
				break
			}
		}
	}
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
			cells := before(each.Mates(), each)
			if !isEach(each) || len(cells) == 0 || !slices.Contains(f.Mates(), each) {
				continue
			}
			if count := cells[0]; countWords.In(count.Name) && count.Approx > 1 && len(g.Users(count)) == 0 {
				g.suspect(f, g.Rule(f).Times(Ref(count)))
			}
		}
	}
}

// suspect holds a cell to a rule on the strength of its label, unless it bears the rule out.
func (g *Graph) suspect(f *tables.Figure, e *Expr) {
	origin := Named
	if g.Holds(f, e) {
		origin = Found
	}
	g.Set(f, e, origin)
}

func hasTop(cells []*tables.Figure, top string) bool {
	return slices.ContainsFunc(cells, func(cell *tables.Figure) bool { return cell.Unit.Top == top })
}
