package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// flow is one end of a stack over the period: a tested rate times the activity, over the activity in the test.
type flow struct {
	*arithmetic.Item
	rate           *tables.Figure
	activity, test *arithmetic.Expr
}

// isEmissionRate is true of kilograms of VOC an hour, as opposed to kilograms of paint an hour.
func isEmissionRate(f *tables.Figure) bool {
	_, isMassRate := words.MassPower(f.Unit.Top)
	// No stack emits by the tonne an hour.
	if !isMassRate || f.Unit.Per != "hr" || f.Unit.Top == "t" {
		return false
	}
	return !activityWords.In(f.Name) || (len(ends.All(f.Name)) > 0 && !surelyActivity.In(f.Name))
}

// flowAt reads a cell as a rate scaled to the period, by whatever steps, or returns nil.
func (r *reader) flowAt(f *tables.Figure) *flow {
	if !r.IsProduct(f) || !isMass(f) {
		return nil
	}
	found := &flow{Item: &arithmetic.Item{Host: f, Power: powerOf(f)}}
	var above, below []arithmetic.Part
	for _, factor := range r.Expand(r.Rule(f).Expr, r.isStepOfFlow) {
		_, isScale := arithmetic.PowerOfTen(factor.Approx())
		isRate := factor.Figure != nil && isEmissionRate(factor.Figure)
		switch {
		case len(factor.Operands()) == 0 && isScale:
		case isRate && !factor.Inverse && found.rate == nil:
			found.rate = factor.Figure
		case slices.ContainsFunc(factor.Operands(), isEfficiency):
			return nil
		case isRate && factor.Inverse && ends.Sole(factor.Figure.Name) != "":
			// One end of a stack is scaled from the other.
			return nil
		case factor.Inverse:
			below = append(below, arithmetic.Part{Expr: factor.Expr})
		default:
			above = append(above, factor)
		}
	}
	if found.rate == nil || len(above) == 0 {
		return nil
	}
	found.activity = arithmetic.Product(above)
	found.test = arithmetic.Product(below)
	found.matchUnits()
	return found
}

// matchUnits takes the period's activity to the unit of the test's, as for tonnes against kilograms an hour.
func (f *flow) matchUnits() {
	period := f.activity.Figure
	test := f.test.Figure
	if period == nil || test == nil || !period.Unit.IsMass() {
		return
	}
	testPower, isMassRate := words.MassPower(test.Unit.Top)
	if isMassRate && testPower != powerOf(period) {
		f.activity = f.activity.Shift(powerOf(period) - testPower)
	}
}

// isStepOfFlow is true of a cell that stands for some of a flow's factors, such as hours or kilograms for each piece.
func (r *reader) isStepOfFlow(f *tables.Figure) bool {
	if !r.IsProduct(f) || isEmissionRate(f) {
		return false
	}
	isMassOfPeriod := f.Unit.IsMass() && (len(r.Rule(f).Operands()) > 2 || !r.dividesRates(f))
	return !isMassOfPeriod && len(r.Rule(f).Terms()) == 1 && r.dividesByCell(f)
}

// dividesRates is true of kilograms for each piece: a tested rate over the pieces made in an hour.
func (r *reader) dividesRates(f *tables.Figure) bool {
	return every(r.Rule(f).Operands(), func(operand *tables.Figure) bool { return operand.Unit.Per == "hr" })
}

func (r *reader) dividesByCell(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Rule(f).Factors(), func(factor arithmetic.Part) bool {
		return factor.Inverse && factor.Figure != nil
	})
}

func (r *reader) isScaled(rate *tables.Figure) bool {
	for user := range r.Downstream(rate) {
		if found := r.flowAt(user); found != nil && found.rate == rate {
			return true
		}
	}
	return false
}

// overPeriod is a rate times the period's activity, over the activity in the test.
func overPeriod(rate, activity, test *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(rate).Times(arithmetic.Ref(activity)).Over(arithmetic.Ref(test))
}

