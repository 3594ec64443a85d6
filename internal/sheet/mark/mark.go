// Package mark colours and comments cells of an xlsx file, and adds a sheet to it.
// It splices the XML, so all that it does not know of stays as it was.
package mark

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// Lead starts each entry that is added to a comment, so that marking a workbook again replaces it.
const Lead = "[emitlint] "

// Mark is a cell's colour, as RRGGBB, and its comment, which may be empty.
type Mark struct {
	At            document.Location
	Fill, Comment string
}

// Marking is all that is added to a workbook. It takes the place of an earlier marking.
type Marking struct {
	// Marks has at most one mark for a cell.
	Marks []Mark
	// Palette lists every colour that an earlier marking may have used.
	Palette []string
	// Sequels are the starts of the lines that may follow a line with the Lead, and belong to it.
	Sequels []string
	// Sheet is an xlsx file from package workbook. Its one sheet is added, or replaces that of the same name.
	Sheet []byte
}

// Apply returns the marked copy of an xlsx file.
func (m Marking) Apply(data []byte) ([]byte, error) {
	b, err := openBook(data)
	if err != nil {
		return nil, err
	}
	added, err := openBook(m.Sheet)
	if err != nil {
		return nil, err
	}
	name := added.sheets[0].name
	b.sheets = slices.DeleteFunc(b.sheets, func(s *sheet) bool { return strings.EqualFold(s.name, name) })
	if err := b.place(m.Marks); err != nil {
		return nil, err
	}
	styles, err := b.openStyles(m.Palette)
	if err != nil {
		return nil, err
	}
	for _, s := range b.sheets {
		if err := b.markSheet(s, styles, m.Sequels); err != nil {
			return nil, err
		}
	}
	if err := b.graft(added, styles); err != nil {
		return nil, err
	}
	if err := b.saveStyles(styles); err != nil {
		return nil, err
	}
	if err := b.declareBasics(); err != nil {
		return nil, err
	}
	return b.Bytes()
}

// dialect holds the namespaces in which Strict and Transitional files differ.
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
	d, err := xlsxedit.Open(data)
	if err != nil {
		return nil, err
	}
	b := &book{File: d, dialect: transitional}
	if b.part, err = d.Workbook(); err != nil {
		return nil, err
	}
	if b.list, err = d.Tree(b.part, ""); err != nil {
		return nil, err
	}
	if b.related, err = d.Relationships(b.part); err != nil {
		return nil, err
	}
	root := b.list.Root
	for _, a := range root.Attributes {
		if a.Prefix+a.Name+":" == "xmlns:"+root.Prefix && a.Value == strict.main {
			b.dialect = strict
		}
	}
	for _, entry := range root.Child("sheets").Items() {
		if part := targetOf(b.related, entry.Attribute("id")); d.Has(part) {
			b.sheets = append(b.sheets, b.survey(grid.FromXLSXText(entry.Attribute("name")), part))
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

// place hands each mark to its sheet.
func (b *book) place(marks []Mark) error {
	for _, m := range marks {
		at := slices.IndexFunc(b.sheets, func(s *sheet) bool { return s.name == m.At.Sheet })
		if at < 0 {
			return pack.Damage("sheet "+m.At.Sheet, pack.ErrMissing)
		}
		b.sheets[at].marks = append(b.sheets[at].marks, m)
	}
	return nil
}

// declareBasics adds what a reader needs to find the workbook, where the file lacked it.
func (b *book) declareBasics() error {
	related, err := b.Relationships("")
	if err == nil && related.First("officeDocument") == "" {
		_, err = b.Relate("", b.relation("officeDocument"), b.part)
	}
	return errors.Join(err, b.DeclareExtension("rels", "application/vnd.openxmlformats-package.relationships+xml"))
}

// place is a cell of a sheet. Its row and column count from 1.
type place struct{ row, column int }

func placeOf(at document.Location) place { return place{int(at.Row), int(at.Column)} }

func (p place) name() string { return document.Cell("", p.row-1, p.column-1).CellName() }

func (p place) compare(other place) int {
	return cmp.Or(cmp.Compare(p.row, other.row), cmp.Compare(p.column, other.column))
}

// placeNamed reads the first cell of a reference such as $B$7 or b7:c9.
func placeNamed(reference string) (p place) {
	first, _, _ := strings.Cut(reference, ":")
	for _, sign := range strings.ToUpper(first) {
		switch {
		case sign >= 'A' && sign <= 'Z':
			p.column = p.column*26 + int(sign-'A') + 1
		case sign >= '0' && sign <= '9':
			p.row = p.row*10 + int(sign-'0')
		}
	}
	return p
}
