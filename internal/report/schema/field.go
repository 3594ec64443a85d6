package schema

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Type is what a field holds.
type Type uint8

// The types of field. A Note may hold anything.
const (
	Note Type = iota
	Object
	List
	Number
	Integer
	String
	Date
	Boolean
)

var typeNames = map[string]Type{"object": Object, "array": List, "number": Number, "integer": Integer, "string": String, "boolean": Boolean}

// Role marks the few fields that are read in a way of their own.
type Role string

// The roles.
const (
	Year    Role = "year"
	Quarter Role = "quarter"
	Period  Role = "period"
	Name    Role = "name"     // names its row in messages
	PerHour Role = "per-hour" // a header with an hourly unit means this column
	Ratio   Role = "ratio"    // two units and a slash
)

// Precision is how many places the regulation sets for a value.
type Precision struct {
	Places      *int `json:"places"`
	OrUnrounded bool `json:"or-unrounded"`
	WhenDerived bool `json:"when-derived"`
	Share       bool `json:"share"`
}

// Option is one value of an enum. Its first title is the form's own word for it.
type Option struct {
	Value  string
	Titles []string
}

// Field is everything that a schema says of one field.
type Field struct {
	Key       string
	Type      Type
	Title     text.Pair
	Unit      string
	Symbol    string
	Names     []string // other spellings of the column or label
	Hints     []string // words that give away a label, however it is phrased
	Options   []Option
	Default   *Literal
	Precision Precision
	Derived   bool
	Required  bool
	NoCell    bool // emitlint's own forms have no cell for it, so a workbook keeps it among its extras
	Role      Role
	Sums      []string // the columns that a total adds up
	UnitField string   // the field that takes the unit in this column's header
	Limit     string   // the field that holds the detection limit, where ND is allowed
	Fields    []*Field
	Items     *Field
	MinItems  int // the fewest rows that a list may have

	// A list's rows may come in variants, told apart by one field, each with its own columns.
	Discriminator string
	Variants      map[string]*Field
	Columns       []string

	byKey map[string]*Field
}

// Field returns a member of an object, or nil.
func (f *Field) Field(key string) *Field { return f.byKey[key] }

// Keys lists an object's members.
func (f *Field) Keys() []string {
	keys := make([]string, len(f.Fields))
	for i, member := range f.Fields {
		keys[i] = member.Key
	}
	return keys
}

// Scalar reports whether the field fits in one cell.
func (f *Field) Scalar() bool { return f.Type != Object && f.Type != List }

// In names the field in a message.
func (f *Field) In(lang text.Lang) string { return cmp.Or(f.Title.In(lang), f.Key) }

// Word gives the form's own word for one of the field's values.
func (f *Field) Word(value string) string {
	if f.Type == Boolean {
		return map[string]string{"true": "是", "false": "否"}[value]
	}
	for _, option := range f.Options {
		if option.Value == value && len(option.Titles) > 0 {
			return option.Titles[0]
		}
	}
	return value
}

// Say words one of the field's values for a message.
func (f *Field) Say(value string) text.Pair {
	return text.Both(strings.Clone(value), strings.Clone(f.Word(value)))
}

// Option finds the value that a text means, whatever its case or language.
func (f *Field) Option(s string) (string, bool) {
	if f.Options == nil {
		return "", false
	}
	for _, option := range f.Options {
		if option.Value == s {
			return option.Value, true
		}
	}
	folded := text.Fold(s)
	for _, option := range f.Options {
		for _, spelling := range append([]string{option.Value}, option.Titles...) {
			if text.Fold(spelling) == folded {
				return option.Value, true
			}
		}
	}
	return "", false
}

func newField(key string, d *Definition) *Field {
	f := &Field{Key: key}
	f.apply(d)
	for _, branch := range d.resolved().AllOf {
		if branch.Then != nil && branch.Then.Fields != nil {
			f.addVariant(branch.If.Properties[0], branch.Then)
		}
	}
	return f
}

func (d *Definition) resolved() *Definition {
	if d.Target != nil {
		return d.Target.resolved()
	}
	return d
}

// apply lays a definition over the field, after the one that it refers to.
func (f *Field) apply(d *Definition) {
	if d.Target != nil {
		f.apply(d.Target)
	}
	if len(d.Type) > 0 {
		f.Type = typeNames[d.Type[0]]
	}
	if d.Format == "date" {
		f.Type = Date
	}
	f.Title = text.Both(cmp.Or(d.Title, f.Title.EN), cmp.Or(d.Chinese, f.Title.ZH))
	f.Unit, f.Symbol, f.Role = cmp.Or(d.Unit, f.Unit), cmp.Or(d.Symbol, f.Symbol), cmp.Or(d.Role, f.Role)
	f.UnitField, f.Limit = cmp.Or(d.UnitField, f.UnitField), cmp.Or(d.Limit, f.Limit)
	f.Default, f.Derived = cmp.Or(d.Default, f.Default), f.Derived || d.Derived
	f.NoCell = f.NoCell || d.NoCell
	f.MinItems = max(f.MinItems, d.MinItems)
	f.Precision = *cmp.Or(d.Precision, &f.Precision)
	f.Names, f.Hints, f.Sums = slices.Concat(f.Names, d.Names), slices.Concat(f.Hints, d.Hints), slices.Concat(f.Sums, d.Sums)
	f.applyOptions(d)
	if d.Items != nil && f.Items != nil {
		items := *f.Items
		items.apply(d.Items)
		f.Items = &items
	} else if d.Items != nil {
		f.Items = newField("", d.Items)
	}
	if d.Properties != nil || d.Required != nil || d.Fields != nil {
		f.applyMembers(d)
	}
}

// applyOptions takes an enum's values, or the examples of a field that allows others too.
func (f *Field) applyOptions(d *Definition) {
	values := slices.Concat(d.Enum, d.Examples)
	if len(values) == 0 {
		return
	}
	if f.Type == Note {
		f.Type = String
		if values[0].IsNumber {
			f.Type = Integer
		}
	}
	inherited := f.Options
	f.Options = nil
	for _, value := range values {
		option := Option{value.Text, d.Titles[value.Text]}
		if at := slices.IndexFunc(inherited, func(o Option) bool { return o.Value == value.Text }); at >= 0 {
			option = inherited[at]
		}
		f.Options = append(f.Options, option)
	}
}

// applyMembers copies each member that it changes, since variants share the rest.
func (f *Field) applyMembers(d *Definition) {
	f.Fields, f.byKey = slices.Clone(f.Fields), maps.Clone(f.byKey)
	if f.byKey == nil {
		f.byKey = map[string]*Field{}
	}
	own := func(key string) *Field {
		member := *f.byKey[key]
		f.Fields[slices.Index(f.Fields, f.byKey[key])], f.byKey[key] = &member, &member
		return &member
	}
	for _, property := range d.Properties {
		if f.byKey[property.Key] != nil {
			own(property.Key).apply(property.Definition)
			continue
		}
		member := newField(property.Key, property.Definition)
		f.Fields, f.byKey[property.Key] = append(f.Fields, member), member
	}
	for _, key := range d.Required {
		own(key).Required = true
	}
	if d.Fields != nil {
		f.Columns = d.Fields
	}
}

func (f *Field) addVariant(discriminator Property, then *Definition) {
	if f.Variants == nil {
		f.Discriminator, f.Variants = discriminator.Key, map[string]*Field{}
	}
	variant := *f
	variant.Variants = nil
	variant.apply(then)
	f.Variants[discriminator.Const.Text] = &variant
}
