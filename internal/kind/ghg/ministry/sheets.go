package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// formSheet is one sheet of the form: its usual name, and the words of its title.
type formSheet struct{ name, title string }

var (
	basicsSheet         = formSheet{"表一", "基本資料"}
	identificationSheet = formSheet{"表三", "排放源鑑別"}
	activitySheet       = formSheet{"表四", "活動數據"}
	emissionSheet       = formSheet{"表五", "定量盤查"}
	qualitySheet        = formSheet{"表六", "數據品質"}
	uncertaintySheet    = formSheet{"表七", "不確定性"}
	summarySheet        = formSheet{"表八", "排放量彙總"}
	laboratorySheet     = formSheet{"表十一", "檢測方法"}

	// formSheets has each sheet after those whose formulas read it, since they tell it from its copies.
	formSheets = []formSheet{
		summarySheet, uncertaintySheet, qualitySheet, emissionSheet,
		activitySheet, identificationSheet, basicsSheet, laboratorySheet,
	}

	numberedName  = pattern.Lazy(`^表[一二三四五六七八九十]+`)
	numberedTitle = pattern.Lazy(`^表?[一二三四五六七八九十]+`)
)

const (
	// titleRows is how many rows at the top of a sheet may hold its title.
	titleRows = 5
	// widestTitleRow is how many filled cells the title's row may have.
	widestTitleRow = 3
	// headerRows is how many rows at the top of a sheet may hold a table's headings.
	headerRows = 30
)

// isFiled is false of the form's appendices and instructions, of links to other files, and of emitlint's own findings.
func isFiled(sheet *grid.Sheet) bool {
	isReference := strings.HasPrefix(sheet.Name, "附表") || sheet.Name == "表單說明"
	return !isReference && !sheet.IsLink() && sheet.Name != forms.FindingsSheet
}

// findCandidates lists, for each sheet of the form, the workbook's sheets that could be it.
func findCandidates(sheets []*grid.Sheet) (map[formSheet][]*grid.Sheet, error) {
	candidates := map[formSheet][]*grid.Sheet{}
	for _, sheet := range sheets {
		if err := sheet.Load(); err != nil {
			return nil, err
		}
		if f, ok := recognise(sheet); ok {
			candidates[f] = append(candidates[f], sheet)
		}
	}

	// A filer's own sheet may share a title, as 活動數據 does, so those with the form's headings come first.
	for f, titled := range candidates {
		if headed := lists.Filter(titled, f.hasHeadingsIn); headed != nil {
			candidates[f] = headed
		}
	}
	return candidates, nil
}

// recognise goes by a sheet's title, since sheets get renamed, and by its name only where it has no title.
func recognise(sheet *grid.Sheet) (formSheet, bool) {
	for row := range min(len(sheet.Rows), titleRows) {
		cells := cell.First(sheet, row, widestTitleRow+1)
		if len(cells) == 0 || len(cells) > widestTitleRow {
			continue
		}
		title := bareHeading(cells[0].Plain)
		for _, f := range formSheets {
			if f.hasTitle(title) {
				return f, true
			}
		}
	}

	for _, f := range formSheets {
		if f.isNameOf(sheet) {
			return f, true
		}
	}
	return formSheet{}, false
}

// hasTitle takes a title as bareHeading leaves it. One that goes on after the form's words must be numbered,
// as 六、數據品質管理 is.
func (f formSheet) hasTitle(title string) bool {
	if strings.HasSuffix(title, f.title) {
		return true
	}
	return strings.Contains(title, f.title) && numberedTitle().MatchString(title)
}

// isNameOf reports whether a sheet is named with the words of the title, or with the usual name and has the headings.
func (f formSheet) isNameOf(sheet *grid.Sheet) bool {
	name := text.Plain(sheet.Name)
	if strings.HasSuffix(name, f.title) {
		return true
	}
	number := numberedName().FindString(strings.ReplaceAll(name, " ", ""))
	return number == f.name && f.hasHeadingsIn(sheet)
}

func (f formSheet) hasHeadingsIn(sheet *grid.Sheet) bool {
	switch f {
	case basicsSheet:
		return basicsHeaderRow(sheet) >= 0
	case summarySheet:
		return summaryTablesOf(sheet) != nil
	}
	return tableHeaderRow(sheet) >= 0
}

// bareHeading drops a heading's signs and footnote numbers: 活動數據分配比率%*6 becomes 活動數據分配比率.
func bareHeading(s string) string { return strings.TrimRight(text.Fold(s), "0123456789%") }

// headerRow returns the first row that has any of the headings, or −1.
func headerRow(sheet *grid.Sheet, headings ...string) int {
	isHeading := func(c cell.Cell) bool {
		return c.Kind == grid.Text && slices.Contains(headings, bareHeading(c.Plain))
	}
	for row := range min(len(sheet.Rows), headerRows) {
		if slices.ContainsFunc(cell.Filled(sheet, row), isHeading) {
			return row
		}
	}
	return -1
}
