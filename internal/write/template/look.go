package template

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

const (
	calculatedFill = "F2F2F2"
	eitherFill     = "FFF8E1"
	// Heights, in points.
	titleRow = 28
	roomyRow = 19
	// unrounded shows six places at most, and adds no zeros: an audit would take those for a precision that is claimed.
	unrounded = "#,##0.0#####"
	// A share's formula rounds it to so many places.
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
	look := workbook.Look{Boxed: true}
	hasFormula := filled == calculated || filled == either
	switch places := f.Precision.Places; {
	case f.Type == schema.Date:
		look.Format = workbook.DateFormat
	case f.Type == schema.String && !hasFormula:
		look.Format = "@"
	case f.Type == schema.Integer:
		look.Format = "0"
	case d.guide == nil:
	case places != nil && !f.Precision.WhenDerived:
		look.Format = workbook.Places(*places)
	case f.Precision.Share:
		look.Format = workbook.Places(placesOfShares)
	case f.Unit != "" && filled == calculated:
		look.Format = unrounded
	}
	if d.guide == nil {
		return look
	}
	switch filled {
	case calculated:
		look.Fill = calculatedFill
	case either:
		look.Fill = eitherFill
	default:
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

// isUnroundedMass is true of a result in kilograms for which no precision is set.
func isUnroundedMass(f *schema.Field) bool {
	return f.Derived && f.Unit == "kg" && f.Precision.Places == nil
}

// Widths of columns, in digits.
const (
	serialWidth  = 6
	integerWidth = 8
	numberWidth  = 12
	massWidth    = 14
	dateWidth    = 13
	resultWidth  = 17
	wordsWidth   = 16
	proseWidth   = 25
	labelWidth   = 30
	// padding is what a cell needs beside its text.
	padding = 4
	// A name is wrapped over so many lines at most.
	linesOfName = 3
	// A name up to this width is not wrapped, which would leave a character alone on its second line.
	shortName = 17
)

// proseFields hold a phrase or a sentence. Other texts are a name or a code.
var proseFields = []string{"source", "calculation", "method_reason", "attachments", "inlet_reason", "factor_source"}

// widthOf counts a Chinese character as two digits.
func widthOf(s string) int {
	width := 0
	for _, r := range s {
		width += min(2, utf8.RuneLen(r))
	}
	return width
}

// linesIn is how many lines a text takes in a cell of some width.
func linesIn(s string, width int) (lines int) {
	// Chinese characters are a little wider than two digits.
	fits := max(2, width*9/10-1) / 2 * 2
	for line := range strings.SplitSeq(s, "\n") {
		lines += max(1, (widthOf(line)+fits-1)/fits)
	}
	return lines
}

func (c column) contentWidth() int {
	if c.role == serial {
		return serialWidth
	}
	f := c.field
	switch {
	case f.Type == schema.Integer:
		return integerWidth
	case f.Options != nil:
		widest := numberWidth
		for _, choice := range choicesOf(f) {
			widest = max(widest, widthOf(choice)+padding+1)
		}
		return min(widest, proseWidth)
	case f.Type == schema.Date:
		return dateWidth
	case isUnroundedMass(f):
		return resultWidth
	case f.Type == schema.Number && (f.Derived || f.Precision.Places != nil):
		return massWidth
	case f.Type == schema.Number || f.Type == schema.Boolean:
		return numberWidth
	case slices.Contains(proseFields, f.Key):
		return proseWidth
	}
	return wordsWidth
}

// widths gives each column room for its content, and for its name on a few lines.
func (s *section) widths() []int {
	if s.runsDown() {
		widest := labelWidth
		for _, l := range labelsOf(s.form.Row()) {
			widest = max(widest, widthOf(l.text)+padding+2)
		}
		return []int{widest, resultWidth}
	}
	// Columns of one width are stored as one, which keeps a converted report small.
	if !s.live {
		return slices.Repeat([]int{resultWidth}, len(s.columns))
	}
	widths := make([]int, len(s.columns))
	for i, c := range s.columns {
		widths[i] = max(c.contentWidth(), s.widestEntry(c))
		if whole := widthOf(requiredSign + c.name(s.form)); whole <= shortName {
			widths[i] = max(widths[i], whole+1)
		}
		for linesIn(requiredSign+c.name(s.form), widths[i]) > linesOfName {
			widths[i]++
		}
	}
	return widths
}

// widestEntry is the room that a column's texts need to stand on one line, within reason.
func (s *section) widestEntry(c column) (width int) {
	for _, e := range s.entries {
		if node := c.nodeIn(e); node != nil && c.field.Type == schema.String {
			width = max(width, widthOf(c.field.Word(node.Text))+padding)
		}
	}
	return min(width, labelWidth)
}

// widest gives the widths of a sheet on which forms are stacked.
func widest(sections []*section) (widths []int) {
	for _, s := range sections {
		for i, width := range s.widths() {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width)
		}
	}
	return widths
}

func sum(widths []int) (total int) {
	for _, width := range widths {
		total += width
	}
	return total
}

// columnsOver counts the first columns that together reach a width, or else all.
func columnsOver(widths []int, width int) int {
	for count := range widths {
		if sum(widths[:count]) >= width {
			return count
		}
	}
	return len(widths)
}

// What A4 paper holds across, in digits: upright, and on its side at a little under half size.
const (
	uprightWidth  = 110
	sidewaysWidth = 295
)

// screenWidth is what a laptop shows at once.
const screenWidth = 150

// setUp keeps a sheet's heads in view, on the screen and on each page. A converted report is kept small.
func (d *drawing) setUp(sheet string, widths []int, heads workbook.Heads) {
	width := sum(widths)
	if width <= screenWidth || d.guide == nil {
		heads.Columns = 0
	}
	if heads.Rows > 0 {
		d.FreezeHeads(sheet, heads)
	}
	if d.guide == nil {
		return
	}
	repeated := sum(widths[:heads.Columns])
	perPage := sidewaysWidth - repeated
	across := (width - repeated + perPage - 1) / perPage
	d.Print(sheet, workbook.Paper{Upright: width <= uprightWidth, Across: across, Repeated: heads})
	d.HideGrid(sheet)
}

func (d *drawing) title(at document.Location, words string) {
	d.Text(at, words, workbook.Title)
	if d.guide != nil {
		d.Do(d.File.SetRowHeight(at.Sheet, int(at.Row), titleRow))
	}
}

// banner writes a text over several cells.
func (d *drawing) banner(from, to document.Location, words string, look workbook.Look) {
	d.Text(from, words, look)
	d.join(from, to, look)
}

// join merges cells, and gives each the look, since a border is drawn cell by cell.
func (d *drawing) join(from, to document.Location, look workbook.Look) {
	if from != to {
		d.StyleRange(from, to, look)
		d.Merge(from, to)
	}
}

// A line of notes is about this wide.
const notesWidth = 100

// drawNotes writes lines from a cell down, each wrapped over the first columns.
func (d *drawing) drawNotes(first document.Location, widths []int, lines []string) {
	columns := columnsOver(widths, notesWidth)
	for i, line := range lines {
		row := int(first.Row) - 1 + i
		d.banner(document.Cell(first.Sheet, row, 0), document.Cell(first.Sheet, row, columns-1), line, noteLook)
		d.Heighten(first.Sheet, row, linesIn(line, sum(widths[:columns])))
	}
}
