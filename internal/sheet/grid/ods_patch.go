package grid

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

func patchODS(c *pack.Package, book *Book, tables map[string]markup.Splice, edits []Edit) ([]byte, error) {
	content, err := c.XML(contentPart)
	if err != nil {
		return nil, err
	}
	var splices []markup.Splice
	for _, sheet := range book.Sheets {
		table := tables[sheet.Name]
		p := &tablePatch{content: content[table.Start:table.End], pending: editsOn(sheet, edits)}
		if len(p.pending) == 0 {
			continue
		}
		p.office = odfPrefix(content, "office")
		p.text = odfPrefix(content, "text")
		if err := markup.Walk(p.content, markup.Visitor{Open: p.open, Close: p.close, Text: p.show}); err != nil {
			return nil, err
		}
		if len(p.pending) > 0 {
			return nil, &Refusal{p.pending[0].At, notStored}
		}
		table.With = markup.Apply(p.content, p.splices)
		splices = append(splices, table)
	}
	var changes pack.Changes
	changes.Put(contentPart, markup.Apply(content, splices))
	return c.Repack(&changes)
}

// odfPrefix finds the prefix, with its colon, that a document gives one of the standard's namespaces.
func odfPrefix(content, usual string) string {
	prefix := usual
	_ = markup.Walk(content, markup.Visitor{Open: func(root *markup.Element) error { // It ends in errStop.
		for _, a := range root.Attributes {
			if a.Prefix == "xmlns:" && a.Value == "urn:oasis:names:tc:opendocument:xmlns:"+usual+":1.0" {
				prefix = a.Name
			}
		}
		return errStop
	}})
	return prefix + ":"
}

// tablePatch is one pass over a table's XML that gathers its splices.
type tablePatch struct {
	content string
	// office and text are the prefixes of those namespaces.
	office, text string
	pending      []Edit
	splices      []markup.Splice

	// row is the index of the open row, and rowDepth its depth, or 0 between rows.
	row, rowDepth int
	// cells are those of the open row, if it has an edit.
	cells    []*cellRun
	hasEdits bool
}

// cellRun is an element that stands for one cell, or for several that are alike.
type cellRun struct {
	*markup.Element
	// paragraphs are the splices that take away the text that it shows. Pictures and comments are not among them.
	paragraphs  []markup.Splice
	shown       string
	inParagraph bool
}

func (p *tablePatch) open(e *markup.Element) error {
	switch {
	case p.rowDepth == 0 && e.Name == "table-row":
		p.rowDepth = e.Depth
		p.cells = nil
		p.hasEdits = len(p.pending) > 0 && int(p.pending[0].At.Row) <= p.row+count(e, "number-rows-repeated")
	case !p.hasEdits:
	case e.Depth == p.rowDepth+1:
		p.cells = append(p.cells, &cellRun{})
	case e.Depth == p.rowDepth+2:
		p.lastCell().inParagraph = e.Name == "p" || e.Name == "h"
	}
	return nil
}

func (p *tablePatch) lastCell() *cellRun { return p.cells[len(p.cells)-1] }

func (p *tablePatch) show(_ *markup.Element, content string) {
	if p.hasEdits && p.cells != nil && p.lastCell().inParagraph {
		p.lastCell().shown += content
	}
}

func (p *tablePatch) close(e *markup.Element) error {
	switch {
	case p.rowDepth > 0 && e.Depth == p.rowDepth:
		rows := count(e, "number-rows-repeated")
		if p.hasEdits {
			p.splices = append(p.splices, replacing(e, p.splitRow(e, rows)))
		}
		p.row += rows
		p.rowDepth = 0
		p.hasEdits = false
	case !p.hasEdits:
	case e.Depth == p.rowDepth+1:
		p.lastCell().Element = e.Clone()
	case e.Depth == p.rowDepth+2 && p.lastCell().inParagraph:
		cell := p.lastCell()
		cell.paragraphs = append(cell.paragraphs, replacing(e, ""))
		cell.inParagraph = false
	}
	return nil
}

// repeated is the tag of a row or a cell that stands for so many.
func repeated(e *markup.Element, attribute string, times int) retagged {
	tag := retag(e)
	if times == 1 {
		tag.drop(attribute)
	} else {
		tag.set(e.Prefix, attribute, strconv.Itoa(times))
	}
	return tag
}

// copies spells an element that stays as it is, so many times over.
func (p *tablePatch) copies(e *markup.Element, attribute string, times int) string {
	if times == 0 {
		return ""
	}
	return repeated(e, attribute, times).around(e.Inside(p.content))
}

