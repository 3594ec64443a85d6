package own

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// doubtShiftedLines declines at a record that has its neighbour's shape, but for one cell too many:
//
//	品名 | 使用量 | 含量 | 排放量 | 來源
//	面漆 | 500    | 20   | 100    | SDS
//	底漆 | 3      | 200  | 42.5   | 1360 | SDS
func doubtShiftedLines(b *filing.Book) {
	for _, t := range b.Tables {
		if t.Across || !t.HasHeader {
			continue
		}
		pastHeader := headerEnd(t)
		for _, line := range t.Lines {
			column := extraCellOf(line, pastHeader)
			if column < 0 && hasExtraNumber(line) && slices.ContainsFunc(b.Slips(), isIn(line)) {
				column = line.Figures[len(line.Figures)-1].Column.Index
			}
			if column >= 0 {
				b.DoubtAt(t.Sheet.Location(line.Row, column), forms.CellTooMany.With(text.Int(line.Row+1)))
			}
		}
	}
}

func isIn(line *tables.Line) func(*tables.Figure) bool {
	return func(f *tables.Figure) bool { return f.Line == line }
}

// A number that is alone in its column is remarkable only in a table of so many lines.
const fewestLinesToCompare = 3

// hasExtraNumber is true of a line that ends in the only number of its column, right after its other numbers.
// That may be a note, unless the line's arithmetic fails too.
func hasExtraNumber(line *tables.Line) bool {
	last := len(line.Figures) - 1
	if last < 1 || len(line.Table.Lines) < fewestLinesToCompare {
		return false
	}
	extra := line.Figures[last].Column
	isNext := line.Figures[last-1].Column.Index == extra.Index-1
	isForWords := extra.Normal == "" || remarkWords.In(extra.Normal)
	return len(extra.Figures) == 1 && isNext && isForWords
}

var remarkWords = words.Of("備註|說明|來源|依據|note|remark|source")

// extraCellOf looks at a line that has a cell in the column just past its header. It returns the column of the cell
// without which the line would have its neighbour's shape, or −1.
func extraCellOf(line *tables.Line, pastHeader int) int {
	t := line.Table
	runsPast := t.Sheet.Figure(line.Row, pastHeader) != nil || t.Sheet.Text(line.Row, pastHeader) != nil
	if line.IsTotal || !runsPast {
		return -1
	}

	shape := shapeOf(line, pastHeader+1)
	column := -1
	for _, other := range t.Lines[max(0, line.Index-1):min(len(t.Lines), line.Index+2)] {
		usual := strings.TrimRight(shapeOf(other, pastHeader+1), " ")
		if other == line || other.IsTotal {
			continue
		}
		same := 0
		for same < len(usual) && usual[same] == shape[same] {
			same++
		}
		// What only follows a whole record is a remark.
		if same == len(usual) {
			return -1
		}
		if shape[same+1:] == usual[same:] {
			column = t.Left + same
		}
	}
	return column
}

// headerEnd is the column after the last that has a heading of its own.
func headerEnd(t *tables.Table) int {
	for _, column := range slices.Backward(t.Columns) {
		if slices.ContainsFunc(column.Heads, func(head *tables.Text) bool { return head.Column == column.Index }) {
			return column.Index + 1
		}
	}
	return t.Left
}

// shapeOf gives a sign for each cell of a line up to a column: 0 for a number, a for a text, and a space for neither.
func shapeOf(line *tables.Line, end int) string {
	var shape []byte
	for column := line.Table.Left; column < end; column++ {
		switch c := cell.In(line.Table.Sheet.Sheet, line.Row, column); {
		case c.IsNumber():
			shape = append(shape, '0')
		case c.Kind != grid.Empty:
			shape = append(shape, 'a')
		default:
			shape = append(shape, ' ')
		}
	}
	return string(shape)
}
