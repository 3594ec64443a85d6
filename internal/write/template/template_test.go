package template_test

import (
	"regexp"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
)

var storedResult = regexp.MustCompile(`</f><v>[^<]*</v>`)

func withoutResults(t *testing.T, data []byte) []byte {
	t.Helper()
	return testkit.Rezip(t, data, func(_, content string) string {
		return storedResult.ReplaceAllString(content, "</f>")
	})
}

// What a template holds, for the helpers that make one.
const (
	blank       = false
	withExample = true
)

func templateOf(t *testing.T, kind string, example bool) []byte {
	t.Helper()
	data, err := template.Template(schema.Of(kind), example)
	testkit.Must(t, err)
	return data
}

// passesLike fails the test unless a workbook is sound, and states the figures of the kind's example.
func passesLike(t *testing.T, kind string, data []byte) {
	t.Helper()
	report := testkit.Audit(t, data)
	example := testkit.Audit(t, template.Example(schema.Of(kind)))
	testkit.Equal(t, kind, testkit.Brief(report, audit.Warning), nil)
	for i, want := range example.Figures {
		if got := report.Figures[i].Stated; !got.Within(want.Stated.Shift(-5), *want.Stated) {
			t.Errorf("%s: %s is %s, not %s", kind, want.Path, got, want.Stated)
		}
	}
	if report.Checked < example.Checked {
		t.Errorf("%s: %d values are checked, not %d", kind, report.Checked, example.Checked)
	}
}

func TestExamplesPassAsWrittenAndWithoutStoredResults(t *testing.T) {
	for _, kind := range schema.Kinds() {
		example := templateOf(t, kind, withExample)
		passesLike(t, kind, example)
		passesLike(t, kind, withoutResults(t, example))
	}
}

func TestExamplesPassOnceLibreOfficeHasRecalculatedThem(t *testing.T) {
	var examples [][]byte
	for _, kind := range schema.Kinds() {
		examples = append(examples, withoutResults(t, templateOf(t, kind, withExample)))
	}
	for i, data := range testkit.LibreOffice(t, "xlsx", examples...) {
		passesLike(t, schema.Kinds()[i], data)
	}
}

func TestABlankFormAsksOnlyForWhatIsNotFilledIn(t *testing.T) {
	isExpected := regexp.MustCompile(
		`^structure/missing-value /(facility/|period/|sources$|chemicals$)|^consistency/no-materials `).MatchString
	for _, kind := range schema.Kinds() {
		report := testkit.Audit(t, templateOf(t, kind, blank))
		for _, finding := range testkit.Brief(report, audit.Warning) {
			if !isExpected(finding) {
				t.Errorf("%s: %s", kind, finding)
			}
		}
	}
}

func TestABlankFormRoundsATieUp(t *testing.T) {
	f := openForm(t, testkit.VOC, blank)
	testkit.Must(t, f.SetSheetCol("基本資料", "B3", &[]string{"X1", "甲廠", "113", "3"}))
	// 50% of 2.01 is 1.005, which binary arithmetic puts just below the tie.
	testkit.Must(t, f.SetSheetRow("表M1", "A3", &[]any{"漆", 50, 2.01}))
	testkit.Must(t, f.SetSheetRow("表M1", "E3", &[]string{"SDS", "113/01/01"}))

	report := testkit.Audit(t, testkit.LibreOffice(t, "ods", f.saved())[0])
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), nil)
	if report.Figures[1].Stated.String() != "1.01" {
		t.Errorf("E is %s", report.Figures[1].Stated)
	}
}
