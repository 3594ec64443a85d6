package grid

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// readTables finds the tables that formulas may name. A damaged one is left out, as no value depends on it.
func (x *xlsxReader) readTables() {
	x.book.tables = map[string]formula.Table{}
	seen := map[string]bool{}
	for _, s := range x.sheets {
		related, _ := x.pack.Relationships(s.part) // Those that could be read are enough.
		for _, r := range related {
			if r.Type == "table" && !seen[r.Target] {
				seen[r.Target] = true
				x.readTable(s.sheet, r.Target)
			}
		}
	}
}

func (x *xlsxReader) readTable(sheet *Sheet, part string) {
	table := formula.Table{Sheet: sheetView{sheet}}
	name := ""
	err := x.pack.Walk(part, markup.Visitor{Open: func(e *markup.Element) error {
		switch e.Name {
		case "tableColumn":
			table.Columns = append(table.Columns, FromXLSXText(e.Attribute("name")))
		case "table":
			span, ok := parseSpan(e.Attribute("ref"))
			if !ok {
				return nil
			}
			name = e.Attribute("displayName")
			table.Top = span.Top
			table.Left = span.Left
			table.Rows = span.Bottom - span.Top + 1
			table.HeaderRows = oneOrNone(cmp.Or(e.Attribute("headerRowCount"), "1"))
			table.TotalsRows = oneOrNone(e.Attribute("totalsRowCount"))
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
