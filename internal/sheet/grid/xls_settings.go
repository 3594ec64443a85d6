package grid

// readXLSRecord reads a record of an xls file that says how it is calculated, and passes over any other.
// Each sheet repeats the book's settings.
func (c *calculationSettings) readXLSRecord(original *record) {
	switch original.kind {
	case recordCalcMode:
		c.manual = c.manual || isSwitchedOff(original)
	case recordCalcPrecision:
		c.precisionAsShown = isSwitchedOff(original)
	case recordUncalced:
		c.onOpening = true
	case recordCalcSaveRecalc:
		c.skipsOnSaving = c.skipsOnSaving || isSwitchedOff(original)
	}
}

// isSwitchedOff reports whether a record that holds one setting holds 0.
func isSwitchedOff(original *record) bool {
	r := original.tolerant()
	setting := r.uint16()
	return setting == 0 && !r.short
}
