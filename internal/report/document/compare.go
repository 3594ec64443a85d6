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
	switch {
	case !n.Given() || n.Field == nil || n.Field.Type == schema.Note:
	case n.Type >= Object:
		for _, child := range n.Children {
			part, count := child.Fingerprint(keep)
			sum, values = sum+part, values+count
		}
		if values > 0 {
			sum = maphash.Comparable(seed, sum)
		}
	case keep(n):
		sum, values = maphash.Comparable(seed, [2]string{n.Key, n.bareText()}), 1
	}
	return sum, values
}

// bareText drops a number's trailing zeros.
func (n *Node) bareText() string {
	if n.Type != Number || !strings.HasSuffix(n.Text, "0") {
		return n.Text
	}
	if strings.Contains(n.Text, ".") && !strings.ContainsAny(n.Text, "eE") {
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
		seen := make(map[uint64]*Node, len(list.Children))
		for _, row := range list.Children {
			content, values := row.Fingerprint(func(n *Node) bool { return !n.Field.Derived })
			if first := seen[content]; first == nil || values == 0 {
				seen[content] = row
			} else if !yield(row, first) {
				return
			}
		}
	}
}
