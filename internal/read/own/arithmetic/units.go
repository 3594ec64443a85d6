package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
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
