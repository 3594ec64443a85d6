package own

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/backups"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	leftAsHidden = text.Define("left-hidden", "This sheet is hidden, and no other reads it, so it is left out.", "這張工作表已隱藏，其他工作表也未參照，因此未納入檢核。")
	leftAsDraft  = text.Define("left-draft", "This sheet is named as a backup, an example or a trial, so it is left out.", "從名稱看來，這張工作表是備份、範例或試算，因此未納入檢核。")
	leftByLayout = text.Define("left-ignored", "The layout says to leave this sheet out.", "依判讀設定，這張工作表不納入檢核。")
)

// liveSheets leaves out what is hidden, a log, or named as a backup or a trial, unless a sheet that stays reads it.
func liveSheets(book *grid.Book, kinds []filing.Kind, given *layout.Layout) (live []*grid.Sheet, leftOut []document.LeftOut) {
	sheets := slices.DeleteFunc(slices.Clone(book.Sheets), func(s *grid.Sheet) bool {
		return s.IsLink() || s.Name == forms.FindingsSheet
	})
	mayBeReport := func(sheet *grid.Sheet) bool { return !isDataLog(sheet, kinds) && numbersIn(sheet) > 0 }
	reasons := map[*grid.Sheet]*text.Phrase{}
	for _, sheet := range sheets {
		switch takenFor := given.OfSheet(sheet.Name); {
		case takenFor == layout.Ignore:
			reasons[sheet] = leftByLayout
		case takenFor != "":
			// A sheet that the layout takes for something stays.
		case sheet.Concealed:
			reasons[sheet] = leftAsHidden
		case backups.IsNamed(sheet) && isOutweighed(sheets, sheet):
			reasons[sheet] = leftAsDraft
		case isDataLog(sheet, kinds) && slices.ContainsFunc(sheets, mayBeReport):
			reasons[sheet] = leftAsLog
		}
	}
	for _, sheet := range sheets {
		isRead := func(other *grid.Sheet) bool { return reasons[other] == nil && backups.Reads(other, sheet) }
		reason := reasons[sheet]
		if reason == nil || (reason != leftByLayout && slices.ContainsFunc(sheets, isRead)) {
			live = append(live, sheet)
		} else {
			leftOut = append(leftOut, document.LeftOut{Sheet: sheet.Name, Reason: reason.With()})
		}
	}
	return live, leftOut
}

// A sheet that may be the calculation is left out only if the others have over so many times its numbers.
const timesAsManyNumbers = 4

// isOutweighed is false where the sheet called 試算 is the calculation itself, beside a cover or a summary.
func isOutweighed(sheets []*grid.Sheet, draft *grid.Sheet) bool {
	others := 0
	for _, sheet := range sheets {
		if !backups.IsNamed(sheet) && !sheet.Concealed {
			others += numbersIn(sheet)
		}
	}
	own := numbersIn(draft)
	// A longer name, such as 排放量試算, more often means a calculation than a trial.
	mayBeCalculation := strings.Contains(draft.Name, "試算") && len([]rune(draft.Name)) > len([]rune("試算表"))
	if mayBeCalculation {
		// As the first sheet it is the result, however few its numbers.
		return others > timesAsManyNumbers*own && draft != sheets[0]
	}
	hasTwoThirdsAsMany := 3*others >= 2*own
	return hasTwoThirdsAsMany
}

func numbersIn(sheet *grid.Sheet) (count int) {
	for _, row := range sheet.Rows {
		for _, c := range row {
			if c.Kind == grid.Number {
				count++
			}
		}
	}
	return count
}
