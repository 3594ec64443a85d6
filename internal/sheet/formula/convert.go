package formula

import "github.com/emitlint/emitlint/internal/base/exact"

// toNumber converts a value as arithmetic does. An error stays as it is, and a text may give one.
func (e *evaluation) toNumber(i item) item {
	switch i.Kind {
	case Blank:
		// An empty row of an array is no part of the sum.
		return item{Value: intValue(0), isTest: e.inArrayContext}
	case Boolean:
		return item{Value: numberValue(i.Number), isTest: true}
	case Text:
		i.Value = readNumber(i.Text)
	}
	if i.Kind == Unknown {
		e.decline()
	}
	return i
}

// Outside these magnitudes, Excel and LibreOffice write a number in different ways.
const (
	leastPlain = -4
	mostPlain  = 15
)

// toText converts a value as the operator & does. An error stays as it is.
func (e *evaluation) toText(i item) item {
	switch {
	case i.failed():
		return i
	case i.Kind == Boolean || i.isOmitted:
		// Excel writes TRUE, and LibreOffice 1.
		return e.decline().item()
	case i.Kind != Number:
		return textValue(i.Text).item()
	case !i.Number.IsZero() && (i.Number.Magnitude() < leastPlain || i.Number.Magnitude() > mostPlain):
		return e.decline().item()
	}
	shown := e.roundChecked(i.Value, shownDigits, exact.Number.Trim)
	return textValue(shown.String()).item()
}

// toTruth converts a value as IF does. An error stays as it is.
func (e *evaluation) toTruth(i item) Value {
	switch {
	case i.failed():
		return i.Value
	case i.Kind != Text:
		return Truth(e.sign(i.Value) != 0)
	case readNumber(i.Text).Kind != Error:
		// Whether "TRUE" or "1" is a truth value depends on the program, and on the function.
		return e.decline()
	}
	return wrongType
}

// toInt gives the whole part of a number that counts or places something.
// It declines one that is too large for that, and doubts one whose binary value has another whole part.
func (e *evaluation) toInt(i item) int {
	const mostDigits = 9
	if i.Number.Magnitude() > mostDigits {
		e.decline()
		return 0
	}
	if i.binary != 0 && int(i.binary) != i.Number.IntPart() {
		e.doubt()
	}
	return asShown(i.Number).IntPart()
}
