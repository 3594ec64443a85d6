package document

import (
	"iter"
	"strings"

	"github.com/emitlint/emitlint/internal/schema"
)

// Content spells out the stated values that pass a filter, in the schema's order, so that two rows can be compared.
func (n *Node) Content(keep func(*Node) bool) string {
	var content strings.Builder
	n.writeContent(&content, keep)
	return content.String()
}

func (n *Node) writeContent(out *strings.Builder, keep func(*Node) bool) {
	if !n.Given() || n.Field == nil || n.Field.Type == schema.Note {
		return
	}
	switch n.Type {
	case Object:
		for _, field := range n.Field.Fields {
			if child := n.Find(field.Key); child != nil {
				child.writeContent(out, keep)
			}
		}
	case Array:
		for _, row := range n.Children {
			row.writeContent(out, keep)
		}
	default:
		if keep(n) {
			out.WriteString(n.Key)
			out.WriteByte('=')
			out.WriteString(n.bareText())
			out.WriteByte(0)
		}
	}
}

// bareText drops a number's trailing zeros.
func (n *Node) bareText() string {
	if n.Type == Number && strings.Contains(n.Text, ".") && !strings.ContainsAny(n.Text, "eE") {
		return strings.TrimSuffix(strings.TrimRight(n.Text, "0"), ".")
	}
	return n.Text
}

// Repeats visits each row of a list whose inputs are those of an earlier row, with that row.
func Repeats(list *Node) iter.Seq2[*Node, *Node] {
	return func(yield func(row, first *Node) bool) {
		if !list.Given() || len(list.Children) < 2 {
			return
		}
		seen := make(map[string]*Node, len(list.Children))
		for _, row := range list.Children {
			content := row.Content(func(n *Node) bool { return !n.Field.Derived })
			if first := seen[content]; first == nil {
				seen[content] = row
			} else if !yield(row, first) {
				return
			}
		}
	}
}
