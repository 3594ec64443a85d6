package template

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

const headSheet = "基本資料"

var (
	inputLook   = workbook.Look{Boxed: true}
	formulaLook = workbook.Look{Boxed: true, Fill: "F2F2F2"}
	labelLook   = workbook.Look{Boxed: true, Fill: workbook.Heading.Fill, Bold: true}

	instructions = []string{
		"註：白色儲存格請自行填寫；灰色儲存格有公式，會依規定四捨五入。",
		"註：前端排放量、回收量、低位熱值等若為實測或已知數值，可直接覆寫灰色儲存格。",
		"註：百分比請填數字本身（百分之三十五點五填 35.5）；日期請用西元格式。",
		"註：用不到的表請留空。列數不夠時，請在表格中間插入列，再複製相鄰的列。",
		"Note: fill in the white cells; the grey ones hold formulas. Leave the forms that you do not need empty.",
	}
)

// drawing writes a planned workbook. Its model is nil where values are written as they are stated, with no formulas.
type drawing struct {
	*workbook.Writer
	model *model
	// results are the stored results of the formulas, for a report that is filled in.
	results *derive.Ledger
	// lists holds the choices of each drop-down list.
	lists [][]string
}

// headLabels are the facts of the report itself.
func headLabels(s *schema.Schema) []label {
	return slices.DeleteFunc(labelsOf(s.Root), func(l label) bool {
		if len(l.path) == 1 {
			return l.field.Required
		}
		return l.path[0] != "facility" && l.path[0] != "period"
	})
}

func find(node *document.Node, path ...string) *document.Node {
	for _, key := range path {
		if node == nil || node.Type != document.Object {
			return nil
		}
		node = node.Find(key)
	}
	return node
}

func (d *drawing) draw(doc *document.Document, pages []page) {
	d.AddSheet(headSheet, 22, 44)
	d.Text(document.Cell(headSheet, 0, 0), doc.Schema.Root.Title.ZH, workbook.Title)
	labels := headLabels(doc.Schema)
	for i, l := range labels {
		at := document.Cell(headSheet, 2+i, 1)
		d.Text(document.Cell(headSheet, 2+i, 0), l.text, labelLook)
		d.field(at, l.field, find(doc.Root, l.path...), "")
		d.offer(at, at, l.field)
		if d.model != nil {
			d.model.spots[d.model.open(d.model.doc.Root, l.path)] = spot{cell: at}
		}
	}
	for _, p := range pages {
		if d.model != nil {
			d.model.locate(p)
		}
		d.drawPage(p)
	}
	if d.model != nil {
		for i, line := range instructions {
			d.Text(document.Cell(headSheet, 3+len(labels)+i, 0), line, workbook.Remark)
		}
		d.drawLists()
	}
}

func (d *drawing) drawPage(p page) {
	if p.member != nil {
		sheet, row := p.sections[0].sheet, 0
		d.AddSheet(sheet, slices.Repeat([]int{17}, 24)...)
		for _, f := range p.sections[0].form.Keys()[0].Field.Fields {
			if f.Type == schema.String {
				d.Text(document.Cell(sheet, row, 0), f.Title.ZH, labelLook)
				d.field(document.Cell(sheet, row, 1), f, find(p.member, f.Key), "")
				row++
			}
		}
	}
	for _, s := range p.sections {
		if p.member == nil && s.runsDown() {
			d.AddSheet(s.sheet, 30, 20)
		} else if p.member == nil {
			d.AddSheet(s.sheet, slices.Repeat([]int{17}, len(s.columns))...)
			d.Freeze(s.sheet, s.first)
		}
		d.Text(document.Cell(s.sheet, s.top, 0), s.form.Heading(), workbook.Title)
		if s.runsDown() {
			d.drawLabels(s)
		} else {
			d.drawTable(s)
		}
	}
}

// formulaAt is the formula of a cell outside a table's rows.
func (d *drawing) formulaAt(sheet string, node func() *document.Node) string {
	if d.model == nil {
		return ""
	}
	return viewpoint{model: d.model, sheet: sheet}.formula(node())
}

