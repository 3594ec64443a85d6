package layout

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/strictyaml"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	needsVersion = text.Define("layout-version",
		"a layout needs the line “version: 1”; `emitlint read FILE --output layout.yaml` writes one",
		"判讀設定須有「version: 1」這一行；可用 `emitlint read 檔案 --output layout.yaml` 產生").OnPage(
		"a layout needs the line “version: 1”",
		"判讀設定須有「version: 1」這一行")
	needsHeader = text.Define("layout-header",
		"a column needs “header”",
		"每一欄都必須填寫「header」")
	oneText = text.Both(
		"a text; put it in quotes if it holds brackets, commas or colons",
		"文字；若含括號、逗號或冒號，請加上引號")
)

// parser reads one file. Each of its methods named read… takes the YAML value of one key, or of one entry of a list.
type parser struct {
	strictyaml.File
	// entries counts the tables and columns, which YAML's aliases could multiply.
	entries int
}

// Parse reads a layout. The name is for messages. Whether the layout fits a workbook is for its reader to say.
func Parse(name string, data []byte) (*Layout, error) {
	p := &parser{File: strictyaml.File(name)}
	root, err := p.Parse(data)
	if err != nil {
		return nil, err
	}
	if err := p.checkVersion(root); err != nil {
		return nil, err
	}

	l := &Layout{}
	err = p.Fields(root, strictyaml.Readers{
		"version": p.Version,
		"kind":    func(node *yaml.Node) error { return p.readKind(node, l) },
		"by":      func(node *yaml.Node) error { return p.readBy(node, l) },
		"tables":  p.listReader(func(entry *yaml.Node) error { return p.readTable(entry, l) }),
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// checkVersion comes first, since another version may have other keys.
func (p *parser) checkVersion(root *yaml.Node) error {
	var version *yaml.Node
	err := p.Pairs(root, func(key, value *yaml.Node) error {
		if key.Value == "version" {
			version = value
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case version == nil:
		return p.Fault(root, needsVersion.With())
	}
	return p.Version(version)
}

func (p *parser) readKind(node *yaml.Node, l *Layout) error {
	kind, err := p.name(node)
	if err != nil || kind == "" {
		return err
	}
	s := schema.Of(kind)
	if s == nil {
		return p.Fault(node, strictyaml.UnknownName.With(text.Of(kind), text.ListOf(schema.Kinds())))
	}
	l.Kind = s.Kind
	return nil
}

// arithmetic is the one value of the key "by".
const arithmetic = "arithmetic"

func (p *parser) readBy(node *yaml.Node, l *Layout) error {
	by, err := p.name(node)
	if err != nil || by == "" {
		return err
	}
	if by != arithmetic {
		return p.Fault(node, strictyaml.UnknownName.With(text.Of(by), text.Of(arithmetic)))
	}
	l.ByArithmetic = true
	return nil
}

func (p *parser) readTable(node *yaml.Node, l *Layout) error {
	var t Table
	err := p.Fields(node, strictyaml.Readers{
		// A sheet's name may well end in a space.
		"sheet":   p.quoteReader(&t.Sheet),
		"title":   p.quoteReader(&t.Title),
		"is":      p.nameReader(&t.TakenFor),
		"columns": p.listReader(func(entry *yaml.Node) error { return p.readColumn(entry, &t) }),
	})
	l.Tables = append(l.Tables, t)
	return err
}

func (p *parser) readColumn(node *yaml.Node, t *Table) error {
	var c Column
	hasHeader := false
	readHeader := p.quoteReader(&c.Header)
	err := p.Fields(node, strictyaml.Readers{
		"header": func(value *yaml.Node) error {
			hasHeader = true
			return readHeader(value)
		},
		"field":     p.nameReader(&c.Field),
		"unit":      p.nameReader(&c.Unit),
		"confirmed": p.booleanReader(&c.Confirmed),
	})
	if err == nil && !hasHeader {
		return p.Fault(node, needsHeader.With())
	}
	t.Columns = append(t.Columns, c)
	return err
}

// listReader makes the reader of a list from that of an entry.
func (p *parser) listReader(read func(*yaml.Node) error) func(*yaml.Node) error {
	return func(list *yaml.Node) error {
		p.entries += len(list.Content)
		if err := limit.LayoutSize.Check(p.entries); err != nil {
			return p.Fault(list, text.OfError(err))
		}
		return p.Entries(list, read)
	}
}

// quoteReader makes the reader of a text that is quoted from the workbook, which is kept as it is.
func (p *parser) quoteReader(into *string) func(*yaml.Node) error {
	return func(node *yaml.Node) (err error) {
		*into, err = p.text(node)
		return err
	}
}

// nameReader makes the reader of a name, such as a field's key.
func (p *parser) nameReader(into *string) func(*yaml.Node) error {
	return func(node *yaml.Node) (err error) {
		*into, err = p.name(node)
		return err
	}
}

func (p *parser) booleanReader(into *bool) func(*yaml.Node) error {
	return func(node *yaml.Node) error {
		if node.Value != "true" && node.Value != "false" {
			return p.Fault(node, strictyaml.UnknownName.With(text.Of(node.Value), text.InFull("true, false")))
		}
		*into = node.Value == "true"
		return nil
	}
}

// text returns a scalar's text, which is "" for null.
func (p *parser) text(node *yaml.Node) (string, error) {
	if node.Kind != yaml.ScalarNode {
		return "", p.Fault(node, strictyaml.MustBe.With(oneText))
	}
	if strictyaml.IsNull(node) {
		return "", nil
	}
	return node.Value, nil
}

// name is text, without outer spaces.
func (p *parser) name(node *yaml.Node) (string, error) {
	s, err := p.text(node)
	return strings.TrimSpace(s), err
}
