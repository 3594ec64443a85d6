package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// part is one sheet of the form: its usual name, and the words of its title.
type part struct{ name, title string }

var (
	basics         = part{"表一", "基本資料"}
	identification = part{"表三", "排放源鑑別"}
	activities     = part{"表四", "活動數據"}
	quantities     = part{"表五", "定量盤查"}
	quality        = part{"表六", "數據品質"}
	uncertainty    = part{"表七", "不確定性"}
	summary        = part{"表八", "排放量彙總"}
	tests          = part{"表十一", "檢測方法"}

	// parts has each sheet after those whose formulas read it.
	parts = []part{summary, uncertainty, quality, quantities, activities, identification, basics, tests}

	sheetName     = pattern.Lazy(`^表[一二三四五六七八九十]+`)
	numberedTitle = pattern.Lazy(`^表?[一二三四五六七八九十]+`)
)

// A title stands in the top rows, with few other cells beside it.
const (
	titleRows       = 5
	mostBesideTitle = 2
)

// filedSheets leaves out the form's appendices and instructions, links to other files, and emitlint's own findings.
func filedSheets(book *grid.Book) []*grid.Sheet {
	return slices.DeleteFunc(slices.Clone(book.Sheets), func(sheet *grid.Sheet) bool {
		isReference := strings.HasPrefix(sheet.Name, "附表") || sheet.Name == "表單說明"
		return isReference || sheet.IsLink() || sheet.Name == forms.FindingsSheet
	})
}

// candidates lists, for each part, the sheets that could be it.
func candidates(sheets []*grid.Sheet) (map[part][]*grid.Sheet, error) {
	found := map[part][]*grid.Sheet{}
	for _, sheet := range sheets {
		if err := sheet.Load(); err != nil {
			return nil, err
		}
		if p, is := partOf(sheet); is {
			found[p] = append(found[p], sheet)
		}
	}
	for p, sheets := range found {
		// A filer's own sheet may share a title, as 活動數據 does.
		if headed := slices.DeleteFunc(slices.Clone(sheets), p.lacksHeadings); len(headed) > 0 {
			found[p] = headed
		}
	}
	return found, nil
}

// partOf goes by the title, since tabs get renamed, and by the tab only where there is none.
func partOf(sheet *grid.Sheet) (part, bool) {
	for row := range min(len(sheet.Rows), titleRows) {
		cells := cell.First(sheet, row, mostBesideTitle+2)
		if len(cells) == 0 || len(cells) > mostBesideTitle+1 {
			continue
		}
		title := heading(cells[0].Plain)
		if at := slices.IndexFunc(parts, func(p part) bool { return p.isTitled(title) }); at >= 0 {
			return parts[at], true
		}
	}
	for _, p := range parts {
		if strings.HasSuffix(text.Plain(sheet.Name), p.title) || p.names(sheet) && !p.lacksHeadings(sheet) {
			return p, true
		}
	}
	return part{}, false
}

// isTitled takes a title as heading gives it.
func (p part) isTitled(title string) bool {
	return strings.HasSuffix(title, p.title) || strings.Contains(title, p.title) && numberedTitle().MatchString(title)
}

// names reports whether the tab starts with the part's usual name.
func (p part) names(sheet *grid.Sheet) bool {
	return sheetName().FindString(strings.ReplaceAll(text.Plain(sheet.Name), " ", "")) == p.name
}

func (p part) lacksHeadings(sheet *grid.Sheet) bool {
	switch p {
	case basics:
		return headerRow(sheet, "管制編號") < 0
	case summary:
		return blocksOf(sheet) == nil
	}
	return tableHeaderRow(sheet) < 0
}

// heading drops a title's signs and footnote numbers.
func heading(s string) string { return strings.TrimRight(text.Fold(s), "0123456789%") }

// headerRows bounds the search for a table's headings.
const headerRows = 30

// headerRow returns the first row that has any of the headings, or −1.
func headerRow(sheet *grid.Sheet, headings ...string) int {
	isHeading := func(c cell.Cell) bool { return c.Kind == grid.Text && slices.Contains(headings, heading(c.Plain)) }
	for row := range min(len(sheet.Rows), headerRows) {
		if slices.ContainsFunc(cell.Filled(sheet, row), isHeading) {
			return row
		}
	}
	return -1
}
