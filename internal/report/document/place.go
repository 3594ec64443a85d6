package document

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	escapeToken   = strings.NewReplacer("~", "~0", "/", "~1")
	unescapeToken = strings.NewReplacer("~1", "/", "~0", "~")
)

// Path is the node's JSON Pointer.
func (n *Node) Path() string { return string(n.appendPath(make([]byte, 0, 64))) }

func (n *Node) appendPath(path []byte) []byte {
	if n.Parent == nil {
		return path
	}
	path = append(n.Parent.appendPath(path), '/')
	if n.Parent.Type == Array {
		return strconv.AppendInt(path, int64(n.Index), 10)
	}
	if strings.ContainsAny(n.Key, "~/") {
		return append(path, escapeToken.Replace(n.Key)...)
	}
	return append(path, n.Key...)
}

// Tokens splits a JSON Pointer.
func Tokens(pointer string) []string {
	tokens := strings.Split(pointer, "/")[1:]
	for i, token := range tokens {
		tokens[i] = unescapeToken.Replace(token)
	}
	return tokens
}

// Lookup follows a JSON Pointer, and returns nil if it leads nowhere.
func (n *Node) Lookup(pointer string) *Node {
	for _, token := range Tokens(pointer) {
		if n.Type != Array {
			n = n.Find(token)
		} else if index, err := strconv.Atoi(token); err == nil && index >= 0 && index < len(n.Children) {
			n = n.Children[index]
		} else {
			n = nil
		}
		if n == nil {
			break
		}
	}
	return n
}

// Place is where the node is in the file or, for an absent one, where the nearest thing that holds it is.
func (n *Node) Place() Location {
	for ; n != nil; n = n.Parent {
		if n.At.Known() {
			return n.At
		}
	}
	return Location{}
}

// Order gives a key that sorts nodes as the forms list them, whatever the file's own layout.
func (n *Node) Order() []int32 {
	var order []int32
	for ; n.Parent != nil; n = n.Parent {
		position := n.Index
		if n.Parent.Type != Array && n.Parent.Field != nil {
			position = int32(slices.IndexFunc(n.Parent.Field.Fields, func(f *schema.Field) bool { return f.Key == n.Key }))
		}
		order = append(order, position)
	}
	slices.Reverse(order)
	return order
}

// Culprit is the outermost faulty node at or above this one.
func (n *Node) Culprit() *Node {
	for n.Parent != nil && n.Parent.Faulty {
		n = n.Parent
	}
	return n
}

// Title names the node's field in the form's own words.
func (n *Node) Title() text.Text {
	switch {
	case n.Field == nil:
		return text.Of(n.Key)
	case n.IsWorking():
		return n.Field
	case n.Parent != nil && n.Parent.Type == Array:
		return n.Parent.Title()
	case n.Field.Title.EN == n.Field.Title.ZH && n.Parent != nil:
		// A name such as CO2 needs its table's title.
		return text.Words(n.Parent.Title(), n.Field)
	}
	return n.Field
}

var rowNumber = text.Define("row-number", "no. {0}", "第 {0} 筆")

// Owners names the rows that the node is in, outermost first: "GS01 柴油", "CO2".
func (n *Node) Owners() []text.Text {
	var names []text.Text
	for ; n.Parent != nil; n = n.Parent {
		if n.Parent.Type == Array && !n.IsWorking() {
			names = append(names, n.rowName())
		}
	}
	slices.Reverse(names)
	return names
}

// asName quotes a text that names its row. A date is shown as any other date is.
func (n *Node) asName() text.Text {
	if n.Field != nil && n.Field.Type == schema.Date {
		return text.Date(text.Short(n.Text))
	}
	return text.Of(n.Text)
}

func (n *Node) rowName() text.Text {
	var parts []text.Text
	// A row whose id is its material's name says so once.
	last := ""
	if n.Field != nil {
		for _, field := range n.Field.Fields {
			if field.Role != schema.Name {
				continue
			}
			if child := n.Find(field.Key); child != nil && child.Given() && child.Type == Number {
				parts = append(parts, numbered(field, text.Of(child.Text)))
			} else if child != nil && child.Given() && child.Text != last {
				parts = append(parts, child.asName())
				last = child.Text
			}
		}
	}
	if parts == nil {
		return rowNumber.With(text.Int(int(n.Index) + 1))
	}
	return text.Words(parts...)
}

var monthNumber = text.Define("month-number", "month {0}", "{0} 月")

// numbered names a row by a number. Chinese puts a month's number first.
func numbered(field *schema.Field, number text.Text) text.Text {
	if field.Key == "month" {
		return monthNumber.With(number)
	}
	return text.Words(field, number)
}

var within = text.Define("within", "{0} ({1})", "{0}（{1}）")

// Label names the node and its row: "CO2e (GS01 柴油, CO2)".
func (n *Node) Label() text.Text {
	if owners := n.Owners(); owners != nil {
		return within.With(n.Title(), text.List(owners...))
	}
	return n.Title()
}
