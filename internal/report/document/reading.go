package document

import "github.com/emitlint/emitlint/internal/base/text"

// Reading says how a workbook was understood, so that a person can check and correct it.
type Reading struct {
	Tables  []ReadTable
	LeftOut []LeftOut
	// Unaided is the reading without a layout's corrections. It is nil where there are none.
	Unaided *Reading
}

// ReadTable is one table, and what it was taken for.
type ReadTable struct {
	Sheet string
	// Range is in A1 style.
	Range string
	// Title is the text above the table, if there is any.
	Title string
	// Across is set where each record is a column, and the headers run down the side.
	Across bool
	// TakenFor is a part of the report, such as "materials" or "stack". It is empty where that could not be told.
	TakenFor string
	// Told is what a layout, which is a person's corrections of a reading, says that the table is.
	Told string
	// Evidence gives the reasons for TakenFor.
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
	// ToldField and ToldUnit are what a layout corrects Field and Unit to.
	ToldField, ToldUnit string
	// Confirmed is set where a layout says that the column is read rightly.
	Confirmed bool
	// Head is the cell of the header, and Last that of the last number. They are known only in a reading by
	// arithmetic, where At is the first number. In a form, At is the header.
	Head, Last Location
}

// LeftOut is a sheet that is no part of the filing, such as a hidden one or a backup copy.
type LeftOut struct {
	Sheet  string
	Reason text.Text
}
