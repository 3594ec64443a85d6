// Package grid reads xlsx, xls, ods, CSV and TSV into the same sheets of cells, and writes numbers back into them.
package grid

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell. Uncalculated is a formula that has no result stored, and could not be worked out.
const (
	Empty Kind = iota
	Text
	Number
	Date
	Error
	Uncalculated
)

// Cell is a stored value: a number's digits, an ISO date, an error's name, or a text.
type Cell struct {
	Text    string
	Kind    Kind
	Percent bool
	Formula bool
	// Linked marks a formula that reads other cells, rather than only numbers typed into it.
	Linked bool
	// Source is the formula as Excel spells it, without "=". It is "" for one that could not be read.
	Source string
	// Look is nil unless the format of a number gives it a unit or a scale.
	Look *Look
}

// withFormula marks a cell as a formula's. One whose text is not known is taken to read cells.
func (c Cell) withFormula(source string) Cell {
	c.Formula = true
	c.Source = strings.TrimPrefix(source, "=")
	c.Linked = source == "" || formula.ReadsCells(source)
	return c
}

// withResult gives a cell another value, and keeps its formula. A text of only spaces is empty.
func (c Cell) withResult(result Cell) Cell {
	if result.Kind == Text && text.Plain(result.Text) == "" {
		result = Cell{}
	}
	c.Text = result.Text
	c.Kind = result.Kind
	c.Percent = result.Percent
	c.Look = result.Look
	return c
}

// Span is a merged range. Its indexes count from 0, and both ends are in it.
type Span struct{ Top, Left, Bottom, Right int }

// Sheet is a sheet's cells. Call Load before reading it.
type Sheet struct {
	Name   string
	Rows   [][]Cell
	Merges []Span
	Hidden map[int]bool
	// Concealed marks a hidden sheet.
	Concealed bool
	// Excess is nil for a sheet that is within the limits.
	Excess *Excess
	// DayOffset is how many days later than usual the file starts to count them.
	DayOffset int

	book    *Book
	load    func() error
	failure error
	anchors map[[2]int]Span

	// cellsBefore is the book's count of cells when the reading of the sheet began.
	cellsBefore int
	// height and width count the rows and columns in which a formula may find something.
	height, width int
	// filtered says that a filter is what hides rows.
	filtered bool
	// pending holds the format of each formula that may have to be calculated.
	pending    map[[2]int]numberFormat
	calculated bool
	// arrays holds the range that each array formula fills.
	arrays map[[2]int]Span
	// maybeTexts marks the results that are read as numbers, though the file calls them texts.
	maybeTexts      map[[2]int]bool
	coveredFormulas [][2]int
	// replaced holds the stale results that have given way to fresh ones.
	replaced map[[2]int]Cell
	// storedZeros holds the results of 0 that stand, unless their formulas give texts.
	storedZeros map[[2]int]Cell
	// operands holds what formulas read in a cell, where that is more than the Cell tells:
	// a truth value, a time of day, a text of only spaces, or what a merge covers.
	operands map[[2]int]formula.Value
}

// Format is a file format.
type Format string

// The formats, named by their usual extensions.
const (
	XLSX Format = "xlsx"
	XLS  Format = "xls"
	ODS  Format = "ods"
	CSV  Format = "csv"
)

// Book is a spreadsheet file.
type Book struct {
	Format Format
	Sheets []*Sheet

	// cells counts what has been read, and sharedBytes the formulas that were written out from shared ones.
	cells, sharedBytes int
	cutSheets          int
	names              map[definedName]string
	tables             map[string]formula.Table
	// recalculated says that the stored results are placeholders, and have been replaced.
	recalculated bool
	calculation  calculationSettings
	// probing tries stored results while they are trusted, and refreshing replaces them once they are not.
	probing, refreshing *Recalculation
	formulas            *formula.Calculator
	patch               func([]Edit) ([]byte, error)
}

// Sheet finds a sheet by its name, or returns nil.
func (b *Book) Sheet(name string) *Sheet {
	for _, sheet := range b.Sheets {
		if sheet.Name == name {
			return sheet
		}
	}
	return nil
}

func (b *Book) define(sheet, name, definition string) {
	if b.names == nil {
		b.names = map[definedName]string{}
	}
	b.names[nameOn(sheet, name)] = definition
}

// mayShare reports whether one more cell may have a copy of a shared formula. A small file could ask for gigabytes.
func (b *Book) mayShare(length int) bool {
	b.sharedBytes += length
	return b.sharedBytes <= limit.UnpackedSize.Most
}

func (b *Book) addSheet(name string) (*Sheet, error) {
	sheet := &Sheet{
		Name: name, book: b, Hidden: map[int]bool{},
		pending: map[[2]int]numberFormat{}, arrays: map[[2]int]Span{},
		maybeTexts: map[[2]int]bool{}, operands: map[[2]int]formula.Value{},
	}
	b.Sheets = append(b.Sheets, sheet)
	return sheet, limit.Parts.Check(len(b.Sheets))
}

// Load reads the sheet, if that was put off until it is needed, and fills in the results that its formulas lack.
func (s *Sheet) Load() error {
	if s.read() == nil && !s.calculated {
		s.calculated = true
		s.calculate()
	}
	return s.failure
}

