package text

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

const (
	// Binary arithmetic leaves this many digits sound.
	soundDigits = 12
	// Nobody types this many digits: a spreadsheet stored them.
	storedDigits = 15
	// A long number keeps these places, the most that a regulation sets.
	keptPlaces = 4
	// Noise is a run of so many 0s or 9s, and then a few stray digits.
	noisyRun    = 6
	strayDigits = 5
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
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	return sign + pointed(whole, fraction)
}

// Number is an amount in plain digits, which a display shows with its thousands marked and without binary noise.
// Any other text stays as it is.
func Number(digits string) Text { return number(digits) }

// Count is a Number of things.
func Count(n int) Text { return number(strconv.Itoa(n)) }

// Noiseless drops what binary arithmetic left in a number: 2428.21999999999 is 2428.22. It marks no thousands.
func Noiseless(digits string) string {
	sign, whole, fraction, ok := splitNumber(digits)
	if !ok {
		return digits
	}
	places := soundPlaces(whole, fraction)
	if places >= len(fraction) {
		return digits
	}
	kept := whole + fraction[:places]
	if fraction[places] >= '5' {
		kept = plusOne(kept)
	}
	point := len(kept) - places
	return sign + pointed(kept[:point], strings.TrimRight(kept[point:], "0"))
}

// soundPlaces is how many places of a number mean something.
func soundPlaces(whole, fraction string) int {
	// A result that was rounded to a noisy number's places ends in a run of zeros.
	if kept := len(strings.TrimRight(fraction, "0")); len(fraction)-kept >= noisyRun {
		return kept
	}
	significant := len(strings.Trim(whole+fraction, "0"))
	if significant <= soundDigits || len(fraction) <= keptPlaces {
		return len(fraction)
	}
	// The zeros that lead a small number are no run.
	first := len(fraction) - min(len(fraction), len(strings.TrimLeft(whole+fraction, "0")))
	for at := max(first, len(fraction)-strayDigits-noisyRun); at+noisyRun <= len(fraction); at++ {
		if run := fraction[at : at+noisyRun]; strings.Trim(run, "0") == "" || strings.Trim(run, "9") == "" {
			return at
		}
	}
	if significant < storedDigits {
		return len(fraction)
	}
	return max(keptPlaces, first+soundDigits-len(strings.TrimLeft(whole, "0")))
}

func plusOne(digits string) string {
	rest := strings.TrimRight(digits, "9")
	zeros := strings.Repeat("0", len(digits)-len(rest))
	if rest == "" {
		return "1" + zeros
	}
	last := len(rest) - 1
	return rest[:last] + string(rest[last]+1) + zeros
}

func pointed(whole, fraction string) string {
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

// A date, or a word with the points and hyphens within it, so that E1000 and 108-88-3 are not taken for numbers.
var formulaTerm = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\w$]+(?:[.-]\d+)*`) })

type arithmetic string

func (a arithmetic) In(lang Lang) string {
	if !lang.IsForPeople() {
		return string(a)
	}
	return formulaTerm().ReplaceAllStringFunc(string(a), func(term string) string {
		return number(date(term).In(lang)).In(lang)
	})
}

// Arithmetic is a formula written out, such as 12000 × 45%, whose amounts and dates a display shows as Number and Date do.
func Arithmetic(formula string) Text { return arithmetic(formula) }
