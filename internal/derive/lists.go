package derive

import "slices"

// with is append that never writes into the list's own array, which others may share.
func with[Item any](list []Item, more ...Item) []Item { return append(slices.Clip(list), more...) }

// union adds to a list those of some more items that it lacks.
func union[Item comparable](list, more []Item) []Item {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
