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
		if !g.IsProduct(f) || g.Relation(f).Origin != ByValue {
			continue
		}
		operands := g.Relation(f).Operands()
		if slices.ContainsFunc(operands, func(cell *tables.Figure) bool { return cell.Table() == f.Table() }) {
			continue
		}
		if terms := g.disguisedTerms(f, operands); terms != nil && g.Holds(f, SumOf(terms)) {
			g.Set(f, SumOf(terms), ByValue)
		}
	}
}

// disguisedTerms lists the amounts whose sum a product of some operands may really be. It is nil unless there are a
// few.
func (g *Graph) disguisedTerms(f *tables.Figure, operands []*tables.Figure) []*tables.Figure {
	var terms []*tables.Figure
	for _, operand := range operands {
		for _, cell := range g.resultsOf(operand, operands) {
			isAlike := cell.Unit == f.Unit || !f.Unit.Known() || !cell.Unit.Known()
			if cell != f && isAlike && !slices.Contains(terms, cell) {
				terms = append(terms, cell)
			}
		}
	}

	if len(terms) < 2 || len(terms) > mostDisguisedTerms {
		return nil
	}
	slices.SortFunc(terms, byID)
	return terms
}

// resultsOf lists an operand itself if it is worked out, and otherwise the products of it that read only operands.
func (g *Graph) resultsOf(operand *tables.Figure, operands []*tables.Figure) []*tables.Figure {
	if g.Relation(operand) != nil {
		return []*tables.Figure{operand}
	}
	return filter(atMost(g.Users(operand), recordReach), func(user *tables.Figure) bool {
		return g.IsProduct(user) && len(cellsNotIn(g.Relation(user).Operands(), operands)) == 0
	})
}
