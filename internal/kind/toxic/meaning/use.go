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
	"github.com/emitlint/emitlint/recompute"
)

// use is a formula of the guideline, with the cells that fill its fields.
type use struct {
	*formula
	result *tables.Figure
	inputs map[string]*arithmetic.Expr
	steps  map[string]*tables.Figure
	facts  map[string]string
	kind   string
	// scope is where its cells were looked for.
	scope []*tables.Figure
}

// bind looks for a formula's fields among some cells, the likeliest first. It returns nil if a needed one is lacking.
func (r *reader) bind(f *formula, result *tables.Figure, scope []*tables.Figure) *use {
	u := &use{f, result, map[string]*arithmetic.Expr{}, map[string]*tables.Figure{}, map[string]string{}, f.kind, scope}
	taken := map[*tables.Figure]bool{result: true}
	find := func(key string) (*tables.Figure, *arithmetic.Expr) {
		for _, cell := range scope {
			if e := f.field(key).value(cell, key); e != nil && !taken[cell] {
				taken[cell] = true
				return cell, e
			}
		}
		return nil, nil
	}
	hasOxygen := slices.ContainsFunc(scope, func(cell *tables.Figure) bool { return fields["o2_measured_pct"].value(cell, "") != nil })
	for _, key := range f.steps {
		if f.name == "stack" && !hasOxygen {
			break
		}
		if cell, _ := find(key); cell != nil {
			u.steps[key] = cell
		}
	}
	if rate := r.leakRate(f, result, scope); rate != nil {
		u.inputs["count"], u.inputs["factor_kg_hr"] = one, rate
	}
	for _, key := range slices.Concat(f.needs, f.may) {
		if u.inputs[key] != nil {
			continue
		}
		_, e := find(key)
		if e == nil && key == "minutes" {
			e = minutesOf(scope)
		}
		if e == nil && slices.Contains(f.needs, key) {
			return nil
		}
		if e != nil {
			u.inputs[key] = e
		}
	}
	if !u.complete() {
		return nil
	}
	return u
}

// minutesOf is days × hours a day × 60, or nil.
func minutesOf(scope []*tables.Figure) *arithmetic.Expr {
	days := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return fields["days"].value(cell, "") != nil })
	hours := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return words.Of("每日|每天|per day|hr/d").In(cell.Name) })
	if days < 0 || hours < 0 {
		return nil
	}
	return arithmetic.Ref(scope[days]).Times(arithmetic.Ref(scope[hours]), n("60"))
}

func (u *use) cell(key string) *tables.Figure {
	if e := u.inputs[key]; e != nil && len(e.Operands()) > 0 {
		return e.Operands()[0]
	}
	return nil
}

var failedWords = words.Of("失控|故障|旁通|bypass|malfunction")

// complete settles the facts that follow from the cells, and reports whether the formula has all that it needs.
func (u *use) complete() bool {
	if kind := typeOf(u.result); u.isFor(kind) {
		u.kind = kind
	}
	u.completeControl()
	if u.inputs["share_pct"] == nil && slices.Contains(u.may, "share_pct") {
		u.inputs["share_pct"] = n("100")
	}
	if u.inputs["o2_measured_pct"] == nil || u.inputs["o2_reference_pct"] == nil {
		delete(u.inputs, "o2_measured_pct")
		delete(u.inputs, "o2_reference_pct")
	}
	if u.name == "floating-roof" && u.inputs["fitting_factor"] != nil {
		u.kind, u.facts["deck"] = "internal-floating-roof-tank", "welded"
		if u.inputs["seam_factor"] != nil {
			u.facts["deck"] = "bolted"
		}
	}
	for _, key := range []string{"concentration", "inlet_mg_l", "outlet_mg_l", "test_emission_kg_hr"} {
		if cell := u.cell(key); cell != nil && cell.NonDetect && cell.Approx == 0 && (key != "concentration" || u.inputs["detection_limit"] == nil) {
			return false
		}
	}
	return u.cell("concentration") == nil || u.completeConcentration()
}

func (u *use) completeControl() {
	capture, hasControl := u.inputs["capture_pct"], u.inputs["control_pct"] != nil
	delete(u.inputs, "capture_pct")
	if !hasControl {
		return
	}
	if capture == nil {
		capture = n("100")
	}
	switch u.name {
	case "flare":
	case "turnaround", "tank-residue", "tank-degassing":
		u.inputs["vent_concentration_pct"] = n("100").Minus(capture)
	default:
		u.inputs["capture_pct"] = capture
	}
	if failedWords.In(tables.Normals(u.result.RecordTexts())...) {
		u.facts["control_failed"] = "true"
	}
}

