package grid

import "github.com/emitlint/emitlint/internal/sheet/formula"

// calculationSettings are what a file says of how its formulas are calculated.
type calculationSettings struct {
	// onOpening says that the file asks to be calculated when it is opened, so its writer vouches for no result.
	onOpening bool
	// manual says that formulas are calculated only when the user asks.
	manual bool
	// unfinished says that the file was saved before a calculation had ended.
	unfinished bool
	// skipsOnSaving says that saving does not calculate the book first, as it otherwise does in Excel.
	skipsOnSaving bool
	// precisionAsShown says that each result is rounded to the places that its format shows.
	precisionAsShown bool
	// matching is how texts are compared. Only an ods file can choose.
	matching formula.Matching
}

// mayLag is true where the stored results may have been left behind by an edit.
func (c calculationSettings) mayLag() bool { return c.manual || c.unfinished }

// isOnlyOnRequest is true where nothing but the user's own command calculates the book, not even saving it.
func (c calculationSettings) isOnlyOnRequest() bool { return c.manual && c.skipsOnSaving }
