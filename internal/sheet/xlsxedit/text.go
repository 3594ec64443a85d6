package xlsxedit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// Text is XML with changes noted, in any order. They must not overlap.
// What is added is written without prefixes, and takes that of the element which it is put in or beside.
type Text struct {
	Content string
	splices []markup.Splice
}

// String makes the changes.
func (t *Text) String() string {
	slices.SortStableFunc(t.splices, func(a, b markup.Splice) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	return markup.Apply(t.Content, t.splices)
}

// Changed reports whether any change is noted.
func (t *Text) Changed() bool { return len(t.splices) > 0 }

// Of gives a closed element as it was read.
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
	switch {
	case xml == "":
	case e.End == e.Body:
		t.splice(e.End-len("/>"), e.End, ">"+xml+"</"+e.Prefix+e.Name+">")
	default:
		t.Insert(e.Body+len(e.Inside(t.Content)), xml)
	}
}

// Setting is an attribute without a prefix. One with no value is left out.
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
	if e.End == e.Body {
		return openingOf(e, settings) + "/>"
	}
	return openingOf(e, settings) + ">" + t.Content[e.Body:e.End]
}

// openingOf writes an opening tag up to its bracket.
func openingOf(e *markup.Element, settings []Setting) string {
	attributes := slices.Clone(e.Attributes)
	for _, s := range settings {
		at := slices.IndexFunc(attributes, func(a markup.Attribute) bool { return a.Prefix == "" && a.Name == s.Name })
		switch {
		case at >= 0 && s.Value == "":
			attributes = slices.Delete(attributes, at, at+1)
		case at >= 0:
			attributes[at].Value = s.Value
		case s.Value != "":
			attributes = append(attributes, markup.Attribute{Name: s.Name, Value: s.Value})
		}
	}
	var out strings.Builder
	out.WriteString("<" + e.Prefix + e.Name)
	for _, a := range attributes {
		out.WriteString(" " + a.Prefix + a.Name + `="` + markup.Escape(a.Value) + `"`)
	}
	return out.String()
}

// Prefixed gives every element of some XML a prefix, which ends in its colon or is empty.
func Prefixed(prefix, xml string) string {
	if prefix == "" {
		return xml
	}
	return strings.NewReplacer("</", "</"+prefix, "<", "<"+prefix).Replace(xml)
}

// Node is an element with all that is in it.
type Node struct {
	*markup.Element
	Children []*Node
	// Words is the text of an element without children.
	Words string
}

// Child finds the first child of a name. It returns nil if there is none, or if the node is nil.
func (n *Node) Child(name string) *Node {
	for _, child := range n.Items() {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// Items lists the children of a node that may be nil.
func (n *Node) Items() []*Node {
	if n == nil {
		return nil
	}
	return n.Children
}

// Tree is a Text with its elements at hand. It suits any part but a sheet, which may be long.
type Tree struct {
	Text
	Root *Node
}

// Parse reads XML into a tree.
func Parse(content string) (*Tree, error) {
	open := []*Node{{}}
	var words strings.Builder
	count := 0
	err := markup.Walk(content, markup.Visitor{
		Open: func(*markup.Element) error {
			open = append(open, &Node{})
			words.Reset()
			count++
			return limit.Cells.Check(count)
		},
		Text: func(_ *markup.Element, piece string) { words.WriteString(piece) },
		Close: func(e *markup.Element) error {
			node := open[len(open)-1]
			node.Element = e.Clone()
			if node.Children == nil {
				node.Words = words.String()
			}
			open = open[:len(open)-1]
			parent := open[len(open)-1]
			parent.Children = append(parent.Children, node)
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	return &Tree{Text: Text{Content: content}, Root: open[0].Children[0]}, nil
}
