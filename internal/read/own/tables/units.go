package tables

import (
	"cmp"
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

// takeUnit finds the unit of a figure whose own cell gives none.
func (f *Figure) takeUnit() {
	if f.Percent {
		f.Unit = words.Unit{Top: "%"}
	}
	if !f.Unit.Known() {
		f.Unit = f.nearestUnit()
	}

	// In a table that runs across, one column may give each line's quantity by the hour.
	isAmount := f.Unit.Per == "" && !f.IsShare()
	hasRecordColumns := f.Table().Across && !f.Table().IsList()
	if hasRecordColumns && isAmount && hourlyWords.In(f.Column.Normal) {
		f.Unit = words.Unit{Top: cmp.Or(f.Unit.Top, "?"), Per: "hr"}
	}
}

// nearestUnit chooses among the units that stand around a figure: in its header, beside it and in its label.
func (f *Figure) nearestUnit() words.Unit {
	head := f.Sheet().headUnit(f.Column)
	beside := f.unitBeside()
	if f.Table().Across {
		// A line of amounts may end with their factor, and that with its own unit.
		if last := f.Line.Figures[len(f.Line.Figures)-1]; last != f && isFactor(last) && !isFactor(f) {
			return firstKnown(f.labelUnit(), head, f.UnitInNextRow())
		}
		return firstKnown(beside, f.labelUnit(), head, f.UnitInNextRow())
	}

	areBothRates := head.Per != "" && beside.Per != ""
	isLone := len(f.Line.Figures) == 1
	switch {
	case beside.Known() && (areBothRates || !head.Known()):
		return beside
	case isLone && beside.IsMass() && head.IsMass():
		// A total below a column of kilograms may have "tonnes" beside it.
		return beside
	case isLone:
		return firstKnown(f.labelUnit(), head)
	}
	return firstKnown(head, beside)
}

func firstKnown(units ...words.Unit) words.Unit {
	for _, unit := range units {
		if unit.Known() {
			return unit
		}
	}
	return words.Unit{}
}

// headUnit is the unit in the lowest of a column's headings that has one.
func (s *Sheet) headUnit(column *Column) words.Unit {
	for _, heading := range slices.Backward(column.Heads) {
		if unit := s.cache.unitIn(heading.Normal); unit.Known() {
			unit.Equivalent = unit.Equivalent || strings.Contains(column.Normal, "co2e")
			return unit
		}
	}
	return words.Unit{}
}

// labelUnit is the unit in a cell of its own among a figure's labels or, failing that, within one of them.
//
//	用量     | kg | 520
//	用量(kg) |    | 520
func (f *Figure) labelUnit() words.Unit {
	labels := f.labelTexts()
	for _, t := range slices.Backward(labels) {
		// A lone letter under a header such as 符號 is a symbol, though it may look like a unit.
		head := f.Table().Column(t.Column).Normal
		isUnderOtherHeader := head != "" && !unitHeader.In(head)
		isSymbol := len(t.Normal) == 1 && t.Normal != "%" && isUnderOtherHeader
		if unit := f.Sheet().UnitAlone(t); unit.Known() && !isSymbol && len(labels) > 1 {
			return unit
		}
	}

	for _, t := range slices.Backward(labels) {
		if unit := f.Sheet().cache.unitIn(t.Normal); unit.Known() && len(t.Normal) > 1 && !isCalculation(t) {
			return unit
		}
	}
	return words.Unit{}
}

var timesNumber = pattern.Lazy(`[×÷*] ?\d`)

// isCalculation is true of a text such as 1.8 mg/Nm³ × 520 Nm³/min, whose units are not those of its result.
func isCalculation(t *Text) bool { return timesNumber().MatchString(t.Normal) }

// unitBeside is the unit in the cell after a number. It may stand further on in a table that runs across, after all
// the line's numbers. So may a factor's unit, after such cells as the factor's source.
//
//	用量 | 單位 | 係數  | 來源   | 係數單位
//	5020 | L    | 2.606 | 環境部 | kg/L
func (f *Figure) unitBeside() words.Unit {
	for _, t := range f.Line.Texts {
		if t.Column < f.Column.Index {
			continue
		}

		isNext := t.Column == f.Column.Index+1
		unit := f.Sheet().UnitAlone(t)
		isOwn := isNext || f.Table().Across || isFactorUnit(f, unit)
		if unit.Known() && isOwn {
			return unit
		}
		// Under a header such as 單位, any word is a unit.
		if isNext && unitHeader.In(f.Table().Column(t.Column).Normal) && !noUnit.In(t.Normal) {
			return words.Unit{Top: t.Normal}
		}
		if f.Table().Across || !isFactor(f) {
			break
		}
	}
	return f.unitBefore()
}

var factorWords = words.Of("係數|因子|factor|ef$")

// isFactor reports whether the lowest heading of a figure's column names a factor.
func isFactor(f *Figure) bool {
	heads := f.Column.Heads
	return len(heads) > 0 && factorWords.In(heads[len(heads)-1].Normal)
}

func isFactorUnit(f *Figure, unit words.Unit) bool { return unit.Per != "" && isFactor(f) }

// unitBefore is the unit in a column of units that stands before the amounts. It serves those up to the first that
// has a unit of its own or is a factor.
//
//	燃料 | 單位 | 上半年 | 下半年
//	柴油 | L    | 2410   | 2610
func (f *Figure) unitBefore() words.Unit {
	if f.Table().Across || isFactor(f) {
		return words.Unit{}
	}

	for _, t := range slices.Backward(f.Line.Texts) {
		if t.Column > f.Column.Index || !unitHeader.In(f.Table().Column(t.Column).Normal) {
			continue
		}
		if f.hasOtherUnitSince(t) {
			break
		}
		// A unit that follows a number is that number's.
		if f.Sheet().Figure(f.Line.Row, t.Column-1) == nil {
			return f.Sheet().UnitAlone(t)
		}
	}
	return words.Unit{}
}

// hasOtherUnitSince reports whether a factor, or a number with a unit in its header, stands between a text and f.
func (f *Figure) hasOtherUnitSince(t *Text) bool {
	return slices.ContainsFunc(f.Line.Figures, func(other *Figure) bool {
		isBetween := other.Column.Index > t.Column && other.Column.Index < f.Column.Index
		return isBetween && (f.Sheet().headUnit(other.Column).Known() || isFactor(other))
	})
}

// UnitInNextRow is the unit that stands alone in the cell below the figure or, failing that, in the cell above.
// A table that runs across may have such a row of units.
func (f *Figure) UnitInNextRow() words.Unit {
	sheet := f.Sheet()
	for _, row := range []int{f.Line.Row + 1, f.Line.Row - 1} {
		if t := sheet.Text(row, f.Column.Index); t != nil && sheet.UnitAlone(t).Known() {
			return sheet.UnitAlone(t)
		}
	}
	return words.Unit{}
}

// StatedUnit is the unit that is given once for all the table's numbers: in a remark such as 單位:公噸, in brackets in
// its title, or in the header over its labels.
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
