// Package slab allocates the many small parts of one report in blocks, which the next report of a batch uses again.
package slab

import "sync"

const size = 64

// Pool keeps the blocks that were released.
type Pool[T any] struct{ blocks sync.Pool }

// Arena hands out the parts of one report. The zero Arena is empty.
type Arena[T any] struct {
	blocks []*[size]T
	spare  []T
}

// New returns a zero part.
func (a *Arena[T]) New(pool *Pool[T]) *T {
	if len(a.spare) == 0 {
		block, reused := pool.blocks.Get().(*[size]T)
		if !reused {
			block = new([size]T)
		}
		a.blocks, a.spare = append(a.blocks, block), block[:]
	}
	part := &a.spare[0]
	a.spare = a.spare[1:]
	return part
}

// Release gives the blocks back. No part may be used afterwards.
func (a *Arena[T]) Release(pool *Pool[T]) {
	for _, block := range a.blocks {
		clear(block[:])
		pool.blocks.Put(block)
	}
	*a = Arena[T]{}
}
