package formula

import (
	"slices"
	"strings"
)

// Table is a range that Excel formats as a table, whose parts a formula may name: 用量[[#This Row],[數量]].
type Table struct {
	Sheet Sheet
	// Top and Left count from 0. Rows counts the header and the totals too.
	Top, Left, Rows        int
	HeaderRows, TotalsRows int
	Columns                []string
}

// specifiers lists what is between the innermost brackets: #This Row and 數量, of [[#This Row],[數量]].
// An apostrophe makes the next character plain.
func specifiers(written string) (list []string) {
	var current []byte
	open := false
	for at := 0; at < len(written); at++ {
		switch c := written[at]; {
		case c == '\'' && at+1 < len(written):
			at++
			current = append(current, written[at])
		case c == '[':
			current = nil
			open = true
		case c == ']' && open:
			list = append(list, string(current))
			open = false
		default:
			current = append(current, c)
		}
	}
	return list
}

// partOfTable resolves the brackets after a table's name. They may name columns, and one part of the rows.
// Without either, they mean all of the data.
func (e *evaluation) partOfTable(t Table, brackets string) operand {
	data := area{
		sheet:   t.Sheet,
		top:     t.Top + t.HeaderRows,
		left:    t.Left,
		rows:    t.Rows - t.HeaderRows - t.TotalsRows,
		columns: len(t.Columns),
	}
	a := data
	var columns []int
	rowParts := 0
	for _, specifier := range specifiers(brackets) {
		column := slices.IndexFunc(t.Columns, func(name string) bool { return strings.EqualFold(name, specifier) })
		if !e.spend(len(t.Columns)) {
			break
		}
		if column >= 0 {
			columns = append(columns, column)
		} else if specifier != "" {
			a.top, a.rows = e.tableRows(t, data, specifier)
			rowParts++
		}
	}
	if len(columns) > 0 {
		a.left, a.columns = extent(t.Left+columns[0], t.Left+columns[len(columns)-1], 0)
	}

	hasCells := a.rows > 0 && a.columns > 0
	if rowParts > 1 || !hasCells || e.declined {
		return e.decline().operand()
	}
	return operand{area: &a}
}

// tableRows gives no rows for a specifier that it does not know.
func (e *evaluation) tableRows(t Table, data area, specifier string) (top, rows int) {
	switch strings.ToLower(specifier) {
	case "#all":
		return t.Top, t.Rows
	case "#data":
		return data.top, data.rows
	case "#headers":
		return t.Top, t.HeaderRows
	case "#totals":
		return data.top + data.rows, t.TotalsRows
	case "#this row":
		if e.Row >= data.top && e.Row < data.top+data.rows {
			return e.Row, 1
		}
	}
	return 0, 0
}
