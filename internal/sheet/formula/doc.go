// Package formula works out the spreadsheet formulas that filings use, in decimal, and traces their arithmetic.
// It stands in for excelize's calculator, which gives wrong results for brackets inside IF and for empty cells,
// and cannot be bounded.
//
// A [Calculator] reads a workbook through the interfaces [Book] and [Sheet]. It can evaluate a formula, list the
// ranges that it names, and trace it. A trace is the arithmetic that is left once conditions and look-ups are
// settled: that of IF(A1>0,B1*C1,0) is B1*C1.
//
// # Never a guess
//
// A result is given only where Excel and LibreOffice would agree on it. Otherwise the evaluation declines,
// and the result is [Unknown]. It also declines a function that it lacks, and work past a bound, which is counted
// in steps. Once an evaluation has declined, nothing that its functions return is used, so they need not stop at once.
//
// To doubt is to decline unless the formula is being traced. It is for a result that depends on the program
// where the arithmetic that the filer meant does not.
//
// # Terms
//
// A [Value] is what a cell holds. An item is a value and how it was made. An area is a range of cells, and an array
// a block of items. An operand, which is what any part of a formula gives, is one of those three.
//
// # Files
//
// Start with calculator.go, and then evaluate.go.
//
//	token.go, parse.go, address.go  from a formula's text to a tree of nodes
//	opendocument.go                 from the syntax of an ods file to Excel's
//	operand.go, area.go, table.go   items, ranges, arrays and the parts of tables
//	function.go, func_*.go          how a function is declared, and the functions by group
//	convert.go, numeric_text.go     from one kind of value to another
//	compare.go, wildcard.go         ordering and matching values
//	noise.go                        where binary arithmetic would give another result
//	search.go, index.go, cache.go   finding a value in a range, and not doing work twice
//	references.go, mentions.go      the cells that a formula names
//	calls.go                        the functions that a formula calls
package formula
