package output_test

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

func TestEveryAuditIsRecognised(t *testing.T) {
	slip := testkit.Case(t, "forms/sheet-per-form-slip.xlsx")
	for _, files := range [][][]byte{{slip}, {slip, []byte("%PDF-")}} {
		a := audited(t, "", files...)
		for _, format := range output.Formats {
			for _, lang := range []text.Lang{text.English, text.Chinese} {
				if !output.IsAudit([]byte(written(t, format.Name, a, output.Options{Lang: lang, Width: 40}))) {
					t.Errorf("%s of %d files in %s is not recognised", format.Name, len(files), lang.Tag())
				}
			}
		}
	}
}

// savedAgain packs a workbook with dates, as LibreOffice does.
func savedAgain(t *testing.T, data string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, content := range testkit.Unzip(t, []byte(data)) {
		w, err := archive.CreateHeader(&zip.FileHeader{
			Name:     name,
			Modified: time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC),
		})
		testkit.Must(t, err)
		_, err = io.WriteString(w, content)
		testkit.Must(t, err)
	}
	testkit.Must(t, archive.Close())
	return out.Bytes()
}

func TestAPersonsWorkIsNoAudit(t *testing.T) {
	slip := testkit.Case(t, "forms/sheet-per-form-slip.xlsx")
	a := audited(t, "", slip)
	widened := strings.Replace(written(t, "csv", a, output.Options{}), "\r\n", ",回覆\r\n", 1)
	for name, data := range map[string][]byte{
		"a workbook":              slip,
		"a workbook made in Go":   testkit.XLSX(t, testkit.Quarter("Q3")),
		"a report":                testkit.Case(t, "voc/clean-1.json"),
		"a form":                  testkit.Case(t, "forms/big5-slip.csv"),
		"a saved marked workbook": savedAgain(t, written(t, "xlsx", a, output.Options{})),
		"a CSV with a new column": []byte(widened),
	} {
		if output.IsAudit(data) {
			t.Errorf("%s is taken for an audit", name)
		}
	}
}
