package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// match is a formula of the guideline, with the cells that fill its fields. Its maps are by the schema's keys.
type match struct {
	*formula
	result *tables.Figure
	// inputs are in the fields' own units. An input may be a cell, an expression of cells, or a constant.
	inputs map[string]*arithmetic.Expr
	steps  map[string]*tables.Figure
	// facts are the fields that are no numbers, such as the unit of a concentration.
	facts      map[string]string
	sourceType string
	// scope is where the cells were looked for.
	scope []*tables.Figure
	// isMolarMassAssumed is set where the workbook does not state the molar mass that is used.
	isMolarMassAssumed bool
}

func newMatch(f *formula, result *tables.Figure, scope []*tables.Figure) *match {
	return &match{
		formula:    f,
		result:     result,
		inputs:     map[string]*arithmetic.Expr{},
		steps:      map[string]*tables.Figure{},
		facts:      map[string]string{},
		sourceType: f.usualType,
		scope:      scope,
	}
}

func (m *match) has(key string) bool { return m.inputs[key] != nil }

// cell returns the first cell that an input reads, or nil.
func (m *match) cell(key string) *tables.Figure {
	if !m.has(key) {
		return nil
	}
	operands := m.inputs[key].Operands()
	if len(operands) == 0 {
		return nil
	}
	return operands[0]
}

// suitsWords reports whether the words around the result name a type of source that the formula is for.
func (m *match) suitsWords() bool { return m.isFor(typeOf(m.result)) }

// bind looks for a formula's fields in a result's scope. It returns nil if the formula lacks something.
func (r *reader) bind(f *formula, result *tables.Figure, scope []*tables.Figure) *match {
	m := newMatch(f, result, scope)
	taken := map[*tables.Figure]bool{result: true}
	m.bindSteps(taken)
	if f.name == "leaks" {
		r.bindLeakRate(m)
	}

	for _, key := range slices.Concat(f.required, f.optional) {
		if m.has(key) {
			continue
		}
		_, input := m.take(key, taken)
		if input == nil {
			input = r.standIn(m, key)
		}
		if input != nil {
			m.inputs[key] = input
		} else if slices.Contains(f.required, key) {
			return nil
		}
	}

	m.settle()
	if !m.isUsable() {
		return nil
	}
	return m
}

// take finds the first cell of the scope that is a field and is not yet taken, and marks it as taken.
// It returns the cell and its value, or two nils.
func (m *match) take(key string, taken map[*tables.Figure]bool) (*tables.Figure, *arithmetic.Expr) {
	wanted := m.field(key)
	for _, cell := range m.scope {
		if value := wanted.valueOf(cell, key); value != nil && !taken[cell] {
			taken[cell] = true
			return cell, value
		}
	}
	return nil, nil
}

func (m *match) bindSteps(taken map[*tables.Figure]bool) {
	// A stack's only steps are its corrections for oxygen.
	if m.name == "stack" && !anyLooksLike("o2_measured_pct", m.scope) {
		return
	}
	for _, key := range m.stepKeys {
		if cell, _ := m.take(key, taken); cell != nil {
			m.steps[key] = cell
		}
	}
}

// standIn gives a value for a field that has no cell of its own, or nil. It notes a molar mass that it assumes.
func (r *reader) standIn(m *match, key string) *arithmetic.Expr {
	switch key {
	case "minutes":
		return minutesOf(m.scope)
	case "molar_mass":
		mass, isStated := r.molarMassOf(m.result)
		m.isMolarMassAssumed = mass != nil && !isStated
		return mass
	case "seal_krb", "seal_exponent", "wind_mph":
		// No wind blows under an internal roof.
		if !m.has("wind_mph") && !anyLooksLike("wind_mph", m.scope) {
			return n("0")
		}
	}
	return nil
}

var dailyWords = words.Of(dailyList)

// minutesOf is days × hours a day × 60, or nil.
func minutesOf(scope []*tables.Figure) *arithmetic.Expr {
	days := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return looksLike("days", cell) })
	hours := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return dailyWords.In(cell.Name) })
	if days < 0 || hours < 0 {
		return nil
	}
	return arithmetic.Ref(scope[days]).Times(arithmetic.Ref(scope[hours]), n("60"))
}

// bindLeakRate files a release that covers several classes of component as one component that leaks for them all.
func (r *reader) bindLeakRate(m *match) {
	if rate := r.leakRate(m.result, m.scope); rate != nil {
		m.inputs["count"] = one
		m.inputs["factor_kg_hr"] = rate
	}
}

// leakRate is Σ N × EF, or nil where a release has only one class of component.
// The sum may have a cell of its own, or the classes may stand side by side:
//
//	閥個數 | 閥係數 | 法蘭個數 | 法蘭係數 | 時數 | 釋放量
func (r *reader) leakRate(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	var classes []*arithmetic.Expr
	for _, cell := range scope {
		if !looksLike("factor_kg_hr", cell) {
			continue
		}
		isWorkedOutRate := r.Relation(cell) != nil && r.Relation(r.Source(cell)) != nil
		if isWorkedOutRate {
			return arithmetic.Ref(cell)
		}

		// The scope of a result with a relation has only cells that are its own.
		isSibling := cell.Table() == result.Table() && slices.Contains(result.Record(), cell)
		isOfResult := isSibling || r.Relation(result) != nil
		if count := countBefore(cell); count != nil && isOfResult {
			classes = append(classes, arithmetic.Ref(count).Times(arithmetic.Ref(cell)))
		}
	}
	if len(classes) < 2 {
		return nil
	}
	return arithmetic.Sum(classes...)
}

// countBefore returns the number of components that stands just before a factor in its record, or nil.
func countBefore(factor *tables.Figure) *tables.Figure {
	siblings := factor.Record()
	at := slices.Index(siblings, factor)
	if at > 0 && looksLike("count", siblings[at-1]) {
		return siblings[at-1]
	}
	return nil
}
