package grid

import (
	"cmp"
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
	// texts holds the shared texts, which cells name by their indexes.
	texts  []string
	styles xlsxStyles
	// dayOffset is as in Sheet.
	dayOffset int
}

// xlsxSheet is a sheet and the name of its part.
type xlsxSheet struct {
	sheet *Sheet
	part  string
}

func openXLSX(p *pack.Package, workbookPart string) (*Book, error) {
	x, err := newXLSXReader(p, workbookPart)
	if err != nil {
		return nil, err
	}
	if err := x.readTexts(); err != nil {
		return nil, err
	}
	if err := x.readStyles(); err != nil {
		return nil, err
	}
	x.readTables()
	x.book.replacePlaceholders()
	x.book.patch = x.patch
	return x.book, nil
}

// newXLSXReader opens a workbook as far as its list of sheets.
func newXLSXReader(p *pack.Package, workbookPart string) (*xlsxReader, error) {
	related, err := p.Relationships(workbookPart)
	if err != nil {
		return nil, err
	}
	x := &xlsxReader{pack: p, book: &Book{Format: XLSX}, workbookPart: workbookPart, related: related}
	return x, x.listSheets()
}

// openSheetList finds the workbook in a package, and opens it as far as its list of sheets.
func openSheetList(p *pack.Package) (*xlsxReader, error) {
	part, err := p.Workbook()
	if err != nil {
		return nil, err
	}
	return newXLSXReader(p, cmp.Or(part, "xl/workbook.xml"))
}

// sheetList is one pass over the part that lists the sheets and the defined names.
type sheetList struct {
	*xlsxReader
	byID map[string]pack.Relationship
	// taken marks the parts that belong to a sheet already.
	taken map[string]bool
	// listed holds the names of all sheets, charts too, as a defined name counts them.
	listed []string
	// definition gathers the text of the defined name that is open.
	definition strings.Builder
}

func (x *xlsxReader) listSheets() error {
	list := &sheetList{xlsxReader: x, byID: map[string]pack.Relationship{}, taken: map[string]bool{}}
	for _, r := range x.related {
		list.byID[r.ID] = r
	}
	return x.pack.Walk(x.workbookPart, markup.Visitor{Open: list.open, Text: list.text, Close: list.close})
}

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
	index, err := strconv.Atoi(e.Attribute("localSheetId"))
	if err == nil && index >= 0 && index < len(l.listed) {
		sheet = l.listed[index]
	}
	l.book.define(sheet, e.Attribute("name"), l.definition.String())
	l.definition.Reset()
	return nil
}

var errListedTwice = errors.New("a sheet is listed twice")

// add adds the sheet that an element lists, unread. It passes over one that has no cells.
func (l *sheetList) add(e *markup.Element) error {
	name := strings.Clone(FromXLSXText(e.Attribute("name")))
	l.listed = append(l.listed, name)

	state := e.Attribute("state")
	related, isRelated := l.byID[e.Attribute("id")]
	// A module of old macros is listed as a sheet, and has no part.
	isMacroModule := e.Attribute("id") == "" && state == "veryHidden"
	if isMacroModule || related.Type == "chartsheet" || related.Type == "dialogsheet" {
		return nil
	}
	part := related.Target
	if !isRelated || !l.pack.Has(part) {
		return pack.Damage("sheet "+name, pack.ErrMissing)
	}
	if l.taken[part] || l.book.Sheet(name) != nil {
		return errListedTwice
	}
	l.taken[part] = true

	sheet, err := l.book.addSheet(name)
	if err != nil {
		return err
	}
	sheet.IsHidden = state == "hidden" || state == "veryHidden"
	sheet.load = func() error { return l.readSheet(sheet, part) }
	l.sheets = append(l.sheets, xlsxSheet{sheet, part})
	return nil
}

func (x *xlsxReader) readSheet(sheet *Sheet, part string) error {
	sheet.DayOffset = x.dayOffset
	reader := &worksheetReader{sheet: sheet}
	isStreamed := x.pack.IsLong(part)
	storeCell := func(*markup.Element) error {
		c := reader.current
		if !c.hasValue && !c.hasFormula {
			return nil
		}
		if isStreamed {
			// Without a copy, each string would keep a whole piece of the stream in memory.
			c.value = strings.Clone(c.value)
			c.formula = strings.Clone(c.formula)
		}
		return x.store(sheet, c)
	}
	return x.pack.Walk(part, reader.visitor(storeCell))
}

// store looks up or cleans the text of a stored value, and puts the cell in the sheet.
func (x *xlsxReader) store(sheet *Sheet, c storedCell) error {
	c.hasValue = !c.lacksResult()
	switch {
	case c.valueType == typeSharedText && c.value != "":
		index, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || index < 0 || index >= len(x.texts) {
			return errLostText(sheet, c)
		}
		c.value = x.texts[index]
	case c.valueType == typeText:
		c.value = FromXLSXText(c.value)
	case c.valueType != typeInlineText:
		c.value = strings.TrimSpace(c.value)
	}
	return sheet.store(c, x.styles.format(c.style))
}

// calculationOf reads the calcPr element of an xlsx workbook.
func calculationOf(e *markup.Element) calculationSettings {
	isOff := func(name string) bool { return e.Attribute(name) != "" && !e.Is(name) }
	return calculationSettings{
		onOpening:        e.Is("fullCalcOnLoad") || e.Is("forceFullCalc"),
		manual:           e.Attribute("calcMode") == "manual",
		unfinished:       isOff("calcCompleted"),
		skipsOnSaving:    isOff("calcOnSave"),
		precisionAsShown: isOff("fullPrecision"),
	}
}

// relatedPart finds a part that a workbook may lack. Some programs write it, and forget the relationship.
func (x *xlsxReader) relatedPart(kind, usualName string) string {
	for _, name := range []string{x.related.First(kind), usualName} {
		if x.pack.Has(name) {
			return name
		}
	}
	return ""
}

func (x *xlsxReader) sheetNamed(name string) (xlsxSheet, bool) {
	for _, listed := range x.sheets {
		if listed.sheet.Name == name {
			return listed, true
		}
	}
	return xlsxSheet{}, false
}
