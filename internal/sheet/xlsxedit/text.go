package xlsxedit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// Text is XML with changes noted, in any order. They must not overlap.
// What is added is written without prefixes, and takes that of the element which it is put in or beside.
type Text struct {
	Content string
	splices []markup.Splice
}

// String gives the XML with the changes made.
func (t *Text) String() string {
	slices.SortStableFunc(t.splices, func(a, b markup.Splice) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	return markup.Apply(t.Content, t.splices)
}

// Changed reports whether any change is noted.
func (t *Text) Changed() bool { return len(t.splices) > 0 }

// Of gives the XML of a closed element as it was read.
func (t *Text) Of(e *markup.Element) string { return t.Content[e.Start:e.End] }

// Insert adds XML at an offset, just as it is given.
func (t *Text) Insert(at int, xml string) { t.splice(at, at, xml) }

func (t *Text) splice(start, end int, with string) {
	t.splices = append(t.splices, markup.Splice{Start: start, End: end, With: with})
}

// Replace puts XML, or nothing, in the place of a closed element.
func (t *Text) Replace(e *markup.Element, xml string) {
	t.splice(e.Start, e.End, Prefixed(e.Prefix, xml))
}

// Append adds XML at the end of a closed element. Call it once for an element.
func (t *Text) Append(e *markup.Element, xml string) { t.AppendAsIs(e, Prefixed(e.Prefix, xml)) }

// AppendAsIs is Append for XML that has its prefixes.
func (t *Text) AppendAsIs(e *markup.Element, xml string) {
	if xml == "" {
		return
	}
	if e.IsSelfClosing() {
		t.splice(e.End-len("/>"), e.End, ">"+xml+"</"+e.Prefix+e.Name+">")
		return
	}
	t.Insert(e.Body+len(e.Inside(t.Content)), xml)
}

// Setting is a new value for an attribute without a prefix. An empty value takes the attribute away.
type Setting struct{ Name, Value string }

// Set changes attributes of an element. Call it once for an element.
func (t *Text) Set(e *markup.Element, settings ...Setting) {
	end := e.Body - len(">")
	if t.Content[end-1] == '/' {
		end--
	}
	t.splice(e.Start, end, openingOf(e, settings))
}

// With gives a copy of a closed element, with attributes changed.
func (t *Text) With(e *markup.Element, settings ...Setting) string {
	if e.IsSelfClosing() {
		return openingOf(e, settings) + "/>"
	}
	return openingOf(e, settings) + ">" + t.Content[e.Body:e.End]
}

// openingOf writes an element's opening tag with attributes changed, and without the > or /> that ends it.
func openingOf(e *markup.Element, settings []Setting) string {
	changed := e.Clone()
	for _, s := range settings {
		changed.Attributes = s.applyTo(changed.Attributes)
	}
	return changed.StartOfTag()
}

func (s Setting) applyTo(attributes []markup.Attribute) []markup.Attribute {
	at := slices.IndexFunc(attributes, func(a markup.Attribute) bool { return a.Prefix == "" && a.Name == s.Name })
	switch {
	case at >= 0 && s.Value == "":
		return slices.Delete(attributes, at, at+1)
	case at >= 0:
		attributes[at].Value = s.Value
	case s.Value != "":
		return append(attributes, markup.Attribute{Name: s.Name, Value: s.Value})
	}
	return attributes
}

// Prefixed gives every element of some XML a prefix, which ends in its colon or is empty.
func Prefixed(prefix, xml string) string {
	if prefix == "" {
		return xml
	}
	return strings.NewReplacer("</", "</"+prefix, "<", "<"+prefix).Replace(xml)
}
