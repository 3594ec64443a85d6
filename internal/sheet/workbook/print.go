package workbook

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/report/document"
)

// Heads counts the rows at a sheet's top, and the columns at its left, that say what the other cells are.
type Heads struct{ Rows, Columns int }

// FreezeHeads keeps the heading rows and columns in view.
func (w *Writer) FreezeHeads(sheet string, heads Heads) {
	if heads.Columns == 0 {
		w.Freeze(sheet, heads.Rows)
		return
	}
	w.Do(w.File.SetPanes(sheet, &excelize.Panes{
		Freeze: true, XSplit: heads.Columns, YSplit: heads.Rows, ActivePane: "bottomRight",
		TopLeftCell: document.Cell("", heads.Rows, heads.Columns).CellName(),
	}))
}

// Paper says how a sheet is printed.
type Paper struct {
	Upright bool
	// Across is how many pages the columns are spread over.
	Across int
	// Repeated stand on every page.
	Repeated Heads
}

const (
	paperA4      = 9
	marginInches = 0.4
	footerInches = 0.7
)

// Print sets a sheet up for A4 paper, with its name and the page's number at the foot.
func (w *Writer) Print(sheet string, paper Paper) {
	orientation := "landscape"
	if paper.Upright {
		orientation = "portrait"
	}
	w.Do(w.File.SetPageLayout(sheet, &excelize.PageLayoutOptions{
		Size: new(paperA4), Orientation: &orientation, FitToWidth: new(max(1, paper.Across)), FitToHeight: new(0),
	}))
	w.Do(w.File.SetPageMargins(sheet, &excelize.PageLayoutMarginsOptions{
		Left: new(marginInches), Right: new(marginInches), Footer: new(marginInches),
		Top: new(footerInches), Bottom: new(footerInches),
	}))
	// The footer has the sheet's name (&A) on the left, and the page and the number of pages on the right.
	w.Do(w.File.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}))
	w.repeat(sheet, paper.Repeated)
}

// repeat has the heads printed on every page.
func (w *Writer) repeat(sheet string, heads Heads) {
	var ranges []string
	if heads.Columns > 0 {
		ranges = append(ranges, Quoted(sheet)+"$A:$"+document.ColumnName(heads.Columns))
	}
	if heads.Rows > 0 {
		ranges = append(ranges, fmt.Sprintf("%s$1:$%d", Quoted(sheet), heads.Rows))
	}
	if ranges != nil {
		titles := &excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: strings.Join(ranges, ","), Scope: sheet}
		w.Do(w.File.SetDefinedName(titles))
	}
}

// HideGrid leaves only the borders that cells have, as on paper.
func (w *Writer) HideGrid(sheet string) {
	w.Do(w.File.SetSheetView(sheet, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
}
