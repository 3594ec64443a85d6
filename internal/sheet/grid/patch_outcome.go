package grid

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// outcome is a book as it will be after some edits. The formulas that they reach are calculated again,
// and every other result stands, even one that could not be calculated here.
type outcome struct {
	before     *Recalculation
	calculator *formula.Calculator
	inputs     map[document.Location]bool
	// reached holds the cells that are edited or may change, and order lists them.
	reached map[document.Location]*reachedCell
	order   []*reachedCell
	// naming holds the book's formulas, once it has been asked what rests on one.
	naming []*reader
}

type reachedCell struct {
	sheet       *Sheet
	row, column int
	// typed is the edit that gives the cell a value of its own, if there is one.
	typed *Edit
	// rounding is the edit that rounds the formula which fills the cell, if there is one.
	rounding *Edit
	// outdated is the stale result that the file stores, Unknown for a placeholder, and else nil.
	outdated *formula.Value
	// value is Unknown while it is being worked out, which ends a circle of formulas.
	value     formula.Value
	isStarted bool
}

var unknown = formula.Value{Kind: formula.Unknown}

func newOutcome(before *Recalculation, edits []Edit, inputs []document.Location) *outcome {
	book := before.book
	o := &outcome{before: before, inputs: map[document.Location]bool{}, reached: map[document.Location]*reachedCell{}}
	o.calculator = book.newCalculator(func(s *Sheet) formula.Sheet { return outcomeView{sheetView{s}, o} })
	for _, at := range inputs {
		o.inputs[at] = true
	}
	for _, edit := range edits {
		o.add(edit)
	}
	o.addOutdated()
	var changed []document.Location
	for _, c := range o.order {
		changed = append(changed, c.at())
	}
	if changed != nil && !book.HasPlaceholders() {
		for _, at := range book.Dependents(changed) {
			o.reach(at)
		}
	}
	return o
}

func (o *outcome) add(edit Edit) {
	c := o.reach(edit.At)
	c.sheet.include(c.row, c.column)
	if !edit.Round {
		c.typed = &edit
		return
	}
	c.rounding = &edit
	// An array formula stands in the first of its cells.
	if block, isArray := c.sheet.arrayAround(c.row, c.column); isArray {
		o.reach(c.sheet.Location(block.Top, block.Left)).rounding = &edit
	}
}

// addOutdated takes in the results that are stale, or are placeholders.
func (o *outcome) addOutdated() {
	book := o.before.book
	for _, result := range o.before.All() {
		if book.HasPlaceholders() {
			o.reach(result.At).outdated = &unknown
		} else if result.Stale {
			stored := result.Stored.operand()
			o.reach(result.At).outdated = &stored
		}
	}
	if !book.HasPlaceholders() {
		return
	}
	// Beside true results, a placeholder under a merge would pass for one.
	for _, sheet := range book.Sheets {
		for _, at := range sheet.coveredFormulas {
			o.reach(sheet.Location(at[0], at[1])).outdated = &unknown
		}
	}
}

func (o *outcome) reach(at document.Location) *reachedCell {
	if o.reached[at] == nil {
		c := &reachedCell{value: unknown}
		c.sheet, c.row, c.column = o.before.book.find(at)
		o.reached[at] = c
		o.order = append(o.order, c)
	}
	return o.reached[at]
}

func (c *reachedCell) at() document.Location { return c.sheet.Location(c.row, c.column) }

func (c *reachedCell) stored() formula.Value { return sheetView{c.sheet}.Value(c.row, c.column) }

// edits lists all that is to be written: the edits themselves, and the results that change.
func (o *outcome) edits() (edits []Edit, results []NewResult) {
	for _, c := range o.order {
		if c.typed != nil {
			edits = append(edits, *c.typed)
			continue
		}
		value := o.valueOf(c)
		edit := Edit{At: c.at(), result: &value}
		if c.rounding != nil && c.sheet.At(c.row, c.column).Source != "" {
			edit.Round = true
			edit.Number = c.rounding.Number
		}
		isNew := o.changes(c)
		if isNew {
			results = append(results, NewResult{c.at(), c.was(), value})
		}
		if isNew || edit.Round {
			edits = append(edits, edit)
		}
	}
	return edits, results
}

