package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

const (
	indexSheet = "填表索引"
	linkWidth  = 36
)

// index is the table that says which form is for what.
type index struct {
	headings []string
	widths   []int
	lines    []indexLine
	notes    []string
}

// indexLine has its words first and its link last, so that the reader does not take the link for a form's title.
type indexLine struct {
	words []string
	form  *schema.Form
}

// listOfForms makes an index with a line for each sheet, from what each form is used for, by its code.
func listOfForms(uses map[string]string) func(*schema.Schema) index {
	return func(s *schema.Schema) index {
		x := index{headings: []string{"申報內容", "適用情形"}, widths: []int{22, 66}}
		firstStacked := slices.IndexFunc(s.Forms, func(form *schema.Form) bool { return form.Stacked })
		for i, form := range s.Forms {
			switch {
			case !form.Stacked:
				x.lines = append(x.lines, indexLine{[]string{form.Chinese, uses[form.Code]}, form})
			case i == firstStacked:
				subject := form.Steps[0].Field.Title.ZH + "排放量"
				x.lines = append(x.lines, indexLine{[]string{subject, uses[form.Code]}, form})
			}
		}
		return x
	}
}

func (d *drawing) drawIndex(x index, pages []page) {
	const headerRow = 1
	at := func(row, column int) document.Location { return document.Cell(indexSheet, row, column) }
	widths := append(slices.Clip(x.widths), linkWidth)
	d.addSheet(indexSheet, widths, workbook.Heads{Rows: headerRow + 1})
	d.Print(indexSheet, workbook.Paper{Upright: true})
	d.title(at(0, 0), indexSheet)
	for column, heading := range append(slices.Clip(x.headings), "填寫的表（點選前往）") {
		d.Text(at(headerRow, column), heading, workbook.Heading)
	}
	d.Heighten(indexSheet, headerRow, 1)
	row := headerRow + 1
	for _, group := range groupLines(x.lines) {
		d.banner(at(row, 0), at(row+len(group)-1, 0), group[0].words[0], labelLook)
		for _, line := range group {
			for column := 1; column < len(line.words); column++ {
				d.Text(at(row, column), line.words[column], textLook)
			}
			d.link(at(row, len(line.words)), sectionOf(pages, line.form))
			d.Do(d.File.SetRowHeight(indexSheet, row+1, roomyRow))
			row++
		}
	}
	d.drawNotes(at(row+1, 0), widths, x.notes)
}

// groupLines parts the lines where their first word changes.
func groupLines(lines []indexLine) (groups [][]indexLine) {
	for i, line := range lines {
		if i == 0 || line.words[0] != lines[i-1].words[0] {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], line)
	}
	return groups
}

func (d *drawing) link(at document.Location, to *section) {
	words := titleOf(to.form)
	if to.form.Stacked {
		words = to.sheet
	}
	d.Text(at, words, workbook.Look{Boxed: true, Link: true, Left: true})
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
