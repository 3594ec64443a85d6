// Package lists has what package slices lacks.
package lists

// Filter returns a new list of the items that pass a test, or nil if none does.
func Filter[T any](items []T, passes func(T) bool) []T {
	var passed []T
	for _, item := range items {
		if passes(item) {
			passed = append(passed, item)
		}
	}
	return passed
}
