package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var copySuffix = pattern.Lazy(` ?\(\d+\)$`)

var twoCopies = text.Define("doubt-two-copies",
	"The sheets {0} and {1} look like copies of each other, and it could not be told which is the live one. Delete or hide the other, or mark it as ignore in a layout.",
	"工作表「{0}」與「{1}」看似互為副本，無法判斷哪一張才是正式的。請刪除或隱藏另一張，或在判讀設定中設為不納入（ignore）。",
).OnPage(
	"The sheets {0} and {1} look like copies of each other, and it could not be told which is the live one. Leave the other out of the reading.",
	"工作表「{0}」與「{1}」看似互為副本，無法判斷哪一張才是正式的。請到「判讀」將另一張設為不納入。",
).InNotice(
	"The sheets {0} and {1} look like copies of each other. Please say which one stands.",
	"工作表「{0}」與「{1}」看似互為副本，請說明以哪一張為準。")

// doubtCopies declines where a sheet seems to be a copy of an earlier one. To read both would count all twice.
func doubtCopies(b *filing.Book) {
	for i, sheet := range b.Sheets {
		for _, earlier := range b.Sheets[:i] {
			if isCopy(sheet, earlier) {
				b.DoubtAt(sheet.Location(0, 0), twoCopies.With(text.Of(earlier.Name), text.Of(sheet.Name)))
			}
		}
	}
}

// A sheet with fewer numbers than this may be like another by chance.
const fewestCopied = 6

// isCopy is true of sheets that have the same heading, and nine in ten of their numbers the same. Half of the numbers
// are enough if one is named as a copy of the other, such as 第3季 (2).
func isCopy(sheet, original *tables.Sheet) bool {
	hasSameHeading := slices.Equal(tables.Normals(sheet.Heading), tables.Normals(original.Heading))
	if !hasSameHeading || len(sheet.Tables) != len(original.Tables) {
		return false
	}

	var same, all int
	for _, t := range sheet.Tables {
		for _, f := range t.Figures {
			all++
			if other := original.Figure(f.Line.Row, f.Column.Index); other != nil && other.Approx == f.Approx {
				same++
			}
		}
	}
	if all < fewestCopied {
		return false
	}

	isNearlyAll := 10*same >= 9*all
	isHalf := 2*same >= all
	isNamedAsCopy := copySuffix().ReplaceAllString(sheet.Name, "") == original.Name
	return isNearlyAll || (isNamedAsCopy && isHalf)
}

// doubtSplitNumbers declines where a comma has cut a number of a CSV file in two.
func doubtSplitNumbers(b *filing.Book) {
	for _, sheet := range b.Sheets {
		for row, cells := range sheet.Rows {
			if column := slices.IndexFunc(cells, grid.Cell.IsSplit); column >= 0 {
				b.DoubtAt(sheet.Location(row, column), grid.SplitNumber.With(text.Of(cells[column].Text)))
			}
		}
	}
}

// doubtFormats declines at the first number that is shown in another unit than it is calculated in.
func doubtFormats(b *filing.Book) {
	if at := slices.IndexFunc(b.Figures, func(f *tables.Figure) bool { return f.Disputed }); at >= 0 {
		f := b.Figures[at]
		b.DoubtAt(f.At, cell.In(f.Sheet().Sheet, f.Line.Row, f.Column.Index).FormatClash())
	}
}

var brokenCell = text.Define("doubt-broken-cell",
	"This cell of a calculation holds no number ({0}). Mend its formula, or open the workbook in a spreadsheet and save it again.",
	"計算表中的這個儲存格沒有數值（{0}）。請修正公式，或以試算表軟體開啟後重新儲存。")

// doubtBrokenCells declines where a line of numbers has an error value, or a formula with no result, among its results.
// It passes over the followers, which are the cells whose errors come from a fault that is named already.
func doubtBrokenCells(b *filing.Book, followers []document.Location) {
	for _, t := range b.Tables {
		for _, column := range t.Columns {
			if holdsAmounts(column) {
				doubtBrokenCellsIn(b, t, column, followers)
			}
		}
	}
}

func doubtBrokenCellsIn(b *filing.Book, t *tables.Table, column *tables.Column, followers []document.Location) {
	for _, line := range t.Lines {
		c := t.Sheet.At(line.Row, column.Index)
		isBroken := c.Kind == grid.Error || c.Kind == grid.Uncalculated
		at := t.Sheet.Location(line.Row, column.Index)
		if isBroken && isInUse(line) && !slices.Contains(followers, at) {
			shown := words.Join(c.Text, "="+c.Source)
			b.DoubtAt(at, brokenCell.With(text.Of(shown)))
		}
	}
}

// holdsAmounts is true of a column of numbers other than shares, and of one with no numbers that is headed as a mass.
func holdsAmounts(column *tables.Column) bool {
	if len(column.Figures) == 0 {
		return words.UnitIn(column.Normal).IsMass()
	}
	return !column.Figures[0].IsShare()
}

// isInUse is false of a line whose numbers are all zero, as in a row that is kept ready for another record.
func isInUse(line *tables.Line) bool {
	return slices.ContainsFunc(line.Figures, func(f *tables.Figure) bool { return f.Approx != 0 })
}
