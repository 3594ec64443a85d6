package formula

import (
	"slices"
	"strings"
	"unicode"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// groupedNumber is a number whose thousands are parted by commas.
var groupedNumber = pattern.Lazy(`^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)

// readNumber takes a text for a number, as arithmetic does. It is Unknown for one that only some programs
// or locales read, such as 113/10/01, (5), TRUE or digits of full width.
func readNumber(typed string) Value {
	if !mayBeNumber(typed) {
		return wrongType
	}
	typed = strings.Trim(typed, " ")
	digits, isPercent := strings.CutSuffix(typed, "%")
	if strings.Contains(digits, ",") && groupedNumber().MatchString(digits) {
		digits = strings.ReplaceAll(digits, ",", "")
	}

	// Of a longer number, Excel drops the further digits.
	n, err := exact.Parse(digits)
	if err == nil && significantDigits(n) <= shownDigits {
		if isPercent {
			n = n.Shift(-2)
		}
		return numberValue(n)
	}
	if day, ok := scalar.ISODate(typed); ok && day.Year() > firstYear {
		return intValue(scalar.Serial(day))
	}
	return Value{Kind: Unknown}
}

// mayBeAnyNumber is true of a text such as $5, whose number is not known here.
func mayBeAnyNumber(v Value) bool {
	return v.Kind == Text && !isTruth(v.Text) && readNumber(v.Text).Kind == Unknown
}

// The letters and the words that a number, a sum of money, a date or a time may be written with.
const numberLetters = "eEｅＥ年月日時分秒上下午民國"

var numberWords = strings.Fields("am pm a p t z nt us jan feb mar apr may jun jul aug sep sept oct nov dec " +
	"january february march april june july august september october november december")

// mayBeNumber reports whether any program, in any locale, could read a text as a number.
func mayBeNumber(typed string) bool {
	if !strings.ContainsFunc(typed, unicode.IsDigit) {
		return isTruth(strings.TrimSpace(typed))
	}
	for word := range strings.FieldsFuncSeq(typed, func(r rune) bool { return !unicode.IsLetter(r) }) {
		// A single letter may follow a time or stand inside a date, but starts neither, so A1 is a code.
		isCode := len(word) == 1 && strings.HasPrefix(typed, word)
		isKnown := strings.Trim(word, numberLetters) == "" || slices.Contains(numberWords, strings.ToLower(word))
		if isCode || !isKnown {
			return false
		}
	}
	return true
}