// was is the result that the file stores.
func (c *reachedCell) was() formula.Value {
	if c.outdated != nil {
		return *c.outdated
	}
	return c.stored()
}

func (o *outcome) changes(c *reachedCell) bool {
	return c.typed != nil || c.outdated != nil || !isSame(o.valueOf(c), c.stored())
}

// Programs that calculate in binary agree to this many digits.
const agreedDigits = 13

func isSame(a, b formula.Value) bool {
	switch {
	case a.Kind != b.Kind:
		return false
	case a.Kind == formula.Number:
		return a.Number.Within(b.Number.Abs().Shift(-agreedDigits), b.Number)
	}
	// Programs name one failure differently.
	return a.Kind == formula.Error || a.Text == b.Text
}

func (o *outcome) valueOf(c *reachedCell) formula.Value {
	if c.typed != nil {
		return c.typed.value()
	}
	if !c.isStarted {
		c.isStarted = true
		c.value = o.calculate(c)
	}
	return c.value
}

func (o *outcome) calculate(c *reachedCell) formula.Value {
	f, _ := o.before.view(c.sheet).formulaOf(c.row, c.column) // One under a merge has no text, and is Unknown.
	f.Sheet = outcomeView{sheetView{c.sheet}, o}
	value := o.calculator.Evaluate(f)
	if value.Kind == formula.Unknown && c.outdated == nil && !o.mayHaveChanged(c, f) {
		value = c.stored()
	}
	if value.Kind != formula.Number {
		return value
	}
	value.Number = value.Number.Significant(storedDigits).Trim()
	if c.rounding != nil {
		// A new value, since rounding also ends the binary noise that the old one carries.
		value = formula.Value{Kind: formula.Number, Number: value.Number.Round(c.rounding.Number.Places())}
	}
	// Where a workbook keeps only the digits that it shows, a longer result depends on the cell's format.
	if o.before.book.calculation.precisionAsShown && value.Number.Trim().Places() > c.stored().Number.Places() {
		return o.asShown(c, value)
	}
	return value
}

func (o *outcome) asShown(c *reachedCell, value formula.Value) formula.Value {
	stored := c.stored()
	if stored.Kind == formula.Number && o.before.isSameNumber(stored.Number, value.Number) {
		return stored
	}
	return unknown
}

// mayHaveChanged judges a formula that cannot be calculated by the cells that it names.
func (o *outcome) mayHaveChanged(c *reachedCell, f formula.Formula) bool {
	ranges, isComplete := o.calculator.Mentions(f)
	for _, named := range ranges {
		if o.changesWithin(named, c) {
			return true
		}
	}
	return !isComplete && !o.feedsInput(c.at())
}

func (o *outcome) changesWithin(named formula.Range, asker *reachedCell) bool {
	span := Span{named.Top, named.Left, named.Bottom, named.Right}
	name := named.Sheet.Name()
	isChanged := func(c *reachedCell) bool { return c != nil && c != asker && o.changes(c) }
	if span.Top == span.Bottom && span.Left == span.Right {
		return isChanged(o.reached[document.Cell(name, span.Top, span.Left)])
	}
	return slices.ContainsFunc(o.order, func(c *reachedCell) bool {
		return span.holds(c.row, c.column) && strings.EqualFold(c.sheet.Name, name) && isChanged(c)
	})
}

// feedsInput reports whether a cell is an input, or one that an input is calculated from.
func (o *outcome) feedsInput(at document.Location) bool {
	book := o.before.book
	if o.inputs[at] {
		return true
	}
	if o.naming == nil {
		o.naming = book.namingReaders()
	}
	isInput := func(dependent document.Location) bool { return o.inputs[dependent] }
	return slices.ContainsFunc(book.dependentsAmong(o.naming, []document.Location{at}), isInput)
}

// outcomeView is a sheet as formulas read it after the edits.
type outcomeView struct {
	sheetView
	outcome *outcome
}

func (v outcomeView) Value(row, column int) formula.Value {
	if c := v.outcome.reached[v.sheet.Location(row, column)]; c != nil {
		return v.outcome.valueOf(c)
	}
	return v.sheetView.Value(row, column)
}

func (v outcomeView) Source(row, column int) string {
	if c := v.outcome.reached[v.sheet.Location(row, column)]; c != nil && c.typed != nil {
		return ""
	}
	return v.sheetView.Source(row, column)
}
