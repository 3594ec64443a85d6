package main

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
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

// packedEngine compiles the engine to WebAssembly, and gives it gzipped, in base64.
func packedEngine(version string) (string, error) {
	folder, err := os.MkdirTemp("", "emitlint")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "engine.wasm")
	flags := "-s -w -X " + versionSymbol + "=" + version
	compiler := exec.Command("go", "build", "-trimpath", "-ldflags", flags, "-o", path, enginePackage)
	compiler.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if said, err := compiler.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, said)
	}
	engine, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(engine)
	err = errors.Join(err, packer.Close())
	return base64.StdEncoding.EncodeToString(packed.Bytes()), err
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
