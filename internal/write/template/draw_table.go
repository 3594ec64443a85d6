package template

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/guide"
)

func (d *drawing) drawTable(s *section) {
	for i, f := range s.facts() {
		d.drawFact(s.factCell(i), f.Title.ZH, f, find(s.owner, f.Key))
	}

	fillings := make([]filling, len(s.columns))
	for i, c := range s.columns {
		fillings[i] = d.fillingOfColumn(s, c)
	}

	d.drawHeader(s, fillings)
	for i := range s.columns {
		d.drawColumn(s, i, fillings[i])
	}

	totals := s.totals()
	for i, f := range totals {
		d.drawTotal(s, i, f)
	}

	if !d.isTemplate() || s.form.Stacked {
		return
	}

	d.drawLegend(s, fillings)
	if totals == nil {
		d.Text(s.cell(s.last, 0), moreRows, workbook.Remark)
	}
}

// drawLegend explains the signs beside the title, where they stay in view.
func (d *drawing) drawLegend(s *section, fillings []filling) {
	content := legend
	switch {
	case listsTotals(s.form):
		content = totalsLegend
	case slices.Contains(fillings, overridable):
		content += overridableLegend
	}
	// A title's characters are half as wide again as a cell's.
	column := columnsOver(d.widths, widthOf(titleOf(s.form))*3/2)
	d.Text(s.cell(s.top, max(column, s.keyColumns())), content, workbook.Remark)
}

func (d *drawing) drawHeader(s *section, fillings []filling) {
	top := s.first - s.headerRows()
	bottom := s.first - 1
	lines := 1
	for i, c := range s.columns {
		heading := fillings[i].sign() + c.name(s.form)
		if d.isTemplate() && c.unit() != "" {
			heading += "\n"
		}
		heading += c.unit()
		lines = max(lines, linesIn(heading, d.widths[i]))
		if c.group == nil {
			d.mergedText(s.cell(top, i), s.cell(bottom, i), heading, workbook.Heading)
			continue
		}
		d.Text(s.cell(bottom, i), heading, workbook.Heading)
		if s.endsGroup(i) {
			first := slices.IndexFunc(s.columns, c.sharesGroup)
			name := c.group.Title.ZH + " " + strconv.Itoa(c.number)
			d.mergedText(s.cell(top, first), s.cell(top, i), name, workbook.Heading)
		}
	}
	d.SetHeight(s.sheet, bottom, max(2, lines))
}

func (c column) sharesGroup(other column) bool {
	return c.group == other.group && c.number == other.number
}

func (s *section) endsGroup(i int) bool {
	return i+1 == len(s.columns) || !s.columns[i].sharesGroup(s.columns[i+1])
}

func (d *drawing) drawColumn(s *section, i int, filled filling) {
	if s.last == s.first {
		return
	}
	c := s.columns[i]
	if c.role == serial {
		d.drawSerials(s, i)
		return
	}

	top := s.cell(s.first, i)
	bottom := s.cell(s.last-1, i)
	look := d.lookOf(c.field, filled)
	d.StyleRange(top, bottom, look)
	for row := s.first; row < s.last; row++ {
		node := c.nodeIn(s.entryAt(row))
		if filled.hasFormula() {
			d.field(s.cell(row, i), node, d.formulaIn(s, row, c), look)
		} else if node != nil {
			d.value(s.cell(row, i), node, look)
		}
	}

	switch {
	case filled == calculated:
		// Nothing is typed here.
	case c.role == ownField:
		d.offer(top, bottom, c.field)
	case d.roster != nil && s != d.roster.sources:
		advice := "請先在表" + d.roster.sources.form.Code + " 列出，再由清單中選取。"
		d.offerRange(top, bottom, d.roster.choices(c), advice)
	}
}

// drawSerials numbers the entries by their places in their list, so that the reader can put them in order again.
func (d *drawing) drawSerials(s *section, column int) {
	look := workbook.Look{Boxed: true, Centre: s.isTemplate}
	d.StyleRange(s.cell(s.first, column), s.cell(s.last-1, column), look)
	for row, e := range s.entries {
		d.Number(s.cell(s.first+row, column), exact.Int(int(e.node.Index)+1), look)
	}
}

// formulaIn is the formula of a cell of a table's rows, or "" for an input.
func (d *drawing) formulaIn(s *section, row int, c column) string {
	view := viewpoint{model: d.model, sheet: s.sheet, section: s, row: row}
	switch {
	case !d.isTemplate():
		return ""
	case c.role == lookedUp:
		return view.lookUp(c)
	case c.role == memberField && listsTotals(s.form):
		return d.roster.nameFormula()
	case c.role != ownField:
		return ""
	}

	if formula := d.prefill(view, c); formula != "" {
		return formula
	}
	return view.formula(c.nodeIn(d.model.rows[s.form]))
}

// prefill returns the formula by which the kind's guide fills in an input, or "".
func (d *drawing) prefill(view viewpoint, c column) string {
	if d.guide.Prefill == nil {
		return ""
	}
	form := view.section.form
	return d.guide.Prefill(guide.Cell{
		Addresses: view,
		Form:      form,
		Field:     c.field,
		Row:       d.model.rows[form].node,
		Root:      d.model.doc.Root,
	})
}

func (d *drawing) drawTotal(s *section, i int, f *schema.Field) {
	row := s.last + i
	at := s.totalCell(i)
	name := nameInForm(s.form, "合計("+f.Symbol+")", f)
	node := find(s.owner, f.Key)
	if !d.isTemplate() {
		d.Text(s.cell(row, 0), name, labelLook)
		d.value(at, node, d.lookOf(f, optional))
		return
	}

	// The name runs on over the cells before the total. A location's own column counts from 1.
	beforeTotal := s.cell(row, int(at.Column)-2)
	d.Text(s.cell(row, 0), name, totalLook)
	d.StyleRange(s.cell(row, 0), beforeTotal, totalLook)

	view := viewpoint{model: d.model, sheet: s.sheet}
	owner := ownerOf(d.model.rows[s.form].node)
	formula := view.formula(owner.Child(f.Key))
	look := d.lookOf(f, d.fillingOf(f, formula))
	look.Bold = true
	d.field(at, node, formula, look)
	d.join(at, s.cell(row, s.lastSummedColumn(f)), look)
}
