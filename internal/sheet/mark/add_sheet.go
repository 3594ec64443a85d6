package mark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// addSheet copies the one sheet of another workbook into this one, and opens the workbook at it.
func (b *book) addSheet(from *book, styles *styles) error {
	content, err := b.importSheet(from, styles)
	if err != nil {
		return err
	}
	name := from.sheets[0].name
	sheets := b.list.Root.Child("sheets")
	position := slices.IndexFunc(sheets.Items(), func(n *xlsxedit.Node) bool {
		return strings.EqualFold(n.Attribute("name"), name)
	})
	var part string
	if position < 0 {
		position = len(sheets.Items())
		part, err = b.appendSheetEntry(sheets, name)
	} else {
		part, err = b.reuseSheetEntry(sheets.Children[position], name)
	}
	if err != nil {
		return err
	}
	b.Put(part, content)
	b.activate(sheets, position)
	b.Save(b.part, &b.list.Text)
	return b.Declare(part, xlsxedit.Spreadsheet+"worksheet+xml")
}

// appendSheetEntry adds a sheet after all others, so that what counts sheets by position stays true. It names its part.
func (b *book) appendSheetEntry(sheets *xlsxedit.Node, name string) (string, error) {
	part := b.FreeName(b.part, "worksheets/sheet%d.xml")
	id, err := b.Relate(b.part, b.relation("worksheet"), part)
	if err != nil {
		return "", err
	}
	last := 0
	for _, entry := range sheets.Children {
		last = max(last, intAttribute(entry.Element, "sheetId"))
	}
	b.list.Append(sheets.Element, fmt.Sprintf(`<sheet name="%s" sheetId="%d" %s/>`,
		markup.Escape(name), last+1, b.reference(b.list.Root.Element, id)))
	return part, nil
}

// reuseSheetEntry readies the sheet of an earlier marking to be written over: it shows it, and cuts it loose from
// its comments and drawings. It names the sheet's part.
func (b *book) reuseSheetEntry(entry *xlsxedit.Node, name string) (string, error) {
	b.list.Set(entry.Element, xlsxedit.Setting{Name: "name", Value: name}, xlsxedit.Setting{Name: "state"})
	part := targetOf(b.related, entry.Attribute("id"))
	related, err := b.Relationships(part)
	if err != nil {
		return "", err
	}
	for _, r := range related {
		if err := b.Unrelate(part, r.Type); err != nil {
			return "", err
		}
	}
	return part, nil
}

// activate makes the workbook open at the sheet in a position.
func (b *book) activate(sheets *xlsxedit.Node, position int) {
	active := strconv.Itoa(position)
	views := b.list.Root.Child("bookViews")
	newView := `<workbookView activeTab="` + active + `"/>`
	view := views.Child("workbookView")
	switch {
	case view != nil:
		b.list.Set(view.Element, xlsxedit.Setting{Name: "activeTab", Value: active})
	case views != nil:
		b.list.Append(views.Element, newView)
	default:
		b.list.Insert(sheets.Start, xlsxedit.Prefixed(sheets.Prefix, "<bookViews>"+newView+"</bookViews>"))
	}
}

// importSheet writes another workbook's sheet with this one's styles, and with its texts in its cells.
func (b *book) importSheet(from *book, styles *styles) (string, error) {
	theirs, err := from.openStyles(nil)
	if err != nil {
		return "", err
	}
	texts, err := from.Tree(from.partOf("sharedStrings", "xl/sharedStrings.xml"), "<sst/>")
	if err != nil {
		return "", err
	}
	tree, err := from.Tree(from.sheets[0].part, "")
	if err != nil {
		return "", err
	}

	// imported holds the index in this workbook of each style of the other.
	imported := map[int]string{}
	for _, row := range tree.Root.Child("sheetData").Items() {
		for _, c := range row.Children {
			style := intAttribute(c.Element, "s")
			if imported[style] == "" {
				imported[style] = strconv.Itoa(styles.importStyle(theirs, style))
			}
			if c.Attribute("t") != "s" {
				tree.Set(c.Element, xlsxedit.Setting{Name: "s", Value: imported[style]})
				continue
			}
			index, _ := strconv.Atoi(c.Child("v").InnerText) // Package workbook wrote it.
			text := texts.Root.Children[index].Inside(texts.Content)
			const inlineCell = `<c r="%s" s="%s" t="inlineStr"><is>%s</is></c>`
			tree.Replace(c.Element, fmt.Sprintf(inlineCell, c.Attribute("r"), imported[style], text))
		}
	}
	// The root is written anew, for the namespace.
	content := tree.String()
	return xlsxedit.Declaration + `<worksheet xmlns="` + b.main + `">` + content[tree.Root.Body:], nil
}

// importStyle copies a style of another workbook, whose XML has no prefixes, and gives its index here.
func (s *styles) importStyle(from *styles, style int) int {
	xf := from.cells.item(style).Element
	importItem := func(to, source *styleList, attribute string) xlsxedit.Setting {
		item := source.item(intAttribute(xf, attribute))
		index := to.add(s.prefixed(from.tree.Of(item.Element)))
		return xlsxedit.Setting{Name: attribute, Value: strconv.Itoa(index)}
	}

	// A built-in format has the same id in every workbook.
	theirFormat := intAttribute(xf, "numFmtId")
	format := theirFormat
	for _, f := range from.formats.node.Items() {
		if intAttribute(f.Element, "numFmtId") == theirFormat {
			format = s.addFormat(f.Attribute("formatCode"))
		}
	}

	xml := from.tree.With(xf,
		xlsxedit.Setting{Name: "numFmtId", Value: strconv.Itoa(format)},
		importItem(s.fonts, from.fonts, "fontId"),
		importItem(s.fills, from.fills, "fillId"),
		importItem(s.borders, from.borders, "borderId"))
	return s.cells.add(s.prefixed(xml))
}

// addFormat gives the id of a number format, which it adds if need be.
func (s *styles) addFormat(code string) int {
	if _, known := s.formatIDs[code]; !known {
		s.lastFormat++
		s.formatIDs[code] = s.lastFormat
		xml := fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, s.lastFormat, markup.Escape(code))
		s.formats.add(s.prefixed(xml))
	}
	return s.formatIDs[code]
}
