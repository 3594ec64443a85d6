package main

import (
	"cmp"
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/safefile"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/batch"
	"github.com/emitlint/emitlint/internal/run/config"
	"github.com/emitlint/emitlint/internal/write/output"
)

var needsOutput = text.Define("needs-output", "give --output a file to write", "請以 --output 指定要寫入的檔案")

// terminalWidth is 0 for a stream that is no terminal.
func terminalWidth(w io.Writer) int {
	const usualWidth = 80
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	width, _, _ := term.GetSize(int(file.Fd())) // An unknown size is 0.
	return cmp.Or(width, usualWidth)
}

// display says how to show things on standard output.
func (a *app) display() output.Options {
	o := output.Options{Lang: a.lang.ForPeople()}
	width := terminalWidth(a.stdout)
	if width == 0 {
		o.Width, _ = strconv.Atoi(os.Getenv("COLUMNS")) // Without it, the default width serves.
		return o
	}

	// One column is left free, as some consoles wrap at the last.
	o.Width = width - 1
	o.Colour = consoleHasColour && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return o
}

func toStdout(name string) bool { return name == "" || name == "-" }

// read reads one file, or standard input.
func (a *app) read(name string) ([]byte, error) {
	if name != batch.Stdin {
		return readNamedFile(name)
	}
	data, err := limit.FileSize.ReadAll(a.stdin)
	if err != nil {
		return nil, auditor.Refusal(name, auditor.Cause(err))
	}
	return data, nil
}

// readNamedFile reads a file that the user named. Its error names the file.
func readNamedFile(name string) ([]byte, error) {
	data, err := batch.ReadFile(name)
	if err != nil {
		return nil, auditor.Refusal(name, auditor.Cause(err))
	}
	return data, nil
}

// protect refuses an output that is one of the inputs.
// The file behind standard input and the working folder's configuration always count as inputs.
func protect(name string, inputs ...string) error {
	inputs = append(inputs, "/dev/stdin", config.DefaultFile)
	if err := safefile.Distinct(name, inputs); err != nil {
		return auditor.Refusal(name, text.OfError(err))
	}
	return nil
}

// write sends something to a file, whole or not at all, or else to standard output.
func (a *app) write(name string, content func(io.Writer) error) error {
	var err error
	if toStdout(name) {
		name = "stdout"
		err = safefile.Buffered(a.stdout, content)
	} else {
		err = safefile.Write(name, content)
	}
	if err != nil {
		return auditor.Refusal(name, auditor.Cause(err))
	}
	return nil
}

func (a *app) writeBytes(name string, data []byte) error {
	return a.write(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (a *app) show(screen *output.Screen) error { return a.writeBytes("", []byte(screen.String())) }
