package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	unitHeader = words.Of("單位|unit|uom")
	noUnit     = words.Of("無因次|無單位|=無|dimensionless|unitless|=n/a|=na")
	hourly     = words.Of("每小時|per hour|hourly|/hr|/小時")
	unitNote   = pattern.Lazy(`(?:單位|units?) ?(?::|均?為) ?([^;,)]+)`)
)

// unitOf takes the nearest statement of a unit.
func (n *namer) unitOf(f *Figure) words.Unit {
	head, beside := n.headUnit(f.Column), n.unitBeside(f)
	candidates := []words.Unit{head, beside}
	areBothRates := head.Per != "" && beside.Per != ""
	switch {
	case f.Table().Across:
		candidates = []words.Unit{beside, n.labelUnit(f), head, n.unitBelow(f)}
		// A line of amounts may end with their factor, and that with its own unit.
		if last := f.Line.Figures[len(f.Line.Figures)-1]; last != f && isFactor(last) && !isFactor(f) {
			candidates = candidates[1:]
		}
	case beside.Known() && (areBothRates || !head.Known()):
		candidates = []words.Unit{beside}
	case len(f.Line.Figures) == 1 && beside.IsMass() && head.IsMass():
		// A total below a column of kilograms may have "tonnes" beside it.
		candidates = []words.Unit{beside}
	case len(f.Line.Figures) == 1:
		candidates = []words.Unit{n.labelUnit(f), head}
	}
	for _, unit := range candidates {
		if unit.Known() {
			return unit
		}
	}
	return words.Unit{}
}

func (n *namer) headUnit(column *Column) words.Unit {
	for _, heading := range slices.Backward(column.Heads) {
		if unit := n.unitIn(heading.Normal); unit.Known() {
			unit.Equivalent = unit.Equivalent || strings.Contains(column.Normal, "co2e")
			return unit
		}
	}
	return words.Unit{}
}

// labelUnit is the unit in a line's label, or in its own column of units.
func (n *namer) labelUnit(f *Figure) words.Unit {
	labels := n.labelTexts(f)
	for _, t := range slices.Backward(labels) {
		head := f.Table().Column(t.Column).Normal
		isUnderOtherHeader := head != "" && !unitHeader.In(head)
		isSymbol := len(t.Normal) == 1 && t.Normal != "%" && isUnderOtherHeader
		if unit := n.bareUnit(t); unit.Known() && !isSymbol && len(labels) > 1 {
			return unit
		}
	}
	for _, t := range slices.Backward(labels) {
		if unit := n.unitIn(t.Normal); unit.Known() && len(t.Normal) > 1 && !isCalculation(t) {
			return unit
		}
	}
	return words.Unit{}
}

var timesNumber = pattern.Lazy(`[×÷*] ?\d`)

// isCalculation is true of a text such as 1.8 mg/Nm³ × 520 Nm³/min, whose units are not those of its result.
func isCalculation(t *Text) bool { return timesNumber().MatchString(t.Normal) }

// unitBeside is the unit in the cell after a number, or after the last of a run of them.
func (n *namer) unitBeside(f *Figure) words.Unit {
	for _, t := range f.Line.Texts {
		if t.Column < f.Column.Index {
			continue
		}
		isNext := t.Column == f.Column.Index+1
		head := f.Table().Column(t.Column).Normal
		if unit := n.bareUnit(t); unit.Known() && (isNext || f.Table().Across || isFactorUnit(f, unit)) {
			return unit
		}
		if isNext && unitHeader.In(head) && !noUnit.In(t.Normal) {
			return words.Unit{Top: t.Normal}
		}
		if f.Table().Across || !isFactor(f) {
			break
		}
	}
	return n.unitBefore(f)
}

var factorWords = words.Of("係數|因子|factor|ef$")

func isFactor(f *Figure) bool { return factorWords.In(lastHead(f.Column)) }

// isFactorUnit allows for columns between a factor and its unit, such as its source.
func isFactorUnit(f *Figure, unit words.Unit) bool { return unit.Per != "" && isFactor(f) }

func lastHead(column *Column) string {
	if len(column.Heads) == 0 {
		return ""
	}
	return column.Heads[len(column.Heads)-1].Normal
}

// unitBefore is a column of units that stands before the amounts, for the first amount that has none of its own.
func (n *namer) unitBefore(f *Figure) words.Unit {
	if f.Table().Across || isFactor(f) {
		return words.Unit{}
	}
	for _, t := range slices.Backward(f.Line.Texts) {
		if t.Column > f.Column.Index || !unitHeader.In(f.Table().Column(t.Column).Normal) {
			continue
		}
		for _, between := range f.Line.Figures {
			isBetween := between.Column.Index > t.Column && between.Column.Index < f.Column.Index
			if isBetween && (n.headUnit(between.Column).Known() || isFactor(between)) {
				return words.Unit{}
			}
		}
		if f.Sheet().Figure(f.Line.Row, t.Column-1) == nil {
			return n.bareUnit(t)
		}
	}
	return words.Unit{}
}

// unitBelow is the unit in the next or the previous row of a table that runs across.
func (n *namer) unitBelow(f *Figure) words.Unit {
	for _, row := range []int{f.Line.Row + 1, f.Line.Row - 1} {
		if t := f.Sheet().Text(row, f.Column.Index); t != nil && n.bareUnit(t).Known() {
			return n.bareUnit(t)
		}
	}
	return words.Unit{}
}

// StatedUnit is the unit that the table's titles or the sheet's heading give for all its numbers.
func (t *Table) StatedUnit() words.Unit {
	for _, normal := range Normals(t.Titles, t.Notes, t.Sheet.Heading) {
		if parts := unitNote().FindStringSubmatch(normal); parts != nil {
			return words.UnitIn(parts[1])
		}
	}
	if len(t.Titles) > 0 && strings.Contains(t.Titles[0].Normal, "(") {
		return words.UnitIn(t.Titles[0].Normal)
	}
	if len(t.Columns) > 0 && len(t.Columns[0].Figures) == 0 {
		return words.UnitIn(t.Columns[0].Normal)
	}
	return words.Unit{}
}

// ReviseUnits gives each figure the unit that a kind of report finds for it.
func (w *Workbook) ReviseUnits(unitOf func(*Figure) words.Unit) {
	for _, t := range w.Tables {
		for _, f := range t.Figures {
			f.Unit = unitOf(f)
		}
		t.unmarkFalseTotals()
	}
}

// UnitInNextRow is the unit that stands alone in the cell below the figure or, failing that, in the cell above.
func (f *Figure) UnitInNextRow() words.Unit { return f.Sheet().names.unitBelow(f) }

// UnitAlone is the unit that a text of the sheet is, if the text is nothing else.
func (s *Sheet) UnitAlone(t *Text) words.Unit { return s.names.bareUnit(t) }
