package grid

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

var (
	holdsPicture = text.Both(
		"The cell holds a picture or linked data, which a number would destroy. Move that, and enter the value.",
		"這一格內含圖片或連結的資料，填入數值會蓋掉原有內容。請先移到別處，再填入數值。")
	inDataTable = text.Both(
		"The cell belongs to a what-if data table, which a number would destroy. Correct the table.",
		"這一格屬於運算列表，填入數值會破壞該表，請直接修正運算列表。")
	sharesLostFormula = text.Both(
		"Other cells share the cell's formula, and could not be given copies of it. Enter the value by hand.",
		"這一格與其他儲存格共用公式，無法單獨改寫，請手動填入數值。")
)

// patch rewrites only the edited cells. Saving through excelize would drop what it does not model,
// and would strip the other cells of a shared formula when its first one is replaced.
func (x *xlsxReader) patch(edits []Edit) ([]byte, error) {
	var changes pack.Changes
	dropsFormula := false
	// The formulas of a sheet that could not be read may depend on the edits.
	lacksResult := x.book.unreadSheets() != nil
	for _, s := range x.sheets {
		p := &xlsxSheetPatch{original: s.sheet, pending: editsOn(s.sheet, edits), dayOffset: x.dayOffset}
		if len(p.pending) == 0 {
			continue
		}
		content, err := x.pack.XML(s.part)
		if err != nil {
			return nil, err
		}
		if content, err = p.apply(content); err != nil {
			return nil, err
		}
		changes.Put(s.part, content)
		dropsFormula = dropsFormula || p.dropsFormula
		lacksResult = lacksResult || p.dropsResult
	}

	if dropsFormula {
		if err := x.dropChain(&changes); err != nil {
			return nil, err
		}
	}
	if lacksResult {
		if err := x.askForCalculation(&changes); err != nil {
			return nil, err
		}
	}
	return x.pack.Repack(&changes)
}

// xlsxSheetPatch is one pass over a worksheet's XML that gathers its splices.
type xlsxSheetPatch struct {
	worksheetReader
	// original is the sheet as it was read.
	original  *Sheet
	dayOffset int
	content   string
	// pending holds the edits that the pass has not reached, by row and column.
	pending []Edit
	splices []markup.Splice

	// values are the splices that take away the elements which hold the current cell's value.
	values []markup.Splice
	// rowStyle and columnStyles are what a cell looks like that the file does not store.
	rowStyle     string
	columnStyles []columnStyle
	// orphaned holds the edit that took the first cell of each shared formula, by the formula's number.
	// The other cells of such a formula each need a text of their own.
	orphaned map[string]Edit
	// dataTables are the ranges of the what-if tables.
	dataTables []Span

	// dropsFormula is set once a formula has given way to a value, and dropsResult once one is left without a result.
	dropsFormula, dropsResult bool
}

// columnStyle is the style of the columns from first to last, which count from 1.
type columnStyle struct {
	first, last int
	style       string
}

// apply gives the worksheet's XML with the edits made.
func (p *xlsxSheetPatch) apply(content string) (string, error) {
	p.content = content
	p.orphaned = map[string]Edit{}
	// The reader notes merges and hidden rows in its sheet, so it is given one that can be thrown away.
	p.sheet = &Sheet{Name: p.original.Name, book: &Book{}, HiddenRows: map[int]bool{}}
	p.rowClosed = p.closeRow

	visitor := p.visitor(p.closeCell)
	visitor.Open = p.openElement
	visitor.Close = p.closeElement
	if err := markup.Walk(content, visitor); err != nil {
		return "", err
	}
	if len(p.pending) > 0 {
		return "", &Refusal{p.pending[0].At, notStored}
	}
	return markup.Apply(content, p.splices), nil
}

func (p *xlsxSheetPatch) openElement(e *markup.Element) error {
	p.noteElement(e)
	return p.open(e)
}

func (p *xlsxSheetPatch) closeElement(e *markup.Element) error {
	isValue := e.Name == "v" || e.Name == "is"
	if p.inData && isValue {
		p.values = append(p.values, replacing(e, ""))
	}
	return p.close(e)
}

// noteElement keeps what a later edit must know of an element.
func (p *xlsxSheetPatch) noteElement(e *markup.Element) {
	switch {
	case e.Name == "c":
		p.values = nil
	case e.Name == "row" && e.Is("customFormat"):
		p.rowStyle = e.Attribute("s")
	case e.Name == "row":
		p.rowStyle = ""
	case e.Name == "col" && e.Attribute("style") != "":
		first, _ := strconv.Atoi(e.Attribute("min")) // A run without bounds holds no column.
		last, _ := strconv.Atoi(e.Attribute("max"))
		p.columnStyles = append(p.columnStyles, columnStyle{first: first, last: last, style: e.Attribute("style")})
	case e.Name == "f" && e.Attribute("t") == "dataTable":
		if span, ok := parseSpan(e.Attribute("ref")); ok {
			p.dataTables = append(p.dataTables, span)
		}
	}
}

// newCells takes the pending edits of a row that lie before a column, and writes their cells, which the row lacks.
func (p *xlsxSheetPatch) newCells(row, before int, prefix string) string {
	cells := ""
	for len(p.pending) > 0 {
		edit := p.pending[0]
		editRow, editColumn := indexesOf(edit.At)
		if editRow != row || editColumn >= before {
			break
		}
		p.pending = p.pending[1:]

		tag := editableTag{&markup.Element{Prefix: prefix, Name: "c"}}
		tag.set("", "r", edit.At.CellName())
		if style := p.blankStyle(int(edit.At.Column)); style != "" {
			tag.set("", "s", style)
		}
		value := p.setValue(tag, edit)
		cells += tag.enclosing(value)
	}
	return cells
}

// blankStyle is the style of a cell that the file does not store: its row's, or else its column's.
// The column counts from 1.
func (p *xlsxSheetPatch) blankStyle(column int) string {
	if p.rowStyle != "" {
		return p.rowStyle
	}
	for _, run := range p.columnStyles {
		if column >= run.first && column <= run.last {
			return run.style
		}
	}
	return ""
}

// closeRow adds the edited cells that lie after the last one which the row has.
func (p *xlsxSheetPatch) closeRow(row int, e *markup.Element) {
	const pastLastColumn = 1 << 20
	cells := p.newCells(row, pastLastColumn, e.Prefix)
	if cells == "" {
		return
	}
	if e.IsSelfClosing() {
		p.splices = append(p.splices, replacing(e, copyTag(e).enclosing(cells)))
		return
	}
	end := e.Body + len(e.Inside(p.content))
	p.splices = append(p.splices, markup.Splice{Start: end, End: end, With: cells})
}
