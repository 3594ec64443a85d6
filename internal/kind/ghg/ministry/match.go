package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
)

var notCarried = text.Define("not-carried", "{0} is “{1}” here, but “{2}” in {3}. Make them agree.", "{0}在這裡填「{1}」，在 {3} 卻填「{2}」，請核對後統一。")

// match finds the source of each row of another sheet, or nil. Rows with the same names are taken in order.
// What is left is matched by one name alone, so that a mistyped name is one finding and not two.
func (w *workbook) match(t *table) []*source {
	matched := make([]*source, len(t.rows))
	taken := map[*source]bool{}
	for _, part := range []func(identity) identity{
		func(both identity) identity { return both },
		func(both identity) identity { return identity{id: both.id} },
		func(both identity) identity { return identity{material: both.material} },
	} {
		waiting := map[identity][]*source{}
		for _, s := range w.sources {
			if key := part(s.five.identity(s.rowFive)); !taken[s] && key != (identity{}) {
				waiting[key] = append(waiting[key], s)
			}
		}
		for i, row := range t.rows {
			if key := part(t.identity(row)); matched[i] == nil && len(waiting[key]) > 0 {
				matched[i] = waiting[key][0]
				taken[matched[i]] = true
				waiting[key] = waiting[key][1:]
			}
		}
	}
	return matched
}

// eachSource visits the rows of 表六 or 表七 that belong to a source of the report.
func (w *workbook) eachSource(p part, t *table, isFilled func(row int) bool, visit func(s *source, row int)) {
	for i, s := range w.match(t) {
		row := t.rows[i]
		if s == nil || s.node == nil {
			w.partial[p] = w.partial[p] || isFilled(row)
			continue
		}
		for _, f := range []field{deviceID, materialName} {
			w.compare(s, s.node.Child(keys[f]), s.carried(f), t.at(row, f))
		}
		visit(s, row)
	}
}

// compareTexts reports the first text that 表三, 表四 and 表五 do not agree on.
func (w *workbook) compareTexts(s *source) {
	if s.node == nil {
		return
	}
	for _, f := range []field{deviceID, materialName, sourceType, isBiomass} {
		w.compare(s, s.node.Child(keys[f]), s.identified(f), s.raw(f), s.carried(f))
	}
	unit, carried := s.node.Child("activity_unit"), s.carried(activityUnit)
	if carried.Plain != "其他" && w.compare(s, unit, s.four.unit(s.rowFour), carried) {
		// With two units, neither can be trusted.
		unit.Faulty = true
	}
}

// compare reports the cell that differs from the others, or else from the first. It returns whether there was one.
func (w *workbook) compare(s *source, node *document.Node, cells ...cell.Cell) bool {
	meant := func(c cell.Cell) string {
		if value, ok := node.Field.Option(c.Plain); ok {
			return value
		}
		return text.Fold(c.Plain)
	}
	cells = slices.DeleteFunc(cells, cell.Cell.IsNought)
	if len(cells) == 3 && meant(cells[1]) == meant(cells[2]) {
		slices.Reverse(cells)
	}
	odd := slices.IndexFunc(cells, func(c cell.Cell) bool { return meant(c) != meant(cells[0]) })
	if odd < 0 || s.reported {
		return false
	}
	s.reported = true
	said := notCarried.With(node.Title(), text.Of(cells[odd].Plain), text.Of(cells[0].Plain), cells[0].At)
	w.doc.Complain(document.CarriedText, node, cells[odd].At, said)
	return true
}
