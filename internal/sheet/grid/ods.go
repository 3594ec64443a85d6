package grid

import (
	"errors"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

const contentPart = "content.xml"

var (
	tableNamespace = pattern.Lazy(`xmlns:([\w.-]+)=["']urn:oasis:names:tc:opendocument:xmlns:table:1\.0["']`)
	documentEnd    = pattern.Lazy(`</[\w.-]+:document-content>\s*$`)
)

// openODS only finds where each sheet is. The ministry's workbook has over a hundred, and few are needed.
func openODS(c *pack.Package) (*Book, error) {
	content, err := c.XML(contentPart)
	if err != nil {
		return nil, err
	}
	prefix := tableNamespace().FindStringSubmatch(content[:min(len(content), 1<<16)])
	if prefix == nil || !documentEnd().MatchString(content[max(0, len(content)-256):]) {
		return nil, damage(contentPart, errors.New("no whole document"))
	}
	book := &Book{Format: ODS}
	tables := map[string]markup.Splice{}
	opening, closing := "<"+prefix[1]+":table", "</"+prefix[1]+":table>"
	var styles *odsStyles
	at := 0
	for {
		start := indexTag(content, at, opening)
		if start < 0 {
			break
		}
		end, table, err := tableExtent(content, start, closing)
		if err != nil {
			return nil, damage(contentPart, err)
		}
		sheet, err := book.addSheet(strings.Clone(table.Attribute("name")))
		if err != nil {
			return nil, err
		}
		if len(tables) == 0 {
			styles = readODSStyles(c, content[:start])
			book.calculation = odsCalculation(c, content[:start])
		}
		sheet.Concealed = styles.hiddenTables[table.Attribute("style-name")]
		sheet.DayOffset = styles.dayOffset
		sheet.load = func() error {
			r := &tableReader{sheet: sheet, styles: *styles}
			return damage(sheet.Name, markup.Walk(content[start:end], r.visitor()))
		}
		tables[sheet.Name] = markup.Splice{Start: start, End: end}
		at = end
	}
	book.defineAll(content[at:])
	if storesOnlyPlaceholders(content, prefix[1]) && book.readAll() {
		book.replacePlaceholders(false)
	}
	book.patch = func(edits []Edit) ([]byte, error) { return patchODS(c, book, tables, edits) }
	return book, nil
}

// storesOnlyPlaceholders looks at the results of the formulas without reading the sheets.
func storesOnlyPlaceholders(content string, prefix string) bool {
	attribute := " " + prefix + ":formula="
	for found := false; ; found = true {
		_, rest, more := strings.Cut(content, attribute)
		if !more {
			return found
		}
		start := strings.LastIndexByte(content[:len(content)-len(rest)], '<')
		_, after, _ := strings.Cut(rest, "<")
		if start < 0 || !isPlaceholderTag(content[start:len(content)-len(after)]) {
			return false
		}
		content = content[max(len(content)-len(rest), len(content)-len(after)-1):]
	}
}

// readAll reports whether every sheet could be read.
func (b *Book) readAll() bool {
	return !slices.ContainsFunc(b.Sheets, func(s *Sheet) bool { return s.read() != nil })
}

// defineAll reads the names in the part of the content that comes after the sheets.
func (b *Book) defineAll(tail string) {
	// The tail is no whole document, so the walk ends in an error.
	_ = markup.Walk(tail, markup.Visitor{Open: func(e *markup.Element) error {
		b.defineFrom("", e)
		return nil
	}})
}

func (b *Book) defineFrom(sheet string, e *markup.Element) {
	switch e.Name {
	case "named-range":
		b.define(sheet, e.Attribute("name"), formula.OpenDocumentRange(e.Attribute("cell-range-address")))
	case "named-expression":
		b.define(sheet, e.Attribute("name"), formula.FromOpenDocument(e.Attribute("expression")))
	}
}

// indexTag finds an opening tag by its whole name.
func indexTag(content string, from int, tag string) int {
	for {
		found := strings.Index(content[from:], tag)
		if found < 0 {
			return -1
		}
		if from += found + len(tag); from < len(content) && strings.IndexByte(" \t\r\n>", content[from]) >= 0 {
			return from - len(tag)
		}
	}
}

var errStop = errors.New("stop")

func tableExtent(content string, start int, closing string) (end int, table *markup.Element, err error) {
	err = markup.Walk(content[start:], markup.Visitor{Open: func(e *markup.Element) error {
		table = e.Clone()
		end = start + e.Body
		return errStop
	}})
	if !errors.Is(err, errStop) {
		return 0, nil, err
	}
	if content[end-2] == '/' {
		return end, table, nil
	}
	length := strings.Index(content[end:], closing)
	if length < 0 {
		return 0, nil, errors.New("sheet " + table.Attribute("name") + " does not end")
	}
	return end + length + len(closing), table, nil
}
