package formula

import (
	"cmp"
	"strings"
)

// wildcardMode says whether * and ? in a wanted text stand for other characters. A ~ before one makes it plain.
type wildcardMode bool

const (
	useWildcards wildcardMode = true
	noWildcards  wildcardMode = false
)

func hasWildcard(v Value) bool { return v.Kind == Text && strings.ContainsAny(v.Text, "*?~") }

// escapes takes the escaped wildcards out of a text.
var escapes = strings.NewReplacer("~~", "", "~*", "", "~?", "")

// A step pays for comparing this many pairs of a byte of a text and one of a pattern.
const pairsPerStep = 64 * bytesPerStep

// equals is the exact match of a look-up or a criterion, in which a blank is not 0.
func (e *evaluation) equals(v, wanted Value, mode wildcardMode) bool {
	if v.Kind != wanted.Kind {
		e.checkKindsDiffer(v, wanted, mode)
		return false
	}
	if mode == noWildcards || v.Kind != Text {
		return e.compare(v, wanted) == 0
	}

	if e.Matching.differsFromExcel(v.Text, wanted.Text) {
		e.doubt()
		return order(v, wanted) == 0 || (hasWildcard(wanted) && matches(v.Text, wanted.Text))
	}
	if !hasWildcard(wanted) {
		return e.compare(v, wanted) == 0
	}

	// LibreOffice drops a tilde that escapes nothing, and counts ß as two letters.
	hasIdleTilde := strings.Contains(escapes.Replace(wanted.Text), "~")
	if hasIdleTilde || strings.Contains(v.Text, "ß") {
		e.doubt()
	}
	if !e.spend(len(v.Text) * len(wanted.Text) / pairsPerStep) {
		return false
	}
	return matches(v.Text, wanted.Text)
}

// checkKindsDiffer doubts that values of two kinds differ, where LibreOffice may match them and Excel does not:
// TRUE and 1, "100" and 100, "1*" and 100.
func (e *evaluation) checkKindsDiffer(v, wanted Value, mode wildcardMode) {
	if v.Kind == Blank || v.failed() || wanted.failed() {
		return
	}
	isNumeric := v.Kind == Number || v.Kind == Boolean
	switch {
	case isNumeric && mode == useWildcards && hasWildcard(wanted):
		if matches(cmp.Or(v.Text, v.Number.String()), wanted.Text) {
			e.doubt()
		}
	case indexKey(v) == indexKey(wanted):
		e.doubt()
	case isNumeric && mayBeAnyNumber(wanted):
		e.doubt()
	}
}

// differsFromExcel reports whether a text could match what is wanted otherwise than it does in Excel.
func (m Matching) differsFromExcel(text, wanted string) bool {
	switch {
	case m.ByExpression && strings.ContainsAny(wanted, `.^$*+?()[]{}|\`):
		return true
	case m.WithoutWildcards && hasWildcard(textValue(wanted)):
		return true
	}
	return m.InPart && matches(text, "*"+wanted+"*") && !matches(text, wanted)
}

// The wildcards of a pattern, as values that no character has.
const (
	anyRun rune = -1 // *
	anyOne rune = -2 // ?
)

// readPattern gives a wanted text in lower case, with anyRun and anyOne for its wildcards.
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
	runes := []rune(strings.ToLower(text))
	pattern := readPattern(written)
	// next is the place in the pattern. On a mismatch, the last * takes one more character: afterRun is the place
	// in the pattern after that *, and runEnd the place in the text up to which it has taken them.
	next := 0
	afterRun := -1
	runEnd := 0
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
