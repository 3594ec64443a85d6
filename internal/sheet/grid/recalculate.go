package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Result is what a formula gives when it is calculated afresh.
type Result struct {
	At document.Location
	// Stored is the cell as the file holds it. Where Book.HasPlaceholders is true, that is calculated already.
	Stored Cell
	// Fresh has the type that a spreadsheet would store: a date is a Number.
	// It is formula.Unknown where the formula, or one that it reads, cannot be calculated for sure.
	Fresh formula.Value
	// Stale says that Fresh is known, and differs from the stored result by more than binary noise.
	Stale bool
}

// Recalculation calculates a book from its typed values alone, as a spreadsheet does when it is told to calculate
// everything. It works a cell out when it is first asked for, reads sheets as they are needed, and changes no cell.
// To learn what edits lead to, patch the book, open the outcome and recalculate that.
type Recalculation struct {
	book       *Book
	calculator *formula.Calculator
	views      map[*Sheet]*freshView
	// lenient lets a stored result stand wherever it is not shown to be stale.
	lenient bool
	// replaces puts each stale cell right as soon as it is found.
	replaces bool
	// waiting holds the cells that are being worked out, the innermost last.
	waiting []*freshCell
	// stale lists what was found so far, each cell after those that it reads.
	stale []*freshCell
}

// freshCell is a cell that a formula fills.
type freshCell struct {
	sheet                       *Sheet
	row, column                 int
	fresh                       formula.Value
	isDone, isCircular, isStale bool
	// root is the first stale cell on the way to this one, and unsure the first whose stored result had to serve.
	// Either may be this cell, or nil.
	root, unsure *freshCell
}

// Recalculate starts a calculation that ignores every stored result.
func (b *Book) Recalculate() *Recalculation {
	r := &Recalculation{book: b, views: map[*Sheet]*freshView{}}
	r.calculator = b.newCalculator(func(s *Sheet) formula.Sheet { return r.view(s) })
	return r
}

// HasPlaceholders reports whether the file's stored results are no results, so that a copy must keep none of them.
func (b *Book) HasPlaceholders() bool { return b.recalculated }

// At gives the result of one cell. It is false for a cell that no formula fills.
// The further cells of an array formula have results too, though their Stored.Formula is false.
func (r *Recalculation) At(at document.Location) (Result, bool) {
	sheet := r.book.Sheet(at.Sheet)
	if sheet == nil || sheet.Load() != nil {
		return Result{}, false
	}
	c := r.view(sheet).cell(int(at.Row)-1, int(at.Column)-1)
	if c == nil {
		return Result{}, false
	}
	return c.result(), true
}

// All gives the result of every cell that a formula fills, by sheet, row and column.
// It reads every sheet, and passes over one that cannot be read.
func (r *Recalculation) All() (results []Result) {
	for _, sheet := range r.book.Sheets {
		if sheet.Load() != nil {
			continue
		}
		view := r.view(sheet)
		for row, cells := range sheet.Rows {
			for column := range cells {
				if c := view.cell(row, column); c != nil {
					results = append(results, c.result())
				}
			}
		}
	}
	return results
}

func (c *freshCell) result() Result {
	if stored, isReplaced := c.sheet.replaced[[2]int{c.row, c.column}]; isReplaced {
		return Result{c.location(), stored, c.fresh, c.fresh.Kind != formula.Unknown}
	}
	return Result{c.location(), c.sheet.At(c.row, c.column), c.fresh, c.isStale}
}

func (c *freshCell) location() document.Location { return c.sheet.Location(c.row, c.column) }

// freshView is a sheet as formulas read it in a recalculation.
type freshView struct {
	sheetView
	*Recalculation
	cells map[[2]int]*freshCell
	// blocks are the ranges of the array formulas that fill several cells.
	blocks []Span
}

func (r *Recalculation) view(sheet *Sheet) *freshView {
	if r.views[sheet] == nil {
		r.views[sheet] = &freshView{sheetView{sheet}, r, map[[2]int]*freshCell{}, sheet.arrayBlocks()}
	}
	return r.views[sheet]
}

func (s *Sheet) arrayBlocks() (blocks []Span) {
	for _, span := range s.arrays {
		if span.Bottom > span.Top || span.Right > span.Left {
			blocks = append(blocks, span)
		}
	}
	slices.SortFunc(blocks, func(a, b Span) int { return slices.Compare([]int{a.Top, a.Left}, []int{b.Top, b.Left}) })
	return blocks[:min(len(blocks), mostArrayBlocks)]
}

// Each cell is looked for in every block, so those past this many count as typed values.
const mostArrayBlocks = 256

func (s Span) holds(row, column int) bool {
	inRows := row >= s.Top && row <= s.Bottom
	return inRows && column >= s.Left && column <= s.Right
}

