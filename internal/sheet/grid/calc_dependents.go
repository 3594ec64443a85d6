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
	return b.dependentsAmong(b.formulaCells(), cells)
}

// NamedDependents is Dependents by the ranges that formulas name alone, whatever else they could read.
func (b *Book) NamedDependents(cells []document.Location) []document.Location {
	return b.dependentsAmong(b.formulaCellsByNamedRanges(), cells)
}

// formulaCellsByNamedRanges is formulaCells, with each formula taken to read only the ranges that it names.
func (b *Book) formulaCellsByNamedRanges() []*formulaCell {
	formulas := b.formulaCells()
	for _, f := range formulas {
		f.isComplete = true
	}
	return formulas
}

// dependentsAmong lists the formulas that depend on some cells, in the order in which the formulas are given.
func (b *Book) dependentsAmong(formulas []*formulaCell, cells []document.Location) []document.Location {
	changed := slices.Clone(cells)
	undecided := slices.Clone(formulas)
	testsLeft := mostDependencyTests
	for len(changed) > 0 {
		sheet, row, column := b.find(changed[0])
		changed = changed[1:]

		testsLeft -= len(undecided)
		stillUndecided := undecided[:0]
		for _, f := range undecided {
			f.depends = testsLeft < 0 || f.reads(sheet, row, column)
			if f.depends {
				changed = append(changed, f.at)
			} else {
				stillUndecided = append(stillUndecided, f)
			}
		}
		undecided = stillUndecided
	}

	var dependents []document.Location
	for _, f := range formulas {
		if f.depends {
			dependents = append(dependents, f.at)
		}
	}
	return dependents
}

// Past this many tests of a formula against a cell, every formula is taken to depend on the cells.
const mostDependencyTests = 200_000_000

// formulaCell is a cell that a formula fills, and the ranges that the formula names.
type formulaCell struct {
	at     document.Location
	ranges []formula.Range
	// isComplete is false if the formula may read cells outside its ranges too.
	isComplete bool
	// depends is the verdict of the latest call of dependentsAmong.
	depends bool
}

// reads reports whether the formula may read a cell.
func (f *formulaCell) reads(sheet *Sheet, row, column int) bool {
	if !f.isComplete {
		return true
	}
	for _, named := range f.ranges {
		if spanOf(named).contains(row, column) && named.Sheet == (sheetView{sheet}) {
			return true
		}
	}
	return false
}

// formulaCells loads every sheet, and lists the cells that formulas fill.
func (b *Book) formulaCells() []*formulaCell {
	fresh := b.Recalculate()
	calculator := b.newCalculator(storedView)
	var formulas []*formulaCell
	for _, sheet := range b.Sheets {
		if sheet.Load() != nil {
			continue
		}
		view := fresh.view(sheet)
		for row, cells := range sheet.Rows {
			for column := range cells {
				f, isFilled := view.formulaOf(row, column)
				if !isFilled {
					continue
				}
				cell := &formulaCell{at: sheet.Location(row, column)}
				cell.ranges, cell.isComplete = calculator.References(f)
				formulas = append(formulas, cell)
			}
		}
	}
	return formulas
}

// Names reports whether the formula of a cell has another cell in one of its ranges.
func (s *Sheet) Names(row, column int, other document.Location) bool {
	ranges, _ := s.book.calculator().References(s.formulaAt(row, column))
	f := formulaCell{ranges: ranges, isComplete: true}
	return f.reads(s.book.find(other))
}
