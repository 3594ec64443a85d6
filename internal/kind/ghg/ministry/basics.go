package ministry

import (
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

func basicsHeaderRow(sheet *grid.Sheet) int { return headerRow(sheet, "管制編號") }

// readBasics reads the facility and the year from 表一:
//
//	盤查期間 |     | 管制編號 | 事業名稱
//	民國     | 113 | X1234567 | 甲廠
func (r *reader) readBasics(sheet *grid.Sheet) {
	row := basicsHeaderRow(sheet)
	if row < 0 {
		return
	}

	facility := r.doc.Root.Make("facility")
	period := r.doc.Root.Make("period")
	var columns []document.ReadColumn
	for _, heading := range cell.Filled(sheet, row) {
		value := cell.In(sheet, row+1, heading.Column())
		var node *document.Node
		switch bareHeading(heading.Plain) {
		case "管制編號":
			node = facility.Child("id")
		case "事業名稱", "公私場所名稱":
			node = facility.Child("name")
		case "盤查期間", "盤查年度":
			node = period.Child("year")
			if _, isYear := scalar.YearOf(value.Plain); !isYear {
				value = cell.In(sheet, row+1, heading.Column()+1)
			}
		default:
			columns = append(columns, describeColumn(heading, ""))
			continue
		}
		value.Fill(r.doc, node, 0)
		columns = append(columns, describeColumn(heading, node.Key))
	}
	r.record(describeTable(sheet, "facility", row, row+1, columns))
}
