package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	fixedBedWords = words.Of("固定床|fixed-bed|fixed bed")
	testWords     = words.Of("檢測|測定|採樣|量測|test|sampl")
	// reasonWords say why an inlet cannot be tested.
	reasonWords = words.Of("無法|不足|無採樣|沒有採樣|cannot|no sampling|no port|not accessible")
)

func (w *writer) writeStack(s *stack) {
	node := w.newRow(stacks)
	out := s.out
	w.writeResult(node.Child("outlet_kg"), out.Cell)
	w.filing.Input(node.Child("outlet_kg_hr"), out.rate, ratePower(out.rate))
	w.filing.Given(node.Child("activity"), out.activity)
	w.filing.Given(node.Child("test_activity"), out.test)
	if s.in != nil {
		w.writeResult(node.Child("inlet_kg"), s.in.Cell)
	}
	w.writeResult(node.Child("removed_kg"), s.removed)

	w.writeEfficiencies(node, s.efficiencies)
	w.writeInletRate(node, s)
	if s.in != nil && fixedBedWords.In(out.Cell.Context()...) {
		node.Child("control").SetText("fixed-bed")
	}

	writeStackTexts(node, out.Cell)
	switch node.Child("inlet_basis").Value() {
	case "announced-efficiency":
		w.filing.Want(node, "inlet_reason")
	case "bed-average":
		w.filing.Want(node, "efficiency_date")
	}
}

// writeEfficiencies takes one efficiency for the announced one, and two for those before and after a carbon change.
func (w *writer) writeEfficiencies(node *document.Node, efficiencies []*tables.Figure) {
	write := func(key string, cell *tables.Figure) {
		w.filing.Given(node.Child(key), arithmetic.Fraction(cell).Shift(percentPower))
	}
	switch len(efficiencies) {
	case 1:
		node.Child("inlet_basis").SetText("announced-efficiency")
		write("efficiency_pct", efficiencies[0])
	case 2:
		node.Child("inlet_basis").SetText("bed-average")
		write("efficiency_before_pct", efficiencies[0])
		write("efficiency_after_pct", efficiencies[1])
	}
}

func (w *writer) writeInletRate(node *document.Node, s *stack) {
	isWorkedBack := !node.Child("inlet_basis").Absent()
	switch {
	case s.inletRate != nil && isWorkedBack:
		w.filing.Result(node.Child("inlet_kg_hr"), s.inletRate, ratePower(s.inletRate))
	case s.inletRate != nil:
		w.filing.Input(node.Child("inlet_kg_hr"), s.inletRate, ratePower(s.inletRate))
	case s.claimsNoRemoval:
		// The form says that nothing is removed by an inlet that equals the outlet.
		w.filing.Input(node.Child("inlet_kg_hr"), s.out.rate, ratePower(s.out.rate))
	case !isWorkedBack:
		node.Child("control").SetText("none")
	}
}

// writeStackTexts fills in a stack's id, its dates and its reason for not testing the inlet.
func writeStackTexts(node *document.Node, outletMass *tables.Figure) {
	if id := stackID(outletMass); id != "" {
		node.Child("stack_id").SetText(id)
	} else {
		filing.Text(node.Child("stack_id"), nameOf(outletMass))
	}

	// A date is in a column of its own or, failing that, within a remark. SetDate keeps the first that it is given.
	for _, t := range outletMass.RecordTexts() {
		switch header := outletMass.HeadOf(t); {
		case efficiencyWords.In(header):
			filing.SetDate(node.Child("efficiency_date"), t)
		case testWords.In(header):
			filing.SetDate(node.Child("test_date"), t)
		}
	}
	table := outletMass.Table()
	for _, t := range slices.Concat(outletMass.Line.Sections, table.Titles, table.Notes, outletMass.RecordTexts()) {
		if testWords.In(t.Normal) && !efficiencyWords.In(t.Normal) {
			filing.SetDate(node.Child("test_date"), t)
		}
		if reasonWords.In(t.Normal) && node.Child("inlet_basis").Is("announced-efficiency") {
			filing.Text(node.Child("inlet_reason"), t)
		}
	}
}
