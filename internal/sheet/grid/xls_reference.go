package grid

import "github.com/emitlint/emitlint/internal/sheet/formula"

// The size of a sheet in xls.
const xlsRows, xlsColumns = 1 << 16, 1 << 8

// lostReference is what is left of a reference whose cells were deleted.
const lostReference = "#REF!"

// lostLengths gives the bytes that follow each token of a lost reference.
var lostLengths = map[int]int{ptgRefErr: 4, ptgAreaErr: 8, ptgRefErr3d: 6, ptgAreaErr3d: 10}

func (s *speller) reference(token int) string {
	switch t := &s.tokens; token {
	case ptgRef, ptgRefN:
		return s.cell(token == ptgRefN)
	case ptgArea, ptgAreaN:
		return s.area(token == ptgAreaN)
	case ptgRef3d:
		return s.onSheets(t.uint16(), s.cell(s.relative))
	case ptgArea3d:
		return s.onSheets(t.uint16(), s.area(s.relative))
	case ptgName:
		return s.ownName(t.uint32())
	case ptgNameX:
		return s.foreignName(t.uint16(), t.uint32())
	}
	length, isLost := lostLengths[token]
	if !isLost {
		return s.fail()
	}
	s.tokens.skip(length)
	return lostReference
}

// address takes the flags from the top of the column. Offsets from the formula's cell wrap around the sheet.
func (s *speller) address(row, column int, isOffset bool) formula.Address {
	const movingColumn, movingRow = 0x4000, 0x8000
	a := formula.Address{Row: row, Column: column % xlsColumns}
	a.FixedRow = column&movingRow == 0
	a.FixedColumn = column&movingColumn == 0
	if isOffset && !a.FixedRow {
		a.Row = (a.Row + s.row) % xlsRows
	}
	if isOffset && !a.FixedColumn {
		a.Column = (a.Column + s.column) % xlsColumns
	}
	return a
}

func (s *speller) cell(isOffset bool) string {
	return s.address(s.tokens.uint16(), s.tokens.uint16(), isOffset).String()
}

func (s *speller) area(isOffset bool) string {
	top := s.tokens.uint16()
	bottom := s.tokens.uint16()
	first := s.address(top, s.tokens.uint16(), isOffset)
	last := s.address(bottom, s.tokens.uint16(), isOffset)
	switch {
	case first.Row == 0 && last.Row == xlsRows-1:
		first.Row = formula.Unbounded
		last.Row = formula.Unbounded
	case first.Column == 0 && last.Column == xlsColumns-1:
		first.Column = formula.Unbounded
		last.Column = formula.Unbounded
	}
	return first.String() + ":" + last.String()
}

func (s *speller) bookOf(sheets int) supportingBook {
	if sheets >= len(s.sheetRanges) || s.sheetRanges[sheets].book >= len(s.books) {
		return supportingBook{}
	}
	return s.books[s.sheetRanges[sheets].book]
}

func (s *speller) onSheets(sheets int, cells string) string {
	if !s.bookOf(sheets).isOwn {
		return s.fail()
	}
	first, last := s.sheetRanges[sheets].first, s.sheetRanges[sheets].last
	if max(first, last) >= len(s.listed) {
		return lostReference
	}
	name := s.listed[first].name
	if last != first {
		name += ":" + s.listed[last].name
	}
	return formula.QuoteSheet(name) + "!" + cells
}

// ownName takes the number of a defined name, from 1.
func (s *speller) ownName(number int) string {
	if number < 1 || number > len(s.names) || s.names[number-1].name == "" {
		return s.fail()
	}
	return s.names[number-1].name
}

// foreignName is a name on another sheet, or the function of an add-in.
func (s *speller) foreignName(sheets, number int) string {
	book := s.bookOf(sheets)
	if book.isAddIn && number >= 1 && number <= len(book.names) {
		return book.names[number-1]
	}
	name := s.ownName(number)
	if !book.isOwn || s.failed {
		return s.fail()
	}
	if sheet := s.names[number-1].sheet; sheet > 0 && sheet <= len(s.listed) {
		return formula.QuoteSheet(s.listed[sheet-1].name) + "!" + name
	}
	return name
}
