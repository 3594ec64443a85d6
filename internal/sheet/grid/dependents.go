package grid

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Dependents lists the cells whose formulas read any of some cells, at once or through other formulas,
// by sheet, row and column. It goes by what the formulas name, in every branch, so it needs no calculation.
// A formula that could read any cell (OFFSET, INDIRECT, one that cannot be parsed) is always listed.
// One of the given cells is listed only if it depends on one of them. It reads every sheet.
func (b *Book) Dependents(cells []document.Location) []document.Location {
	return b.dependentsAmong(b.readers(), cells)
}

// NamedDependents is Dependents by the ranges that formulas name alone, whatever else they could read.
func (b *Book) NamedDependents(cells []document.Location) []document.Location {
	return b.dependentsAmong(b.namingReaders(), cells)
}

func (b *Book) namingReaders() []*reader {
	readers := b.readers()
	for _, r := range readers {
		r.isComplete = true
	}
	return readers
}

func (b *Book) dependentsAmong(readers []*reader, cells []document.Location) (dependents []document.Location) {
	changed := slices.Clone(cells)
	waiting := slices.Clone(readers)
	budget := mostDependencyTests
	for len(changed) > 0 {
		at := changed[0]
		changed = changed[1:]
		sheet := b.Sheet(at.Sheet)
		budget -= len(waiting)
		waiting = slices.DeleteFunc(waiting, func(r *reader) bool {
			r.depends = budget < 0 || r.reads(sheet, int(at.Row)-1, int(at.Column)-1)
			if r.depends {
				changed = append(changed, r.at)
			}
			return r.depends
		})
	}
	for _, r := range readers {
		if r.depends {
			dependents = append(dependents, r.at)
		}
	}
	return dependents
}

// Past this many tests of a formula against a cell, every formula is taken to depend on the cells.
const mostDependencyTests = 200_000_000

// reader is a cell that a formula fills, and the ranges that the formula names.
type reader struct {
	at                  document.Location
	ranges              []formula.Range
	isComplete, depends bool
}

func (r *reader) reads(sheet *Sheet, row, column int) bool {
	return !r.isComplete || slices.ContainsFunc(r.ranges, func(named formula.Range) bool {
		return Span{named.Top, named.Left, named.Bottom, named.Right}.holds(row, column) && named.Sheet == sheetView{sheet}
	})
}

func (b *Book) readers() (readers []*reader) {
	fresh := b.Recalculate()
	calculator := b.newCalculator(storedView)
	for _, sheet := range b.Sheets {
		if sheet.Load() != nil {
			continue
		}
		view := fresh.view(sheet)
		for row, cells := range sheet.Rows {
			for column := range cells {
				if f, isFilled := view.formulaOf(row, column); isFilled {
					r := &reader{at: sheet.Location(row, column)}
					r.ranges, r.isComplete = calculator.References(f)
					readers = append(readers, r)
				}
			}
		}
	}
	return readers
}

// Names reports whether the formula of a cell has another cell in one of its ranges.
func (s *Sheet) Names(row, column int, other document.Location) bool {
	r := reader{isComplete: true}
	r.ranges, _ = s.book.calculator().References(s.formulaAt(row, column))
	return r.reads(s.book.Sheet(other.Sheet), int(other.Row)-1, int(other.Column)-1)
}
