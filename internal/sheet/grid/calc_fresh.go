package grid

import (
	"cmp"
	"slices"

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
// To learn what edits lead to, patch the book, open the patched file and recalculate that.
type Recalculation struct {
	book       *Book
	calculator *formula.Calculator
	views      map[*Sheet]*freshView
	// trustsStored lets a stored result stand wherever it is not shown to be stale.
	trustsStored bool
	// replacesStale puts each stale cell right as soon as it is found.
	replacesStale bool
	// inProgress holds the cells that are being worked out, the innermost last.
	inProgress []*freshCell
	// stale lists the stale cells that were found so far, each cell after those that it reads.
	stale []*freshCell
}

// freshCell is a cell that a formula fills, and what a Recalculation has found out about it.
type freshCell struct {
	sheet       *Sheet
	row, column int
	fresh       formula.Value
	// isDone is false while the cell is being worked out. A formula that reads it then is circular.
	isDone     bool
	isCircular bool
	isStale    bool
	// firstStale is the first stale cell on the way to this one. It may be this cell, or nil.
	firstStale *freshCell
	// firstUnverified is the first cell on the way that could not be calculated, so that its stored result
	// had to serve. It may be this cell, or nil.
	firstUnverified *freshCell
}

// Recalculate starts a calculation that ignores every stored result.
func (b *Book) Recalculate() *Recalculation {
	r := &Recalculation{book: b, views: map[*Sheet]*freshView{}}
	r.calculator = b.newCalculator(func(s *Sheet) formula.Sheet { return r.view(s) })
	return r
}

// At gives the result of one cell. It is false for a cell that no formula fills.
// The further cells of an array formula have results too, though their Stored.Formula is false.
func (r *Recalculation) At(at document.Location) (Result, bool) {
	sheet, row, column := r.book.find(at)
	if sheet == nil || sheet.Load() != nil {
		return Result{}, false
	}
	c := r.view(sheet).calculate(row, column)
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
				if c := view.calculate(row, column); c != nil {
					results = append(results, c.result())
				}
			}
		}
	}
	return results
}

func (c *freshCell) result() Result {
	result := Result{At: c.location(), Stored: c.sheet.At(c.row, c.column), Fresh: c.fresh, Stale: c.isStale}
	// The sheet no longer shows a stale result that has been replaced.
	if stored, isReplaced := c.sheet.replaced[position{c.row, c.column}]; isReplaced {
		result.Stored = stored
		result.Stale = c.fresh.Kind != formula.Unknown
	}
	return result
}

func (c *freshCell) location() document.Location { return c.sheet.Location(c.row, c.column) }

// freshView is a sheet as formulas read it in a recalculation.
type freshView struct {
	sheetView
	*Recalculation
	cells map[position]*freshCell
	// blocks are the ranges of the array formulas that fill several cells.
	blocks []Span
}

// view gives the one view of a sheet, which it makes when it is first needed.
func (r *Recalculation) view(sheet *Sheet) *freshView {
	if r.views[sheet] == nil {
		r.views[sheet] = &freshView{
			sheetView:     sheetView{sheet},
			Recalculation: r,
			cells:         map[position]*freshCell{},
			blocks:        sheet.arrayBlocks(),
		}
	}
	return r.views[sheet]
}

// Value calculates a cell for the formula that is being worked out, which inherits what the cell rests on.
func (v *freshView) Value(row, column int) formula.Value {
	c := v.calculate(row, column)
	if c == nil {
		return v.sheetView.Value(row, column)
	}
	if len(v.inProgress) > 0 {
		reader := v.inProgress[len(v.inProgress)-1]
		reader.firstStale = cmp.Or(reader.firstStale, c.firstStale)
		reader.firstUnverified = cmp.Or(reader.firstUnverified, c.firstUnverified)
	}

	if !c.isDone {
		v.markCircular(c)
		return unknown
	}
	if c.isStale {
		return c.fresh
	}
	// Under "precision as shown" the stored number is the rounded one, which is what formulas read.
	isRoundedAsShown := v.book.calculation.precisionAsShown && c.fresh.Kind == formula.Number
	if v.trustsStored || isRoundedAsShown {
		return v.sheetView.Value(row, column)
	}
	return c.fresh
}

// markCircular marks a cell that is being worked out, and all those that were started for it.
func (r *Recalculation) markCircular(first *freshCell) {
	start := slices.Index(r.inProgress, first)
	for _, c := range r.inProgress[start:] {
		c.isCircular = true
	}
}

// formulaOf finds the formula that fills a cell.
func (v *freshView) formulaOf(row, column int) (formula.Formula, bool) {
	for _, block := range v.blocks {
		if block.contains(row, column) {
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

// calculate works a cell out, once. It returns nil for one that no formula fills.
func (v *freshView) calculate(row, column int) *freshCell {
	f, isFilled := v.formulaOf(row, column)
	if !isFilled {
		return nil
	}
	at := position{row, column}
	if c := v.cells[at]; c != nil {
		return c
	}

	c := &freshCell{sheet: v.sheet, row: row, column: column}
	v.cells[at] = c
	f.Sheet = v
	v.inProgress = append(v.inProgress, c)
	c.fresh = v.calculator.Evaluate(f)
	v.inProgress = v.inProgress[:len(v.inProgress)-1]
	c.isDone = true
	if c.isCircular {
		c.fresh = unknown
	}

	switch {
	case c.fresh.Kind == formula.Unknown:
		c.firstUnverified = c
	case v.agrees(c, c.fresh):
		// A stale cell further up has made no difference to this one.
		c.firstStale = nil
	default:
		v.markStale(c)
	}
	return c
}

func (r *Recalculation) markStale(c *freshCell) {
	c.isStale = true
	c.firstStale = cmp.Or(c.firstStale, c)
	r.stale = append(r.stale, c)
	// An array formula may reach past the cells that the file stores.
	isStored := c.column < len(c.sheet.rowAt(c.row))
	if r.replacesStale && isStored {
		c.replace()
	}
}
