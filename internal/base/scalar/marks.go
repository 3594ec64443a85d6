package scalar

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// A mark refers to a footnote. It must go before a text is made plain, since that turns 3200① into 32001.
const (
	circledMark = `[①-⒛⓪-⓿❶-➓㉑-㉟㊱-㊿㈠-㈩㊀-㊉㊟ⓐ-ⓩ]`
	raisedMark  = `⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈ]+(?:[,，][⁰¹²³⁴-⁹]+)*⁾?`
	signMark    = `[*＊※†‡]+`
	noteWord    = `(?:見?[備附]?[註注]|note)\s*[0-9０-９⁰¹²³⁴-⁹一二三四五六七八九]{0,2}`
	inBrackets  = `[(（\[［【〔⁽]\s*` + noteWord + `\s*[)）\]］】〕⁾]`
	anyMark     = circledMark + `|` + raisedMark + `|` + signMark + `|` + inBrackets
)

var (
	leadingMarks = pattern.Lazy(`(?i)^\s*(?:(?:` + anyMark + `)\s*)+`)
	// An asterisk before digits is a multiplication, so it is a mark only at the end.
	trailingMarks  = pattern.Lazy(`(?i)(?:\s*(?:` + anyMark + `|` + noteWord + `|※[0-9]|\[[0-9]\]))+\s*$`)
	markBeforeUnit = pattern.Lazy(`([0-9０-９])(?:` + circledMark + `|` + raisedMark + `)+\s*([\pL%％])`)
	// A raised number after a 10 of its own is an exponent: 1.2×10³, 10⁻³.
	powerOfTen = pattern.Lazy(`(^|[^0-9.,])10([⁻⁺]?[⁰¹²³⁴-⁹]+)`)
	// A raised digit is a part of such units as m³ and h⁻¹.
	raisedInUnit = pattern.Lazy(`(?i)(?:m|ft|尺|米)[²³]|⁻[¹²³]`)
	// Once powerOfTen has put a ^ before an exponent, this finds it.
	exponent  = pattern.Lazy(`\^[⁻⁺]?[⁰¹²³⁴-⁹]+`)
	strayMark = pattern.Lazy(circledMark + `|` + raisedMark)
)

// mayHaveMark spares a text of only ordinary signs the search for marks.
func mayHaveMark(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool {
		if r < utf8.RuneSelf {
			return r == '*' || r == '[' || r == '('
		}
		return r == '註' || r == '注' || !unicode.Is(unicode.Han, r)
	})
}

// Unmarked takes the footnote marks off a number or a date: 3200①, *3200, 3200¹ and 3200(註1) are all 3200.
// It returns any other text as it is. In no number that it returns can a raised or circled digit pass for a plain one.
func Unmarked(s string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimPrefix(s, "民國"))
	// A raised letter such as ᵃ is a letter too, of the class Lm.
	isWord := unicode.IsLetter(first) && !unicode.Is(unicode.Lm, first)
	if isWord || !mayHaveMark(s) || !strings.ContainsFunc(s, unicode.IsDigit) {
		return s
	}
	bare := leadingMarks().ReplaceAllString(s, "")
	if !startsLikeValue(bare) {
		return s
	}

	// The raised digits that are no marks become plain ones first.
	bare = powerOfTen().ReplaceAllString(bare, "${1}10^$2")
	bare = exponent().ReplaceAllStringFunc(bare, text.Plain)
	bare = raisedInUnit().ReplaceAllStringFunc(bare, text.Plain)

	bare = trailingMarks().ReplaceAllString(bare, "")
	bare = markBeforeUnit().ReplaceAllString(bare, "$1 $2")
	// A mark that is left stands among the digits, as in 32①00. Brackets keep that from being read as a number.
	return strayMark().ReplaceAllString(bare, "($0)")
}

// startsLikeValue reports whether a digit comes first, but for a sign or the like.
func startsLikeValue(s string) bool {
	value := strings.TrimLeft(strings.TrimPrefix(s, "民國"), " \u00a0\u3000'+-−－.<＜(")
	first, _ := utf8.DecodeRuneInString(value)
	return unicode.IsDigit(first)
}

// isOnlyMark is true of a text such as ①, which is no number, though it looks like one once it is made plain.
func isOnlyMark(s string) bool {
	return mayHaveMark(s) && !strings.ContainsFunc(s, unicode.IsDigit)
}

var markAfterLabel = pattern.Lazy(`([0-9₀-₉０-９)）])(?:\s*(?:` + circledMark + `|` + raisedMark + `))+\s*$`)

// UnmarkedLabel is Unmarked, and takes a mark off a label too where it would change it: I1① is not I11.
func UnmarkedLabel(s string) string {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(s))
	s = Unmarked(s)
	if unicode.Is(unicode.No, last) || last == '⁾' {
		return markAfterLabel().ReplaceAllString(s, "$1")
	}
	return s
}
