package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

var (
	// NotWorkbook refuses a zip that is neither xlsx nor ods.
	NotWorkbook = text.Define("not-workbook",
		"this is a zip or a document of another kind, not a workbook; save the report as .xlsx",
		"這是壓縮檔或其他類型的文件，不是活頁簿；請將申報資料另存為 .xlsx")
	binaryWorkbook = text.Define("binary-workbook",
		"this is a binary workbook (.xlsb); open it in Excel, and save it as .xlsx",
		"這是二進位活頁簿（.xlsb）；請以 Excel 開啟後另存為 .xlsx")
	// Encrypted refuses a workbook with a password.
	Encrypted = text.Define("encrypted",
		"the workbook is encrypted; remove its password, and save it as .xlsx",
		"活頁簿已加密；請移除密碼後另存為 .xlsx")
)

// OpenZipped reads an xlsx, xlsm or ods file.
func OpenZipped(data []byte) (*Book, error) {
	p, err := pack.Open(data)
	if err != nil {
		return nil, err
	}
	if partContains(p, "META-INF/manifest.xml", "encryption-data") {
		return nil, Encrypted.With()
	}
	if partContains(p, "mimetype", "opendocument.spreadsheet") {
		return openODS(p)
	}
	workbook, err := p.Workbook()
	switch {
	case err != nil:
		return nil, err
	case strings.HasSuffix(strings.ToLower(workbook), ".bin"):
		return nil, binaryWorkbook.With()
	case workbook != "":
		return openXLSX(p, workbook)
	case p.Has("xl/styles.xml") || p.Has("xl/worksheets/sheet1.xml"):
		return nil, pack.Damage("xl/workbook.xml", pack.ErrMissing)
	}
	return nil, NotWorkbook.With()
}

// partContains reports whether a part can be read, and has some words in it.
func partContains(p *pack.Package, name, words string) bool {
	if !p.Has(name) {
		return false
	}
	content, err := p.XML(name)
	return err == nil && strings.Contains(content, words)
}
