package template

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/guide"
)

func (d *drawing) drawTable(s *section) {
	for i, f := range s.ownerFields(false) {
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
	totals := s.ownerFields(true)
	for i, f := range totals {
		d.drawTotal(s, i, f)
	}
	if d.guide == nil || s.form.Stacked {
		return
	}
	d.drawLegend(s, fillings)
	if totals == nil {
		d.Text(s.cell(s.last, 0), moreRows, workbook.Remark)
	}
}

// drawLegend explains the signs beside the title, where they stay in view.
func (d *drawing) drawLegend(s *section, fillings []filling) {
	words := legend
	switch {
	case listsTotals(s.form):
		words = totalsLegend
	case slices.Contains(fillings, either):
		words += eitherLegend
	}
	// A title's characters are half as wide again as a cell's.
	column := columnsOver(d.widths, widthOf(titleOf(s.form))*3/2)
	d.Text(s.cell(s.top, max(column, s.keyColumns())), words, workbook.Remark)
}

func (d *drawing) drawHeader(s *section, fillings []filling) {
	top := s.first - s.headerRows()
	bottom := s.first - 1
	lines := 1
	for i, c := range s.columns {
		heading := fillings[i].sign() + c.name(s.form)
		if d.guide != nil && c.unit() != "" {
			heading += "\n"
		}
		heading += c.unit()
		lines = max(lines, linesIn(heading, d.widths[i]))
		if c.group == nil {
			d.banner(s.cell(top, i), s.cell(bottom, i), heading, workbook.Heading)
			continue
		}
		d.Text(s.cell(bottom, i), heading, workbook.Heading)
		if first := slices.IndexFunc(s.columns, c.sharesGroup); s.endsGroup(i) {
			name := c.group.Title.ZH + " " + strconv.Itoa(c.number)
			d.banner(s.cell(top, first), s.cell(top, i), name, workbook.Heading)
		}
	}
	d.Heighten(s.sheet, bottom, max(2, lines))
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
	top := s.cell(s.first, i)
	bottom := s.cell(s.last-1, i)
	if c.role == serial {
		look := workbook.Look{Boxed: true, Centre: s.live}
		d.StyleRange(top, bottom, look)
		for row, e := range s.entries {
			d.Number(s.cell(s.first+row, i), exact.Int(int(e.node.Index)+1), look)
		}
		return
	}
	look := d.lookOf(c.field, filled)
	d.StyleRange(top, bottom, look)
	hasFormula := filled == calculated || filled == either
	for row := s.first; row < s.last; row++ {
		node := c.nodeIn(s.entryAt(row))
		if hasFormula {
			d.field(s.cell(row, i), node, d.formulaIn(s, row, c), look)
		} else if node != nil {
			d.value(s.cell(row, i), node, look)
		}
	}
	switch {
	case filled == calculated:
	case c.role == ownField:
		d.offer(top, bottom, c.field)
	case d.roster != nil && s != d.roster.sources:
		advice := "請先在表" + d.roster.sources.form.Code + " 列出，再由清單中選取。"
		d.offerRange(top, bottom, d.roster.choices(c), advice)
	}
}

// formulaIn is the formula of a cell of a table's rows, or "" for an input.
func (d *drawing) formulaIn(s *section, row int, c column) string {
	view := viewpoint{d.model, s.sheet, s, row}
	switch {
	case d.model == nil:
		return ""
	case c.role == echo:
		return view.echo(c)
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
	name := worded(s.form, "合計("+f.Symbol+")", f)
	formula := d.formulaAt(s, func(row *document.Node) *document.Node { return row.Parent.Parent.Child(f.Key) })
	look := d.lookOf(f, d.fillingOf(f, formula))
	if d.guide == nil {
		d.Text(s.cell(row, 0), name, labelLook)
		d.value(at, find(s.owner, f.Key), look)
		return
	}
	look.Bold = true
	d.Text(s.cell(row, 0), name, totalLook)
	d.StyleRange(s.cell(row, 0), s.cell(row, int(at.Column)-2), totalLook)
	d.field(at, find(s.owner, f.Key), formula, look)
	d.join(at, s.cell(row, s.columnOf(f.Sums[len(f.Sums)-1])), look)
}
