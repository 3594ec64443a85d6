// Package forms reads a report from a workbook that follows the forms of its kind. Forms are found by title and
// columns by header, under the names that the schema gives them. Nothing is guessed or dropped silently.
//
// # Terms
//
//	管制編號 | X1234567                        a fact: a label and its value
//	表HM1、原(物)料投入量(甲苯)                a title: the form's code, and a caption
//	名稱     | 含量(%) | 用量(kg) | 投入量(kg) a header: a heading for each column
//	底漆     | 10      | 100      | 10         a row
//	合計     |         |          | 10         a total, after its mark
//
// A form is declared in the schema's x-forms. It is a table, as above, or a form of labels, which has one value for
// each field. A block is the rows of a sheet from one title to the next.
//
// A member is an item of a list that has forms of its own, such as the species 甲苯 above. A title, a label or a
// column says which member the rows belong to. An inner member belongs to another, as a source does to a chemical.
//
// A meaning is a field or a fact that a heading or a label can stand for. A candidate is a meaning that one
// heading fits, together with what the heading says of the unit. A figure is a number or a date.
//
// # Where to start
//
// Read, in forms.go, takes these steps:
//
//  1. Cut the sheets into blocks: blocks.go, titles.go, lookalikes.go, backups.go and untitled.go.
//  2. Read each block. For a table: table.go, row.go, marks.go and totals.go. For a form of labels: labels.go and
//     down.go. For the facts in or around either: facts.go and apply.go.
//  3. Complete the report, and say what is missing: complete.go.
//
// A header is found in header.go, and its columns are told apart in columns.go. The words that they go by are
// gathered from the schema in vocabulary.go and formwords.go, and matched in candidate.go.
package forms
