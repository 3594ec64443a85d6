package template

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// earlierTemplates are the fingerprints of the templates that earlier versions wrote, blank and with the example.
// When a released template changes, add its two here, and the lines that it loses to earlierInstructions.
var earlierTemplates = []string{
	// VOC
	"951564970168dc022e20732bf8232dd08e9d6ef08d1450c8421232556d2049bc",
	"0d312b240760b9778896864547037575cc92c0aa06c5440e833487a32a9d109d",
	"e7dd99fdbb001d799ce232086c37f3de668fb3240b9b19d6afdd8a7049f45015",
	// Toxic releases
	"351558b9bd5c741a6babd566d53548484080ebc1ddf9730607822580a6a6bdad",
	"ac7df3d16b5e9767089f9ffa75042a407514da20acc373468c2ec1d3c27f355b",
	// Inventory
	"f085aa03189723dd238ad89f14357980c1459518a5c221033da2dd7716a8c099",
	"9616cae39e2ba65fc9410ea0cced2d0f8ab2cf49b72d74793dc96c89e0949eae",
	"50b0cd8049eef3be0b561f1b3a37e78f54bb0141aff1dee342416299cbc13e7f",
}

// earlierInstructions stood on the first sheet of earlier templates. A conversion that drops them loses nothing.
var earlierInstructions = []string{
	"註：白色儲存格請自行填寫；灰色儲存格有公式，會依規定四捨五入。",
	"註：前端排放量、回收量、低位熱值等若為實測或已知數值，可直接覆寫灰色儲存格。",
	"註：百分比請填數字本身（百分之三十五點五填 35.5）；日期請用西元格式。",
	"註：用不到的表請留空。列數不夠時，請在表格中間插入列，再複製相鄰的列。",
	"Note: fill in the white cells; the grey ones hold formulas. Leave the forms that you do not need empty.",
}

func isEarlierTemplate(book *grid.Book) bool {
	found, err := fingerprint(book)
	return err == nil && slices.Contains(earlierTemplates, found)
}

// fingerprint hashes what is typed in a workbook, and where. The results of formulas are no part of it.
func fingerprint(book *grid.Book) (string, error) {
	var typed []byte
	for _, sheet := range book.Sheets {
		if err := sheet.Load(); err != nil {
			return "", err
		}
		for row, cells := range sheet.Rows {
			for column, c := range cells {
				if c != (grid.Cell{}) {
					typed = fmt.Appendf(typed, "%q %d %d %q\n", sheet.Name, row, column, asTyped(c))
				}
			}
		}
	}
	digest := sha256.Sum256(typed)
	return hex.EncodeToString(digest[:]), nil
}
