// Package manual_test keeps the generated parts of the docs current. `make docs` rewrites them.
package manual_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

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

func TestGeneratedPartsAreCurrent(t *testing.T) {
	used := map[string]bool{}
	for path, content := range pages(t) {
		current := generatedPart.ReplaceAllStringFunc(content, func(part string) string {
			pieces := generatedPart.FindStringSubmatch(part)
			name, argument, _ := strings.Cut(pieces[2], " ")
			used[name] = true
			return pieces[1] + generators[name](t, argument) + pieces[3]
		})
		if *update {
			testkit.Must(t, os.WriteFile(path, []byte(current), 0o600))
		} else if current != content {
			t.Errorf("%s is stale; run make docs", filepath.Base(path))
		}
	}
	if len(used) != len(generators) {
		t.Errorf("the docs hold only these generated parts: %v", used)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for path, content := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)[#)]`).FindAllStringSubmatch(content, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", filepath.Base(path), err)
			}
		}
	}
}

func TestTheExampleConfigurationIsValid(t *testing.T) {
	example := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(pages(t)[filepath.Join(testkit.Root(t), "docs", "configuration.md")])
	_, err := config.Parse("configuration.md", []byte(example[1]))
	testkit.Must(t, err)
}
