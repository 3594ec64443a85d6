// Package own reads a workbook in a filer's own layout and words, by its arithmetic.
//
// Package tables finds the numbers and the words around them, and package arithmetic how each is made. A kind
// then says which of its regulation's formulas those are, and package filing writes the reports.
package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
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
		"找不到排放申報資料：沒有任何表格以可辨識的欄名計算 VOCs 含量、毒化物釋放量或溫室氣體排放量，也沒有「表M1」等表單標題，現有內容為：{0}；若確實有申報資料，請以 `emitlint read --output` 產生判讀設定，並註明類別與欄位").OnPage(
		"no emission report was found: no table works out VOC contents, toxic releases or greenhouse gas emissions under headers that say so; if this file holds one, choose its kind, and say what its tables and columns are",
		"找不到排放申報資料：沒有任何表格以可辨識的欄名計算 VOCs 含量、毒化物釋放量或溫室氣體排放量；若確實是申報檔，請先選擇申報類別，再指定各表格與各欄的內容").InNotice(
		"no table of emissions was found in this file; please check that it is the right one, and give each column a header with its unit",
		"檔案中找不到排放量的計算表；請確認檔案是否正確，並於各欄註明欄名與單位")
	noItems = text.Define("doubt-no-items",
		"The workbook looks like a report of the kind {0}, but none of its tables could be matched to a formula of the regulation. Give each column a header with its unit, or name the columns in a layout.",
		"活頁簿看似{0}，但沒有任何表格能對應到法規的公式。請為每欄加上欄名與單位，或在判讀設定中指定欄位。").OnPage(
		"The workbook looks like a report of the kind {0}, but none of its tables could be matched to a formula of the regulation. Say what its columns are, and their units.",
		"活頁簿看似{0}，但沒有任何表格能對應到法規的公式。請到「判讀」指定各欄的內容與單位。").InNotice(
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
	r := &reader{book: book, kinds: kinds}
	docs, err := r.read(nil)
	if given == nil {
		return docs, err
	}
	corrections, fault := r.correctionsOf(r.withCurrentNames(given))
	if fault != nil {
		return nil, fault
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

type reader struct {
	book  *grid.Book
	kinds []filing.Kind
	// found is the reading without a layout.
	found *document.Reading
}

func (r *reader) read(given *layout.Layout) ([]*document.Document, error) {
	live, leftOut := liveSheets(r.book, r.kinds, given)
	w := tables.Find(live)
	kind := r.kindOf(w, given)
	if kind == nil || len(w.Figures) == 0 {
		r.found = filing.NewBook(arithmetic.Empty(w), r.kinds[0].Name).Reading(leftOut)
		return nil, &document.Unrecognised{Cause: noReport.With(quoteContents(r.book)), Reading: r.found}
	}
	kind.Prepare(w)
	// The layout may leave no figure.
	first := w.Figures[0].At
	outline, err := applyLayout(given, w, kind)
	if err != nil {
		return nil, err
	}
	b := filing.NewBook(arithmetic.Infer(w, kind.Hints), kind.Name)
	doubtSplitNumbers(b)
	doubtShiftedLines(b)
	doubtFormats(b)
	followers := doubtBreakingTexts(b, r.book)
	// Whatever else were said of a workbook with such a cell would only follow from it.
	isLegible := !b.Declined()
	doubtCopies(b)
	doubtBrokenCells(b, followers)
	if isLegible && b.ShowsArithmetic() {
		b.UseConfirmed()
		kind.Read(b)
		doubtSkippedTexts(b)
	}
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

// A workbook of a kind has at least so many of its cues, and one of its marks counts for several.
const (
	fewestCues  = 4
	cuesPerMark = 4
)

// kindOf counts the different cues of each kind. It returns nil if none has enough.
func (r *reader) kindOf(w *tables.Workbook, given *layout.Layout) *filing.Kind {
	if given != nil && given.Kind != "" {
		return &r.kinds[slices.IndexFunc(r.kinds, func(kind filing.Kind) bool { return kind.Name == given.Kind })]
	}
	all := w.Words()
	var best *filing.Kind
	most := fewestCues - 1
	for i, kind := range r.kinds {
		if count := cuesPerMark*kind.Marks.Count(all) + kind.Cues.Count(all); count > most {
			best = &r.kinds[i]
			most = count
		}
	}
	return best
}

// A message quotes at most so many names or cells.
const mostQuoted = 6

// quoteContents quotes the sheets' names, or the first cells of a file that has none.
func quoteContents(book *grid.Book) text.Text {
	var seen []string
	for _, sheet := range book.Sheets {
		if sheet.Name != "" {
			seen = append(seen, sheet.Name)
			continue
		}
		for row := 0; row < len(sheet.Rows) && seen == nil; row++ {
			for _, c := range cell.Filled(sheet, row) {
				seen = append(seen, c.Plain)
			}
		}
	}
	if seen == nil {
		return text.Both("nothing", "空白")
	}
	return text.Of("“" + text.ListOf(seen[:min(len(seen), mostQuoted)]).In(text.English) + "”")
}
