package mark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// graft copies the one sheet of another workbook into this one, and opens the workbook at it.
func (b *book) graft(from *book, styles *styles) error {
	content, err := b.copyOf(from, styles)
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
		part, err = b.enlist(sheets, name)
	} else {
		part, err = b.vacate(sheets.Children[position], name)
	}
	if err != nil {
		return err
	}
	b.Put(part, content)
	b.activate(sheets, position)
	b.Save(b.part, &b.list.Text)
	return b.Declare(part, xlsxedit.Spreadsheet+"worksheet+xml")
}

// enlist adds a sheet after all others, so that what counts sheets by position stays true. It names its part.
func (b *book) enlist(sheets *xlsxedit.Node, name string) (string, error) {
	part := b.FreeName(b.part, "worksheets/sheet%d.xml")
	id, err := b.Relate(b.part, b.relation("worksheet"), part)
	if err != nil {
		return "", err
	}
	last := 0
	for _, entry := range sheets.Children {
		last = max(last, number(entry.Element, "sheetId"))
	}
	b.list.Append(sheets.Element, fmt.Sprintf(`<sheet name="%s" sheetId="%d" %s/>`,
		markup.Escape(name), last+1, b.reference(b.list.Root.Element, id)))
	return part, nil
}

// vacate readies the sheet of an earlier marking to be written over. It names its part.
func (b *book) vacate(entry *xlsxedit.Node, name string) (string, error) {
	b.list.Set(entry.Element, xlsxedit.Setting{Name: "name", Value: name}, xlsxedit.Setting{Name: "state"})
	part := targetOf(b.related, entry.Attribute("id"))
	related, err := b.Relationships(part)
	for _, r := range related {
		if err == nil {
			err = b.Unrelate(part, r.Type)
		}
	}
	return part, err
}

func (b *book) activate(sheets *xlsxedit.Node, position int) {
	active := strconv.Itoa(position)
	views := b.list.Root.Child("bookViews")
	newView := `<workbookView activeTab="` + active + `"/>`
	switch view := views.Child("workbookView"); {
	case view != nil:
		b.list.Set(view.Element, xlsxedit.Setting{Name: "activeTab", Value: active})
	case views != nil:
		b.list.Append(views.Element, newView)
	default:
		b.list.Insert(sheets.Start, xlsxedit.Prefixed(sheets.Prefix, "<bookViews>"+newView+"</bookViews>"))
	}
}

// copyOf writes another workbook's sheet with this one's styles, and with its texts in its cells.
func (b *book) copyOf(from *book, styles *styles) (string, error) {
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
	adopted := map[int]string{}
	for _, row := range tree.Root.Child("sheetData").Items() {
		for _, c := range row.Children {
			style := number(c.Element, "s")
			if adopted[style] == "" {
				adopted[style] = strconv.Itoa(styles.adopt(theirs, style))
			}
			if c.Attribute("t") != "s" {
				tree.Set(c.Element, xlsxedit.Setting{Name: "s", Value: adopted[style]})
				continue
			}
			index, _ := strconv.Atoi(c.Child("v").Words) // Package workbook wrote it.
			tree.Replace(c.Element, fmt.Sprintf(`<c r="%s" s="%s" t="inlineStr"><is>%s</is></c>`,
				c.Attribute("r"), adopted[style], texts.Root.Children[index].Inside(texts.Content)))
		}
	}
	// The root is written anew, for the namespace.
	content := tree.String()
	return xlsxedit.Declaration + `<worksheet xmlns="` + b.main + `">` + content[tree.Root.Body:], nil
}
