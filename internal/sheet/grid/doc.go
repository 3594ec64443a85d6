// Package grid reads xlsx, xls, ods, CSV and TSV files into the same sheets of cells, calculates their formulas,
// and writes numbers back into them. It knows nothing of reports.
//
// [OpenZipped], [OpenCompound] and [OpenText] each give a [Book]. Call [Sheet.Load] on a sheet before reading
// its cells with [Sheet.At]. Rows and columns count from 0, except in a [document.Location].
//
// # Terms
//
// A formula's stored result is the value that the file holds beside it. A fresh result is one calculated here.
// A stored result is stale if it differs from the fresh one, as after an edit under manual calculation.
// It is a placeholder if the program that wrote the file did not calculate, and stored 0 or "" for every formula.
//
// A [Cell] is what a person sees. An operand is what a formula reads, which may be more: the time of day of a date,
// or the value of a cell that a merge covers.
//
// # Files
//
// Start with book.go, sheet.go and cell.go, which are the model. Then open.go leads to the reader of each format.
//
//	span.go, merge.go  ranges of cells, and merged cells
//	excess.go          sheets that pass a limit
//	richtext.go        texts with raised or struck-out parts
//	numfmt*.go         what a number format says: date, percentage, places, unit and scale
//
//	csv*.go            CSV and TSV
//	ods*.go            OpenDocument
//	xlsx*.go           Excel 2007 and later (ECMA-376)
//	xls.go, xls_*.go   Excel 97 to 2003 (Microsoft's [MS-XLS])
//	excel_cell.go      a cell as both Excel formats store it
//
//	calc_*.go          calculating, through package formula: missing results, placeholders, stale results, dependents
//	patch*.go          writing edits back; each format's own part is in FORMAT_patch.go, and xls is converted to xlsx
//	inspect_*.go       what an audit does not need, and is read from the file on demand: styles, comments, pictures
package grid
