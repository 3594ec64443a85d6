// Package tables finds a workbook's tables by their shape, and gives every number the words that stand around it. It
// knows no kind of report.
//
// # Terms
//
//	1.用漆                            a title
//	品名 | 用量kg | VOC% | VOC kg     the header
//	一、底漆                          a section's heading
//	烤漆 | 2850   | 46.5 | 1325.25    a line, which here is one record
//	合計 |        |      | 1325.25    a line of totals
//	註:依領料單                       a note
//
// A [Figure] is a cell that holds a quantity, and a [Text] is any other filled cell. A [Line] is a row of a table that
// has figures, and its label is the texts to the left of them.
//
// A record is the figures that are about one thing, such as one paint. A series is one quantity, such as the usage, in
// all the records. In a table that runs down, as this one does, each line is a record and each column a series. In one
// that runs across, it is the other way round. A list is a table that runs across and has one value for each label.
//
// # Order of work
//
// [Find], in find.go, takes each sheet through these steps:
//
//   - cells.go tells figures from texts. numbers.go reads a number, and names.go turns the numbers that only name
//     something, such as years, into texts.
//   - streams.go parts the tables that stand side by side.
//   - assemble.go groups the rows into tables, with header.go, titles.go and lines.go.
//   - split.go cuts a table that mixes records with lists.
//   - describe.go names each figure. direction.go says which way its table runs, totals.go and past.go whether it is a
//     total or of an earlier period, and units.go and shown.go what its unit is.
//
// The types are in tables.go and figure.go. edit.go has the changes that a caller may make afterwards.
package tables
