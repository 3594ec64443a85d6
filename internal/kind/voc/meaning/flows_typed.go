package meaning

import (
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file gives the masses of stacks the relations that the search for products has missed, or has got wrong.

// overPeriod is a rate times the period's activity, over the activity in the test.
func overPeriod(rate, activity, test *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(rate).Times(arithmetic.Ref(activity)).Over(arithmetic.Ref(test))
}

// explainProportions reads a table with a column for the hour of the test, and one for the period:
//
//	      檢測時(/hr)  本季
//	產量  160          96000
//	後端  0.74         444
func (r *reader) explainProportions() {
	for _, mass := range r.Unexplained() {
		line := mass.Line.Figures
		isSecondOfTwo := len(line) == 2 && line[1] == mass
		if !isSecondOfTwo || !isEmissionRate(line[0]) || !isMass(mass) {
			continue
		}

		rate := line[0]
		isNamedAsEnd := ends.Sole(mass.Label) != ""
		for _, activity := range before(mass.Column.Figures, mass) {
			test := activity.Line.At(rate.Column.Index)
			if test != nil && ends.Sole(activity.Label) == "" {
				r.tryOrHold(mass, overPeriod(rate, activity, test), isNamedAsEnd)
			}
		}
	}
}

// explainUnscaledRates finds the period's mass for a rate that nothing scales, wherever near it the activity stands.
func (r *reader) explainUnscaledRates() {
	for _, rate := range r.Figures {
		if isEmissionRate(rate) && rate.Approx != 0 && !r.isScaled(rate) {
			r.explainUnscaledRate(rate)
		}
	}
}

func (r *reader) explainUnscaledRate(rate *tables.Figure) {
	for _, mass := range r.around(rate) {
		isTypedMassAfter := !mass.Live && isMass(mass) && mass.ID > rate.ID
		if !isTypedMassAfter || r.flowAt(mass) != nil || r.contentRowAt(mass) != nil {
			continue
		}
		if r.tryFlow(mass, rate) {
			return
		}
	}
}

// farthestOfStack is how far apart two cells of a stack may stand, counted in numbers in reading order.
const farthestOfStack = 30

// around lists the cells that may be of the same stack as one.
func (r *reader) around(cell *tables.Figure) []*tables.Figure {
	return r.Figures[max(0, cell.ID-farthestOfStack):min(len(r.Figures), cell.ID+farthestOfStack)]
}

// tryFlow looks for two activities that take a rate to a mass exactly.
func (r *reader) tryFlow(mass, rate *tables.Figure) bool {
	for _, test := range r.around(rate) {
		isOtherRate := isHourly(test) && test != rate && test.Approx != 0
		if !isOtherRate || ends.Sole(test.Label) != "" {
			continue
		}
		for _, activity := range r.around(rate) {
			if activity == mass || activity.Approx < test.Approx || !activityWords.In(activity.Name, activity.Label) {
				continue
			}
			if relation := overPeriod(rate, activity, test); r.HoldsExactly(mass, relation) {
				return r.Set(mass, relation, arithmetic.ByValue)
			}
		}
	}
	return false
}

// completeOtherEnds takes each flow as the model for the other end of its stack.
func (r *reader) completeOtherEnds() {
	for _, cell := range r.Figures {
		model := r.flowAt(cell)
		if model == nil {
			continue
		}
		for _, rate := range model.rate.Record() {
			isOtherEnd := rate != model.rate && isEmissionRate(rate) && rate.DistanceTo(model.rate) <= farthestSibling
			if isOtherEnd && !r.isScaled(rate) {
				r.scaleLike(model, rate)
			}
		}
		r.holdToTestActivity(model)
	}
}

// scaleLike finds the mass for a rate that nothing scales. It stands beside the model's mass, and either bears out
// the model's relation or is named as the same end as the rate.
func (r *reader) scaleLike(model *flow, rate *tables.Figure) {
	relation := model.scale(arithmetic.Ref(rate)).Shift(powerOf(rate) - model.Power)

	var named *tables.Figure
	for _, sibling := range model.Cell.Record() {
		isBeside := sibling != model.Cell && sibling.DistanceTo(model.Cell) <= farthestNeighbour
		if !isBeside || sibling.Unit != model.Cell.Unit || r.flowAt(sibling) != nil {
			continue
		}
		mayTakeRelation := r.Relation(sibling) == nil || (!sibling.Live && r.Relation(sibling).IsAdditive())
		if r.tryRelation(sibling, relation) {
			return
		}

		end := ends.Sole(sibling.Name)
		isSameEnd := end != "" && end == ends.Sole(rate.Name)
		if mayTakeRelation && isSameEnd && !removedWords.In(sibling.Name) {
			named = sibling
		}
	}
	if named != nil {
		r.Set(named, relation, arithmetic.ByLabel)
	}
}

// holdToTestActivity finds an end of a stack that is not divided by the test's activity, though the model is.
func (r *reader) holdToTestActivity(model *flow) {
	if model.test.Figure == nil || model.activity.Figure == nil {
		return
	}
	for _, sibling := range model.Cell.Record() {
		other := r.flowAt(sibling)
		if other != nil && other.test == arithmetic.One && other.activity.Figure == model.activity.Figure {
			r.holdTo(sibling, r.Relation(sibling).Bare().Over(model.test))
		}
	}
}

// holdToSameActivities finds an end of a stack that has a number typed into its formula, where the other reads a cell.
func (r *reader) holdToSameActivities() {
	cellsRead := func(f *flow) int { return len(f.activity.Operands()) + len(f.test.Operands()) }
	for _, cell := range r.Figures {
		one := r.flowAt(cell)
		if one == nil {
			continue
		}
		other := r.otherEnd(one)
		if other != nil && cellsRead(one) < cellsRead(other) {
			mass := other.scale(arithmetic.Ref(one.rate)).Shift(ratePower(one.rate))
			r.holdTo(cell, inUnitOf(cell, mass))
		}
	}
}

// holdRemovalsToBothEnds finds a mass that is named as what a device removes, and is made from the inlet alone.
func (r *reader) holdRemovalsToBothEnds() {
	for _, cell := range r.Figures {
		in := r.flowAt(cell)
		if in == nil || roleOfMass(cell) != removal || ends.Sole(in.rate.Name) != inlet {
			continue
		}
		if out := r.otherEnd(in); out != nil {
			removedRate := arithmetic.Ref(in.rate).Minus(arithmetic.Ref(out.rate)).Shift(ratePower(in.rate))
			r.holdTo(cell, inUnitOf(cell, out.scale(removedRate)))
		}
	}
}
