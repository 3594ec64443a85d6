package output

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
	"github.com/emitlint/emitlint/internal/write/template"
)

var (
	macrosLeftOut = text.Both(
		"The marked copy is without the workbook's macros. To keep them, give --output a name that ends in .xlsm.",
		"標示後的副本不含原活頁簿的巨集；如需保留，請將 --output 的副檔名改為 .xlsm。")
	xlsLeftOut = text.Both(
		"The marked copy has the values and formulas of the .xls, but not its fonts, borders, pictures, comments or macros. "+
			"To keep them, save the workbook as .xlsx or .xlsm first.",
		"標示後的副本保留原 .xls 的數值與公式，但不含字型、框線、圖片、註解與巨集；如需保留，請先將活頁簿另存為 .xlsx 或 .xlsm。")
	odsLeftOut = text.Both(
		"The marked copy has the values and the ordinary formulas of the .ods, but not its styles, pictures or comments. "+
			"To keep them, save the workbook as .xlsx first.",
		"標示後的副本保留原 .ods 的數值與一般公式，但不含格式、圖片與註解；如需保留，請先將活頁簿另存為 .xlsx。")
	excessLeftOut = text.Define("marked-excess",
		"The sheet {0} is too large to be copied whole. To keep all of it, save the workbook as .xlsx first.",
		"工作表 {0} 過大，未完整複製；如需保留全部內容，請先將活頁簿另存為 .xlsx。")
)

// LeftOutOfWorkbook says what the filer's file has and its marked copy lacks.
func (o Options) LeftOutOfWorkbook(a *audit.Audit) []text.Text {
	if !isMarkable(a) {
		return nil
	}

	data := a.Reports[0].Data
	file, err := load.Open(data)
	if err != nil || file.Book == nil {
		return nil
	}

	var losses []text.Text
	switch {
	case file.Book.Format == grid.XLS:
		losses = append(losses, xlsLeftOut)
	case file.Book.Format == grid.ODS:
		losses = append(losses, odsLeftOut)
	case o.variant().Drops(data):
		losses = append(losses, macrosLeftOut)
	}

	for _, sheet := range file.Book.Sheets {
		if file.Book.Format != grid.XLSX && sheet.Load() == nil && sheet.Excess != nil {
			losses = append(losses, excessLeftOut.With(text.Of(sheet.Name)))
		}
	}
	return losses
}

// WorkbookFormat is the format xlsx, with the ending and media type that lose nothing of an audit's file:
// those of a workbook with macros, if the file has any. It serves where the user has chosen no name.
func WorkbookFormat(a *audit.Audit) Format {
	variant := xlsxedit.Plain
	if isMarkable(a) && xlsxedit.Plain.Drops(a.Reports[0].Data) {
		variant = xlsxedit.WithMacros
	}
	format, _ := Named("xlsx")
	format.Ending = variant.Ending
	format.MediaType = variant.MediaType
	return format
}

// locator tells where a finding or a claim is in the workbook that is written, given its path and its place as filed.
type locator func(path string, at document.Location) document.Location

// ownWorkbook gives the filer's file as xlsx, whatever its format, and the way to find a place in that.
func ownWorkbook(r *audit.Report) ([]byte, locator, error) {
	file, err := load.Open(r.Data)
	if err != nil {
		return nil, nil, err
	}
	book := file.Book
	if book == nil {
		return converted(r)
	}

	inSameSheet := func(_ string, at document.Location) document.Location { return shownCell(book, at) }
	switch book.Format {
	case grid.XLSX:
		return r.Data, inSameSheet, nil
	case grid.XLS:
		data, err := book.AsXLSX()
		return data, inSameSheet, err
	}

	data, names, err := copyOf(book)
	inRenamedSheet := func(_ string, at document.Location) document.Location {
		at = shownCell(book, at)
		at.Sheet = names[at.Sheet]
		return at
	}
	return data, inRenamedSheet, err
}

// shownCell is the first cell of a merged range, as a mark on any other would not show.
func shownCell(book *grid.Book, at document.Location) document.Location {
	sheet := book.Sheet(at.Sheet)
	if !at.Known() || sheet == nil || sheet.Load() != nil {
		return at
	}
	return sheet.Location(sheet.Anchor(int(at.Row)-1, int(at.Column)-1))
}

// converted gives a report in JSON as a workbook.
func converted(r *audit.Report) ([]byte, locator, error) {
	data, err := template.Workbook(r.Doc)
	if err != nil {
		return nil, nil, err
	}

	// Reading the workbook back tells which cell each path has gone to.
	_, file, err := auditor.Default().Open(r.File, data)
	if err != nil {
		return nil, nil, err
	}
	byPath := func(path string, _ document.Location) document.Location {
		return nearestPlace(file.Docs[0].Root, path)
	}
	return data, byPath, nil
}

// nearestPlace is the cell of a path or, for a field that has none, that of the nearest row or object above it.
func nearestPlace(root *document.Node, path string) document.Location {
	for root.Lookup(path) == nil {
		path = path[:max(0, strings.LastIndexByte(path, '/'))]
	}
	return root.Lookup(path).Place()
}
