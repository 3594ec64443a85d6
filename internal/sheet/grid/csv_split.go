package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// A number with a comma for its thousands, written without quotation marks, is cut in two when the file is parsed:
//
//	名稱,用量,係數
//	汽油,950,2.3
//	柴油,3,200.00,2.6
//
// The last row has a field too many, and 200.00 could be the next three digits of the 3 before it. Such a field is
// called a piece, and the number a split number. This file finds them, so that 3 is not taken for the amount.

var (
	// SplitNumber is the finding for a cell of which IsSplit is true.
	SplitNumber = text.Define("split-number",
		"“{0}” has no quotation marks, so its comma cuts it in two, and the row has a cell too many. Remove the comma, or put the number in quotation marks.",
		"「{0}」沒有加引號，從逗號處斷成了兩格，這一列因此多出一格。請刪除逗號，或在數字前後加上引號。")
	splitRow = text.Define("split-row",
		"row {0} has a number that a comma cuts in two, so nothing can be written in it; remove the comma first",
		"第 {0} 列有數字因逗號而斷成兩格，無法寫入；請先刪除該逗號")
)

// IsSplit reports whether the cell stands for the pieces of a number such as 3,200.00 in a CSV file.
// It is an Error, since the pieces may be two numbers after all. The cells after it are moved under their headers.
func (c Cell) IsSplit() bool {
	if c.Kind != Error || c.Formula {
		return false
	}
	return strings.Contains(c.Text, ",") && isBareNumber(c.Text)
}

// Thousands are parted in groups of this many digits.
const digitsInGroup = 3

// A line with fewer filled fields than this is a title, and no header.
const leastHeadings = 2

// splitNumbers holds the rows that have a split number.
type splitNumbers map[int]rowSplits

// rowSplits lists the pieces of a row by the indexes of their fields, in order.
type rowSplits []int

// joined puts each piece back on the field before it.
func (s rowSplits) joined(fields []string) []string {
	if s == nil {
		return fields
	}
	var whole []string
	for i, field := range fields {
		if slices.Contains(s, i) {
			whole[len(whole)-1] += "," + field
		} else {
			whole = append(whole, field)
		}
	}
	return whole
}

// isAt reports whether a column of the joined row holds a split number.
func (s rowSplits) isAt(column int) bool {
	// Each piece joins the field before it, and each earlier piece has moved the row one column to the left.
	for earlierPieces, field := range s {
		if field-1-earlierPieces == column {
			return true
		}
	}
	return false
}

// findSplitNumbers looks at each table: a header, and the rows with numbers that follow it.
func findSplitNumbers(records []csvRecord, comma rune) splitNumbers {
	found := splitNumbers{}
	if comma != ',' {
		return found
	}
	for row := 0; row < len(records); {
		var table csvTable
		for ; row < len(records) && !hasNumber(records[row].fields); row++ {
			table.addHeading(records[row].fields)
		}
		first := row
		for ; row < len(records) && hasNumber(records[row].fields); row++ {
			table.addRow(records[row].fields)
		}

		for i := first; i < row; i++ {
			if splits := table.splitsIn(records[i].fields); splits != nil {
				found[i] = splits
			}
		}
	}
	return found
}

// csvTable is the shape of a table's header, and of its rows that cannot have a split number.
type csvTable struct {
	hasHeader bool
	// length is the most fields that the header or such a row has, and width the most up to the last that is filled.
	length, width int
	// model is the row with the most filled fields, or nil. It shows which columns hold numbers.
	model []string
}

func (t *csvTable) addHeading(fields []string) {
	// A title or a blank line ends what went before.
	if countFilled(fields) < leastHeadings {
		*t = csvTable{}
		return
	}
	t.hasHeader = true
	t.include(fields)
}

// addRow takes in the shape of a row, unless the row may have a split number.
func (t *csvTable) addRow(fields []string) {
	if possiblePieces(fields) != nil {
		return
	}
	t.include(fields)
	if countFilled(fields) > countFilled(t.model) {
		t.model = fields
	}
}

func (t *csvTable) include(fields []string) {
	t.length = max(t.length, len(fields))
	t.width = max(t.width, filledWidth(fields))
}

// splitsIn returns nil unless a row is too long for its table, and fits once pieces of numbers are joined.
func (t *csvTable) splitsIn(fields []string) rowSplits {
	pieces := possiblePieces(fields)
	if pieces == nil {
		return nil
	}

	extraFields := max(len(fields)-t.length, filledWidth(fields)-t.width)
	if extraFields <= 0 {
		// A short row, such as that of the totals, has room for another cell. It shows as a number under words.
		extraFields = min(1, t.countMismatches(fields))
	}
	if t.width == 0 {
		// With no other row to compare, only a number such as 3,088.78 is known to be split.
		pieces = slices.DeleteFunc(pieces, func(i int) bool { return !isSurePiece(fields[i]) })
		extraFields = len(pieces)
	}
	if extraFields == 0 || len(pieces) < extraFields {
		return nil
	}

	pieces = likeliestPieces(fields, pieces, extraFields)
	if !t.confirms(fields, pieces) {
		return nil
	}
	return pieces
}

