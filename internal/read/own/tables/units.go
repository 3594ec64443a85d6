package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	unitHeader  = words.Of("單位|unit|uom")
	noUnit      = words.Of("無因次|無單位|=無|dimensionless|unitless|=n/a|=na")
	hourlyWords = words.Of("每小時|per hour|hourly|/hr|/小時")
	unitNote    = pattern.Lazy(`(?:單位|units?) ?(?::|均?為) ?([^;,)]+)`)
)

// unitOf takes the nearest statement of a unit.
func (cache *textCache) unitOf(f *Figure) words.Unit {
	head, beside := cache.headUnit(f.Column), cache.unitBeside(f)
	candidates := []words.Unit{head, beside}
	areBothRates := head.Per != "" && beside.Per != ""
	switch {
	case f.Table().Across:
		candidates = []words.Unit{beside, cache.labelUnit(f), head, cache.unitInNextRow(f)}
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
		candidates = []words.Unit{cache.labelUnit(f), head}
	}
	for _, unit := range candidates {
		if unit.Known() {
			return unit
		}
	}
	return words.Unit{}
}

func (cache *textCache) headUnit(column *Column) words.Unit {
	for _, heading := range slices.Backward(column.Heads) {
		if unit := cache.unitIn(heading.Normal); unit.Known() {
			unit.Equivalent = unit.Equivalent || strings.Contains(column.Normal, "co2e")
			return unit
		}
	}
	return words.Unit{}
}

// labelUnit is the unit in a line's label, or in its own column of units.
func (cache *textCache) labelUnit(f *Figure) words.Unit {
	labels := cache.labelTexts(f)
	for _, t := range slices.Backward(labels) {
		head := f.Table().Column(t.Column).Normal
		isUnderOtherHeader := head != "" && !unitHeader.In(head)
		isSymbol := len(t.Normal) == 1 && t.Normal != "%" && isUnderOtherHeader
		if unit := cache.bareUnit(t); unit.Known() && !isSymbol && len(labels) > 1 {
			return unit
		}
	}
	for _, t := range slices.Backward(labels) {
		if unit := cache.unitIn(t.Normal); unit.Known() && len(t.Normal) > 1 && !isCalculation(t) {
			return unit
		}
	}
	return words.Unit{}
}

var timesNumber = pattern.Lazy(`[×÷*] ?\d`)

// isCalculation is true of a text such as 1.8 mg/Nm³ × 520 Nm³/min, whose units are not those of its result.
func isCalculation(t *Text) bool { return timesNumber().MatchString(t.Normal) }

// unitBeside is the unit in the cell after a number, or after the last of a run of them.
func (cache *textCache) unitBeside(f *Figure) words.Unit {
	for _, t := range f.Line.Texts {
		if t.Column < f.Column.Index {
			continue
		}
		isNext := t.Column == f.Column.Index+1
		head := f.Table().Column(t.Column).Normal
		if unit := cache.bareUnit(t); unit.Known() && (isNext || f.Table().Across || isFactorUnit(f, unit)) {
			return unit
		}
		if isNext && unitHeader.In(head) && !noUnit.In(t.Normal) {
			return words.Unit{Top: t.Normal}
		}
		if f.Table().Across || !isFactor(f) {
			break
		}
	}
	return cache.unitBefore(f)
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
func (cache *textCache) unitBefore(f *Figure) words.Unit {
	if f.Table().Across || isFactor(f) {
		return words.Unit{}
	}
	for _, t := range slices.Backward(f.Line.Texts) {
		if t.Column > f.Column.Index || !unitHeader.In(f.Table().Column(t.Column).Normal) {
			continue
		}
		for _, between := range f.Line.Figures {
			isBetween := between.Column.Index > t.Column && between.Column.Index < f.Column.Index
			if isBetween && (cache.headUnit(between.Column).Known() || isFactor(between)) {
				return words.Unit{}
			}
		}
		if f.Sheet().Figure(f.Line.Row, t.Column-1) == nil {
			return cache.bareUnit(t)
		}
	}
	return words.Unit{}
}

// unitInNextRow is the unit in the next or the previous row of a table that runs across.
func (cache *textCache) unitInNextRow(f *Figure) words.Unit {
	for _, row := range []int{f.Line.Row + 1, f.Line.Row - 1} {
		if t := f.Sheet().Text(row, f.Column.Index); t != nil && cache.bareUnit(t).Known() {
			return cache.bareUnit(t)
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
func (f *Figure) UnitInNextRow() words.Unit { return f.Sheet().cache.unitInNextRow(f) }

// UnitAlone is the unit that a text of the sheet is, if the text is nothing else.
func (s *Sheet) UnitAlone(t *Text) words.Unit { return s.cache.bareUnit(t) }
