package formula

import (
	"cmp"
	"strings"
)

func hasWildcard(v Value) bool { return v.Kind == Text && strings.ContainsAny(v.Text, "*?~") }

var escapes = strings.NewReplacer("~~", "", "~*", "", "~?", "")

// equals is the exact match of a look-up or a criterion, in which a blank is not 0.
func (e *evaluation) equals(v, wanted Value, wildcards bool) bool {
	switch {
	case v.Kind != wanted.Kind:
		e.checkApart(v, wanted, wildcards)
		return false
	case wildcards && v.Kind == Text && e.Matching.changes(v.Text, wanted.Text):
		e.doubt()
		return order(v, wanted) == 0 || (hasWildcard(wanted) && matches(v.Text, wanted.Text))
	case wildcards && hasWildcard(wanted):
		// LibreOffice drops a tilde that escapes nothing, and counts ß as two letters.
		if strings.Contains(escapes.Replace(wanted.Text), "~") || strings.Contains(v.Text, "ß") {
			e.doubt()
		}
		return e.spend(len(v.Text)*len(wanted.Text)/(64*bytesPerStep)) && matches(v.Text, wanted.Text)
	}
	return e.compare(v, wanted) == 0
}

// checkApart doubts that values of two kinds differ, where LibreOffice may match them and Excel does not:
// TRUE and 1, "100" and 100, "1*" and 100.
func (e *evaluation) checkApart(v, wanted Value, wildcards bool) {
	isNumeric := v.Kind == Number || v.Kind == Boolean
	switch {
	case v.Kind == Blank || v.failed() || wanted.failed():
	case isNumeric && wildcards && hasWildcard(wanted):
		if matches(cmp.Or(v.Text, v.Number.String()), wanted.Text) {
			e.doubt()
		}
	case key(v) == key(wanted), isNumeric && mayBeAnyNumber(wanted):
		e.doubt()
	}
}

// changes reports whether a text could match what is wanted otherwise than it does in Excel.
func (m Matching) changes(text, wanted string) bool {
	switch {
	case m.ByExpression && strings.ContainsAny(wanted, `.^$*+?()[]{}|\`):
		return true
	case m.WithoutWildcards && hasWildcard(words(wanted)):
		return true
	}
	return m.InPart && matches(text, "*"+wanted+"*") && !matches(text, wanted)
}

// The wildcards of a pattern, as values that no character has.
const anyRun, anyOne rune = -1, -2

func readPattern(written string) (pattern []rune) {
	runes := []rune(strings.ToLower(written))
	for at := 0; at < len(runes); at++ {
		r := runes[at]
		switch {
		case r == '~' && at+1 < len(runes) && strings.ContainsRune("*?~", runes[at+1]):
			at++
			r = runes[at]
		case r == '*':
			r = anyRun
		case r == '?':
			r = anyOne
		}
		pattern = append(pattern, r)
	}
	return pattern
}

// matches reports whether a whole text fits a pattern, in any letter case.
func matches(text, written string) bool {
	runes, pattern := []rune(strings.ToLower(text)), readPattern(written)
	// On a mismatch, the last * takes one more character.
	next, afterRun, runEnd := 0, -1, 0
	for at := 0; at < len(runes); {
		switch {
		case next < len(pattern) && pattern[next] == anyRun:
			next++
			afterRun = next
			runEnd = at
		case next < len(pattern) && (pattern[next] == anyOne || pattern[next] == runes[at]):
			next++
			at++
		case afterRun < 0:
			return false
		default:
			runEnd++
			at = runEnd
			next = afterRun
		}
	}
	for next < len(pattern) && pattern[next] == anyRun {
		next++
	}
	return next == len(pattern)
}
