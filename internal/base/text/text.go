// Package text holds messages as a code and its arguments, so that one audit
// can be printed in English or in Traditional Chinese.
package text

import (
	"errors"
	"strconv"
	"strings"
)

// Lang is a language of output, and who reads it. English and Chinese themselves are for programs,
// which take numbers and dates as they are stored.
type Lang uint8

// The languages of output.
const (
	English Lang = iota
	Chinese
)

const (
	forPeople Lang = 1 << (iota + 1)
	onPage
	inNotice
)

// ForPeople is the language as a display shows it: with thousands marked, and with 民國 years in Chinese.
func (l Lang) ForPeople() Lang { return l | forPeople }

// OnPage is ForPeople for the page, which has no commands or flags.
func (l Lang) OnPage() Lang { return l | forPeople | onPage }

// InNotice is OnPage for a letter to the filer, who has neither the page nor the reviewer's folders.
func (l Lang) InNotice() Lang { return l.OnPage() | inNotice }

// Base is English or Chinese, as a program reads it.
func (l Lang) Base() Lang { return l &^ (forPeople | onPage | inNotice) }

// ForPrograms keeps numbers and dates as they are stored. A wording for the page stays, as it names no command.
func (l Lang) ForPrograms() Lang { return l &^ forPeople }

// IsForPeople reports whether the language is that of a display, the page included.
func (l Lang) IsForPeople() bool { return l&forPeople != 0 }

// IsOnPage reports whether the language is that of the page.
func (l Lang) IsOnPage() bool { return l&onPage != 0 }

func (l Lang) isInNotice() bool { return l&inNotice != 0 }

// Tag is the language's BCP 47 tag.
func (l Lang) Tag() string { return Pair{"en", "zh-TW"}.In(l) }

// ParseLang reads a language tag or a locale name, such as zh-TW or en_US.UTF-8.
func ParseLang(tag string) (Lang, bool) {
	language, _, _ := strings.Cut(strings.NewReplacer("_", "-", ".", "-").Replace(strings.ToLower(tag)), "-")
	if language == "zh" {
		return Chinese, true
	}
	return English, language == "en"
}

// Text is anything that can be said in either language.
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
	said := make([]string, len(pairs))
	for i, pair := range pairs {
		said[i] = pair.In(lang)
	}
	return said
}

type literal string

func (l literal) In(Lang) string { return string(l) }

const longestQuotation = 160

// Of quotes a report's own words. It copies them, so that a finding does not
// keep the whole file in memory, and cuts them short if they run on.
func Of(s string) Text {
	count := 0
	for at := range s {
		if count++; count > longestQuotation {
			return literal(s[:at] + "…")
		}
	}
	return literal(strings.Clone(s))
}

// InFull quotes a file name or an error in full.
func InFull(s string) Text { return literal(s) }

// Int quotes a row's number, or any other whose thousands are never marked.
func Int(n int) Text { return literal(strconv.Itoa(n)) }

type joined struct {
	parts     []Text
	separator Pair
}

func (j joined) In(lang Lang) string {
	said := make([]string, 0, len(j.parts))
	for _, part := range j.parts {
		// A display may have dropped a part.
		if words := part.In(lang); words != "" || !lang.IsForPeople() {
			said = append(said, words)
		}
	}
	return strings.Join(said, j.separator.In(lang))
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
	said := s.Text.In(lang)
	if said != "" && said[0] >= 'a' && said[0] <= 'z' {
		return strings.ToUpper(said[:1]) + said[1:]
	}
	return said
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
