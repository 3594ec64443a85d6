package grid

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
)

// writtenNumber is a number as people type it. Its groups are the sign that parts thousands, and the places.
var writtenNumber = pattern.Lazy(`[-+－−]?(?:\p{Nd}+(?:([,，' ])\p{Nd}{3})*(?:[.．](\p{Nd}*))?|\.\d+)` +
	`(?:(?:[eE]|\s*[x×*]\s*10\^)[-+]?\d+)?`)

// withDigits puts a number in the place of the first one in a text, written as that one is: with its thousands parted,
// or in full-width digits. It gives the number alone if the text has none.
func withDigits(written string, number exact.Number) string {
	found := writtenNumber().FindStringSubmatchIndex(written)
	if found == nil {
		return number.String()
	}
	start, end := found[0], found[1]
	digits := number.String()
	if found[2] >= 0 {
		digits = inThousands(digits, written[found[2]:found[3]])
	}
	isWide := func(r rune) bool { return r > unicode.MaxASCII && unicode.IsDigit(r) }
	if strings.ContainsFunc(written[start:end], isWide) {
		digits = width.Widen.String(digits)
	}
	return written[:start] + digits + written[end:]
}

func inThousands(digits, sign string) string {
	whole, _, _ := strings.Cut(digits, ".")
	first := len(whole) - len(strings.TrimPrefix(whole, "-"))
	for at := len(whole) - 3; at > first; at -= 3 {
		digits = digits[:at] + sign + digits[at:]
	}
	return digits
}

// placesShown counts the places of the first number in a text.
func placesShown(written string) int {
	found := writtenNumber().FindStringSubmatch(written)
	if found == nil {
		return 0
	}
	return len([]rune(found[2]))
}
