package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// copyOf is one cell's formula as it would be if it were copied to another cell. It may be nil.
func (g *Graph) copyOf(from, to *tables.Figure) *Expr {
	g.trials += trialsOfCopying
	if g.keepsParameters(from) && from.Table() == to.Table() && !inRecordOf(from, to) {
		return withOwnRecord(to, from, g.Relation(from).Expr)
	}
	traced := from.Sheet().TraceCopy(from.Line.Row, from.Column.Index, to.Line.Row, to.Column.Index)
	return g.fromTerm(traced)
}

// keepsParameters is true of a product whose neighbour reads the same cells outside its record. A copy should then
// read those too, though the formula has no $ signs.
//
//	=B5*F1
//	=B6*F1
func (g *Graph) keepsParameters(f *tables.Figure) bool {
	if !g.IsProduct(f) {
		return false
	}
	relation := g.Relation(f)
	isParameter := func(operand *tables.Figure) bool { return !inRecordOf(f, operand) }
	if !slices.ContainsFunc(relation.Operands(), isParameter) {
		return false
	}

	return slices.ContainsFunc(adjacent(f), func(next *tables.Figure) bool {
		if next == f || g.Relation(next) == nil {
			return false
		}
		return isSame(withOwnRecord(next, f, relation.Expr), g.Relation(next).Expr)
	})
}

// peers lists the nearest cells of a line or a column that should be made as the figure is.
func peers(f *tables.Figure, along []*tables.Figure) []*tables.Figure {
	isAlongLine := len(along) > 1 && along[0].Line == along[1].Line
	isSeries := isAlongLine == f.Table().Across
	var found []*tables.Figure
	for _, other := range around(along, f, neighbourReach) {
		// A total is no peer of a record's cell.
		differsByLine := other.Line.IsTotal != f.Line.IsTotal && !isAlongLine
		differsByColumn := other.Column.IsTotal != f.Column.IsTotal && !f.Line.IsTotal
		if other == f || differsByLine || differsByColumn {
			continue
		}
		isNamesake := other.Unit.Known() && other.Name == f.Name
		isLike := other.Unit == f.Unit && (f.IsTotal() || isNamesake)
		if isSeries || isLike {
			found = append(found, other)
		}
	}
	slices.SortStableFunc(found, func(a, b *tables.Figure) int { return a.DistanceTo(f) - b.DistanceTo(f) })
	return found
}

// candidate is a peer's formula, copied to a cell.
type candidate struct {
	*Expr
	// model is the peer whose formula it is.
	model *tables.Figure
	// agreeing counts the other peers that have that formula too, up to enoughPeers.
	agreeing int
	// isOfSeries is set where the model is the same quantity of another record.
	isOfSeries bool
}

// candidates lists the formulas of a cell's peers that can be copied to it: first those of its series, and then those
// of its record. Peers count only where at least half of them have formulas.
func (g *Graph) candidates(f *tables.Figure) (found []candidate) {
	for _, along := range [][]*tables.Figure{f.Series(), f.Record()} {
		near := peers(f, along)
		live := filter(near, g.hasFormula)
		if 2*len(live) < len(near) {
			continue
		}

		for _, model := range live {
			e := g.copyOf(model, f)
			if e == nil || !keepsOperands(e, g.Relation(model).Expr) {
				continue
			}
			found = append(found, candidate{
				Expr:       e,
				model:      model,
				agreeing:   g.countAgreeing(model, live),
				isOfSeries: slices.Contains(around(f.Series(), f, neighbourReach), model),
			})
		}
	}
	return found
}

// hasFormula reports whether a cell's relation is its own formula.
func (g *Graph) hasFormula(f *tables.Figure) bool {
	return g.Relation(f) != nil && g.Relation(f).Origin == ByFormula
}

// keepsOperands reports whether a copied formula reads as many cells as the original. A sum may read more or fewer.
func keepsOperands(copied, original *Expr) bool {
	count := len(copied.Operands())
	if count == 0 {
		return false
	}
	return count == len(original.Operands()) || (original.IsSum() && len(original.Terms()) > 1)
}

// countAgreeing counts the other cells that have a model's formula, up to enoughPeers.
func (g *Graph) countAgreeing(model *tables.Figure, live []*tables.Figure) (count int) {
	for _, other := range live {
		if other != model && count < enoughPeers && isSame(g.copyOf(model, other), g.Relation(other).Expr) {
			count++
		}
	}
	return count
}

// hasModelsSignature reports whether a candidate has the same signature in a cell as it has in its model.
func (g *Graph) hasModelsSignature(f *tables.Figure, c candidate) bool {
	return signature(f, c.Expr) == signature(c.model, g.Relation(c.model).Expr)
}

// isOtherRun is true of a subtotal's formula in the place of the next subtotal, whose run may be longer or shorter.
func isOtherRun(f *tables.Figure, c candidate) bool {
	return c.IsSum() && areInLine(f, c.model, c.Operands()[0])
}
