package slab

import "testing"

func TestPartsAreDistinctAndZeroEvenWhenReused(t *testing.T) {
	var pool Pool[int]
	for range 3 {
		var arena Arena[int]
		for i := range 2*blockSize + 1 {
			part := arena.New(&pool)
			if *part != 0 {
				t.Fatalf("part %d holds %d", i, *part)
			}
			*part = 1
		}
		arena.Release(&pool)
	}
}
