package arithmetic

import (
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// joinKey asks which line, or which column, of a table bears the name of a result.
type joinKey struct {
	result *tables.Figure
	table  *tables.Table
	isLine bool
}

// A look-up by name goes through so many lines at most.
const longestLookUp = 400

// joinSlots offers the cells that a look-up by the result's own names would find in other tables. Such a look-up is a
// join.
//
//	燃料 | 係數
//	柴油 | 2.606
//
//	設備   | 燃料 | 用量 | 排放量
//	發電機 | 柴油 | 410  | 1068.46    finds 2.606 by the name 柴油
func (g *Graph) joinSlots(f *tables.Figure, add addSlot) {
	for _, t := range g.nearestTables(f) {
		isBareLine := !t.HasHeader && len(t.Lines) == 1
		if len(t.Lines) <= longestLookUp && !isBareLine {
			g.joinSlotsIn(t, f, add)
		}
	}
}

// joinSlotsIn offers the cell where the joined line and column of a table cross, and then the other cells of each.
func (g *Graph) joinSlotsIn(t *tables.Table, f *tables.Figure, add addSlot) {
	line := g.joinedLine(f, t)
	column := g.joinedColumn(f, t)
	cost := costOfJoin
	if g.isParallel(f, t) {
		cost = costOfElsewhere
	}

	if line != nil && column != nil {
		add(cost-costOfSibling, func(result *tables.Figure) *tables.Figure {
			return crossing(g.joinedLine(result, t), g.joinedColumn(result, t))
		})
	}
	if line != nil {
		for _, sample := range lastFew(line.Figures) {
			add(cost, func(result *tables.Figure) *tables.Figure {
				return crossing(g.joinedLine(result, t), sample.Column)
			})
		}
	}
	if column != nil && (t.Across || len(t.Lines) == 1) {
		for _, sample := range lastFew(column.Figures) {
			add(cost+costOfSibling, func(result *tables.Figure) *tables.Figure {
				return crossing(sample.Line, g.joinedColumn(result, t))
			})
		}
	}
}

// isParallel is true of a table with the same quantities as the result's own, as another site's has.
func (g *Graph) isParallel(f *tables.Figure, t *tables.Table) bool {
	for _, other := range around(g.Namesakes(f), f, longestLookUp) {
		if other.Table() == t {
			return true
		}
	}
	return false
}

const (
	// So many cells of a joined line or column are offered.
	mostJoined   = 8
	monthsInYear = 12
)

// lastFew picks the cells to offer. Of twelve months and their total, it offers only the total.
func lastFew(figures []*tables.Figure) []*tables.Figure {
	if len(figures) >= monthsInYear && figures[len(figures)-1].IsTotal() {
		return figures[len(figures)-1:]
	}
	return figures[max(0, len(figures)-mostJoined):]
}

// joinedLine is the one line of a table whose texts best match a result's, or nil.
func (g *Graph) joinedLine(f *tables.Figure, t *tables.Table) *tables.Line {
	key := joinKey{result: f, table: t, isLine: true}
	at := g.join(key, len(t.Lines), func(i int) []*tables.Text { return t.Lines[i].Texts })
	if at < 0 {
		return nil
	}
	return t.Lines[at]
}

// joinedColumn is the one column of numbers whose header best matches a result's texts, or nil.
func (g *Graph) joinedColumn(f *tables.Figure, t *tables.Table) *tables.Column {
	at := g.join(joinKey{result: f, table: t}, len(t.Columns), func(i int) []*tables.Text {
		if len(t.Columns[i].Figures) == 0 {
			return nil
		}
		return t.Columns[i].Heads
	})
	if at < 0 {
		return nil
	}
	return t.Columns[at]
}

// join returns the one entry whose texts best match a result's, or −1 if none does or several do alike.
func (g *Graph) join(key joinKey, entries int, textsOf func(int) []*tables.Text) int {
	if at, known := g.joins[key]; known {
		return at
	}
	own := append(tables.Normals(key.result.Line.Texts, key.result.Column.Heads), key.result.Headings()...)
	best := -1
	bestScore := 0
	for i := range entries {
		score := 0
		for _, t := range textsOf(i) {
			g.trials += len(own)
			score += nameMatch(t.Normal, own)
		}
		switch {
		case score > bestScore:
			best = i
			bestScore = score
		case score == bestScore:
			best = -1
		}
	}
	g.joins[key] = best
	return best
}

// What each byte of a name counts for, by how it matches. Any looser match counts 1.
const (
	weightOfEqual     = 3
	weightOfContained = 2
)

// The fewest bytes that a name, and the first word of one, need in order to match.
const (
	shortestName      = 2
	shortestFirstWord = 3
)

// nameMatch scores how well a name matches the best of a result's texts. It is 0 for no match, and for a unit.
func nameMatch(name string, own []string) (score int) {
	firstWord, _, _ := strings.Cut(strings.Replace(name, "(", " ", 1), " ")
	for _, t := range own {
		if len(name) < shortestName || len(t) < shortestName {
			continue
		}
		switch {
		case t == name:
			score = max(score, weightOfEqual*len(name))
		case containsName(t, name):
			score = max(score, weightOfContained*len(name))
		case containsName(name, t):
			score = max(score, len(t))
		case len(firstWord) >= shortestFirstWord && containsName(t, firstWord):
			score = max(score, len(firstWord))
		}
	}

	if score > 0 && words.IsUnit(name) {
		return 0
	}
	return score
}

// containsName reports whether a text has a name in it. It does not find 1月 in 11月.
func containsName(t, name string) bool {
	endsInASCII := name[len(name)-1] < utf8.RuneSelf
	at := words.Index(t, name, endsInASCII)
	if at <= 0 {
		return at == 0
	}
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	return !isDigit(name[0]) || !isDigit(t[at-1])
}
