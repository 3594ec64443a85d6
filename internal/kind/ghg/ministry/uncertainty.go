package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// 表七 has its headings in up to three rows.
const mostHeadingRows = 3

// readUncertainty reads 表七.
func (w *workbook) readUncertainty(sheet *grid.Sheet) error {
	t := newTable(sheet)
	depth := t.readStackedHeadings()
	if err := t.require(deviceID, activityLower, factorLower); err != nil {
		return err
	}
	t.findNames(t.header + depth)
	w.recordTable(t, "sources")
	isAssessed := func(row int) bool { return t.at(row, activityLower).Kind != grid.Empty }
	w.reportLostReferences(t)
	w.eachSource(uncertainty, t, isAssessed, func(s *source, row int) {
		if w.lostRows[row] {
			w.partial[uncertainty] = w.partial[uncertainty] || isAssessed(row)
			return
		}
		for _, f := range []field{activityLower, activityUpper, sourceLower, sourceUpper, lowerSquared, upperSquared} {
			w.stateBound(s.node, t.at(row, f), f)
		}
		for group := range t.gases {
			w.readGasBounds(s, t, row, group)
		}
	})
	return nil
}

// readStackedHeadings names each column by its own heading and those over it, and returns how many rows they take.
//
//	溫室氣體#1之排放係數不確定性
//	溫室氣體 | 95%信賴區間之下限 | 單一溫室氣體不確定性
//	         |                   | 95%信賴區間之下限 | 95%信賴區間之上限
func (t *table) readStackedHeadings() (depth int) {
	if t.header < 0 {
		return 0
	}
	width := 0
	for depth < mostHeadingRows && t.isHeadingRow(t.header+depth) {
		width = max(width, len(t.sheet.Rows[t.header+depth]))
		depth++
	}
	stack := make([]string, depth)
	for column := range width {
		var own cell.Cell
		for level := range stack {
			if c := cell.In(t.sheet, t.header+level, column); c.Kind != grid.Empty {
				own = c
				stack[level] = heading(c.Plain)
				clear(stack[level+1:])
			}
		}
		if own.Kind != grid.Empty {
			t.headings = append(t.headings, own)
			t.addStackedColumn(strings.Join(stack, ""), column)
		}
	}
	return depth
}

func (t *table) isHeadingRow(row int) bool {
	if row >= len(t.sheet.Rows) {
		return false
	}
	return row == t.header || slices.ContainsFunc(cell.Filled(t.sheet, row), func(c cell.Cell) bool {
		return strings.Contains(c.Plain, "下限") || heading(c.Plain) == "名稱"
	})
}

// addStackedColumn gives a gas's column to the first gas that still lacks one of its kind.
func (t *table) addStackedColumn(title string, column int) {
	f, known := fieldOf(title, uncertaintySigns)
	if !known {
		return
	}
	into := &t.columns
	if f >= gasName {
		if !slices.ContainsFunc(t.gases, func(gas *columns) bool { return gas[f] == 0 }) {
			t.gases = append(t.gases, &columns{})
		}
		into = t.gases[slices.IndexFunc(t.gases, func(gas *columns) bool { return gas[f] == 0 })]
	}
	if into[f] != 0 {
		return
	}
	into[f] = column + 1
	if f == lowerSquared {
		// One heading spans the two squares.
		into[upperSquared] = column + 2
	}
}

// stateBound takes every number of 表七 for a fraction, as the form's formulas do.
func (w *workbook) stateBound(owner *document.Node, c cell.Cell, f field) *document.Node {
	c.Percent = c.Kind == grid.Number && c.Look == nil
	return w.state(owner, c, "uncertainty", keys[f])
}

func (w *workbook) readGasBounds(s *source, t *table, row, group int) {
	at := func(f field) cell.Cell { return t.in(t.gases[group], row, f) }
	gas := s.gasAt(group, at(gasName))
	// The form gives a gas that is not assessed the bounds 0.
	isIdle := at(factorLower).Kind == grid.Empty && at(factorUpper).Kind == grid.Empty &&
		at(gasLower).IsNought() && at(gasUpper).IsNought() && at(co2e).IsNought()
	if gas == nil || isIdle {
		return
	}
	for _, f := range []field{factorLower, factorUpper, gasLower, gasUpper} {
		w.stateBound(gas, at(f), f)
	}
	amount := w.stateBound(gas, at(co2e), co2e)
	if amount == nil {
		return
	}
	w.stateBound(gas, at(absoluteCO2e), co2e)
	w.suspectEmission(s, t, group, amount)
}

// gasAt returns the gas of that name, or else the one in the same place in 表五. It may be nil.
func (s *source) gasAt(group int, name cell.Cell) *document.Node {
	for i, gas := range s.gases {
		if gas != nil && !name.IsNought() && text.Fold(s.ofGas(i, gasName).Plain) == text.Fold(name.Plain) {
			return gas
		}
	}
	if group < len(s.gases) {
		return s.gases[group]
	}
	return nil
}
