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
	var letters, digits string
	for column := a.Column + 1; column > 0; column = (column - 1) / lettersInAlphabet {
		letters = string(rune('A'+(column-1)%lettersInAlphabet)) + letters
	}
	if a.Row != Unbounded {
		digits = strconv.Itoa(a.Row + 1)
	}
	return withDollar(letters, a.FixedColumn) + withDollar(digits, a.FixedRow)
}

const lettersInAlphabet = 26

func withDollar(part string, isFixed bool) string {
	if isFixed && part != "" {
		return "$" + part
	}
	return part
}

// readAddress reads a cell such as $B7, a column such as $B, or a row such as $7.
func readAddress(word string) (Address, bool) {
	rest, startsWithDollar := strings.CutPrefix(word, "$")
	column := 0 // It counts from 1, and stays 0 if there is no letter.
	for rest != "" && column <= sheetColumns {
		const lowerCaseBit = 'a' - 'A'
		letter := rest[0] | lowerCaseBit
		if letter < 'a' || letter > 'z' {
			break
		}
		column = lettersInAlphabet*column + int(letter-'a') + 1
		rest = rest[1:]
	}

	a := Address{Row: Unbounded, Column: column - 1}
	if column > 0 {
		a.FixedColumn = startsWithDollar
		rest, a.FixedRow = strings.CutPrefix(rest, "$")
	} else {
		a.FixedRow = startsWithDollar
	}
	if column > sheetColumns {
		return a, false
	}
	if rest == "" {
		return a, column > 0
	}

	row, err := strconv.Atoi(rest)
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

	if rest, hasColon := strings.CutPrefix(s[length:], ":"); hasColon {
		lastLength := wordLength(rest)
		last, ok = readAddress(rest[:lastLength])
		// In A1:B2!C3 and A1:LOG10(5), what follows the colon is a sheet or a function.
		isOtherWord := strings.IndexAny(rest[lastLength:], "!(") == 0
		if ok && first.pairsWith(last) && !isOtherWord {
			return first, last, length + len(":") + lastLength
		}
	}

	// By itself, A is a name and 1 a number.
	if first.Row == Unbounded || first.Column == Unbounded {
		return first, first, 0
	}
	return first, first, length
}

// pairsWith reports whether two addresses are both cells, both columns or both rows.
func (a Address) pairsWith(other Address) bool {
	rowsAlike := (a.Row == Unbounded) == (other.Row == Unbounded)
	columnsAlike := (a.Column == Unbounded) == (other.Column == Unbounded)
	return rowsAlike && columnsAlike
}

// moved gives the address in a copy of its formula. It is false if the address leaves the sheet.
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
