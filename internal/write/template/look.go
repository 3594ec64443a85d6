package template

import (
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

const (
	calculatedFill  = "F2F2F2"
	overridableFill = "FFF8E1"
)

// Heights of rows, in points.
const (
	titleRow = 28
	roomyRow = 19
)

const (
	// textFormat keeps what is typed as a text, such as an id with a leading zero.
	textFormat = "@"
	// unroundedFormat shows six places at most, and adds no zeros: an audit would take those for a claim to precision.
	unroundedFormat = "#,##0.0#####"
	// placesOfShares is what a share's formula rounds it to.
	placesOfShares = 2
)

var (
	textLook  = workbook.Look{Boxed: true, Left: true}
	labelLook = workbook.Look{Boxed: true, Fill: workbook.Heading.Fill, Bold: true, Left: true, Wrap: true}
	totalLook = workbook.Look{Fill: workbook.Heading.Fill, Bold: true, Left: true}
	noteLook  = workbook.Look{Ink: workbook.Remark.Ink, Wrap: true}
)

// lookOf is the look of a field's cell.
func (d *drawing) lookOf(f *schema.Field, filled filling) workbook.Look {
	look := workbook.Look{Boxed: true, Format: d.formatOf(f, filled)}
	if !d.isTemplate() {
		return look
	}

	switch filled {
	case calculated:
		look.Fill = calculatedFill
	case overridable:
		look.Fill = overridableFill
	}

	switch f.Type {
	case schema.Date, schema.Integer, schema.Boolean:
		look.Centre = true
	case schema.Number:
		// A number stands at the right by itself, so one that was typed as a text shows.
	default:
		look.Left = true
		look.Wrap = true
	}
	return look
}

// formatOf is the number format of a field's cell, or "" for the general one.
func (d *drawing) formatOf(f *schema.Field, filled filling) string {
	switch {
	case f.Type == schema.Date:
		return workbook.DateFormat
	case f.Type == schema.String && !filled.hasFormula():
		return textFormat
	case f.Type == schema.Integer:
		return "0"
	case !d.isTemplate():
		// A converted report's numbers keep the places that they are stated with.
		return ""
	case f.Precision.Places != nil && !f.Precision.WhenDerived:
		return workbook.Places(*f.Precision.Places)
	case f.Precision.Share:
		return workbook.Places(placesOfShares)
	case f.Unit != "" && filled == calculated:
		return unroundedFormat
	}
	return ""
}

func (d *drawing) title(at document.Location, content string) {
	d.Text(at, content, workbook.Title)
	if d.isTemplate() {
		d.Do(d.File.SetRowHeight(at.Sheet, int(at.Row), titleRow))
	}
}

// mergedText writes a text over several cells.
func (d *drawing) mergedText(from, to document.Location, content string, look workbook.Look) {
	d.Text(from, content, look)
	d.join(from, to, look)
}

// join merges cells, and gives each the look, since a border is drawn cell by cell.
func (d *drawing) join(from, to document.Location, look workbook.Look) {
	if from != to {
		d.StyleRange(from, to, look)
		d.Merge(from, to)
	}
}

// notesWidth is about how wide a line of notes is, in digits.
const notesWidth = 100

// drawNotes writes lines from a cell down, each wrapped over the first columns.
func (d *drawing) drawNotes(first document.Location, widths []int, lines []string) {
	columns := columnsOver(widths, notesWidth)
	for i, line := range lines {
		row := int(first.Row) - 1 + i
		d.mergedText(document.Cell(first.Sheet, row, 0), document.Cell(first.Sheet, row, columns-1), line, noteLook)
		d.SetHeight(first.Sheet, row, linesIn(line, sum(widths[:columns])))
	}
}
