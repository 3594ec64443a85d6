package manual_test

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

var wholeReport = regexp.MustCompile("(?s)```json\n(\\{\\s*\"kind\".*?)```")

func TestTheManualHasASoundReportOfEachKind(t *testing.T) {
	var shown []string
	for file, content := range pages(t) {
		for _, example := range wholeReport.FindAllStringSubmatch(content, -1) {
			report := testkit.Audit(t, []byte(example[1]))
			testkit.Equal(t, filepath.Base(file), testkit.Brief(report, audit.Info), nil)
			shown = append(shown, report.Kind)
		}
	}
	slices.Sort(shown)
	testkit.Equal(t, "kinds with an example", slices.Compact(shown), slices.Sorted(slices.Values(schema.Kinds())))
}

func TestTheManualHasEveryKeywordOfTheSchemas(t *testing.T) {
	content := page(t, "schemas.md")
	for field := range reflect.TypeFor[schema.Definition]().Fields() {
		if keyword := field.Tag.Get("json"); strings.HasPrefix(keyword, "x-") {
			testkit.Contains(t, content, code(keyword))
		}
	}
	for _, keyword := range []reflect.Type{
		reflect.TypeFor[schema.Form](), reflect.TypeFor[schema.Precision](), reflect.TypeFor[schema.FormWords](),
	} {
		for field := range keyword.Fields() {
			if key := field.Tag.Get("json"); key != "-" {
				testkit.Contains(t, content, code(key))
			}
		}
	}
}

// namedFolder is the first cell of a row in a table.
var namedFolder = regexp.MustCompile("(?m)^\\| `([\\w./]+)/` ")

func TestThePageOnArchitectureNamesEveryFolder(t *testing.T) {
	var named []string
	for _, row := range namedFolder.FindAllStringSubmatch(page(t, "architecture.md"), -1) {
		named = append(named, row[1])
	}
	root := os.DirFS(testkit.Root(t))
	for _, folder := range named {
		if _, err := fs.Stat(root, folder); err != nil {
			t.Errorf("it names a folder that is not there: %v", err)
		}
	}

	sources := []string{".go", ".js", ".css"}
	err := fs.WalkDir(root, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && slices.Contains([]string{".git", "bin", "node_modules", "testdata"}, entry.Name()) {
			return fs.SkipDir
		}
		folder := path.Dir(file)
		if slices.Contains(sources, path.Ext(file)) && !slices.Contains(named, folder) {
			t.Errorf("it does not name %s", folder)
			named = append(named, folder)
		}
		return nil
	})
	testkit.Must(t, err)
}
