package grid

import "github.com/emitlint/emitlint/internal/sheet/formula"

// The size of a sheet in xls.
const (
	xlsRows    = 1 << 16
	xlsColumns = 1 << 8
)

// lostReference is what is left of a reference whose cells were deleted.
const lostReference = "#REF!"

// lostLengths gives the bytes that follow each token of a lost reference.
var lostLengths = map[int]int{ptgRefErr: 4, ptgAreaErr: 8, ptgRefErr3d: 6, ptgAreaErr3d: 10}

// reference reads a token that names cells, and gives its text.
func (d *decompiler) reference(token int) string {
	isOffset := token == ptgRefN || token == ptgAreaN
	switch token {
	case ptgRef, ptgRefN:
		return d.cell(isOffset)
	case ptgArea, ptgAreaN:
		return d.area(isOffset)
	case ptgRef3d:
		sheets := d.tokens.uint16()
		return d.onSheets(sheets, d.cell(d.isRelative))
	case ptgArea3d:
		sheets := d.tokens.uint16()
		return d.onSheets(sheets, d.area(d.isRelative))
	case ptgName:
		return d.ownName(d.tokens.uint32())
	case ptgNameX:
		sheets := d.tokens.uint16()
		return d.foreignName(sheets, d.tokens.uint32())
	}

	length, isLost := lostLengths[token]
	if !isLost {
		return d.fail()
	}
	d.tokens.skip(length)
	return lostReference
}

// address makes an address of a stored row and column. The top two bits of the column say which of them
// move when the formula is copied. Where isOffset is set, those count from the formula's cell,
// and wrap around the sheet.
func (d *decompiler) address(row, column int, isOffset bool) formula.Address {
	const (
		movingColumn = 0x4000
		movingRow    = 0x8000
	)
	a := formula.Address{Row: row, Column: column % xlsColumns}
	a.FixedRow = column&movingRow == 0
	a.FixedColumn = column&movingColumn == 0
	if isOffset && !a.FixedRow {
		a.Row = (a.Row + d.row) % xlsRows
	}
	if isOffset && !a.FixedColumn {
		a.Column = (a.Column + d.column) % xlsColumns
	}
	return a
}

func (d *decompiler) cell(isOffset bool) string {
	row := d.tokens.uint16()
	column := d.tokens.uint16()
	return d.address(row, column, isOffset).String()
}

func (d *decompiler) area(isOffset bool) string {
	top := d.tokens.uint16()
	bottom := d.tokens.uint16()
	first := d.address(top, d.tokens.uint16(), isOffset)
	last := d.address(bottom, d.tokens.uint16(), isOffset)
	switch {
	case first.Row == 0 && last.Row == xlsRows-1: // whole columns, as in A:B
		first.Row = formula.Unbounded
		last.Row = formula.Unbounded
	case first.Column == 0 && last.Column == xlsColumns-1: // whole rows, as in 1:2
		first.Column = formula.Unbounded
		last.Column = formula.Unbounded
	}
	return first.String() + ":" + last.String()
}

// bookOf gives the workbook of a range of sheets, by the index of the range.
func (d *decompiler) bookOf(sheets int) supportingBook {
	if sheets >= len(d.sheetRanges) || d.sheetRanges[sheets].book >= len(d.books) {
		return supportingBook{}
	}
	return d.books[d.sheetRanges[sheets].book]
}

// onSheets puts the names of a range of sheets before some cells, as in 一月:三月!B2.
func (d *decompiler) onSheets(sheets int, cells string) string {
	if !d.bookOf(sheets).isOwn {
		return d.fail()
	}
	first := d.sheetRanges[sheets].first
	last := d.sheetRanges[sheets].last
	if max(first, last) >= len(d.listed) {
		return lostReference
	}
	name := d.listed[first].name
	if last != first {
		name += ":" + d.listed[last].name
	}
	return formula.QuoteSheet(name) + "!" + cells
}

// ownName gives a defined name by its number, which counts from 1.
func (d *decompiler) ownName(number int) string {
	if number < 1 || number > len(d.names) || d.names[number-1].name == "" {
		return d.fail()
	}
	return d.names[number-1].name
}

// foreignName is a name on another sheet, or the function of an add-in.
func (d *decompiler) foreignName(sheets, number int) string {
	book := d.bookOf(sheets)
	if book.isAddIn && number >= 1 && number <= len(book.names) {
		return book.names[number-1]
	}
	name := d.ownName(number)
	if !book.isOwn || d.failed {
		return d.fail()
	}
	if sheet := d.names[number-1].sheet; sheet > 0 && sheet <= len(d.listed) {
		return formula.QuoteSheet(d.listed[sheet-1].name) + "!" + name
	}
	return name
}
