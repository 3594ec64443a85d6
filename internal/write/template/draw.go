package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// headSheet is the first sheet. It says whose report it is and for when, and how to fill a template in.
const headSheet = "基本資料"

// drawing writes a planned workbook.
type drawing struct {
	*workbook.Writer

	// Only a template has these. It may lack a roster too.
	guide  *guide.Guide
	model  *model
	roster *roster
	// results are the stored results of the formulas, for a template that holds the example.
	results *derive.Ledger

	// lists holds the choices of each drop-down list.
	lists [][]string
	// widths are those of the sheet that is being drawn.
	widths []int
}

// isTemplate is false while a converted report is drawn.
func (d *drawing) isTemplate() bool { return d.guide != nil }

// headLabels are the lines of the first sheet: the facility, the period, and the report's own optional fields.
// Its required ones are the kind and the version, which a filer does not type.
func headLabels(s *schema.Schema) []label {
	var labels []label
	for _, l := range labelsOf(s.Root) {
		isOwnOptional := len(l.path) == 1 && !l.field.Required
		isIdentity := len(l.path) > 1 && (l.path[0] == "facility" || l.path[0] == "period")
		if isOwnOptional || isIdentity {
			labels = append(labels, l)
		}
	}
	return labels
}

// find follows a path of keys, and returns nil where it ends early. An absent last field gives its placeholder,
// by which a result that is only derived can be looked up.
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
	if d.isTemplate() {
		d.drawIndex(d.guide.IndexOf(doc.Schema), pages)
	}

	for _, p := range pages {
		if d.isTemplate() {
			for _, s := range p.sections {
				d.model.locate(s)
			}
		}
		d.drawPage(p)
	}

	if d.isTemplate() {
		d.drawLists()
	}
}

func (d *drawing) addSheet(name string, widths []int, heads workbook.Heads) {
	d.widths = widths
	d.AddSheet(name, widths...)
	d.setUpSheet(name, widths, heads)
}

func (d *drawing) drawHead(doc *document.Document) {
	const firstRow = 2
	d.addSheet(headSheet, []int{labelWidth, 44, 36}, workbook.Heads{})
	d.title(document.Cell(headSheet, 0, 0), doc.Schema.Root.Title.ZH)
	labels := headLabels(doc.Schema)
	for i, l := range labels {
		at := document.Cell(headSheet, firstRow+i, 1)
		d.drawFact(at, l.text, l.field, find(doc.Root, l.path...))
		if d.isTemplate() {
			node := open(d.model.doc.Root, l.path...)
			d.model.positions[node] = position{cell: at}
		}
	}

	if d.isTemplate() {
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
	d.mergedText(document.Cell(at.Sheet, row, 0), document.Cell(at.Sheet, row, labelColumns-1), name, labelLook)
	// Two digits of the width are kept as a margin.
	lines := linesIn(name, sum(d.widths[:labelColumns])-2)
	if lines > 1 || d.isTemplate() {
		d.SetHeight(at.Sheet, row, lines)
	}

	look := d.lookOf(f, filled)
	look.Centre = false
	look.Left = d.isTemplate()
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
		startsPrintedPage := i > 0 && i%formsPerPage == 0
		switch {
		case p.member == nil:
			d.addSheetFor(s)
		case d.isTemplate() && startsPrintedPage:
			d.Do(d.File.InsertPageBreak(s.sheet, s.cell(s.top, 0).CellName()))
		}

		d.title(s.cell(s.top, 0), titleOf(s.form))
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
	member := p.sections[0].form.Keys()[0].Field
	for _, f := range member.Fields {
		if f.Type == schema.String {
			d.drawFact(document.Cell(sheet, row, 1), f.Title.ZH, f, find(p.member, f.Key))
			row++
		}
	}
	if d.isTemplate() {
		d.Text(document.Cell(sheet, row, 0), legend+overridableLegend, workbook.Remark)
	}
}

// addSheetFor starts the sheet of a form that has one to itself. A form with notes gets a blank column to widen them.
func (d *drawing) addSheetFor(s *section) {
	widths := s.widths()
	if s.runsDown() && d.notesUnder(s) != nil {
		widths = append(widths, notesWidth-sum(widths))
	}
	d.addSheet(s.sheet, widths, workbook.Heads{Rows: s.first, Columns: s.keyColumns()})
}

func (d *drawing) notesUnder(s *section) []string {
	if !d.isTemplate() || d.guide.Notes == nil {
		return nil
	}
	return d.guide.Notes(s.form)
}

// drawLabels draws a form that runs down.
func (d *drawing) drawLabels(s *section) {
	labels := s.labels()
	valueHeading := "數量"
	if labels[0].field.Unit == "kg" {
		valueHeading = "數量(公斤)"
	}
	d.Text(s.cell(s.first-1, 0), "項目", workbook.Heading)
	d.Text(s.cell(s.first-1, 1), valueHeading, workbook.Heading)

	for i, l := range labels {
		formula := d.labelFormula(s, l)
		filled := d.fillingOf(l.field, formula)
		name := filled.sign() + nameInForm(s.form, l.text, l.field)
		d.Text(s.cell(s.first+i, 0), name, labelLook)

		at := s.cell(s.first+i, 1)
		d.field(at, find(s.owner, l.path...), formula, d.lookOf(l.field, filled))
		if filled != calculated {
			d.offer(at, at, l.field)
		}
	}
	d.drawNotes(s.cell(s.last+1, 0), d.widths, d.notesUnder(s))
}

// labelFormula is the formula of a line of a form that runs down, or "" for an input.
func (d *drawing) labelFormula(s *section, l label) string {
	if !d.isTemplate() {
		return ""
	}
	view := viewpoint{model: d.model, sheet: s.sheet}
	return view.formula(find(d.model.rows[s.form].node, l.path...))
}
