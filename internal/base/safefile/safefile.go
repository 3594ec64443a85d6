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

var overInput = text.Define("over-input", "this is an input, and is never overwritten; give --output another name", "這是輸入檔，不可覆寫；請為 --output 指定其他檔名")

// Distinct refuses an output that is one of the inputs, under whatever name.
func Distinct(output string, inputs []string) error {
	target, err := os.Stat(output)
	if err != nil {
		return nil //nolint:nilerr // An output that does not exist yet is no input.
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && os.SameFile(source, target) && target.Mode().IsRegular() {
			return overInput.With()
		}
	}
	return nil
}

var unfinished struct {
	sync.Mutex
	file *os.File
}

// Abandon removes the file that is being written, and lets no other be finished. The program must then end.
func Abandon() {
	unfinished.Lock()
	discard()
}

func discard() {
	if file := unfinished.file; file != nil {
		// Nothing more can be done about a file that cannot be closed or removed.
		_, _ = file.Close(), os.Remove(file.Name())
	}
	unfinished.file = nil
}

// Write fills a temporary file beside the output, and gives it the output's name once it is whole.
func Write(name string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	mode := os.FileMode(0o666)
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return writeInPlace(name, write)
	} else if err == nil {
		mode = info.Mode().Perm()
	}
	unfinished.Lock()
	file, err := os.OpenFile(filepath.Join(filepath.Dir(name), ".emitlint-"+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	unfinished.file = file
	unfinished.Unlock()
	if err != nil {
		return err
	}
	defer func() {
		unfinished.Lock()
		defer unfinished.Unlock()
		discard()
	}()
	if err := Buffered(file, write); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	return os.Rename(file.Name(), name)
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
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}
