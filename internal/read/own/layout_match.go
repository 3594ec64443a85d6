package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
)

func isSameName(a, b string) bool { return text.Plain(a) == text.Plain(b) }

// isWholeSheet is true of an entry of a layout that names no table, and so stands for all of its sheet.
func isWholeSheet(t layout.Table) bool { return t.Title == "" && len(t.Columns) == 0 }

// matchTable pairs an entry of a layout with the first table that has its sheet and its headers, and is not matched
// yet. A title only decides between several, since it may name the quarter. It returns the table's index, or −1, and
// the index of each of the entry's columns.
func matchTable(given layout.Table, found []document.ReadTable, isMatched map[int]bool) (best int, bestColumns []int) {
	best = -1
	for i, t := range found {
		if isMatched[i] || !isSameName(t.Sheet, given.Sheet) {
			continue
		}
		columns := matchColumns(given.Columns, t.Columns)
		if len(columns) < len(given.Columns) {
			continue
		}
		if isSameName(t.Title, given.Title) {
			return i, columns
		}
		if best < 0 && len(columns) > 0 {
			best = i
			bestColumns = columns
		}
	}
	return best, bestColumns
}

// matchColumns lists the index of each of a layout's columns that is found, and uses none twice.
func matchColumns(given []layout.Column, found []document.ReadColumn) (columns []int) {
	for _, c := range given {
		for i, other := range found {
			if isSameName(c.Header, other.Header) && !slices.Contains(columns, i) {
				columns = append(columns, i)
				break
			}
		}
	}
	return columns
}

// correctionsOf keeps of a layout only a person's changes. It blanks whatever the reader finds anyway, since to be told
// a column's field changes how the column is read.
func (r *reader) correctionsOf(given *layout.Layout) (*layout.Layout, error) {
	corrections := &layout.Layout{Kind: given.Kind}
	isMatched := map[int]bool{}
	isChanged := false
	for _, t := range given.Tables {
		if err := r.requireSheet(t.Sheet); err != nil {
			return nil, err
		}
		at, columns := matchTable(t, r.found.Tables, isMatched)
		t.Columns = slices.Clone(t.Columns)
		if at >= 0 && !isWholeSheet(t) {
			isMatched[at] = true
			blankAgreed(&t, r.found.Tables[at], columns)
		}
		// A blank entry stays, as tables that look alike are matched in order.
		if !isWholeSheet(t) || !t.IsBlank() {
			corrections.Tables = append(corrections.Tables, t)
		}
		isChanged = isChanged || !t.IsBlank()
	}

	if !isChanged {
		corrections.Tables = nil
	}
	return corrections, nil
}

// blankAgreed blanks what an entry says of a table and its columns, where the reader found the same.
func blankAgreed(t *layout.Table, found document.ReadTable, columns []int) {
	blank := func(entry *string, found string) {
		if isSameName(*entry, found) {
			*entry = ""
		}
	}
	blank(&t.TakenFor, found.TakenFor)
	for i, at := range columns {
		blank(&t.Columns[i].Field, found.Columns[at].Field)
		blank(&t.Columns[i].Unit, found.Columns[at].Unit)
	}
}

func (r *reader) requireSheet(name string) error {
	var names []string
	for _, sheet := range r.book.Sheets {
		if isSameName(sheet.Name, name) {
			return nil
		}
		names = append(names, sheet.Name)
	}
	return noSuchSheet.With(text.Of(name), text.ListOf(names))
}
