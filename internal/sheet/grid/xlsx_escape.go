package grid

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

// FromXLSXText reads a text as xlsx spells it, with escapes such as _x000D_ for what XML cannot hold
// (ECMA-376 Part 1, 22.9.2.19).
func FromXLSXText(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	var out strings.Builder
	for s != "" {
		units, rest := cutEscapes(s)
		out.WriteString(string(utf16.Decode(units)))
		if rest == "" {
			break
		}
		out.WriteByte(rest[0])
		s = rest[1:]
	}
	return out.String()
}

// cutEscapes reads the escapes that a text starts with. Each is a unit of UTF-16, so a rare character takes two.
func cutEscapes(s string) (units []uint16, rest string) {
	const length = len("_x0000_")
	for len(s) >= length && strings.HasPrefix(s, "_x") && s[length-1] == '_' {
		unit, err := strconv.ParseUint(s[len("_x"):length-1], 16, 16)
		if err != nil {
			break
		}
		units = append(units, uint16(unit))
		s = s[length:]
	}
	return units, s
}

// unwritable is what xlsx spells as _x0001_: a control character, or the start of a text that looks like that.
var unwritable = pattern.Lazy(`[\x00-\x08\x0B\x0C\x0E-\x1F]|_x[[:xdigit:]]{4}_`)

// ToXLSXText is the reverse of FromXLSXText.
func ToXLSXText(text string) string {
	return unwritable().ReplaceAllStringFunc(text, func(found string) string {
		return fmt.Sprintf("_x%04X_", found[0]) + found[1:]
	})
}
