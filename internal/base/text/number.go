package text

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

type number string

func (n number) In(lang Lang) string {
	if !lang.IsForPeople() {
		return string(n)
	}
	sign, whole, fraction, ok := splitNumber(Noiseless(string(n)))
	if !ok {
		return string(n)
	}
	return sign + withPoint(InThousands(whole, ","), fraction)
}

// InThousands puts a separator between each three digits of a number's whole part.
func InThousands(digits, separator string) string {
	const digitsInGroup = 3
	whole, _, _ := strings.Cut(digits, ".")
	firstDigit := len(whole) - len(strings.TrimPrefix(whole, "-"))
	for at := len(whole) - digitsInGroup; at > firstDigit; at -= digitsInGroup {
		digits = digits[:at] + separator + digits[at:]
	}
	return digits
}

// Number is an amount in plain digits, which a display shows with its thousands marked and without binary noise.
// Any other text stays as it is.
func Number(digits string) Text { return number(digits) }

// Count is a Number of things.
func Count(n int) Text { return number(strconv.Itoa(n)) }

func withPoint(whole, fraction string) string {
	if fraction == "" {
		return whole
	}
	return whole + "." + fraction
}

// splitNumber takes a plain decimal apart. Digits that begin with a zero, such as 0012, are a code.
func splitNumber(s string) (sign, whole, fraction string, ok bool) {
	unsigned := strings.TrimPrefix(strings.TrimPrefix(s, "+"), "-")
	whole, fraction, _ = strings.Cut(unsigned, ".")
	isCode := len(whole) > 1 && whole[0] == '0'
	ok = whole != "" && !isCode && strings.Trim(whole+fraction, "0123456789") == ""
	return s[:len(s)-len(unsigned)], whole, fraction, ok
}

// formulaTerm matches a number, a date or a word whole, with the points and hyphens within it,
// so that no part of E1000 or 108-88-3 is taken for a number.
var formulaTerm = pattern.Lazy(`[\w$]+(?:[.-]\d+)*`)

type arithmetic string

func (a arithmetic) In(lang Lang) string {
	if !lang.IsForPeople() {
		return string(a)
	}
	return formulaTerm().ReplaceAllStringFunc(string(a), func(term string) string {
		// Each of the two leaves alone what is not its own.
		term = date(term).In(lang)
		return number(term).In(lang)
	})
}

// Arithmetic is a formula written out, such as 12000 × 45%.
// A display shows its amounts and dates as Number and Date do.
func Arithmetic(formula string) Text { return arithmetic(formula) }
