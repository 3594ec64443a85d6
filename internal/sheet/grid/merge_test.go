package grid

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/limit"
)

// mergeFourCells merges A1:B2 of a sheet, when its book has counted some cells before the sheet and some in it.
func mergeFourCells(t *testing.T, cellsBefore, cellsInSheet int) error {
	t.Helper()
	book := &Book{cells: cellsBefore + cellsInSheet}
	sheet, err := book.addSheet("S")
	if err != nil {
		t.Fatal(err)
	}
	sheet.cellsBefore = cellsBefore
	sheet.Rows = [][]Cell{make([]Cell, 2), make([]Cell, 2)}
	sheet.Merges = []Span{{Bottom: 1, Right: 1}}
	return sheet.applyMerges()
}

func TestAMergeMayReachEitherLimitOnCells(t *testing.T) {
	if err := mergeFourCells(t, 0, limit.Cells.Most-4); err != nil {
		t.Errorf("at the limit of a sheet: %v", err)
	}
	if err := mergeFourCells(t, limit.BookCells.Most-4, 0); err != nil {
		t.Errorf("at the limit of a workbook: %v", err)
	}
}

func TestAMergeNamesTheLimitThatItPasses(t *testing.T) {
	for want, err := range map[string]error{
		"cells in a sheet":    mergeFourCells(t, 0, limit.Cells.Most-3),
		"cells in a workbook": mergeFourCells(t, limit.BookCells.Most-3, 0),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("past the limit on %s, the error is %v", want, err)
		}
	}
}
