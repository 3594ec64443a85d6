// Package manual_test keeps the generated parts of the docs current. `make docs` rewrites them.
package manual_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/emitlint/emitlint/internal/run/config"
	"github.com/emitlint/emitlint/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the generated parts")

var generatedPart = regexp.MustCompile(`(?s)(<!-- generated: ([^>]*) -->\n).*?(<!-- end -->)`)

func pages(t *testing.T) map[string]string {
	t.Helper()
	contents := map[string]string{}
	for _, pattern := range []string{"*.md", "docs/*.md"} {
		paths, err := filepath.Glob(filepath.Join(testkit.Root(t), pattern))
		testkit.Must(t, err)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			testkit.Must(t, err)
			contents[path] = string(data)
		}
	}
	return contents
}

// page is the content of one file in docs.
func page(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testkit.Root(t), "docs", name))
	testkit.Must(t, err)
	return string(data)
}

// requireCurrent fails the test for a stale file or, under -update, rewrites it.
func requireCurrent(t *testing.T, path, stored, current string) {
	t.Helper()
	switch {
	case stored == current:
	case *update:
		testkit.Must(t, os.WriteFile(path, []byte(current), 0o600))
	default:
		t.Errorf("%s is stale; run make docs", filepath.Base(path))
	}
}

func TestGeneratedPartsAreCurrent(t *testing.T) {
	used := map[string]bool{}
	for path, content := range pages(t) {
		current := generatedPart.ReplaceAllStringFunc(content, func(part string) string {
			pieces := generatedPart.FindStringSubmatch(part)
			name, argument, _ := strings.Cut(pieces[2], " ")
			used[name] = true
			return pieces[1] + generators[name](t, argument) + pieces[3]
		})
		requireCurrent(t, path, content, current)
	}
	if len(used) != len(generators) {
		t.Errorf("the docs hold only these generated parts: %v", used)
	}
}

var (
	// link gives the file and the anchor of a link within the project. Either may be empty.
	link    = regexp.MustCompile(`\]\(([\w./-]*)(?:#([^)]+))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
)

func TestLinksLeadSomewhere(t *testing.T) {
	contents := pages(t)
	for path, content := range contents {
		for _, parts := range link.FindAllStringSubmatch(content, -1) {
			target := path
			if file := parts[1]; file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", filepath.Base(path), err)
			}
			if anchor := parts[2]; anchor != "" && !slices.Contains(anchorsIn(contents[target]), anchor) {
				t.Errorf("%s: %s has no heading %s", filepath.Base(path), filepath.Base(target), anchor)
			}
		}
	}
}

// anchorsIn gives each heading's anchor as GitHub makes it: in lower case, with hyphens for spaces, and no other sign.
func anchorsIn(content string) []string {
	inAnchor := func(r rune) rune {
		switch {
		case r == ' ' || r == '-':
			return '-'
		case r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}
	var anchors []string
	for _, parts := range heading.FindAllStringSubmatch(content, -1) {
		anchors = append(anchors, strings.Map(inAnchor, parts[1]))
	}
	return anchors
}

func TestTheExampleConfigurationIsValid(t *testing.T) {
	example := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(page(t, "configuration.md"))
	_, err := config.Parse("configuration.md", []byte(example[1]))
	testkit.Must(t, err)
}
