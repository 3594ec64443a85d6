// Package safefile writes an output whole or not at all, and never over an input.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/emitlint/emitlint/internal/base/text"
)

var overInput = text.Define("over-input",
	"this is an input, and is never overwritten; give --output another name",
	"這是輸入檔，不可覆寫；請為 --output 指定其他檔名")

// Distinct refuses an output that is one of the inputs, under whatever name.
func Distinct(output string, inputs []string) error {
	target, err := os.Stat(output)
	if err != nil {
		return nil //nolint:nilerr // An output that does not exist yet is no input.
	}
	// A terminal or a pipe may well be both.
	if !target.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
			return overInput.With()
		}
	}
	return nil
}

// unfinished is the temporary file that is being written, if any. An interrupt reaches it from another goroutine.
var unfinished struct {
	sync.Mutex
	file *os.File
}

// Abandon removes the file that is being written. It keeps the lock, so that no other file can be begun or finished.
// The program must then end.
func Abandon() {
	unfinished.Lock()
	removeUnfinished()
}

// removeUnfinished must be called with the lock held.
func removeUnfinished() {
	if file := unfinished.file; file != nil {
		// Nothing more can be done about a file that cannot be closed or removed.
		_ = file.Close()
		_ = os.Remove(file.Name())
	}
	unfinished.file = nil
}

// Write fills a temporary file beside the output, and gives it the output's name once it is whole.
// An output that exists keeps its permissions, and a link to it stays a link.
func Write(name string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	mode := os.FileMode(0o666)
	if existing, err := os.Stat(name); err == nil {
		if !existing.Mode().IsRegular() {
			return writeInPlace(name, write)
		}
		mode = existing.Mode().Perm()
	}

	file, err := begin(filepath.Dir(name), mode)
	if err != nil {
		return err
	}
	defer cleanUp()
	if err := Buffered(file, write); err != nil {
		return err
	}
	return finish(file, name)
}

// begin creates the temporary file.
func begin(folder string, mode os.FileMode) (*os.File, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	name := filepath.Join(folder, ".emitlint-"+rand.Text()+".tmp")
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	unfinished.file = file
	return file, err
}

// finish puts the temporary file on disk, and gives it its name.
func finish(file *os.File, name string) error {
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	return os.Rename(file.Name(), name)
}

// cleanUp removes the temporary file, unless finish has renamed it.
func cleanUp() {
	unfinished.Lock()
	defer unfinished.Unlock()
	removeUnfinished()
}

// writeInPlace is for a device or a pipe, which must not be replaced.
func writeInPlace(name string, write func(io.Writer) error) error {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(Buffered(file, write), file.Close())
}

// Buffered runs write against a buffer, which keeps the first error of the writer beneath it.
func Buffered(w io.Writer, write func(io.Writer) error) error {
	const size = 64 << 10
	buffer := bufio.NewWriterSize(w, size)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}
