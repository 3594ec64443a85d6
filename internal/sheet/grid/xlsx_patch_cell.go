package grid

import (
	"fmt"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// closeCell adds the edited cells that the row lacks before this one, and makes any edit of this one.
func (p *xlsxSheetPatch) closeCell(e *markup.Element) error {
	c := p.current
	if cells := p.newCells(c.row, c.column, e.Prefix); cells != "" {
		p.splices = append(p.splices, markup.Splice{Start: e.Start, End: e.Start, With: cells})
	}
	if len(p.pending) == 0 || p.pending[0].At != p.sheet.Location(c.row, c.column) {
		return p.keepCell()
	}
	edit := p.pending[0]
	p.pending = p.pending[1:]
	reason := p.reasonToRefuse(e)
	switch {
	case reason == nil:
		return p.rewriteCell(e, edit)
	case edit.keepsFormula() && !edit.Round:
		// Only Excel can make such a result, so the cell stays, and Excel is asked to calculate it.
		p.dropsResult = true
		return p.keepCell()
	}
	return &Refusal{edit.At, reason}
}

// reasonToRefuse says why a value must not be written in the current cell, or returns nil.
func (p *xlsxSheetPatch) reasonToRefuse(e *markup.Element) text.Text {
	// A cell that holds a picture or linked data has the attribute vm, for "value metadata".
	if e.Attribute("vm") != "" {
		return holdsPicture
	}
	for _, span := range p.dataTables {
		if span.contains(p.current.row, p.current.column) {
			return inDataTable
		}
	}
	return nil
}

// keepCell passes a cell whose value stays. If its shared formula has lost its first cell, it gets one of its own.
func (p *xlsxSheetPatch) keepCell() error {
	if p.formula == nil {
		return nil
	}
	kept, err := p.formulaXML(Edit{})
	if kept != p.content[p.formula.Start:p.formula.End] {
		p.splices = append(p.splices, replacing(p.formula, kept))
	}
	return err
}

// rewriteCell makes an edit in a cell that the file stores. What else the cell holds, such as an extension, stays.
func (p *xlsxSheetPatch) rewriteCell(e *markup.Element, edit Edit) error {
	tag := copyTag(e)
	inside := p.setValue(tag, edit)
	removed := p.values
	if p.formula != nil {
		kept, err := p.editFormula(edit)
		if err != nil {
			return err
		}
		inside = kept + inside
		removed = withSplice(removed, replacing(p.formula, ""))
	}

	inside += insideWith(p.content, e, removed)
	p.splices = append(p.splices, replacing(e, tag.enclosing(inside)))
	return nil
}

// editFormula gives the XML of the current cell's formula after an edit, or "" if the edit takes it away.
func (p *xlsxSheetPatch) editFormula(edit Edit) (string, error) {
	isFirstShared := p.isShared() && p.formula.Attribute("ref") != ""
	changesText := edit.Round || !edit.keepsFormula()
	if isFirstShared && changesText {
		p.orphaned[p.formula.Attribute("si")] = edit
	}
	if !edit.keepsFormula() {
		p.dropsFormula = true
		return "", nil
	}
	return p.formulaXML(edit)
}

func (p *xlsxSheetPatch) isShared() bool { return p.formula.Attribute("t") == "shared" }

// formulaXML spells the current cell's formula as it is to stand.
func (p *xlsxSheetPatch) formulaXML(edit Edit) (string, error) {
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
	tag := copyTag(p.formula)
	if p.isShared() {
		tag.drop("t", "ref", "si")
	}
	return tag.enclosing(markup.Escape(source)), nil
}

// setValue gives the tag of an edited cell its type, and returns the XML of its value.
func (p *xlsxSheetPatch) setValue(tag editableTag, edit Edit) string {
	value := edit.value()
	switch value.Kind {
	case formula.Number:
		if tag.Attribute("t") != typeNumber {
			tag.drop("t")
		}
		// A calculated date counts from 1900, whichever year the file counts from.
		wasDate := p.original.At(indexesOf(edit.At)).Kind == Date
		if wasDate && edit.keepsFormula() {
			value.Number = value.Number.Sub(exact.Int(p.dayOffset))
		}
		return valueXML(tag.Prefix, value.Number.String())
	case formula.Boolean:
		tag.set("", "t", typeBoolean)
		return valueXML(tag.Prefix, value.Number.String())
	case formula.Error:
		tag.set("", "t", typeError)
		return valueXML(tag.Prefix, value.Text)
	case formula.Text:
		if edit.keepsFormula() {
			tag.set("", "t", typeText)
			return valueXML(tag.Prefix, ToXLSXText(value.Text))
		}
		tag.set("", "t", typeInlineText)
		return fmt.Sprintf("<%sis><%[1]st>%s</%[1]st></%[1]sis>", tag.Prefix, markup.Escape(ToXLSXText(value.Text)))
	}
	p.dropsResult = true
	tag.drop("t")
	return ""
}

func valueXML(prefix, value string) string {
	return fmt.Sprintf("<%sv>%s</%[1]sv>", prefix, markup.Escape(value))
}
