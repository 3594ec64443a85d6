package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// axis counts a table's columns or its lines, and those of them that name a quantity.
type axis struct {
	size, named int
	units       map[words.Unit]bool
}

func (a *axis) add(unit words.Unit, normal string) {
	a.size++
	if unit.Known() || quantityWords.In(normal) {
		a.named++
		a.units[unit] = true
	}
}

// isOfQuantities goes by the units: the quantities of one record have several, the records of one quantity the same.
func (a *axis) isOfQuantities() bool { return len(a.units) > 1 && 2*a.named > a.size }

func (a *axis) hasRate() bool {
	for unit := range a.units {
		if unit.Per != "" {
			return true
		}
	}
	return false
}

// runsAcross weighs how many of the columns, and how many of the lines, name a quantity.
func (cache *textCache) runsAcross(t *Table) bool {
	numberColumns := t.NumberColumns()
	if !t.HasHeader || len(numberColumns) == 1 {
		return true
	}
	columns := axis{units: map[words.Unit]bool{}}
	for _, column := range numberColumns {
		columns.add(cache.headUnit(column), column.Normal)
	}
	isUnlabelled := len(t.Lines[0].Texts) == 0 && len(t.Lines[0].Figures) > 1
	if (isRagged(t) && columns.named > 0) || isUnlabelled {
		return false
	}
	lines := axis{units: map[words.Unit]bool{}}
	for _, line := range t.Lines {
		lines.add(cache.labelUnit(line.Figures[0]), line.Figures[0].Label)
	}
	onlyLinesHaveRate := lines.hasRate() && !columns.hasRate()
	if onlyLinesHaveRate && lines.isOfQuantities() && hasOneValueEach(t) {
		return true
	}
	linesAreBetterNamed := lines.named*columns.size > columns.named*lines.size
	if linesAreBetterNamed && !columns.isOfQuantities() {
		return true
	}
	return len(columns.units) <= 1 && len(lines.units) > 2 && hasOneValueEach(t)
}

// hasOneValueEach is false where a unit stands after each line's first number, as that is a record's own unit.
func hasOneValueEach(t *Table) bool {
	first := t.Lines[0].Figures[0]
	after := t.Sheet.Text(first.Line.Row, first.Column.Index+1)
	return after == nil
}

// isRagged is true where a column of percentages stands between a base and a result, and other lines have the result
// alone. Each full line is then a record.
func isRagged(t *Table) bool {
	columns := t.NumberColumns()
	last := columns[len(columns)-1]
	isShare := func(c *Column) bool { return strings.Contains(c.Normal, "%") }
	hasShare := slices.ContainsFunc(columns[1:len(columns)-1], isShare)
	return hasShare && len(last.Figures) == len(t.Lines) && len(columns[0].Figures) < len(t.Lines)
}
