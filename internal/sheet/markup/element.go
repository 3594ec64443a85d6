// Package markup walks the XML of a workbook, and changes stretches of it in place.
//
// [Walk] and [Stream] hand each element to a [Visitor], with its offsets in the text. To change the text, note a
// [Splice] for each stretch that is to be replaced, and [Apply] them: every other byte stays as it was.
// Namespaces are not resolved. An element is known by its local name, and its prefix is kept as it is written.
//
// It stands in for encoding/xml, which took most of the time of an audit. A test holds the two to the same reading.
// Start with walk.go.
package markup

import (
	"slices"
	"strings"
)

// Element is an XML element that is being read. The walk uses it again once it is closed: Clone it to keep it.
type Element struct {
	// Prefix ends in its colon, or is empty.
	Prefix, Name string
	Attributes   []Attribute
	// Start is the offset at which the opening tag begins, and Body that at which it ends.
	// End is set once the element is closed, and equals Body for one such as <a/>.
	Start, Body, End int
	// Depth is 0 for the root.
	Depth int
}

// Attribute has its value unescaped. Its prefix ends in its colon, or is empty.
type Attribute struct{ Prefix, Name, Value string }

// Attribute gives the value of an attribute under any prefix, or "".
func (e *Element) Attribute(name string) string {
	// LibreOffice's own value-type comes after the standard one, and is the more exact.
	for i := len(e.Attributes) - 1; i >= 0; i-- {
		if e.Attributes[i].Name == name && e.Attributes[i].Prefix != "xmlns:" {
			return e.Attributes[i].Value
		}
	}
	return ""
}

// Is reports whether an attribute is true, as XML Schema spells that.
func (e *Element) Is(name string) bool {
	value := e.Attribute(name)
	return value == "1" || value == "true"
}

// Clone returns a copy that outlives the walk.
func (e *Element) Clone() *Element {
	kept := *e
	kept.Attributes = slices.Clone(e.Attributes)
	return &kept
}

// StartOfTag writes the element's name and attributes as an opening tag, without the > or /> that ends it.
func (e *Element) StartOfTag() string {
	var out strings.Builder
	out.WriteString("<" + e.Prefix + e.Name)
	for _, a := range e.Attributes {
		out.WriteString(" " + a.Prefix + a.Name + `="` + Escape(a.Value) + `"`)
	}
	return out.String()
}

// IsSelfClosing reports whether a closed element is one tag, such as <a/>.
func (e *Element) IsSelfClosing() bool { return e.End == e.Body }

// Inside gives what stands between the tags of a closed element, in the text that was walked.
func (e *Element) Inside(content string) string {
	if e.IsSelfClosing() {
		return ""
	}
	inside := content[e.Body:e.End]
	return inside[:strings.LastIndexByte(inside, '<')]
}

// Visitor receives the elements, and the text directly inside each, which may come in pieces.
// Any of its functions may be nil.
type Visitor struct {
	Open, Close func(*Element) error
	Text        func(*Element, string)
}
