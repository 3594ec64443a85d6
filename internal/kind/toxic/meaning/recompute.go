package meaning

import (
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/recompute/toxic"
)

// This file has recompute/toxic work a match out, so that each of the guideline's formulas stays written once.

// fill writes a match's facts and inputs into a release of a report. Each number is written by setNumber.
func (m *match) fill(row *document.Node, setNumber func(*document.Node, *arithmetic.Expr)) {
	row.Field = row.Field.Variants[m.name]
	row.Child("formula").SetText(m.name)

	for _, key := range slices.Sorted(maps.Keys(m.facts)) {
		node := row.Child(key)
		if node.Field.Type == schema.Boolean {
			node.SetBool(m.facts[key] == "true")
		} else {
			node.SetText(m.facts[key])
		}
	}

	for _, key := range slices.Sorted(maps.Keys(m.inputs)) {
		node := row.Child(key)
		cell := m.cell(key)
		limitKey := node.Field.Limit
		isNonDetect := cell != nil && cell.NonDetect && limitKey != ""
		if !isNonDetect {
			setNumber(node, m.inputs[key])
			continue
		}

		node.SetText("ND")
		node.At = cell.At
		// A cell such as ND<0.05 gives its own limit.
		if cell.Approx != 0 && !m.has(limitKey) {
			setNumber(row.Child(limitKey), m.inputs[key])
		}
	}
}

// recomputation is what the guideline makes of a match.
type recomputation struct {
	// relations has the guideline's relation for the result, and for each step that has a cell.
	relations map[*tables.Figure]*arithmetic.Expr
	// isKnownSlip is set where the result is wrong, and one of the slips that the audit knows gives it as it is stated.
	isKnownSlip bool
}

// cells lists those that have relations, in reading order.
func (rc *recomputation) cells() []*tables.Figure {
	return slices.SortedFunc(maps.Keys(rc.relations), func(a, b *tables.Figure) int { return a.ID - b.ID })
}

// trialReport is a report of one release, made to try a match.
type trialReport struct {
	root, result *document.Node
	// values has what each field stands for in the workbook.
	values map[*document.Node]*arithmetic.Expr
	// cells has the cell of each derived field that has one.
	cells map[*document.Node]*tables.Figure
}

func (r *reader) newTrialReport(m *match) trialReport {
	report := trialReport{
		root:   document.New(r.Schema).Root,
		values: map[*document.Node]*arithmetic.Expr{},
		cells:  map[*document.Node]*tables.Figure{},
	}
	chemical := report.root.Make("chemicals").Append()
	source := chemical.Make("sources").Append()
	source.Child("type").SetText(m.sourceType)

	row := source.Make("releases").Append()
	m.fill(row, func(node *document.Node, value *arithmetic.Expr) {
		node.SetNumber(filing.Exactly(value))
		report.values[node] = value
	})

	report.result = row.Child("release_kg")
	report.result.SetNumber(m.result.Number.Shift(powerOf(m.result)))
	report.cells[report.result] = m.result
	for key, cell := range m.steps {
		row.Child(key).SetNumber(cell.Number)
		report.cells[row.Child(key)] = cell
	}
	return report
}

// usualTolerance is the audit's, as a fraction.
var usualTolerance = exact.Must("0.001")

// recompute returns nil if the match's formula cannot be worked out from its cells.
func (r *reader) recompute(m *match) *recomputation {
	report := r.newTrialReport(m)
	ledger := derive.NewLedger(usualTolerance)
	defer ledger.Release()

	toxic.Derive(ledger.Record(report.root))
	result := ledger.Of(report.result)
	if !result.Known() {
		return nil
	}

	relations := report.translate(ledger, m)
	relations[m.result] = relations[m.result].Shift(-powerOf(m.result))
	isKnownSlip := result.Agreement == derive.Wrong && result.Diagnose().Cause != nil
	return &recomputation{relations: relations, isKnownSlip: isKnownSlip}
}

// kilogramsPerPound is as the formula of a fixed roof has it.
var kilogramsPerPound = n("0.454")

// translate turns the derived values that have cells into relations over the workbook's cells.
// A value without a cell is spelled out within the relation that reads it.
func (report trialReport) translate(ledger *derive.Ledger, m *match) map[*tables.Figure]*arithmetic.Expr {
	relations := map[*tables.Figure]*arithmetic.Expr{}
	hasCell := func(value *derive.Value) bool { return report.cells[value.Node] != nil }

	for _, value := range ledger.Derived {
		if !value.Known() {
			continue
		}
		if value.IsStep() {
			report.cells[value.Node] = m.cellNamedAs(value)
		}
		cell := report.cells[value.Node]
		if cell == nil {
			continue
		}

		relation := report.expressionOf(value.Arithmetic(hasCell))
		inOwnUnit := arithmetic.Ref(cell)
		if value.IsStep() && isInPounds(value) && cell.Unit.Is("kg") {
			relation = relation.Times(kilogramsPerPound)
			inOwnUnit = inOwnUnit.Over(kilogramsPerPound)
		}
		relations[cell] = relation
		report.values[value.Node] = inOwnUnit
	}
	return relations
}

func (report trialReport) expressionOf(term *document.Term) *arithmetic.Expr {
	switch {
	case term.Node != nil:
		return report.values[term.Node]
	case len(term.Args) == 0:
		return arithmetic.Constant(term.Number)
	}
	e := &arithmetic.Expr{Op: term.Op, Places: term.Places}
	for _, arg := range term.Args {
		e.Args = append(e.Args, report.expressionOf(arg))
	}
	return e
}

func isInPounds(step *derive.Value) bool { return strings.Contains(step.Node.Field.Title.ZH, "lb") }

// cellNamedAs finds the cell of a step that has no field, or returns nil. It goes by the step's Chinese title:
// for 物料蒸氣密度 Wv, it looks for the name 蒸氣密度 or the symbol Wv.
func (m *match) cellNamedAs(step *derive.Value) *tables.Figure {
	title := words.Normal(step.Node.Field.Title.ZH)
	name, symbol, _ := strings.Cut(title, " ")
	name = strings.TrimPrefix(name, "物料")
	name, _, _ = strings.Cut(name, "(")

	for _, cell := range m.scope {
		// A symbol of one letter may stand for anything.
		showsSymbol := len(symbol) > 1 && hasWholeWord(cell.Name, symbol)
		isNamed := strings.Contains(cell.Name, name) || showsSymbol
		isOtherUnit := isInPounds(step) && !cell.Unit.Is("lb", "kg")
		if isNamed && !isOtherUnit && !hasValue(m.steps, cell) {
			return cell
		}
	}
	return nil
}

func hasWholeWord(normal, word string) bool {
	const mustEndWord = true
	return words.Index(normal, word, mustEndWord) >= 0
}

// hasValue reports whether a map has a cell under any key.
func hasValue(cells map[string]*tables.Figure, cell *tables.Figure) bool {
	for _, other := range cells {
		if other == cell {
			return true
		}
	}
	return false
}
