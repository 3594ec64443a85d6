package validate

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"net/url"
	"path"
	"slices"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	// Missing is the message for a field that must be given.
	Missing    = text.Define("missing", "{0} is missing. Fill it in.", "{0}未填，請補填。")
	neededBy   = text.Define("needed-by", "{0} is missing. It must be given together with {1}.", "{0}未填；填了{1}就必須一併填寫。")
	notAllowed = text.Define("not-allowed", "“{0}” is not one of: {1}", "「{0}」不是可填的選項，請改填：{1}")
	noRows     = text.Define("no-rows", "there must be at least one entry", "至少須有一筆資料")
	wrongType  = text.Define("wrong-type", "this must be {0}", "這裡應填{0}")

	bounds = map[string]*text.Phrase{
		"minimum":          text.Define("below-minimum", "{0} is below {1}, the least that is possible", "{0} 低於下限 {1}"),
		"exclusiveMinimum": text.Define("not-above", "{0} is not possible; it must be above {1}", "不可為 {0}，必須大於 {1}"),
		"maximum":          text.Define("above-maximum", "{0} is above {1}, the most that is possible", "{0} 超過上限 {1}"),
		"exclusiveMaximum": text.Define("not-below", "{0} is not possible; it must be below {1}", "不可為 {0}，必須小於 {1}"),
	}
	typeWords = [...]text.Pair{
		schema.Object: text.Both("a group of fields in { }", "以 { } 括住的一組欄位"), schema.List: text.Both("a list in [ ]", "以 [ ] 括住的清單"),
		schema.Number: text.Both("a number", "數值"), schema.Integer: text.Both("a whole number", "整數"), schema.String: text.Both("a text", "文字"),
		schema.Date: text.Both("a date", "日期"), schema.Boolean: text.Both("yes or no", "「是」或「否」"),
	}

	// The library gives the keys and bounds of a violation only inside its message.
	quotedKey  = pattern.Lazy(`'([^']+)'`)
	firstBound = pattern.Lazy(`-?[0-9][0-9.e+]*`)
)

// validator is a schema as the library has compiled it.
type validator struct {
	*jsonschema.Schema
	err error
}

var validatorOf = schema.OnceEach(func(s *schema.Schema) validator {
	compiled, err := compile(s)
	return validator{compiled, err}
})

func compile(s *schema.Schema) (*jsonschema.Schema, error) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat = true
	compiler.LoadURL = func(string) (io.ReadCloser, error) { return nil, errors.New("schemas refer to nothing outside") }
	address := "embedded:///" + s.Kind
	if err := compiler.AddResource(address, bytes.NewReader(s.Source)); err != nil {
		return nil, err
	}
	return compiler.Compile(address)
}

// plain converts a tree for the library. A value that already has its finding counts as present, and null.
func plain(node *document.Node) any {
	switch {
	case !node.Given() || node.Field.Type == schema.Note:
		return nil
	case node.Type == document.Object && node.Field.Type == schema.Object:
		object := make(map[string]any, len(node.Children))
		for _, child := range node.Children {
			if child.Field != nil && !child.Absent() {
				object[child.Key] = plain(child)
			}
		}
		return object
	case node.Type == document.Array && node.Field.Type == schema.List:
		rows := make([]any, len(node.Children))
		for i, row := range node.Children {
			rows[i] = plain(row)
		}
		return rows
	case node.Type >= document.Object || !node.Field.Scalar():
		return nil
	case node.Type == document.Number:
		return json.Number(node.Number.String())
	case node.Type == document.Boolean:
		return node.Text == "true"
	}
	return node.Text
}

func violations(doc *document.Document) ([]*jsonschema.ValidationError, error) {
	validator := validatorOf(doc.Schema)
	if validator.err != nil {
		return nil, validator.err
	}
	var tree *jsonschema.ValidationError
	if err := validator.Validate(plain(doc.Root)); !errors.As(err, &tree) {
		return nil, err
	}
	var leaves []*jsonschema.ValidationError
	for open := []*jsonschema.ValidationError{tree}; len(open) > 0; open = append(open[1:], open[0].Causes...) {
		if len(open[0].Causes) == 0 {
			leaves = append(leaves, open[0])
		}
	}
	// The library's order is random.
	slices.SortFunc(leaves, func(a, b *jsonschema.ValidationError) int {
		return cmp.Or(cmp.Compare(a.InstanceLocation, b.InstanceLocation), cmp.Compare(a.KeywordLocation, b.KeywordLocation))
	})
	return leaves, nil
}

func reportViolations(doc *document.Document) error {
	leaves, err := violations(doc)
	for _, leaf := range leaves {
		pointer, _ := url.PathUnescape(leaf.InstanceLocation) // The library escaped it.
		if node := doc.Root.Lookup(pointer); node != nil && !node.Faulty && len(doc.Problems) <= limit.Faults.Most {
			reword(doc, node, leaf)
		}
	}
	return err
}

func reword(doc *document.Document, node *document.Node, violation *jsonschema.ValidationError) {
	keyword := path.Base(violation.KeywordLocation)
	keys := quotedKey().FindAllStringSubmatch(violation.Message, -1)
	var why text.Text
	switch {
	case keyword == "required":
		for _, key := range keys {
			child := node.Child(key[1])
			doc.MarkFaulty(document.MissingValue, child, Missing.With(child.Title()))
		}
		return
	case path.Base(path.Dir(path.Dir(violation.KeywordLocation))) == "dependentRequired":
		child := node.Child(keys[0][1])
		doc.MarkFaulty(document.MissingValue, child, neededBy.With(child.Title(), node.Child(keys[1][1]).Title()))
		return
	case bounds[keyword] != nil:
		why = bounds[keyword].With(node.Number, text.Of(firstBound().FindString(violation.Message)))
	case (keyword == "enum" || keyword == "pattern") && node.Field.Options != nil && node.Type < document.Object:
		why = notAllowed.With(text.Of(node.Text), choices(node.Field))
	case keyword == "minItems":
		why = noRows.With()
	default:
		why = wrongType.With(typeWords[node.Field.Type])
	}
	doc.MarkFaulty(document.BadValue, node, badValue.With(node.Title(), why))
}

func choices(field *schema.Field) text.Text {
	words := make([]text.Text, len(field.Options))
	for i, option := range field.Options {
		words[i] = field.Say(option.Value)
	}
	return text.List(words...)
}
