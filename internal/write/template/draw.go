package template

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/guide"
)

const headSheet = "基本資料"

// drawing writes a planned workbook. It has no guide and no model where values are written as they are stated.
type drawing struct {
	*workbook.Writer
	guide  *guide.Guide
	model  *model
	roster *roster
	// results are the stored results of the formulas, for a report that is filled in.
	results *derive.Ledger
	// lists holds the choices of each drop-down list.
	lists [][]string
	// widths are those of the sheet that is being drawn.
	widths []int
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
		node = node.Reach("/" + key)
	}
	return node
}

func (d *drawing) draw(doc *document.Document, pages []page) {
	d.drawHead(doc)
	if d.guide != nil {
		d.drawIndex(d.guide.IndexOf(doc.Schema), pages)
	}
	for _, p := range pages {
		if d.model != nil {
			d.model.locate(p)
		}
		d.drawPage(p)
	}
	if d.guide != nil {
		d.drawLists()
	}
}

func (d *drawing) addSheet(name string, widths []int, heads workbook.Heads) {
	d.widths = widths
	d.AddSheet(name, widths...)
	d.setUp(name, widths, heads)
}

func (d *drawing) drawHead(doc *document.Document) {
	const firstRow = 2
	d.addSheet(headSheet, []int{labelWidth, 44, 36}, workbook.Heads{})
	d.title(document.Cell(headSheet, 0, 0), doc.Schema.Root.Title.ZH)
	labels := headLabels(doc.Schema)
	for i, l := range labels {
		at := document.Cell(headSheet, firstRow+i, 1)
		d.drawFact(at, l.text, l.field, find(doc.Root, l.path...))
		if d.model != nil {
			d.model.spots[d.model.open(d.model.doc.Root, l.path)] = spot{cell: at}
		}
	}
	if d.guide != nil {
		below := document.Cell(headSheet, firstRow+len(labels)+1, 0)
		d.drawNotes(below, d.widths, slices.Concat(d.guide.Steps, instructions))
	}
}

// drawFact writes a value, with its label in the cells to its left.
func (d *drawing) drawFact(at document.Location, name string, f *schema.Field, node *document.Node) {
	row := int(at.Row) - 1
	labelColumns := int(at.Column) - 1
	filled := d.fillingOf(f, "")
	name = filled.sign() + name
	d.banner(document.Cell(at.Sheet, row, 0), document.Cell(at.Sheet, row, labelColumns-1), name, labelLook)
	if lines := linesIn(name, sum(d.widths[:labelColumns])-2); lines > 1 || d.guide != nil {
		d.Heighten(at.Sheet, row, lines)
	}
	look := d.lookOf(f, filled)
	look.Centre = false
	look.Left = d.guide != nil
	d.value(at, node, look)
	d.offer(at, at, f)
}

// formsPerPage is how many stacked forms are printed together.
const formsPerPage = 3

func (d *drawing) drawPage(p page) {
	if p.member != nil {
		d.drawMember(p)
	}
	for i, s := range p.sections {
		switch {
		case p.member == nil:
			d.addSheetFor(s)
		case d.guide != nil && i > 0 && i%formsPerPage == 0:
			d.Do(d.File.InsertPageBreak(s.sheet, s.cell(s.top, 0).CellName()))
		}
		d.title(document.Cell(s.sheet, s.top, 0), titleOf(s.form))
		if s.runsDown() {
			d.drawLabels(s)
		} else {
			d.drawTable(s)
		}
	}
}

// drawMember starts a species' sheet with its name and its facts.
func (d *drawing) drawMember(p page) {
	sheet := p.sections[0].sheet
	row := 0
	d.addSheet(sheet, widest(p.sections), workbook.Heads{Rows: memberRows})
	for _, f := range p.sections[0].form.Keys()[0].Field.Fields {
		if f.Type == schema.String {
			d.drawFact(document.Cell(sheet, row, 1), f.Title.ZH, f, find(p.member, f.Key))
			row++
		}
	}
	if d.guide != nil {
		d.Text(document.Cell(sheet, row, 0), legend+eitherLegend, workbook.Remark)
	}
}

func (d *drawing) addSheetFor(s *section) {
	widths := s.widths()
	if s.runsDown() && d.notesUnder(s) != nil {
		widths = append(widths, notesWidth-sum(widths))
	}
	d.addSheet(s.sheet, widths, workbook.Heads{Rows: s.first, Columns: s.keyColumns()})
}

func (d *drawing) notesUnder(s *section) []string {
	if d.guide == nil || d.guide.Notes == nil {
		return nil
	}
	return d.guide.Notes(s.form)
}

// formulaAt is the formula of a cell outside a table's rows, which node finds from the form's row in the model.
func (d *drawing) formulaAt(s *section, node func(row *document.Node) *document.Node) string {
	if d.model == nil {
		return ""
	}
	return viewpoint{model: d.model, sheet: s.sheet}.formula(node(d.model.rows[s.form].node))
}

func (d *drawing) drawLabels(s *section) {
	labels := labelsOf(s.form.Row())
	unit := "數量"
	if labels[0].field.Unit == "kg" {
		unit = "數量(公斤)"
	}
	d.Text(document.Cell(s.sheet, s.first-1, 0), "項目", workbook.Heading)
	d.Text(document.Cell(s.sheet, s.first-1, 1), unit, workbook.Heading)
	for i, l := range labels {
		at := document.Cell(s.sheet, s.first+i, 1)
		formula := d.formulaAt(s, func(row *document.Node) *document.Node { return find(row, l.path...) })
		filled := d.fillingOf(l.field, formula)
		d.Text(document.Cell(s.sheet, s.first+i, 0), filled.sign()+worded(s.form, l.text, l.field), labelLook)
		d.field(at, find(s.owner, l.path...), formula, d.lookOf(l.field, filled))
		if filled != calculated {
			d.offer(at, at, l.field)
		}
	}
	d.drawNotes(document.Cell(s.sheet, s.last+1, 0), d.widths, d.notesUnder(s))
}

// field writes one cell: a stated value, or a formula with its result stored.
func (d *drawing) field(at document.Location, node *document.Node, formula string, look workbook.Look) {
	var result *derive.Value
	if d.results != nil && node != nil {
		result = d.results.Of(node)
	}
	// A cell that may be derived or measured takes the value where the report measures it.
	isMeasured := result != nil && result.Formula == nil && result.IsStated
	if formula == "" || isMeasured {
		d.value(at, node, look)
		return
	}
	switch {
	case result != nil && result.Formula != nil && result.Known():
		formula = grid.WithResult(formula, storedResult(result).String())
	case node != nil && node.Type == document.String:
		formula = grid.WithResult(formula, node.Field.Word(node.Text))
	case !strings.HasPrefix(formula, "ROUND("):
		// A row's formula shows nothing until the row is filled in.
		formula = grid.WithResult(formula, "")
	case d.results == nil:
		formula = grid.WithResult(formula, "0")
	}
	d.Do(d.File.SetCellFormula(at.Sheet, at.CellName(), formula))
	d.Style(at, look)
}

// storedDigits is more than a cell shows of an unrounded result, and less than binary noise reaches.
const storedDigits = 12

func storedResult(result *derive.Value) exact.Number {
	if precision := result.Node.Field.Precision; precision.Places == nil && !precision.Share {
		return result.True.Significant(storedDigits).Trim()
	}
	return result.Expected()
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
