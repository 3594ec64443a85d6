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
	mantissa, power := s, "0"
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		mantissa, power = s[:at], s[at+1:]
	}
	whole, fraction, _ := strings.Cut(unsigned(mantissa), ".")
	if len(whole)+len(fraction) == 0 || !allDigits(whole) || !allDigits(fraction) || unsigned(power) == "" || !allDigits(unsigned(power)) {
		return Number{}, ErrSyntax
	}
	if err := limit.Digits.Check(len(whole) + len(fraction)); err != nil {
		return Number{}, err
	}
	if exponent, err := strconv.Atoi(unsigned(power)); err != nil || exponent > limit.Exponent.Most {
		return Number{}, limit.Exponent.Refusal()
	}
	d, err := decimal.NewFromString(s)
	if err != nil {
		return Number{}, ErrSyntax
	}
	return fromDecimal(d), nil
}

// parseNarrow reads a few digits with no sign and no exponent.
func parseNarrow(s string) (n Number, ok bool) {
	if len(s) >= len(powersOfTen) {
		return n, false
	}
	pointed := false
	for i := range len(s) {
		switch digit := s[i] - '0'; {
		case digit <= 9:
			n.digits, ok = 10*n.digits+int64(digit), true
		case s[i] == '.' && !pointed:
			n.exponent, pointed = int32(i+1-len(s)), true
		default:
			return n, false
		}
	}
	return n, ok
}

func unsigned(s string) string {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:]
	}
	return s
}

func allDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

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
	if n = n.Decimal(); n.wide != nil || n.exponent > 0 {
		d := n.fraction().numerator
		return d.StringFixed(max(0, -d.Exponent()))
	}
	digits, places := strconv.FormatUint(unsignedOf(n.digits), 10), int(-n.exponent)
	if places > 0 {
		digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
		digits = digits[:len(digits)-places] + "." + digits[len(digits)-places:]
	}
	if n.digits < 0 {
		return "-" + digits
	}
	return digits
}

// In lets a number stand in a message.
func (n Number) In(lang text.Lang) string { return text.Number(n.String()).In(lang) }
