package grid

import (
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// editableTag is a copy of an element's opening tag, whose attributes may be changed.
type editableTag struct{ *markup.Element }

func copyTag(e *markup.Element) editableTag { return editableTag{e.Clone()} }

// drop takes attributes away, under any prefix.
func (t editableTag) drop(names ...string) {
	t.Attributes = slices.DeleteFunc(t.Attributes, func(a markup.Attribute) bool {
		return a.Prefix != "xmlns:" && slices.Contains(names, a.Name)
	})
}

// set changes an attribute where it stands, or adds it.
func (t editableTag) set(prefix, name, value string) {
	for i, a := range t.Attributes {
		if a.Prefix == prefix && a.Name == name {
			t.Attributes[i].Value = value
			return
		}
	}
	t.Attributes = append(t.Attributes, markup.Attribute{Prefix: prefix, Name: name, Value: value})
}

// enclosing spells the whole element.
func (t editableTag) enclosing(inside string) string {
	if inside == "" {
		return t.StartOfTag() + "/>"
	}
	return t.StartOfTag() + ">" + inside + "</" + t.Prefix + t.Name + ">"
}

// replacing is the splice that puts a text in the place of a closed element.
func replacing(e *markup.Element, with string) markup.Splice {
	return markup.Splice{Start: e.Start, End: e.End, With: with}
}

// insideWith gives what stands between the tags of a closed element, with splices made that lie within it.
func insideWith(content string, e *markup.Element, splices []markup.Splice) string {
	moved := make([]markup.Splice, len(splices))
	for i, s := range splices {
		moved[i] = markup.Splice{Start: s.Start - e.Body, End: s.End - e.Body, With: s.With}
	}
	return markup.Apply(e.Inside(content), moved)
}

// withSplice adds a splice to some that are in order.
func withSplice(splices []markup.Splice, s markup.Splice) []markup.Splice {
	all := append(slices.Clone(splices), s)
	slices.SortFunc(all, func(a, b markup.Splice) int { return a.Start - b.Start })
	return all
}
