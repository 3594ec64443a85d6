package main

import (
	"bytes"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/safefile"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

var holdsWork = text.Define("holds-work",
	"this file exists, and may hold your own work; give --output another name, or add --force to replace it",
	"已有同名檔案，其中可能有您填寫的內容；請為 --output 指定其他檔名，或加上 --force 覆寫")

// destination is where a command writes. It is standard output unless it names a file.
type destination struct {
	name string
	// command is the subcommand that writes there.
	command string
	force   bool
}

func (d *destination) declare(cmd *cobra.Command, lang text.Lang, usage string) {
	d.command = cmd.Name()
	cmd.Flags().StringVarP(&d.name, "output", "o", "", usage)
	cmd.Flags().BoolVar(&d.force, "force", false, say(lang,
		"replace the --output file even if it holds your own work",
		"即使 --output 的檔案有您填寫的內容，仍直接覆寫"))
}

// guard refuses to replace a file that a person may have worked on.
// A file whose content is one of the replaceable ones is no loss, and neither is an audit or an unfilled template.
func (d *destination) guard(replaceable ...[]byte) error {
	if toStdout(d.name) || d.force {
		return nil
	}

	// A file that cannot be reached fails when it is written.
	info, err := os.Stat(d.name)
	holdsSomething := err == nil && info.Mode().IsRegular() && info.Size() > 0
	if !holdsSomething || safefile.IsStamped(d.name, d.command) {
		return nil
	}

	content, err := readStart(d.name)
	if err != nil {
		return auditor.Refusal(d.name, auditor.Cause(err))
	}

	for _, other := range replaceable {
		if bytes.Equal(content, other) {
			return nil
		}
	}

	if output.IsAudit(content) || template.IsUntouched(content) {
		return nil
	}
	return auditor.Refusal(d.name, holdsWork.With())
}

// readStart stops past the limit on a file, which only a batch's audit exceeds.
func readStart(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, int64(limit.FileSize.Most)+1))
}

// stamp lets the same command replace the file, for as long as nobody changes it.
func (d *destination) stamp() {
	if !toStdout(d.name) {
		safefile.Stamp(d.name, d.command)
	}
}

// save writes the data, unless that would lose a person's work. The source is what it was made from, or nil.
func (a *app) save(to *destination, data, source []byte) error {
	if err := to.guard(data, source); err != nil {
		return err
	}
	if err := a.writeBytes(to.name, data); err != nil {
		return err
	}
	to.stamp()
	return nil
}
