package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/backups"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	// copyName matches "表五 (2)" and "表五_2", as Excel and LibreOffice name a copy, and what filers call one.
	copyName = pattern.Lazy(`(?i)\(\d{1,2}\)$|_\d{1,2}$|備份|備用|副本|複本|複製|舊|作廢|勿用|草稿|去年|範例|` +
		`backup|copy|draft|(^|[^a-z])(bak|old)([^a-z]|$)`)

	whichCopy = text.Define("ministry-which-copy",
		"these sheets are all {0} ({1}), they differ, and it cannot be told which one is filed: {2}; delete the others",
		"下列工作表都是{0}（{1}）且內容不同，無法判斷申報的是哪一張：{2}；請刪除其餘的工作表")
	isCopy = text.Define("ministry-copy",
		"This sheet is taken for a copy, and is not audited; {0} was read.",
		"這張工作表視為備份，未納入檢核；讀取的是「{0}」。")
	copyRead = text.Define("ministry-copy-read",
		"This sheet was read as {0}. These have the same title, and are taken for copies: {1}.",
		"{0}以這張工作表為準。下列工作表的標題相同，視為備份：{1}。")
)

// choose settles which sheet is each part, and says so where there were several.
func (w *workbook) choose(found map[part][]*grid.Sheet) error {
	for _, p := range parts {
		sheets := found[p]
		if sheets == nil {
			continue
		}
		live := w.liveSheet(p, sheets)
		if live == nil {
			return whichCopy.With(text.Of(p.name), text.Of(p.title), namesOf(sheets))
		}
		w.sheets[p] = live
		copies := slices.DeleteFunc(slices.Clone(sheets), func(sheet *grid.Sheet) bool { return sheet == live })
		for _, sheet := range copies {
			w.leaveOut(sheet, isCopy.With(text.Of(live.Name)))
		}
		if len(copies) > 0 {
			said := copyRead.With(text.Of(p.name), namesOf(copies))
			w.doc.Complain(document.Remark, w.doc.Root, live.Location(0, 0), said)
		}
	}
	return nil
}

// liveSheet returns the one of several sheets that is filed, or nil if that cannot be told.
func (w *workbook) liveSheet(p part, sheets []*grid.Sheet) *grid.Sheet {
	if len(sheets) == 1 {
		return sheets[0]
	}
	read := those(sheets, w.isRead)
	looksLive := those(sheets, func(sheet *grid.Sheet) bool {
		return !sheet.Concealed && !copyName().MatchString(text.Plain(sheet.Name))
	})
	likely := sheets
	switch both := those(read, func(sheet *grid.Sheet) bool { return slices.Contains(looksLive, sheet) }); {
	case both != nil:
		likely = both
	case read != nil && looksLive != nil:
		// The formulas read what looks like a copy, so the filer may be working in a sheet that nothing reads.
		return ifAlike(slices.Concat(read, looksLive))
	case read != nil:
		likely = read
	case looksLive != nil:
		likely = looksLive
	}
	usual := those(likely, func(sheet *grid.Sheet) bool { return text.Plain(sheet.Name) == p.name && !sheet.Concealed })
	if usual != nil {
		return usual[0]
	}
	return ifAlike(likely)
}

func those(sheets []*grid.Sheet, keep func(*grid.Sheet) bool) (kept []*grid.Sheet) {
	for _, sheet := range sheets {
		if keep(sheet) {
			kept = append(kept, sheet)
		}
	}
	return kept
}

// ifAlike returns the first sheet if all hold the same values, since the choice then changes nothing.
func ifAlike(sheets []*grid.Sheet) *grid.Sheet {
	for _, other := range sheets[1:] {
		if !holdsAllOf(sheets[0], other) || !holdsAllOf(other, sheets[0]) {
			return nil
		}
	}
	return sheets[0]
}

func holdsAllOf(sheet, other *grid.Sheet) bool {
	for row, cells := range other.Rows {
		for column, c := range cells {
			if sheet.At(row, column).Text != c.Text {
				return false
			}
		}
	}
	return true
}

// isRead reports whether a formula of a sheet that is chosen already reads this one.
func (w *workbook) isRead(sheet *grid.Sheet) bool {
	for _, reader := range w.sheets {
		if backups.Reads(reader, sheet) {
			return true
		}
	}
	return false
}

func namesOf(sheets []*grid.Sheet) text.Text {
	names := make([]string, len(sheets))
	for i, sheet := range sheets {
		names[i] = sheet.Name
	}
	return text.ListOf(names)
}
