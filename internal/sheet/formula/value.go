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
	wrongType    = Value{Kind: Error, Text: "#VALUE!"}
	byZero       = Value{Kind: Error, Text: "#DIV/0!"}
	noResult     = Value{Kind: Error, Text: "#NUM!"}
	notFound     = Value{Kind: Error, Text: "#N/A"}
	badReference = Value{Kind: Error, Text: "#REF!"}

	one = exact.Int(1)
)

func number(n exact.Number) Value { return Value{Kind: Number, Number: n} }

func whole(n int) Value { return number(exact.Int(n)) }

func words(s string) Value { return Value{Kind: Text, Text: s} }

// Truth is TRUE or FALSE.
func Truth(holds bool) Value {
	if holds {
		return Value{Kind: Boolean, Number: one, Text: "TRUE"}
	}
	return Value{Kind: Boolean, Text: "FALSE"}
}

func (v Value) failed() bool { return v.Kind >= Error }

// A spreadsheet compares, rounds and shows a number by its first 15 digits.
const shownDigits = 15

func shown(n exact.Number) exact.Number {
	if n.Places()+n.Magnitude() <= shownDigits {
		return n
	}
	return n.Significant(shownDigits)
}

// order compares as a spreadsheet does: a blank is 0 or "", and any text is above any number.
func order(a, b Value) int {
	if a.Kind == Blank {
		a.Kind = b.Kind
	} else if b.Kind == Blank {
		b.Kind = a.Kind
	}
	switch {
	case a.Kind != b.Kind:
		return int(a.Kind) - int(b.Kind)
	case a.Kind == Text || a.Kind == Error:
		return strings.Compare(strings.ToLower(a.Text), strings.ToLower(b.Text))
	}
	return shown(a.Number).Cmp(shown(b.Number))
}

// compare is order, with a doubt where binary noise or the letter case could turn it.
func (e *evaluation) compare(a, b Value) int {
	outcome := order(a, b)
	switch {
	case a.Kind <= Number && b.Kind <= Number:
		e.checkOrder(a, b, outcome)
	case a.Kind == Text && b.Kind == Text && a.Text != b.Text:
		if (outcome == 0 && e.Matching.ByCase) || (outcome != 0 && mayFoldAlike(a.Text, b.Text)) {
			e.doubt()
		}
	}
	return outcome
}

// mayFoldAlike is true of texts such as ß and ss, which some programs take as equal.
func mayFoldAlike(a, b string) bool {
	const sharpS = "ß"
	if !strings.Contains(a, sharpS) && !strings.Contains(b, sharpS) {
		return false
	}
	return strings.EqualFold(strings.ReplaceAll(a, sharpS, "ss"), strings.ReplaceAll(b, sharpS, "ss"))
}

// asInLibreOffice makes a truth value the number that it is there. Excel keeps the two apart.
func (v Value) asInLibreOffice() Value {
	if v.Kind == Boolean {
		return number(v.Number)
	}
	return v
}

// collates reports whether order holds in every locale. How 甲 sorts against 乙, or a-b against ab, does not.
func collates(a, b Value) bool {
	if a.Kind != Text || b.Kind != Text || a.Text == "" || b.Text == "" {
		return true
	}
	const plain = "0123456789abcdefghijklmnopqrstuvwxyz"
	return strings.EqualFold(a.Text, b.Text) || strings.Trim(strings.ToLower(a.Text+b.Text), plain) == ""
}

// satisfies reports whether an outcome of order is one that a sign such as <= asks for.
func satisfies(outcome int, sign string) bool {
	switch {
	case outcome < 0:
		return strings.Contains(sign, "<")
	case outcome > 0:
		return strings.Contains(sign, ">")
	}
	return strings.Contains(sign, "=")
}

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
