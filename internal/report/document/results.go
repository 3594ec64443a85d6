package document

// Results lists the stored results of a workbook's formulas that cannot be trusted. A workbook keeps each formula's
// last result beside it, which is out of date if the program that saved it did not calculate.
type Results struct {
	// Stale has each result after those that it was calculated from. The document holds the fresh values.
	Stale      []StaleResult
	Unverified []UnverifiedResult
}

// StaleResult is a stored result that its formula does not give.
type StaleResult struct {
	At Location
	// Root is the first stale cell on the way to this one, which may be this one.
	Root    Location
	Formula string
	// Stored and Fresh are in percent where IsPercent is set.
	Stored, Fresh string
	IsPercent     bool
	// IsManual says that the workbook's calculation is manual.
	IsManual bool
	// IsExcused marks a dummy, such as the 0 that some programs store for every formula,
	// or a result that a spreadsheet replaces when it opens the file.
	IsExcused bool
	// Node is nil for a cell that is no part of the report.
	Node *Node
}

// UnverifiedResult is a stored result that the file does not vouch for, of a formula that cannot be calculated.
type UnverifiedResult struct {
	At              Location
	Formula, Stored string
	// IsSuspect is set where there is a sign that it is no true result.
	IsSuspect bool
	// Node is the first of the report's numbers that rests on it.
	Node *Node
}
