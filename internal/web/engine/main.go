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
	answer := func(_ js.Value, args []js.Value) any { return toJS(session.Answer(fromJS(args[0]))) }
	js.Global().Set("answer", js.FuncOf(answer))

	// The program must stay alive for the worker to call it.
	select {}
}

func fromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func toJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
