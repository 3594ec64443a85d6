// Package grid reads xlsx, ods, CSV and TSV into the same sheets of cells, and writes numbers back into them.
package grid

import (
	"errors"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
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
}

var cellReference = pattern.Lazy(`[A-Z]\$?\d`)

// Span is a merged range. Its indexes count from 0, and both ends are in it.
type Span struct{ Top, Left, Bottom, Right int }

// Sheet is a sheet's cells. Call Load before reading it.
type Sheet struct {
	Name   string
	Rows   [][]Cell
	Merges []Span
	Hidden map[int]bool

	book    *Book
	load    func() error
	failure error
	anchors map[[2]int]Span
	pending map[[2]int]pendingFormula
}

// Format is a file format.
type Format string

// The formats, named by their usual extensions.
const (
	XLSX Format = "xlsx"
	ODS  Format = "ods"
	CSV  Format = "csv"
)

// Book is a spreadsheet file.
type Book struct {
	Format Format
	Sheets []*Sheet

	// cells and steps count what has been read and calculated, against the limits.
	cells, steps int
	patch        func([]Edit) ([]byte, error)
}

// Edit puts a number in a cell.
type Edit struct {
	At     document.Location
	Number exact.Number
	// KeepFormula makes the number the stored result of the cell's formula.
	KeepFormula bool
	// Round puts a kept formula inside ROUND, to the places of the number.
	Round bool
}

// Patch returns the file with the edits made, and all else as it was.
func (b *Book) Patch(edits []Edit) ([]byte, error) { return b.patch(edits) }

// Sheet finds a sheet by its name, or returns nil.
func (b *Book) Sheet(name string) *Sheet {
	for _, sheet := range b.Sheets {
		if sheet.Name == name {
			return sheet
		}
	}
	return nil
}

func (b *Book) addSheet(name string) (*Sheet, error) {
	sheet := &Sheet{Name: name, book: b, Hidden: map[int]bool{}, pending: map[[2]int]pendingFormula{}}
	b.Sheets = append(b.Sheets, sheet)
	return sheet, limit.Parts.Check(len(b.Sheets))
}

var damaged = text.Define("damaged", "the workbook is damaged or cut short ({0}); open it, and save it again", "活頁簿已損毀或不完整（{0}）；請開啟後重新儲存")

// damage words a library's error, and lets the product's own through.
func damage(part string, err error) error {
	var own text.Message
	if err == nil || errors.As(err, &own) {
		return err
	}
	return damaged.With(text.Of(part + ": " + err.Error()))
}

// Load reads the sheet, if that was put off until it is needed, and fills in the results that its formulas lack.
func (s *Sheet) Load() error {
	if s.read() == nil && len(s.pending) > 0 {
		s.calculate()
	}
	return s.failure
}

func (s *Sheet) read() error {
	if load := s.load; load != nil {
		s.load = nil
		s.failure = load()
	}
	return s.failure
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
	if cell.Kind == Text && text.Plain(cell.Text) == "" {
		cell = Cell{Formula: cell.Formula, Linked: cell.Linked}
	}
	if cell == (Cell{}) {
		return nil
	}
	if err := errors.Join(limit.Rows.Check(row+1), limit.Columns.Check(column+1), limit.CellText.Check(len(cell.Text))); err != nil {
		return err
	}
	for len(s.Rows) <= row {
		s.Rows = append(s.Rows, nil)
	}
	if lacking := column + 1 - len(s.Rows[row]); lacking > 0 {
		s.Rows[row], s.book.cells = append(s.Rows[row], make([]Cell, lacking)...), s.book.cells+lacking
	}
	s.Rows[row][column] = cell
	return limit.Cells.Check(s.book.cells)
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
		if s.book.cells += (bottom - span.Top + 1) * (right - span.Left + 1); s.book.cells > limit.Cells.Most {
			return limit.Cells.Refusal()
		}
		for row := span.Top; row <= bottom; row++ {
			for column := span.Left; column <= right; column++ {
				if row == span.Top && column == span.Left {
					continue
				}
				if s.anchors[[2]int{row, column}] = span; column < len(s.Rows[row]) {
					s.Rows[row][column] = Cell{}
				}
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
