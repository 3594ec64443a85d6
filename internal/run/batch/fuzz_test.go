package batch_test

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/batch"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// FuzzArchive packs a file of any name and content beside a filing, and then changes bytes near the zip's end,
// where its directory is. Each change is three bytes: two for how far from the end, and the new value.
func FuzzArchive(f *testing.F) {
	filing := testkit.Case(f, "voc/clean-1.json")
	f.Add("第三季.json", filing, []byte{})
	f.Add("q3/a.csv", testkit.Case(f, "forms/big5-slip.csv"), []byte{0, 90, 0xFF})
	f.Add("..\\\xa5\xd2.JSON", []byte("{}"), []byte{0, 12, 9})
	f.Add("inner.zip", zipOf(f, "a.json", filing), []byte{0, 6, 1})
	f.Add("__MACOSX/._a.xlsx", []byte{0, 5, 22, 7}, []byte{0, 68, 1})
	f.Add("scan.pdf", []byte("%PDF-"), []byte{})
	path := filepath.Join(f.TempDir(), "filings.zip")
	f.Fuzz(func(t *testing.T, name string, content, changes []byte) {
		const longestName = 1<<16 - 1
		data := zipOf(t, name[:min(len(name), longestName)], content)
		for ; len(changes) >= 3; changes = changes[3:] {
			back := int(changes[0])<<8 | int(changes[1])
			data[len(data)-1-back%len(data)] = changes[2]
		}
		testkit.Must(t, os.WriteFile(path, data, 0o600))
		testkit.Bounded(t, func() { auditArchive(t, path) })
	})
}

func auditArchive(t *testing.T, path string) {
	inputs := batch.Gather([]string{path}, nil)
	defer inputs.Close()
	result := batch.Run(inputs, auditor.Default(), func() {})
	if len(result.Reports) == 0 {
		t.Fatal("a zip passed without an audit or a refusal")
	}
	for _, report := range result.Reports {
		// The guard turns a panic into a refusal.
		if report.Error != nil && strings.Contains(report.Error.In(text.English), "failed on this file") {
			t.Fatal(report.Error.In(text.English))
		}
	}
	for _, format := range output.Formats {
		// A workbook takes longer to write than all the rest of a run.
		if format.Name != "xlsx" {
			testkit.Must(t, format.Write(io.Discard, result, output.Options{}))
		}
	}
}

// zipOf packs a file, and then a short filing.
func zipOf(t testing.TB, name string, content []byte) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	if w, err := archive.CreateHeader(&zip.FileHeader{Name: name}); err == nil {
		_, _ = w.Write(content) // A folder takes no content.
	}
	w, err := archive.Create("last.json")
	testkit.Must(t, err)
	_, err = io.WriteString(w, `{"kind": "ghg-inventory", "version": 1}`)
	testkit.Must(t, err)
	testkit.Must(t, archive.Close())
	return out.Bytes()
}
