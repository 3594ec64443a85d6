package grid

import (
	"errors"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// xlsxReader reads the list of sheets when it is opened, and each sheet when that is needed.
type xlsxReader struct {
	pack *pack.Package
	book *Book
	// workbookPart names the part that lists the sheets, and related holds its relationships.
	workbookPart string
	related      pack.Relationships
	sheets       []xlsxSheet
	texts        []string
	styles       xlsxStyles
	// The 1904 system counts its days from a later one.
	dayOffset int
}

// xlsxSheet is a sheet and the name of its part.
type xlsxSheet struct {
	sheet *Sheet
	part  string
}

func openXLSX(p *pack.Package, workbookPart string) (*Book, error) {
	x := &xlsxReader{pack: p, book: &Book{Format: XLSX}, workbookPart: workbookPart}
	var err error
	if x.related, err = p.Relationships(workbookPart); err != nil {
		return nil, err
	}
	if err := x.listSheets(); err != nil {
		return nil, err
	}
	if err := x.readTexts(); err != nil {
		return nil, err
	}
	if err := x.readStyles(); err != nil {
		return nil, err
	}
	x.readTables()
	x.book.replacePlaceholders(x.book.calculation.onOpening)
	x.book.patch = x.patch
	return x.book, nil
}

// sheetList is one pass over the part that lists the sheets and the defined names.
type sheetList struct {
	*xlsxReader
	byID  map[string]pack.Relationship
	taken map[string]bool
	// listed holds the names of all sheets, charts too, as a defined name counts them.
	listed     []string
	definition strings.Builder
}

func (x *xlsxReader) listSheets() error {
	list := &sheetList{xlsxReader: x, byID: map[string]pack.Relationship{}, taken: map[string]bool{}}
	for _, r := range x.related {
		list.byID[r.ID] = r
	}
	return x.pack.Walk(x.workbookPart, markup.Visitor{Open: list.open, Text: list.text, Close: list.close})
}

const daysBefore1904 = 1462

func (l *sheetList) open(e *markup.Element) error {
	switch {
	case e.Depth == 0 && e.Name != "workbook":
		return NotWorkbook.With()
	case e.Name == "workbookPr" && e.Is("date1904"):
		l.dayOffset = daysBefore1904
	case e.Name == "calcPr":
		l.book.calculation = calculationOf(e)
	case e.Name == "sheet":
		return l.add(e)
	}
	return nil
}

func (l *sheetList) text(e *markup.Element, content string) {
	if e.Name == "definedName" {
		l.definition.WriteString(content)
	}
}

func (l *sheetList) close(e *markup.Element) error {
	if e.Name != "definedName" {
		return nil
	}
	sheet := ""
	position, err := strconv.Atoi(e.Attribute("localSheetId"))
	if err == nil && position >= 0 && position < len(l.listed) {
		sheet = l.listed[position]
	}
	l.book.define(sheet, e.Attribute("name"), l.definition.String())
	l.definition.Reset()
	return nil
}

var errListedTwice = errors.New("a sheet is listed twice")

func (l *sheetList) add(e *markup.Element) error {
	name := strings.Clone(withoutEscapes(e.Attribute("name")))
	l.listed = append(l.listed, name)
	related, isRelated := l.byID[e.Attribute("id")]
	switch {
	// A module of old macros is listed as a sheet, and has no part.
	case e.Attribute("id") == "" && e.Attribute("state") == "veryHidden":
		return nil
	case related.Type == "chartsheet" || related.Type == "dialogsheet":
		return nil
	case !isRelated || !l.pack.Has(related.Target):
		return damage("sheet "+name, pack.ErrMissing)
	case l.taken[related.Target] || l.book.Sheet(name) != nil:
		return errListedTwice
	}
	l.taken[related.Target] = true
	sheet, err := l.book.addSheet(name)
	if err != nil {
		return err
	}
	sheet.Concealed = e.Attribute("state") == "hidden" || e.Attribute("state") == "veryHidden"
	sheet.load = func() error { return l.readSheet(sheet, related.Target) }
	l.sheets = append(l.sheets, xlsxSheet{sheet, related.Target})
	return nil
}

func (x *xlsxReader) readSheet(sheet *Sheet, part string) error {
	sheet.DayOffset = x.dayOffset
	s := &survey{sheet: sheet}
	isLong := x.pack.IsLong(part)
	return x.pack.Walk(part, s.visitor(func(*markup.Element) error {
		c := s.current
		if !c.hasValue && !c.hasFormula {
			return nil
		}
		if isLong {
			c.value = strings.Clone(c.value)
			c.formula = strings.Clone(c.formula)
		}
		return x.store(sheet, c)
	}))
}

func (x *xlsxReader) store(sheet *Sheet, c storedCell) error {
	c.hasValue = !c.lacksResult()
	switch {
	case c.kind == "s" && c.value != "":
		index, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || index < 0 || index >= len(x.texts) {
			return errors.New("the text of " + sheet.Location(c.row, c.column).CellName() + " is lost")
		}
		c.value = x.texts[index]
	case c.kind == "str":
		c.value = withoutEscapes(c.value)
	case c.kind != "inlineStr":
		c.value = strings.TrimSpace(c.value)
	}
	return sheet.store(c, x.styles.format(c.style), x.dayOffset)
}

func isTrue(value string) bool { return value == "1" || value == "true" }
