package text

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A form's code follows this character with no space, as in 表M1.
const formSign = '表'

// appendSpaced joins an argument to a Chinese wording, which cannot know how its arguments begin and end.
// Chinese has a space beside a Latin letter or a digit, and none between its own characters.
func appendSpaced(worded []byte, more string) []byte {
	left := bytes.TrimSuffix(worded, []byte(" "))
	right := strings.TrimPrefix(more, " ")
	last, _ := utf8.DecodeLastRune(left)
	first, _ := utf8.DecodeRuneInString(right)
	switch {
	case isChinese(last) && isChinese(first):
		return append(left, right...)
	case needsSpace(last, first):
		left = append(left, ' ')
		return append(left, right...)
	}
	return append(worded, more...)
}

func needsSpace(last, first rune) bool {
	if unicode.Is(unicode.Han, last) {
		return last != formSign && isLatin(first)
	}
	return isLatin(last) && unicode.Is(unicode.Han, first)
}

func isChinese(r rune) bool {
	return unicode.Is(unicode.Han, r) || strings.ContainsRune("，。、；：（）「」", r)
}

func isLatin(r rune) bool {
	return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}
