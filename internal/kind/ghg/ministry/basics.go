package ministry

import (
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// readBasics reads the facility and the year from 表一.
func (w *workbook) readBasics(sheet *grid.Sheet) {
	row := headerRow(sheet, "管制編號")
	if row < 0 {
		return
	}
	facility, period := w.doc.Root.Make("facility"), w.doc.Root.Make("period")
	var columns []document.ReadColumn
	for _, label := range cell.Filled(sheet, row) {
		below := cell.In(sheet, row+1, label.Column())
		var node *document.Node
		switch heading(label.Plain) {
		case "管制編號":
			node = facility.Child("id")
		case "事業名稱", "公私場所名稱":
			node = facility.Child("name")
		case "盤查期間", "盤查年度":
			// The year stands beside the word 民國.
			if _, isYear := scalar.YearOf(below.Plain); !isYear {
				below = cell.In(sheet, row+1, label.Column()+1)
			}
			node = period.Child("year")
		}
		key := ""
		if node != nil {
			below.Fill(w.doc, node, 0)
			key = node.Key
		}
		columns = append(columns, readColumn(label, key))
	}
	w.record(sheet, "facility", row, row+1, columns)
}
