// Package output writes an audit in each format.
package output

import (
	"io"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Options say how an audit is shown.
type Options struct {
	Lang text.Lang
	// Details lifts the caps of the displays, and gives a batch every finding.
	Details bool
	// Width and Colour are the terminal's.
	Width  int
	Colour bool
	// Ending is that of the file which is written, such as ".xlsm". A workbook's content type follows it.
	Ending string
}

// Format is one way to write an audit.
type Format struct {
	Name, Ending, MediaType string
	Write                   func(io.Writer, *audit.Audit, Options) error
}

// Formats lists the formats. The first is the default.
var Formats = []Format{
	{"table", ".txt", "text/plain; charset=utf-8", writeTable},
	{"json", ".json", "application/json", writeJSON},
	{"sarif", ".sarif", "application/sarif+json", writeSARIF},
	{"junit", ".xml", "application/xml", writeJUnit},
	{"csv", ".csv", "text/csv; charset=utf-8", writeCSV},
	{"html", ".html", "text/html; charset=utf-8", writeHTML},
	{"xlsx", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", writeXLSX},
}

// Named finds a format.
func Named(name string) (Format, bool) {
	for _, format := range Formats {
		if format.Name == name {
			return format, true
		}
	}
	return Format{}, false
}
