package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// runsAcross reports whether each of a table's lines is a quantity, and each of its columns a record.
// It weighs how many of the columns, and how many of the lines, name a quantity.
//
//	     | 用量(kg) | 含量(%)            | 面漆 | 底漆
//	面漆 | 520      | 46        用量(kg) | 520  | 310
//	底漆 | 310      | 38        含量(%)  | 46   | 38
//	runs down                   runs across
func (t *Table) runsAcross() bool {
	numberColumns := t.NumberColumns()
	if !t.HasHeader || len(numberColumns) == 1 {
		return true
	}

	columns := newAxis()
	for _, column := range numberColumns {
		columns.add(t.Sheet.headUnit(column), column.Normal)
	}
	isUnlabelled := len(t.Lines[0].Texts) == 0 && len(t.Lines[0].Figures) > 1
	if (isRagged(t) && columns.named > 0) || isUnlabelled {
		return false
	}

	lines := newAxis()
	for _, line := range t.Lines {
		lines.add(line.Figures[0].labelUnit(), line.Figures[0].Label)
	}
	onlyLinesHaveRate := lines.hasRate() && !columns.hasRate()
	if onlyLinesHaveRate && lines.isOfQuantities() && !hasTextAfterFirst(t) {
		return true
	}
	if lines.isBetterNamedThan(columns) && !columns.isOfQuantities() {
		return true
	}
	return len(columns.units) <= 1 && len(lines.units) >= fewestUnitsOfRecord && !hasTextAfterFirst(t)
}

// Lines with so many different units, under columns that have one at most, are the quantities of a record.
const fewestUnitsOfRecord = 3

// axis describes a table's columns, or its lines.
type axis struct {
	// size counts them, and named counts those that name a quantity.
	size, named int
	// units are those of the named ones. The zero Unit is among them if one states none.
	units map[words.Unit]bool
}

func newAxis() *axis { return &axis{units: map[words.Unit]bool{}} }

func (a *axis) add(unit words.Unit, normal string) {
	a.size++
	if unit.Known() || quantityWords.In(normal) {
		a.named++
		a.units[unit] = true
	}
}

// isOfQuantities goes by the units: the quantities of one record have several, the records of one quantity the same.
func (a *axis) isOfQuantities() bool {
	areMostNamed := 2*a.named > a.size
	return len(a.units) > 1 && areMostNamed
}

// isBetterNamedThan reports whether a greater share of one axis names a quantity than of another.
func (a *axis) isBetterNamedThan(other *axis) bool { return a.named*other.size > other.named*a.size }

func (a *axis) hasRate() bool {
	for unit := range a.units {
		if unit.Per != "" {
			return true
		}
	}
	return false
}

// hasTextAfterFirst is true where a text follows the table's first number. That is the unit of a record's own amount,
// so lines that differ in their units may still be records.
//
//	柴油 | 5020  | L  | 2.606
//	電力 | 91400 | 度 | 0.474
func hasTextAfterFirst(t *Table) bool {
	first := t.Lines[0].Figures[0]
	return t.Sheet.Text(first.Line.Row, first.Column.Index+1) != nil
}

// isRagged is true where a column of percentages stands between a base and a result, and other lines have the result
// alone. Each full line is then a record.
//
//	       | 重量 | 含量% | VOC量
//	廢溶劑 | 900  | 80    | 720
//	排放量 |      |       | 1315
func isRagged(t *Table) bool {
	columns := t.NumberColumns()
	last := columns[len(columns)-1]
	isShare := func(c *Column) bool { return strings.Contains(c.Normal, "%") }
	hasShare := slices.ContainsFunc(columns[1:len(columns)-1], isShare)
	return hasShare && len(last.Figures) == len(t.Lines) && len(columns[0].Figures) < len(t.Lines)
}
