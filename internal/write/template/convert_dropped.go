package template

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	filingsLeft = text.Define("convert-filings",
		"The workbook's other filings are not carried over: {0}.", "活頁簿中的其他申報未轉換：{0}。")
	sheetsLeft = text.Define("convert-sheets",
		"These sheets fill no field, and are not carried over: {0}.", "下列工作表沒有對應的欄位，未轉換：{0}。")
	columnsLeft = text.Define("convert-columns",
		"These columns fill no field, and are not carried over: {0}.", "下列各欄沒有對應的欄位，未轉換：{0}。")
	cellsLeft = text.Define("convert-cells",
		"These remarks and other cells fill no field, and are not carried over: {0}.",
		"下列附註與其他儲存格沒有對應的欄位，未轉換：{0}。")
	formulasLeft = text.Define("convert-formulas",
		"Formulas are not carried over, only their results: {0}.", "公式未轉換，只保留計算結果：{0}。")
	commentsLeft = text.Define("convert-comments",
		"Comments on cells are not carried over: {0}.", "儲存格的註解未轉換：{0}。")
	drawingsLeft = text.Define("convert-drawings",
		"Images, charts and shapes are not carried over: {0}.", "圖片、圖表與圖案未轉換：{0}。")
	notSurveyed = text.Define("convert-unsurveyed",
		"Comments and images are not carried over, and could not be listed: {0}.",
		"註解與圖片未轉換，且無法列出：{0}。")
	countOnSheet = text.Define("convert-count", "{0} on {1}", "{1} 有 {0} 處")
	quotedCell   = text.Define("convert-quoted", "{0} “{1}”", "{0}「{1}」")

	cellPicturesLeft = text.Both("Images inside cells are not carried over.", "儲存格內的圖片未轉換。")
	macrosLeft       = text.Both("Macros are not carried over.", "巨集未轉換。")
)

// Dropped names what a workbook holds, and the conversion of one of its filings does not.
// It follows Portable, which keeps some cells in notes, and names those and the sheets that the audit left out.
func Dropped(report *audit.Report, filings []*audit.Report, book *grid.Book, data []byte) []text.Text {
	if book == nil {
		return nil
	}

	var remarks []text.Text
	remarkOn := func(phrase *text.Phrase, items []text.Text) {
		if len(items) > 0 {
			remarks = append(remarks, phrase.With(text.List(items...)))
		}
	}

	var others, sheets []text.Text
	for _, other := range filings {
		if other != report {
			others = append(others, text.Of(other.Part))
		}
	}

	s := newSurvey(report, filings)
	for _, sheet := range book.Sheets {
		switch {
		case isAuxiliary(sheet):
			// It is no loss.
		case s.usedSheets[sheet.Name]:
			s.search(sheet)
		case !s.accountedSheets[sheet.Name] && s.holdsEntries(sheet):
			sheets = append(sheets, text.Of(sheet.Name))
		}
	}

	remarkOn(filingsLeft, others)
	remarkOn(sheetsLeft, sheets)
	remarkOn(columnsLeft, s.columns)
	remarkOn(cellsLeft, firstFew(s.cells, mostRemarksNamed))
	remarkOn(formulasLeft, s.formulas)
	return append(remarks, attachmentsLeft(book, data)...)
}

// isAuxiliary is true of a sheet that holds nothing of the filer's.
func isAuxiliary(sheet *grid.Sheet) bool {
	return sheet.IsLink() || sheet.Name == forms.ListsSheet || sheet.Name == forms.ExtrasSheet
}

// These keep a remark to a few lines.
const (
	mostStepsNamed   = 12
	mostRemarksNamed = 40
)

// firstFew cuts a long list of cells short, and ends it with a count of the others.
func firstFew(cells []text.Text, most int) []text.Text {
	if more := len(cells) - most; more > 0 {
		return append(cells[:most], moreCells.With(text.Count(more)))
	}
	return cells
}

// quoted names a cell with the start of its content.
func quoted(at document.Location, content string) text.Text {
	const longest = 40
	if letters := []rune(content); len(letters) > longest {
		content = string(letters[:longest]) + "…"
	}
	return quotedCell.With(at, text.Of(content))
}

func attachmentsLeft(book *grid.Book, data []byte) []text.Text {
	attached, err := grid.AttachmentsOf(book.Format, data)
	if err != nil {
		return []text.Text{notSurveyed.With(text.OfError(err))}
	}

	var comments, drawings []text.Text
	for _, sheet := range attached.Sheets {
		if sheet.Comments > 0 {
			comments = append(comments, countOnSheet.With(text.Count(sheet.Comments), text.Of(sheet.Sheet)))
		}
		if sheet.Drawings > 0 {
			drawings = append(drawings, countOnSheet.With(text.Count(sheet.Drawings), text.Of(sheet.Sheet)))
		}
	}

	var remarks []text.Text
	if comments != nil {
		remarks = append(remarks, commentsLeft.With(text.List(comments...)))
	}
	if drawings != nil {
		remarks = append(remarks, drawingsLeft.With(text.List(drawings...)))
	}
	if attached.HasCellPictures {
		remarks = append(remarks, cellPicturesLeft)
	}
	if attached.HasMacros {
		remarks = append(remarks, macrosLeft)
	}
	return remarks
}
