package own_test

import (
	"fmt"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// mutation changes a workbook, but none of its numbers, and says what it did.
type mutation struct {
	name   string
	change func(*mutant) string
	// isRandom is set where each seed is worth trying.
	isRandom bool
}

var mutations = []mutation{
	{name: "typed", change: typeValues},
	{name: "reword", change: rewordHeaders},
	{name: "rename", change: renameHeaders},
	{name: "blank", change: renameHeadersAndUnits},
	{name: "move", change: moveTables},
	{name: "turn", change: turnTable, isRandom: true},
	{name: "stray", change: addStrayQuantity, isRandom: true},
}

// headersOf lists the texts that name a table's quantities: above them, or to their left if it runs across.
func headersOf(t *tables.Table) (headers []*tables.Text) {
	if t.Across {
		for _, line := range t.Lines {
			headers = append(headers, line.Texts...)
		}
		return headers
	}
	for _, column := range t.Columns {
		headers = append(headers, column.Heads...)
	}
	return headers
}

func (m *mutant) changeHeaders(to func(header string, code rune) string) string {
	seen := map[*tables.Text]bool{}
	for _, t := range m.tables {
		d := m.sheetOf(t)
		for _, header := range headersOf(t) {
			if at := (place{header.Row, header.Column}); !seen[header] && d.cells[at].Kind == grid.Text {
				d.cells[at] = grid.Cell{Kind: grid.Text, Text: to(header.Plain, codes[len(seen)%len(codes)])}
			}
			seen[header] = true
		}
	}
	return "every header"
}

// codes are characters that say nothing of a quantity.
var codes = []rune("趙錢孫李吳鄭王馮陳褚衛蔣沈韓楊朱秦尤許何呂施張孔曹嚴")

// rewordHeaders turns 用量(kg) into 本廠 用量(kg).
func rewordHeaders(m *mutant) string {
	return m.changeHeaders(func(header string, _ rune) string {
		if _, isUnit := words.ParseUnit(words.Normal(header)); isUnit {
			return header
		}
		return "本廠 " + header
	})
}

// renameHeaders turns 用量(kg) into 趙欄(kg).
func renameHeaders(m *mutant) string {
	return m.changeHeaders(func(header string, code rune) string {
		if unit := words.UnitIn(words.Normal(header)); unit.Known() {
			return fmt.Sprintf("%c欄(%s)", code, unit)
		}
		return fmt.Sprintf("%c欄", code)
	})
}

// renameHeadersAndUnits turns 用量(kg) into 趙欄.
func renameHeadersAndUnits(m *mutant) string {
	return m.changeHeaders(func(_ string, code rune) string { return fmt.Sprintf("%c欄", code) })
}

func typeValues(m *mutant) string {
	m.isTyped = true
	return "every formula"
}

func moveTables(m *mutant) string {
	for _, d := range m.sheets {
		down := 1 + m.random.IntN(20)
		right := 1 + m.random.IntN(8)
		m.rearrange(d, func(at place) place { return place{at.row + down, at.column + right} })
	}
	return "every table"
}

// turnTable swaps the rows and columns of one table, and makes room for it.
func turnTable(m *mutant) string {
	t := m.anyTable()
	taller := (t.Right - t.Left) - (t.Bottom - t.Top)
	holds := func(at place) bool {
		isInRows := at.row >= t.Top && at.row <= t.Bottom
		return isInRows && at.column >= t.Left && at.column <= t.Right
	}
	d := m.sheetOf(t)
	d.merges = slices.DeleteFunc(d.merges, func(s grid.Span) bool {
		return holds(place{s.Top, s.Left}) != holds(place{s.Bottom, s.Right})
	})
	m.rearrange(d, func(at place) place {
		switch {
		case holds(at):
			return place{t.Top + at.column - t.Left, t.Left + at.row - t.Top}
		case at.row > t.Bottom:
			at.row += max(0, taller)
		case at.row >= t.Top && at.column > t.Right:
			at.column += max(0, -taller)
		}
		return at
	})
	return t.Sheet.Name + "!" + t.Range()
}

var strayHeader = grid.Cell{Kind: grid.Text, Text: "參考值"}

func (m *mutant) strayNumber() grid.Cell {
	return grid.Cell{Kind: grid.Number, Text: fmt.Sprintf("%d.%d", 1+m.random.IntN(900), 1+m.random.IntN(9))}
}

// addStrayQuantity gives each record of one table a number that nothing reads.
func addStrayQuantity(m *mutant) string {
	t := m.anyTable()
	if t.Across {
		return m.addStrayRow(t)
	}
	return m.addStrayColumn(t)
}

func (m *mutant) addStrayColumn(t *tables.Table) string {
	columns := t.NumberColumns()
	beside := columns[m.random.IntN(len(columns))]
	stray := beside.Index + 1
	d := m.sheetOf(t)
	m.rearrange(d, func(at place) place {
		if at.column >= stray {
			at.column++
		}
		return at
	})
	if heads := beside.Heads; len(heads) > 0 {
		d.cells[place{heads[len(heads)-1].Row, stray}] = strayHeader
	}

	for _, line := range t.Lines {
		if !line.IsTotal {
			d.cells[place{line.Row, stray}] = m.strayNumber()
		}
	}
	return t.Sheet.Location(t.Top, stray).In(text.English)
}

func (m *mutant) addStrayRow(t *tables.Table) string {
	stray := t.Lines[m.random.IntN(len(t.Lines))].Row + 1
	d := m.sheetOf(t)
	m.rearrange(d, func(at place) place {
		if at.row >= stray {
			at.row++
		}
		return at
	})
	columns := t.NumberColumns()
	d.cells[place{stray, t.Left}] = strayHeader
	for _, column := range columns {
		if !column.IsTotal {
			d.cells[place{stray, column.Index}] = m.strayNumber()
		}
	}
	return t.Sheet.Location(stray, t.Left).In(text.English)
}
