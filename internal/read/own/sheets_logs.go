package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var leftAsLog = text.Define("left-log",
	"This long sheet has no word of a report at its head, and no other sheet reads it, so it is left out.",
	"這張工作表很長，開頭沒有申報相關用語，其他工作表也未參照，因此未納入檢核。")

// A sheet of up to so many filled rows is searched, whatever its words.
const mostRowsSearched = 2_000

// isDataLog is true of a long sheet whose name and first rows have no word of any kind of report, such as a meter's
// hourly readings.
func isDataLog(sheet *grid.Sheet, kinds []filing.Kind) bool {
	if !hasMoreRowsThan(sheet, mostRowsSearched) {
		return false
	}
	head := wordsOfHead(sheet)
	return !slices.ContainsFunc(kinds, func(kind filing.Kind) bool {
		return kind.Marks.In(head...) || kind.Cues.In(head...)
	})
}

func hasMoreRowsThan(sheet *grid.Sheet, most int) bool {
	if len(sheet.Rows) <= most {
		return false
	}
	filled := 0
	for _, row := range sheet.Rows {
		if len(row) > 0 {
			filled++
		}
	}
	return filled > most
}

func wordsOfHead(sheet *grid.Sheet) []string {
	head := []string{words.Normal(sheet.Name)}
	for _, row := range sheet.Rows[:grid.HeadRows] {
		for _, c := range row {
			if c.Kind == grid.Text {
				head = append(head, words.Normal(c.Text))
			}
		}
	}
	return head
}
