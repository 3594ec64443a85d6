package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var inflowWords = words.Of("投入|新液|新購|進料|補充|i1$|input|fresh|make-up|makeup")

// isInflow is true of a record that its label names as what goes into a balance.
func isInflow(f *tables.Figure) bool {
	return inflowWords.In(f.Label) && !releaseWords.In(f.Name, f.Label) && mediumOf(f.Label) == ""
}

// doubtUnreadInputs declines for a typed mass before control, where an input that nothing reads stands above it.
// That mass is then a balance which was not found, or has a slip.
func (r *reader) doubtUnreadInputs() {
	isUnreadInput := func(f *tables.Figure) bool {
		return isInflow(f) && f.Unit.IsMass() && f.Approx != 0 && len(r.Users(f)) == 0
	}
	for _, rel := range r.releases {
		if rel.use != nil || mediumOfType(rel.kind) != air {
			continue
		}
		for _, cell := range r.Upstream(arithmetic.Ref(rel.Host))[1:] {
			isTypedMass := r.Rule(cell) == nil && cell.Unit.IsMass() && r.feedsRelease(cell)
			isBalance := isUncontrolled(cell) || airWords.In(cell.Name)
			if isTypedMass && isBalance && slices.ContainsFunc(r.Figures[:cell.ID], isUnreadInput) {
				r.Doubt(cell, filing.NotExplained)
			}
		}
	}
}

// findByFlows explains a typed release to air as the inputs above it less the outputs, each known by its words:
//
//	新液投入 I1   | 4350 | 99.6 | 4332.6
//	回收液 OR     | 1160 | 93.5 | 1084.6
//	廢溶劑 OS2    | 2480 | 61.8 | 1532.64
//	空氣          |             | 1715.36
//
// It accuses the cell only where one flow, left out or taken with the wrong sign, gives its number.
func (r *reader) findByFlows(f *tables.Figure) bool {
	const fewestOutputs = 2
	inputs, outputs, reused := r.flowsBefore(f)
	if len(inputs) == 0 || len(outputs) < fewestOutputs || len(outputs) > mostFlows {
		return false
	}
	balance := arithmetic.SumOf(inputs)
	for _, output := range outputs {
		balance = balance.Minus(arithmetic.Ref(output))
	}
	if r.Holds(f, balance) {
		return r.Set(f, balance, arithmetic.Found)
	}
	gap := math.Abs(f.Approx - balance.Approx())
	explainsGap := func(flow *tables.Figure) bool {
		isAlone := math.Abs(gap-flow.Approx) <= flowRounding
		return flow.Approx > flowRounding && (isAlone || math.Abs(gap-2*flow.Approx) <= flowRounding)
	}
	isUsualSlip := slices.ContainsFunc(slices.Concat(inputs, outputs, reused), explainsGap)
	return isUsualSlip && r.Set(f, balance, arithmetic.Named)
}

// Flows that are each rounded to the gram or to ten grams add up to within this many kilograms.
const flowRounding = 0.03

// flowsBefore sorts the masses that are worked out above a cell on its sheet. All are nil if one cannot be sorted.
func (r *reader) flowsBefore(f *tables.Figure) (inputs, outputs, reused []*tables.Figure) {
	for _, flow := range r.Figures[:f.ID] {
		isOtherRecord := flow.Table() == f.Table() && len(f.Line.Figures) > 1 && !slices.Contains(f.Mates(), flow)
		isWorkedOut := r.IsProduct(flow) && flow.Unit.IsMass() && powerOf(flow) == powerOf(f) && !flow.IsTotal()
		if flow.Sheet() != f.Sheet() || isOtherRecord || !isWorkedOut || flow.Approx == 0 {
			continue
		}
		switch name := flowName(flow); {
		case reusedWords.In(name) && inflowWords.In(name):
			reused = append(reused, flow)
		case inflowWords.In(name):
			inputs = append(inputs, flow)
		case outputWords.First(name) != "" || mediumOf(name) == "wastewater_kg":
			outputs = append(outputs, flow)
		default:
			return nil, nil, nil
		}
	}
	return inputs, outputs, reused
}
