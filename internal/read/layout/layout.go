// Package layout is a person's word on how a workbook is to be read. It goes by
// sheet names and headers, and not by row numbers, so that it serves again next quarter.
package layout

import "slices"

// Ignore is what a table is taken for, or a column's field, where it is no part of the filing.
const Ignore = "ignore"

// Include is what a whole sheet is taken for that would else be left out, such as a hidden one.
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
	TakenFor     string
	Columns      []Column
}

// Column says what one column is. Headers that repeat are matched in order.
type Column struct {
	Header, Field, Unit string
	// Confirmed is a person's word that the column is read rightly, where the reader would else decline.
	Confirmed bool
}

// IsBlank reports whether the entry only names a table and its columns.
func (t Table) IsBlank() bool {
	isFilled := func(c Column) bool { return c.Field != "" || c.Unit != "" || c.Confirmed }
	return t.TakenFor == "" && !slices.ContainsFunc(t.Columns, isFilled)
}
