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
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '−':
			return '-'
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, normalised(s)))
}

// Fold reduces a name to its lower-case letters and digits, for comparing spellings.
func Fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0x4e00 && r <= 0x9fff {
			return r
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, normalised(s))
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
		if r > unicode.MaxASCII && (r < 0x4e00 || r > 0x9fff) {
			return false
		}
	}
	return true
}

// Printable keeps a stranger's text from driving a terminal or reordering a line.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\ufffe' || r == '\uffff':
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Nearest returns the candidate that a word is most likely a misspelling of, or "".
func Nearest(word string, candidates []string) string {
	folded := []rune(Fold(word))
	best, least := "", min(3, len(folded)/3)+1
	for _, candidate := range candidates {
		other := []rune(Fold(candidate))
		if max(len(folded)-len(other), len(other)-len(folded)) >= least {
			continue
		}
		if d := editDistance(folded, other); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b []rune) int {
	twoBack, previous, current := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := range a {
		current[0] = i + 1
		for j := range b {
			substitution := previous[j]
			if a[i] != b[j] {
				substitution++
			}
			current[j+1] = min(substitution, previous[j+1]+1, current[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				current[j+1] = min(current[j+1], twoBack[j-1]+1)
			}
		}
		twoBack, previous, current = previous, current, twoBack
	}
	return previous[len(b)]
}
