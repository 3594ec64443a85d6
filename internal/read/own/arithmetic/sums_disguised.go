package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A sum that the search takes for a product has so many terms at most.
const mostDisguisedTerms = 4

// PreferSums reads a summary's line as a sum, where the search found a product of another table's cells that comes
// to the same: k × (a + b) beside the cells k × a and k × b, or a mean times its count.
func (g *Graph) PreferSums() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || g.Rule(f).Origin != Found {
			continue
		}
		operands := g.Rule(f).Operands()
		if slices.ContainsFunc(operands, func(cell *tables.Figure) bool { return cell.Table() == f.Table() }) {
			continue
		}
		if terms := g.disguisedTerms(f, operands); terms != nil && g.Holds(f, SumOf(terms)) {
			g.Set(f, SumOf(terms), Found)
		}
	}
}

// disguisedTerms lists the worked-out amounts among some operands, or else those that are made of them alone.
// It is nil unless there are a few.
func (g *Graph) disguisedTerms(f *tables.Figure, operands []*tables.Figure) (terms []*tables.Figure) {
	isExtra := func(cell *tables.Figure) bool { return !slices.Contains(operands, cell) }
	add := func(cell *tables.Figure) {
		isAlike := cell.Unit == f.Unit || !f.Unit.Known() || !cell.Unit.Known()
		if cell != f && isAlike && !slices.Contains(terms, cell) {
			terms = append(terms, cell)
		}
	}
	for _, operand := range operands {
		if g.Rule(operand) != nil {
			add(operand)
			continue
		}
		users := g.Users(operand)
		for _, user := range users[:min(len(users), recordReach)] {
			if g.IsProduct(user) && !slices.ContainsFunc(g.Rule(user).Operands(), isExtra) {
				add(user)
			}
		}
	}
	if len(terms) < 2 || len(terms) > mostDisguisedTerms {
		return nil
	}
	slices.SortFunc(terms, byID)
	return terms
}