// splitRow rewrites a run of like rows, of which some are edited.
func (p *tablePatch) splitRow(e *markup.Element, rows int) string {
	const attribute = "number-rows-repeated"
	var out strings.Builder
	done := p.row
	for len(p.pending) > 0 && int(p.pending[0].At.Row) <= p.row+rows {
		row := p.pending[0].At.Row
		length := slices.IndexFunc(p.pending, func(edit Edit) bool { return edit.At.Row != row })
		if length < 0 {
			length = len(p.pending)
		}
		out.WriteString(p.copies(e, attribute, int(row)-1-done))
		out.WriteString(repeated(e, attribute, 1).around(p.editedCells(e, p.pending[:length])))
		p.pending = p.pending[length:]
		done = int(row)
	}
	return out.String() + p.copies(e, attribute, p.row+rows-done)
}

// editedCells gives the inside of one row with its edits made.
func (p *tablePatch) editedCells(row *markup.Element, edits []Edit) string {
	var splices []markup.Splice
	first := 0
	for _, cell := range p.cells {
		last := first + count(cell.Element, "number-columns-repeated")
		length := 0
		for length < len(edits) && int(edits[length].At.Column) <= last {
			length++
		}
		if length > 0 {
			splices = append(splices, replacing(cell.Element, p.splitCell(cell, first, last, edits[:length])))
		}
		edits = edits[length:]
		first = last
	}
	inside := insideWith(p.content, row, splices)
	if len(edits) == 0 {
		return inside
	}
	// A row may end before its last empty cells.
	blank := &cellRun{Element: &markup.Element{Prefix: row.Prefix, Name: "table-cell"}}
	return inside + p.splitCell(blank, first, int(edits[len(edits)-1].At.Column), edits)
}

// splitCell rewrites a run of like cells, of which some are edited. It takes the columns after first, up to last.
func (p *tablePatch) splitCell(cell *cellRun, first, last int, edits []Edit) string {
	const attribute = "number-columns-repeated"
	var out strings.Builder
	done := first
	for _, edit := range edits {
		out.WriteString(p.copies(cell.Element, attribute, int(edit.At.Column)-1-done))
		tag := repeated(cell.Element, attribute, 1)
		if edit.Round {
			syntax, source, _ := strings.Cut(tag.Attribute("formula"), "=")
			tag.set(tag.Prefix, "formula", fmt.Sprintf("%s=ROUND(%s;%d)", syntax, source, edit.Number.Places()))
		} else if !edit.keepsFormula() {
			tag.drop("formula")
		}
		paragraphs := p.setValue(tag, cell.shown, edit.value())
		out.WriteString(tag.around(insideWith(p.content, cell.Element, cell.paragraphs) + paragraphs))
		done = int(edit.At.Column)
	}
	return out.String() + p.copies(cell.Element, attribute, last-done)
}

// setValue gives a cell's tag a value, and returns the paragraphs that show it.
// A formula is left without a value where that is an error, a moment or unknown, and is then calculated on opening.
func (p *tablePatch) setValue(tag retagged, shown string, value formula.Value) string {
	kind, currency := tag.Attribute("value-type"), tag.Attribute("currency")
	tag.drop("value-type", "value", "string-value", "date-value", "time-value", "boolean-value", "currency")
	set := func(kind, attribute, stored string) {
		tag.set(p.office, "value-type", kind)
		tag.set(p.office, attribute, stored)
	}
	number := value.Number
	switch {
	case value.Kind == formula.Text:
		shown = value.Text
		set("string", "string-value", shown)
	case value.Kind == formula.Boolean:
		shown = value.Text
		set("boolean", "boolean-value", strings.ToLower(shown))
	case value.Kind != formula.Number:
		return ""
	case (kind == "date" || kind == "time") && tag.Attribute("formula") != "":
		if kind == "time" || number.Trim().Places() > 0 {
			return ""
		}
		shown = scalar.FromSerial(number.IntPart()).Format(time.DateOnly)
		set(kind, "date-value", shown)
	case kind == "float" || kind == "percentage" || kind == "currency":
		set(kind, "value", number.String())
		if currency != "" {
			tag.set(p.office, "currency", currency)
		}
		if kind == "percentage" {
			number = number.Shift(2)
		}
		// The text tells a reader how many places the cell's format has, and any unit in it.
		shown = withDigits(shown, number.Round(max(number.Places(), placesShown(shown))))
	default:
		shown = number.String()
		set("float", "value", shown)
	}
	var out strings.Builder
	for line := range strings.SplitSeq(shown, "\n") {
		fmt.Fprintf(&out, "<%sp>%s</%[1]sp>", p.text, markup.Escape(line))
	}
	return out.String()
}
