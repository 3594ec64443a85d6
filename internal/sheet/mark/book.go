package mark

import (
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// dialect holds the namespaces in which the two forms of xlsx differ. Transitional is the usual one,
// and Strict is what Excel saves as "Strict Open XML".
type dialect struct{ main, relationships string }

var (
	transitional = dialect{
		"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
		"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
	}
	strict = dialect{
		"http://purl.oclc.org/ooxml/spreadsheetml/main",
		"http://purl.oclc.org/ooxml/officeDocument/relationships",
	}
)

// dialectOf goes by the namespace of the workbook's root.
func dialectOf(root *markup.Element) dialect {
	// The attribute xmlns declares the namespace of a root without a prefix, and xmlns:x that of x:workbook.
	declaration := strings.TrimSuffix("xmlns:"+root.Prefix, ":")
	for _, a := range root.Attributes {
		if a.Prefix+a.Name == declaration && a.Value == strict.main {
			return strict
		}
	}
	return transitional
}

// relation gives the whole address of a type of relationship, such as "styles".
func (d dialect) relation(kind string) string { return d.relationships + "/" + kind }

// reference is the attribute by which an element names a relationship, in a part with this root.
func (d dialect) reference(root *markup.Element, id string) string {
	for _, a := range root.Attributes {
		if a.Prefix == "xmlns:" && a.Value == d.relationships {
			return a.Name + `:id="` + id + `"`
		}
	}
	return `xmlns:r="` + d.relationships + `" r:id="` + id + `"`
}

// book is an xlsx file that is being marked.
type book struct {
	*xlsxedit.File
	dialect
	// part names the part that lists the sheets, and list is its XML.
	part    string
	list    *xlsxedit.Tree
	related pack.Relationships
	sheets  []*sheet
	// lastBlock is the highest block of shape ids in use, or 0 until that is needed.
	lastBlock int
}

func openBook(data []byte) (*book, error) {
	file, err := xlsxedit.Open(data)
	if err != nil {
		return nil, err
	}
	b := &book{File: file}
	if b.part, err = file.Workbook(); err != nil {
		return nil, err
	}
	if b.list, err = file.Tree(b.part, ""); err != nil {
		return nil, err
	}
	if b.related, err = file.Relationships(b.part); err != nil {
		return nil, err
	}
	b.dialect = dialectOf(b.list.Root.Element)

	for _, entry := range b.list.Root.Child("sheets").Items() {
		part := targetOf(b.related, entry.Attribute("id"))
		if file.Has(part) {
			name := grid.FromXLSXText(entry.Attribute("name"))
			b.sheets = append(b.sheets, b.scanSheet(name, part))
		}
	}
	return b, nil
}

// targetOf gives the part that a relationship leads to, or "".
func targetOf(related pack.Relationships, id string) string {
	for _, r := range related {
		if r.ID == id && !r.External {
			return r.Target
		}
	}
	return ""
}

// partOf finds a part of the workbook as the reader does, also where its relationship was forgotten.
func (b *book) partOf(kind, usualName string) string {
	if part := b.related.First(kind); b.Has(part) {
		return part
	}
	return usualName
}

// declareBasics adds what a reader needs to find the workbook, where the file lacked it.
func (b *book) declareBasics() error {
	related, err := b.Relationships("")
	if err != nil {
		return err
	}
	if related.First("officeDocument") == "" {
		if _, err := b.Relate("", b.relation("officeDocument"), b.part); err != nil {
			return err
		}
	}
	return b.DeclareExtension("rels", "application/vnd.openxmlformats-package.relationships+xml")
}

// attach declares a new part, and makes it the only one of its kind that another leads to.
func (b *book) attach(source, kind, part string) error {
	if err := b.Unrelate(source, kind); err != nil {
		return err
	}
	if _, err := b.Relate(source, b.relation(kind), part); err != nil {
		return err
	}
	return b.Declare(part, xlsxedit.Spreadsheet+kind+"+xml")
}
