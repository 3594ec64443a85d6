package fix

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Result is the corrected file, with what was changed and the concluded audit of each filing in it.
type Result struct {
	Data []byte
	File *load.File
	// Changes are the values of the report that were corrected.
	Changes []Change
	// Recalculated are the other formulas that store a new result. They have only a Location, From and To.
	Recalculated []Change
	// Left is what could not be made true, and is for a person to do.
	Left []Task
	// Reports are the audits of Data.
	Reports []*audit.Report
	// FromXLS marks an xlsx file that was made from an xls one, a format that is only read.
	FromXLS bool

	// name is that of the original.
	name string
}

// Change is one value that was changed. From is empty for one that was missing.
type Change struct {
	Part, Path string
	Location   document.Location
	Label      text.Text
	From, To   string
	// Formula is the cell's formula, without "=", if it was replaced by the number or was Rounded.
	Formula string
	// Rounded says that the formula stays, inside ROUND.
	Rounded bool
}

// Task is a cell that is left to a person, or a whole sheet if its Location is not Known.
type Task struct {
	Location document.Location
	// Expected is the value that the cell should have, or "" if none is known.
	Expected string
	Reason   text.Text
}