func (u *use) completeConcentration() bool {
	cell := u.cell("concentration")
	unit := unitKey(cell.Unit)
	if limit := u.cell("detection_limit"); limit != nil && limit.Unit.Known() && limit.Unit != cell.Unit {
		return false
	}
	switch u.name {
	case "stack":
		u.facts["concentration_unit"] = map[string]string{"ppm": "ppm", "ppb": "ppm", "mg/m3": "mg/Nm3", "kg/m3": "kg/Nm3"}[unit]
		if u.facts["concentration_unit"] != "ppm" {
			delete(u.inputs, "molar_mass")
			return u.facts["concentration_unit"] != ""
		}
		return u.inputs["molar_mass"] != nil
	case "solid":
		u.facts["concentration_unit"] = strings.Replace(unit, "ppm", "mg/kg", 1)
		if unit != "mg/L" {
			delete(u.inputs, "density_kg_m3")
		}
		return unit != "" && (unit != "mg/L" || u.inputs["density_kg_m3"] != nil)
	case "solvent":
		u.facts["concentration_unit"] = unit
		delete(u.inputs, map[string]string{"%": "quantity_l", "mg/L": "quantity_kg"}[unit])
		return unit != "" && u.inputs["quantity_l"] != nil || unit == "%" && u.inputs["quantity_kg"] != nil
	}
	return true
}

// fill writes the formula's facts and inputs into a release. Each number goes through give.
func (u *use) fill(row *document.Node, give func(*document.Node, *arithmetic.Expr)) {
	row.Field = row.Field.Variants[u.name]
	row.Child("formula").SetText(u.name)
	for _, key := range slices.Sorted(maps.Keys(u.facts)) {
		if row.Child(key).SetText(u.facts[key]); row.Child(key).Field.Type == schema.Boolean {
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
	recompute.Report(schema.Toxic, ledger.Record(doc.Root), nil)
	result := ledger.Of(row.Child("release_kg"))
	if !result.Known() {
		return w
	}
	w.rules = map[*tables.Figure]*arithmetic.Expr{}
	for _, v := range ledger.Derived {
		if v.IsStep() && v.Known() {
			hosts[v.Node] = u.stepNamed(v)
		}
		if host := hosts[v.Node]; host != nil && v.Known() {
			w.rules[host] = fromTerm(v.Arithmetic(func(step *derive.Value) bool { return hosts[step.Node] != nil }), cells)
			cells[v.Node] = arithmetic.Ref(host)
		}
	}
	w.rules[u.result] = w.rules[u.result].Shift(-powerOf(u.result))
	w.isSlip = result.Verdict == derive.Wrong && result.Diagnose().Cause != nil
	return w
}

// stepNamed finds the cell of a step that has no field, such as the vapour density, by its symbol or its name.
func (u *use) stepNamed(step *derive.Value) *tables.Figure {
	title := words.Normal(step.Node.Field.Title.ZH)
	name, symbol, hasSymbol := strings.Cut(title, " ")
	name, _, _ = strings.Cut(strings.TrimPrefix(name, "物料"), "(")
	for _, cell := range u.scope {
		isNamed := strings.Contains(cell.Name, name) || hasSymbol && len(symbol) > 1 && words.Index(cell.Name, symbol, true) >= 0
		isOtherUnit := strings.Contains(title, "lb") && !cell.Unit.Is("lb")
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

// leakRate is Σ N × EF where one release covers several classes of component, and otherwise nil.
func (r *reader) leakRate(f *formula, result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if f.name != "leaks" {
		return nil
	}
	var classes []*arithmetic.Expr
	for _, cell := range scope {
		isRate := fields["factor_kg_hr"].value(cell, "") != nil
		if isRate && r.Rule(cell) != nil && r.Rule(r.Source(cell)) != nil {
			return arithmetic.Ref(cell)
		}
		at := slices.Index(cell.Mates(), cell)
		isBeside := cell.Table() == result.Table() && slices.Contains(result.Mates(), cell) || r.Rule(result) != nil
		if isRate && isBeside && at > 0 && fields["count"].value(cell.Mates()[at-1], "") != nil {
			classes = append(classes, arithmetic.Ref(cell.Mates()[at-1]).Times(arithmetic.Ref(cell)))
		}
	}
	if len(classes) < 2 {
		return nil
	}
	return arithmetic.Sum(classes...)
}
