package template_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/run/config"
	"github.com/emitlint/emitlint/internal/testkit"
)

// stored reads what released versions wrote, by path. These files are never regenerated.
func stored(t *testing.T, pattern string) map[string][]byte {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(testkit.Root(t), "testdata", "stored", "*", pattern))
	if len(paths) == 0 {
		t.Fatalf("no stored %s: %v", pattern, err)
	}
	files := map[string][]byte{}
	for _, path := range paths {
		files[path], err = os.ReadFile(path)
		testkit.Must(t, err)
	}
	return files
}

func TestStoredReportsAndTemplatesOpenWhole(t *testing.T) {
	workbooks := stored(t, "*.xlsx")
	for path, report := range stored(t, "*.json") {
		for _, data := range [][]byte{report, workbooks[strings.TrimSuffix(path, ".json")+".xlsx"]} {
			testkit.Equal(t, path, testkit.Brief(testkit.Audit(t, data), audit.Warning), nil)
			testkit.Equal(t, path, leaves(t, toJSON(t, data)), leaves(t, report))
		}
	}
}

func TestStoredConfigurationOpens(t *testing.T) {
	for path, data := range stored(t, "*.yaml") {
		s, err := config.Parse(path, data)
		testkit.Must(t, err)
		hasValues := s.Severities["rounding/places"] == audit.Error && s.TolerancePct.String() == "0.2"
		hasLists := len(s.GridFactors) == 1 && len(s.Waivers) == 1
		if !hasValues || !hasLists {
			t.Errorf("%s: %+v", path, s)
		}
	}
}
