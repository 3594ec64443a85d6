package schema

import (
	"cmp"
	"maps"
	"slices"
)

// A field is built in layers. The definition that a $ref names is applied first, and the one that holds the $ref goes
// on top of it. A variant is a copy of its row, with the "then" of one condition on top.

var typeNames = map[string]Type{
	"object":  Object,
	"array":   List,
	"number":  Number,
	"integer": Integer,
	"string":  String,
	"boolean": Boolean,
}

func newField(key string, d *Definition) *Field {
	f := &Field{Key: key}
	f.apply(d)
	// A condition whose "then" lists columns declares a variant.
	for _, condition := range d.resolved().AllOf {
		if condition.Then != nil && condition.Then.Fields != nil {
			f.addVariant(condition.If.Properties[0], condition.Then)
		}
	}
	return f
}

// resolved follows a chain of references to its end.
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
	f.applyKeywords(d)
	f.applyOptions(d)
	f.applyItems(d)
	if d.Properties != nil || d.Required != nil || d.Fields != nil {
		f.applyMembers(d)
	}
}

// applyKeywords replaces each single value that the definition gives, and adds to each list.
func (f *Field) applyKeywords(d *Definition) {
	f.Title.EN = cmp.Or(d.Title, f.Title.EN)
	f.Title.ZH = cmp.Or(d.Chinese, f.Title.ZH)
	f.Unit = cmp.Or(d.Unit, f.Unit)
	f.Symbol = cmp.Or(d.Symbol, f.Symbol)
	f.Role = cmp.Or(d.Role, f.Role)
	f.UnitField = cmp.Or(d.UnitField, f.UnitField)
	f.Limit = cmp.Or(d.Limit, f.Limit)
	f.Default = cmp.Or(d.Default, f.Default)
	f.Derived = f.Derived || d.Derived
	f.NoCell = f.NoCell || d.NoCell
	f.MinItems = max(f.MinItems, d.MinItems)
	if d.Precision != nil {
		f.Precision = *d.Precision
	}

	f.Names = slices.Concat(f.Names, d.Names)
	f.Hints = slices.Concat(f.Hints, d.Hints)
	f.Sums = slices.Concat(f.Sums, d.Sums)
}

// applyOptions takes an enum's values, or the examples of a field that allows others too.
// An option that the field had already keeps its titles.
func (f *Field) applyOptions(d *Definition) {
	values := slices.Concat(d.Enum, d.Examples)
	if len(values) == 0 {
		return
	}
	// An enum need not state its type.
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

func (f *Field) applyItems(d *Definition) {
	switch {
	case d.Items == nil:
	case f.Items == nil:
		f.Items = newField("", d.Items)
	default:
		// Other variants share the rows' field, so the change goes into a copy.
		f.Items = new(*f.Items)
		f.Items.apply(d.Items)
	}
}

func (f *Field) applyMembers(d *Definition) {
	f.Fields = slices.Clone(f.Fields)
	f.byKey = maps.Clone(f.byKey)
	if f.byKey == nil {
		f.byKey = map[string]*Field{}
	}

	for _, property := range d.Properties {
		if f.byKey[property.Key] != nil {
			f.unshare(property.Key).apply(property.Definition)
			continue
		}
		member := newField(property.Key, property.Definition)
		f.Fields = append(f.Fields, member)
		f.byKey[property.Key] = member
	}
	for _, key := range d.Required {
		f.unshare(key).Required = true
	}
	if d.Fields != nil {
		f.Columns = d.Fields
	}
}

// unshare replaces a member with a copy, and returns that to be changed. Other variants keep the original.
func (f *Field) unshare(key string) *Field {
	shared := f.byKey[key]
	own := new(*shared)
	f.Fields[slices.Index(f.Fields, shared)] = own
	f.byKey[key] = own
	return own
}

func (f *Field) addVariant(discriminator Property, then *Definition) {
	if f.Variants == nil {
		f.Discriminator = discriminator.Key
		f.Variants = map[string]*Field{}
	}
	variant := *f
	variant.Variants = nil
	variant.apply(then)
	f.Variants[discriminator.Const.Text] = &variant
}
