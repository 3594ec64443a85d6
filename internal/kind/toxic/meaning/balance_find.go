package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findBalances explains each typed release to air as what is left once other masses are taken from an input.
func (r *reader) findBalances() {
	for _, f := range r.Unexplained() {
		if mayBeBalance(f) {
			r.findBalance(f)
		}
	}
	r.Settle()
}

func mayBeBalance(f *tables.Figure) bool {
	if !isMass(f) || f.Approx == 0 || f.IsSumOfRecords() {
		return false
	}
	if releaseWords.In(f.Name) || mediumOf(f.Name) == toAir {
		return true
	}
	// A number that is alone on its line is named by its label.
	return len(f.Line.Figures) == 1 && (isUncontrolled(f) || mediumOf(f.Label) == toAir)
}

// findBalance tries each search in turn, until one gives the cell a relation.
func (r *reader) findBalance(f *tables.Figure) {
	if r.feedsRelease(f) {
		if isFound := r.FindRemainder(f, r.massesBefore(f)); isFound {
			return
		}
	}
	if isFound := r.findTreatmentLoss(f); isFound {
		return
	}
	if isFound := r.findByFlows(f); isFound {
		return
	}

	// The air is likelier the sum of its parts than all that went in less what was removed.
	terms := r.possibleTerms(f)
	withoutRemovals := slices.DeleteFunc(slices.Clone(terms), isRemoval)
	isFound := r.FindBalance(f, withoutRemovals)
	if !isFound && len(withoutRemovals) < len(terms) {
		r.FindBalance(f, terms)
	}
}

// massesBefore lists the masses above a cell on its sheet that no product reads, the nearest first.
func (r *reader) massesBefore(f *tables.Figure) []*tables.Figure {
	const mostMasses = 16

	var masses []*tables.Figure
	for _, other := range slices.Backward(r.Figures[:f.ID]) {
		if len(masses) == mostMasses {
			break
		}
		if other.Sheet() == f.Sheet() && other.Unit == f.Unit && !r.feedsRelease(other) {
			masses = append(masses, other)
		}
	}
	return masses
}

var treatmentWords = words.Of("廢水|wastewater")

// findTreatmentLoss explains what wastewater loses to the air as its load before treatment, less its load after.
// The loss has too few digits to prove a balance by a general search:
//
//	處理前       | 12.4 mg/L | 3000 m3 | 37.2
//	放流         | 0.4 mg/L  | 3000 m3 | 1.2
//	廢水處理逸散 |           |         | 36
func (r *reader) findTreatmentLoss(f *tables.Figure) bool {
	if !treatmentWords.In(f.Name) {
		return false
	}
	for _, before := range r.Figures[:f.ID] {
		if !untreatedWords.In(before.Label) || !r.IsProduct(before) {
			continue
		}
		series := before.Series()
		next := slices.Index(series, before) + 1
		if next == len(series) {
			continue
		}
		loss := arithmetic.Ref(before).Minus(arithmetic.Ref(series[next]))
		if r.HoldsExactly(f, loss) {
			return r.Set(f, loss, arithmetic.ByValue)
		}
	}
	return false
}

// A balance has at least and at most this many outputs.
const (
	fewestOutputs = 2
	mostOutputs   = 8
)

// findByFlows explains a typed release to air as the inputs above it less the outputs, each known by its words:
//
//	新液投入 I1   | 4350 | 99.6 | 4332.6
//	回收液 OR     | 1160 | 93.5 | 1084.6
//	廢溶劑 OS2    | 2480 | 61.8 | 1532.64
//	空氣          |             | 1715.36
//
// It holds a cell that disagrees to that balance only where one flow explains the gap.
func (r *reader) findByFlows(f *tables.Figure) bool {
	flows := r.flowsBefore(f)
	if len(flows.inputs) == 0 || len(flows.outputs) < fewestOutputs || len(flows.outputs) > mostOutputs {
		return false
	}

	balance := arithmetic.SumOf(flows.inputs)
	for _, output := range flows.outputs {
		balance = balance.Minus(arithmetic.Ref(output))
	}
	switch {
	case r.Holds(f, balance):
		return r.Set(f, balance, arithmetic.ByValue)
	case flows.explain(math.Abs(f.Approx - balance.Approx())):
		return r.Set(f, balance, arithmetic.ByLabel)
	}
	return false
}

// flows are the masses of a balance, by their part in it.
type flows struct{ inputs, outputs, reused []*tables.Figure }

// Flows that are each rounded to the gram or to ten grams add up to within this many kilograms.
const flowRounding = 0.03

// explain reports whether a gap comes from one flow that was left out, or taken with the wrong sign.
func (fl flows) explain(gap float64) bool {
	return slices.ContainsFunc(slices.Concat(fl.inputs, fl.outputs, fl.reused), func(flow *tables.Figure) bool {
		isLeftOut := math.Abs(gap-flow.Approx) <= flowRounding
		hasWrongSign := math.Abs(gap-2*flow.Approx) <= flowRounding
		return flow.Approx > flowRounding && (isLeftOut || hasWrongSign)
	})
}

// flowsBefore sorts the masses that are worked out above a balance on its sheet. It gives none if one cannot be sorted.
func (r *reader) flowsBefore(balance *tables.Figure) flows {
	var found flows
	for _, f := range r.Figures[:balance.ID] {
		if !r.mayBeFlowOf(f, balance) {
			continue
		}
		switch name := flowName(f); {
		case inflowWords.In(name) && reusedWords.In(name):
			found.reused = append(found.reused, f)
		case inflowWords.In(name):
			found.inputs = append(found.inputs, f)
		case namesOutput(name):
			found.outputs = append(found.outputs, f)
		default:
			return flows{}
		}
	}
	return found
}

func (r *reader) mayBeFlowOf(f, balance *tables.Figure) bool {
	if f.Sheet() != balance.Sheet() || f.Approx == 0 || f.IsTotal() {
		return false
	}
	// A balance that has a record of its own takes nothing from the table's other records.
	hasOwnRecord := len(balance.Line.Figures) > 1
	if hasOwnRecord && f.Table() == balance.Table() && !slices.Contains(balance.Record(), f) {
		return false
	}
	return r.IsProduct(f) && f.Unit.IsMass() && powerOf(f) == powerOf(balance)
}

// possibleTerms lists the worked-out masses that a balance may be made of.
func (r *reader) possibleTerms(balance *tables.Figure) []*tables.Figure {
	var terms []*tables.Figure
	for _, f := range r.Figures {
		relation := r.Relation(f)
		if relation == nil || !r.isInReach(f, balance) || !isMass(f) {
			continue
		}
		isOfProducts := r.IsProduct(f) || slices.ContainsFunc(relation.Operands(), r.IsProduct)
		if isOfProducts && relation.Copied() == nil {
			terms = append(terms, f)
		}
	}
	return terms
}

// isInReach reports whether a balance may take a cell. Of its own table it takes its record. Of another it takes
// totals, lone values, and the rows of a short table that has no total.
func (r *reader) isInReach(f, balance *tables.Figure) bool {
	if f.Table() == balance.Table() {
		return slices.Contains(balance.Record(), f)
	}
	if f.IsTotal() {
		return true
	}
	rows := len(f.Series())
	return rows == 1 || (rows <= mostOutputs && len(r.Users(f)) == 0)
}
