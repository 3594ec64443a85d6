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

// fill writes the formula's facts and inputs into a release. Each number goes through give.
func (u *use) fill(row *document.Node, give func(*document.Node, *arithmetic.Expr)) {
	row.Field = row.Field.Variants[u.name]
	row.Child("formula").SetText(u.name)
	for _, key := range slices.Sorted(maps.Keys(u.facts)) {
		row.Child(key).SetText(u.facts[key])
		if row.Child(key).Field.Type == schema.Boolean {
			row.Child(key).SetBool(true)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(u.inputs)) {
		node, cell := row.Child(key), u.cell(key)
		if cell == nil || !cell.NonDetect || node.Field.Limit == "" {
			give(node, u.inputs[key])
			continue
		}
		node.SetText("ND")
		node.At = cell.At
		if cell.Approx != 0 && u.inputs[node.Field.Limit] == nil {
			give(row.Child(node.Field.Limit), u.inputs[key])
		}
	}
}

// worked is what the guideline makes of a use: the rule of its result, and of each step that has a cell.
type worked struct {
	rules map[*tables.Figure]*arithmetic.Expr
	// isSlip is set where one of the engine's known slips gives the result as it is stated.
	isSlip bool
}

// work has the engine derive a report of this one release, so that each formula stays written once.
func (r *reader) work(u *use) (w worked) {
	doc := document.New(r.Schema)
	source := doc.Root.Make("chemicals").Append().Make("sources").Append()
	source.Child("type").SetText(u.kind)
	row := source.Make("releases").Append()
	cells := map[*document.Node]*arithmetic.Expr{}
	u.fill(row, func(node *document.Node, e *arithmetic.Expr) {
		node.SetNumber(filing.Exactly(e))
		cells[node] = e
	})
	hosts := map[*document.Node]*tables.Figure{row.Child("release_kg"): u.result}
	row.Child("release_kg").SetNumber(u.result.Number.Shift(powerOf(u.result)))
	for key, cell := range u.steps {
		hosts[row.Child(key)] = cell
		row.Child(key).SetNumber(cell.Number)
	}
	ledger := derive.NewLedger(exact.Must("0.001"))
	defer ledger.Release()
	toxic.Derive(ledger.Record(doc.Root))
	result := ledger.Of(row.Child("release_kg"))
	if !result.Known() {
		return w
	}
	w.rules = map[*tables.Figure]*arithmetic.Expr{}
	hasCell := func(step *derive.Value) bool { return hosts[step.Node] != nil }
	for _, v := range ledger.Derived {
		if v.IsStep() && v.Known() {
			hosts[v.Node] = u.stepNamed(v)
		}
		host := hosts[v.Node]
		if host == nil || !v.Known() {
			continue
		}
		w.rules[host] = fromTerm(v.Arithmetic(hasCell), cells)
		cells[v.Node] = arithmetic.Ref(host)
		if v.IsStep() && isInPounds(v) && host.Unit.Is("kg") {
			w.rules[host] = w.rules[host].Times(kilogramsPerPound)
			cells[v.Node] = cells[v.Node].Over(kilogramsPerPound)
		}
	}
	w.rules[u.result] = w.rules[u.result].Shift(-powerOf(u.result))
	w.isSlip = result.Agreement == derive.Wrong && result.Diagnose().Cause != nil
	return w
}

// kilogramsPerPound is as the formula of a fixed roof has it.
var kilogramsPerPound = n("0.454")

func isInPounds(step *derive.Value) bool { return strings.Contains(step.Node.Field.Title.ZH, "lb") }

// stepNamed finds the cell of a step that has no field, such as the vapour density, by its symbol or its name.
func (u *use) stepNamed(step *derive.Value) *tables.Figure {
	title := words.Normal(step.Node.Field.Title.ZH)
	name, symbol, hasSymbol := strings.Cut(title, " ")
	name, _, _ = strings.Cut(strings.TrimPrefix(name, "物料"), "(")
	for _, cell := range u.scope {
		showsSymbol := hasSymbol && len(symbol) > 1 && words.Index(cell.Name, symbol, true) >= 0
		isNamed := strings.Contains(cell.Name, name) || showsSymbol
		isOtherUnit := isInPounds(step) && !cell.Unit.Is("lb", "kg")
		if isNamed && !isOtherUnit && !slices.Contains(slices.Collect(maps.Values(u.steps)), cell) {
			return cell
		}
	}
	return nil
}

func fromTerm(t *document.Term, cells map[*document.Node]*arithmetic.Expr) *arithmetic.Expr {
	switch {
	case t.Node != nil:
		return cells[t.Node]
	case len(t.Args) == 0:
		return arithmetic.Constant(t.Number)
	}
	e := &arithmetic.Expr{Op: t.Op, Places: t.Places}
	for _, arg := range t.Args {
		e.Args = append(e.Args, fromTerm(arg, cells))
	}
	return e
}
