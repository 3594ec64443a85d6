package layout

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Of makes the layout that says what the readings of a workbook's filings found. A table that they share is said once.
// What only follows from a correction is left empty, since to say it would be another correction.
func Of(kind string, readings ...*document.Reading) *Layout {
	l := &Layout{Kind: kind}
	for _, read := range merged(readings) {
		t := tableOf(read)
		if first := readings[0]; first != nil && first.Unaided != nil {
			t = corrected(read, first.Unaided)
		}
		// A table that nothing names would be taken for its whole sheet.
		if !t.wholeSheet() {
			l.Tables = append(l.Tables, t)
		}
	}
	return l
}

func tableOf(read document.ReadTable) Table {
	t := Table{Sheet: read.Sheet, Title: read.Title, TakenFor: read.TakenFor}
	for _, c := range read.Columns {
		t.Columns = append(t.Columns, Column{Header: c.Header, Field: c.Field, Unit: c.Unit})
	}
	return t
}

// corrected says what a table was told to be, and what it is read as with or without that.
func corrected(read document.ReadTable, unaided *document.Reading) Table {
	t := Told(read)
	at := slices.IndexFunc(unaided.Tables, func(other document.ReadTable) bool {
		return other.Sheet == read.Sheet && other.Range == read.Range && len(other.Columns) == len(read.Columns)
	})
	if at < 0 {
		return t
	}
	keepAgreed := func(told *string, with, without string) {
		if *told == "" && with == without {
			*told = with
		}
	}
	keepAgreed(&t.TakenFor, read.TakenFor, unaided.Tables[at].TakenFor)
	for i, c := range unaided.Tables[at].Columns {
		keepAgreed(&t.Columns[i].Field, read.Columns[i].Field, c.Field)
		keepAgreed(&t.Columns[i].Unit, read.Columns[i].Unit, c.Unit)
	}
	return t
}

// Told names a table and all of its columns, and says of them only what they were corrected to.
func Told(read document.ReadTable) Table {
	t := Table{Sheet: read.Sheet, Title: read.Title, TakenFor: read.Told}
	for _, c := range read.Columns {
		t.Columns = append(t.Columns, Column{c.Header, c.ToldField, c.ToldUnit, c.Confirmed})
	}
	return t
}

// Keep adds what an earlier layout says and no reading shows: its whole sheets, and its reader. It may be nil.
func (l *Layout) Keep(earlier *Layout) {
	if earlier == nil {
		return
	}
	l.ByArithmetic = earlier.ByArithmetic
	for _, t := range earlier.Tables {
		if t.wholeSheet() && t.TakenFor != "" {
			l.Tables = append(l.Tables, t)
		}
	}
}

// OfSheet is what the layout takes a whole sheet for, or "". The layout may be nil.
func (l *Layout) OfSheet(name string) string {
	if l == nil {
		return ""
	}
	for _, t := range l.Tables {
		if t.wholeSheet() && same(t.Sheet, name) {
			return t.TakenFor
		}
	}
	return ""
}

// TakeSheet says what a whole sheet is. With "", the layout says nothing of it.
func (l *Layout) TakeSheet(name, takenFor string) {
	l.Tables = slices.DeleteFunc(l.Tables, func(t Table) bool { return t.wholeSheet() && same(t.Sheet, name) })
	if takenFor != "" {
		l.Tables = append(l.Tables, Table{Sheet: name, TakenFor: takenFor})
	}
}

func (t Table) wholeSheet() bool { return t.Title == "" && len(t.Columns) == 0 }

func merged(readings []*document.Reading) (tables []document.ReadTable) {
	type place struct{ sheet, cells string }
	known := map[place]int{}
	for _, reading := range readings {
		if reading == nil {
			continue
		}
		for _, t := range reading.Tables {
			if at, seen := known[place{t.Sheet, t.Range}]; seen {
				merge(&tables[at], t)
				continue
			}
			known[place{t.Sheet, t.Range}] = len(tables)
			t.Columns = slices.Clone(t.Columns)
			tables = append(tables, t)
		}
	}
	return tables
}

// merge adds what another filing made of the same table, such as the column of its own quarter.
func merge(into *document.ReadTable, other document.ReadTable) {
	into.TakenFor = cmp.Or(into.TakenFor, other.TakenFor)
	for _, c := range other.Columns {
		at := slices.IndexFunc(into.Columns, func(own document.ReadColumn) bool {
			return own.At == c.At && own.Header == c.Header
		})
		if at < 0 {
			into.Columns = append(into.Columns, c)
		} else if into.Columns[at].Field == "" {
			into.Columns[at] = c
		}
	}
}

// Corrects is false where the layout says nothing other than what the reading found, as one that was saved and not
// edited. A sheet or a header that the reading lacks counts as a correction. A reading has no kind, so comparing that
// is left to the caller. Either may be nil.
func (l *Layout) Corrects(r *document.Reading) bool {
	if l == nil {
		return false
	}
	if r == nil {
		return len(l.Tables) > 0
	}
	unmatched := slices.Clone(r.Tables)
	for _, t := range l.Tables {
		if t.wholeSheet() {
			if t.correctsSheet(r) {
				return true
			}
			continue
		}
		// Tables that look alike are matched in order.
		at := slices.IndexFunc(unmatched, t.names)
		if at < 0 || t.corrects(unmatched[at]) {
			return true
		}
		unmatched = slices.Delete(unmatched, at, at+1)
	}
	return false
}

func (t Table) correctsSheet(r *document.Reading) bool {
	if slices.ContainsFunc(r.LeftOut, func(left document.LeftOut) bool { return same(left.Sheet, t.Sheet) }) {
		return differs(t.TakenFor, Ignore)
	}
	seen := false
	for _, read := range r.Tables {
		if !same(read.Sheet, t.Sheet) {
			continue
		}
		if differs(t.TakenFor, read.TakenFor) {
			return true
		}
		seen = true
	}
	return !seen
}

// names reports whether a table that was read has this one's sheet, title and headers.
func (t Table) names(read document.ReadTable) bool {
	if !same(t.Sheet, read.Sheet) || differs(t.Title, read.Title) {
		return false
	}
	return len(t.columnsIn(read)) == len(t.Columns)
}

// columnsIn finds the column that was read for each of the table's own, and stops at the first that is not there.
func (t Table) columnsIn(read document.ReadTable) (found []document.ReadColumn) {
	byHeader := map[string][]document.ReadColumn{}
	for _, c := range read.Columns {
		header := text.Plain(c.Header)
		byHeader[header] = append(byHeader[header], c)
	}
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

func (t Table) corrects(read document.ReadTable) bool {
	for i, found := range t.columnsIn(read) {
		if differs(t.Columns[i].Field, found.Field) || differs(t.Columns[i].Unit, found.Unit) {
			return true
		}
	}
	return differs(t.TakenFor, read.TakenFor)
}

func same(a, b string) bool { return a == b || text.Plain(a) == text.Plain(b) }

// differs is false of what a layout leaves empty.
func differs(told, found string) bool { return told != "" && !same(told, found) }
