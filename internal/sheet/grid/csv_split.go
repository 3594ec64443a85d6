package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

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
	return c.Kind == Error && !c.Formula && strings.Contains(c.Text, ",") && isBareNumber(c.Text)
}

// splitNumbers holds the rows that have a split number.
type splitNumbers map[int]rowSplits

// rowSplits lists, in order, the fields of a row that go on with the number before them.
type rowSplits []int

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
	for before, field := range s {
		if field-before-1 == column {
			return true
		}
	}
	return false
}

// guard keeps edits out of the rows whose cells are not where the file has them.
func (s splitNumbers) guard(patch func([]Edit) ([]byte, error)) func([]Edit) ([]byte, error) {
	return func(edits []Edit) ([]byte, error) {
		for _, edit := range edits {
			if s[int(edit.At.Row)-1] != nil {
				return nil, &Refusal{edit.At, text.Sentence(splitRow.With(text.Int(int(edit.At.Row))))}
			}
		}
		return patch(edits)
	}
}

// findSplitNumbers looks at each table: a header, and the rows with numbers that follow it.
func findSplitNumbers(records []csvRecord, comma rune) splitNumbers {
	found := splitNumbers{}
	for row := 0; row < len(records) && comma == ','; {
		var t csvTable
		for ; row < len(records) && !hasNumber(records[row].fields); row++ {
			t.addHeading(records[row].fields)
		}
		first := row
		for ; row < len(records) && hasNumber(records[row].fields); row++ {
			t.addRow(records[row].fields)
		}
		for i := first; i < row; i++ {
			if splits := t.splitsIn(records[i].fields); splits != nil {
				found[i] = splits
			}
		}
	}
	return found
}

// csvTable is the shape of a table's header, and of its rows that cannot have a split number.
type csvTable struct {
	hasHeader bool
	// length is the most fields that one of these has, and width the most up to the last that is filled.
	length, width int
	// model is the fullest of the rows, or nil.
	model []string
}

func (t *csvTable) addHeading(fields []string) {
	// A title or a blank line ends what went before.
	if countFilled(fields) < 2 {
		*t = csvTable{}
		return
	}
	t.hasHeader = true
	t.include(fields)
}

func (t *csvTable) addRow(fields []string) {
	if mayGoOn(fields) != nil {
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
	splits := mayGoOn(fields)
	if splits == nil {
		return nil
	}
	excess := max(len(fields)-t.length, filledWidth(fields)-t.width)
	// A short row, such as that of the totals, has room for another cell.
	if excess <= 0 {
		excess = min(1, t.clashes(fields))
	}
	if t.width == 0 {
		// With nothing to compare, only such as 3,088.78 tells.
		splits = slices.DeleteFunc(splits, func(i int) bool { return !isSurePiece(fields[i]) })
		excess = len(splits)
	}
	if len(splits) < excess || excess == 0 {
		return nil
	}
	slices.SortStableFunc(splits, func(a, b int) int { return cmp.Compare(doubtOf(fields, a), doubtOf(fields, b)) })
	splits = splits[:excess]
	slices.Sort(splits)
	if !t.confirms(fields, splits) {
		return nil
	}
	return splits
}

// confirms tells a split number from a row that has a remark, or a comma, after its last cell.
func (t *csvTable) confirms(fields []string, splits rowSplits) bool {
	endsInNumber := filledWidth(fields) > t.width && isBareNumber(fields[filledWidth(fields)-1])
	hasDecimals := slices.ContainsFunc(splits, func(i int) bool { return strings.Contains(fields[i], ".") })
	isSure := slices.ContainsFunc(splits, func(i int) bool { return isSurePiece(fields[i]) })
	switch {
	case t.clashes(splits.joined(fields)) > 0:
		return false
	case t.clashes(fields) > 0 || isSure:
		return true
	case t.hasHeader:
		return endsInNumber || (t.model != nil && t.hasNumberPastModel(fields))
	}
	return endsInNumber && hasDecimals
}

// clashes counts the fields that are numbers where the model has words, or words where it has numbers.
func (t *csvTable) clashes(fields []string) (count int) {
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

const digitsInGroup = 3

// mayGoOn lists the fields that could be the next three digits of the number before them.
func mayGoOn(fields []string) (pieces rowSplits) {
	for i := 1; i < len(fields); i++ {
		head := strings.TrimPrefix(fields[i-1], "-")
		group, decimals, _ := strings.Cut(strings.TrimSpace(fields[i]), ".")
		isHead := head != "" && len(head) <= digitsInGroup && isDigits(head)
		isGroup := len(group) == digitsInGroup && isDigits(group) && isDigits(decimals)
		if !isHead || !isGroup {
			continue
		}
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

// doubtOf ranks the pieces of a row. Of 50,1,200,600, it is 1,200 that is likeliest to be one number.
func doubtOf(fields []string, piece int) int {
	if fields[piece][0] == '0' {
		return 0
	}
	return len(fields[piece-1])
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

func isBareNumber(field string) bool {
	return strings.Trim(field, "0123456789.,-% ") == "" && strings.ContainsAny(field, "0123456789") &&
		strings.LastIndexByte(field, '-') <= 0 && strings.Count(field, ".") <= 1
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

func filledWidth(fields []string) int {
	for len(fields) > 0 && strings.TrimSpace(fields[len(fields)-1]) == "" {
		fields = fields[:len(fields)-1]
	}
	return len(fields)
}