func (d *drawing) drawLabels(s *section) {
	labels, unit := labelsOf(s.form.Row()), "數量"
	if labels[0].field.Unit == "kg" {
		unit = "數量(公斤)"
	}
	d.Text(document.Cell(s.sheet, s.first-1, 0), "項目", workbook.Heading)
	d.Text(document.Cell(s.sheet, s.first-1, 1), unit, workbook.Heading)
	for i, l := range labels {
		at, look := document.Cell(s.sheet, s.first+i, 1), labelLook
		look.Wrap = s.form.Stacked
		d.Text(document.Cell(s.sheet, s.first+i, 0), l.text, look)
		d.field(at, l.field, find(s.owner, l.path...), d.formulaAt(s.sheet, func() *document.Node { return find(d.model.rows[s.form].node, l.path...) }))
		d.offer(at, at, l.field)
	}
}

func (d *drawing) drawTable(s *section) {
	for i, f := range s.ownerFields(false) {
		at := s.factCell(i)
		d.Text(document.Cell(s.sheet, int(at.Row)-1, 0), f.Title.ZH, labelLook)
		d.Merge(document.Cell(s.sheet, int(at.Row)-1, 0), document.Cell(s.sheet, int(at.Row)-1, 1))
		d.field(at, f, find(s.owner, f.Key), "")
		d.offer(at, at, f)
	}
	d.drawHeader(s)
	for row := s.first; row < s.last; row++ {
		var e entry
		if row-s.first < len(s.entries) {
			e = s.entries[row-s.first]
		}
		d.drawRow(s, row, e)
	}
	for i, f := range s.ownerFields(true) {
		d.Text(document.Cell(s.sheet, s.last+i, 0), "合計("+f.Symbol+")", labelLook)
		d.field(s.totalCell(i), f, find(s.owner, f.Key), d.formulaAt(s.sheet, func() *document.Node { return d.model.rows[s.form].node.Parent.Parent.Child(f.Key) }))
	}
}

func (d *drawing) drawHeader(s *section) {
	top, bottom := s.first-s.headerRows(), s.first-1
	d.Heighten(s.sheet, bottom, 3)
	start := 0
	for i, c := range s.columns {
		above, below := document.Cell(s.sheet, top, i), document.Cell(s.sheet, bottom, i)
		d.Style(below, workbook.Heading)
		if c.group == nil {
			if d.Text(above, c.heading(), workbook.Heading); top != bottom {
				d.Merge(above, below)
			}
		} else {
			d.Text(below, c.heading(), workbook.Heading)
			if d.Style(above, workbook.Heading); s.columns[i-1].group != c.group || s.columns[i-1].number != c.number {
				start = i
				d.Text(above, c.group.Title.ZH+" "+strconv.Itoa(c.number), workbook.Heading)
			}
			if i+1 == len(s.columns) || s.columns[i+1].group != c.group || s.columns[i+1].number != c.number {
				d.Merge(document.Cell(s.sheet, top, start), above)
			}
		}
		if c.role == ownField && s.last > s.first {
			d.offer(document.Cell(s.sheet, s.first, i), document.Cell(s.sheet, s.last-1, i), c.field)
		}
	}
}

func (d *drawing) drawRow(s *section, row int, e entry) {
	view := viewpoint{d.model, s.sheet, s, row}
	for i, c := range s.columns {
		at, formula := document.Cell(s.sheet, row, i), ""
		switch {
		case c.role == serial && e.node != nil:
			d.Number(at, exact.Int(int(e.node.Index)+1), inputLook)
			continue
		case c.role == serial:
			d.Style(at, inputLook)
			continue
		case c.role == echo:
			formula = view.echo(c)
		case c.role == ownField && d.model != nil:
			formula = view.formula(c.nodeIn(d.model.rows[s.form]))
		}
		d.field(at, c.field, c.nodeIn(e), formula)
	}
}

