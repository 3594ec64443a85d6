package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// takeNets makes one emission of a mass balance, in place of the amounts that go in and come out:
//
//	inputs    32,922.9
//	products   4,617.0
//	emitted   28,305.9
func (r *reader) takeNets() {
	for _, f := range r.Figures {
		if !r.isNet(f) {
			continue
		}
		form := r.ledger.Form(f)
		isPart := func(e *emission) bool { return form.Counts[e.Item] != 0 }
		part := r.emissions[slices.IndexFunc(r.emissions, isPart)]
		power, _ := form.Power()
		net := &emission{Item: &arithmetic.Item{Host: f, Power: power}, gas: part.gas, isNet: true}
		net.factors = []arithmetic.Part{{Expr: arithmetic.Ref(f)}}
		r.emissions = append(slices.DeleteFunc(r.emissions, isPart), net)
		r.classify()
	}
	slices.SortStableFunc(r.emissions, func(a, b *emission) int { return a.Host.ID - b.Host.ID })
}

// isNet is true of a cell whose own rule takes direct emissions of one gas from greater ones of the same.
func (r *reader) isNet(f *tables.Figure) bool {
	if !r.addsUpEmissions(f) || r.Rule(f).IsSum() || !r.Rule(f).IsAdditive() || f.Approx <= 0 {
		return false
	}
	form := r.ledger.Form(f)
	if _, isEven := form.Power(); !isEven || !form.TakesAway() || len(form.Strays) > 0 {
		return false
	}
	gases := map[string]bool{}
	for _, e := range r.emissions {
		if form.Counts[e.Item] == 0 {
			continue
		}
		if e.category != directCategory || e.boundary != inside || e.weight != nil {
			return false
		}
		gases[e.gas] = true
	}
	return len(gases) == 1 && !arithmetic.IsAside(f)
}

// findNetMasses explains a typed mass as what is left of worked-out ones: methane generated, less that recovered.
func (r *reader) findNetMasses() {
	var loose []*tables.Figure
	for _, f := range r.Figures {
		if r.isGasMass(f) && r.IsProduct(f) && len(r.Users(f)) == 0 {
			loose = append(loose, f)
		}
	}
	for _, f := range r.Unexplained() {
		if !f.Unit.IsMass() || f.Approx <= 0 || !r.feedsProduct(f) {
			continue
		}
		for i := 1; i < min(len(loose), mostOfColumn); i++ {
			net := arithmetic.Ref(loose[i-1]).Minus(arithmetic.Ref(loose[i]))
			if loose[i].Unit == f.Unit && loose[i].ID < f.ID && r.HoldsExactly(f, net) {
				r.Set(f, net, arithmetic.Found)
			}
		}
	}
}

// useShownTerms has a record's total add up the cells that show its terms, where it was taken to work them out again:
//
//	CH4 (t) | CH4 (tCO2e) | N2O (t) | N2O (tCO2e) | total
func (r *reader) useShownTerms() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || rule.Origin == arithmetic.Written || rule.IsAdditive() || !r.isAmount[f] {
			continue
		}
		if shown := r.withShownTerms(f, rule.Terms()); shown != nil {
			r.Set(f, shown, rule.Origin)
		}
	}
}

// withShownTerms is nil unless a cell before the total shows one of its several terms.
func (r *reader) withShownTerms(total *tables.Figure, terms []arithmetic.Part) *arithmetic.Expr {
	var parts []*arithmetic.Expr
	isShown := false
	for _, term := range terms {
		if term.Inverse || len(terms) == 1 {
			return nil
		}
		scale, _ := arithmetic.PowerOfTen(term.Scale)
		part := term.Shift(scale)
		if cell := r.cellShowing(term.Expr, total); cell != nil {
			part = arithmetic.Ref(cell).Shift(r.powerOf(cell) - r.powerOf(total))
			isShown = true
		}
		parts = append(parts, part)
	}
	if !isShown || !r.Holds(total, arithmetic.Sum(parts...)) {
		return nil
	}
	return arithmetic.Sum(parts...)
}

func (r *reader) cellShowing(term *arithmetic.Expr, total *tables.Figure) *tables.Figure {
	if term.Figure != nil {
		return nil
	}
	return first(total.Mates(), func(cell *tables.Figure) bool {
		if cell.ID >= total.ID || !r.isAmount[cell] || !r.IsProduct(cell) {
			return false
		}
		rule := r.Rule(cell)
		_, isSame := arithmetic.PowerOfTen(rule.Approx() / term.Approx())
		isWeighed := isEquivalent(cell) || gasOf(cell) == "CO2"
		return isSame && isWeighed && slices.ContainsFunc(term.Operands(), rule.Reads)
	})
}
