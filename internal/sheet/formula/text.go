package formula

import (
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func textFunctions() map[string]function {
	texts := []Kind{Text}
	textThenCounts := []Kind{Text, Number}
	mapping := func(change func(*evaluation, string) string) function {
		return ofKinds(1, 1, texts, func(e *evaluation, x []item) item { return words(change(e, x[0].Text)).item() })
	}
	return map[string]function{
		"&":           ofKinds(2, 2, texts, join),
		"CONCATENATE": ofKinds(1, many, texts, join),
		"CONCAT":      {1, many, joinAll},
		"LEN":         ofKinds(1, 1, texts, length),
		"LEFT":        ofKinds(1, 2, textThenCounts, left),
		"RIGHT":       ofKinds(1, 2, textThenCounts, right),
		"MID":         ofKinds(3, 3, textThenCounts, middle),
		"FIND":        ofKinds(2, 3, []Kind{Text, Text, Number}, findText),
		"SEARCH":      ofKinds(2, 3, []Kind{Text, Text, Number}, searchText),
		"SUBSTITUTE":  ofKinds(3, 3, texts, substitute),
		"EXACT":       ofKinds(2, 2, texts, identical),
		"TEXT":        ofValues(2, 2, formatted),
		"CHAR":        ofNumbers(1, 1, character),
		"UPPER":       mapping(func(e *evaluation, s string) string { return strings.ToUpper(e.cased(s)) }),
		"LOWER":       mapping(func(e *evaluation, s string) string { return strings.ToLower(e.cased(s)) }),
		"TRIM":        mapping(trim),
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
	return words(out.String()).item()
}

func joinAll(e *evaluation, args []*node) operand {
	var parts []item
	var last item
	e.eachOf(args, func(i item, _ origin, repeats int) bool {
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

func length(e *evaluation, x []item) item { return whole(len(e.characters(x[0].Text))).item() }

func (e *evaluation) countOrOne(x []item, position int) int {
	if position < len(x) {
		return e.count(x[position])
	}
	return 1
}

func excerpt(runes []rune, start, count int) item {
	if start < 0 || count < 0 {
		return wrongType.item()
	}
	return words(string(runes[min(start, len(runes)):min(start+count, len(runes))])).item()
}

func left(e *evaluation, x []item) item {
	return excerpt(e.characters(x[0].Text), 0, e.countOrOne(x, 1))
}

func right(e *evaluation, x []item) item {
	runes, count := e.characters(x[0].Text), e.countOrOne(x, 1)
	return excerpt(runes, max(0, len(runes)-count), count)
}

func middle(e *evaluation, x []item) item {
	return excerpt(e.characters(x[0].Text), e.count(x[1])-1, e.count(x[2]))
}

func findText(e *evaluation, x []item) item {
	runes, start := e.characters(x[1].Text), e.countOrOne(x, 2)
	if x[0].Text == "" {
		// Excel finds an empty text anywhere, and LibreOffice nowhere.
		return e.decline().item()
	}
	if start < 1 || start > len(runes)+1 {
		return wrongType.item()
	}
	before, _, found := strings.Cut(string(runes[start-1:]), x[0].Text)
	if !found {
		return wrongType.item()
	}
	return whole(start + utf8.RuneCountInString(before)).item()
}

func searchText(e *evaluation, x []item) item {
	if hasWildcard(x[0].Value) || e.Matching.changes("", x[0].Text) {
		return e.decline().item()
	}
	x[0].Text = strings.ToLower(e.cased(x[0].Text))
	x[1].Text = strings.ToLower(e.cased(x[1].Text))
	return findText(e, x)
}

func substitute(e *evaluation, x []item) item {
	within, old, replacement := x[0].Text, x[1].Text, x[2].Text
	if old == "" {
		return x[0]
	}
	longest := len(within) + strings.Count(within, old)*len(replacement)
	if longest > longestText || !e.spend(longest/bytesPerStep) {
		return e.decline().item()
	}
	return words(strings.ReplaceAll(within, old, replacement)).item()
}

func identical(_ *evaluation, x []item) item { return Truth(x[0].Text == x[1].Text).item() }

// cased declines a text with a letter whose other case depends on the program.
func (e *evaluation) cased(s string) string {
	if strings.ContainsAny(s, "ßẞµİıςΣſ") {
		e.decline()
	}
	return s
}

func trim(_ *evaluation, s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' }), " ")
}

// character knows ASCII. The other codes depend on the system.
func character(e *evaluation, x []item) item {
	code := e.count(x[0])
	if code < 1 || code >= utf8.RuneSelf {
		return e.decline().item()
	}
	return words(string(rune(code))).item()
}

// formatted is TEXT, for formats such as 00, 0.0% and #,##0.00.
func formatted(e *evaluation, x []item) item {
	if x[0].failed() {
		return x[0]
	}
	code, percent := strings.CutSuffix(x[1].Text, "%")
	code, grouped := strings.CutPrefix(code, "#,##")
	wholeZeros, placeZeros, point := strings.Cut(code, ".")
	onlyZeros := wholeZeros != "" && strings.Trim(wholeZeros+placeZeros, "0") == "" && point == (placeZeros != "")
	if x[0].Kind != Number || !onlyZeros || len(code) > shownDigits {
		return e.decline().item()
	}
	shift, prefix, suffix := 0, "", ""
	if percent {
		shift = 2
		suffix = "%"
	}
	n := e.decided(x[0].Value, shownDigits, func(n exact.Number) exact.Number {
		return n.Shift(shift).Round(len(placeZeros))
	})
	// LibreOffice shows a tie as its binary twin falls.
	unrounded := shown(x[0].Number).Shift(shift).Trim()
	isTie := unrounded.Places() == len(placeZeros)+1 && strings.HasSuffix(unrounded.String(), "5")
	if isTie && (percent || x[0].float() != x[0].Number.Float()) {
		e.doubt()
	}
	if n.Sign() < 0 {
		prefix = "-"
	}
	digits, places, _ := strings.Cut(n.Abs().String(), ".")
	digits = strings.Repeat("0", max(0, len(wholeZeros)-len(digits))) + digits
	for at := len(digits) - 3; grouped && at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if point {
		digits += "." + places
	}
	return words(prefix + digits + suffix).item()
}
