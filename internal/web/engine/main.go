//go:build js && wasm

// Command engine is the workbench as WebAssembly. The page runs it in a worker.
package main

import (
	"runtime/debug"
	"syscall/js"

	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/web/workbench"
)

// WebAssembly collects on its one thread, so the collector runs less often, within a limit well below its 4 GB.
const (
	collectorPercent = 300
	softMemoryLimit  = 1 << 30
)

func main() {
	debug.SetGCPercent(collectorPercent)
	debug.SetMemoryLimit(softMemoryLimit)
	session := workbench.NewSession(auditor.Default())
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		request := make([]byte, args[0].Length())
		js.CopyBytesToGo(request, args[0])
		answer := session.Answer(request)
		bytes := js.Global().Get("Uint8Array").New(len(answer))
		js.CopyBytesToJS(bytes, answer)
		return bytes
	}))
	select {}
}
