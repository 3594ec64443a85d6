package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// How many cells to either side of one are looked at.
const (
	// neighbourReach is for the cells that may be made as it is.
	neighbourReach = 8
	// recordReach is for the cells of its own record.
	recordReach = 24
	// sampledNeighbours is for the cells that show what is usual in its line or its column.
	sampledNeighbours = 24
)

// adjacent lists a cell and those just before and after it in its series.
func adjacent(f *tables.Figure) []*tables.Figure { return around(f.Series(), f, 1) }

// around is the part of a list, in reading order, that lies within some steps of a figure.
func around(figures []*tables.Figure, f *tables.Figure, steps int) []*tables.Figure {
	at := position(figures, f)
	return figures[max(0, at-steps):min(len(figures), at+steps+1)]
}

// position is where a figure is, or would be, in a list that is in reading order.
func position(figures []*tables.Figure, f *tables.Figure) int {
	low := 0
	high := len(figures)
	for low < high {
		if middle := (low + high) / 2; figures[middle].ID < f.ID {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// cellsBefore lists the cells of a list that come before one, the nearest first. Only a total looks further back than
// longestUnmarkedRun.
func cellsBefore(figures []*tables.Figure, f *tables.Figure) []*tables.Figure {
	at := position(figures, f)
	from := 0
	if !f.IsTotal() {
		from = max(0, at-longestUnmarkedRun)
	}
	run := slices.Clone(figures[from:at])
	slices.Reverse(run)
	return run
}

// cellsAfter lists the cells of a list that come after one, the nearest first.
func cellsAfter(figures []*tables.Figure, f *tables.Figure) []*tables.Figure {
	return figures[position(figures, f)+1:]
}

// nearbyCells lists the cells around one, in its column and then in its line.
func nearbyCells(f *tables.Figure) []*tables.Figure {
	return slices.Concat(around(f.Column.Figures, f, neighbourReach), around(f.Line.Figures, f, neighbourReach))
}

func sharesLineOrColumn(a, b *tables.Figure) bool { return a.Line == b.Line || a.Column == b.Column }

// areInLine reports whether three cells stand in one line, or in one column.
func areInLine(a, b, c *tables.Figure) bool {
	inLine := a.Line == b.Line && b.Line == c.Line
	inColumn := a.Column == b.Column && b.Column == c.Column
	return inLine || inColumn
}

// sameSection reports whether two cells stand under the same group headings.
func sameSection(a, b *tables.Figure) bool { return slices.Equal(a.Line.Sections, b.Line.Sections) }

// crossing is the figure where a line and a column meet. It is nil if there is none, or if either is nil.
func crossing(line *tables.Line, column *tables.Column) *tables.Figure {
	if line == nil || column == nil {
		return nil
	}
	return line.At(column.Index)
}

// byID orders cells as they are read.
func byID(a, b *tables.Figure) int { return a.ID - b.ID }

// cellsNotIn lists those of some cells that are not among some others.
func cellsNotIn(cells, others []*tables.Figure) []*tables.Figure {
	return filter(cells, func(f *tables.Figure) bool { return !slices.Contains(others, f) })
}
