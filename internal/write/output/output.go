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
	Write                   writer
}

type writer = func(io.Writer, *audit.Audit, Options) error

// forPeople makes a format a display, with separators, titles and 民國 years.
func forPeople(write writer) writer {
	return func(w io.Writer, a *audit.Audit, o Options) error {
		o.Lang = o.Lang.ForPeople()
		return write(w, a, o)
	}
}

// forPrograms keeps a format's numbers and dates as they are stored, whoever asks for it.
func forPrograms(write writer) writer {
	return func(w io.Writer, a *audit.Audit, o Options) error {
		o.Lang = o.Lang.Base()
		return write(w, a, o)
	}
}

// Formats lists the formats. The first is the default.
var Formats = []Format{
	{"table", ".txt", "text/plain; charset=utf-8", forPeople(writeTable)},
	{"json", ".json", "application/json", forPrograms(writeJSON)},
	{"sarif", ".sarif", "application/sarif+json", forPrograms(writeSARIF)},
	{"junit", ".xml", "application/xml", forPrograms(writeJUnit)},
	{"csv", ".csv", "text/csv; charset=utf-8", forPrograms(writeCSV)},
	{"html", ".html", "text/html; charset=utf-8", forPeople(writeHTML)},
	{"xlsx", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", forPeople(writeXLSX)},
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
