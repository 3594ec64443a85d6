package workbench

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// menuItem is something to pick: a word of the layout, and its title.
type menuItem struct {
	Key   string `json:"key"`
	Title string `json:"title"`
}

// submenu is a part of a report with its fields, or a kind of quantity with its units.
type submenu struct {
	menuItem
	Items []menuItem `json:"items"`
}

// readingMenus are what a person may pick from to correct a reading. A part is what a table may be taken for,
// such as the materials or the stacks.
type readingMenus struct {
	Kinds []menuItem `json:"kinds"`
	Parts []submenu  `json:"parts"`
	Units []submenu  `json:"units"`
}

func (c *call) menusOf(kind string) readingMenus {
	menus := readingMenus{Parts: []submenu{}, Units: c.unitMenus()}
	for _, known := range schema.Kinds() {
		menus.Kinds = append(menus.Kinds, menuItem{known, c.say(schema.Of(known).Root.Title)})
	}

	if kind == "" {
		return menus
	}

	s := schema.Of(kind)
	for _, part := range append(slices.Clone(load.Parts(kind)), filing.Workings) {
		menu := submenu{menuItem{part, c.say(text.Sentence(partTitle(s, part)))}, []menuItem{}}
		for _, field := range fieldsOfPart(s, part) {
			if field.Type == schema.Number {
				menu.Items = append(menu.Items, menuItem{field.Key, c.say(text.Sentence(field))})
			}
		}
		menus.Parts = append(menus.Parts, menu)
	}
	return menus
}

var otherParts = map[string]text.Pair{
	filing.Workings: text.Both("Own workings", "自行計算的步驟"),
	layout.Ignore:   text.Both("Left out", "不納入"),
}

// partTitle is a part's name as its form or its field has it. The schema is nil for a workbook of no known kind.
func partTitle(s *schema.Schema, part string) text.Text {
	if title, isOther := otherParts[part]; isOther {
		return title
	}
	if field := s.Root.Field(part); field != nil {
		return field
	}
	if forms := formsOfPart(s, part); len(forms) > 0 {
		return text.Both(forms[0].English, forms[0].Chinese)
	}
	if field := fieldNamed(s.Root, part); field != nil {
		return field
	}
	return text.Of(part)
}

// formsOfPart lists the forms of a method, or else those whose paths end in the part's key.
func formsOfPart(s *schema.Schema, part string) []*schema.Form {
	return slices.DeleteFunc(slices.Clone(s.Forms), func(form *schema.Form) bool {
		path := strings.TrimSuffix(strings.TrimSuffix(form.Path, "/*"), "/rows")
		return form.Variant != part && !strings.HasSuffix(path, "/"+part)
	})
}

// fieldsOfPart lists the fields that a table of the part may have, with its totals, each key once.
func fieldsOfPart(s *schema.Schema, part string) []*schema.Field {
	isListed := map[string]bool{}
	var fields []*schema.Field
	for _, form := range formsOfPart(s, part) {
		for _, field := range fieldsOfForm(form) {
			if field.Scalar() && !isListed[field.Key] {
				isListed[field.Key] = true
				fields = append(fields, field)
			}
		}
	}
	return fields
}

// fieldsOfForm lists the fields of a form's row, of the required lists within that row (such as a source's gases),
// and of its totals.
func fieldsOfForm(form *schema.Form) []*schema.Field {
	row := form.Row()
	var fields []*schema.Field
	for _, field := range row.Fields {
		if isUsualField(row, field) {
			fields = append(fields, field)
		}
	}

	for _, list := range row.Fields {
		if list.Type == schema.List && list.Required && form.Groups[list.Key] > 0 {
			fields = append(fields, fieldsOfItem(list.Items)...)
		}
	}

	if owner := form.Owner(); owner != nil {
		fields = append(fields, owner.Fields...)
	}
	return fields
}

// fieldsOfItem lists the fields that a form has columns for, in an item of a list within its row.
func fieldsOfItem(item *schema.Field) []*schema.Field {
	var fields []*schema.Field
	for _, field := range item.Fields {
		if !field.NoCell && isUsualField(item, field) {
			fields = append(fields, field)
		}
	}
	return fields
}

// isUsualField is false of an optional field that a row's schema leaves out of its columns, as that of another method.
func isUsualField(row, field *schema.Field) bool {
	return row.Columns == nil || field.Required || slices.Contains(row.Columns, field.Key)
}

// fieldTitle names a column's field as its table's part does. The ministry's summary has paths for keys.
func fieldTitle(s *schema.Schema, parts []string, key string) text.Text {
	if key == layout.Ignore {
		return otherParts[key]
	}
	if s == nil || key == "" {
		return nil
	}

	for _, part := range parts {
		fields := fieldsOfPart(s, part)
		if at := slices.IndexFunc(fields, func(field *schema.Field) bool { return field.Key == key }); at >= 0 {
			return text.Sentence(fields[at])
		}
	}

	lastStep := key[strings.LastIndexByte(key, '/')+1:]
	if field := fieldNamed(s.Root, lastStep); field != nil {
		return text.Sentence(field)
	}
	return nil
}

// fieldNamed finds a field by its key, anywhere in a schema, or returns nil.
func fieldNamed(within *schema.Field, key string) *schema.Field {
	if within.Items != nil {
		within = within.Items
	}
	if field := within.Field(key); field != nil {
		return field
	}
	for _, member := range within.Fields {
		if found := fieldNamed(member, key); found != nil {
			return found
		}
	}
	return nil
}
