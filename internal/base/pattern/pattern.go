// Package pattern compiles regular expressions on first use. Compiling them all would add a tenth to the audit of one file.
package pattern

import (
	"regexp"
	"sync"
)

// Lazy is regexp.MustCompile, put off.
func Lazy(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
