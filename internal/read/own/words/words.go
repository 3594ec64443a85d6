// Package words finds the parts of a heading that say what a number is: a word, a symbol or a unit. Only a short word,
// such as 月, has to be the whole heading, since no two filers write a longer one alike.
//
// The functions that search take normal text, which is what [Normal] returns: a text in lower case, with one spelling
// of each sign.
//
//   - words.go has [Set], some words of one meaning, and [Meanings], which tells several sets apart. Start there.
//   - unit.go reads a text that is a unit, such as 公斤/小時.
//   - heading.go finds the unit within a longer heading, such as 入口(kg/hr).
//   - chemicals.go finds the names of chemicals.
package words

import (
	"slices"
	"strings"
	"unicode"

	"github.com/emitlint/emitlint/internal/base/text"
)

// variants replaces the characters that have two usual forms with one of them.
var variants = strings.NewReplacer("汙", "污", "佔", "占", "貯", "儲", "蒸汽", "蒸氣", "₂", "2", "’", "'", "′", "'")

// Normal spells a text one way: lower case, ordinary signs, and no spaces inside Chinese.
func Normal(s string) string {
	fields := strings.Fields(variants.Replace(strings.ToLower(text.Plain(s))))
	var normal strings.Builder
	for i, field := range fields {
		if i > 0 && !isSpacedOut(fields[i-1], field) {
			normal.WriteByte(' ')
		}
		normal.WriteString(field)
	}
	return normal.String()
}

// isSpacedOut is true between the characters of a word such as 合　計.
func isSpacedOut(before, after string) bool {
	first := []rune(before)
	second := []rune(after)
	isLone := len(first) == 1 && len(second) == 1
	return isLone && unicode.Is(unicode.Han, first[0]) && unicode.Is(unicode.Han, second[0])
}

// Set is some words of one meaning.
type Set []string

// Of makes a set from words that are parted by "|". A Chinese word is found anywhere in a text.
//
//	用量 | is in 本季用量
//	conc | is in "concentration" but not in "reconcile": a Latin word must start a word of the text
//	ef$  | is in "co2 ef" but not in "efficiency": it must end a word too
//	=月  | is in 月 but not in 月用量: it must be the whole text
func Of(list string) Set { return strings.Split(list, "|") }

// In reports whether any of the normal texts holds one of the words.
func (s Set) In(texts ...string) bool {
	for _, t := range texts {
		if t != "" && s.Find(t) != "" {
			return true
		}
	}
	return false
}

// Find returns the first word of the set that a normal text holds, or "".
func (s Set) Find(t string) string {
	for _, word := range s {
		if whole, isWhole := strings.CutPrefix(word, "="); isWhole && t == whole {
			return whole
		}
		if bare, ends := strings.CutSuffix(word, "$"); Index(t, bare, ends) >= 0 {
			return bare
		}
	}
	return ""
}

// Count says how many of the set's words a normal text holds.
func (s Set) Count(t string) (count int) {
	for i := range s {
		if s[i : i+1].In(t) {
			count++
		}
	}
	return count
}

// Index finds a word in a text. A Latin word must start where a word does and, if ends is set, end where one does.
func Index(t, word string, ends bool) int {
	if word == "" {
		return -1
	}
	for from := 0; ; {
		at := strings.Index(t[from:], word)
		if at < 0 {
			return -1
		}
		at += from
		after := at + len(word)
		startsInside := at > 0 && isLetter(word[0]) && isLetter(t[at-1])
		runsOn := after < len(t) && (isLetter(t[after]) || isDigit(t[after]))
		endsInside := ends && runsOn
		if !startsInside && !endsInside {
			return at
		}
		from = at + 1
	}
}

func isLetter(b byte) bool { return b >= 'a' && b <= 'z' }

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// Meaning is a name, and the words that point to it.
type Meaning struct {
	Name  string
	Words Set
}

// Meanings are tried in order, so the narrower comes first.
type Meanings []Meaning

// First returns the meaning of the first text that has one, or "".
func (m Meanings) First(texts ...string) string {
	for _, t := range texts {
		for _, meaning := range m {
			if meaning.Words.In(t) {
				return meaning.Name
			}
		}
	}
	return ""
}

// Sole is First, but passes over a text that has several meanings, as a title that lists them does.
func (m Meanings) Sole(texts ...string) string {
	for _, t := range texts {
		if found := m.All(t); len(found) == 1 {
			return found[0]
		}
	}
	return ""
}

// All lists the meanings that a text has.
func (m Meanings) All(t string) (names []string) {
	for _, meaning := range m {
		if meaning.Words.In(t) {
			names = append(names, meaning.Name)
		}
	}
	return names
}

// Join puts texts on one line, each once.
func Join(texts ...string) string {
	return strings.Join(slices.Compact(strings.Fields(strings.Join(texts, " "))), " ")
}
