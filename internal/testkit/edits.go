package testkit

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/report/document"
)

// Tree parses a JSON text.
func Tree(t testing.TB, data []byte) *document.Node {
	t.Helper()
	root, err := document.ParseJSON(string(data))
	Must(t, err)
	return root
}

// Set puts a JSON value at a pointer. The last token "-" adds a row, and the value null takes a field or a row away.
func Set(t testing.TB, root *document.Node, pointer, value string) {
	t.Helper()
	at := strings.LastIndexByte(pointer, '/')
	parent := root.Lookup(pointer[:at])
	if parent == nil {
		t.Fatalf("nothing is at %s", pointer[:at])
	}
	node := Tree(t, []byte(value))
	node.Parent = parent
	node.Key = pointer[at+1:]
	switch old := slices.Index(parent.Children, root.Lookup(pointer)); {
	case old < 0:
		parent.Children = append(parent.Children, node)
	case value == "null":
		parent.Children = slices.Delete(parent.Children, old, old+1)
	default:
		parent.Children[old] = node
	}
	parent.Renumber()
}

// Edit returns a JSON report with pairs of a pointer and a value set.
func Edit(t testing.TB, data []byte, pairs ...string) []byte {
	t.Helper()
	root := Tree(t, data)
	for pair := range slices.Chunk(pairs, 2) {
		Set(t, root, pair[0], pair[1])
	}
	return []byte(root.JSON())
}