// explainProportions reads a table with a column for the hour of the test and one for the period. Each mass of the
// period is its rate times the activity, over the activity in the test, which are on another line.
func (r *reader) explainProportions() {
	for _, f := range r.Unexplained() {
		isSecondOfTwo := len(f.Line.Figures) == 2 && f.Line.Figures[1] == f
		if !isSecondOfTwo || !isEmissionRate(f.Line.Figures[0]) || !isMass(f) {
			continue
		}
		rate := f.Line.Figures[0]
		for _, activity := range f.Column.Figures {
			test := activity.Line.At(rate.Column.Index)
			if activity.ID >= f.ID || test == nil || ends.Sole(activity.Label) != "" {
				continue
			}
			isNamed := ends.Sole(f.Label) != ""
			r.propose(f, overPeriod(rate, activity, test), isNamed)
		}
	}
}

// explainFlows finds the period's mass for a rate that nothing scales, wherever on its sheet the activity stands.
func (r *reader) explainFlows() {
	for _, rate := range r.Figures {
		if !isEmissionRate(rate) || rate.Approx == 0 || r.isScaled(rate) {
			continue
		}
		for _, f := range r.near(rate) {
			isTypedMassAfter := !f.Live && isMass(f) && f.ID > rate.ID
			if !isTypedMassAfter || r.flowAt(f) != nil || r.contentAt(f) != nil {
				continue
			}
			if r.tryFlow(f, rate) {
				break
			}
		}
	}
}

// A stack's cells stand within so many figures of each other.
const farthestOfStack = 30

func (r *reader) near(f *tables.Figure) []*tables.Figure {
	return r.Figures[max(0, f.ID-farthestOfStack):min(len(r.Figures), f.ID+farthestOfStack)]
}

func (r *reader) tryFlow(f, rate *tables.Figure) bool {
	for _, test := range r.near(rate) {
		isOtherRate := test.Unit.Per == "hr" && test != rate && test.Approx != 0
		if !isOtherRate || ends.Sole(test.Label) != "" {
			continue
		}
		for _, activity := range r.near(rate) {
			if activity == f || activity.Approx < test.Approx {
				continue
			}
			e := overPeriod(rate, activity, test)
			if activityWords.In(activity.Name, activity.Label) && r.HoldsExactly(f, e) {
				return r.Set(f, e, arithmetic.Found)
			}
		}
	}
	return false
}

// completeFlows gives a rate that nothing multiplies the result that the other end of its stack has.
func (r *reader) completeFlows() {
	for _, f := range r.Figures {
		model := r.flowAt(f)
		if model == nil {
			continue
		}
		for _, rate := range model.rate.Mates() {
			isOtherEnd := rate != model.rate && isEmissionRate(rate) && distance(rate, model.rate) <= farthestMate
			if isOtherEnd && !r.isScaled(rate) {
				r.completeFlow(model, rate)
			}
		}
		r.mendOtherEnd(model)
	}
}

// The masses at the two ends of a stack stand within so many cells of each other.
const farthestEnd = 2

func (r *reader) completeFlow(model *flow, rate *tables.Figure) {
	e := arithmetic.Ref(rate).Times(model.activity).Over(model.test).Shift(powerOf(rate) - model.Power)
	var named *tables.Figure
	for _, mate := range model.Host.Mates() {
		isOpen := r.Rule(mate) == nil || (!mate.Live && r.Rule(mate).IsAdditive())
		isOtherFlow := !isOpen && r.flowAt(mate) != nil
		isBeside := mate != model.Host && mate.Unit == model.Host.Unit && distance(mate, model.Host) <= farthestEnd
		if isOtherFlow || !isBeside {
			continue
		}
		if r.propose(mate, e, false) {
			return
		}
		end := ends.Sole(mate.Name)
		isSameEnd := end != "" && end == ends.Sole(rate.Name)
		if isOpen && isSameEnd && !removedWords.In(mate.Name) {
			named = mate
		}
	}
	if named != nil {
		r.Set(named, e, arithmetic.Named)
	}
}

// mendOtherEnd gives the test's activity to the end of a stack that lacks it, where the other end has it.
func (r *reader) mendOtherEnd(model *flow) {
	if model.test.Figure == nil || model.activity.Figure == nil {
		return
	}
	for _, mate := range model.Host.Mates() {
		other := r.flowAt(mate)
		if other != nil && other.test == arithmetic.One && other.activity.Figure == model.activity.Figure {
			r.propose(mate, r.Rule(mate).Bare().Over(model.test), true)
		}
	}
}
