// Package pattern compiles regular expressions on first use. The program has many and one run needs few, so
// compiling them all at the start would slow the audit of a single file; docs/performance.md gives by how much.
package pattern

import (
	"regexp"
	"sync"
)

// Lazy is regexp.MustCompile, put off.
func Lazy(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
