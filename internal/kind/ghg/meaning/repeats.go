package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// dropRepeats leaves out the emissions of tables that the greatest total passes over, where they only repeat or
// regroup what it counts: a transport sheet that the list carries over, or a summary by gas.
func (r *reader) dropRepeats() {
	greatest := r.greatestSum()
	if greatest == nil {
		return
	}
	isRepeat := r.repeatingTables(greatest)
	type lineAndGas struct {
		line *tables.Line
		gas  string
	}
	isGasCounted := map[lineAndGas]bool{}
	for _, e := range r.emissions {
		if greatest.Counts[e.Item] != 0 && e.Term != nil {
			isGasCounted[lineAndGas{line: e.Host.Line, gas: e.gas}] = true
		}
	}
	r.emissions = slices.DeleteFunc(r.emissions, func(e *emission) bool {
		t := e.Host.Table()
		// A record may show a gas's mass, and work its CO2e out from the activity again.
		isCountedBeside := isGasCounted[lineAndGas{line: e.Host.Line, gas: e.gas}] && !t.Across
		isShownOnly := greatest.Counts[e.Item] == 0 && isCountedBeside
		return isShownOnly || (isRepeat[t] && t.TakenFor != sources)
	})
}

// greatestSum is what the cell that adds up the most tonnes counts, whatever its label, or nil.
func (r *reader) greatestSum() (greatest *arithmetic.Form) {
	most := 0.0
	for _, f := range r.Figures {
		if !r.addsUpEmissions(f) {
			continue
		}
		if form := r.ledger.Form(f); !form.TakesAway() && amountOf(form) > most {
			greatest = form
			most = amountOf(form)
		}
	}
	return greatest
}

func amountOf(form *arithmetic.Form) (tonnes float64) {
	for item := range form.Counts {
		tonnes += item.Expr().Shift(item.Power).Approx()
	}
	return tonnes
}

// repeatingTables marks the tables that a total passes over, if they are workings or all their emissions are repeats.
func (r *reader) repeatingTables(total *arithmetic.Form) map[*tables.Table]bool {
	isCounted := map[*tables.Table]bool{}
	isCountedValue := map[float64]bool{}
	for item := range total.Counts {
		isCounted[item.Host.Table()] = true
		isCountedValue[item.Expr().Approx()] = true
	}
	isRepeat := map[*tables.Table]bool{}
	for _, e := range r.emissions {
		t := e.Host.Table()
		if isCounted[t] {
			continue
		}
		repeatsSoFar, isSeen := isRepeat[t]
		if isSeen && !repeatsSoFar {
			continue
		}
		isRepeat[t] = isCountedValue[e.Expr().Approx()] || r.sharesActivity(e, total) || t.TakenFor == filing.Workings
	}
	return isRepeat
}

// sharesActivity reports whether an emission is worked out again from an activity that a total has counted.
func (r *reader) sharesActivity(e *emission, total *arithmetic.Form) bool {
	upstream := r.Upstream(e.Expr())
	return e.Expr().Approx() == 0 || slices.ContainsFunc(r.emissions, func(other *emission) bool {
		if total.Counts[other.Item] == 0 || other.activity == nil || other.activity.Table() == e.Host.Table() {
			return false
		}
		source := r.Source(other.activity)
		return slices.Contains(upstream, source) && source.Table() != e.Host.Table()
	})
}

// carryEquivalents has a summary carry an emission's CO2e, where it was taken to carry the equal mass of CO2 beside it.
func (r *reader) carryEquivalents() {
	for _, e := range r.emissions {
		if e.mass == nil || e.Term != nil || e.mass.Approx != e.Host.Approx {
			continue
		}
		for _, user := range slices.Clone(r.Users(e.mass)) {
			rule := r.Rule(user)
			isSummary := (user.ID > e.Host.ID || isEquivalent(user)) && user.Table() != e.Host.Table()
			if isSummary && rule.Origin == arithmetic.Found && rule.IsSum() {
				r.Set(user, rule.Swap(e.mass, e.Host), arithmetic.Found)
			}
		}
	}
}

