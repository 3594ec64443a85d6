// Package ministry reads the Ministry of Environment's own inventory workbook, 溫室氣體排放量清冊表單.
// Sheets and columns are found by their titles, since revisions of the form move them.
package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// part is one sheet of the form: its usual name, and the words of its title.
type part struct{ name, title string }

var (
	basics     = part{"表一", "基本資料"}
	activities = part{"表四", "活動數據"}
	quantities = part{"表五", "定量盤查"}
	summary    = part{"表八", "排放量彙總"}

	sheetName = pattern.Lazy(`^表[一二三四五六七八九十]+`)

	lacksSheet = text.Define("ministry-sheet", "the ministry's workbook lacks its sheet {0} ({1}); its sheets are: {2}", "環境部清冊缺少{0}（{1}）；現有的工作表：{2}")
	notAudited = text.Define("ministry-unaudited", "Only the basic data, the activity data, the quantities and the summary are audited; this sheet is not.", "只檢核基本資料、活動數據、定量盤查與彙總表，此工作表不在範圍內。")
)

// workbook holds the form's own sheets. Appendices, and links to other files, are never loaded.
type workbook struct {
	doc    *document.Document
	sheets []*grid.Sheet
}

func formSheets(book *grid.Book) []*grid.Sheet {
	return slices.DeleteFunc(slices.Clone(book.Sheets), func(sheet *grid.Sheet) bool {
		name := text.Plain(sheet.Name)
		return sheet.IsLink() || !sheetName().MatchString(strings.ReplaceAll(name, " ", "")) && !strings.HasSuffix(name, quantities.title) &&
			!strings.HasSuffix(name, activities.title) && !strings.HasSuffix(name, "事業"+basics.title) && !strings.HasSuffix(name, "氣體"+summary.title)
	})
}

// Read returns the inventory in a book, or nil if the book is not the ministry's current form.
func Read(book *grid.Book) (*document.Document, error) {
	w := &workbook{doc: document.New(schema.Of(schema.GHG)), sheets: formSheets(book)}
	var found []*grid.Sheet
	for _, p := range []part{quantities, activities, basics, summary} {
		sheet, err := w.find(p)
		if err != nil {
			return nil, err
		}
		found = append(found, sheet)
	}
	if !isCurrentForm(found[0], found[1]) {
		return nil, nil
	}
	for i, p := range []part{quantities, activities} {
		if found[i] == nil {
			names := make([]string, len(w.sheets))
			for i, sheet := range w.sheets {
				names[i] = sheet.Name
			}
			return nil, lacksSheet.With(text.Of(p.name), text.Of(p.title), text.ListOf(names))
		}
	}
	w.doc.Reading = &document.Reading{}
	if found[2] != nil {
		w.readBasics(found[2])
	}
	if err := w.readSources(found[1], found[0]); err != nil {
		return nil, err
	}
	if found[3] != nil {
		w.readSummary(found[3])
	}
	for _, sheet := range w.sheets {
		if !slices.Contains(found, sheet) {
			w.doc.Unread = append(w.doc.Unread, document.Unread{At: sheet.Location(0, 0), Reason: notAudited.With(), WholeSheet: true})
			leftOut := document.LeftOut{Sheet: sheet.Name, Reason: notAudited.With()}
			w.doc.Reading.LeftOut = append(w.doc.Reading.LeftOut, leftOut)
		}
	}
	return w.doc, nil
}

// find looks first at the sheet of the usual name, which spares loading the others.
func (w *workbook) find(p part) (*grid.Sheet, error) {
	usual := func(sheet *grid.Sheet) bool {
		return sheetName().FindString(strings.ReplaceAll(text.Plain(sheet.Name), " ", "")) == p.name
	}
	var fallback *grid.Sheet
	for _, first := range []bool{true, false} {
		for _, sheet := range w.sheets {
			if usual(sheet) != first {
				continue
			}
			if err := sheet.Load(); err != nil {
				return nil, err
			}
			if strings.Contains(sheet.Name, p.title) || titled(sheet, p.title) {
				return sheet, nil
			}
			if first && headerRow(sheet, "排放量計算方法", "盤查期間") >= 0 {
				fallback = sheet
			}
		}
	}
	return fallback, nil
}

func titled(sheet *grid.Sheet, title string) bool {
	for row := range min(len(sheet.Rows), 5) {
		if cells := cell.Filled(sheet, row); len(cells) > 0 && len(cells) < 4 && strings.HasSuffix(heading(cells[0].Plain), title) {
			return true
		}
	}
	return false
}

// heading drops a title's signs and footnote numbers.
func heading(s string) string { return strings.TrimRight(text.Fold(s), "0123456789%") }

// headerRow returns the first row that has any of the headings, or −1.
func headerRow(sheet *grid.Sheet, headings ...string) int {
	for row := range min(len(sheet.Rows), 30) {
		if slices.ContainsFunc(cell.Filled(sheet, row), func(c cell.Cell) bool { return slices.Contains(headings, heading(c.Plain)) }) {
			return row
		}
	}
	return -1
}

func (w *workbook) readBasics(sheet *grid.Sheet) {
	row := headerRow(sheet, "管制編號")
	if row < 0 {
		return
	}
	facility, period := w.doc.Root.Make("facility"), w.doc.Root.Make("period")
	var columns []document.ReadColumn
	for _, label := range cell.Filled(sheet, row) {
		below := cell.In(sheet, row+1, label.Column())
		var node *document.Node
		switch heading(label.Plain) {
		case "管制編號":
			node = facility.Child("id")
		case "事業名稱", "公私場所名稱":
			node = facility.Child("name")
		case "盤查期間", "盤查年度":
			// The year stands beside the word 民國.
			if _, isYear := scalar.YearOf(below.Plain); !isYear {
				below = cell.In(sheet, row+1, label.Column()+1)
			}
			node = period.Child("year")
		}
		key := ""
		if node != nil {
			below.Fill(w.doc, node, 0)
			key = node.Key
		}
		columns = append(columns, readColumn(label, key))
	}
	w.record(sheet, "facility", row, row+1, columns)
}
