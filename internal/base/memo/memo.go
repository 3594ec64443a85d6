// Package memo remembers the answers of pure functions of a text. The workbooks of a batch share most of their words,
// so each heading need be matched only once; docs/performance.md gives what that saves.
package memo

import (
	"strings"
	"sync"
)

const (
	// A longer text is seldom met twice.
	longestText = 400
	// mostTexts bounds the memory. A table that is full starts afresh.
	mostTexts = 4096
)

// Of returns the function with a memory. It is safe for concurrent use, and callers must not change an answer.
func Of[V any](answer func(string) V) func(string) V {
	var lock sync.RWMutex
	known := map[string]V{}
	return func(s string) V {
		if len(s) > longestText {
			return answer(s)
		}
		lock.RLock()
		value, isKnown := known[s]
		lock.RUnlock()
		if isKnown {
			return value
		}

		// The text may be a piece of a whole file, which must not be kept alive.
		s = strings.Clone(s)
		value = answer(s)

		lock.Lock()
		defer lock.Unlock()
		if len(known) >= mostTexts {
			clear(known)
		}
		known[s] = value
		return value
	}
}
