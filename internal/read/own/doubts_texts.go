package own

import (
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

// numbersAsText lists amounts such as 3200①, which the eye reads and a formula does not.
func numbersAsText(b *filing.Book) (found []*tables.Figure) {
	for _, f := range b.Figures {
		isAmount := f.Approx != 0 && !f.NonDetect
		if isAmount && storedCell(f).Kind == grid.Text {
			found = append(found, f)
		}
	}
	return found
}

func storedCell(f *tables.Figure) grid.Cell { return f.Sheet().At(f.Line.Row, f.Column.Index) }

// doubtBreakingTexts declines at a number that makes #VALUE! of a formula.
// It returns the cells that follow from those numbers, of which nothing more need be said.
//
//	A      | B  | C
//	3200①  | 45 | #VALUE!    =A1*B1/100
func doubtBreakingTexts(b *filing.Book, book *grid.Book) (followers []document.Location) {
	valueErrors := map[*tables.Sheet][]position{}
	var causes []document.Location
	for _, f := range numbersAsText(b) {
		// A spreadsheet does calculate with a text of only digits.
		if strings.Trim(storedCell(f).Text, "0123456789.,% ") == "" {
			continue
		}

		sheet := f.Sheet()
		if _, isListed := valueErrors[sheet]; !isListed {
			valueErrors[sheet] = valueErrorsIn(sheet)
		}
		if broken, isFound := firstReader(b, f, valueErrors[sheet]); isFound {
			b.DoubtAt(f.At, textBreaks.With(text.Of(storedCell(f).Text), text.Of(broken.CellName())))
			causes = append(causes, f.At)
		}
	}

	if causes == nil {
		return nil
	}
	return book.NamedDependents(causes)
}

// position is a cell of a sheet, counted from zero.
type position struct{ row, column int }

func valueErrorsIn(sheet *tables.Sheet) (found []position) {
	for row, cells := range sheet.Rows {
		for column, c := range cells {
			if c.Kind == grid.Error && c.Text == "#VALUE!" {
				found = append(found, position{row, column})
			}
		}
	}
	return found
}

// firstReader finds the first of some formulas on a number's sheet that has the number in one of its ranges.
// Each look counts towards the bound of the search, past which the workbook is declined.
func firstReader(b *filing.Book, f *tables.Figure, formulas []position) (document.Location, bool) {
	for _, at := range formulas {
		if b.Exhausted() {
			break
		}
		b.CountFormulaRead()
		if f.Sheet().Names(at.row, at.column, f.At) {
			return f.Sheet().Location(at.row, at.column), true
		}
	}
	return document.Location{}, false
}

// doubtSkippedTexts declines at a number that lies in the range of a SUM, and that no relation has taken up.
//
//	A   | B     | C   | D
//	120 | 135①  | 110 | 230    =SUM(A1:C1)
func doubtSkippedTexts(b *filing.Book) {
	inLine := map[*tables.Line][]position{}
	inColumn := map[*tables.Column][]position{}
	for _, sum := range b.Figures {
		if strings.Contains(storedCell(sum).Source, "SUM(") && b.Feeds(sum) {
			at := position{sum.Line.Row, sum.Column.Index}
			inLine[sum.Line] = append(inLine[sum.Line], at)
			inColumn[sum.Column] = append(inColumn[sum.Column], at)
		}
	}

	for _, f := range numbersAsText(b) {
		if len(b.Users(f)) > 0 {
			continue
		}
		sum, isFound := firstReader(b, f, inLine[f.Line])
		if !isFound {
			sum, isFound = firstReader(b, f, inColumn[f.Column])
		}
		if isFound {
			b.DoubtAt(f.At, textSkipped.With(text.Of(storedCell(f).Text), text.Of(sum.CellName())))
		}
	}
}
