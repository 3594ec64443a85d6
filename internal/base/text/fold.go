package text

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/emitlint/emitlint/internal/base/memo"
)

// Plain turns full-width signs, subscripts and odd spaces into ordinary ones, and trims the ends.
func Plain(s string) string {
	if isCommon(s) {
		return strings.TrimSpace(s)
	}
	return madePlain(s)
}

var madePlain = memo.Of(makePlain)

func makePlain(s string) string {
	return strings.TrimSpace(strings.Map(plainRune, normalised(s)))
}

// plainRune deals with what NFKC leaves: the minus sign, and invisible characters such as a zero-width space.
func plainRune(r rune) rune {
	switch {
	case r == '−':
		return '-'
	case unicode.Is(unicode.Cf, r):
		return dropped
	}
	return r
}

// dropped makes strings.Map leave a character out.
const dropped = -1

// Fold reduces a name to its lower-case letters and digits, for comparing spellings.
func Fold(s string) string { return strings.Map(foldedRune, normalised(s)) }

func foldedRune(r rune) rune {
	switch {
	case isCommonChinese(r):
		return r
	case unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%':
		return unicode.ToLower(r)
	}
	return dropped
}

// normalised is NFKC, which leaves ASCII and the common Chinese characters as they are.
func normalised(s string) string {
	if isCommon(s) {
		return s
	}
	return norm.NFKC.String(s)
}

// isCommon is true of a text of ASCII and common Chinese characters alone.
func isCommon(s string) bool {
	for _, r := range s {
		if r > unicode.MaxASCII && !isCommonChinese(r) {
			return false
		}
	}
	return true
}

// isCommonChinese is true of the block CJK Unified Ideographs. It is much quicker to ask than Unicode's tables.
func isCommonChinese(r rune) bool { return r >= 0x4e00 && r <= 0x9fff }

// Printable keeps an untrusted text from driving a terminal or reordering a line.
func Printable(s string) string { return strings.Map(printableRune, s) }

func printableRune(r rune) rune {
	switch r {
	case '\n', '\r', '\t', '\u2028', '\u2029':
		return ' '
	case '\ufffe', '\uffff': // XML allows neither.
		return unicode.ReplacementChar
	}
	if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
		return unicode.ReplacementChar
	}
	return r
}
