package fix

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
)

var formulaLost = text.Both(
	"The cell's formula could not be carried over from the .xls, so the copy has only its last result. Enter it again.",
	"這一格的公式無法從 .xls 轉出，副本只保留最後的計算結果，請重新輸入公式。")

// convertXLS makes an xlsx of an xls, and names the formulas that do not survive that.
func convertXLS(file *load.File) (*revision, error) {
	data, err := file.Book.AsXLSX()
	made := &revision{data: data}
	for _, sheet := range file.Book.Sheets {
		for row, cells := range sheet.Rows {
			for column, cell := range cells {
				if cell.Formula && cell.Source == "" {
					at := sheet.Location(row, column)
					made.lasting = append(made.lasting, Task{Location: at, Reason: formulaLost})
				}
			}
		}
	}
	return made, err
}
