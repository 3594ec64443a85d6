package grid

import (
	"cmp"
	"strconv"
	"strings"
)

// No program writes a sheet larger than this. LibreOffice's largest is 16 million rows.
const (
	mostRows    = 1 << 24
	mostLetters = 3
)

// parseCellName reads a name such as C9 or $C$9. The indexes count from 0.
func parseCellName(name string) (row, column int, ok bool) {
	name = strings.TrimPrefix(name, "$")
	letters := 0
	for ; letters < min(len(name), mostLetters); letters++ {
		const lowerCase = 0x20
		letter := name[letters] | lowerCase
		if letter < 'a' || letter > 'z' {
			break
		}
		column = column*26 + int(letter-'a') + 1
	}
	row, err := strconv.Atoi(strings.TrimPrefix(name[letters:], "$"))
	isRow := err == nil && row >= 1 && row <= mostRows
	return row - 1, column - 1, isRow && letters > 0
}

// parseSpan reads a range such as A1:C9, or a single cell.
func parseSpan(ref string) (Span, bool) {
	first, last, _ := strings.Cut(ref, ":")
	top, left, hasFirst := parseCellName(first)
	bottom, right, hasLast := parseCellName(cmp.Or(last, first))
	return Span{top, left, bottom, right}, hasFirst && hasLast
}
