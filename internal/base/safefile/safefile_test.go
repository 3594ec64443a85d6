package safefile_test

import (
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
	if err == nil {
		t.Error("the failure was not reported")
	}
	if content, _ := os.ReadFile(name); string(content) != "before" {
		t.Errorf("the file now holds %.20q", content)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder now holds %v", entries)
	}
}

func TestAnInputIsKnownUnderAnotherName(t *testing.T) {
	input := filepath.Join(t.TempDir(), "in.json")
	link := filepath.Join(t.TempDir(), "link.json")
	testkit.Must(t, os.WriteFile(input, nil, 0o600))
	testkit.Must(t, os.Link(input, link))

	if safefile.Distinct(link, []string{input}) == nil {
		t.Error("a hard link to an input may be overwritten")
	}
	testkit.Must(t, safefile.Distinct(link+".new", []string{input}))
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
