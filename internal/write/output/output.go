// Package output writes an audit in each format. Start with [Formats], which names each format's writer.
//
// A format is of one of two sorts:
//
//   - A display (table, html, xlsx) is for people. It words numbers and dates as a reader expects them,
//     and shortens long lists (caps.go).
//   - A machine format (json, sarif, junit, csv) is a contract. It keeps numbers and dates as they are stored,
//     and lists everything.
//
// The displays share their wording and their choice of what to show. These terms recur:
//
//   - A filing is one report. A workbook may hold several, which are then its parts.
//   - A batch is an audit of several files.
//   - A claim is a statement that lowers a total on the filer's word alone. Its amount at stake is how far
//     the total would rise without it.
//   - The worklist ranks the filings of a batch that need a look (worklist.go). A listing is a stretch of
//     the worklist under one heading (listing.go).
//   - The marked copy is the filer's own workbook with its faulty cells coloured and commented (marked.go).
//
// The web page draws its own display, from [Options.Outline] and [WorklistRows].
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
	Name string
	// Ending is the usual ending of a file's name, with its dot.
	Ending    string
	MediaType string
	Write     writer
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
		o.Lang = o.Lang.ForPrograms()
		return write(w, a, o)
	}
}

// Formats lists the formats. The first is the default.
var Formats = []Format{
	{Name: "table", Ending: ".txt", MediaType: "text/plain; charset=utf-8", Write: forPeople(writeTable)},
	{Name: "json", Ending: ".json", MediaType: "application/json", Write: forPrograms(writeJSON)},
	{Name: "sarif", Ending: ".sarif", MediaType: "application/sarif+json", Write: forPrograms(writeSARIF)},
	{Name: "junit", Ending: ".xml", MediaType: "application/xml", Write: forPrograms(writeJUnit)},
	{Name: "csv", Ending: ".csv", MediaType: "text/csv; charset=utf-8", Write: forPrograms(writeCSV)},
	{Name: "html", Ending: ".html", MediaType: "text/html; charset=utf-8", Write: forPeople(writeHTML)},
	{
		Name:      "xlsx",
		Ending:    ".xlsx",
		MediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
		Write:     forPeople(writeXLSX),
	},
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
