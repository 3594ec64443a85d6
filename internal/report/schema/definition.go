package schema

import (
	"bytes"
	"encoding/json"
	"regexp"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Definition is one subschema as it is written. Decoding refuses any keyword
// that is not listed here, so that none can be added and then be ignored.
// docs/schemas.md says what each of the x- keywords means.
type Definition struct {
	Dialect     string                 `json:"$schema"`
	Defs        map[string]*Definition `json:"$defs"`
	Ref         string                 `json:"$ref"`
	Description string                 `json:"description"`
	// Target is the definition that Ref names.
	Target *Definition `json:"-"`

	// These keywords decide whether a report is valid.
	Type              Types               `json:"type"`
	Const             *Literal            `json:"const"`
	Enum              []Literal           `json:"enum"`
	Format            string              `json:"format"`
	Pattern           *regexp.Regexp      `json:"pattern"`
	Minimum           *Literal            `json:"minimum"`
	ExclusiveMinimum  *Literal            `json:"exclusiveMinimum"`
	Maximum           *Literal            `json:"maximum"`
	ExclusiveMaximum  *Literal            `json:"exclusiveMaximum"`
	Properties        Properties          `json:"properties"`
	Additional        *bool               `json:"additionalProperties"`
	Required          []string            `json:"required"`
	DependentRequired map[string][]string `json:"dependentRequired"`
	Items             *Definition         `json:"items"`
	MinItems          int                 `json:"minItems"`
	AllOf             []*Definition       `json:"allOf"`
	If                *Definition         `json:"if"`
	Then              *Definition         `json:"then"`
	Else              *Definition         `json:"else"`

	// These only describe.
	Title     string              `json:"title"`
	Default   *Literal            `json:"default"`
	Examples  []Literal           `json:"examples"`
	Chinese   string              `json:"x-zh"`
	Unit      string              `json:"x-unit"`
	Symbol    string              `json:"x-symbol"`
	Names     []string            `json:"x-names"`
	Hints     []string            `json:"x-hints"`
	Titles    map[string][]string `json:"x-titles"`
	Precision *Precision          `json:"x-precision"`
	Derived   bool                `json:"x-derived"`
	NoCell    bool                `json:"x-no-cell"`
	Role      Role                `json:"x-role"`
	Sums      []string            `json:"x-sums"`
	UnitField string              `json:"x-unit-field"`
	Limit     string              `json:"x-detection-limit"`
	Fields    []string            `json:"x-fields"`
	Forms     []*Form             `json:"x-forms"`
	Spellings map[string]string   `json:"x-spellings"`
	FormWords FormWords           `json:"x-form-words"`
}

// FormWords is the keyword "x-form-words": the words that the reader of forms needs and that no one field declares.
// A member is one of the species or chemicals that have forms of their own.
type FormWords struct {
	// AnyMember takes the place of a member's name in a heading: with "voc", 甲苯含量 is read as VOC 含量.
	AnyMember string `json:"any-member"`
	// AllMembers is the word in the fields' titles that a member's forms replace with the title of its list.
	AllMembers string `json:"all-members"`
	// SymbolPrefix may stand before any symbol: with "H", HI1 is read as I1.
	SymbolPrefix string `json:"symbol-prefix"`
	// OtherSymbols are symbols of the regulation that no field has.
	OtherSymbols []string `json:"other-symbols"`
	// TitleWords is a regular expression. A part of a title that matches it describes the form, and names no member.
	TitleWords string `json:"title-words"`
	// TitleOpenings may follow a member's name in a title without a break, as 原物料 does in 丙酮原物料用量.
	TitleOpenings []string `json:"title-openings"`
	// Negations is a regular expression. A question that matches it asks for the opposite of a yes-or-no field.
	Negations string `json:"negations"`
}

// Types is the keyword "type", which holds one name or several.
type Types []string

// UnmarshalJSON reads either form.
func (t *Types) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		data = []byte("[" + string(data) + "]")
	}
	return json.Unmarshal(data, (*[]string)(t))
}

// Literal is a string, a number or a boolean written in a schema.
type Literal struct {
	Text     string
	Number   exact.Number
	IsNumber bool
}

// UnmarshalJSON keeps a number's digits.
func (l *Literal) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, &l.Text)
	}
	number, err := exact.Parse(string(data))
	*l = Literal{Text: string(data), Number: number, IsNumber: err == nil}
	return nil
}

// Property is a named subschema.
type Property struct {
	Key string
	*Definition
}

// Properties keeps the order of declaration, which is the order of a form's columns.
type Properties []Property

// Index finds a property, or returns −1. The search begins at from, and goes on from the start.
func (p Properties) Index(key string, from int) int {
	for i := range p {
		at := from + i
		if at >= len(p) {
			at -= len(p)
		}
		if p[at].Key == key {
			return at
		}
	}
	return -1
}

// UnmarshalJSON reads the members in order.
func (p *Properties) UnmarshalJSON(data []byte) error {
	decoder := strictDecoder(data)
	// The first token is the opening brace.
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		property := Property{Definition: &Definition{}}
		property.Key, _ = token.(string)
		if err := decoder.Decode(property.Definition); err != nil {
			return err
		}
		*p = append(*p, property)
	}
	return nil
}

func strictDecoder(data []byte) *json.Decoder {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder
}

// link resolves every $ref against the root's $defs.
func (d *Definition) link(root *Definition) {
	if d == nil {
		return
	}
	if d.Ref != "" {
		d.Target = root.Defs[strings.TrimPrefix(d.Ref, "#/$defs/")]
		if d.Target == nil {
			panic("schema: no definition " + d.Ref)
		}
	}
	for _, def := range d.Defs {
		def.link(root)
	}
	for _, property := range d.Properties {
		property.link(root)
	}
	for _, sub := range append([]*Definition{d.Items, d.If, d.Then, d.Else}, d.AllOf...) {
		sub.link(root)
	}
}
