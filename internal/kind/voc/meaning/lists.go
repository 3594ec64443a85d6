package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
)

// every reports whether all of a list pass a test. It stops at the first that fails.
func every[T any](list []T, passes func(T) bool) bool {
	for _, element := range list {
		if !passes(element) {
			return false
		}
	}
	return true
}

// first returns the first element that passes a test, or nil.
func first[T any](list []*T, passes func(*T) bool) *T {
	if at := slices.IndexFunc(list, passes); at >= 0 {
		return list[at]
	}
	return nil
}

// sole returns the element that passes a test. It is nil unless exactly one does.
func sole[T any](list []*T, passes func(*T) bool) *T {
	if passed := lists.Filter(list, passes); len(passed) == 1 {
		return passed[0]
	}
	return nil
}
