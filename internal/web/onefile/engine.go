package main

import (
	"bytes"
	"compress/gzip"
	"encoding/ascii85"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	enginePackage = "./internal/web/engine"
	versionSymbol = "github.com/emitlint/emitlint/internal/base/version.stamped"
)

// packedEngine compiles the engine to WebAssembly, and gives it gzipped, as text.
func packedEngine(version string) (string, error) {
	folder, err := os.MkdirTemp("", "emitlint")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(folder) }() // The system clears what is left.

	path := filepath.Join(folder, "engine.wasm")
	flags := "-s -w -X " + versionSymbol + "=" + version
	compiler := exec.Command("go", "build", "-trimpath", "-ldflags", flags, "-o", path, enginePackage)
	compiler.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if printed, err := compiler.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, printed)
	}
	engine, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}

	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // It fails only for an unknown level.
	_, err = packer.Write(engine)
	err = errors.Join(err, packer.Close())
	return asText(packed.Bytes()), err
}

// asText is Ascii85, which is shorter than base64 by a sixteenth. worker.js reads it back.
func asText(data []byte) string {
	letters := make([]byte, ascii85.MaxEncodedLen(len(data)))
	letters = letters[:ascii85.Encode(letters, data)]
	// A "<" could end the script element, so it becomes "v", which Ascii85 does not use.
	// The shorthand "z" for four zero bytes is written out, so that every group has five letters.
	return strings.NewReplacer("<", "v", "z", "!!!!!").Replace(string(letters))
}

// workerScript is the worker, after the script by which this version of Go runs WebAssembly.
func workerScript() (string, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", err
	}
	runtime, runtimeErr := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	worker, workerErr := os.ReadFile(filepath.Join(enginePackage, "worker.js"))
	return string(runtime) + string(worker), errors.Join(runtimeErr, workerErr)
}
