package testkit

import (
	"runtime"
	"testing"
)

// mostAllocated is far more than the audit of any small file needs.
const mostAllocated = 1 << 30

// Bounded fails if the work on a small input allocates without measure. The fuzzing engine itself ends one that hangs.
func Bounded(t testing.TB, work func()) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > mostAllocated {
		t.Fatalf("%d MB were allocated", allocated>>20)
	}
}
