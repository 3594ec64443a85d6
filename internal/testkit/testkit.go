// Package testkit holds what the tests share: the cases, and ways to change a report and to audit it.
package testkit

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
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
