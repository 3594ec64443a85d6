// Package own reads a workbook that is laid out and worded in a filer's own way. It goes by the workbook's arithmetic.
// docs/reading.md describes that for users.
//
// Start with [Read]. The work is done by the packages below this one, in this order:
//
//   - tables finds the numbers and the words around them, with the help of words.
//   - arithmetic finds how each number is made from others.
//   - The kind of report, in internal/kind, says which of its regulation's formulas those are.
//   - filing writes the reports.
//
// This package leads them, and does what comes before:
//
//   - sheets*.go leave out the sheets that are hidden, are backups or are logs.
//   - kind.go tells which kind of report the workbook is.
//   - layout*.go apply a layout, which is a person's corrections to the reading.
//   - doubts*.go decline a workbook whose cells cannot be taken as they stand.
package own

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	noReport = text.Define("no-report",
		"no emission report was found: no table works out VOC contents, toxic releases or greenhouse gas emissions under headers that say so, and no title is a form's, such as 表M1; it has {0}; if it holds a report, name its kind and its columns in a layout (`emitlint read --output`)",
		"找不到排放申報資料：沒有任何表格以可辨識的欄名計算 VOCs 含量、毒化物釋放量或溫室氣體排放量，也沒有「表M1」等表單標題，現有內容為：{0}；若確實有申報資料，請以 `emitlint read --output` 產生判讀設定，並註明類別與欄位",
	).OnPage(
		"no emission report was found: no table works out VOC contents, toxic releases or greenhouse gas emissions under headers that say so; if this file holds one, choose its kind, and say what its tables and columns are",
		"找不到排放申報資料：沒有任何表格以可辨識的欄名計算 VOCs 含量、毒化物釋放量或溫室氣體排放量；若確實是申報檔，請先選擇申報類別，再指定各表格與各欄的內容",
	).InNotice(
		"no table of emissions was found in this file; please check that it is the right one, and give each column a header with its unit",
		"檔案中找不到排放量的計算表；請確認檔案是否正確，並於各欄註明欄名與單位")
	noItems = text.Define("doubt-no-items",
		"The workbook looks like a report of the kind {0}, but none of its tables could be matched to a formula of the regulation. Give each column a header with its unit, or name the columns in a layout.",
		"活頁簿看似{0}，但沒有任何表格能對應到法規的公式。請為每欄加上欄名與單位，或在判讀設定中指定欄位。",
	).OnPage(
		"The workbook looks like a report of the kind {0}, but none of its tables could be matched to a formula of the regulation. Say what its columns are, and their units.",
		"活頁簿看似{0}，但沒有任何表格能對應到法規的公式。請到「判讀」指定各欄的內容與單位。",
	).InNotice(
		"None of the tables could be matched to a formula of the regulation. Please give each column a header with its unit.",
		"活頁簿中的表格無法對應到法規的公式，請於各欄註明欄名與單位。")
)

// Read returns the filings in a workbook, or one declined document. The layout may be nil.
func Read(book *grid.Book, kinds []filing.Kind, given *layout.Layout) ([]*document.Document, error) {
	for _, sheet := range book.Sheets {
		if sheet.IsLink() {
			continue
		}
		if err := sheet.Load(); err != nil {
			return nil, err
		}
	}

	// A saved layout repeats all that the reader found. The workbook is read without it first, to tell which of its
	// entries are a person's corrections.
	r := &reader{book: book, kinds: kinds}
	docs, err := r.read(nil)
	if given == nil {
		return docs, err
	}
	corrections, misfit := r.correctionsOf(r.withCurrentNames(given))
	if misfit != nil {
		return nil, misfit
	}
	isSameKind := given.Kind == "" || (err == nil && given.Kind == docs[0].Schema.Kind)
	if len(corrections.Tables) == 0 && isSameKind {
		return docs, err
	}

	unaided := r.found
	docs, err = r.read(corrections)
	if r.found != unaided {
		r.found.Unaided = unaided
	}
	return docs, err
}

// reader reads one workbook, once without its layout and perhaps once more with it.
type reader struct {
	book  *grid.Book
	kinds []filing.Kind
	// found is the latest reading.
	found *document.Reading
}

// read takes the workbook through every stage. The layout may be nil.
func (r *reader) read(given *layout.Layout) ([]*document.Document, error) {
	live, leftOut := liveSheets(r.book, r.kinds, given)
	w := tables.Find(live)
	kind := r.kindOf(w, given)
	if kind == nil || len(w.Figures) == 0 {
		// The tables can still be shown, and any kind serves for that.
		r.found = filing.NewBook(arithmetic.Empty(w), r.kinds[0].Name).Reading(leftOut)
		return nil, &document.Unrecognised{Cause: noReport.With(quoteContents(r.book)), Reading: r.found}
	}
	kind.Prepare(w)

	// The layout may leave no figure, so this place is kept.
	first := w.Figures[0].At
	outline, err := applyLayout(given, w, kind)
	if err != nil {
		return nil, err
	}

	b := filing.NewBook(arithmetic.Infer(w, kind.Hints), kind.Name)
	r.findFilings(b, kind)
	if len(b.Filings) == 0 && !b.Declined() {
		b.DoubtAt(first, noItems.With(b.Schema.Root.Title))
	}

	docs := b.Finish(leftOut)
	r.found = docs[0].Reading
	if outline != nil {
		showCorrections(docs[0], outline)
	}
	return docs, nil
}

// findFilings has the kind read the workbook, unless some number cannot be taken as it stands.
func (r *reader) findFilings(b *filing.Book, kind *filing.Kind) {
	doubtSplitNumbers(b)
	doubtShiftedLines(b)
	doubtFormats(b)
	followers := doubtBreakingTexts(b, r.book)
	// Any other doubt of the kind's would only follow from such a cell.
	isLegible := !b.Declined()

	doubtCopies(b)
	doubtBrokenCells(b, followers)
	if isLegible && b.ShowsArithmetic() {
		b.UseConfirmed()
		kind.Read(b)
		doubtSkippedTexts(b)
	}
}
