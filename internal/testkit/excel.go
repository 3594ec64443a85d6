package testkit

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// OpenExcel opens a workbook with a reader other than the product's. It gives values as they are stored.
func OpenExcel(data []byte) (*excelize.File, error) {
	return excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
}

// WithMacros makes a macro workbook of one from XLSX.
func WithMacros(t testing.TB, data []byte) []byte {
	t.Helper()
	declare := strings.NewReplacer(
		"openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.sheet.macroEnabled.main",
		"</Types>", `<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/></Types>`,
		"</Relationships>", `<Relationship Id="macros" Target="vbaProject.bin"`+
			` Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject"/></Relationships>`)
	files := Unzip(t, data)
	for _, name := range []string{"[Content_Types].xml", "xl/_rels/workbook.xml.rels"} {
		files[name] = declare.Replace(files[name])
	}
	files["xl/vbaProject.bin"] = "macros"
	return Zip(t, files)
}
