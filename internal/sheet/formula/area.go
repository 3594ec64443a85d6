package formula

// area is a range of cells. Its top and left count from 0.
type area struct {
	sheet                    Sheet
	top, left, rows, columns int
}

// shape is the size of a range or an array.
//
// A range such as A:A has a million rows, of which all but the first few are blank. So only its distinct rows are
// visited: those that are in use, and one blank row, which stands for all that follow. The same goes for columns.
type shape struct {
	rows, columns                 int
	distinctRows, distinctColumns int
}

// singleShape is that of one value.
var singleShape = shape{rows: 1, columns: 1, distinctRows: 1, distinctColumns: 1}

func (s shape) isSingle() bool { return s.rows == 1 && s.columns == 1 }

func (s shape) isVector() bool { return s.rows == 1 || s.columns == 1 }

func (s shape) hasSizeOf(other shape) bool { return s.rows == other.rows && s.columns == other.columns }

// union is the least shape that holds both.
func (s shape) union(other shape) shape {
	return shape{
		rows:            max(s.rows, other.rows),
		columns:         max(s.columns, other.columns),
		distinctRows:    max(s.distinctRows, other.distinctRows),
		distinctColumns: max(s.distinctColumns, other.distinctColumns),
	}
}

// stretchesTo reports whether the shape has the size of another, once a single row or column is repeated.
func (s shape) stretchesTo(other shape) bool {
	rowsFit := s.rows == 1 || s.rows == other.rows
	columnsFit := s.columns == 1 || s.columns == other.columns
	return rowsFit && columnsFit
}

// repeats counts the elements that one of the distinct ones stands for.
func (s shape) repeats(row, column int) int {
	count := 1
	if row == s.distinctRows-1 {
		count *= s.rows - row
	}
	if column == s.distinctColumns-1 {
		count *= s.columns - column
	}
	return count
}

// array holds its distinct items, row by row.
type array struct {
	shape
	items []item
}

func (o operand) shape() shape {
	if o.array != nil {
		return o.array.shape
	}
	a := o.area
	if a == nil || (a.rows == 1 && a.columns == 1) {
		return singleShape
	}

	usedRows, usedColumns := a.sheet.Size()
	return shape{
		rows:            a.rows,
		columns:         a.columns,
		distinctRows:    min(a.rows, max(0, usedRows-a.top)+1),
		distinctColumns: min(a.columns, max(0, usedColumns-a.left)+1),
	}
}

// rangeOf gives the area that a range names, on one sheet.
func (e *evaluation) rangeOf(n *node) operand {
	sheet := e.Sheet
	if n.sheet != "" {
		sheet = e.book.Sheet(n.sheet)
	}
	if sheet == nil || n.spansSheets() {
		return e.decline().operand()
	}
	return n.areaOn(sheet)
}

// areaOn gives the cells that a range names, on a given sheet.
func (n *node) areaOn(sheet Sheet) operand {
	a := &area{sheet: sheet}
	a.top, a.rows = extent(n.first.Row, n.last.Row, sheetRows)
	a.left, a.columns = extent(n.first.Column, n.last.Column, sheetColumns)
	return operand{area: a}
}

// extent gives the rows, or the columns, between the two ends of a range. An Unbounded end means all of them.
func extent(from, to, all int) (start, length int) {
	if from == Unbounded {
		return 0, all
	}
	return min(from, to), max(from, to) - min(from, to) + 1
}

// arrayOf evaluates an array that is written out, such as {1,2;3,4}.
func (e *evaluation) arrayOf(n *node) operand {
	rows := len(n.args)
	columns := len(n.args[0].args)
	s := shape{rows: rows, columns: columns, distinctRows: rows, distinctColumns: columns}
	return e.newArray(s, func(row, column int) item {
		return e.evaluateSingle(n.args[row].args[column])
	})
}

// An element of an array costs this many steps, for the memory that it takes.
const elementSteps = 2

// newArray makes an array by working out each of its distinct elements.
func (e *evaluation) newArray(s shape, element func(row, column int) item) operand {
	if !e.spend(elementSteps * s.distinctRows * s.distinctColumns) {
		return e.decline().operand()
	}
	a := &array{shape: s}
	for row := range s.distinctRows {
		for column := range s.distinctColumns {
			a.items = append(a.items, element(row, column))
			if e.declined {
				return e.decline().operand()
			}
		}
	}
	return operand{array: a}
}

// A step pays for reading this many bytes of a cell's text.
const cellBytesPerStep = 4 * bytesPerStep

