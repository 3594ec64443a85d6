package text

// A misspelling has at most one edit for so many characters, and so many edits in all.
const (
	charactersPerEdit = 3
	mostEdits         = 3
)

// Nearest returns the candidate that a word is most likely a misspelling of, or "".
func Nearest(word string, candidates []string) string {
	folded := []rune(Fold(word))
	allowed := min(mostEdits, len(folded)/charactersPerEdit)
	best := ""
	for _, candidate := range candidates {
		other := []rune(Fold(candidate))
		if max(len(folded)-len(other), len(other)-len(folded)) > allowed {
			continue
		}
		if edits := editDistance(folded, other); edits <= allowed {
			best = candidate
			// A later candidate must be closer still.
			allowed = edits - 1
		}
	}
	return best
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b []rune) int {
	// These are the last three rows of the usual table, in which cell j of row i is the distance of a[:i] from b[:j].
	twoBack := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	current := make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}

	for i := range a {
		current[0] = i + 1
		for j := range b {
			substitution := previous[j]
			if a[i] != b[j] {
				substitution++
			}
			current[j+1] = min(substitution, previous[j+1]+1, current[j]+1)
			if endInSwap(a[:i+1], b[:j+1]) {
				current[j+1] = min(current[j+1], twoBack[j-1]+1)
			}
		}
		twoBack, previous = previous, twoBack
		previous, current = current, previous
	}
	return previous[len(b)]
}

// endInSwap reports whether two words end in the same two characters, in opposite orders.
func endInSwap(a, b []rune) bool {
	if len(a) < 2 || len(b) < 2 {
		return false
	}
	return a[len(a)-1] == b[len(b)-2] && a[len(a)-2] == b[len(b)-1]
}
