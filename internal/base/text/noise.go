package text

import "strings"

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
	return sign + withPoint(kept[:point], strings.TrimRight(kept[point:], "0"))
}

// soundPlaces is how many places of a number mean something. In these, the sound digits end at the bar:
//
//	208.04|000000        a result that was rounded to the places of a noisy number
//	2428.21|999999999    a run of 9s or 0s near the end
//	1.23456789012|645    more digits than anyone types
func soundPlaces(whole, fraction string) int {
	if kept := len(strings.TrimRight(fraction, "0")); len(fraction)-kept >= noisyRun {
		return kept
	}
	significant := len(strings.Trim(whole+fraction, "0"))
	if significant <= soundDigits || len(fraction) <= keptPlaces {
		return len(fraction)
	}

	// The zeros that lead a small number, as in 0.00000012, are no run.
	fromFirstDigit := len(strings.TrimLeft(whole+fraction, "0"))
	leadingZeros := max(0, len(fraction)-fromFirstDigit)
	for at := max(leadingZeros, len(fraction)-strayDigits-noisyRun); at+noisyRun <= len(fraction); at++ {
		run := fraction[at : at+noisyRun]
		if strings.Trim(run, "0") == "" || strings.Trim(run, "9") == "" {
			return at
		}
	}

	if significant < storedDigits {
		return len(fraction)
	}
	wholeDigits := len(strings.TrimLeft(whole, "0"))
	return max(keptPlaces, leadingZeros+soundDigits-wholeDigits)
}

// plusOne adds one to a whole number that is written in digits.
func plusOne(digits string) string {
	rest := strings.TrimRight(digits, "9")
	zeros := strings.Repeat("0", len(digits)-len(rest))
	if rest == "" {
		return "1" + zeros
	}
	last := len(rest) - 1
	return rest[:last] + string(rest[last]+1) + zeros
}
