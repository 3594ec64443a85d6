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
func fieldsOfPart(s *schema.Schema, part string) (fields []*schema.Field) {
	isListed := map[string]bool{}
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

// fieldsOfForm lists the fields of a form's row, of the lists that it has columns for, and of its totals.
func fieldsOfForm(form *schema.Form) []*schema.Field {
	row := form.Row()
	fields := slices.DeleteFunc(slices.Clone(row.Fields), func(field *schema.Field) bool {
		isOfOtherMethod := row.Columns != nil && !slices.Contains(row.Columns, field.Key)
		return isOfOtherMethod && !field.Required
	})
	if gases := row.Field("gases"); gases != nil {
		fields = append(fields, fieldsOfGas(gases.Items)...)
	}
	if owner := form.Owner(); owner != nil {
		fields = append(fields, owner.Fields...)
	}
	return fields
}

func fieldsOfGas(gas *schema.Field) []*schema.Field {
	return slices.DeleteFunc(slices.Clone(gas.Fields), func(field *schema.Field) bool {
		return field.NoCell || (gas.Columns != nil && !slices.Contains(gas.Columns, field.Key) && !field.Required)
	})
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
	if field := fieldNamed(s.Root, key[strings.LastIndexByte(key, '/')+1:]); field != nil {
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

var unitGroups = []struct {
	title text.Pair
	units string
}{
	{text.Both("Mass", "質量"), "kg t g mg lb"},
	{text.Both("Content", "含量與濃度"), "% ppm ppb mg/L mg/kg mg/m3 g/L"},
	{text.Both("Rate", "排放率與流量"), "kg/hr g/hr t/hr L/hr m3/hr m3/min m3/day"},
	{text.Both("Volume", "體積"), "L kL m3 1000m3 gal bbl"},
	{text.Both("Density", "密度"), "kg/L kg/m3 g/mL lb/gal"},
	{text.Both("Energy", "能量與熱值"), "kWh MWh MJ GJ TJ kcal/kg kcal/L kcal/m3 MJ/m3"},
	{text.Both("CO2 equivalent", "二氧化碳當量"), "kgCO2e tCO2e"},
	{text.Both("Factor", "係數"), "kg/kg kg/t t/t kg/TJ kgCO2e/kg kgCO2e/L kgCO2e/m3 kgCO2e/kWh tCO2e/t tCO2e/MWh"},
	{text.Both("Other", "其他"), "hr min day m ft m2 °C psia kPa mmHg g/mol"},
}

func (c *call) unitMenus() (menus []submenu) {
	for _, group := range unitGroups {
		menu := submenu{menuItem: menuItem{Title: c.say(group.title)}}
		for unit := range strings.FieldsSeq(group.units) {
			menu.Items = append(menu.Items, menuItem{unit, c.say(unitTitle(unit))})
		}
		menus = append(menus, menu)
	}
	return menus
}

var chineseUnits = map[string]string{
	"kg": "公斤", "t": "公噸", "g": "公克", "mg": "毫克", "lb": "磅", "L": "公升", "kL": "公秉", "mL": "毫升",
	"m3": "立方公尺", "1000m3": "千立方公尺", "gal": "加侖", "kWh": "度", "MWh": "千度", "kcal": "千卡",
	"hr": "小時", "min": "分鐘", "day": "天", "m": "公尺", "ft": "英尺", "m2": "平方公尺", "mol": "莫耳",
	"kgCO2e": "公斤 CO2e", "tCO2e": "公噸 CO2e",
}

func unitTitle(unit string) text.Text {
	halves := strings.Split(unit, "/")
	for i, half := range halves {
		if chinese, isKnown := chineseUnits[half]; isKnown {
			halves[i] = chinese
		}
	}
	return text.Both(text.Short(unit), text.Short(strings.Join(halves, "/")))
}
