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
	leftAsHidden = text.Define("left-hidden",
		"This sheet is hidden, and no other reads it, so it is left out.",
		"這張工作表已隱藏，其他工作表也未參照，因此未納入檢核。")
	leftAsDraft = text.Define("left-draft",
		"This sheet is named as a backup, an example or a trial, so it is left out.",
		"從名稱看來，這張工作表是備份、範例或試算，因此未納入檢核。")
	leftByLayout = text.Define("left-ignored",
		"The layout says to leave this sheet out.",
		"依判讀設定，這張工作表不納入檢核。")
)

// liveSheets parts the sheets that are read from those that are left out. A sheet that would be left out stays if a
// formula of a live one reads it, unless the layout says to ignore it.
func liveSheets(book *grid.Book, kinds []filing.Kind, given *layout.Layout) ([]*grid.Sheet, []document.LeftOut) {
	sheets := slices.DeleteFunc(slices.Clone(book.Sheets), func(s *grid.Sheet) bool {
		return s.IsLink() || s.Name == forms.FindingsSheet
	})
	reasons := map[*grid.Sheet]*text.Phrase{}
	for _, sheet := range sheets {
		reasons[sheet] = reasonToLeaveOut(sheet, sheets, kinds, given)
	}

	var live []*grid.Sheet
	var leftOut []document.LeftOut
	for _, sheet := range sheets {
		readsIt := func(other *grid.Sheet) bool { return reasons[other] == nil && backups.Reads(other, sheet) }
		reason := reasons[sheet]
		if reason == nil || (reason != leftByLayout && slices.ContainsFunc(sheets, readsIt)) {
			live = append(live, sheet)
		} else {
			leftOut = append(leftOut, document.LeftOut{Sheet: sheet.Name, Reason: reason.With()})
		}
	}
	return live, leftOut
}

// reasonToLeaveOut says why one of some sheets seems to be no part of the report, or returns nil.
func reasonToLeaveOut(sheet *grid.Sheet, all []*grid.Sheet, kinds []filing.Kind, given *layout.Layout) *text.Phrase {
	mayBeReport := func(other *grid.Sheet) bool { return !isDataLog(other, kinds) && numbersIn(other) > 0 }
	switch takenFor := given.OfSheet(sheet.Name); {
	case takenFor == layout.Ignore:
		return leftByLayout
	case takenFor != "":
		// A sheet that the layout takes for something stays.
		return nil
	case sheet.IsHidden:
		return leftAsHidden
	case backups.IsNamed(sheet) && isOutweighed(all, sheet):
		return leftAsDraft
	case isDataLog(sheet, kinds) && slices.ContainsFunc(all, mayBeReport):
		return leftAsLog
	}
	return nil
}

// A sheet that may be the calculation is left out only if the others have over so many times its numbers.
const timesAsManyNumbers = 4

// isOutweighed reports whether the other sheets have numbers enough to be the report without a sheet that is named as a
// draft. They have not where the sheet called 試算 is the calculation itself, beside a cover or a summary.
func isOutweighed(sheets []*grid.Sheet, draft *grid.Sheet) bool {
	others := 0
	for _, sheet := range sheets {
		if !backups.IsNamed(sheet) && !sheet.IsHidden {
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