// valueAt is itemAt without the term, which is cheaper.
func (e *evaluation) valueAt(o operand, row, column int) Value {
	if o.area == nil {
		return e.itemAt(o, row, column).Value
	}
	if !e.spend(1) {
		return e.decline()
	}
	v := o.area.sheet.Value(o.area.cellAt(row, column))
	if v.Kind == Unknown || !e.spend(len(v.Text)/cellBytesPerStep) {
		return e.decline()
	}
	return v
}

// cellAt gives the place on the sheet of an element of the area. A single row or column serves for any.
func (a *area) cellAt(row, column int) (sheetRow, sheetColumn int) {
	return a.top + min(row, a.rows-1), a.left + min(column, a.columns-1)
}

// itemAt gives an element of an operand. A single row or column serves for any,
// so the element at a position in either a row or a column is itemAt(o, position, position).
func (e *evaluation) itemAt(o operand, row, column int) item {
	if a := o.array; a != nil {
		e.spend(1)
		row = min(row, a.distinctRows-1)
		column = min(column, a.distinctColumns-1)
		return a.items[row*a.distinctColumns+column]
	}
	a := o.area
	if a == nil {
		return o.item
	}

	found := e.valueAt(o, row, column).item()
	// A text may yet be taken for a number.
	if e.tracing && (found.Kind == Number || found.Kind == Text) {
		found.term = &Term{Op: Reference, Sheet: a.sheet.Name()}
		found.term.Row, found.term.Column = a.cellAt(row, column)
	}
	return found
}

// eachElement visits the distinct elements, for as long as visit returns true.
func (e *evaluation) eachElement(s shape, visit func(row, column int) bool) {
	for row := range s.distinctRows {
		for column := range s.distinctColumns {
			if e.declined || !visit(row, column) {
				return
			}
		}
	}
}

// single gives the one value that an operand stands for. Of a range, that is the cell in line with the formula:
// in row 5, A:A*2 is A5*2.
func (e *evaluation) single(o operand) item {
	if o.shape().isSingle() {
		return e.itemAt(o, 0, 0)
	}
	a := o.area
	if a == nil || e.inArrayContext {
		return e.decline().item()
	}

	row := e.Row - a.top
	if a.columns == 1 && row >= 0 && row < a.rows {
		return e.itemAt(o, row, 0)
	}
	column := e.Column - a.left
	if a.rows == 1 && column >= 0 && column < a.columns {
		return e.itemAt(o, 0, column)
	}
	return e.decline().item()
}

// applyToElements applies a function of single values to operands, element by element where they are arrays.
func (e *evaluation) applyToElements(operands []operand, apply func(e *evaluation, x []item) item) operand {
	x := make([]item, len(operands))
	all := singleShape
	for i, o := range operands {
		// Outside an array context, a range stands for one of its cells.
		isOneValue := o.array == nil && (!e.inArrayContext || o.shape().isSingle())
		if isOneValue {
			x[i] = e.single(o)
			operands[i] = x[i].operand()
		}
		all = all.union(operands[i].shape())
	}
	for _, o := range operands {
		if !o.shape().stretchesTo(all) {
			e.decline()
		}
	}

	element := func(row, column int) item {
		for i, o := range operands {
			x[i] = e.itemAt(o, row, column)
		}
		if e.declined {
			return e.decline().item()
		}
		return apply(e, x)
	}
	if all.isSingle() {
		return element(0, 0).operand()
	}
	return e.newArray(all, element)
}

// part gives some rows and columns of a range or an array.
func (e *evaluation) part(o operand, top, left, rows, columns int) operand {
	if a := o.area; a != nil {
		return operand{area: &area{sheet: a.sheet, top: a.top + top, left: a.left + left, rows: rows, columns: columns}}
	}
	whole := o.shape()
	s := shape{
		rows:            rows,
		columns:         columns,
		distinctRows:    min(rows, whole.distinctRows),
		distinctColumns: min(columns, whole.distinctColumns),
	}
	return e.newArray(s, func(row, column int) item { return e.itemAt(o, top+row, left+column) })
}

// rowOf gives one row of a range or an array.
func (e *evaluation) rowOf(o operand, row int) operand {
	return e.part(o, row, 0, 1, o.shape().columns)
}

// columnOf gives one column of a range or an array.
func (e *evaluation) columnOf(o operand, column int) operand {
	return e.part(o, 0, column, o.shape().rows, 1)
}
