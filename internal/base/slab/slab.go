// Package slab allocates the many small parts of one report in blocks, which the next report of a batch uses again.
// That spares the collector most of a batch's garbage; docs/performance.md gives what it saves.
//
// Each report has an [Arena], and all the arenas of one type share a [Pool]. An arena that is never released is
// simply collected.
package slab

import "sync"

// blockSize is how many parts a block holds.
const blockSize = 64

// Pool keeps the blocks that were released.
type Pool[T any] struct{ blocks sync.Pool }

// Arena hands out the parts of one report. The zero Arena is empty.
type Arena[T any] struct {
	blocks []*[blockSize]T
	// unused is the rest of the last block.
	unused []T
}

// New returns a zero part.
func (a *Arena[T]) New(pool *Pool[T]) *T {
	if len(a.unused) == 0 {
		block, isReused := pool.blocks.Get().(*[blockSize]T)
		if !isReused {
			block = new([blockSize]T)
		}
		a.blocks = append(a.blocks, block)
		a.unused = block[:]
	}
	part := &a.unused[0]
	a.unused = a.unused[1:]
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
