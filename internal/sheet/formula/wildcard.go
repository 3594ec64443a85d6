package formula

import "strings"

func hasWildcard(v Value) bool { return v.Kind == Text && strings.ContainsAny(v.Text, "*?~") }

// equals is the exact match of a look-up or a criterion, in which a blank is not 0.
func (e *evaluation) equals(v, wanted Value, wildcards bool) bool {
	switch {
	case v.Kind != wanted.Kind:
		return false
	case wildcards && hasWildcard(wanted):
		return e.spend(len(v.Text)*len(wanted.Text)/(64*bytesPerStep)) && matches(v.Text, wanted.Text)
	}
	return order(v, wanted) == 0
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