// likeliestPieces chooses so many of the possible pieces of a row, and gives them in order.
func likeliestPieces(fields []string, pieces rowSplits, count int) rowSplits {
	slices.SortStableFunc(pieces, func(a, b int) int {
		return cmp.Compare(unlikelihood(fields, a), unlikelihood(fields, b))
	})
	pieces = pieces[:count]
	slices.Sort(pieces)
	return pieces
}

// confirms tells a split number from a row that has a remark, or a comma, after its last cell.
func (t *csvTable) confirms(fields []string, pieces rowSplits) bool {
	if t.countMismatches(pieces.joined(fields)) > 0 {
		return false
	}
	if t.countMismatches(fields) > 0 {
		// Joining has put every field under a column of its own type.
		return true
	}
	if slices.ContainsFunc(pieces, func(i int) bool { return isSurePiece(fields[i]) }) {
		return true
	}

	width := filledWidth(fields)
	hasNumberPastTable := width > t.width && isBareNumber(fields[width-1])
	if t.hasHeader {
		return hasNumberPastTable || (t.model != nil && t.hasNumberPastModel(fields))
	}
	hasDecimals := slices.ContainsFunc(pieces, func(i int) bool { return strings.Contains(fields[i], ".") })
	return hasNumberPastTable && hasDecimals
}

// countMismatches counts the fields that are numbers where the model has words, or words where it has numbers.
func (t *csvTable) countMismatches(fields []string) (count int) {
	for i, model := range t.model[:min(len(t.model), len(fields))] {
		areFilled := hasContent(model) && hasContent(fields[i])
		if areFilled && isBareNumber(model) != isBareNumber(fields[i]) {
			count++
		}
	}
	return count
}

// hasNumberPastModel is true of a row whose last number has moved under a header such as 備註.
func (t *csvTable) hasNumberPastModel(fields []string) bool {
	return hasNumber(fields[min(filledWidth(t.model), len(fields)):])
}

// possiblePieces lists the fields that could be the next three digits of the number before them.
func possiblePieces(fields []string) rowSplits {
	var pieces rowSplits
	for i := 1; i < len(fields); i++ {
		head := strings.TrimPrefix(fields[i-1], "-")
		group, decimals, _ := strings.Cut(strings.TrimSpace(fields[i]), ".")
		isHead := head != "" && len(head) <= digitsInGroup && isDigits(head)
		isGroup := len(group) == digitsInGroup && isDigits(group) && isDigits(decimals)
		if !isHead || !isGroup {
			continue
		}
		// No number starts with 0, but a piece may, as in 1,050,200.
		if head[0] != '0' || slices.Contains(pieces, i-1) {
			pieces = append(pieces, i)
		}
	}
	return pieces
}

// isSurePiece is true of 000 and 088.78, which nobody writes as a number or a code.
func isSurePiece(field string) bool {
	return field == "000" || (field[0] == '0' && strings.Contains(field, "."))
}

// unlikelihood ranks the pieces of a row, the likeliest first: one that starts with 0, and then one that follows
// few digits. Of 50,1,200,600, it is 1,200 that is likeliest to be one number.
func unlikelihood(fields []string, piece int) int {
	if fields[piece][0] == '0' {
		return 0
	}
	return len(fields[piece-1])
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

// isBareNumber reports whether a field is a number without a unit. A date such as 2024-10-01 or 113.10.01 is none.
func isBareNumber(field string) bool {
	hasOtherSigns := strings.Trim(field, "0123456789.,-% ") != ""
	if hasOtherSigns || !strings.ContainsAny(field, "0123456789") {
		return false
	}
	hasInnerDash := strings.LastIndexByte(field, '-') > 0
	return !hasInnerDash && strings.Count(field, ".") <= 1
}

func hasNumber(fields []string) bool { return slices.ContainsFunc(fields, isBareNumber) }

// hasContent is false of a blank, and of a dash or ND, which may stand for a number or for words.
func hasContent(field string) bool { return strings.Trim(field, " -—ND.") != "" }

func countFilled(fields []string) (count int) {
	for _, field := range fields {
		if strings.TrimSpace(field) != "" {
			count++
		}
	}
	return count
}

// filledWidth counts the fields up to the last that is filled.
func filledWidth(fields []string) int {
	for len(fields) > 0 && strings.TrimSpace(fields[len(fields)-1]) == "" {
		fields = fields[:len(fields)-1]
	}
	return len(fields)
}
