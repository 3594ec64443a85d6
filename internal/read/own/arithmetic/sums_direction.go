package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// sumDirection is the way that a sum runs through its table.
type sumDirection uint8

const (
	downColumn sumDirection = iota
	alongLine
)

// along lists the cells that a total may add up.
func (d sumDirection) along(total *tables.Figure) []*tables.Figure {
	if d == downColumn {
		return total.Column.Figures
	}
	return total.Line.Figures
}

// beside lists the cells that would be totals of the same places.
func (d sumDirection) beside(total *tables.Figure) []*tables.Figure {
	if d == downColumn {
		return total.Line.Figures
	}
	return total.Column.Figures
}

// isMarked reports whether a cell stands where the totals of this direction do.
func (d sumDirection) isMarked(f *tables.Figure) bool {
	if d == downColumn {
		return f.Line.IsTotal
	}
	return f.Column.IsTotal
}

// place is how far along its column or its line a cell is.
func (d sumDirection) place(f *tables.Figure) int {
	if d == downColumn {
		return f.Line.Index
	}
	return f.Column.Index
}

// joins reports whether a term is in its total's column or, for a sum along a line, in its total's line.
func (d sumDirection) joins(term, total *tables.Figure) bool {
	if d == downColumn {
		return term.Column == total.Column
	}
	return term.Line == total.Line
}

// summed is the places that some totals add up: lines if they run down, and otherwise columns.
type summed struct {
	way    sumDirection
	places map[int]bool
	// first and last are the ends of the places. Down a column, last is the line of the totals themselves.
	first, last int
	// filled holds the lines that the totals' columns have a number in. One that is not in places was left out.
	filled map[int]bool
}

// covers is true of a cell in a place that is added up, or in a line between them that the other columns leave empty.
func (s *summed) covers(f *tables.Figure) bool {
	place := s.way.place(f)
	isBetween := s.way == downColumn && place > s.first && place < s.last
	isOnlyHere := !s.filled[place] && !f.Line.IsTotal
	return s.places[place] || (isBetween && isOnlyHere)
}

// placesSummed gathers what the plain sums among some cells add up, and counts those sums.
func (g *Graph) placesSummed(totals []*tables.Figure, way sumDirection) (s summed, sums int) {
	s = summed{way: way, places: map[int]bool{}, filled: map[int]bool{}, first: math.MaxInt}
	for _, total := range totals {
		relation := g.sumRelation(total)
		if relation == nil || relation.isPresumed() {
			continue
		}
		isInLine := func(term *tables.Figure) bool { return way.joins(term, total) }
		if every(relation.Operands(), isInLine) && relation.Terms()[0].Scale == 1 {
			s.add(total, relation.Operands())
			sums++
		}
	}
	return s, sums
}

func (s *summed) add(total *tables.Figure, terms []*tables.Figure) {
	for _, term := range terms {
		place := s.way.place(term)
		s.places[place] = true
		s.first = min(s.first, place)
		s.last = max(s.last, place)
	}
	if s.way == downColumn {
		s.last = max(s.last, s.way.place(total))
		for _, member := range total.Column.Figures {
			s.filled[s.way.place(member)] = true
		}
	}
}
