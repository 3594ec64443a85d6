package markup

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"
)

var errEntity = errors.New("an & starts no known entity")

var namedEntities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

// unescape resolves the entities of XML itself. Those of a document type are never expanded.
func unescape(s string) (string, error) {
	s = withLineFeeds(s)
	if strings.IndexByte(s, '&') < 0 {
		return s, nil
	}
	var out strings.Builder
	out.Grow(len(s))
	for {
		plain, rest, found := strings.Cut(s, "&")
		out.WriteString(plain)
		if !found {
			return out.String(), nil
		}
		name, rest, ends := strings.Cut(rest, ";")
		character, known := entity(name)
		if !ends || !known {
			return "", errEntity
		}
		out.WriteRune(character)
		s = rest
	}
}

// entity gives the character of a name such as amp, #65 or #x41.
func entity(name string) (rune, bool) {
	digits, isNumbered := strings.CutPrefix(name, "#")
	if !isNumbered {
		character, known := namedEntities[name]
		return character, known
	}
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits = hex
		base = 16
	}
	code, err := strconv.ParseUint(digits, base, 32)
	if err != nil || code > utf8.MaxRune {
		return 0, false
	}
	return rune(code), true
}

// withLineFeeds makes every line end a line feed, as XML 1.0 §2.11 asks.
func withLineFeeds(s string) string {
	if strings.IndexByte(s, '\r') < 0 {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}
