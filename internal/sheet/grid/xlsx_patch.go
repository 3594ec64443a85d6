package grid

import (
	"fmt"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/formula"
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
	lacksResult := x.book.unreadSheets() != nil
	for _, s := range x.sheets {
		p := &sheetPatch{read: s.sheet, pending: editsOn(s.sheet, edits), dayOffset: x.dayOffset}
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

// sheetPatch is one pass over a worksheet's XML that gathers its splices.
type sheetPatch struct {
	survey
	// read is the sheet as it was read.
	read      *Sheet
	dayOffset int
	content   string
	pending   []Edit
	splices   []markup.Splice

	// values are the splices that take away the elements which hold the current cell's value.
	values []markup.Splice
	// rowStyle and columnStyles are what a cell looks like that the file does not store.
	rowStyle     string
	columnStyles []columnStyle
	// orphaned holds the edit that took the first cell of each shared formula, by the formula's number.
	orphaned   map[string]Edit
	dataTables []Span

	dropsFormula, dropsResult bool
}

type columnStyle struct {
	first, last int
	style       string
}

func (p *sheetPatch) apply(content string) (string, error) {
	p.content = content
	p.orphaned = map[string]Edit{}
	p.sheet = &Sheet{Name: p.read.Name, book: &Book{}, Hidden: map[int]bool{}}
	p.rowClosed = p.closeRow
	inner := p.visitor(p.closeCell)
	err := markup.Walk(content, markup.Visitor{
		Text: inner.Text,
		Open: func(e *markup.Element) error {
			p.note(e)
			return inner.Open(e)
		},
		Close: func(e *markup.Element) error {
			if p.inData && (e.Name == "v" || e.Name == "is") {
				p.values = append(p.values, replacing(e, ""))
			}
			return inner.Close(e)
		},
	})
	switch {
	case err != nil:
		return "", err
	case len(p.pending) > 0:
		return "", &Refusal{p.pending[0].At, notStored}
	}
	return markup.Apply(content, p.splices), nil
}

// note keeps what a later edit must know of an element.
func (p *sheetPatch) note(e *markup.Element) {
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
		p.columnStyles = append(p.columnStyles, columnStyle{first, last, e.Attribute("style")})
	case e.Name == "f" && e.Attribute("t") == "dataTable":
		if span, ok := parseSpan(e.Attribute("ref")); ok {
			p.dataTables = append(p.dataTables, span)
		}
	}
}

// newCells spells the edited cells that the row lacks, before a column.
func (p *sheetPatch) newCells(row, column int, prefix string) (cells string) {
	for len(p.pending) > 0 && int(p.pending[0].At.Row) == row+1 && int(p.pending[0].At.Column) <= column {
		edit := p.pending[0]
		p.pending = p.pending[1:]
		tag := retagged{&markup.Element{Prefix: prefix, Name: "c"}}
		tag.set("", "r", edit.At.CellName())
		if style := p.blankStyle(int(edit.At.Column)); style != "" {
			tag.set("", "s", style)
		}
		cells += tag.around(p.valueXML(tag, edit))
	}
	return cells
}

func (p *sheetPatch) blankStyle(column int) string {
	for _, run := range p.columnStyles {
		if p.rowStyle == "" && column >= run.first && column <= run.last {
			return run.style
		}
	}
	return p.rowStyle
}

func (p *sheetPatch) closeRow(row int, e *markup.Element) {
	const pastLastColumn = 1 << 20
	cells := p.newCells(row, pastLastColumn, e.Prefix)
	switch end := e.Body + len(e.Inside(p.content)); {
	case cells == "":
	case e.End == e.Body:
		p.splices = append(p.splices, replacing(e, retag(e).around(cells)))
	default:
		p.splices = append(p.splices, markup.Splice{Start: end, End: end, With: cells})
	}
}

func (p *sheetPatch) closeCell(e *markup.Element) error {
	c := p.current
	if cells := p.newCells(c.row, c.column, e.Prefix); cells != "" {
		p.splices = append(p.splices, markup.Splice{Start: e.Start, End: e.Start, With: cells})
	}
	if len(p.pending) == 0 || p.pending[0].At != p.sheet.Location(c.row, c.column) {
		return p.keepCell()
	}
	edit := p.pending[0]
	p.pending = p.pending[1:]
	reason := p.objection(e)
	switch {
	case reason == nil:
		return p.rewriteCell(e, edit)
	case edit.keepsFormula() && !edit.Round:
		// Only Excel can make such a result.
		p.dropsResult = true
		return p.keepCell()
	}
	return &Refusal{edit.At, reason}
}

func (p *sheetPatch) objection(e *markup.Element) text.Text {
	if e.Attribute("vm") != "" {
		return holdsPicture
	}
	for _, span := range p.dataTables {
		if span.holds(p.current.row, p.current.column) {
			return inDataTable
		}
	}
	return nil
}

// keepCell passes a cell whose value stays. If its shared formula has lost its first cell, it gets one of its own.
func (p *sheetPatch) keepCell() error {
	if p.formula == nil {
		return nil
	}
	kept, err := p.formulaXML(Edit{})
	if kept != p.content[p.formula.Start:p.formula.End] {
		p.splices = append(p.splices, replacing(p.formula, kept))
	}
	return err
}

func (p *sheetPatch) rewriteCell(e *markup.Element, edit Edit) (err error) {
	tag := retag(e)
	inside := p.valueXML(tag, edit)
	others := p.values
	if p.formula != nil {
		isFirstShared := p.isShared() && p.formula.Attribute("ref") != ""
		if isFirstShared && (edit.Round || !edit.keepsFormula()) {
			p.orphaned[p.formula.Attribute("si")] = edit
		}
		kept := ""
		if edit.keepsFormula() {
			kept, err = p.formulaXML(edit)
		}
		p.dropsFormula = p.dropsFormula || kept == ""
		inside = kept + inside
		others = withSplice(others, replacing(p.formula, ""))
	}
	p.splices = append(p.splices, replacing(e, tag.around(inside+insideWith(p.content, e, others))))
	return err
}

func (p *sheetPatch) isShared() bool { return p.formula.Attribute("t") == "shared" }

// formulaXML spells the current cell's formula as it is to stand.
func (p *sheetPatch) formulaXML(edit Edit) (string, error) {
	cause, isOrphan := p.orphaned[p.formula.Attribute("si")]
	needsOwn := edit.Round || (isOrphan && p.isShared())
	if !needsOwn {
		return p.content[p.formula.Start:p.formula.End], nil
	}
	source := Cell{}.withFormula(p.current.formula).Source
	if source == "" {
		return "", &Refusal{cause.At, sharesLostFormula}
	}
	if edit.Round {
		source = fmt.Sprintf("ROUND(%s,%d)", source, edit.Number.Places())
	}
	tag := retag(p.formula)
	if p.isShared() {
		tag.drop("t", "ref", "si")
	}
	return tag.around(markup.Escape(source)), nil
}

// valueXML spells the value of an edited cell, and gives the cell's tag its type.
func (p *sheetPatch) valueXML(tag retagged, edit Edit) string {
	value := edit.value()
	switch value.Kind {
	case formula.Number:
		if tag.Attribute("t") != "n" {
			tag.drop("t")
		}
		// Formulas count days as the 1900 system does.
		if p.read.At(int(edit.At.Row)-1, int(edit.At.Column)-1).Kind == Date && edit.keepsFormula() {
			value.Number = value.Number.Sub(exact.Int(p.dayOffset))
		}
		return valueXML(tag.Prefix, value.Number.String())
	case formula.Boolean:
		tag.set("", "t", "b")
		return valueXML(tag.Prefix, value.Number.String())
	case formula.Error:
		tag.set("", "t", "e")
		return valueXML(tag.Prefix, value.Text)
	case formula.Text:
		if edit.keepsFormula() {
			tag.set("", "t", "str")
			return valueXML(tag.Prefix, encoded(value.Text))
		}
		tag.set("", "t", "inlineStr")
		return fmt.Sprintf("<%sis><%[1]st>%s</%[1]st></%[1]sis>", tag.Prefix, markup.Escape(encoded(value.Text)))
	}
	p.dropsResult = true
	tag.drop("t")
	return ""
}

func valueXML(prefix, value string) string {
	return fmt.Sprintf("<%sv>%s</%[1]sv>", prefix, markup.Escape(value))
}
