package grid

import (
	"cmp"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// parseSpan reads a range such as A1:C9, or a single cell.
func parseSpan(ref string) (Span, bool) {
	first, last, _ := strings.Cut(ref, ":")
	left, top, firstErr := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
	return Span{top - 1, left - 1, bottom - 1, right - 1}, firstErr == nil && lastErr == nil
}

// readTables finds the tables that formulas may name. A damaged one is left out, as no value depends on it.
func (x *xlsxReader) readTables() {
	x.book.tables = map[string]formula.Table{}
	seen := map[string]bool{}
	for _, s := range x.surveys {
		folder, name := path.Split(s.part)
		_ = walk(x.parts[folder+"_rels/"+name+".rels"], visitor{open: func(e *element) error {
			part := targetOf(e, folder)
			if path.Base(e.attribute("Type")) == "table" && !seen[part] {
				seen[part] = true
				x.readTable(s.sheet, part)
			}
			return nil
		}})
	}
}

func (x *xlsxReader) readTable(sheet *Sheet, part string) {
	table := formula.Table{Sheet: sheetView{sheet}}
	name := ""
	err := walk(x.parts[part], visitor{open: func(e *element) error {
		if e.name == "tableColumn" {
			table.Columns = append(table.Columns, strings.ReplaceAll(e.attribute("name"), "_x000a_", "\n"))
		}
		if span, ok := parseSpan(e.attribute("ref")); ok && e.name == "table" {
			name = e.attribute("displayName")
			table.Top = span.Top
			table.Left = span.Left
			table.Rows = span.Bottom - span.Top + 1
			table.HeaderRows = oneOrNone(cmp.Or(e.attribute("headerRowCount"), "1"))
			table.TotalsRows = oneOrNone(e.attribute("totalsRowCount"))
		}
		return nil
	}})
	if err == nil && name != "" {
		x.book.tables[strings.ToLower(name)] = table
	}
}

func oneOrNone(count string) int {
	n, _ := strconv.Atoi(count) // A count that is absent is 0.
	return min(1, max(n, 0))
}
