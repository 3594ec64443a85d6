package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A workbook may work one emission out in several places. These steps keep each emission once.

// dropRestatedEmissions keeps one of two neighbours that are the same product in two units: the one that is added up.
func (r *reader) dropRestatedEmissions() {
	isDropped := map[*tables.Figure]bool{}
	for i := 1; i < len(r.emissions); i++ {
		left := r.emissions[i-1].Cell
		right := r.emissions[i].Cell
		areInTwoUnits := left.Line == right.Line && left.Unit.Top != right.Unit.Top
		if !areInTwoUnits || !r.isSameProduct(left, right) {
			continue
		}
		switch {
		case r.isUnread(left):
			isDropped[left] = true
		case r.isUnread(right):
			isDropped[right] = true
		}
	}
	r.emissions = slices.DeleteFunc(r.emissions, func(e *emission) bool { return isDropped[e.Cell] })
}

// mergeMassBalances makes one emission of a mass balance, in place of the amounts that go in and come out:
//
//	inputs    32,922.9
//	products   4,617.0
//	emitted   28,305.9
func (r *reader) mergeMassBalances() {
	for _, f := range r.Figures {
		if !r.isNetOfBalance(f) {
			continue
		}
		tally := r.itemGraph.Tally(f)
		isPart := func(e *emission) bool { return tally.Counts[e.Item] != 0 }
		firstPart := r.emissions[slices.IndexFunc(r.emissions, isPart)]
		power, _ := tally.Power()
		net := &emission{
			Item:    &arithmetic.Item{Cell: f, Power: power},
			factors: []arithmetic.Part{{Expr: arithmetic.Ref(f)}},
			gas:     firstPart.gas,
			isNet:   true,
		}

		r.emissions = slices.DeleteFunc(r.emissions, isPart)
		r.emissions = append(r.emissions, net)
		r.classify()
	}
	r.sortEmissions()
}

// isNetOfBalance reports whether a cell's own relation takes direct emissions of one gas from greater ones of the same.
func (r *reader) isNetOfBalance(f *tables.Figure) bool {
	if f.Approx <= 0 || !r.addsUpEmissions(f) {
		return false
	}
	if relation := r.Relation(f); relation.IsSum() || !relation.IsAdditive() {
		return false
	}
	tally := r.itemGraph.Tally(f)
	if _, hasOneUnit := tally.Power(); !hasOneUnit {
		return false
	}
	if !tally.TakesAway() || len(tally.NonItems) > 0 {
		return false
	}
	return r.countsOneDirectGas(tally) && !arithmetic.IsAside(f)
}

// countsOneDirectGas reports whether all that a cell counts is direct emissions of one gas, with no GWP.
func (r *reader) countsOneDirectGas(tally *arithmetic.Tally) bool {
	gases := map[string]bool{}
	for _, e := range r.emissions {
		if tally.Counts[e.Item] == 0 {
			continue
		}
		if e.category != directCategory || e.boundary != filedBoundary || e.gwp != nil {
			return false
		}
		gases[e.gas] = true
	}
	return len(gases) == 1
}

// dropRepeatedEmissions leaves out the emissions that the greatest sum passes over, where they only repeat or
// regroup what it counts: a transport sheet that the list carries over, or a summary by gas.
func (r *reader) dropRepeatedEmissions() {
	greatest := r.greatestSum()
	if greatest == nil {
		return
	}
	isRepeating := r.repeatingTables(greatest)

	// A record may show a gas's mass, while its total works the CO2e out from the activity again.
	type lineAndGas struct {
		line *tables.Line
		gas  string
	}
	isCountedAsTerm := map[lineAndGas]bool{}
	for _, e := range r.emissions {
		if greatest.Counts[e.Item] != 0 && e.Term != nil {
			isCountedAsTerm[lineAndGas{e.Cell.Line, e.gas}] = true
		}
	}

	r.emissions = slices.DeleteFunc(r.emissions, func(e *emission) bool {
		table := e.Cell.Table()
		// A layout may say that a table does hold sources.
		if isRepeating[table] && table.TakenFor != sources {
			return true
		}
		return greatest.Counts[e.Item] == 0 && !table.Across && isCountedAsTerm[lineAndGas{e.Cell.Line, e.gas}]
	})
}

// greatestSum is what the cell that adds up the most tonnes counts, whatever its label, or nil.
func (r *reader) greatestSum() *arithmetic.Tally {
	var greatest *arithmetic.Tally
	most := 0.0
	for _, f := range r.Figures {
		if !r.addsUpEmissions(f) {
			continue
		}
		tally := r.itemGraph.Tally(f)
		if tally.TakesAway() {
			continue
		}
		if tonnes := tonnesCounted(tally); tonnes > most {
			greatest = tally
			most = tonnes
		}
	}
	return greatest
}

// tonnesCounted adds up the emissions that a cell counts, each once.
func tonnesCounted(tally *arithmetic.Tally) float64 {
	amounts := make([]float64, 0, len(tally.Counts))
	for item := range tally.Counts {
		amounts = append(amounts, item.Expr().Shift(item.Power).Approx())
	}

	// A sum of floats depends on their order. In a map's order, which of two equal totals wins would be chance.
	slices.Sort(amounts)
	tonnes := 0.0
	for _, amount := range amounts {
		tonnes += amount
	}
	return tonnes
}

// repeatingTables marks the tables that a total passes over, if they are workings or all their emissions are repeats.
func (r *reader) repeatingTables(total *arithmetic.Tally) map[*tables.Table]bool {
	isCountedTable := map[*tables.Table]bool{}
	isCountedValue := map[float64]bool{}
	for item := range total.Counts {
		isCountedTable[item.Cell.Table()] = true
		isCountedValue[item.Expr().Approx()] = true
	}

	isRepeating := map[*tables.Table]bool{}
	hasOwnEmission := map[*tables.Table]bool{}
	for _, e := range r.emissions {
		table := e.Cell.Table()
		if isCountedTable[table] || hasOwnEmission[table] {
			continue
		}
		isRepeat := e.isZero() || isCountedValue[e.Expr().Approx()] || r.reusesCountedActivity(e, total)
		isRepeating[table] = isRepeat || table.TakenFor == filing.Workings
		hasOwnEmission[table] = !isRepeating[table]
	}
	return isRepeating
}

// reusesCountedActivity reports whether an emission is made from an activity of another table that a total has counted.
func (r *reader) reusesCountedActivity(e *emission, total *arithmetic.Tally) bool {
	upstream := r.Upstream(e.Expr())
	table := e.Cell.Table()
	return slices.ContainsFunc(r.emissions, func(counted *emission) bool {
		if total.Counts[counted.Item] == 0 || counted.activity == nil {
			return false
		}
		if counted.activity.Table() == table {
			return false
		}
		original := r.Source(counted.activity)
		return original.Table() != table && slices.Contains(upstream, original)
	})
}
