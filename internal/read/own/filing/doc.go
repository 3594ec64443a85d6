// Package filing turns the cells of a filer's own workbook into reports, once a kind of report has said what they mean.
//
// A [Book] is the workbook, with its arithmetic. A [Filing] is one report in it: a workbook with a sheet for each
// quarter has several. A fact is a field that is no quantity, such as a date. A doubt is something that could not be
// told of a cell, and any doubt declines the workbook: it then gives no figures.
//
// Start with kind.go, which has what each kind of report provides, and book.go. Before a kind's Read is called,
// confirmed.go applies what a layout confirms. Read then calls on these files:
//
//   - filing.go makes filings, and fills their fields from cells. exactly.go works out a field that has no cell.
//   - facts.go, labels.go and period*.go find the facility, dates and the period.
//   - doubts.go declines the workbook.
//
// [Book.Finish], in finish.go, does the rest:
//
//   - doubts_weak.go declines where the findings would rest on too little, and decline.go makes the declined document.
//   - owners.go gives each cell to a filing, and steps.go writes the filer's own arithmetic into that, for the audit.
//   - reading.go says how each table was read, and spell.go writes out its relations.
package filing