func (s *Sheet) read() error {
	if load := s.load; load != nil {
		s.load = nil
		if s.book.cutSheets > mostCutSheets {
			s.failure = s.refusal(limit.BookCells.Refusal())
			return s.failure
		}
		s.cellsBefore = s.book.cells
		s.failure = s.finish(load())
	}
	return s.failure
}

// finish ends the reading of a sheet's cells.
func (s *Sheet) finish(err error) error {
	if s.IsCut() {
		return s.keepHead()
	}
	if err != nil {
		return s.refusal(err)
	}
	return s.applyMerges()
}

// IsLink is true of the pseudo-sheets in which an ods file caches other files.
func (s *Sheet) IsLink() bool {
	return strings.HasPrefix(s.Name, "'") && strings.Contains(s.Name, "'#")
}

// At returns a cell. Those outside the sheet, and those that a merge covers, are empty.
func (s *Sheet) At(row, column int) Cell {
	if row < 0 || row >= len(s.Rows) || column < 0 || column >= len(s.Rows[row]) {
		return Cell{}
	}
	return s.Rows[row][column]
}

// Location names a cell.
func (s *Sheet) Location(row, column int) document.Location {
	return document.Cell(s.Name, row, column)
}

// Anchor returns the top left of the merged range that a cell is in, or the cell itself.
func (s *Sheet) Anchor(row, column int) (top, left int) {
	if span, merged := s.anchors[[2]int{row, column}]; merged {
		return span.Top, span.Left
	}
	return row, column
}

func (s *Sheet) set(row, column int, cell Cell) error {
	stored := cell
	cell = cell.withResult(cell)
	if cell.Text != stored.Text && isWithinLimits(row, column) {
		s.keepOperand(row, column, stored.operand())
	}
	if cell == (Cell{}) {
		return s.checkCells()
	}
	if len(cell.Text) > limit.CellText.Most {
		return s.refusal(limit.CellText.Refusal())
	}
	if !isWithinLimits(row, column) {
		return s.leaveOut(row, column, cell)
	}
	for len(s.Rows) <= row {
		s.Rows = append(s.Rows, nil)
	}
	if lacking := column + 1 - len(s.Rows[row]); lacking > 0 {
		s.Rows[row] = append(s.Rows[row], make([]Cell, lacking)...)
		s.book.cells += lacking
	}
	s.Rows[row][column] = cell
	s.include(row, column)
	return s.checkCells()
}

func (s *Sheet) include(row, column int) {
	s.height = max(s.height, row+1)
	s.width = max(s.width, column+1)
}

func (s *Sheet) keepOperand(row, column int, value formula.Value) {
	if s.At(row, column) == (Cell{}) {
		s.book.cells++
	}
	s.operands[[2]int{row, column}] = value
	s.include(row, column)
}

// cover empties a cell under a merge. Formulas still read what it held.
func (s *Sheet) cover(row, column int) {
	cell := s.At(row, column)
	if cell == (Cell{}) {
		return
	}
	if _, kept := s.operands[[2]int{row, column}]; !kept {
		s.keepOperand(row, column, cell.operand())
	}
	if cell.Formula {
		s.coveredFormulas = append(s.coveredFormulas, [2]int{row, column})
	}
	s.Rows[row][column] = Cell{}
}

// applyMerges empties what each merge covers, as a reader of the sheet cannot see it.
func (s *Sheet) applyMerges() error {
	s.anchors = map[[2]int]Span{}
	width := 0
	for _, row := range s.Rows {
		width = max(width, len(row))
	}
	for _, span := range s.Merges {
		bottom, right := min(span.Bottom, len(s.Rows)-1), min(span.Right, width-1)
		if span.Top < 0 || span.Left < 0 || bottom < span.Top || right < span.Left {
			continue
		}
		s.book.cells += (bottom - span.Top + 1) * (right - span.Left + 1)
		if s.book.cells-s.cellsBefore > limit.Cells.Most || s.book.cells > limit.BookCells.Most {
			return s.refusal(limit.Cells.Refusal())
		}
		for row := span.Top; row <= bottom; row++ {
			for column := span.Left; column <= right; column++ {
				if row == span.Top && column == span.Left {
					continue
				}
				s.anchors[[2]int{row, column}] = span
				s.cover(row, column)
			}
		}
	}
	return nil
}

// A spreadsheet holds 15 significant digits; the rest of a stored value is binary noise.
const storedDigits = 15

// numberCell reads a stored number, with the trailing zeros that its format shows.
func numberCell(stored string, shownPlaces int) Cell {
	// A stored value is a binary float by definition, so nothing is lost in reading it as one.
	float, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return Cell{Text: stored, Kind: Text}
	}
	digits := strconv.FormatFloat(float, 'e', storedDigits-1, 64)
	number, err := exact.Parse(digits)
	if err != nil {
		return Cell{Text: digits, Kind: Text}
	}
	number = number.Trim()
	return Cell{Text: number.Round(max(number.Places(), min(shownPlaces, storedDigits))).String(), Kind: Number}
}
