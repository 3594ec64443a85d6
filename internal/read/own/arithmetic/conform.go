package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Conform holds a typed cell to the rule that the rest of its series has been given in whatever way, where it has
// no rule itself, or that rule with operands left out.
func (g *Graph) Conform() {
	for _, f := range g.Figures {
		if f.Live || f.NonDetect || f.IsQuoted || f.Table().IsList() || g.Exhausted() {
			continue
		}
		rule := g.Rule(f)
		if rule != nil && (rule.Origin != Found || !rule.IsSum()) {
			continue
		}
		usual := g.usualRule(f)
		switch {
		case usual == nil:
		case isTotalOfSeries(f):
			if rule == nil && g.nodes[f.ID].searched && usual.IsAdditive() && g.Holds(f, usual) {
				g.Set(f, usual, Found)
			}
		case g.Holds(f, usual):
			if rule == nil {
				g.Set(f, usual, Found)
			}
		case rule == nil || g.isPartOf(rule.Expr, usual):
			g.Set(f, usual, Shared)
		}
	}
}

// usualRule is the rule, moved to a cell's record, of at least two thirds of the like records around it, or nil.
func (g *Graph) usualRule(f *tables.Figure) *Expr {
	var usual *Expr
	following, others, proof := 0, 0, 0.0
	for _, other := range around(f.Series(), f, nearbyDonors) {
		rule := g.Rule(other)
		if other == f || isTotalOfSeries(other) || other.Name != f.Name || other.Unit != f.Unit {
			continue
		}
		others++
		if rule == nil || rule.Origin > Found || rule.Copied() != nil || other.Approx == 0 {
			continue
		}
		g.steps += mostMates
		e := movedTo(f, other, rule.Expr)
		isLike := e != nil && signature(f, e)+filled(f) == signature(other, rule.Expr)+filled(other)
		if isLike && (usual == nil || isSame(e, usual)) {
			usual = e
			following++
			proof += g.evidence(other)
		}
	}
	if following < enoughBackers || 3*following < 2*(others+1) || proof < evidenceOfProof {
		return nil
	}
	return usual
}

// movedTo gives a model's rule the operands of another record. It is nil if that lacks one, or none is the model's own.
func movedTo(f, model *tables.Figure, rule *Expr) *Expr {
	hasMoved := false
	e := rule.Replace(func(operand *tables.Figure) *tables.Figure {
		switch {
		case operand.Table() != f.Table():
			return operand
		case f.Table().Across && operand.Column == model.Column:
			hasMoved = true
			return crossing(operand.Line, f.Column)
		case !f.Table().Across && operand.Line == model.Line:
			hasMoved = true
			return crossing(f.Line, operand.Column)
		}
		return nil
	})
	if !hasMoved {
		return nil
	}
	return e
}

// isPartOf reports whether a rule reads some of another's operands, and no others.
func (g *Graph) isPartOf(part, whole *Expr) bool {
	isStray := func(operand *tables.Figure) bool { return !whole.Reads(operand) }
	isLost := func(operand *tables.Figure) bool { return !part.Reads(operand) && operand.Approx != 0 }
	return !slices.ContainsFunc(part.Operands(), isStray) && slices.ContainsFunc(whole.Operands(), isLost)
}
