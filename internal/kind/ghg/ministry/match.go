package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var notCarried = text.Define("not-carried",
	"{0} is “{1}” here, but “{2}” in {3}. Make them agree.",
	"{0}在這裡填「{1}」，在 {3} 卻填「{2}」，請核對後統一。")

// matchRounds say, for each round of matching, what part of an identity must be the same.
// The later ones go by one name alone, so that a mistyped name is one finding and not two.
var matchRounds = []func(identity) identity{
	func(both identity) identity { return both },
	func(both identity) identity { return identity{id: both.id} },
	func(both identity) identity { return identity{material: both.material} },
}

// matchSources finds the source of each row of 表三, 表六 or 表七, or nil. Rows with the same names are taken in order.
func (r *reader) matchSources(t *table) []*source {
	matched := make([]*source, len(t.rows))
	isTaken := map[*source]bool{}
	for _, keyOf := range matchRounds {
		waiting := map[identity][]*source{}
		for _, s := range r.sources {
			if key := keyOf(s.five.identity()); key != (identity{}) && !isTaken[s] {
				waiting[key] = append(waiting[key], s)
			}
		}

		for i, row := range t.rows {
			key := keyOf(row.identity())
			if matched[i] != nil || len(waiting[key]) == 0 {
				continue
			}
			matched[i] = waiting[key][0]
			isTaken[matched[i]] = true
			waiting[key] = waiting[key][1:]
		}
	}
	return matched
}

// isInReport is false of nil, which matchSources gives for a row without a source.
func (s *source) isInReport() bool { return s != nil && s.node != nil }

// compareNames holds the names in a source's row of 表六 or 表七 against those in 表五.
func (r *reader) compareNames(s *source, row tableRow) {
	for _, id := range []columnID{deviceID, materialName} {
		r.compareTexts(s, s.node.Child(id.key()), s.five.at(id), row.at(id))
	}
}

// compareCarriedTexts reports the first text that 表三, 表四 and 表五 do not agree on.
func (r *reader) compareCarriedTexts(s *source) {
	if !s.isInReport() {
		return
	}
	for _, id := range []columnID{deviceID, materialName, sourceType, isBiomass} {
		r.compareTexts(s, s.node.Child(id.key()), s.three.at(id), s.four.at(id), s.five.at(id))
	}

	carried := s.five.at(activityUnit)
	if carried.Plain == unlistedUnit || s.hasDisagreement {
		return
	}
	unit := s.node.Child("activity_unit")
	r.compareTexts(s, unit, s.four.unit(), carried)
	if s.hasDisagreement {
		// With two units, neither can be trusted.
		unit.Faulty = true
	}
}

// compareTexts reports a cell that gives a node another value than the other cells do, unless the source has such a
// finding already. Empty cells do not count.
func (r *reader) compareTexts(s *source, node *document.Node, cells ...cell.Cell) {
	if s.hasDisagreement {
		return
	}
	agree := func(a, b cell.Cell) bool { return meaningOf(a, node.Field) == meaningOf(b, node.Field) }

	// The first cell is taken to be right, unless the two others agree against it.
	cells = slices.DeleteFunc(cells, cell.Cell.IsNought)
	if len(cells) == 3 && agree(cells[1], cells[2]) {
		slices.Reverse(cells)
	}
	for _, c := range cells {
		if right := cells[0]; !agree(c, right) {
			s.hasDisagreement = true
			message := notCarried.With(node.Title(), text.Of(c.Plain), text.Of(right.Plain), right.At)
			r.doc.Complain(document.CarriedText, node, c.At, message)
			return
		}
	}
}

// meaningOf spells a text in one way: as the choice that it stands for, or else folded.
func meaningOf(c cell.Cell, field *schema.Field) string {
	if value, ok := field.Option(c.Plain); ok {
		return value
	}
	return text.Fold(c.Plain)
}
