package grid

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// xlsSheet reads the records of one sheet.
type xlsSheet struct {
	*xlsReader
	name   string
	offset int
	// sheet is nil for a chart or a macro.
	sheet   *Sheet
	cells   []storedCell
	columns []columnRun

	// formulas holds the formula of each cell by its place in cells. Those that several cells share are in shared,
	// by the cell that they follow.
	formulas map[int]compiled
	shared   map[[2]int]compiled
}

// columnRun is the width of some columns, in 256ths of a character.
type columnRun struct {
	first, last, width int
	hidden             bool
}

// read returns the number of bytes that the sheet takes.
func (s *xlsSheet) read(stream []byte) (int, error) {
	s.sheet.DayOffset = s.dayOffset
	s.formulas = map[int]compiled{}
	s.shared = map[[2]int]compiled{}
	length, err := eachRecord(stream, s.readRecord)
	if err != nil {
		return 0, err
	}
	s.spellFormulas()
	s.sortCells()
	for _, c := range s.cells {
		// A shared text is held once, but is read once for each cell.
		s.book.cells += len(c.value) / 64
		if err := s.sheet.store(c, s.format(c.style), s.dayOffset); err != nil {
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
	slices.Reverse(s.cells)
	slices.SortStableFunc(s.cells, byPlace)
	s.cells = slices.CompactFunc(s.cells, func(a, b storedCell) bool { return byPlace(a, b) == 0 })
}

func (s *xlsSheet) readRecord(r *record) error {
	switch r.kind {
	case recordBOF:
		const worksheet = 0x0010
		r.skip(2)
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
		s.book.calculation.readRecord(r)
		s.readLayout(r)
	}
	return nil
}

func (s *xlsSheet) readLayout(r *record) {
	const rowHidden, columnHidden = 0x20, 0x01
	switch r.kind {
	case recordRow:
		row := r.uint16()
		r.skip(10)
		if r.uint16()&rowHidden != 0 {
			s.sheet.Hidden[row] = true
		}
	case recordColInfo:
		run := columnRun{first: r.uint16(), last: r.uint16(), width: r.uint16()}
		r.skip(2)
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

func (s *xlsSheet) add(c storedCell) error {
	s.cells = append(s.cells, c)
	return cmp.Or(limit.Columns.Check(c.column+1), limit.Cells.Check(s.book.cells+len(s.cells)))
}

// setNumber takes an infinity for an error, as no spreadsheet stores one.
func (c *storedCell) setNumber(digits string) {
	c.kind = "n"
	c.value = digits
	if digits == "NaN" || digits == "+Inf" || digits == "-Inf" {
		c.kind = "e"
		c.value = "#NUM!"
	}
}

func (c *storedCell) setTruthOrError(code int, isError bool) {
	c.kind = "b"
	c.value = strconv.Itoa(min(code, 1))
	if isError {
		c.kind = "e"
		c.value = errorName(code)
	}
}

func (s *xlsSheet) readCell(r *record) error {
	c := storedCell{row: r.uint16(), column: r.uint16(), style: r.uint16(), kind: "str", hasValue: true}
	switch r.kind {
	case recordNumber:
		c.setNumber(r.float())
	case recordRK:
		c.setNumber(r.rk())
	case recordLabel:
		c.value = r.text(r.uint16())
	case recordRString:
		units, _, _ := r.characters(r.uint16())
		c.value = s.withRuns(r, units, r.uint16())
	case recordLabelSst:
		index := r.uint32()
		if index >= len(s.strings) {
			return errors.New("the text of " + s.sheet.Location(c.row, c.column).CellName() + " is lost")
		}
		c.value = s.strings[index]
	case recordBoolErr:
		c.setTruthOrError(r.uint8(), r.uint8() != 0)
	case recordFormula:
		c.setResult(r.unsigned(8))
		r.skip(6)
		s.formulas[len(s.cells)] = r.compiled(r.uint16())
	}
	return s.add(c)
}

// setResult reads a formula's result: a float, or a type and a value in the bits of one that is no number.
func (c *storedCell) setResult(bits uint64) {
	const notNumber = 0xFFFF
	const text, truth, failure = 0, 1, 2
	c.hasFormula = true
	switch kind, code := bits&0xFF, int(bits>>16&0xFF); {
	case bits>>48 != notNumber:
		c.setNumber(digitsOf(math.Float64frombits(bits)))
	case kind == text:
		// It comes in a record of its own.
		c.hasValue = false
	case kind == truth || kind == failure:
		c.setTruthOrError(code, kind == failure)
	}
}

func (s *xlsSheet) readNumbers(r *record) error {
	const perCell = 6
	c := storedCell{row: r.uint16(), column: r.uint16(), hasValue: true}
	for ; len(r.data) >= perCell; c.column++ {
		c.style = r.uint16()
		c.setNumber(r.rk())
		if err := s.add(c); err != nil {
			return err
		}
	}
	return nil
}

// completeFormula reads a record that belongs to the formula before it.
func (s *xlsSheet) completeFormula(r *record) {
	if len(s.cells) == 0 || !s.cells[len(s.cells)-1].hasFormula {
		return
	}
	c := &s.cells[len(s.cells)-1]
	if r.kind == recordString {
		if !c.hasValue {
			c.value = r.text(r.uint16())
			c.hasValue = true
		}
		return
	}
	span := Span{Top: r.uint16(), Bottom: r.uint16(), Left: r.uint8(), Right: r.uint8()}
	r.skip(2)
	if r.kind == recordArray {
		r.skip(4)
		c.array = &span
		s.formulas[len(s.cells)-1] = r.compiled(r.uint16())
		return
	}
	formula := r.compiled(r.uint16())
	formula.relative = true
	s.shared[[2]int{c.row, c.column}] = formula
	if first, shares := s.formulas[len(s.cells)-1].sharedFrom(); shares {
		s.shared[first] = formula
	}
}

func (s *xlsSheet) spellFormulas() {
	for i := range s.cells {
		c := &s.cells[i]
		if !c.hasFormula {
			continue
		}
		formula := s.formulas[i]
		if first, shares := formula.sharedFrom(); shares {
			// As in xlsx, the further cells of an array formula hold only their values.
			formula, c.hasFormula = s.shared[first]
		}
		c.formula = s.spell(formula, c.row, c.column)
	}
	s.formulas = nil
	s.shared = nil
}
