package formula

import (
	"strings"
	"unicode/utf8"
)

func textFunctions() map[string]function {
	texts := []Kind{Text}
	textThenNumbers := []Kind{Text, Number}
	twoTextsThenNumber := []Kind{Text, Text, Number}
	return map[string]function{
		"&":           ofKinds(2, 2, texts, join),
		"CONCATENATE": ofKinds(1, mostArguments, texts, join),
		"CONCAT":      ofNodes(1, mostArguments, joinAll),
		"LEN":         ofKinds(1, 1, texts, textLength),
		"LEFT":        ofKinds(1, 2, textThenNumbers, textLeft),
		"RIGHT":       ofKinds(1, 2, textThenNumbers, textRight),
		"MID":         ofKinds(3, 3, textThenNumbers, textMiddle),
		"FIND":        ofKinds(2, 3, twoTextsThenNumber, findText),
		"SEARCH":      ofKinds(2, 3, twoTextsThenNumber, searchText),
		"SUBSTITUTE":  ofKinds(3, 3, texts, substitute),
		"EXACT":       ofKinds(2, 2, texts, identical),
		"TEXT":        ofValues(2, 2, formatNumber),
		"CHAR":        ofNumbers(1, 1, character),
		"UPPER":       ofKinds(1, 1, texts, upperCase),
		"LOWER":       ofKinds(1, 1, texts, lowerCase),
		"TRIM":        ofKinds(1, 1, texts, trim),
	}
}

// Excel allows this many characters in a cell.
const longestText = 32_767

func join(e *evaluation, x []item) item {
	var out strings.Builder
	for _, part := range x {
		if out.Len()+len(part.Text) > longestText || !e.spend(len(part.Text)/bytesPerStep) {
			return e.decline().item()
		}
		out.WriteString(part.Text)
	}
	return textValue(out.String()).item()
}

// joinAll is CONCAT, which takes ranges too.
func joinAll(e *evaluation, args []*node) operand {
	var parts []item
	var last item
	e.eachValue(args, func(i item, _ origin, repeats int) bool {
		last = e.toText(i)
		if last.Text != "" && repeats > 1 {
			e.decline()
		}
		parts = append(parts, last)
		return !last.failed()
	})
	if last.failed() {
		return last.operand()
	}
	return join(e, parts).operand()
}

// characters declines a text that programs count differently: one with a character that takes two units of UTF-16.
func (e *evaluation) characters(s string) []rune {
	if strings.ContainsFunc(s, func(r rune) bool { return r > 0xFFFF }) {
		e.decline()
	}
	return []rune(s)
}

func textLength(e *evaluation, x []item) item { return intValue(len(e.characters(x[0].Text))).item() }

// countOrOne reads a whole number that is 1 if its argument is not there.
func (e *evaluation) countOrOne(x []item, position int) int {
	if position < len(x) {
		return e.toInt(x[position])
	}
	return 1
}

// excerpt gives so many characters from a start, which counts from 0, or as many as there are.
func excerpt(runes []rune, start, count int) item {
	if start < 0 || count < 0 {
		return wrongType.item()
	}
	from := min(start, len(runes))
	to := min(start+count, len(runes))
	return textValue(string(runes[from:to])).item()
}

func textLeft(e *evaluation, x []item) item {
	return excerpt(e.characters(x[0].Text), 0, e.countOrOne(x, 1))
}

func textRight(e *evaluation, x []item) item {
	runes := e.characters(x[0].Text)
	count := e.countOrOne(x, 1)
	return excerpt(runes, max(0, len(runes)-count), count)
}

func textMiddle(e *evaluation, x []item) item {
	return excerpt(e.characters(x[0].Text), e.toInt(x[1])-1, e.toInt(x[2]))
}

// findText is FIND(wanted, within, start).
func findText(e *evaluation, x []item) item {
	wanted := x[0].Text
	runes := e.characters(x[1].Text)
	start := e.countOrOne(x, 2)
	if wanted == "" {
		// Excel finds an empty text anywhere, and LibreOffice nowhere.
		return e.decline().item()
	}
	if start < 1 || start > len(runes)+1 {
		return wrongType.item()
	}

	before, _, found := strings.Cut(string(runes[start-1:]), wanted)
	if !found {
		return wrongType.item()
	}
	return intValue(start + utf8.RuneCountInString(before)).item()
}

// searchText is SEARCH, which is FIND in any letter case. One with wildcards is declined.
func searchText(e *evaluation, x []item) item {
	if hasWildcard(x[0].Value) || e.Matching.differsFromExcel("", x[0].Text) {
		return e.decline().item()
	}
	x[0] = lowerCase(e, x[0:1])
	x[1] = lowerCase(e, x[1:2])
	return findText(e, x)
}

func substitute(e *evaluation, x []item) item {
	within := x[0].Text
	old := x[1].Text
	replacement := x[2].Text
	if old == "" {
		return x[0]
	}
	longest := len(within) + strings.Count(within, old)*len(replacement)
	if longest > longestText || !e.spend(longest/bytesPerStep) {
		return e.decline().item()
	}
	return textValue(strings.ReplaceAll(within, old, replacement)).item()
}

func identical(_ *evaluation, x []item) item { return Truth(x[0].Text == x[1].Text).item() }

// checkCase declines a text with a letter whose other case depends on the program.
func (e *evaluation) checkCase(s string) {
	if strings.ContainsAny(s, "ßẞµİıςΣſ") {
		e.decline()
	}
}

func upperCase(e *evaluation, x []item) item {
	e.checkCase(x[0].Text)
	return textValue(strings.ToUpper(x[0].Text)).item()
}

func lowerCase(e *evaluation, x []item) item {
	e.checkCase(x[0].Text)
	return textValue(strings.ToLower(x[0].Text)).item()
}

// trim leaves one space between words, and none around them. Other white space stays.
func trim(_ *evaluation, x []item) item {
	words := strings.FieldsFunc(x[0].Text, func(r rune) bool { return r == ' ' })
	return textValue(strings.Join(words, " ")).item()
}

// character knows ASCII. The other codes depend on the system.
func character(e *evaluation, x []item) item {
	code := e.toInt(x[0])
	if code < 1 || code >= utf8.RuneSelf {
		return e.decline().item()
	}
	return textValue(string(rune(code))).item()
}
