package tables

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// So many lone values, in more than one unit, are a list of their own.
const shortestList = 3

// split cuts a calculation sheet that runs records and lists of parameters under one header into a table for each.
func (cache *textCache) split(t *Table) []*Table {
	if at := cache.startOfSteps(t); at > 0 {
		return withOwnLines(t.part(0, at), t.part(at, len(t.Lines)))
	}
	var parts []*Table
	from := 0
	for _, section := range sectionsOf(t) {
		if !cache.isList(section) || !t.HasHeader || len(t.NumberColumns()) == 1 {
			continue
		}
		if first := section[0].Index; first > from {
			parts = append(parts, t.part(from, first))
		}
		from = section[len(section)-1].Index + 1
		parts = append(parts, t.part(section[0].Index, from))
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

// startOfSteps finds where a table of months ends in lines that work each column's total on, each under a unit of
// its own: a factor, and then the emission. It is 0 if there are none.
func (cache *textCache) startOfSteps(t *Table) int {
	unitOf := func(line *Line) words.Unit {
		if len(line.Texts) == 0 || len(line.Figures) == 1 {
			return words.Unit{}
		}
		return cache.unitIn(line.Texts[0].Normal)
	}
	at := slices.IndexFunc(t.Lines, func(line *Line) bool { return unitOf(line).Known() })
	if at < shortestList || len(t.Lines)-at < 2 || !t.HasHeader {
		return 0
	}
	isFactor := func(line *Line) bool { return unitOf(line).Per != "" && factorWords.In(line.Texts[0].Normal) }
	if !slices.ContainsFunc(t.Lines[at:], isFactor) {
		return 0
	}
	return at
}

func sectionsOf(t *Table) (sections [][]*Line) {
	for i, line := range t.Lines {
		if i == 0 || !slices.Equal(line.Sections, t.Lines[i-1].Sections) {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], line)
	}
	return sections
}

func (cache *textCache) isList(lines []*Line) bool {
	units := map[words.Unit]bool{}
	for _, line := range lines {
		if len(line.Figures) > 1 || line.Figures[0].Column != lines[0].Figures[0].Column {
			return false
		}
		for _, t := range line.Texts {
			if unit := cache.unitIn(t.Normal); unit.Known() {
				units[unit] = true
			}
		}
	}
	return len(lines) >= shortestList && len(units) > 1
}

// part is a table of some of another's lines, under the same header. The lines are not its own until it adopts them.
func (t *Table) part(from, to int) *Table {
	part := *t
	part.Lines = slices.Clone(t.Lines[from:to])
	part.Bottom = t.Lines[to-1].Row
	if from > 0 {
		part.Top = t.Lines[from].Row
	}
	return &part
}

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
