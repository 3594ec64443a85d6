package fix

import (
	"path"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/pack"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

var (
	keepsFormat = text.Define("keeps-format",
		"fix keeps a file's format, so --output should end in {0}; `emitlint convert` changes it",
		"fix 不會改變檔案格式，--output 應以 {0} 結尾；轉換格式請用 `emitlint convert`")
	needsXLSX = text.Define("needs-xlsx",
		"an .xls workbook can only be written back as .xlsx, so --output must end in .xlsx",
		".xls 活頁簿只能另存為 .xlsx，--output 須以 .xlsx 結尾")
	keepsMacros = text.Define("keeps-macros",
		"the workbook has macros, which an {0} file cannot hold; give --output a name that ends in .xlsm",
		"活頁簿含有巨集，無法存成 {0} 檔；--output 請改以 .xlsm 結尾")

	// formatEndings are the endings that stand for a format.
	formatEndings = []string{
		".json", ".csv", ".tsv", ".xls", ".xlsb", ".xlsx", ".xlsm", ".xltx", ".xltm", ".ods", ".ots",
	}
)

// Ending is the ending for the fixed copy's name: that of the original, unless a workbook's does not fit its format.
func (r *Result) Ending() string {
	original := path.Ext(r.name)
	fitting := r.endings()
	if r.isText() || slices.Contains(fitting, strings.ToLower(original)) {
		return original
	}
	return fitting[0]
}

// As gives the fixed copy for a name with an ending. An xlsx file gets the content type that Excel expects of it.
// It refuses an ending that promises another format, or that has no room for the workbook's macros.
func (r *Result) As(ending string) ([]byte, error) {
	ending = strings.ToLower(ending)
	fitting := r.endings()
	variant, isExcel := xlsxedit.VariantOf(ending)
	// Some systems export CSV under the ending .xls, and take it back only so.
	isOriginalEnding := r.isText() && strings.EqualFold(ending, path.Ext(r.name))
	switch {
	case slices.Contains(fitting, ending) && isExcel:
		return variant.Save(r.Data)
	case slices.Contains(fitting, ending):
		return r.Data, nil
	case r.FromXLS:
		return nil, needsXLSX.With()
	case isOriginalEnding || !slices.Contains(formatEndings, ending):
		return r.Data, nil
	case isExcel && slices.Contains(fitting, xlsxedit.WithMacros.Ending):
		return nil, keepsMacros.With(text.InFull(ending))
	}
	return nil, keepsFormat.With(text.InFull(fitting[0]))
}

func (r *Result) isText() bool { return r.File.Book == nil || r.File.Book.Format == grid.CSV }

// endings lists those that fit the copy, the usual one first.
func (r *Result) endings() []string {
	book := r.File.Book
	switch {
	case book == nil:
		return []string{".json"}
	case book.Format == grid.CSV:
		return []string{".csv", ".tsv"}
	case book.Format == grid.ODS && isTemplate(r.Data):
		return []string{".ots"}
	case book.Format == grid.ODS:
		return []string{".ods"}
	case r.FromXLS:
		return []string{".xlsx"}
	case xlsxedit.Plain.Drops(r.Data):
		return []string{".xlsm", ".xltm"}
	}
	return []string{".xlsx", ".xlsm", ".xltx", ".xltm"}
}

func isTemplate(ods []byte) bool {
	p, err := pack.Open(ods)
	if err != nil {
		return false
	}
	mediaType, _ := p.XML("mimetype") // The file was told to be an ods by this part.
	return strings.Contains(mediaType, "spreadsheet-template")
}
