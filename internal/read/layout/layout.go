// Package layout holds a person's corrections to how a workbook is read: what a table is taken for, and the field
// and unit of each column. A layout goes by sheets' names and by headers, and not by row numbers, so that it serves
// again next quarter. As a file, it is YAML:
//
//	version: 1
//	tables:
//	  - sheet: 原料
//	    is: materials
//	    columns:
//	      - {header: 本季用量, field: usage_kg, unit: 公噸}
//
// A reading (document.Reading) is the record of what a reader found. Of, in reading.go, turns readings into a layout
// for a person to edit, and Layout.Corrects, in corrects.go, tells whether anything was edited.
package layout

import "slices"

// Ignore is what a table is taken for, or a column's field, where it is no part of the filing.
const Ignore = "ignore"

// Include is what a whole sheet is taken for that would otherwise be left out, such as a hidden one.
const Include = "include"

// Layout overrides what the reader would find. What it leaves empty, the reader finds as usual.
type Layout struct {
	Kind string
	// ByArithmetic has a workbook read by its arithmetic, though it has forms.
	ByArithmetic bool
	Tables       []Table
}

// Table says what one table is. One with neither title nor columns stands for its whole sheet.
type Table struct {
	Sheet, Title string
	// TakenFor is the part of the report that the table holds, or Ignore or Include.
	TakenFor string
	Columns  []Column
}

// Column says what one column is. Headers that repeat are matched in order.
type Column struct {
	Header, Field, Unit string
	// Confirmed says that a person has checked the column, so that the reader's doubt does not decline the workbook.
	Confirmed bool
}

// IsBlank reports whether the entry only names a table and its columns.
func (t Table) IsBlank() bool {
	isFilled := func(c Column) bool { return c.Field != "" || c.Unit != "" || c.Confirmed }
	return t.TakenFor == "" && !slices.ContainsFunc(t.Columns, isFilled)
}

// Keep takes over from an earlier layout, which may be nil, what no reading shows:
// what it says of whole sheets, and which reader it asks for.
func (l *Layout) Keep(earlier *Layout) {
	if earlier == nil {
		return
	}
	l.ByArithmetic = earlier.ByArithmetic
	for _, t := range earlier.Tables {
		if t.isWholeSheet() && t.TakenFor != "" {
			l.Tables = append(l.Tables, t)
		}
	}
}

// OfSheet returns what the layout takes a whole sheet for, or "". The layout may be nil.
func (l *Layout) OfSheet(name string) string {
	if l == nil {
		return ""
	}
	for _, t := range l.Tables {
		if t.isWholeSheet() && same(t.Sheet, name) {
			return t.TakenFor
		}
	}
	return ""
}

// TakeSheet says what a whole sheet is. With "", the layout says nothing of it.
func (l *Layout) TakeSheet(name, takenFor string) {
	l.Tables = slices.DeleteFunc(l.Tables, func(t Table) bool { return t.isWholeSheet() && same(t.Sheet, name) })
	if takenFor != "" {
		l.Tables = append(l.Tables, Table{Sheet: name, TakenFor: takenFor})
	}
}

func (t Table) isWholeSheet() bool { return t.Title == "" && len(t.Columns) == 0 }
