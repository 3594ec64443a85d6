package validate

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	unknownKey = text.Define("unknown-key",
		"“{0}” is not a field here. Remove it, or move it into “note”.",
		"這裡沒有「{0}」這個欄位。請刪除，或移到「note」。")
	misspeltKey = text.Define("misspelt-key",
		"“{0}” is not a field here. Did you mean “{1}”?",
		"這裡沒有「{0}」這個欄位。是否應為「{1}」？")
	repeatedKey = text.Define("repeated-key",
		"“{0}” is given twice. Keep one.",
		"「{0}」重複出現，請只保留一個。")
)

// conform ties a node and all beneath it to their fields, and normalises their values.
// A node of the wrong shape, such as a list where a number should be, is left for the schema to report.
func conform(doc *document.Document, node *document.Node, field *schema.Field) {
	node.Field = field
	if node.Faulty || field.Type == schema.Note || hasTooManyProblems(doc) {
		return
	}
	if node.Type == document.String && strings.TrimSpace(node.Text) == "" {
		node.Type = document.Null
		node.Text = ""
	}

	switch {
	case node.Type == document.Null:
	case field.Type == schema.Object && node.Type == document.Object:
		conformObject(doc, node)
	case field.Type == schema.List && node.Type == document.Array:
		for _, row := range node.Children {
			conform(doc, row, field.Items)
		}
	case field.Scalar() && !node.IsContainer():
		if err := normalise(node); err != nil {
			Refuse(doc, node, text.OfError(err))
		}
		for _, other := range node.Copies() {
			conform(doc, other, field)
		}
	}
}

func conformObject(doc *document.Document, object *document.Node) {
	chooseVariant(object)

	var unknown []*document.Node
	// Members mostly come in the schema's order. While they do, none needs a look-up, and none can be a repeat.
	ahead := object.Field.Fields
	for _, child := range object.Children {
		for len(ahead) > 0 && ahead[0].Key != child.Key {
			ahead = ahead[1:]
		}
		if len(ahead) > 0 {
			conformMember(doc, child, ahead[0])
			ahead = ahead[1:]
			continue
		}

		field := object.Field.Field(child.Key)
		if field == nil {
			unknown = append(unknown, child)
		} else if first := object.Find(child.Key); first != child {
			reportRepeat(doc, first, child)
		} else {
			conformMember(doc, child, field)
		}
	}

	for _, child := range unknown {
		reportUnknownKey(doc, object, child, len(unknown))
	}
}

func conformMember(doc *document.Document, member *document.Node, field *schema.Field) {
	// The schema's copy of the key does not keep the file's text in memory.
	member.Key = field.Key
	conform(doc, member, field)
}

// chooseVariant narrows a row's field to the variant that the row names, if it names one.
func chooseVariant(row *document.Node) {
	if row.Field.Variants == nil {
		return
	}
	named := row.Find(row.Field.Discriminator)
	if named == nil {
		return
	}
	if value, ok := row.Field.Field(named.Key).Option(named.Text); ok {
		row.SetVariant(row.Field.Variants[value])
	}
}

// reportRepeat gives one finding for a key that is given twice. Neither value can be trusted.
func reportRepeat(doc *document.Document, first, repeat *document.Node) {
	first.Faulty = true
	repeat.Faulty = true
	doc.Complain(document.BadKey, repeat, document.Location{}, repeatedKey.With(text.Of(repeat.Key)))
}

// reportUnknownKey reports one of an object's unknown keys, given how many of those there are.
func reportUnknownKey(doc *document.Document, object, member *document.Node, unknownKeys int) {
	meant := intendedKey(object, member.Key, unknownKeys)
	if meant == "" {
		doc.MarkFaulty(document.BadKey, member, unknownKey.With(text.Of(member.Key)))
		return
	}
	doc.MarkFaulty(document.BadKey, member, misspeltKey.With(text.Of(member.Key), text.Of(meant)))

	// The field that was meant must not be reported as missing too.
	intended := object.Child(meant)
	intended.Attach()
	intended.Faulty = true
	intended.At = member.At
}

// intendedKey picks the absent field that an unknown key most likely stands for, or returns "".
func intendedKey(object *document.Node, key string, unknownKeys int) string {
	// More unknown keys than the object has fields are no misspellings.
	if unknownKeys > len(object.Field.Fields) {
		return ""
	}

	var absent, required []string
	for _, field := range object.Field.Fields {
		if !lacks(object, field.Key) {
			continue
		}
		// The filer may have used the column's name for the key.
		if text.Fold(key) == text.Fold(field.Title.ZH) || slices.Contains(field.Names, key) {
			return field.Key
		}
		absent = append(absent, field.Key)
		if field.Required {
			required = append(required, field.Key)
		}
	}

	if nearest := text.Nearest(key, absent); nearest != "" {
		return nearest
	}
	if unknownKeys == 1 && len(required) == 1 {
		return required[0]
	}
	// The key may lack its unit: usage for usage_kg.
	for _, other := range absent {
		if strings.HasPrefix(other, key+"_") {
			return other
		}
	}
	return ""
}
