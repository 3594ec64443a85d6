package exact

import (
	"errors"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// ErrSyntax says that a text is not a plain decimal.
var ErrSyntax = errors.New("not a number")

// Parse reads a plain or scientific decimal, and keeps the digits it was written with.
func Parse(s string) (Number, error) {
	if n, ok := parseNarrow(s); ok {
		return n, nil
	}

	mantissa := s
	power := "0"
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		mantissa = s[:at]
		power = unsigned(s[at+1:])
	}
	whole, fraction, _ := strings.Cut(unsigned(mantissa), ".")
	digits := whole + fraction
	if !isDigits(digits) || !isDigits(power) {
		return Number{}, ErrSyntax
	}

	// The libraries would spend all their memory on a number such as 1e999999999.
	if err := limit.Digits.Check(len(digits)); err != nil {
		return Number{}, err
	}
	if exponent, err := strconv.Atoi(power); err != nil || exponent > limit.Exponent.Most {
		return Number{}, limit.Exponent.Refusal()
	}
	d, err := decimal.NewFromString(s)
	if err != nil {
		return Number{}, ErrSyntax
	}
	return fromDecimal(d), nil
}

// parseNarrow reads a few digits with no sign and no exponent.
func parseNarrow(s string) (Number, bool) {
	if len(s) > mostNarrowDigits {
		return Number{}, false
	}
	var n Number
	var hasDigit, hasPoint bool
	for i := range len(s) {
		switch c := s[i]; {
		case c >= '0' && c <= '9':
			n.digits = 10*n.digits + int64(c-'0')
			hasDigit = true
		case c == '.' && !hasPoint:
			n.exponent = int32(i + 1 - len(s))
			hasPoint = true
		default:
			return Number{}, false
		}
	}
	return n, hasDigit
}

// unsigned takes one sign off the front of a number.
func unsigned(s string) string {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:]
	}
	return s
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// Must is Parse for the program's own constants.
func Must(s string) Number {
	n, err := Parse(s)
	if err != nil {
		panic("exact: bad constant " + s)
	}
	return n
}

// String writes n in plain digits, trailing zeros included.
func (n Number) String() string {
	n = n.Decimal()
	if n.wide != nil || n.exponent > 0 {
		d := n.fraction().numerator
		return d.StringFixed(max(0, -d.Exponent()))
	}

	digits := strconv.FormatUint(absolute(n.digits), 10)
	if places := int(-n.exponent); places > 0 {
		// At least one digit stands before the point.
		digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
		point := len(digits) - places
		digits = digits[:point] + "." + digits[point:]
	}
	if n.digits < 0 {
		return "-" + digits
	}
	return digits
}

// In lets a number stand in a message.
func (n Number) In(lang text.Lang) string { return text.Number(n.String()).In(lang) }
