package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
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

// chooseSheets settles which candidate is each sheet of the form, and says so where there were several.
func (r *reader) chooseSheets(candidates map[formSheet][]*grid.Sheet) error {
	for _, f := range formSheets {
		sheets := candidates[f]
		if sheets == nil {
			continue
		}
		chosen := r.chooseAmong(f, sheets)
		if chosen == nil {
			return whichCopy.With(text.Of(f.name), text.Of(f.title), namesOf(sheets))
		}
		r.sheets[f] = chosen

		copies := lists.Filter(sheets, func(sheet *grid.Sheet) bool { return sheet != chosen })
		for _, sheet := range copies {
			r.leaveOut(sheet, isCopy.With(text.Of(chosen.Name)))
		}
		if copies != nil {
			message := copyRead.With(text.Of(f.name), namesOf(copies))
			r.doc.Complain(document.Remark, r.doc.Root, chosen.Location(0, 0), message)
		}
	}
	return nil
}

// chooseAmong returns the one of several sheets that is filed, or nil if that cannot be told.
// It goes by what the formulas read, then by what does not look like a copy, and then by the usual name.
func (r *reader) chooseAmong(f formSheet, sheets []*grid.Sheet) *grid.Sheet {
	if len(sheets) == 1 {
		return sheets[0]
	}

	referenced := lists.Filter(sheets, r.isReferenced)
	original := lists.Filter(sheets, looksOriginal)
	both := lists.Filter(referenced, looksOriginal)
	likely := sheets
	switch {
	case both != nil:
		likely = both
	case referenced != nil && original != nil:
		// The formulas read what looks like a copy, so the filer may be working in a sheet that nothing reads.
		return firstIfAlike(slices.Concat(referenced, original))
	case referenced != nil:
		likely = referenced
	case original != nil:
		likely = original
	}

	for _, sheet := range likely {
		if text.Plain(sheet.Name) == f.name && !sheet.IsHidden {
			return sheet
		}
	}
	return firstIfAlike(likely)
}

// isReferenced reports whether a formula of a sheet that is chosen already reads this one.
func (r *reader) isReferenced(sheet *grid.Sheet) bool {
	for _, chosen := range r.sheets {
		if backups.Reads(chosen, sheet) {
			return true
		}
	}
	return false
}

func looksOriginal(sheet *grid.Sheet) bool {
	return !sheet.IsHidden && !copyName().MatchString(text.Plain(sheet.Name))
}

// firstIfAlike returns the first sheet if all hold the same values, since the choice then changes nothing, or else nil.
func firstIfAlike(sheets []*grid.Sheet) *grid.Sheet {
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

func namesOf(sheets []*grid.Sheet) text.Text {
	names := make([]string, len(sheets))
	for i, sheet := range sheets {
		names[i] = sheet.Name
	}
	return text.ListOf(names)
}
