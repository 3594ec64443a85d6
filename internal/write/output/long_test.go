package output_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

func TestLongTextIsShortenedInEveryFormat(t *testing.T) {
	long := strings.Repeat("Z", 3000)
	report := string(testkit.Case(t, "voc/clean-1.json"))
	files := [][]byte{
		[]byte(strings.Replace(report, "{", `{"`+long+`": 1,`, 1)),
		testkit.Edit(t, []byte(report),
			"/facility/name", `"`+long+`"`,
			"/process", `"`+long+`"`,
			"/voc/summary/e_kg", "1"),
		testkit.ODS(t, testkit.Quarter(long, "=B5*C5/100", "#9", "資料來源日期", "資料來源日期|"+long)),
		testkit.Rezip(t, testkit.Case(t, "forms/sheet-per-form-slip.xlsx"), func(_, content string) string {
			return strings.ReplaceAll(content, "</t>", " "+long+"</t>")
		}),
	}

	a := audited(t, "", files...)
	for _, format := range output.Formats {
		out := writtenAsText(t, format.Name, a, output.Options{Details: true})
		// The table wraps its lines.
		out = strings.Join(strings.Fields(out), "")
		if !strings.Contains(out, "Z…") || strings.Contains(out, long[:400]) {
			t.Errorf("%s does not shorten a long text", format.Name)
		}
	}
}

func TestAKeyIsShortenedPast160Characters(t *testing.T) {
	report := string(testkit.Case(t, "voc/clean-1.json"))
	key := strings.Repeat("鍵", 160)
	for given, want := range map[string]string{key: key, key + "鍵": key + "…", key[3:] + "/a": key[3:] + "…"} {
		found := testkit.Audit(t, []byte(strings.Replace(report, "{", `{"`+given+`": 1,`, 1))).Findings
		if found[0].Path != "/"+want {
			t.Errorf("the path is %s", found[0].Path)
		}
	}
}
