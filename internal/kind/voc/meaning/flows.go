package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A flow is the VOC at one end of a stack over the period: a tested rate times the activity, over that in the test.
type flow struct {
	*arithmetic.Item
	rate           *tables.Figure
	activity, test *arithmetic.Expr
}

var (
	// ends name the two ends of a stack: before its control device, and after it.
	ends = words.Meanings{
		{Name: inlet, Words: words.Of("前端|入口|進口|處理前|防制前|設備前|爐前|化前|附前|燒前|滌前|器前|" +
			"rto前|塔前|箱前|床前|進氣|進爐|進碳|進塔|進入|收集量|inlet|before|upstream|uncontrolled|captured|" +
			"in$|pre-")},
		{Name: outlet, Words: words.Of("後端|出口|處理後|防制後|設備後|爐後|化後|附後|燒後|滌後|器後|rto後|" +
			"塔後|箱後|床後|排氣端|排氣量|排出|管末|煙囪|outlet|after|downstream|leaving|out$|post-|stack")},
	}
	activityWords = words.Of("活動|產量|塗佈|件數|面積|用量|產能|產出|用漆|用料|耗用|塗料|油墨|投料|印刷|" +
		"生產|activity|output|throughput|production|usage|consum|feed")
	// sureActivityWords name an activity even beside a word for an end, as in 入口產量.
	sureActivityWords = words.Of("活動|產量|用量|output")
)

// end says whether a flow is named as the inlet or the outlet. It is "" for neither or both.
func (f *flow) end() string { return ends.Sole(append([]string{f.rate.Name}, f.Cell.OwnWords()...)...) }

// scale works another rate out for the period, as this flow does its own.
func (f *flow) scale(rate *arithmetic.Expr) *arithmetic.Expr {
	return rate.Times(f.activity).Over(f.test)
}

// isEmissionRate reports whether a cell is kilograms of VOC an hour, as opposed to kilograms of paint an hour.
func isEmissionRate(cell *tables.Figure) bool {
	_, isMassRate := words.MassPower(cell.Unit.Top)
	// No stack emits by the tonne an hour.
	if !isMassRate || cell.Unit.Per != "hr" || cell.Unit.Top == "t" {
		return false
	}
	if !activityWords.In(cell.Name) {
		return true
	}
	return len(ends.All(cell.Name)) > 0 && !sureActivityWords.In(cell.Name)
}

// flowAt reads a cell as a rate scaled to the period, by whatever steps, or returns nil.
func (r *reader) flowAt(cell *tables.Figure) *flow {
	if !r.IsProduct(cell) || !isMass(cell) {
		return nil
	}

	var rate *tables.Figure
	var multipliers, divisors []arithmetic.Part
	for _, factor := range r.Expand(r.Relation(cell).Expr, r.isStepOfFlow) {
		isRate := factor.Figure != nil && isEmissionRate(factor.Figure)
		switch {
		case isScale(factor):
			continue
		case isRate && !factor.Inverse && rate == nil:
			rate = factor.Figure
		case slices.ContainsFunc(factor.Operands(), isEfficiency):
			return nil
		case isRate && factor.Inverse && ends.Sole(factor.Figure.Name) != "":
			// One end of a stack is scaled from the other.
			return nil
		case factor.Inverse:
			divisors = append(divisors, arithmetic.Part{Expr: factor.Expr})
		default:
			multipliers = append(multipliers, factor)
		}
	}
	if rate == nil || len(multipliers) == 0 {
		return nil
	}

	found := &flow{
		Item:     &arithmetic.Item{Cell: cell, Power: powerOf(cell)},
		rate:     rate,
		activity: arithmetic.Product(multipliers),
		test:     arithmetic.Product(divisors),
	}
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

// isStepOfFlow reports whether a cell stands for some of a flow's factors, such as hours or kilograms for each piece.
func (r *reader) isStepOfFlow(cell *tables.Figure) bool {
	if !r.IsProduct(cell) || isEmissionRate(cell) {
		return false
	}
	relation := r.Relation(cell)
	if cell.Unit.IsMass() && !isRatioOfRates(relation) {
		return false // It is a mass of the whole period.
	}
	dividesByCell := func(factor arithmetic.Part) bool { return factor.Inverse && factor.Figure != nil }
	return len(relation.Terms()) == 1 && slices.ContainsFunc(relation.Factors(), dividesByCell)
}

// isRatioOfRates reports whether a relation has only one or two hourly operands, as kilograms for each piece has:
// it is a tested rate over the pieces made in an hour.
func isRatioOfRates(relation *arithmetic.Relation) bool {
	operands := relation.Operands()
	return len(operands) <= 2 && every(operands, isHourly)
}

func isHourly(cell *tables.Figure) bool { return cell.Unit.Per == "hr" }

// isScaled reports whether some flow is made from a rate.
func (r *reader) isScaled(rate *tables.Figure) bool {
	for user := range r.Downstream(rate) {
		if found := r.flowAt(user); found != nil && found.rate == rate {
			return true
		}
	}
	return false
}

// otherEnd returns the one other flow in the record of a stack, if it is named as the other end. It may be nil.
func (r *reader) otherEnd(one *flow) *flow {
	var others []*flow
	for _, sibling := range one.Cell.Record() {
		if other := r.flowAt(sibling); other != nil && sibling != one.Cell {
			others = append(others, other)
		}
	}
	if len(others) != 1 {
		return nil
	}

	end := others[0].end()
	if end == "" || end == one.end() {
		return nil
	}
	return others[0]
}
