package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Reroute judges results by the filer's own routes to them. True values stay as they are.
//
// The regulation adds up all the rows, where a filer may add up subtotals. If a subtotal is wrong, the total looks
// like a second mistake by the regulation's formula. By the filer's route, it only carries the first.
func (l *Ledger) Reroute(routes []document.Step) {
	routeOf := map[*Value]*Expr{}
	var rerouted []*Value
	for _, step := range routes {
		v := l.enter(step.Node)
		if !v.IsStated || !v.Known() || v.Formula == nil {
			continue
		}
		route := l.fromTerm(step.Rule)
		routeOf[v] = route
		if v.Agreement == Right || !v.isOtherRoute(route) {
			continue
		}
		if v.tryRoute(route) {
			rerouted = append(rerouted, v)
		}
	}

	for _, v := range rerouted {
		v.breakCircles(routeOf)
	}
	if rerouted != nil {
		l.reorder()
	}
}

// isOtherRoute reports whether a route leads to the true value, and through something that the formula does not use.
func (v *Value) isOtherRoute(route *Expr) bool {
	result, gap := fromTrue.evaluate(route)
	lastDigit := exact.Unit(max(usualPlaces, v.Stated.Places()))
	if gap != nil || !result.Within(v.tolerated().Add(lastDigit), v.True) {
		return false
	}
	used := v.Formula.Used()
	isNew := func(operand *Value) bool { return !slices.Contains(used, operand) }
	return slices.ContainsFunc(route.Operands(), isNew)
}

// tryRoute makes a route the value's formula if the stated value follows from it, and reports whether it does.
func (v *Value) tryRoute(route *Expr) bool {
	former := v.Formula
	v.adopt(route)
	switch {
	case v.AgreesWith(v.BeforeRounding()):
		v.Agreement = Right
	case v.followsLocally():
		v.Agreement = Inherited
	default:
		v.adopt(former)
		return false
	}
	return true
}

// breakCircles is for a rerouted value that now reads one which the regulation derives from it. The regulation takes
// the total emission E from the fugitive F, where a filer may take F from E. E then gets the filer's route too, and a
// slip that it seemed to carry from F is its own.
func (v *Value) breakCircles(routeOf map[*Value]*Expr) {
	for _, operand := range v.Formula.Operands() {
		route := routeOf[operand]
		if route == nil || !slices.Contains(operand.Formula.Operands(), v) {
			continue
		}
		operand.adopt(route)
		if operand.Agreement == Inherited && !operand.followsLocally() {
			operand.Agreement = Wrong
		}
	}
}

// adopt makes a formula the value's only one, and does not work it out.
func (v *Value) adopt(formula *Expr) {
	v.lawful = []*Expr{formula}
	v.setFormula(formula)
}

// followsLocally reports whether the stated value follows from its operands as they are stated.
func (v *Value) followsLocally() bool {
	references := append(mixedResults(v.Formula), fromLocal.results(v.Formula)...)
	return v.bestFit(references...) == fits
}

// reorder puts each derived value after its operands again, and forgets what was derived from what.
func (l *Ledger) reorder() {
	ordered := make([]*Value, 0, len(l.Derived))
	seen := map[*Value]bool{}
	var visit func(*Value)
	visit = func(v *Value) {
		v.dependents = nil
		if v.Formula == nil || seen[v] {
			return
		}
		seen[v] = true
		v.Formula.eachOperand(visit)
		ordered = append(ordered, v)
	}
	for _, v := range l.Derived {
		visit(v)
	}
	l.Derived = ordered
	l.linked = 0
}
