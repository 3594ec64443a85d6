package formula

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	signToken tokenKind = iota // an operator, a bracket, or a character that has no meaning
	spaceToken
	numberToken
	textToken
	errorToken
	sheetToken // a sheet's name and its "!"
	rangeToken
	callToken // a function's name and its "("
	nameToken // with the brackets that follow the name of a table
	endToken
)

// token is a word of a formula, as it is written.
type token struct {
	kind tokenKind
	text string
}

// functionName gives the name in a callToken, in capitals.
func (t token) functionName() string { return strings.ToUpper(strings.TrimSuffix(t.text, "(")) }

var errorNames = []string{"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}

// firstToken reads the token that a text starts with.
func firstToken(s string) token {
	if s == "" {
		return token{kind: endToken}
	}
	switch s[0] {
	case ' ', '\r', '\n', '\t':
		return token{spaceToken, s[:1]}
	case '"':
		if length := quotedLength(s); length > 0 {
			return token{textToken, s[:length]}
		}
		return token{signToken, s}
	case '\'':
		if length := quotedLength(s); length > 0 && strings.HasPrefix(s[length:], "!") {
			return token{sheetToken, s[:length+1]}
		}
		return token{signToken, s}
	case '#':
		for _, name := range errorNames {
			if strings.HasPrefix(s, name) {
				return token{errorToken, name}
			}
		}
	case '<', '>':
		if strings.HasPrefix(s[1:], "=") || strings.HasPrefix(s, "<>") {
			return token{signToken, s[:2]}
		}
	}
	return wordToken(s)
}

// wordToken reads a token that starts with a word. What follows the word tells its kind.
func wordToken(s string) token {
	length := wordLength(s)
	switch rest := s[length:]; {
	case strings.HasPrefix(rest, "["):
		return token{nameToken, s[:length+bracketedLength(rest)]}
	case length == 0:
		return token{signToken, s[:1]}
	case strings.HasPrefix(rest, "!"):
		return token{sheetToken, s[:length+1]}
	case strings.HasPrefix(rest, "("):
		return token{callToken, s[:length+1]}
	}
	if _, _, length := readRange(s); length > 0 {
		return token{rangeToken, s[:length]}
	}
	if isDigit(s[0]) || s[0] == '.' {
		// The word of 1E-3 ends before its minus.
		signedExponent := strings.ContainsAny(s[length-1:length], "eE") && strings.IndexAny(s[length:], "+-") == 0
		if signedExponent {
			length += 1 + wordLength(s[length+1:])
		}
		return token{numberToken, s[:length]}
	}
	return token{nameToken, s[:length]}
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// wordLength measures the name or the number that a text starts with.
func wordLength(s string) int {
	for at, r := range s {
		if !isInWord(r) {
			return at
		}
	}
	return len(s)
}

func isInWord(r rune) bool {
	if r >= utf8.RuneSelf {
		return true
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(`_.$\`, r)
}

// quotedLength measures a quotation, in which the mark is doubled. It is 0 if the quotation does not end.
func quotedLength(s string) int {
	for at := 1; at < len(s); at++ {
		if s[at] != s[0] {
			continue
		}
		if at+1 == len(s) || s[at+1] != s[0] {
			return at + 1
		}
		at++
	}
	return 0
}

// unquote takes the marks off a quotation, and undoes their doubling inside it.
func unquote(s string) string {
	mark := s[:1]
	return strings.ReplaceAll(s[1:len(s)-1], mark+mark, mark)
}

// bracketedLength measures nested square brackets, in which an apostrophe escapes the next character.
func bracketedLength(s string) int {
	depth := 0
	for at := 0; at < len(s); at++ {
		switch s[at] {
		case '\'':
			at++
		case '[':
			depth++
		case ']':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
	return len(s)
}
