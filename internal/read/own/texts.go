package own

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	textBreaks = text.Define("doubt-text-breaks-formula",
		"“{0}” is a text to the spreadsheet, so the formula in {1} gives #VALUE!. Enter the number alone, and put any mark or unit in another cell.",
		"「{0}」在試算表中是文字，使 {1} 的公式出現 #VALUE!。請只填數字，註記或單位請改填在其他儲存格。")
	textSkipped = text.Define("doubt-text-skipped",
		"“{0}” is a text to the spreadsheet, so the sum in {1} leaves it out. Enter it as a number, and put any mark or unit in another cell.",
		"「{0}」在試算表中是文字，{1} 加總時因此漏掉這一筆。請改以數字輸入，註記或單位請改填在其他儲存格。")
)

// Each such number is held against each formula, so their count is bounded.
const mostTextsTried = 200

// numbersAsText lists amounts such as 3200①, which the eye reads and a formula does not.
func numbersAsText(b *filing.Book) (found []*tables.Figure) {
	for _, f := range b.Figures {
		isAmount := f.Approx != 0 && !f.NonDetect
		if isAmount && storedCell(f).Kind == grid.Text && len(found) < mostTextsTried {
			found = append(found, f)
		}
	}
	return found
}

func storedCell(f *tables.Figure) grid.Cell { return f.Sheet().At(f.Line.Row, f.Column.Index) }

// doubtBreakingTexts declines at a number that makes #VALUE! of a formula.
// It returns the cells that follow from those numbers, of which nothing more need be said.
func doubtBreakingTexts(b *filing.Book, book *grid.Book) (followers []document.Location) {
	var roots []document.Location
	for _, f := range numbersAsText(b) {
		// A spreadsheet does calculate with a text of only digits.
		if strings.Trim(storedCell(f).Text, "0123456789.,% ") == "" {
			continue
		}
		if broken, isFound := brokenBy(f); isFound {
			b.DoubtAt(f.At, textBreaks.With(text.Of(storedCell(f).Text), text.Of(broken.CellName())))
			roots = append(roots, f.At)
		}
	}
	if roots == nil {
		return nil
	}
	return book.NamedDependents(roots)
}

// brokenBy finds the first formula of a number's sheet that reads it, and gives #VALUE!.
func brokenBy(f *tables.Figure) (document.Location, bool) {
	sheet := f.Sheet().Sheet
	for row, cells := range sheet.Rows {
		for column, c := range cells {
			if c.Kind == grid.Error && c.Text == "#VALUE!" && sheet.Names(row, column, f.At) {
				return sheet.Location(row, column), true
			}
		}
	}
	return document.Location{}, false
}

// doubtSkippedTexts declines at a number that lies in the range of a SUM, and that no rule has taken up.
func doubtSkippedTexts(b *filing.Book) {
	for _, f := range numbersAsText(b) {
		if len(b.Users(f)) > 0 {
			continue
		}
		skips := func(sum *tables.Figure) bool {
			return strings.Contains(storedCell(sum).Source, "SUM(") && b.Feeds(sum) &&
				sum.Sheet().Names(sum.Line.Row, sum.Column.Index, f.At)
		}
		around := slices.Concat(f.Line.Figures, f.Column.Figures)
		if at := slices.IndexFunc(around, skips); at >= 0 {
			b.DoubtAt(f.At, textSkipped.With(text.Of(storedCell(f).Text), text.Of(around[at].At.CellName())))
		}
	}
}
