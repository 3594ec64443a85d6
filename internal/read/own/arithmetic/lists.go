package arithmetic

// atMost returns the first n elements of a list, or all if it has fewer.
func atMost[E any](list []E, n int) []E { return list[:min(len(list), n)] }

// every reports whether all the elements of a list pass a test.
func every[E any](list []E, passes func(E) bool) bool {
	for _, element := range list {
		if !passes(element) {
			return false
		}
	}
	return true
}

// filter lists the elements that pass a test, and leaves the list as it is.
func filter[E any](list []E, passes func(E) bool) []E {
	kept := make([]E, 0, len(list))
	for _, element := range list {
		if passes(element) {
			kept = append(kept, element)
		}
	}
	return kept
}
