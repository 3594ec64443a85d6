// Package text holds messages as a code and its arguments, so that one audit
// can be printed in English or in Traditional Chinese.
//
// A [Text] is anything that can be worded in a language. Most are a [Phrase], declared once in both languages, with
// its arguments:
//
//	var tooOld = text.Define("too-old", "The test of {0} is too old.", "{0}的檢測已逾期。")
//	message := tooOld.With(text.Date("2019-07-31"))
//	message.In(text.Chinese)             // 2019-07-31的檢測已逾期。
//	message.In(text.Chinese.ForPeople()) // 108 年 7 月 31 日的檢測已逾期。
//
// A [Lang] also says who reads. Programs get numbers and dates as they are stored. A display, which is any output
// for people, gets them as people write them. The page and a notice to the filer are displays that may word a
// phrase in their own way.
//
// Start with text.go, lang.go and phrase.go. fold.go is apart from the rest: it compares and cleans what people type.
package text

import (
	"errors"
	"strconv"
	"strings"
)

// Text is anything that can be worded in either language.
type Text interface{ In(Lang) string }

// Pair is a fixed wording in both languages.
type Pair struct{ EN, ZH string }

// In returns the wording in one language.
func (p Pair) In(lang Lang) string {
	if lang.Base() == Chinese {
		return p.ZH
	}
	return p.EN
}

// Both makes a Pair.
func Both(en, zh string) Pair { return Pair{en, zh} }

// Each words several pairs.
func Each(lang Lang, pairs ...Pair) []string {
	worded := make([]string, len(pairs))
	for i, pair := range pairs {
		worded[i] = pair.In(lang)
	}
	return worded
}

// literal is the same in every language.
type literal string

func (l literal) In(Lang) string { return string(l) }

// longestQuotation is in characters.
const longestQuotation = 160

// Of quotes a report's own words. It copies them, so that a finding does not
// keep the whole file in memory, and cuts them short if they run on.
func Of(s string) Text {
	count := 0
	for at := range s {
		count++
		if count > longestQuotation {
			return literal(s[:at] + "…")
		}
	}
	return literal(strings.Clone(s))
}

// Short gives a report's own words as Of quotes them, for a place that holds a plain string.
func Short(s string) string { return Of(s).In(English) }

// InFull quotes a file name or an error in full.
func InFull(s string) Text { return literal(s) }

// Int quotes a row's number, or any other whose thousands are never marked.
func Int(n int) Text { return literal(strconv.Itoa(n)) }

type joined struct {
	parts     []Text
	separator Pair
}

func (j joined) In(lang Lang) string {
	worded := make([]string, 0, len(j.parts))
	for _, part := range j.parts {
		// A display may have dropped a part.
		if words := part.In(lang); words != "" || !lang.IsForPeople() {
			worded = append(worded, words)
		}
	}
	return strings.Join(worded, j.separator.In(lang))
}

// List joins items with the language's list comma.
func List(items ...Text) Text { return joined{items, Pair{", ", "、"}} }

// ListOf is List for a report's own words.
func ListOf(items []string) Text {
	quoted := make([]Text, len(items))
	for i, item := range items {
		quoted[i] = Of(item)
	}
	return List(quoted...)
}

// Sentences joins whole sentences.
func Sentences(parts ...Text) Text { return joined{parts, Pair{" ", ""}} }

// Words joins parts with a space in both languages.
func Words(parts ...Text) Text { return joined{parts, Pair{" ", " "}} }

type sentence struct{ Text }

func (s sentence) In(lang Lang) string {
	worded := s.Text.In(lang)
	if worded != "" && worded[0] >= 'a' && worded[0] <= 'z' {
		return strings.ToUpper(worded[:1]) + worded[1:]
	}
	return worded
}

// Sentence starts a text with a capital.
func Sentence(t Text) Text { return sentence{t} }

// OfError words an error, in both languages if it is a Message or another Text.
func OfError(err error) Text {
	var worded Text
	if errors.As(err, &worded) {
		return worded
	}
	return literal(err.Error())
}
