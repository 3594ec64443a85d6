package fix_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func odsRow(cells ...string) string {
	var out strings.Builder
	for _, cell := range cells {
		if !strings.HasPrefix(cell, "<") {
			cell = `<table:table-cell office:value-type="string"><text:p>` + cell + `</text:p></table:table-cell>`
		}
		out.WriteString(cell)
	}
	return "<table:table-row>" + out.String() + "</table:table-row>"
}

func odsNumber(attributes, value, inside string) string {
	return `<table:table-cell` + attributes + ` office:value-type="float" office:value="` + value + `">` +
		inside + `<text:p>` + value + `</text:p></table:table-cell>`
}

// odsCases have two like rows that are stored once, each with 50% of 100 stated as 5.
func odsCases(t *testing.T) map[string]bookCase {
	t.Helper()
	const (
		comment = `<office:annotation><dc:creator>甲</dc:creator><text:p>7</text:p></office:annotation>`
		drawing = `<draw:frame svg:width="1cm" svg:height="1cm">` +
			`<draw:text-box><text:p>8</text:p></draw:text-box></draw:frame>`
		sum    = ` table:formula="of:=SUM([.D4:.D5])"`
		matrix = ` table:number-matrix-columns-spanned="1" table:number-matrix-rows-spanned="1"` +
			` table:formula="of:=SUM([.D4:.D5]*1)"`
	)

	book := func(total string) []byte {
		typed := func(value string) string { return odsNumber("", value, "") }
		material := odsRow("漆", typed("50"), typed("100"), typed("5"), "SDS", "113/01/01")
		rows := odsRow("管制編號", "X1", "公私場所名稱", "甲廠", "申報期間", "113年第3季") +
			odsRow("表M1") +
			odsRow("名稱", "VOCs含量(%)", "用量(kg)", "VOCs投入量(kg)", "資料來源", "資料來源日期") +
			strings.Replace(material, ">", ` table:number-rows-repeated="2">`, 1) +
			odsRow("合計", `<table:table-cell table:number-columns-repeated="2"/>`, total) +
			odsRow("表M7") +
			odsRow("I1", odsNumber("", "10", comment+drawing)) +
			odsRow("F", odsNumber(` table:formula="of:=[.B8]"`, "10", "")) +
			odsRow("E", odsNumber(` table:formula="of:=[.B9]"`, "10", ""))
		return testkit.Rezip(t, sample(t, "image-in-cell.ods"), func(name, content string) string {
			head, _, isContent := strings.Cut(content, "<table:table ")
			if name != "content.xml" || !isContent {
				return content
			}
			return head + `<table:table table:name="S">` + rows +
				"</table:table></office:spreadsheet></office:body></office:document-content>"
		})
	}

	return map[string]bookCase{
		"ods: like rows, a comment and a drawing": {
			data:  book(odsNumber(sum, "10", "")),
			holds: []string{odsNumber("", "100.00", comment+drawing), odsNumber(sum, "100", "")},
		},
		"ods: an array follows": {
			data:  book(odsNumber(matrix, "10", "")),
			holds: []string{odsNumber(matrix, "100", "")},
		},
	}
}
