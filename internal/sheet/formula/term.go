package formula

import "github.com/emitlint/emitlint/internal/base/exact"

// Op is what a term does.
type Op uint8

// The operations that are left of a formula once its conditions and look-ups are settled.
const (
	Constant  Op = iota // Number
	Reference           // the cell at Sheet, Row and Column
	Add                 // two arguments, as have the next four
	Subtract
	Multiply
	Divide
	Power
	Sum       // any number of arguments
	Largest   // one argument or more
	Smallest  // one argument or more
	Round     // one argument, to Places, as have the next two
	RoundUp   // away from zero
	RoundDown // towards zero
)

// Term is the bare arithmetic of a formula: which cells and constants it combines, and how.
// Traces may share their parts, so a Term must not be changed.
type Term struct {
	Op     Op
	Args   []*Term
	Number exact.Number
	Places int
	// Sheet is always named, even for the formula's own. Row and Column count from 0.
	Sheet       string
	Row, Column int
}
