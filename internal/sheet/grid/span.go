package grid

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// position is the row and the column of a cell. Both count from 0.
type position struct{ row, column int }

// indexesOf gives the row and the column of a location, counting from 0.
func indexesOf(at document.Location) (row, column int) {
	return int(at.Row) - 1, int(at.Column) - 1
}

// Span is a rectangle of cells, such as a merged range. Its indexes count from 0, and both ends are in it.
type Span struct{ Top, Left, Bottom, Right int }

// spanAt is the span of so many rows and columns that starts at a cell.
func spanAt(top, left, rows, columns int) Span {
	return Span{Top: top, Left: left, Bottom: top + rows - 1, Right: left + columns - 1}
}

// spanOf gives the cells of a range that a formula names, without their sheet.
func spanOf(r formula.Range) Span {
	return Span{Top: r.Top, Left: r.Left, Bottom: r.Bottom, Right: r.Right}
}

func (s Span) contains(row, column int) bool {
	inRows := row >= s.Top && row <= s.Bottom
	return inRows && column >= s.Left && column <= s.Right
}

// isValid reports whether the span starts on the sheet, and has at least one cell.
func (s Span) isValid() bool {
	startsOnSheet := s.Top >= 0 && s.Left >= 0
	return startsOnSheet && s.Bottom >= s.Top && s.Right >= s.Left
}

// size counts the cells.
func (s Span) size() int { return (s.Bottom - s.Top + 1) * (s.Right - s.Left + 1) }

const (
	// No program writes more rows than this. LibreOffice's largest sheet has 16 million.
	mostRows = 1 << 24
	// The last column is XFD.
	mostColumnLetters = 3
)

// parseCellName reads a name such as C9 or $C$9. The indexes count from 0.
func parseCellName(name string) (row, column int, ok bool) {
	name = strings.TrimPrefix(name, "$")
	letters := 0
	for ; letters < min(len(name), mostColumnLetters); letters++ {
		const lowerCaseBit = 0x20
		letter := name[letters] | lowerCaseBit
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
	return Span{Top: top, Left: left, Bottom: bottom, Right: right}, hasFirst && hasLast
}
