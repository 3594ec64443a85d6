package grid

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// editedBook is a book as it will be after some edits. The formulas that they affect are calculated again,
// and every other result stands, even one that could not be calculated here.
type editedBook struct {
	before     *Recalculation
	calculator *formula.Calculator
	// inputs marks the cells that hold a report's raw data.
	inputs map[document.Location]bool
	// affected holds the cells that are edited or may change, and order lists them.
	affected map[document.Location]*affectedCell
	order    []*affectedCell
	// formulas holds the book's formulas. It is nil until feedsInput needs them.
	formulas []*formulaCell
}

// affectedCell is a cell that is edited, or whose result may change.
type affectedCell struct {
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

func newEditedBook(before *Recalculation, edits []Edit, inputs []document.Location) *editedBook {
	book := before.book
	b := &editedBook{
		before:   before,
		inputs:   map[document.Location]bool{},
		affected: map[document.Location]*affectedCell{},
	}
	b.calculator = book.newCalculator(b.view)
	for _, at := range inputs {
		b.inputs[at] = true
	}

	for _, edit := range edits {
		b.add(edit)
	}
	if book.HasPlaceholders() {
		b.addPlaceholders()
	} else {
		b.addStale()
		b.addDependents()
	}
	return b
}

func (b *editedBook) view(s *Sheet) formula.Sheet { return editedView{sheetView{s}, b} }

// add takes in an edit.
func (b *editedBook) add(edit Edit) {
	c := b.affect(edit.At)
	c.sheet.growToInclude(c.row, c.column)
	if !edit.Round {
		c.typed = &edit
		return
	}
	c.rounding = &edit
	// An array formula stands in the first of its cells.
	if block, isArray := c.sheet.arrayAround(c.row, c.column); isArray {
		b.affect(c.sheet.Location(block.Top, block.Left)).rounding = &edit
	}
}

// addPlaceholders takes in every formula of a book whose stored results are placeholders.
func (b *editedBook) addPlaceholders() {
	for _, result := range b.before.All() {
		b.affect(result.At).outdated = &unknown
	}
	// Beside true results, a placeholder under a merge would pass for one.
	for _, sheet := range b.before.book.Sheets {
		for _, at := range sheet.coveredFormulas {
			b.affect(sheet.Location(at.row, at.column)).outdated = &unknown
		}
	}
}

// addStale takes in the formulas whose stored results were stale before any edit.
func (b *editedBook) addStale() {
	for _, result := range b.before.All() {
		if result.Stale {
			stored := result.Stored.operand()
			b.affect(result.At).outdated = &stored
		}
	}
}

// addDependents takes in the formulas that read any of the cells which are affected so far.
func (b *editedBook) addDependents() {
	var changed []document.Location
	for _, c := range b.order {
		changed = append(changed, c.at())
	}
	if changed == nil {
		return
	}
	for _, at := range b.before.book.Dependents(changed) {
		b.affect(at)
	}
}

// affect adds a cell to those affected, unless it is among them, and returns it.
func (b *editedBook) affect(at document.Location) *affectedCell {
	if b.affected[at] == nil {
		c := &affectedCell{value: unknown}
		c.sheet, c.row, c.column = b.before.book.find(at)
		b.affected[at] = c
		b.order = append(b.order, c)
	}
	return b.affected[at]
}

func (c *affectedCell) at() document.Location { return c.sheet.Location(c.row, c.column) }

func (c *affectedCell) stored() formula.Value { return sheetView{c.sheet}.Value(c.row, c.column) }

// edits lists all that is to be written: the edits themselves, and the results that change.
func (b *editedBook) edits() (edits []Edit, results []NewResult) {
	for _, c := range b.order {
		if c.typed != nil {
			edits = append(edits, *c.typed)
			continue
		}
		value := b.valueOf(c)
		edit := Edit{At: c.at(), result: &value}
		if c.rounding != nil && c.sheet.At(c.row, c.column).Source != "" {
			edit.Round = true
			edit.Number = c.rounding.Number
		}
		isNew := b.changes(c)
		if isNew {
			results = append(results, NewResult{At: c.at(), Was: c.was(), Now: value})
		}
		if isNew || edit.Round {
			edits = append(edits, edit)
		}
	}
	return edits, results
}

// was is the result that the file stores.
func (c *affectedCell) was() formula.Value {
	if c.outdated != nil {
		return *c.outdated
	}
	return c.stored()
}

// changes reports whether a cell is to hold another value than the file stores.
func (b *editedBook) changes(c *affectedCell) bool {
	return c.typed != nil || c.outdated != nil || !isSame(b.valueOf(c), c.stored())
}

// valueOf gives the value of a cell after the edits. It calculates a formula the first time that it is asked.
func (b *editedBook) valueOf(c *affectedCell) formula.Value {
	if c.typed != nil {
		return c.typed.value()
	}
	if !c.isStarted {
		c.isStarted = true
		c.value = b.calculate(c)
	}
	return c.value
}

// calculate gives the result that a formula is to store.
func (b *editedBook) calculate(c *affectedCell) formula.Value {
	// A formula under a merge is not found. It then has no text, and is Unknown.
	f, _ := b.before.view(c.sheet).formulaOf(c.row, c.column)
	f.Sheet = b.view(c.sheet)
	value := b.calculator.Evaluate(f)
	if value.Kind == formula.Unknown && c.outdated == nil && !b.mayHaveChanged(c, f) {
		value = c.stored()
	}
	if value.Kind != formula.Number {
		return value
	}

	value.Number = value.Number.Significant(storedDigits).Trim()
	if c.rounding != nil {
		// This is a new Value, since rounding also ends the binary noise that the old one carries.
		rounded := value.Number.Round(c.rounding.Number.Places())
		value = formula.Value{Kind: formula.Number, Number: rounded}
	}
	if b.before.book.calculation.precisionAsShown {
		return b.asShown(c, value)
	}
	return value
}

// asShown gives a result in a workbook that keeps only the digits that it shows. A result with more places than
// the stored one would be rounded by the cell's format, so it is Unknown, unless it rounds to the stored one.
func (b *editedBook) asShown(c *affectedCell, value formula.Value) formula.Value {
	stored := c.stored()
	if value.Number.Trim().Places() <= stored.Number.Places() {
		return value
	}
	if stored.Kind == formula.Number && b.before.isSameNumber(stored.Number, value.Number) {
		return stored
	}
	return unknown
}

// mayHaveChanged judges a formula that cannot be calculated by the cells that it names.
func (b *editedBook) mayHaveChanged(c *affectedCell, f formula.Formula) bool {
	ranges, isComplete := b.calculator.Mentions(f)
	for _, named := range ranges {
		if b.changesWithin(named, c) {
			return true
		}
	}
	return !isComplete && !b.feedsInput(c.at())
}

// changesWithin reports whether a cell in a range changes, other than the formula that names the range.
func (b *editedBook) changesWithin(named formula.Range, reader *affectedCell) bool {
	span := spanOf(named)
	name := named.Sheet.Name()
	if span.Top == span.Bottom && span.Left == span.Right {
		c := b.affected[document.Cell(name, span.Top, span.Left)]
		return c != nil && c != reader && b.changes(c)
	}

	for _, c := range b.order {
		isWithin := span.contains(c.row, c.column) && strings.EqualFold(c.sheet.Name, name)
		if isWithin && c != reader && b.changes(c) {
			return true
		}
	}
	return false
}

// feedsInput reports whether a cell is an input, or one that an input is calculated from.
func (b *editedBook) feedsInput(at document.Location) bool {
	if b.inputs[at] {
		return true
	}
	book := b.before.book
	if b.formulas == nil {
		b.formulas = book.formulaCellsByNamedRanges()
	}
	dependents := book.dependentsAmong(b.formulas, []document.Location{at})
	return slices.ContainsFunc(dependents, func(dependent document.Location) bool { return b.inputs[dependent] })
}

// editedView is a sheet as formulas read it after the edits.
type editedView struct {
	sheetView
	edited *editedBook
}

func (v editedView) Value(row, column int) formula.Value {
	if c := v.edited.affected[v.sheet.Location(row, column)]; c != nil {
		return v.edited.valueOf(c)
	}
	return v.sheetView.Value(row, column)
}

func (v editedView) Source(row, column int) string {
	if c := v.edited.affected[v.sheet.Location(row, column)]; c != nil && c.typed != nil {
		return ""
	}
	return v.sheetView.Source(row, column)
}
