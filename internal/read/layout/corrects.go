package layout

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Corrects reports whether the layout says anything other than what a reading found. One that was saved and not
// edited does not. A sheet or a header that the reading lacks counts as a correction. A reading has no kind,
// so comparing that is left to the caller. The layout and the reading may be nil.
func (l *Layout) Corrects(r *document.Reading) bool {
	if l == nil {
		return false
	}
	if r == nil {
		return len(l.Tables) > 0
	}

	unmatched := slices.Clone(r.Tables)
	for _, t := range l.Tables {
		if t.isWholeSheet() {
			if t.correctsSheet(r) {
				return true
			}
			continue
		}
		// Tables that look alike are matched in order.
		i := slices.IndexFunc(unmatched, t.matches)
		if i < 0 || t.correctsTable(unmatched[i]) {
			return true
		}
		unmatched = slices.Delete(unmatched, i, i+1)
	}
	return false
}

// correctsSheet is Corrects for an entry that stands for a whole sheet.
func (t Table) correctsSheet(r *document.Reading) bool {
	if slices.ContainsFunc(r.LeftOut, func(left document.LeftOut) bool { return same(left.Sheet, t.Sheet) }) {
		return contradicts(t.TakenFor, Ignore)
	}

	hasTables := false
	for _, read := range r.Tables {
		if !same(read.Sheet, t.Sheet) {
			continue
		}
		if contradicts(t.TakenFor, read.TakenFor) {
			return true
		}
		hasTables = true
	}
	return !hasTables
}

// matches reports whether a table that was read has this one's sheet, title and headers.
func (t Table) matches(read document.ReadTable) bool {
	if !same(t.Sheet, read.Sheet) || contradicts(t.Title, read.Title) {
		return false
	}
	return len(t.columnsIn(read)) == len(t.Columns)
}

// columnsIn finds the column that was read for each of the table's own, and stops at the first that is not there.
func (t Table) columnsIn(read document.ReadTable) []document.ReadColumn {
	byHeader := map[string][]document.ReadColumn{}
	for _, c := range read.Columns {
		header := text.Plain(c.Header)
		byHeader[header] = append(byHeader[header], c)
	}

	var found []document.ReadColumn
	for _, c := range t.Columns {
		header := text.Plain(c.Header)
		if len(byHeader[header]) == 0 {
			break
		}
		found = append(found, byHeader[header][0])
		byHeader[header] = byHeader[header][1:]
	}
	return found
}

func (t Table) correctsTable(read document.ReadTable) bool {
	for i, found := range t.columnsIn(read) {
		if contradicts(t.Columns[i].Field, found.Field) || contradicts(t.Columns[i].Unit, found.Unit) {
			return true
		}
	}
	return contradicts(t.TakenFor, read.TakenFor)
}

// same ignores outer spaces, and the difference between full-width signs and ordinary ones.
func same(a, b string) bool { return a == b || text.Plain(a) == text.Plain(b) }

// contradicts reports whether a layout states something other than what was found. What it leaves empty agrees.
func contradicts(stated, found string) bool { return stated != "" && !same(stated, found) }
