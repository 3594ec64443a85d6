package tables

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// So many lone values, in more than one unit, are a list of their own.
const shortestList = 3

// split cuts a table that has both records and lists of parameters under one header into a table for each.
func (t *Table) split() []*Table {
	if at := t.startOfSteps(); at > 0 {
		return withOwnLines(t.part(0, at), t.part(at, len(t.Lines)))
	}
	if !t.HasHeader || len(t.NumberColumns()) == 1 {
		return []*Table{t}
	}

	var parts []*Table
	from := 0
	for _, section := range sectionsOf(t) {
		if !t.Sheet.isList(section) {
			continue
		}
		first := section[0].Index
		if first > from {
			parts = append(parts, t.part(from, first))
		}
		from = section[len(section)-1].Index + 1
		parts = append(parts, t.part(first, from))
	}

	if parts == nil {
		return []*Table{t}
	}
	if from < len(t.Lines) {
		parts = append(parts, t.part(from, len(t.Lines)))
	}
	return withOwnLines(parts...)
}

func withOwnLines(parts ...*Table) []*Table {
	for _, part := range parts {
		part.claimLines()
	}
	return parts
}

// The steps below a table's records are at least a factor and a result.
const fewestSteps = 2

// startOfSteps finds the line at which a table of months goes on as a calculation on each column's total, with a
// unit in each label. It is 0 if the table does not.
//
//	月份         | 柴油  | 汽油
//	…
//	12月         | 410   | 95
//	用量(L)      | 5020  | 1130    the steps start here
//	係數(kg/L)   | 2.606 | 2.263
//	排放量(kg)   | 13082 | 2557
func (t *Table) startOfSteps() int {
	unitOf := func(line *Line) words.Unit {
		if len(line.Texts) == 0 || len(line.Figures) == 1 {
			return words.Unit{}
		}
		return t.Sheet.cache.unitIn(line.Texts[0].Normal)
	}
	at := slices.IndexFunc(t.Lines, func(line *Line) bool { return unitOf(line).Known() })
	if at < shortestList || len(t.Lines)-at < fewestSteps || !t.HasHeader {
		return 0
	}

	isFactor := func(line *Line) bool { return unitOf(line).Per != "" && factorWords.In(line.Texts[0].Normal) }
	if !slices.ContainsFunc(t.Lines[at:], isFactor) {
		return 0
	}
	return at
}

// isList is true of lines that each have one value, all in one column and not all in one unit.
//
//	槽徑   | 6.1 | m
//	槽高   | 9   | m
//	蒸氣壓 | 6.8 | psia
func (s *Sheet) isList(lines []*Line) bool {
	units := map[words.Unit]bool{}
	for _, line := range lines {
		if len(line.Figures) > 1 || line.Figures[0].Column != lines[0].Figures[0].Column {
			return false
		}
		for _, t := range line.Texts {
			if unit := s.cache.unitIn(t.Normal); unit.Known() {
				units[unit] = true
			}
		}
	}
	return len(lines) >= shortestList && len(units) > 1
}

// sectionsOf groups a table's lines by the group headings that they stand under.
func sectionsOf(t *Table) (sections [][]*Line) {
	for i, line := range t.Lines {
		if i == 0 || !slices.Equal(line.Sections, t.Lines[i-1].Sections) {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], line)
	}
	return sections
}

// part is a table of some of another's lines, under the same header. The lines still point to the other table, until
// claimLines is called.
func (t *Table) part(from, to int) *Table {
	part := *t
	part.Lines = slices.Clone(t.Lines[from:to])
	part.Bottom = t.Lines[to-1].Row
	if from > 0 {
		part.Top = t.Lines[from].Row
	}
	return &part
}

// claimLines points a part's lines to it, and gives it columns that hold only their figures.
func (t *Table) claimLines() {
	t.Figures = nil
	t.Columns = slices.Clone(t.Columns)
	for i, column := range t.Columns {
		t.Columns[i] = &Column{Index: column.Index, Heads: column.Heads}
	}

	for i, line := range t.Lines {
		line.Table = t
		line.Index = i
		line.Continues = line.Continues && i > 0
		for _, f := range line.Figures {
			f.Column = t.Column(f.Column.Index)
			f.Column.Figures = append(f.Column.Figures, f)
		}
		t.Figures = append(t.Figures, line.Figures...)
	}
}
