package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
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
	// isMolarMassAssumed is set where the workbook does not state the molar mass that is used.
	isMolarMassAssumed bool
}

func newUse(f *formula, result *tables.Figure, scope []*tables.Figure) *use {
	return &use{
		formula: f,
		result:  result,
		inputs:  map[string]*arithmetic.Expr{},
		steps:   map[string]*tables.Figure{},
		facts:   map[string]string{},
		kind:    f.kind,
		scope:   scope,
	}
}

// bind looks for a formula's fields among some cells, the likeliest first. It returns nil if a needed one is lacking.
func (r *reader) bind(f *formula, result *tables.Figure, scope []*tables.Figure) *use {
	u := newUse(f, result, scope)
	taken := map[*tables.Figure]bool{result: true}
	u.bindSteps(taken)
	if rate := r.leakRate(f, result, scope); rate != nil {
		u.inputs["count"] = one
		u.inputs["factor_kg_hr"] = rate
	}
	for _, key := range slices.Concat(f.needs, f.may) {
		if u.inputs[key] != nil {
			continue
		}
		_, e := u.take(key, taken)
		if e == nil {
			e = r.standIn(u, key)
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

// standIn gives a field that has no cell of its own, or returns nil.
func (r *reader) standIn(u *use, key string) *arithmetic.Expr {
	switch key {
	case "minutes":
		return minutesOf(u.scope)
	case "molar_mass":
		mass, isStated := r.molarMassOf(u.result)
		u.isMolarMassAssumed = mass != nil && !isStated
		return mass
	case "seal_krb", "seal_exponent", "wind_mph":
		// No wind blows under an internal roof.
		if u.inputs["wind_mph"] == nil && !slices.ContainsFunc(u.scope, isWind) {
			return n("0")
		}
	}
	return nil
}

func isWind(cell *tables.Figure) bool { return fields["wind_mph"].value(cell, "") != nil }

// take finds the first cell of the scope that is a field and is not yet taken, and marks it as taken.
func (u *use) take(key string, taken map[*tables.Figure]bool) (*tables.Figure, *arithmetic.Expr) {
	for _, cell := range u.scope {
		if e := u.field(key).value(cell, key); e != nil && !taken[cell] {
			taken[cell] = true
			return cell, e
		}
	}
	return nil, nil
}

func (u *use) bindSteps(taken map[*tables.Figure]bool) {
	// A stack's only steps are its corrections for oxygen.
	isOxygen := func(cell *tables.Figure) bool { return fields["o2_measured_pct"].value(cell, "") != nil }
	if u.name == "stack" && !slices.ContainsFunc(u.scope, isOxygen) {
		return
	}
	for _, key := range u.formula.steps {
		if cell, _ := u.take(key, taken); cell != nil {
			u.steps[key] = cell
		}
	}
}

var dailyWords = words.Of("每日|每天|日操作|日運轉|per day|hr/d|daily")

// minutesOf is days × hours a day × 60, or nil.
func minutesOf(scope []*tables.Figure) *arithmetic.Expr {
	days := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return fields["days"].value(cell, "") != nil })
	hours := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return dailyWords.In(cell.Name) })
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
	// A mass of wastewater times its content is still no waste.
	isOfWaste := u.name == "solid" || u.name == "solvent"
	if isOfWaste && typeWords.First(u.result.Name, u.result.Label) == "wastewater" {
		return false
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
		u.kind = "internal-floating-roof-tank"
		u.facts["deck"] = "welded"
		if u.inputs["seam_factor"] != nil {
			u.facts["deck"] = "bolted"
		}
	}
	for _, key := range []string{"concentration", "inlet_mg_l", "outlet_mg_l", "test_emission_kg_hr"} {
		cell := u.cell(key)
		isBareNonDetect := cell != nil && cell.NonDetect && cell.Approx == 0
		hasLimit := key == "concentration" && u.inputs["detection_limit"] != nil
		if isBareNonDetect && !hasLimit {
			return false
		}
	}
	return u.cell("concentration") == nil || u.completeConcentration()
}

func (u *use) completeControl() {
	capture := u.inputs["capture_pct"]
	delete(u.inputs, "capture_pct")
	if u.inputs["control_pct"] == nil {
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

// stackUnits gives the schema's unit for each that a stack's concentration may be in.
var stackUnits = map[string]string{"ppm": "ppm", "ppb": "ppm", "mg/m3": "mg/Nm3", "kg/m3": "kg/Nm3"}

func (u *use) completeConcentration() bool {
	cell := u.cell("concentration")
	unit := unitKey(cell.Unit)
	if limit := u.cell("detection_limit"); limit != nil && limit.Unit.Known() && limit.Unit != cell.Unit {
		return false
	}
	switch u.name {
	case "stack":
		u.facts["concentration_unit"] = stackUnits[unit]
		if u.facts["concentration_unit"] != "ppm" {
			delete(u.inputs, "molar_mass")
			u.isMolarMassAssumed = false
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
		return (unit == "mg/L" && u.inputs["quantity_l"] != nil) || (unit == "%" && u.inputs["quantity_kg"] != nil)
	}
	return true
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
		isMate := cell.Table() == result.Table() && slices.Contains(result.Mates(), cell)
		isOfResult := isMate || r.Rule(result) != nil
		followsCount := at > 0 && fields["count"].value(cell.Mates()[at-1], "") != nil
		if isRate && isOfResult && followsCount {
			classes = append(classes, arithmetic.Ref(cell.Mates()[at-1]).Times(arithmetic.Ref(cell)))
		}
	}
	if len(classes) < 2 {
		return nil
	}
	return arithmetic.Sum(classes...)
}