// carryRestatedResults has a typed amount carry over an earlier one, where both were taken for the same product.
// It is that result in another unit, or a summary's line for it:
//
//	activity | factor | kg CO2e | t CO2e
func (r *reader) carryRestatedResults() {
	for _, f := range r.Figures {
		if !r.isAmount[f] || !r.IsProduct(f) || f.Live {
			continue
		}
		earlier := r.restatedBy(f)
		if earlier == nil {
			continue
		}
		carried := arithmetic.Ref(earlier).Shift(r.powerOf(earlier) - r.powerOf(f))
		power, _ := arithmetic.PowerOfTen(f.Approx / carried.Approx())
		isUnitClear := power%3 != 0 || (f.Unit.IsMass() && earlier.Unit.IsMass())
		if r.Holds(f, carried) {
			r.Set(f, carried, arithmetic.Found)
		} else if isUnitClear && r.Holds(earlier, r.Rule(earlier).Expr) && (earlier.Live || r.hasSoundScale(earlier)) {
			r.Set(f, carried, arithmetic.Named)
		}
	}
}

// restatedBy is the earlier amount that is the same product as a cell, or nil.
// The CO2e of CO2 does not restate its mass.
func (r *reader) restatedBy(f *tables.Figure) *tables.Figure {
	own := first(r.Rule(f).Operands(), r.isActivity)
	if own == nil || len(r.Users(own)) > mostOfColumn {
		return nil
	}
	return first(r.Users(own), func(other *tables.Figure) bool {
		isRestatement := other.Unit.Top != f.Unit.Top || gasIn(f.Name) == "" || other.Line != f.Line
		return other.ID < f.ID && isRestatement && r.isAmount[other] && r.isSameProduct(other, f)
	})
}

func (r *reader) hasSoundScale(f *tables.Figure) bool {
	excess, isKnown := r.excessOf(f)
	return isKnown && excess == 0
}

// isSameProduct reports whether two cells multiply the same cells, ones aside, and differ by a power of ten at most.
func (r *reader) isSameProduct(a, b *tables.Figure) bool {
	if !r.IsProduct(a) || !r.IsProduct(b) {
		return false
	}
	telling := func(f *tables.Figure) []*tables.Figure {
		cells := slices.DeleteFunc(r.Rule(f).Operands(), func(cell *tables.Figure) bool { return cell.Approx == 1 })
		return slices.SortedFunc(slices.Values(cells), func(x, y *tables.Figure) int { return x.ID - y.ID })
	}
	_, isScaled := arithmetic.PowerOfTen(r.Rule(a).Approx() / r.Rule(b).Approx())
	return isScaled && slices.Equal(telling(a), telling(b))
}

// dropRestated keeps one of two emissions of a record that are the same product in two units: the one that is added up.
func (r *reader) dropRestated() {
	isRestated := map[*tables.Figure]bool{}
	for i := 1; i < len(r.emissions); i++ {
		a := r.emissions[i-1].Host
		b := r.emissions[i].Host
		if a == b || a.Line != b.Line || a.Unit.Top == b.Unit.Top || !r.isSameProduct(a, b) {
			continue
		}
		if len(r.Users(a)) == 0 {
			isRestated[a] = true
		} else if len(r.Users(b)) == 0 {
			isRestated[b] = true
		}
	}
	r.emissions = slices.DeleteFunc(r.emissions, func(e *emission) bool { return isRestated[e.Host] })
}

// dropStepsFromSums takes out of a record's total the factors and masses that are too small to show in it, and that
// its other terms are made from:
//
//	CO2 (tCO2e) | CH4 factor | CH4 (t) | CH4 (tCO2e) | total
func (r *reader) dropStepsFromSums() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || rule.Origin != arithmetic.Found || !rule.IsSum() || !r.isAmount[f] || isSumOfRecords(f) {
			continue
		}
		terms := rule.Operands()
		if len(terms) > mostOfColumn || len(terms) == 0 || rule.Terms()[0].Scale != 1 {
			continue
		}
		kept := slices.DeleteFunc(slices.Clone(terms), func(term *tables.Figure) bool {
			return isCoefficient(term) || slices.ContainsFunc(r.Users(term), func(user *tables.Figure) bool {
				return r.IsProduct(user) && slices.Contains(terms, user)
			})
		})
		if len(kept) < len(terms) && len(kept) > 0 && r.Holds(f, arithmetic.SumOf(kept)) {
			r.Set(f, arithmetic.SumOf(kept), arithmetic.Found)
		}
	}
}
