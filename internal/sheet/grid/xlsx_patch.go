package grid

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

var (
	calcChain      = pattern.Lazy(`<(\w+:)?(Override|Relationship)\b[^>]*calcChain\.xml[^>]*/>`)
	calcProperties = pattern.Lazy(`<((?:\w+:)?calcPr)\b`)
)

// patch rewrites only the edited cells. Saving through excelize would drop what it does not model,
// and would strip the other cells of a shared formula when its first one is replaced.
func (x *xlsxReader) patch(edits []Edit) ([]byte, error) {
	var changes pack.Changes
	for _, s := range x.sheets {
		own := slices.DeleteFunc(slices.Clone(edits), func(edit Edit) bool { return edit.At.Sheet != s.sheet.Name })
		if len(own) == 0 && !x.book.recalculated {
			continue
		}
		content, err := x.pack.XML(s.part)
		if err != nil {
			return nil, err
		}
		slices.SortFunc(own, byPosition)
		p := &sheetPatch{content: content, pending: own, read: s.sheet, orphaned: map[string]bool{}}
		p.sheet = &Sheet{Name: s.sheet.Name, book: &Book{}, Hidden: map[int]bool{}}
		p.rowClosed = p.closeRow
		if err := markup.Walk(p.content, p.visitor(p.closeCell)); err != nil {
			return nil, err
		}
		if len(p.pending) > 0 {
			return nil, fmt.Errorf("%s has no row for cell %s", s.sheet.Name, p.pending[0].At.CellName())
		}
		changes.Put(s.part, markup.Apply(p.content, p.splices))
	}
	// Excel rebuilds its chain of formulas, but calls a workbook damaged whose chain names a plain cell.
	changes.Remove(x.related.First("calcChain"))
	for _, name := range []string{"[Content_Types].xml", pack.RelationshipsPart(x.workbookPart)} {
		if content, err := x.pack.XML(name); err == nil {
			changes.Put(name, calcChain().ReplaceAllString(content, ""))
		}
	}
	workbook, err := x.pack.XML(x.workbookPart)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(workbook, "fullCalcOnLoad") {
		changes.Put(x.workbookPart, calcProperties().ReplaceAllString(workbook, `<$1 fullCalcOnLoad="1"`))
	}
	return x.pack.Repack(&changes)
}

func byPosition(a, b Edit) int { return int(cmp.Or(a.At.Row-b.At.Row, a.At.Column-b.At.Column)) }

type sheetPatch struct {
	survey
	// read is the sheet as it was read.
	read    *Sheet
	content string
	pending []Edit
	splices []markup.Splice
	// orphaned holds the shared formulas whose first cell has become a number.
	orphaned map[string]bool
}

func cellXML(prefix, name string, style int, inside string) string {
	return fmt.Sprintf(`<%sc r="%s" s="%d">%s</%[1]sc>`, prefix, name, style, inside)
}

func valueXML(prefix, value string) string {
	return fmt.Sprintf("<%sv>%s</%[1]sv>", prefix, markup.Escape(value))
}

// insertBefore adds the edited cells that the row lacks, up to a column.
func (p *sheetPatch) insertBefore(row, column, offset int, prefix string) {
	for ; len(p.pending) > 0 && int(p.pending[0].At.Row) == row+1 && int(p.pending[0].At.Column) <= column; p.pending = p.pending[1:] {
		edit := p.pending[0]
		p.splices = append(p.splices, markup.Splice{Start: offset, End: offset, With: cellXML(prefix, edit.At.CellName(), 0, valueXML(prefix, edit.Number.String()))})
	}
}

func (p *sheetPatch) closeRow(row int, e *markup.Element) {
	if e.End > e.Body {
		p.insertBefore(row, 1<<20, strings.LastIndexByte(p.content[:e.End], '<'), e.Prefix)
	}
}

func (p *sheetPatch) closeCell(e *markup.Element) error {
	c, prefix := p.current, e.Prefix
	at := p.sheet.Location(c.row, c.column)
	p.insertBefore(c.row, c.column, e.Start, prefix)
	if len(p.pending) == 0 || p.pending[0].At != at {
		return p.keepCell(e, prefix)
	}
	edit := p.pending[0]
	p.pending = p.pending[1:]
	isFirstShared := p.formula != nil && p.formula.Attribute("t") == "shared" && p.formula.Attribute("ref") != ""
	if isFirstShared && (!edit.KeepFormula || edit.Round) {
		p.orphaned[p.formula.Attribute("si")] = true
	}
	var formula string
	var err error
	switch {
	case p.formula == nil || !edit.KeepFormula:
	case edit.Round:
		formula, err = p.writtenOut(prefix, "ROUND(%s,"+strconv.Itoa(edit.Number.Places())+")")
	default:
		formula, err = p.keptFormula(prefix)
	}
	cell := cellXML(prefix, at.CellName(), c.style, formula+valueXML(prefix, edit.Number.String()))
	if edit.Word != "" {
		cell = wordXML(prefix, at.CellName(), c.style, formula, edit.Word)
	}
	p.splices = append(p.splices, markup.Splice{Start: e.Start, End: e.End, With: cell})
	return err
}

// wordXML is a cell that holds a text: its formula's result, or else one of its own.
func wordXML(prefix, name string, style int, formula, word string) string {
	kind, inside := "str", formula+valueXML(prefix, word)
	if formula == "" {
		kind = "inlineStr"
		inside = fmt.Sprintf("<%sis><%[1]st>%s</%[1]st></%[1]sis>", prefix, markup.Escape(word))
	}
	return fmt.Sprintf(`<%sc r="%s" s="%d" t="%s">%s</%[1]sc>`, prefix, name, style, kind, inside)
}

// keepCell passes a cell that is not edited. Beside a true result, a placeholder would pass for one, so it is dropped.
func (p *sheetPatch) keepCell(e *markup.Element, prefix string) error {
	c := p.current
	name := p.sheet.Location(c.row, c.column).CellName()
	if p.formula == nil {
		if p.read.At(c.row, c.column).Kind == Uncalculated {
			p.splices = append(p.splices, markup.Splice{Start: e.Start, End: e.End, With: cellXML(prefix, name, c.style, "")})
		}
		return nil
	}
	formula, err := p.keptFormula(prefix)
	if p.read.book.recalculated {
		p.splices = append(p.splices, markup.Splice{Start: e.Start, End: e.End, With: cellXML(prefix, name, c.style, formula)})
	} else if p.orphaned[p.formula.Attribute("si")] {
		p.splices = append(p.splices, markup.Splice{Start: p.formula.Start, End: p.formula.End, With: formula})
	}
	return err
}

func (p *sheetPatch) keptFormula(prefix string) (string, error) {
	if p.orphaned[p.formula.Attribute("si")] {
		return p.writtenOut(prefix, "%s")
	}
	return p.content[p.formula.Start:p.formula.End], nil
}

// writtenOut gives the current cell a formula of its own, even if it shared one, set in a pattern.
func (p *sheetPatch) writtenOut(prefix, pattern string) (string, error) {
	c := p.current
	if c.formula == "" {
		cell := p.sheet.Location(c.row, c.column).CellName()
		return "", damage(p.sheet.Name, errors.New("the formula of "+cell+" is lost"))
	}
	array := ""
	if c.array != nil {
		array = fmt.Sprintf(` t="array" ref="%s"`, markup.Escape(p.formula.Attribute("ref")))
	}
	source := fmt.Sprintf(pattern, strings.TrimPrefix(c.formula, "="))
	return fmt.Sprintf("<%sf%s>%s</%[1]sf>", prefix, array, markup.Escape(source)), nil
}
