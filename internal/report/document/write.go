package document

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
)

// JSON writes the node with its digits and its order of keys. Absent members are left out.
func (n *Node) JSON() string {
	var out strings.Builder
	n.write(&out, "\n")
	return out.String()
}

// Members lists a list's rows, or the members that an object states.
func (n *Node) Members() []*Node {
	if n.Type == Array {
		return n.Children
	}
	return slices.DeleteFunc(slices.Clone(n.Children), func(child *Node) bool { return child.Type == Null })
}

func (n *Node) write(out *strings.Builder, newline string) {
	switch n.Type {
	case Null:
		out.WriteString("null")
	case String:
		out.WriteString(Quote(n.Text))
	case Object:
		n.writeMembers(out, "{", "}", newline)
	case Array:
		n.writeMembers(out, "[", "]", newline)
	default:
		out.WriteString(n.Text)
	}
}

// writeMembers puts each member on a line of its own, but keeps a row of plain values on one line.
// The newline comes with the indentation of the node's own line.
func (n *Node) writeMembers(out *strings.Builder, opening, closing, newline string) {
	members := n.Members()
	isOneLine := !slices.ContainsFunc(members, (*Node).IsContainer)
	indented := newline + "  "

	out.WriteString(opening)
	for i, member := range members {
		if i > 0 {
			out.WriteString(",")
		}
		if !isOneLine {
			out.WriteString(indented)
		} else if i > 0 {
			out.WriteString(" ")
		}
		if n.Type == Object {
			out.WriteString(Quote(member.Key) + ": ")
		}
		member.write(out, indented)
	}
	if !isOneLine {
		out.WriteString(newline)
	}
	out.WriteString(closing)
}

// Quote writes a JSON string.
func Quote(s string) string {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // A string always encodes.
	return strings.TrimSuffix(out.String(), "\n")
}
