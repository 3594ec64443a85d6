package document

import (
	"hash/maphash"
	"iter"
	"strings"

	"github.com/emitlint/emitlint/internal/report/schema"
)

var seed = maphash.MakeSeed()

// Fingerprint hashes the stated values that pass a filter, whatever the order of keys and rows, and counts them.
// Fingerprints can be compared within one run only.
func (n *Node) Fingerprint(keep func(*Node) bool) (sum uint64, values int) {
	if !n.Given() || n.Field == nil || n.Field.Type == schema.Note {
		return 0, 0
	}
	if !n.IsContainer() {
		if !keep(n) {
			return 0, 0
		}
		return maphash.Comparable(seed, [2]string{n.Key, n.withoutTrailingZeros()}), 1
	}

	// Adding the members' hashes makes their order count for nothing.
	for _, child := range n.Children {
		part, count := child.Fingerprint(keep)
		sum += part
		values += count
	}
	if values == 0 {
		return 0, 0
	}
	// Hashing the sum again tells which values stand together in a row.
	return maphash.Comparable(seed, sum), values
}

// withoutTrailingZeros is the node's text, spelled so that 1.50 and 1.5 are the same.
func (n *Node) withoutTrailingZeros() string {
	if n.Type != Number || !strings.HasSuffix(n.Text, "0") {
		return n.Text
	}
	endsInFraction := strings.Contains(n.Text, ".") && !strings.ContainsAny(n.Text, "eE")
	if !endsInFraction {
		return n.Text
	}
	return strings.TrimSuffix(strings.TrimRight(n.Text, "0"), ".")
}

// Repeats visits each row of a list whose inputs are those of an earlier row, with that row.
func Repeats(list *Node) iter.Seq2[*Node, *Node] {
	return func(yield func(row, first *Node) bool) {
		if !list.Given() || len(list.Children) < 2 {
			return
		}
		seen := make(map[uint64]*Node, len(list.Children))
		for _, row := range list.Children {
			content, values := row.Fingerprint(isInput)
			first := seen[content]
			if first == nil || values == 0 {
				seen[content] = row
				continue
			}
			if !yield(row, first) {
				return
			}
		}
	}
}

func isInput(n *Node) bool { return !n.Field.Derived }
