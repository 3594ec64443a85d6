package document

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	escapeToken   = strings.NewReplacer("~", "~0", "/", "~1")
	unescapeToken = strings.NewReplacer("~1", "/", "~0", "~")
)

// Path is the node's JSON Pointer, such as /voc/materials/rows/0/input_kg.
func (n *Node) Path() string {
	const usualLength = 64
	return string(n.appendPath(make([]byte, 0, usualLength)))
}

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

// Lookup follows a JSON Pointer, and returns nil if the tree has nothing there.
func (n *Node) Lookup(pointer string) *Node {
	for _, token := range Tokens(pointer) {
		n = n.step(token)
		if n == nil {
			return nil
		}
	}
	return n
}

// Reach is to Lookup what Child is to Find: it gives a placeholder for a declared member that is absent.
func (n *Node) Reach(pointer string) *Node {
	for _, token := range Tokens(pointer) {
		next := n.step(token)
		if next == nil && n.mayHave(token) {
			next = n.Child(token)
		}
		if next == nil {
			return nil
		}
		n = next
	}
	return n
}

// step returns the member or the row that one token of a pointer names, or nil.
func (n *Node) step(token string) *Node {
	if n.Type != Array {
		return n.Find(token)
	}
	index, err := strconv.Atoi(token)
	if err != nil || index < 0 || index >= len(n.Children) {
		return nil
	}
	return n.Children[index]
}

// mayHave reports whether the schema declares a member for the node, and the node's content can be read.
func (n *Node) mayHave(key string) bool {
	return n.Field != nil && n.Field.Field(key) != nil && !n.hasFaultyContent()
}

// Order gives a key that sorts nodes as the forms list them, whatever the file's own layout.
func (n *Node) Order() []int32 {
	var order []int32
	for ; n.Parent != nil; n = n.Parent {
		order = append(order, n.position())
	}
	slices.Reverse(order)
	return order
}

// position is a row's index in its list, or a member's among the fields that the schema declares.
func (n *Node) position() int32 {
	if n.Parent.Type == Array || n.Parent.Field == nil {
		return n.Index
	}
	isOwnField := func(f *schema.Field) bool { return f.Key == n.Key }
	return int32(slices.IndexFunc(n.Parent.Field.Fields, isOwnField))
}

// Culprit is the outermost faulty node at or above this one, which is the one that has the finding.
func (n *Node) Culprit() *Node {
	for n.Parent != nil && n.Parent.Faulty {
		n = n.Parent
	}
	return n
}
