// Package testkit holds what the tests share: the cases, and ways to change a report and to audit it.
package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// Root is the folder of the module.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	Must(t, err)
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working folder")
	return ""
}

// Must fails the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Cases lists the reports under testdata/cases that match a pattern such as "voc/slip-*".
func Cases(t testing.TB, pattern string) (names []string) {
	t.Helper()
	folder := filepath.Join(Root(t), "testdata", "cases")
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	Must(t, err)
	for _, path := range paths {
		if filepath.Ext(path) != ".want" {
			names = append(names, filepath.ToSlash(path[len(folder)+1:]))
		}
	}
	if names == nil {
		t.Fatalf("no case matches %s", pattern)
	}
	return names
}

// Case reads one of them.
func Case(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(Root(t), "testdata", "cases", name))
	Must(t, err)
	return data
}

// Audit audits a file that must be readable and hold one filing, by the defaults.
func Audit(t testing.TB, data []byte) *audit.Report {
	t.Helper()
	reports := AuditAll(t, data)
	if len(reports) != 1 {
		t.Fatalf("the file holds %d filings", len(reports))
	}
	return reports[0]
}

// AuditAll audits each filing of a file that must be readable, by the defaults.
func AuditAll(t testing.TB, data []byte) []*audit.Report {
	t.Helper()
	a := auditor.Default()
	reports, _, err := a.Open("report", data)
	Must(t, err)
	a.Settings.Conclude(reports...)
	return reports
}

// Refusal returns why a file is unreadable, in English, and fails the test if it is not.
func Refusal(t testing.TB, data []byte) string {
	t.Helper()
	reports, _ := auditor.Default().Check("report", data)
	report := reports[0]
	if report.Error == nil {
		t.Fatalf("the file was read, with the findings %q", Brief(report, audit.Info))
	}
	return report.Error.In(text.English)
}

// Brief gives each finding down to a severity as "rule path expected cause", leaving out what it lacks.
func Brief(r *audit.Report, mildest audit.Severity) (lines []string) {
	for _, f := range r.Findings {
		if f.Severity <= mildest {
			lines = append(lines, strings.Join(strings.Fields(f.Rule.ID+" "+f.Path+" "+f.Expected+" "+f.Cause), " "))
		}
	}
	return lines
}

// Claims gives each claim as "path amount", with ? where nothing can stand in for it.
func Claims(r *audit.Report) (lines []string) {
	for _, c := range r.Claims {
		amount := "?"
		if c.AtStake != nil {
			amount = c.AtStake.String()
		}
		lines = append(lines, c.Path+" "+amount)
	}
	return lines
}

// Equal fails the test unless two lists are the same.
func Equal(t testing.TB, what string, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got: %s\nwant: %s", what, strings.Join(got, "\n      "), strings.Join(want, "\n      "))
	}
}

// Contains fails the test unless a text holds each of the parts.
func Contains(t testing.TB, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q is not in:\n%.2000s", part, got)
		}
	}
}

// Tree parses a JSON text.
func Tree(t testing.TB, data []byte) *document.Node {
	t.Helper()
	root, err := document.ParseJSON(string(data))
	Must(t, err)
	return root
}

// Set puts a JSON value at a pointer. The last token "-" adds a row, and the value null takes a field or a row away.
func Set(t testing.TB, root *document.Node, pointer, value string) {
	t.Helper()
	at := strings.LastIndexByte(pointer, '/')
	parent, node := root.Lookup(pointer[:at]), Tree(t, []byte(value))
	if parent == nil {
		t.Fatalf("nothing is at %s", pointer[:at])
	}
	node.Parent, node.Key = parent, pointer[at+1:]
	switch old := slices.Index(parent.Children, root.Lookup(pointer)); {
	case old < 0:
		parent.Children = append(parent.Children, node)
	case value == "null":
		parent.Children = slices.Delete(parent.Children, old, old+1)
	default:
		parent.Children[old] = node
	}
	parent.Renumber()
}

// Edit returns a JSON report with pairs of a pointer and a value set.
func Edit(t testing.TB, data []byte, pairs ...string) []byte {
	t.Helper()
	root := Tree(t, data)
	for pair := range slices.Chunk(pairs, 2) {
		Set(t, root, pair[0], pair[1])
	}
	return []byte(root.JSON())
}

// Program finds one of the programs, or skips the test. Where EMITLINT_REQUIRE_PROGRAMS is set, as in CI, it fails instead.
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
	program, dir := Program(t, "soffice", "libreoffice"), t.TempDir()
	args := []string{"-env:UserInstallation=file://" + filepath.ToSlash(dir) + "/profile", "--headless", "--convert-to", format, "--outdir", filepath.Join(dir, "out")}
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
