package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballast is never touched, so it costs no memory. It makes the collector wait until the heap has grown
// by this much: a batch makes much garbage and keeps little, and would otherwise collect after every few files.
var ballast []byte

const ballastSize = 24 << 20

func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, ballastSize)
		debug.SetGCPercent(100)
		runtime.KeepAlive(ballast)
	}
}
