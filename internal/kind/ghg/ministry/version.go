package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	// currentHeadings start headings that the current form has in 表四 or 表五, and a filer's own table seldom does.
	currentHeadings = []string{
		"原燃物料或產品代碼", "原燃物料或產品名稱", "是否為生質能源", "活動數據分配比", "其他單位名稱", "排放量計算方法",
		"燃料低位熱值數值", "燃料低位熱值單位", "燃料單位熱值之排放係數", "單位排放係數單位",
	}
	// olderHeadings are those of form 3.0.0, which shares its sheets' titles and some headings with the current one.
	olderHeadings = []string{"預設排放係數", "自訂排放係數", "燃料熱值數值"}
)

// Fewer of the current form's headings than this may be in any inventory.
const fewestCurrentHeadings = 3

// isCurrentForm looks at the candidates for 表四 and 表五. It goes by their headings,
// since filers give their own sheets the form's names.
func isCurrentForm(sheets []*grid.Sheet) bool {
	isOlder := func(sheet *grid.Sheet) bool { return headerRow(sheet, olderHeadings...) >= 0 }
	isCurrent := func(sheet *grid.Sheet) bool { return countCurrentHeadings(sheet) >= fewestCurrentHeadings }
	return !slices.ContainsFunc(sheets, isOlder) && slices.ContainsFunc(sheets, isCurrent)
}

func countCurrentHeadings(sheet *grid.Sheet) int {
	row := tableHeaderRow(sheet)
	if row < 0 {
		return 0
	}

	cells := cell.Filled(sheet, row)
	count := 0
	for _, start := range currentHeadings {
		hasStart := func(c cell.Cell) bool { return strings.HasPrefix(bareHeading(c.Plain), start) }
		if slices.ContainsFunc(cells, hasStart) {
			count++
		}
	}
	return count
}
