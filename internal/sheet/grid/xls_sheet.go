package grid

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// xlsSheet reads the records of one sheet.
type xlsSheet struct {
	*xlsReader
	name string
	// offset is where the sheet's records start in the workbook stream.
	offset int
	// sheet is nil for a chart or a macro.
	sheet   *Sheet
	cells   []storedCell
	columns []columnRun

	// formulas holds the formula of each cell by its index in cells.
	formulas map[int]compiledFormula
	// shared holds the formulas that several cells share, by the first of those cells.
	shared map[position]compiledFormula
}

// columnRun is the width of some columns, and whether they are hidden.
type columnRun struct {
	first, last, width int
	hidden             bool
}

// A width is stated in this many parts of a character.
const widthUnits = 256

// A shared text is held once, but is read once for each cell. So it counts against the limit on cells,
// at this many bytes for a cell.
const xlsBytesPerCell = 64

// recordsIn gives the workbook stream from the sheet's first record on.
func (s *xlsSheet) recordsIn(stream []byte) []byte { return stream[min(s.offset, len(stream)):] }

// read reads the sheet's records, and returns the number of bytes that they take.
func (s *xlsSheet) read(stream []byte) (int, error) {
	s.sheet.DayOffset = s.dayOffset
	s.formulas = map[int]compiledFormula{}
	s.shared = map[position]compiledFormula{}
	length, err := eachRecord(stream, s.readRecord)
	if err != nil {
		return 0, err
	}

	s.decompileFormulas()
	s.sortCells()
	for _, c := range s.cells {
		s.book.cells += len(c.value) / xlsBytesPerCell
		if err := s.sheet.store(c, s.format(c.style)); err != nil {
			return 0, err
		}
	}
	return length, s.sheet.applyMerges()
}

// sortCells puts the cells in order. Of two in one place, Excel shows the later.
func (s *xlsSheet) sortCells() {
	byPlace := func(a, b storedCell) int { return cmp.Or(a.row-b.row, a.column-b.column) }
	inOrder := true
	for i := 1; i < len(s.cells) && inOrder; i++ {
		inOrder = byPlace(s.cells[i-1], s.cells[i]) < 0
	}
	if inOrder {
		return
	}

	// CompactFunc keeps the first of two in one place, so the later is put first.
	slices.Reverse(s.cells)
	slices.SortStableFunc(s.cells, byPlace)
	s.cells = slices.CompactFunc(s.cells, func(a, b storedCell) bool { return byPlace(a, b) == 0 })
}

func (s *xlsSheet) readRecord(r *record) error {
	switch r.kind {
	case recordBOF:
		const worksheet = 0x0010
		r.skip(2) // version
		if r.uint16() != worksheet {
			return pack.ErrMissing
		}
	case recordNumber, recordRK, recordLabel, recordRString, recordLabelSst, recordBoolErr, recordFormula:
		return s.readCell(r)
	case recordMulRk:
		return s.readNumbers(r)
	case recordString, recordShrFmla, recordArray:
		s.completeFormula(r)
	default:
		s.book.calculation.readXLSRecord(r)
		s.readLayout(r)
	}
	return nil
}

// readLayout reads hidden rows, widths, merges and filters, and passes over any other record.
func (s *xlsSheet) readLayout(r *record) {
	const (
		rowHidden    = 0x20
		columnHidden = 0x01
	)
	switch r.kind {
	case recordRow:
		row := r.uint16()
		r.skip(10) // the first and last columns, the height, and four unused bytes
		if r.uint16()&rowHidden != 0 {
			s.sheet.HiddenRows[row] = true
		}
	case recordColInfo:
		run := columnRun{first: r.uint16(), last: r.uint16(), width: r.uint16()}
		r.skip(2) // style
		run.hidden = r.uint8()&columnHidden != 0
		s.columns = append(s.columns, run)
	case recordMergeCells:
		for count := r.uint16(); count > 0 && !r.short; count-- {
			span := Span{Top: r.uint16(), Bottom: r.uint16(), Left: r.uint16(), Right: r.uint16()}
			s.sheet.Merges = append(s.sheet.Merges, span)
		}
	case recordFilterMode:
		s.sheet.filtered = true
	}
}
