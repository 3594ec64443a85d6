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

var (
	sourceBoundColumns = []columnID{activityLower, activityUpper, sourceLower, sourceUpper, lowerSquared, upperSquared}
	gasBoundColumns    = []columnID{factorLower, factorUpper, gasLower, gasUpper}
)

// readUncertainty reads 表七.
func (r *reader) readUncertainty(sheet *grid.Sheet) error {
	t := newTable(sheet)
	headingRows := t.countHeadingRows()
	t.readStackedHeadings(headingRows)
	if err := t.require(deviceID, activityLower, factorLower); err != nil {
		return err
	}
	t.findNamedRows(t.header + headingRows)
	r.recordTable(t, "sources")
	r.reportLostReferences(t)

	for i, s := range r.matchSources(t) {
		row := t.rows[i]
		if s.isInReport() {
			r.compareNames(s, row)
		}
		switch {
		case s.isInReport() && !r.hasLostReference[row.index]:
			r.readBounds(s, row)
		case isFilled(row.at(activityLower)):
			r.isPartlyRead[uncertaintySheet] = true
		}
	}
	return nil
}

// countHeadingRows counts the first row of headings, and those below it that have a bound's heading or 名稱.
func (t *table) countHeadingRows() int {
	if t.header < 0 {
		return 0
	}
	isHeading := func(c cell.Cell) bool { return strings.Contains(c.Plain, "下限") || bareHeading(c.Plain) == "名稱" }
	most := min(mostHeadingRows, len(t.sheet.Rows)-t.header)
	count := 1
	for count < most && slices.ContainsFunc(cell.Filled(t.sheet, t.header+count), isHeading) {
		count++
	}
	return count
}

// readStackedHeadings tells each column by its own heading and those over it, which may start further left:
//
//	溫室氣體#1之排放係數不確定性
//	溫室氣體 | 95%信賴區間之下限 | 單一溫室氣體不確定性
//	         |                   | 95%信賴區間之下限 | 95%信賴區間之上限
func (t *table) readStackedHeadings(rows int) {
	width := 0
	for level := range rows {
		width = max(width, len(t.sheet.Rows[t.header+level]))
	}

	// stack holds the heading that is in force at each level. A new one ends those beneath it.
	stack := make([]string, rows)
	for column := range width {
		var lowest cell.Cell
		for level := range stack {
			if c := cell.In(t.sheet, t.header+level, column); isFilled(c) {
				lowest = c
				stack[level] = bareHeading(c.Plain)
				clear(stack[level+1:])
			}
		}
		if isFilled(lowest) {
			t.headings = append(t.headings, lowest)
			t.addStackedColumn(strings.Join(stack, ""), column)
		}
	}
}

// addStackedColumn places a column. A gas's column goes to the first gas that still lacks one of its kind.
func (t *table) addStackedColumn(heading string, column int) {
	id, isKnown := columnHeaded(heading, uncertaintyRules)
	if !isKnown {
		return
	}

	group := &t.columns
	if id.isOfGas() {
		if t.firstGasWithout(id) == nil {
			t.gases = append(t.gases, &positions{})
		}
		group = t.firstGasWithout(id)
	}
	if group.has(id) {
		return
	}

	group[id] = column + 1
	if id == lowerSquared {
		// One heading spans the two squares.
		group[upperSquared] = group[lowerSquared] + 1
	}
}

func (r *reader) readBounds(s *source, row tableRow) {
	for _, id := range sourceBoundColumns {
		r.fillUncertainty(s.node, row.at(id), id)
	}
	for group := range row.table.gases {
		gas := s.gasNamed(row.ofGas(group, gasName), group)
		if gas != nil && isAssessed(row, group) {
			r.readGasBounds(s, gas, row, group)
		}
	}
}

// isAssessed reports whether a group of 表七 is in use. The form gives a gas that is not assessed the bounds 0.
func isAssessed(row tableRow, group int) bool {
	at := func(id columnID) cell.Cell { return row.ofGas(group, id) }
	hasInput := isFilled(at(factorLower)) || isFilled(at(factorUpper))
	hasResult := !at(gasLower).IsNought() || !at(gasUpper).IsNought() || !at(co2e).IsNought()
	return hasInput || hasResult
}

func (r *reader) readGasBounds(s *source, gas *document.Node, row tableRow, group int) {
	for _, id := range gasBoundColumns {
		r.fillUncertainty(gas, row.ofGas(group, id), id)
	}

	emission := r.fillUncertainty(gas, row.ofGas(group, co2e), co2e)
	if emission == nil {
		return
	}
	r.fillUncertainty(gas, row.ofGas(group, absoluteCO2e), co2e)
	r.suspectEarlierEmission(s, row, group, emission)
}

// fillUncertainty is fillAt for the uncertainty of a source or a gas.
// It takes every bound for a fraction, even one above 1, as the form's formulas do.
func (r *reader) fillUncertainty(owner *document.Node, c cell.Cell, id columnID) *document.Node {
	c.Percent = isBareNumber(c)
	return r.fillAt(owner, c, "uncertainty", id.key())
}

// gasNamed returns the source's gas of a name, or else the one in the same group of 表五. It may be nil.
func (s *source) gasNamed(name cell.Cell, group int) *document.Node {
	for i, gas := range s.gases {
		if gas != nil && !name.IsNought() && s.foldedGas(i) == text.Fold(name.Plain) {
			return gas
		}
	}
	if group < len(s.gases) {
		return s.gases[group]
	}
	return nil
}
