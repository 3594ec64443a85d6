package text

import "strings"

// Lang is a language of output, and who reads it. English and Chinese themselves are for programs,
// which take numbers and dates as they are stored.
type Lang uint8

// The languages of output.
const (
	English Lang = iota
	Chinese
)

// These flags say who reads. The lowest bit is the language.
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
	language := strings.ToLower(tag)
	if end := strings.IndexAny(language, "-_."); end >= 0 {
		language = language[:end]
	}
	if language == "zh" {
		return Chinese, true
	}
	return English, language == "en"
}
