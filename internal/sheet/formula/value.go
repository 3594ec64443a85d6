package formula

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Kind is the type of a value.
type Kind uint8

// The kinds of value. Error is a spreadsheet's own, such as #DIV/0!. Unknown is what this package cannot be sure of.
const (
	Blank Kind = iota
	Number
	Text
	Boolean
	Error
	Unknown
)

// Value is what a cell or a formula holds. A Boolean's number is 1 or 0, and an Error's text is its name.
type Value struct {
	Kind   Kind
	Number exact.Number
	Text   string
	// binary is what binary arithmetic gives for a Number. It is 0 for one that was typed or rounded.
	binary float64
}

var (
	wrongType      = Value{Kind: Error, Text: "#VALUE!"}
	divisionByZero = Value{Kind: Error, Text: "#DIV/0!"}
	noResult       = Value{Kind: Error, Text: "#NUM!"}
	notFound       = Value{Kind: Error, Text: "#N/A"}
	badReference   = Value{Kind: Error, Text: "#REF!"}

	one = exact.Int(1)
)

func numberValue(n exact.Number) Value { return Value{Kind: Number, Number: n} }

func intValue(n int) Value { return numberValue(exact.Int(n)) }

func textValue(s string) Value { return Value{Kind: Text, Text: s} }

// Truth is TRUE or FALSE.
func Truth(holds bool) Value {
	if holds {
		return Value{Kind: Boolean, Number: one, Text: "TRUE"}
	}
	return Value{Kind: Boolean, Text: "FALSE"}
}

// failed reports whether the value is an error, or is Unknown.
func (v Value) failed() bool { return v.Kind == Error || v.Kind == Unknown }

// firstError gives the first error of two values, or a Blank. Programs differ in which of two they pass on,
// and a formula can tell #N/A from the others.
func (e *evaluation) firstError(first, next Value) Value {
	switch {
	case !first.failed() && next.failed():
		return next
	case !first.failed():
		return Value{}
	case next.failed() && (first == notFound) != (next == notFound):
		return e.decline()
	}
	return first
}

func isTruth(word string) bool {
	return strings.EqualFold(word, "TRUE") || strings.EqualFold(word, "FALSE")
}

func isEmpty(v Value) bool { return v.Kind == Blank || (v.Kind == Text && v.Text == "") }
