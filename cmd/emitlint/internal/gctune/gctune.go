// Package gctune gives the collector more room. An audit makes much garbage and keeps little, so by default
// it would collect after every few files, and once even before the libraries have started up.
package gctune

import (
	"os"
	"runtime/debug"
)

const (
	growthPct = 250
	// Near this much memory the collector works harder, which keeps a huge file from taking several times its need.
	softLimit   = 1 << 30
	ballastSize = 36 << 20
)

// ballast is never touched, so it takes no memory itself.
var ballast []byte //nolint:unused // Only the collector reads it.

// The user's own settings stand.
var tuned = os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == ""

func init() {
	if tuned {
		debug.SetGCPercent(growthPct)
		debug.SetMemoryLimit(softLimit)
	}
}

// ForBatch gives a fixed amount of room instead, since what a batch keeps grows with its files.
func ForBatch() {
	if tuned {
		ballast = make([]byte, ballastSize)
		debug.SetGCPercent(100)
	}
}
