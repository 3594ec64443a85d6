package grid

import (
	"errors"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

const contentPart = "content.xml"

// The namespaces are looked for in this many bytes at the start of the content, and its closing tag at the end.
const (
	odsHeadLength = 1 << 16
	odsTailLength = 256
)

var (
	tableNamespace = pattern.Lazy(`xmlns:([\w.-]+)=["']urn:oasis:names:tc:opendocument:xmlns:table:1\.0["']`)
	documentEnd    = pattern.Lazy(`</[\w.-]+:document-content>\s*$`)
)

// odsFile is an open ods file.
type odsFile struct {
	pack    *pack.Package
	content string
	book    *Book
	styles  *odsStyles
	// tables holds where the XML of each sheet stands in the content, by the sheet's name.
	tables map[string]markup.Splice
}

// openODS only finds where each sheet is. The ministry's workbook has over a hundred, and few are needed.
// OpenDocument calls a sheet a table.
func openODS(p *pack.Package) (*Book, error) {
	content, err := p.XML(contentPart)
	if err != nil {
		return nil, err
	}
	namespace := tableNamespace().FindStringSubmatch(content[:min(len(content), odsHeadLength)])
	tail := content[max(0, len(content)-odsTailLength):]
	if namespace == nil || !documentEnd().MatchString(tail) {
		return nil, pack.Damage(contentPart, errors.New("no whole document"))
	}
	tablePrefix := namespace[1]

	file := &odsFile{pack: p, content: content, book: &Book{Format: ODS}, tables: map[string]markup.Splice{}}
	end, err := file.listSheets(tablePrefix)
	if err != nil {
		return nil, err
	}

	book := file.book
	book.defineODSNames(content[end:])
	if storesOnlyPlaceholders(content, tablePrefix) && book.readAll() == nil {
		book.replacePlaceholders()
	}
	book.patch = file.patch
	return book, nil
}

// listSheets adds each sheet to the book, unread. It returns the offset at which the last one ends.
func (f *odsFile) listSheets(tablePrefix string) (int, error) {
	opening := "<" + tablePrefix + ":table"
	closing := "</" + tablePrefix + ":table>"
	at := 0
	for {
		start := indexTag(f.content, at, opening)
		if start < 0 {
			return at, nil
		}
		end, table, err := tableExtent(f.content, start, closing)
		if err != nil {
			return 0, pack.Damage(contentPart, err)
		}
		if err := f.addSheet(table, start, end); err != nil {
			return 0, err
		}
		at = end
	}
}

func (f *odsFile) addSheet(table *markup.Element, start, end int) error {
	sheet, err := f.book.addSheet(strings.Clone(table.Attribute("name")))
	if err != nil {
		return err
	}
	// The styles and the settings come before the first sheet.
	if f.styles == nil {
		head := f.content[:start]
		f.styles = readODSStyles(f.pack, head)
		f.book.calculation = odsCalculation(f.pack, head)
	}

	sheet.IsHidden = f.styles.hiddenTables[table.Attribute("style-name")]
	sheet.DayOffset = f.styles.dayOffset
	sheet.load = func() error {
		r := &odsSheetReader{sheet: sheet, styles: *f.styles}
		err := markup.Walk(f.content[start:end], r.visitor())
		return pack.Damage(sheet.Name, err)
	}
	f.tables[sheet.Name] = markup.Splice{Start: start, End: end}
	return nil
}

// defineODSNames reads the names in the part of the content that comes after the sheets.
func (b *Book) defineODSNames(tail string) {
	// The tail is no whole document, so the walk ends in an error.
	_ = markup.Walk(tail, markup.Visitor{Open: func(e *markup.Element) error {
		b.defineODSName("", e)
		return nil
	}})
}

// defineODSName records the name that an element defines, if it defines one.
func (b *Book) defineODSName(sheet string, e *markup.Element) {
	switch e.Name {
	case "named-range":
		definition := formula.OpenDocumentRange(e.Attribute("cell-range-address"))
		b.define(sheet, e.Attribute("name"), definition)
	case "named-expression":
		definition := formula.FromOpenDocument(e.Attribute("expression"))
		b.define(sheet, e.Attribute("name"), definition)
	}
}

// indexTag finds an opening tag by its whole name, so that <table:table is not found in <table:table-row.
func indexTag(content string, from int, tag string) int {
	for {
		found := strings.Index(content[from:], tag)
		if found < 0 {
			return -1
		}
		from += found + len(tag)
		nameEnds := from < len(content) && strings.IndexByte(" \t\r\n>", content[from]) >= 0
		if nameEnds {
			return from - len(tag)
		}
	}
}

// tableExtent reads the opening tag of the sheet that starts at an offset, and finds where the sheet ends.
func tableExtent(content string, start int, closing string) (end int, table *markup.Element, err error) {
	err = markup.Walk(content[start:], markup.Visitor{Open: func(e *markup.Element) error {
		table = e.Clone()
		return errStop
	}})
	if !errors.Is(err, errStop) {
		return 0, nil, err
	}

	body := start + table.Body
	if strings.HasSuffix(content[:body], "/>") {
		return body, table, nil
	}
	length := strings.Index(content[body:], closing)
	if length < 0 {
		return 0, nil, errors.New("sheet " + table.Attribute("name") + " does not end")
	}
	return body + length + len(closing), table, nil
}
