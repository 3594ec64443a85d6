package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/guide"
)

const linkWidth = 36

// drawIndex draws the sheet that says which form is for what, with a link to each.
func (d *drawing) drawIndex(index guide.Index, pages []page) {
	const headerRow = 1
	at := func(row, column int) document.Location { return document.Cell(guide.IndexSheet, row, column) }
	widths := append(slices.Clip(index.Widths), linkWidth)
	d.addSheet(guide.IndexSheet, widths, workbook.Heads{Rows: headerRow + 1})
	d.Print(guide.IndexSheet, workbook.Paper{Upright: true})
	d.title(at(0, 0), guide.IndexSheet)
	for column, heading := range append(slices.Clip(index.Headings), "填寫的表（點選前往）") {
		d.Text(at(headerRow, column), heading, workbook.Heading)
	}

	d.SetHeight(guide.IndexSheet, headerRow, 1)
	row := headerRow + 1
	for _, group := range groupLines(index.Lines) {
		d.mergedText(at(row, 0), at(row+len(group)-1, 0), group[0].Words[0], labelLook)
		for _, line := range group {
			for column := 1; column < len(line.Words); column++ {
				d.Text(at(row, column), line.Words[column], textLook)
			}
			d.link(at(row, len(line.Words)), sectionOf(pages, line.Form))
			d.Do(d.File.SetRowHeight(guide.IndexSheet, row+1, roomyRow))
			row++
		}
	}
	d.drawNotes(at(row+1, 0), widths, index.Notes)
}

// groupLines parts the lines where their first word changes.
func groupLines(lines []guide.IndexLine) [][]guide.IndexLine {
	var groups [][]guide.IndexLine
	for i, line := range lines {
		if i == 0 || line.Words[0] != lines[i-1].Words[0] {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], line)
	}
	return groups
}

func (d *drawing) link(at document.Location, to *section) {
	title := titleOf(to.form)
	if to.form.Stacked {
		title = to.sheet
	}
	d.Text(at, title, workbook.Look{Boxed: true, Link: true, Left: true})
	d.Do(d.File.SetCellHyperLink(at.Sheet, at.CellName(), workbook.Quoted(to.sheet)+"A1", "Location"))
}

// sectionOf finds the first place where a form stands. A template has every form.
func sectionOf(pages []page, form *schema.Form) *section {
	for _, p := range pages {
		if at := slices.IndexFunc(p.sections, func(s *section) bool { return s.form == form }); at >= 0 {
			return p.sections[at]
		}
	}
	return nil
}