func (v *freshView) Value(row, column int) formula.Value {
	c := v.cell(row, column)
	if c != nil && len(v.waiting) > 0 {
		reader := v.waiting[len(v.waiting)-1]
		reader.root = cmp.Or(reader.root, c.root)
		reader.unsure = cmp.Or(reader.unsure, c.unsure)
	}
	switch {
	case c == nil:
		return v.sheetView.Value(row, column)
	case !c.isDone:
		for _, inLoop := range v.waiting[slices.Index(v.waiting, c):] {
			inLoop.isCircular = true
		}
		return formula.Value{Kind: formula.Unknown}
	case c.isStale:
		return c.fresh
	case v.lenient || (v.book.calculation.precisionAsShown && c.fresh.Kind == formula.Number):
		return v.sheetView.Value(row, column)
	}
	return c.fresh
}

// formulaOf finds the formula that fills a cell.
func (v *freshView) formulaOf(row, column int) (formula.Formula, bool) {
	for _, block := range v.blocks {
		if block.holds(row, column) {
			f := v.sheet.formulaAt(block.Top, block.Left)
			f.Down = row - block.Top
			f.Across = column - block.Left
			return f, true
		}
	}
	if !v.sheet.At(row, column).Formula {
		return formula.Formula{}, false
	}
	return v.sheet.formulaAt(row, column), true
}

// cell works a cell out, once. It returns nil for one that no formula fills.
func (v *freshView) cell(row, column int) *freshCell {
	f, isFilled := v.formulaOf(row, column)
	if !isFilled {
		return nil
	}
	at := [2]int{row, column}
	if c := v.cells[at]; c != nil {
		return c
	}
	c := &freshCell{sheet: v.sheet, row: row, column: column}
	v.cells[at] = c
	f.Sheet = v
	v.waiting = append(v.waiting, c)
	c.fresh = v.calculator.Evaluate(f)
	v.waiting = v.waiting[:len(v.waiting)-1]
	c.isDone = true
	if c.isCircular {
		c.fresh = formula.Value{Kind: formula.Unknown}
	}
	switch {
	case c.fresh.Kind == formula.Unknown:
		c.unsure = c
	case !v.agrees(c, c.fresh):
		c.isStale = true
		c.root = cmp.Or(c.root, c)
		v.stale = append(v.stale, c)
		if v.replaces && column < len(v.sheet.rowAt(row)) {
			c.replace()
		}
	default:
		c.root = nil
	}
	return c
}

// agrees reports whether a cell's stored result stands for a value.
func (r *Recalculation) agrees(c *freshCell, value formula.Value) bool {
	stored := sheetView{c.sheet}.Value(c.row, c.column)
	cell := c.sheet.At(c.row, c.column)
	switch {
	case stored.Kind == formula.Unknown:
		return true
	case stored.Kind == formula.Error || value.Kind == formula.Error:
		// Programs name one failure differently.
		return stored.Kind == value.Kind
	case value.Kind == formula.Text && stored.Kind != formula.Number:
		return slices.Equal(strings.Fields(stored.Text), strings.Fields(value.Text))
	case value.Kind == formula.Text:
		typed, err := exact.Parse(value.Text)
		return err == nil && typed.Equal(stored.Number)
	case stored.Kind == formula.Text:
		typed, err := exact.Parse(stored.Text)
		isSameTruth := value.Kind == formula.Boolean && strings.EqualFold(stored.Text, value.Text)
		return isSameTruth || (err == nil && r.isSameNumber(typed, value.Number))
	case cell.Kind == Date && stored.Number.Equal(value.Number.Truncate(0)):
		return true
	}
	return r.isSameNumber(stored.Number, value.Number)
}

// Binary arithmetic on values of 15 digits is right to this many places, or digits of a larger number.
const noisePlaces = 9

func (r *Recalculation) isSameNumber(stored, fresh exact.Number) bool {
	gap := stored.Sub(fresh).Abs()
	switch {
	case !gap.Above(fresh.Abs().Shift(-noisePlaces)):
		return true
	case stored.IsZero() || fresh.IsZero():
		if !gap.Above(exact.Unit(noisePlaces)) {
			return true
		}
	}
	// Some writers store a result as it is shown, or to a few digits.
	isShortened := r.lenient && (stored.Places() > 0 || !gap.Above(fresh.Abs().Shift(-fewestStoredDigits)))
	mayBeRounded := r.book.calculation.precisionAsShown || (isShortened && !stored.IsZero())
	return mayBeRounded && fresh.Round(stored.Places()).Equal(stored)
}

const fewestStoredDigits = 5

func (s *Sheet) rowAt(row int) []Cell {
	if row >= len(s.Rows) {
		return nil
	}
	return s.Rows[row]
}
