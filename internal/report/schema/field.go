package schema

import (
	"cmp"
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

// Role marks the few fields that are read in a way of their own.
type Role string

// The roles.
const (
	Year       Role = "year"        // may be counted from 民國
	Quarter    Role = "quarter"     // may be written as Q3 or 7-9月
	Period     Role = "period"      // the object of both, which one cell may fill
	Name       Role = "name"        // names its row in messages
	PerHour    Role = "per-hour"    // a header with an hourly unit means this column
	Ratio      Role = "ratio"       // two units and a slash; this role only describes
	SourceDate Role = "source-date" // a table without this column may be a filer's own version of the form
)

// Precision is the keyword "x-precision": how the regulation has a value rounded.
type Precision struct {
	// Places is nil where the regulation sets none.
	Places *int `json:"places"`
	// OrUnrounded lets a filer state the value with more places, and go on with those.
	OrUnrounded bool `json:"or-unrounded"`
	// WhenDerived sets the places only where the value is worked out, and not where it is an input.
	WhenDerived bool `json:"when-derived"`
	// Share marks a percentage of a total, which is compared at whatever places it is stated with.
	Share bool `json:"share"`
}

// Option is one of the choices that a field lists. Its first title is the form's own word for it.
type Option struct {
	Value  string
	Titles []string
}

// Field is everything that a schema says of one field.
type Field struct {
	Key    string
	Type   Type
	Title  text.Pair
	Unit   string
	Symbol string // the regulation's own, such as I1
	Role   Role

	Options   []Option
	Default   *Literal
	Required  bool
	Derived   bool // a formula gives it
	Precision Precision
	Limit     string // the field that holds the detection limit, where ND is allowed

	// These are for reading and writing spreadsheets.
	Names     []string // other spellings of the column or label
	Hints     []string // words that give away a label, however it is phrased
	Sums      []string // the columns that a total adds up
	UnitField string   // the field that takes the unit in this column's header
	NoCell    bool     // emitlint's own forms have no cell for it, so a workbook keeps it among its extras

	// Fields are an object's members, in the order of a form's columns.
	Fields []*Field
	byKey  map[string]*Field

	// Items is the field of a list's rows, and MinItems the fewest rows that it may have.
	Items    *Field
	MinItems int

	// A row may come in variants, such as one for each formula. The value of its Discriminator picks one of the
	// Variants, each of which is the row's field again, with its own requirements and its own Columns.
	Discriminator string
	Variants      map[string]*Field
	Columns       []string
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

var answers = map[string]string{"true": "是", "false": "否"}

// Word gives the form's own word for one of the field's values.
func (f *Field) Word(value string) string {
	if f.Type == Boolean {
		return answers[value]
	}
	for _, option := range f.Options {
		if option.Value == value && len(option.Titles) > 0 {
			return option.Titles[0]
		}
	}
	return value
}

// Say words one of the field's values for a message. It copies the value, which may be a piece of a whole file.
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
	matches := func(spelling string) bool { return text.Fold(spelling) == folded }
	for _, option := range f.Options {
		if matches(option.Value) || slices.ContainsFunc(option.Titles, matches) {
			return option.Value, true
		}
	}
	return "", false
}