// field writes one cell: a stated value, or a formula with its result stored.
func (d *drawing) field(at document.Location, f *schema.Field, node *document.Node, formula string) {
	look := inputLook
	switch places := f.Precision.Places; {
	case f.Type == schema.Date:
		look.Format = workbook.DateFormat
	case f.Type == schema.String && formula == "":
		look.Format = "@"
	case f.Type == schema.Integer:
		look.Format = "0"
	case d.model != nil && places != nil && !f.Precision.WhenDerived:
		look.Format = workbook.Places(*places)
	}
	var result *derive.Value
	if d.results != nil && node != nil {
		result = d.results.Of(node)
	}
	// A cell that may be derived or measured takes the value where the report measures it.
	if formula == "" || result != nil && result.Formula == nil && result.IsStated {
		d.value(at, node, look)
		return
	}
	look.Fill = formulaLook.Fill
	switch {
	case result != nil && result.Formula != nil && result.Known():
		formula = grid.WithResult(formula, result.Expected().String())
	case node != nil && node.Type == document.String:
		formula = grid.WithResult(formula, f.Word(node.Text))
	case !strings.HasPrefix(formula, "ROUND("):
		// A row's formula shows nothing until the row is filled in.
		formula = grid.WithResult(formula, "")
	case d.results == nil:
		formula = grid.WithResult(formula, "0")
	}
	d.Do(d.File.SetCellFormula(at.Sheet, at.CellName(), formula))
	d.Style(at, look)
}

func (d *drawing) value(at document.Location, node *document.Node, look workbook.Look) {
	if node == nil || node.Type == document.Null || node.Type == document.Object {
		d.Style(at, look)
		return
	}
	number, err := exact.Parse(node.Text)
	day, isDate := node.Date()
	switch {
	case node.Type == document.Array:
		var items []string
		for _, item := range node.Children {
			items = append(items, item.Text)
		}
		d.Text(at, strings.Join(items, forms.ListSeparator), look)
	case node.Type == document.Number && err == nil:
		if look.Format == workbook.DateFormat || look.Format == "@" {
			look.Format = ""
		}
		d.Number(at, number, look)
	case node.Field != nil && node.Field.Type == schema.Date && isDate:
		d.Date(at, day, look)
	case node.Field != nil && node.Given():
		d.Text(at, node.Field.Word(node.Text), look)
	default:
		d.Text(at, node.Text, look)
	}
}

// offer gives a range of a template the drop-down list of its field.
func (d *drawing) offer(from, to document.Location, f *schema.Field) {
	var choices []string
	for _, option := range f.Options {
		choices = append(choices, f.Word(option.Value))
	}
	if f.Type == schema.Boolean {
		choices = []string{f.Word("true"), f.Word("false")}
	}
	if d.model == nil || choices == nil {
		return
	}
	list := slices.IndexFunc(d.lists, func(known []string) bool { return slices.Equal(known, choices) })
	if list < 0 {
		list, d.lists = len(d.lists), append(d.lists, choices)
	}
	validation := excelize.NewDataValidation(true)
	validation.Sqref = from.CellName() + ":" + to.CellName()
	name := document.ColumnName(list + 1)
	validation.SetSqrefDropList(workbook.Quoted(forms.ListsSheet) + "$" + name + "$1:$" + name + "$" + strconv.Itoa(len(choices)))
	validation.SetError(excelize.DataValidationErrorStyleWarning, f.Title.ZH, "請由清單中選取。")
	d.Do(d.File.AddDataValidation(from.Sheet, validation))
}

func (d *drawing) drawLists() {
	d.AddSheet(forms.ListsSheet)
	for column, choices := range d.lists {
		for row, choice := range choices {
			if number, err := exact.Parse(choice); err == nil {
				d.Number(document.Cell(forms.ListsSheet, row, column), number, workbook.Look{})
			} else {
				d.Text(document.Cell(forms.ListsSheet, row, column), choice, workbook.Look{})
			}
		}
	}
	d.Do(d.File.SetSheetVisible(forms.ListsSheet, false))
}
