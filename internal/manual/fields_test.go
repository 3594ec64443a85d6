package manual_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

// fieldTables writes the tables of a kind's fields, one for each object.
type fieldTables struct {
	out strings.Builder
	// seen has each object's key and table, so that one that stands in several places is written once.
	seen map[string]bool
	// sometimesRequired has the fields that the schema requires under a condition.
	sometimesRequired map[*schema.Field]bool
}

func newFieldTables(s *schema.Schema) *fieldTables {
	tables := &fieldTables{seen: map[string]bool{}, sometimesRequired: map[*schema.Field]bool{}}
	tables.findRequired(s.Definition, s.Root)
	return tables
}

func fields(_ *testing.T, kindName string) string {
	s := schema.Of(kindName)
	tables := newFieldTables(s)
	tables.write("", s.Root)
	return tables.out.String()
}

// findRequired marks each field that a subschema requires. An "if" only asks, and requires nothing.
func (ft *fieldTables) findRequired(d *schema.Definition, field *schema.Field) {
	if d == nil || field == nil {
		return
	}
	keys := slices.Concat(slices.Collect(maps.Values(d.DependentRequired))...)
	for _, key := range append(keys, d.Required...) {
		ft.sometimesRequired[field.Field(key)] = true
	}
	for _, property := range d.Properties {
		ft.findRequired(property.Definition, field.Field(property.Key))
	}
	ft.findRequired(d.Items, field.Items)
	for _, part := range append([]*schema.Definition{d.Target, d.Then, d.Else}, d.AllOf...) {
		ft.findRequired(part, field)
	}
}

func (ft *fieldTables) write(pointer string, object *schema.Field) {
	var rows [][]string
	for _, f := range object.Fields {
		if f.Type != schema.Note {
			rows = append(rows, []string{code(f.Key), f.Title.EN, f.Title.ZH, f.Unit, ft.describe(f)})
		}
	}
	content := table("Key | Title | 欄位 | Unit | Holds", rows)
	if rows != nil && !ft.seen[object.Key+content] {
		ft.seen[object.Key+content] = true
		fmt.Fprintf(&ft.out, "\n### `%s/`\n\n%s%s", pointer, content, variants(object))
	}

	for _, f := range object.Fields {
		ft.write(pointer+"/"+f.Key, f)
		if f.Items != nil {
			ft.write(pointer+"/"+f.Key+"/*", f.Items)
		}
	}
}

func (ft *fieldTables) describe(f *schema.Field) string {
	notes := valuesOf(f)
	if f.Limit != "" {
		notes = append(notes, "or `ND`")
	}
	if f.Derived {
		notes = append(notes, "derived")
	}
	switch {
	case f.Required:
		notes = append(notes, "required")
	case ft.sometimesRequired[f]:
		notes = append(notes, "required where it applies")
	}
	if f.Precision.Places != nil && !f.Precision.WhenDerived {
		notes = append(notes, fmt.Sprint(*f.Precision.Places, " places"))
	}
	if f.Default != nil {
		notes = append(notes, "default "+code(f.Default.Text))
	}
	return strings.Join(notes, ", ")
}

var typeNames = map[schema.Type]string{
	schema.Object:  "object",
	schema.List:    "list",
	schema.Number:  "number",
	schema.Integer: "whole number",
	schema.String:  "text",
	schema.Date:    "date",
	schema.Boolean: "yes or no",
}

// valuesOf says what a field holds: its type, or else each of its choices with the form's word for it.
func valuesOf(f *schema.Field) []string {
	if f.Role == schema.Ratio {
		return []string{"`g`, `kg` or `t` over a unit of activity, such as `kg/kWh`"}
	}
	if f.Options == nil {
		return []string{typeNames[f.Type]}
	}
	var choices []string
	for _, option := range f.Options {
		choice := code(option.Value)
		if word := f.Word(option.Value); word != option.Value {
			choice += " " + word
		}
		choices = append(choices, choice)
	}
	return choices
}

func variants(row *schema.Field) string {
	if row.Variants == nil {
		return ""
	}
	var rows [][]string
	for _, option := range row.Field(row.Discriminator).Options {
		variant := row.Variants[option.Value]
		var keys []string
		for _, key := range variant.Columns {
			if variant.Field(key).Required {
				key = "**" + key + "**"
			}
			keys = append(keys, key)
		}
		rows = append(rows, []string{code(option.Value), strings.Join(keys, ", ")})
	}
	return "\n" + table(code(row.Discriminator)+" | Its fields, the required ones in bold", rows)
}

// Each derived field is left out of its kind's example in turn.
func TestADerivedFieldThatTheAuditDemandsIsListedAsRequired(t *testing.T) {
	for _, k := range kind.All() {
		tables := newFieldTables(schema.Of(k.Name))
		tried := map[*schema.Field]bool{}
		for node := range testkit.Audit(t, k.Example).Doc.Root.All() {
			if !node.Given() || !node.Field.Derived || tried[node.Field] {
				continue
			}
			tried[node.Field] = true
			without := testkit.Audit(t, testkit.Edit(t, k.Example, node.Path(), "null"))
			if without.Count(audit.Error) > 0 && !strings.Contains(tables.describe(node.Field), "required") {
				t.Errorf("%s: the audit demands %s", k.Name, node.Path())
			}
		}
	}
}
