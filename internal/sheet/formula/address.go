package formula

import (
	"strconv"
	"strings"
)

// The size of a sheet in Excel.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
)

// Unbounded is the row of an Address that names a whole column, or the column of one that names a whole row.
const Unbounded = -1

// Address is one end of a range, such as $B7. Row and Column count from 0.
type Address struct {
	Row, Column           int
	FixedRow, FixedColumn bool
}

func (a Address) String() string {
	letters, digits := "", ""
	for column := a.Column + 1; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	if a.Row != Unbounded {
		digits = strconv.Itoa(a.Row + 1)
	}
	return fixed(letters, a.FixedColumn) + fixed(digits, a.FixedRow)
}

func fixed(part string, isFixed bool) string {
	if isFixed && part != "" {
		return "$" + part
	}
	return part
}

func readAddress(word string) (a Address, ok bool) {
	digits, dollar := strings.CutPrefix(word, "$")
	column := 0
	for digits != "" && column <= sheetColumns {
		letter := digits[0] | ('a' - 'A')
		if letter < 'a' || letter > 'z' {
			break
		}
		column = 26*column + int(letter-'a') + 1
		digits = digits[1:]
	}
	a = Address{Row: Unbounded, Column: column - 1, FixedRow: dollar}
	if column > 0 {
		a.FixedColumn = dollar
		digits, a.FixedRow = strings.CutPrefix(digits, "$")
	}
	if digits == "" || column > sheetColumns {
		return a, column > 0 && column <= sheetColumns
	}
	row, err := strconv.Atoi(digits)
	a.Row = row - 1
	return a, err == nil && row >= 1 && row <= sheetRows
}

// readRange reads the A1, A1:B2, A:B or 1:2 that a text starts with. The length is 0 if there is none.
func readRange(s string) (first, last Address, length int) {
	length = wordLength(s)
	first, ok := readAddress(s[:length])
	if !ok {
		return first, first, 0
	}
	if rest, goesOn := strings.CutPrefix(s[length:], ":"); goesOn {
		more := wordLength(rest)
		last, ok = readAddress(rest[:more])
		alike := (first.Row == Unbounded) == (last.Row == Unbounded) && (first.Column == Unbounded) == (last.Column == Unbounded)
		if ok && alike && strings.IndexAny(rest[more:], "!(") != 0 {
			return first, last, length + 1 + more
		}
	}
	if first.Row == Unbounded || first.Column == Unbounded {
		return first, first, 0
	}
	return first, first, length
}

// moved is false if the address leaves the sheet.
func (a Address) moved(down, right int) (Address, bool) {
	inside := true
	if a.Row != Unbounded && !a.FixedRow {
		a.Row += down
		inside = a.Row >= 0 && a.Row < sheetRows
	}
	if a.Column != Unbounded && !a.FixedColumn {
		a.Column += right
		inside = inside && a.Column >= 0 && a.Column < sheetColumns
	}
	return a, inside
}

// Shift gives a formula as it reads once it is copied so many rows down and columns to the right.
func Shift(source string, down, right int) string {
	var out strings.Builder
	for source != "" {
		t := firstToken(source)
		source = source[len(t.text):]
		if t.kind == rangeToken {
			t.text = shiftRange(t.text, down, right)
		}
		out.WriteString(t.text)
	}
	return out.String()
}

func shiftRange(written string, down, right int) string {
	first, last, _ := readRange(written)
	first, firstInside := first.moved(down, right)
	last, lastInside := last.moved(down, right)
	switch {
	case !firstInside || !lastInside:
		return badReference.Text
	case strings.Contains(written, ":"):
		return first.String() + ":" + last.String()
	}
	return first.String()
}

// ReadsCells tells a formula that refers to cells from one that holds only what is typed into it.
func ReadsCells(source string) bool {
	for source != "" {
		t := firstToken(source)
		source = source[len(t.text):]
		if t.kind == rangeToken || (t.kind == nameToken && !isTruth(t.text)) {
			return true
		}
	}
	return false
}

func isTruth(word string) bool {
	return strings.EqualFold(word, "TRUE") || strings.EqualFold(word, "FALSE")
}
