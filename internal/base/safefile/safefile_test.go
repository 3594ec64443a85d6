package safefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/emitlint/emitlint/internal/base/safefile"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAFailedWriteLeavesWhatWasThere(t *testing.T) {
	dir := t.TempDir()
	name := filepath.Join(dir, "out.json")
	testkit.Must(t, os.WriteFile(name, []byte("before"), 0o600))
	err := safefile.Write(name, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return syscall.ENOSPC
	})
	content, _ := os.ReadFile(name)
	if entries, _ := os.ReadDir(dir); err == nil || string(content) != "before" || len(entries) != 1 {
		t.Errorf("%v, %q, %v", err, content, entries)
	}
}

func TestAnInputIsKnownUnderAnotherName(t *testing.T) {
	input, link := filepath.Join(t.TempDir(), "in.json"), filepath.Join(t.TempDir(), "link.json")
	testkit.Must(t, errors.Join(os.WriteFile(input, nil, 0o600), os.Link(input, link)))
	if safefile.Distinct(link, []string{input}) == nil || safefile.Distinct(link+".new", []string{input}) != nil {
		t.Error("a hard link was not told from a new file")
	}
}

func TestAStampLastsUntilTheFileIsChanged(t *testing.T) {
	name := filepath.Join(t.TempDir(), "out.json")
	testkit.Must(t, os.WriteFile(name, []byte("1"), 0o600))
	safefile.Stamp(name, "fix")
	if !safefile.IsStamped(name, "fix") || safefile.IsStamped(name, "check") {
		t.Error("the stamp does not tell its writer")
	}
	info, err := os.Stat(name)
	testkit.Must(t, err)
	testkit.Must(t, os.WriteFile(name, []byte("2"), 0o600))
	testkit.Must(t, os.Chtimes(name, info.ModTime(), info.ModTime()))
	if safefile.IsStamped(name, "fix") {
		t.Error("the stamp outlived a change that kept the file's time")
	}
}
