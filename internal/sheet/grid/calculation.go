package grid

// calculationSettings are what a file says of how its formulas are calculated.
type calculationSettings struct {
	// onOpening says that the file asks to be calculated when it is opened, so its stored results count for nothing.
	onOpening bool
	// manual says that results may lag behind the cells: calculation is manual, or was not completed.
	manual bool
	// precisionAsShown says that each result is rounded to the places that its format shows.
	precisionAsShown bool
	// iterates says that circular formulas are repeated until they settle.
	iterates bool
}
