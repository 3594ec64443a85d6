package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Program finds one of the programs, or skips the test.
// Where EMITLINT_REQUIRE_PROGRAMS is set, as in CI, it fails instead.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("EMITLINT_REQUIRE_PROGRAMS") != "" {
		t.Fatalf("%s is not installed", names[0])
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}

// LibreOffice opens files and saves them in a format, in one run, and returns what it saved.
func LibreOffice(t testing.TB, format string, files ...[]byte) (saved [][]byte) {
	t.Helper()
	program := Program(t, "soffice", "libreoffice")
	dir := t.TempDir()
	args := []string{
		"-env:UserInstallation=file://" + filepath.ToSlash(dir) + "/profile",
		"--headless",
		"--convert-to", format,
		"--outdir", filepath.Join(dir, "out"),
	}
	name := func(i int) string { return "book" + text.Int(i).In(text.English) }
	for i, data := range files {
		args = append(args, filepath.Join(dir, name(i)))
		Must(t, os.WriteFile(args[len(args)-1], data, 0o600))
	}
	if output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for i := range files {
		data, err := os.ReadFile(filepath.Join(dir, "out", name(i)+"."+format))
		Must(t, err)
		saved = append(saved, data)
	}
	return saved
}
