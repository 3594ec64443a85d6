// Package gctune gives the garbage collector more room. An audit makes much garbage and keeps little, so by default
// Go would collect after every few files, and once even before the libraries have started up. docs/performance.md
// gives what each setting saves.
package gctune

import (
	"os"
	"runtime/debug"
)

const (
	// growthPct is how far the heap may grow between two collections. Go's own default is defaultGrowthPct.
	growthPct        = 250
	defaultGrowthPct = 100
	// Near this much memory the collector works harder, which keeps a huge file from taking several times its need.
	softLimit   = 1 << 30
	ballastSize = 36 << 20
)

// ballast counts as live heap, so the collector waits for that much more garbage before it runs.
// It is never touched, and so takes no memory itself.
var ballast []byte //nolint:unused // Only the collector reads it.

// mayTune is false where the user has settings of their own.
var mayTune = os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == ""

func init() {
	if mayTune {
		debug.SetGCPercent(growthPct)
		debug.SetMemoryLimit(softLimit)
	}
}

// ForBatch gives the collector a fixed amount of room, in place of a percentage. What a batch keeps grows with its
// files, so a high percentage of that would take too much memory in a large batch, and give too little in a small one.
func ForBatch() {
	if mayTune {
		ballast = make([]byte, ballastSize)
		debug.SetGCPercent(defaultGrowthPct)
	}
}
