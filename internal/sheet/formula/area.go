package formula

// area is a range of cells. Its top and left count from 0.
type area struct {
	sheet                    Sheet
	top, left, rows, columns int
}

// shape is the size of a range or an array. Only the first rows and columns of a range such as A:A differ:
// the last of the distinct ones stands for all that follow.
type shape struct {
	rows, columns                 int
	distinctRows, distinctColumns int
}

func (s shape) isSingle() bool { return s.rows == 1 && s.columns == 1 }

func (s shape) fits(other shape) bool { return s.rows == other.rows && s.columns == other.columns }

func (s shape) union(other shape) shape {
	return shape{
		max(s.rows, other.rows), max(s.columns, other.columns),
		max(s.distinctRows, other.distinctRows), max(s.distinctColumns, other.distinctColumns),
	}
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
	switch {
	case o.array != nil:
		return o.array.shape
	case o.area == nil:
		return shape{1, 1, 1, 1}
	case o.area.rows == 1 && o.area.columns == 1:
		return shape{1, 1, 1, 1}
	}
	a := o.area
	usedRows, usedColumns := a.sheet.Size()
	// One blank row and column stand for the rest.
	rows := min(a.rows, max(0, usedRows-a.top)+1)
	columns := min(a.columns, max(0, usedColumns-a.left)+1)
	return shape{a.rows, a.columns, rows, columns}
}

func (o operand) isItem() bool { return o.area == nil && o.array == nil }

func (e *evaluation) rangeOf(n *node) operand {
	sheet := e.Sheet
	if n.sheet != "" {
		sheet = e.book.Sheet(n.sheet)
	}
	if sheet == nil || n.spansSheets() {
		return e.decline().operand()
	}
	return n.on(sheet)
}

func (n *node) on(sheet Sheet) operand {
	a := &area{sheet: sheet}
	a.top, a.rows = extent(n.first.Row, n.last.Row, sheetRows)
	a.left, a.columns = extent(n.first.Column, n.last.Column, sheetColumns)
	return operand{area: a}
}

func extent(from, to, all int) (start, length int) {
	if from == Unbounded {
		return 0, all
	}
	return min(from, to), max(from, to) - min(from, to) + 1
}

func (e *evaluation) arrayOf(n *node) operand {
	rows, columns := len(n.args), len(n.args[0].args)
	return e.fill(shape{rows, columns, rows, columns}, func(row, column int) item {
		return e.value(n.args[row].args[column])
	})
}

// An element of an array costs this many steps, for the memory that it takes.
const elementSteps = 2

func (e *evaluation) fill(s shape, element func(row, column int) item) operand {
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

// peek gives an element without its term. A single row or column serves for any.
func (e *evaluation) peek(o operand, row, column int) Value {
	if o.area == nil {
		return e.at(o, row, column).Value
	}
	if !e.spend(1) {
		return e.decline()
	}
	v := o.area.sheet.Value(o.area.top+min(row, o.area.rows-1), o.area.left+min(column, o.area.columns-1))
	if v.Kind == Unknown || !e.spend(len(v.Text)/(4*bytesPerStep)) {
		return e.decline()
	}
	return v
}

// at gives an element. A single row or column serves for any.
func (e *evaluation) at(o operand, row, column int) item {
	if a := o.array; a != nil {
		e.spend(1)
		return a.items[min(row, a.distinctRows-1)*a.distinctColumns+min(column, a.distinctColumns-1)]
	}
	a := o.area
	if a == nil {
		return o.item
	}
	found := e.peek(o, row, column).item()
	// A text may yet be taken for a number.
	if e.tracing && (found.Kind == Number || found.Kind == Text) {
		found.term = &Term{Op: Reference, Sheet: a.sheet.Name()}
		found.term.Row = a.top + min(row, a.rows-1)
		found.term.Column = a.left + min(column, a.columns-1)
	}
	return found
}

// each visits the distinct elements, for as long as visit returns true.
func (e *evaluation) each(s shape, visit func(row, column int) bool) {
	for row := range s.distinctRows {
		for column := range s.distinctColumns {
			if e.declined || !visit(row, column) {
				return
			}
		}
	}
}

// single gives the one value that an operand stands for. Of a range, that is the cell in line with the formula.
func (e *evaluation) single(o operand) item {
	if o.shape().isSingle() {
		return e.at(o, 0, 0)
	}
	if a := o.area; a != nil && !e.spreading {
		row, column := e.Row-a.top, e.Column-a.left
		if a.columns == 1 && row >= 0 && row < a.rows {
			return e.at(o, row, 0)
		}
		if a.rows == 1 && column >= 0 && column < a.columns {
			return e.at(o, 0, column)
		}
	}
	return e.decline().item()
}

// combine applies a function of single values to operands, element by element where they are arrays.
func (e *evaluation) combine(operands []operand, apply func(e *evaluation, x []item) item) operand {
	x := make([]item, len(operands))
	all := shape{1, 1, 1, 1}
	for i, o := range operands {
		if o.array == nil && (!e.spreading || o.shape().isSingle()) {
			x[i] = e.single(o)
			operands[i] = x[i].operand()
		}
		all = all.union(operands[i].shape())
	}
	for _, o := range operands {
		s := o.shape()
		rowsFit := s.rows == 1 || s.rows == all.rows
		columnsFit := s.columns == 1 || s.columns == all.columns
		if !rowsFit || !columnsFit {
			e.decline()
		}
	}
	element := func(row, column int) item {
		for i, o := range operands {
			x[i] = e.at(o, row, column)
		}
		if e.declined {
			return e.decline().item()
		}
		return apply(e, x)
	}
	if all.isSingle() {
		return element(0, 0).operand()
	}
	return e.fill(all, element)
}

// part gives some rows and columns of a range or an array.
func (e *evaluation) part(o operand, top, left, rows, columns int) operand {
	if a := o.area; a != nil {
		return operand{area: &area{a.sheet, a.top + top, a.left + left, rows, columns}}
	}
	s := o.shape()
	s = shape{rows, columns, min(rows, s.distinctRows), min(columns, s.distinctColumns)}
	return e.fill(s, func(row, column int) item { return e.at(o, top+row, left+column) })
}
