// Package validate holds a document against its schema. It first rewrites what
// has only one meaning, then words each violation in the form's own terms.
package validate

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	unknownKey  = text.Define("unknown-key", "“{0}” is not a field here. Remove it, or move it into “note”.", "這裡沒有「{0}」這個欄位。請刪除，或移到「note」。")
	misspeltKey = text.Define("misspelt-key", "“{0}” is not a field here. Did you mean “{1}”?", "這裡沒有「{0}」這個欄位。是否應為「{1}」？")
	repeatedKey = text.Define("repeated-key", "“{0}” is given twice. Keep one.", "「{0}」重複出現，請只保留一個。")
)

// Document ties each node to its field, normalises values, and records every problem in the document.
// A kind may give a function that marks the faults which its schema cannot describe.
func Document(doc *document.Document, beyondSchema func(*document.Document)) error {
	doc.Root.AttachMarked()
	conform(doc, doc.Root, doc.Schema.Root)
	if beyondSchema != nil && len(doc.Problems) <= limit.Faults.Most {
		beyondSchema(doc)
	}
	if doc.Own != nil {
		defer excuseAbsences(doc)()
	}
	if len(doc.Problems) <= limit.Faults.Most && !accepts(doc.Schema.Definition, doc.Root) {
		if err := reportViolations(doc); err != nil {
			return err
		}
		excuseBlankResults(doc)
	}
	return limit.Faults.Check(len(doc.Problems))
}

func conform(doc *document.Document, node *document.Node, field *schema.Field) {
	node.Field = field
	if node.Faulty || field.Type == schema.Note || len(doc.Problems) > limit.Faults.Most {
		return
	}
	if node.Type == document.String && strings.TrimSpace(node.Text) == "" {
		node.Type, node.Text = document.Null, ""
	}
	switch {
	case field.Type == schema.Object && node.Type == document.Object:
		conformObject(doc, node)
	case field.Type == schema.List && node.Type == document.Array:
		for _, row := range node.Children {
			conform(doc, row, field.Items)
		}
	case field.Scalar() && node.Type != document.Null && node.Type < document.Object:
		if err := normalise(node); err != nil {
			doc.MarkFaulty(document.BadValue, node, badValue.With(node.Title(), text.OfError(err)))
		}
		for _, twin := range node.Copies() {
			conform(doc, twin, field)
		}
	}
}

func conformObject(doc *document.Document, node *document.Node) {
	chooseVariant(node)
	var strangers []*document.Node
	// Members mostly come in the schema's order. While they do, none can be a repeat.
	ahead := node.Field.Fields
	for _, child := range node.Children {
		for len(ahead) > 0 && ahead[0].Key != child.Key {
			ahead = ahead[1:]
		}
		if len(ahead) > 0 {
			child.Key = ahead[0].Key
			conform(doc, child, ahead[0])
			ahead = ahead[1:]
			continue
		}
		switch field := node.Field.Field(child.Key); {
		case field == nil:
			strangers = append(strangers, child)
		case node.Find(child.Key) != child:
			child.Faulty, node.Find(child.Key).Faulty = true, true
			doc.Complain(document.BadKey, child, document.Location{}, repeatedKey.With(text.Of(child.Key)))
		default:
			child.Key = field.Key
			conform(doc, child, field)
		}
	}
	for _, stranger := range strangers {
		meant := ""
		// More strangers than the object has fields are no misspellings.
		if len(strangers) <= len(node.Field.Fields) {
			meant = intendedKey(node, stranger.Key, len(strangers))
		}
		if meant == "" {
			doc.MarkFaulty(document.BadKey, stranger, unknownKey.With(text.Of(stranger.Key)))
			continue
		}
		doc.MarkFaulty(document.BadKey, stranger, misspeltKey.With(text.Of(stranger.Key), text.Of(meant)))
		intended := node.Child(meant)
		intended.Attach()
		intended.Faulty, intended.At = true, stranger.At
	}
}

func chooseVariant(row *document.Node) {
	if row.Field.Variants == nil {
		return
	}
	if tag := row.Find(row.Field.Discriminator); tag != nil {
		if value, ok := row.Field.Field(tag.Key).Option(tag.Text); ok {
			row.SetVariant(row.Field.Variants[value])
		}
	}
}

// intendedKey picks the absent field that an unknown key most likely stands for.
func intendedKey(object *document.Node, key string, strangers int) string {
	var absent, required []string
	for _, field := range object.Field.Fields {
		if child := object.Find(field.Key); child != nil && !child.Absent() {
			continue
		}
		if text.Fold(key) == text.Fold(field.Title.ZH) || slices.Contains(field.Names, key) {
			return field.Key
		}
		if absent = append(absent, field.Key); field.Required {
			required = append(required, field.Key)
		}
	}
	if nearest := text.Nearest(key, absent); nearest != "" {
		return nearest
	}
	if strangers == 1 && len(required) == 1 {
		return required[0]
	}
	if at := slices.IndexFunc(absent, func(other string) bool { return strings.HasPrefix(other, key+"_") }); at >= 0 {
		return absent[at]
	}
	return ""
}
