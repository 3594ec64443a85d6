package grid

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// patch rewrites only the rows that have an edit.
func (f *odsFile) patch(edits []Edit) ([]byte, error) {
	var splices []markup.Splice
	for _, sheet := range f.book.Sheets {
		pending := editsOn(sheet, edits)
		if len(pending) == 0 {
			continue
		}
		table := f.tables[sheet.Name]
		p := &odsSheetPatch{
			content:      f.content[table.Start:table.End],
			officePrefix: odfPrefix(f.content, "office"),
			textPrefix:   odfPrefix(f.content, "text"),
			pending:      pending,
		}
		if err := markup.Walk(p.content, markup.Visitor{Open: p.open, Close: p.close, Text: p.addText}); err != nil {
			return nil, err
		}
		if len(p.pending) > 0 {
			return nil, &Refusal{p.pending[0].At, notStored}
		}
		table.With = markup.Apply(p.content, p.splices)
		splices = append(splices, table)
	}

	var changes pack.Changes
	changes.Put(contentPart, markup.Apply(f.content, splices))
	return f.pack.Repack(&changes)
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

// odsSheetPatch is one pass over a sheet's XML that gathers its splices.
//
// An ods file writes like rows, and like cells, as one element with a count of repeats. To edit one of them,
// the element is split in three: those before, the edited one, and those after.
type odsSheetPatch struct {
	content                  string
	officePrefix, textPrefix string
	// pending holds the edits that the pass has not reached, by row and column.
	pending []Edit
	splices []markup.Splice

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

// hasEditWithin reports whether the next edit lies in so many rows, from the open one on.
func (p *odsSheetPatch) hasEditWithin(rows int) bool {
	return len(p.pending) > 0 && int(p.pending[0].At.Row) <= p.row+rows
}

func (p *odsSheetPatch) isCell(e *markup.Element) bool { return e.Depth == p.rowDepth+1 }

func (p *odsSheetPatch) isChildOfCell(e *markup.Element) bool { return e.Depth == p.rowDepth+2 }

func (p *odsSheetPatch) open(e *markup.Element) error {
	if p.rowDepth == 0 && e.Name == "table-row" {
		p.rowDepth = e.Depth
		p.cells = nil
		p.hasEdits = p.hasEditWithin(countAttribute(e, "number-rows-repeated"))
		return nil
	}
	if !p.hasEdits {
		return nil
	}

	switch {
	case p.isCell(e):
		p.cells = append(p.cells, &cellRun{})
	case p.isChildOfCell(e):
		p.lastCell().inParagraph = e.Name == "p" || e.Name == "h"
	}
	return nil
}

func (p *odsSheetPatch) lastCell() *cellRun { return p.cells[len(p.cells)-1] }

func (p *odsSheetPatch) addText(_ *markup.Element, content string) {
	if p.hasEdits && p.cells != nil && p.lastCell().inParagraph {
		p.lastCell().shown += content
	}
}

func (p *odsSheetPatch) close(e *markup.Element) error {
	if p.rowDepth > 0 && e.Depth == p.rowDepth {
		p.closeRow(e)
		return nil
	}
	if !p.hasEdits {
		return nil
	}

	switch {
	case p.isCell(e):
		p.lastCell().Element = e.Clone()
	case p.isChildOfCell(e) && p.lastCell().inParagraph:
		cell := p.lastCell()
		cell.paragraphs = append(cell.paragraphs, replacing(e, ""))
		cell.inParagraph = false
	}
	return nil
}

func (p *odsSheetPatch) closeRow(e *markup.Element) {
	rows := countAttribute(e, "number-rows-repeated")
	if p.hasEdits {
		p.splices = append(p.splices, replacing(e, p.splitRow(e, rows)))
	}
	p.row += rows
	p.rowDepth = 0
	p.hasEdits = false
}

// repeatedTag is the tag of a row or a cell that stands for so many.
func repeatedTag(e *markup.Element, attribute string, times int) editableTag {
	tag := copyTag(e)
	if times == 1 {
		tag.drop(attribute)
	} else {
		tag.set(e.Prefix, attribute, strconv.Itoa(times))
	}
	return tag
}

// copies spells an element that stays as it is, so many times over.
func (p *odsSheetPatch) copies(e *markup.Element, attribute string, times int) string {
	if times == 0 {
		return ""
	}
	return repeatedTag(e, attribute, times).enclosing(e.Inside(p.content))
}

// splitRow rewrites a run of like rows, of which some are edited.
func (p *odsSheetPatch) splitRow(e *markup.Element, rows int) string {
	const attribute = "number-rows-repeated"
	var out strings.Builder
	next := p.row // This is the first row that is not yet written.
	for p.hasEditWithin(rows) {
		edits := p.takeRowOfEdits()
		row, _ := indexesOf(edits[0].At)
		out.WriteString(p.copies(e, attribute, row-next))

		tag := repeatedTag(e, attribute, 1)
		out.WriteString(tag.enclosing(p.editedCells(e, edits)))
		next = row + 1
	}
	return out.String() + p.copies(e, attribute, p.row+rows-next)
}

// takeRowOfEdits takes the next edit, and the others of its row, from those that are pending.
func (p *odsSheetPatch) takeRowOfEdits() []Edit {
	length := 1
	for length < len(p.pending) && p.pending[length].At.Row == p.pending[0].At.Row {
		length++
	}
	edits := p.pending[:length]
	p.pending = p.pending[length:]
	return edits
}

// editedCells gives the inside of one row with its edits made.
func (p *odsSheetPatch) editedCells(row *markup.Element, edits []Edit) string {
	var splices []markup.Splice
	start := 0
	for _, cell := range p.cells {
		end := start + countAttribute(cell.Element, "number-columns-repeated")
		within := 0
		for within < len(edits) && int(edits[within].At.Column) <= end {
			within++
		}
		if within > 0 {
			split := p.splitCell(cell, start, end, edits[:within])
			splices = append(splices, replacing(cell.Element, split))
		}
		edits = edits[within:]
		start = end
	}
	inside := insideWith(p.content, row, splices)
	if len(edits) == 0 {
		return inside
	}

	// A row may end before its last empty cells.
	blank := &cellRun{Element: &markup.Element{Prefix: row.Prefix, Name: "table-cell"}}
	end := int(edits[len(edits)-1].At.Column)
	return inside + p.splitCell(blank, start, end, edits)
}

// splitCell rewrites a run of like cells, of which some are edited. The run has the columns from start to before end.
func (p *odsSheetPatch) splitCell(cell *cellRun, start, end int, edits []Edit) string {
	const attribute = "number-columns-repeated"
	var out strings.Builder
	next := start // This is the first column that is not yet written.
	for _, edit := range edits {
		_, column := indexesOf(edit.At)
		out.WriteString(p.copies(cell.Element, attribute, column-next))

		tag := repeatedTag(cell.Element, attribute, 1)
		setODSFormula(tag, edit)
		paragraphs := p.setValue(tag, cell.shown, edit.value())
		kept := insideWith(p.content, cell.Element, cell.paragraphs)
		out.WriteString(tag.enclosing(kept + paragraphs))
		next = column + 1
	}
	return out.String() + p.copies(cell.Element, attribute, end-next)
}
