package grid

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

func (s *xlsSheet) worksheetXML(edits []Edit) string {
	var out strings.Builder
	fmt.Fprintf(&out, `<worksheet xmlns="%s">%s<sheetData>`, mainNamespace, s.columnsXML())
	cells := s.cells
	for _, row := range s.rowsToWrite(edits) {
		fmt.Fprintf(&out, `<row r="%d" hidden="%t">`, row+1, s.sheet.HiddenRows[row])
		for ; len(cells) > 0 && cells[0].row == row; cells = cells[1:] {
			out.WriteString(s.cellXML(cells[0]))
		}
		out.WriteString("</row>")
	}
	out.WriteString("</sheetData>")
	if s.sheet.Merges != nil {
		out.WriteString("<mergeCells>")
		for _, span := range s.sheet.Merges {
			fmt.Fprintf(&out, `<mergeCell ref="%s"/>`, s.rangeName(span))
		}
		out.WriteString("</mergeCells>")
	}
	return out.String() + "</worksheet>"
}

func (s *xlsSheet) rangeName(span Span) string {
	first := s.sheet.Location(span.Top, span.Left)
	last := s.sheet.Location(span.Bottom, span.Right)
	return first.CellName() + ":" + last.CellName()
}

// rowsToWrite lists the rows that are hidden, have a cell, or are about to be edited.
func (s *xlsSheet) rowsToWrite(edits []Edit) []int {
	rows := maps.Clone(s.sheet.HiddenRows)
	for _, c := range s.cells {
		rows[c.row] = true
	}
	for _, edit := range edits {
		if edit.At.Sheet == s.name {
			rows[int(edit.At.Row)-1] = true
		}
	}
	return slices.Sorted(maps.Keys(rows))
}

func (s *xlsSheet) columnsXML() string {
	var out strings.Builder
	next := 0
	for _, run := range s.columns {
		// Excel refuses runs that overlap.
		last := min(run.last, xlsColumns-1)
		if run.first < next || last < run.first {
			continue
		}
		next = last + 1
		width := fmt.Sprintf("%d.%02d", run.width/widthUnits, run.width%widthUnits*100/widthUnits)
		fmt.Fprintf(&out, `<col min="%d" max="%d" width="%s" customWidth="1" hidden="%t"/>`,
			run.first+1, next, width, run.hidden)
	}
	if next == 0 {
		return ""
	}
	return "<cols>" + out.String() + "</cols>"
}

// cellXML writes a cell. A formula that could not be decompiled leaves only its result.
func (s *xlsSheet) cellXML(c storedCell) string {
	// The file may store 0 for a text, which restoreTexts has then calculated.
	result := s.sheet.operands[position{c.row, c.column}]
	if c.valueType == typeNumber && result.Kind == formula.Text {
		c.valueType = typeText
		c.value = result.Text
	}

	inside := s.formulaXML(c)
	hasSource := c.formula != ""
	lacksResult := !c.hasValue || (c.hasFormula && s.book.hasPlaceholders)
	isUncalculated := s.sheet.At(c.row, c.column).Kind == Uncalculated
	switch {
	case hasSource && lacksResult:
		c.valueType = typeNumber
	case !hasSource && (lacksResult || isUncalculated):
		c.valueType = typeError
		inside = valueXML("", "#N/A")
	case !hasSource && c.valueType == typeText:
		c.valueType = typeInlineText
		inside = `<is><t xml:space="preserve">` + markup.Escape(ToXLSXText(c.value)) + "</t></is>"
	default:
		inside += valueXML("", c.value)
	}

	// stylesXML puts a plain style before those of the file.
	style := 0
	if c.style < len(s.styles) {
		style = c.style + 1
	}
	name := s.sheet.Location(c.row, c.column).CellName()
	return fmt.Sprintf(`<c r="%s" s="%d" t="%s">%s</c>`, name, style, c.valueType, inside)
}

func (s *xlsSheet) formulaXML(c storedCell) string {
	switch {
	case c.formula == "":
		return ""
	case c.array != nil:
		return fmt.Sprintf(`<f t="array" ref="%s">%s</f>`, s.rangeName(*c.array), markup.Escape(c.formula))
	}
	return "<f>" + markup.Escape(c.formula) + "</f>"
}
