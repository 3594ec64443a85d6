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
	needsVersion = text.Define("layout-version", "a layout needs the line “version: 1”; `emitlint read FILE --output layout.yaml` writes one", "判讀設定須有「version: 1」這一行；可用 `emitlint read 檔案 --output layout.yaml` 產生").OnPage(
		"a layout needs the line “version: 1”",
		"判讀設定須有「version: 1」這一行")
	needsHeader = text.Define("layout-header", "a column needs “header”", "每一欄都必須填寫「header」")
	oneText     = text.Both("a text; put it in quotes if it holds brackets, commas or colons", "文字；若含括號、逗號或冒號，請加上引號")
)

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
	if err := p.version(root); err != nil {
		return nil, err
	}
	l := &Layout{}
	err = p.Fields(root, strictyaml.Readers{
		"version": p.Version,
		"kind":    func(node *yaml.Node) error { return p.kind(node, l) },
		"by":      func(node *yaml.Node) error { return p.by(node, l) },
		"tables":  p.each(func(entry *yaml.Node) error { return p.table(entry, l) }),
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// version is looked at first, since another version may have other keys.
func (p *parser) version(root *yaml.Node) error {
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

func (p *parser) kind(node *yaml.Node, l *Layout) error {
	if err := p.into(&l.Kind)(node); err != nil || l.Kind == "" {
		return err
	}
	s := schema.Of(l.Kind)
	if s == nil {
		return p.Fault(node, strictyaml.UnknownName.With(text.Of(l.Kind), text.ListOf(schema.Kinds())))
	}
	l.Kind = s.Kind
	return nil
}

const arithmetic = "arithmetic"

func (p *parser) by(node *yaml.Node, l *Layout) error {
	var by string
	if err := p.into(&by)(node); err != nil || by == "" {
		return err
	}
	if by != arithmetic {
		return p.Fault(node, strictyaml.UnknownName.With(text.Of(by), text.Of(arithmetic)))
	}
	l.ByArithmetic = true
	return nil
}

func (p *parser) table(node *yaml.Node, l *Layout) error {
	var t Table
	err := p.Fields(node, strictyaml.Readers{
		// A sheet's name may well end in a space.
		"sheet":   p.verbatim(&t.Sheet),
		"title":   p.verbatim(&t.Title),
		"is":      p.into(&t.TakenFor),
		"columns": p.each(func(entry *yaml.Node) error { return p.column(entry, &t) }),
	})
	l.Tables = append(l.Tables, t)
	return err
}

func (p *parser) column(node *yaml.Node, t *Table) error {
	var c Column
	headed := false
	err := p.Fields(node, strictyaml.Readers{
		"header": func(value *yaml.Node) error {
			headed = true
			return p.verbatim(&c.Header)(value)
		},
		"field": p.into(&c.Field),
		"unit":  p.into(&c.Unit),
		"confirmed": func(value *yaml.Node) error {
			c.Confirmed = value.Value == "true"
			if !c.Confirmed && value.Value != "false" {
				return p.Fault(value, strictyaml.UnknownName.With(text.Of(value.Value), text.InFull("true, false")))
			}
			return nil
		},
	})
	if err == nil && !headed {
		return p.Fault(node, needsHeader.With())
	}
	t.Columns = append(t.Columns, c)
	return err
}

// each makes the reader of a list from that of an entry.
func (p *parser) each(read func(*yaml.Node) error) func(*yaml.Node) error {
	return func(list *yaml.Node) error {
		p.entries += len(list.Content)
		if err := limit.LayoutSize.Check(p.entries); err != nil {
			return p.Fault(list, text.OfError(err))
		}
		return p.Entries(list, read)
	}
}

// verbatim makes the reader of a text that is quoted from the workbook.
func (p *parser) verbatim(field *string) func(*yaml.Node) error {
	return func(node *yaml.Node) error {
		if node.Kind != yaml.ScalarNode {
			return p.Fault(node, strictyaml.MustBe.With(oneText))
		}
		if !strictyaml.IsNull(node) {
			*field = node.Value
		}
		return nil
	}
}

// into makes the reader of a name.
func (p *parser) into(field *string) func(*yaml.Node) error {
	return func(node *yaml.Node) error {
		err := p.verbatim(field)(node)
		*field = strings.TrimSpace(*field)
		return err
	}
}
