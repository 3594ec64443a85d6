package own

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	isHidden  = text.Define("left-hidden", "This sheet is hidden, and no other reads it, so it is left out.", "此工作表被隱藏，也未被其他工作表引用，未納入檢核。")
	isDraft   = text.Define("left-draft", "This sheet is named as a backup, an example or a trial, so it is left out.", "此工作表的名稱顯示它是備份、範例或試算，未納入檢核。")
	isIgnored = text.Define("left-ignored", "The layout says to leave this sheet out.", "版面設定檔指定不檢核此工作表。")

	draftWords = words.Of("備份|副本|複本|舊版|舊表|(舊)|作廢|勿用|草稿|試算|驗證|驗算|測試|填寫範例|=範例|=範本|backup|bak$|copy$|old$|draft|scratch|trial|sandbox|=test|=example|=sample")
	copySuffix = pattern.Lazy(` ?\(\d+\)$`)
)

// liveSheets leaves out what is hidden, or named as a backup or a trial, unless a sheet that stays reads it.
func liveSheets(book *grid.Book, told *layout.Layout) (live []*grid.Sheet, leftOut []document.LeftOut) {
	sheets := slices.DeleteFunc(slices.Clone(book.Sheets), func(s *grid.Sheet) bool { return s.IsLink() || s.Name == forms.FindingsSheet })
	reasons := map[*grid.Sheet]*text.Phrase{}
	for _, sheet := range sheets {
		switch said := saidOfSheet(told, sheet.Name); {
		case said == layout.Ignore:
			reasons[sheet] = isIgnored
		case said != "":
		case sheet.Concealed:
			reasons[sheet] = isHidden
		case draftWords.In(words.Normal(sheet.Name)) && hasBusierSheet(sheets, sheet):
			reasons[sheet] = isDraft
		}
	}
	for _, sheet := range sheets {
		isRead := func(other *grid.Sheet) bool { return reasons[other] == nil && reads(other, sheet) }
		if reason := reasons[sheet]; reason == nil || reason != isIgnored && slices.ContainsFunc(sheets, isRead) {
			live = append(live, sheet)
		} else {
			leftOut = append(leftOut, document.LeftOut{Sheet: sheet.Name, Reason: reason.With()})
		}
	}
	return live, leftOut
}

// hasBusierSheet is false where the sheet called 試算 is the calculation itself, beside a cover or a summary.
func hasBusierSheet(sheets []*grid.Sheet, draft *grid.Sheet) bool {
	others := 0
	for _, sheet := range sheets {
		if !draftWords.In(words.Normal(sheet.Name)) && !sheet.Concealed {
			others += numbersIn(sheet)
		}
	}
	isOnlyCalculating := strings.Contains(draft.Name, "試算") && len([]rune(draft.Name)) > len([]rune("試算表"))
	return 3*others >= 2*numbersIn(draft) && (!isOnlyCalculating || others > 4*numbersIn(draft))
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

func reads(reader, source *grid.Sheet) bool {
	quoted := "'" + strings.ReplaceAll(source.Name, "'", "''") + "'!"
	for _, row := range reader.Rows {
		for _, c := range row {
			if strings.Contains(c.Source, source.Name+"!") || strings.Contains(c.Source, quoted) {
				return true
			}
		}
	}
	return false
}

var twoCopies = text.Define("doubt-two-copies",
	"The sheets {0} and {1} look like copies of each other, and it could not be told which is the live one. Delete or hide the other, or mark it as ignore in a layout.",
	"工作表「{0}」與「{1}」看似互為副本，無法判斷哪一張才是正式的。請刪除或隱藏另一張，或在版面設定檔中將它標為 ignore。")

// doubtCopies declines where a sheet is named as a spreadsheet names a copy, or repeats another's numbers.
func doubtCopies(b *filing.Book) {
	for i, sheet := range b.Sheets {
		for _, earlier := range b.Sheets[:i] {
			isNamedAsCopy := copySuffix().ReplaceAllString(sheet.Name, "") == earlier.Name
			if len(sheet.Tables) > 0 && isCopy(sheet, earlier, isNamedAsCopy) {
				b.DoubtAt(sheet.Location(0, 0), twoCopies.With(text.Of(earlier.Name), text.Of(sheet.Name)))
			}
		}
	}
}

// A sheet with fewer numbers than this may be like another by chance.
const fewestCopied = 6

// isCopy is true of sheets with the same heading and nearly all the same numbers, or half of them under a copy's name.
func isCopy(sheet, other *tables.Sheet, isNamedAsCopy bool) bool {
	if !slices.Equal(tables.Normals(sheet.Heading), tables.Normals(other.Heading)) || len(sheet.Tables) != len(other.Tables) {
		return false
	}
	same, all := 0, 0
	for _, t := range sheet.Tables {
		for _, f := range t.Figures {
			all++
			if twin := other.Figure(f.Line.Row, f.Column.Index); twin != nil && twin.Approx == f.Approx {
				same++
			}
		}
	}
	return all >= fewestCopied && (10*same >= 9*all || isNamedAsCopy && 2*same >= all)
}

var brokenCell = text.Define("doubt-broken-cell",
	"This cell of a calculation holds no number ({0}). Mend its formula, or open the workbook in a spreadsheet and save it again.",
	"計算表中的這個儲存格沒有數值（{0}）。請修正公式，或以試算表軟體開啟後重新儲存。")

// doubtBrokenCells declines where a line of numbers has an error value, or a formula with no result, among its results.
func doubtBrokenCells(b *filing.Book) {
	for _, t := range b.Tables {
		for _, column := range t.Columns {
			isAmount := len(column.Figures) == 0 && words.UnitIn(column.Normal).IsMass() || len(column.Figures) > 0 && !column.Figures[0].IsShare()
			for _, line := range t.Lines {
				c := t.Sheet.At(line.Row, column.Index)
				isUsed := slices.ContainsFunc(line.Figures, func(f *tables.Figure) bool { return f.Approx != 0 })
				if isAmount && isUsed && (c.Kind == grid.Error || c.Kind == grid.Uncalculated) {
					b.DoubtAt(t.Sheet.Location(line.Row, column.Index), brokenCell.With(text.Of(words.Join(c.Text, "="+c.Source))))
				}
			}
		}
	}
}

// glimpse quotes the sheets' names, or the first cells of a file that has none.
func glimpse(book *grid.Book) text.Text {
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
	return text.Of("“" + text.ListOf(seen[:min(len(seen), 6)]).In(text.English) + "”")
}
