package grid

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// writtenNumber is a number as people type it, such as -1,200.50, １２．５ or 1.2×10^3.
// Its first group is the sign that parts thousands, and its second the digits after the point.
var writtenNumber = pattern.Lazy(`[-+－−]?(?:\p{Nd}+(?:([,，' ])\p{Nd}{3})*(?:[.．](\p{Nd}*))?|\.\d+)` +
	`(?:(?:[eE]|\s*[x×*]\s*10\^)[-+]?\d+)?`)

// withDigits puts a number in the place of the first one in a text, written as that one is: with its thousands parted,
// or in full-width digits. It gives the number alone if the text has none.
func withDigits(written string, number exact.Number) string {
	match := writtenNumber().FindStringSubmatch(written)
	if match == nil {
		return number.String()
	}
	old := match[0]
	thousandsSign := match[1]

	digits := number.String()
	if thousandsSign != "" {
		digits = text.InThousands(digits, thousandsSign)
	}
	if strings.ContainsFunc(old, isWideDigit) {
		digits = width.Widen.String(digits)
	}
	return strings.Replace(written, old, digits, 1)
}

func isWideDigit(r rune) bool { return r > unicode.MaxASCII && unicode.IsDigit(r) }

// placesShown counts the places of the first number in a text.
func placesShown(written string) int {
	found := writtenNumber().FindStringSubmatch(written)
	if found == nil {
		return 0
	}
	return len([]rune(found[2]))
}
