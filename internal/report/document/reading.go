package document

import "github.com/emitlint/emitlint/internal/base/text"

// Reading says how a workbook was understood, so that a person can check and correct it.
type Reading struct {
	Tables  []ReadTable
	LeftOut []LeftOut
}

// ReadTable is one table, and what it was taken for.
type ReadTable struct {
	Sheet string
	// Range is in A1 style, and Title is the text above the table, if there is any.
	Range, Title string
	// Across is set where each record is a column, and the headers run down the side.
	Across bool
	// TakenFor is a part of the report, such as "materials" or "stack". It is empty where that could not be told.
	TakenFor string
	Evidence []text.Text
	Columns  []ReadColumn
}

// ReadColumn is one column of a table, or one row of a table that runs across.
type ReadColumn struct {
	Header string
	At     Location
	// Field is a key of the schema. It is empty for a column that fills none.
	Field, Unit string
	Evidence    []text.Text
}

// LeftOut is a sheet that is no part of the filing, such as a hidden one or a backup copy.
type LeftOut struct {
	Sheet  string
	Reason text.Text
}
