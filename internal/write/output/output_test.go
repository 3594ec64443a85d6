package output_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v5"
	"golang.org/x/text/width"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/config"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/schemas"
)

func audited(t *testing.T, yaml string, files ...[]byte) *audit.Audit {
	t.Helper()
	settings, err := config.Parse("c.yaml", []byte(yaml))
	testkit.Must(t, err)
	var reports []*audit.Report
	for i, data := range files {
		filings, _ := auditor.Auditor{Settings: settings}.Check("申報 "+strconv.Itoa(i)+".json", data)
		reports = append(reports, filings...)
	}
	checks.Screen(reports)
	a := settings.Conclude(reports...)
	a.Batch = len(files) > 1
	return a
}

func written(t *testing.T, name string, a *audit.Audit, o output.Options) string {
	t.Helper()
	format, _ := output.Named(name)
	var out strings.Builder
	testkit.Must(t, format.Write(&out, a, o))
	return out.String()
}

// everything has each case, an unreadable file, and every kind of setting.
func everything(t *testing.T) *audit.Audit {
	t.Helper()
	const settings = `
rules: {rounding/places: error}
tolerance_pct: 0.1
carbon_fee_rate: 50
grid_factors: {2030: 0.4}
waivers:
- {rule: data-age/content, reason: agreed}
- {rule: method/data-source, reason: stale}`

	files := [][]byte{nil}
	for _, name := range testkit.Cases(t, "*/*") {
		files = append(files, testkit.Case(t, name))
	}
	return audited(t, settings, files...)
}

func countFindings(a *audit.Audit) int {
	var count int
	for _, r := range a.Reports {
		count += len(r.Findings) + len(r.Waived)
	}
	return count
}

func TestJSONFollowsItsSchema(t *testing.T) {
	out := written(t, "json", everything(t), output.Options{})
	followsTheSchema(t, out)
	testkit.Contains(t, out, `"unused_waivers"`, `"waiver": "agreed"`, `"2030": "0.4"`, `"field": "usage_kg"`)
}

func TestExpectedIsAlwaysANumberInJSON(t *testing.T) {
	report := vocFiling("a").failing().failing()
	report.Findings[0].Expected = "2024-10-31"
	report.Findings[1].Expected = "12.50"
	out := written(t, "json", auditOf(report), output.Options{})
	followsTheSchema(t, out)
	testkit.Contains(t, out, `"expected_text": "2024-10-31"`, `"expected": "12.50"`)
}

func followsTheSchema(t *testing.T, out string) {
	t.Helper()
	source, err := schemas.JSON("audit")
	testkit.Must(t, err)
	schema, err := jsonschema.CompileString("audit.json", string(source))
	testkit.Must(t, err)
	var decoded any
	testkit.Must(t, json.Unmarshal([]byte(out), &decoded))
	testkit.Must(t, schema.Validate(decoded))
	for node := range testkit.Tree(t, []byte(out)).All() {
		if node.Key == "" || bytes.Contains(source, []byte(`"`+node.Key+`"`)) {
			continue
		}
		// Within a setting, the keys are the user's: rule ids and years.
		if node.Parent.Parent.Key != "settings" {
			t.Fatalf("the schema does not describe %s", node.Path())
		}
	}
}

func TestPipelineFormatsHoldEveryFinding(t *testing.T) {
	a := everything(t)
	t.Run("sarif", func(t *testing.T) { sarifHoldsEveryFinding(t, a) })
	t.Run("junit", func(t *testing.T) { junitHoldsEveryError(t, a) })
	t.Run("csv", func(t *testing.T) { csvHoldsEveryFinding(t, a) })
}

func sarifHoldsEveryFinding(t *testing.T, a *audit.Audit) {
	run := sarifOf(t, a, text.English)
	if got := len(run.Results) + len(run.Properties.Waived); got != countFindings(a) {
		t.Errorf("SARIF has %d results of %d", got, countFindings(a))
	}
	for _, result := range run.Results {
		if rule := run.Tool.Driver.Rules[result.RuleIndex]; rule.ID != result.RuleID {
			t.Errorf("a result of %s points at the rule %s", result.RuleID, rule.ID)
		}
	}
}

func junitHoldsEveryError(t *testing.T, a *audit.Audit) {
	var junit struct {
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
	}
	out := written(t, "junit", a, output.Options{})
	testkit.Must(t, xml.Unmarshal([]byte(out), &junit))

	failures := 0
	for _, r := range a.Reports {
		failures += r.Count(audit.Error)
	}
	if junit.Failures != failures || junit.Errors != 1 {
		t.Errorf("JUnit has %+v, not %d failures and one error", junit, failures)
	}
}

func csvHoldsEveryFinding(t *testing.T, a *audit.Audit) {
	body, hasMark := strings.CutPrefix(written(t, "csv", a, output.Options{}), "\ufeff")
	if !hasMark {
		t.Error("CSV has no byte order mark")
	}
	rows, err := csv.NewReader(strings.NewReader(body)).ReadAll()
	testkit.Must(t, err)
	// The header and the unreadable file have a row each.
	if want := 2 + countFindings(a); len(rows) != want {
		t.Errorf("CSV has %d rows, not %d", len(rows), want)
	}
}

func TestAReportsTextStaysText(t *testing.T) {
	const hostile = `"=cmd|'/c'!A1 <script>alert(1)</script> \u001b[31m\u202e"`
	report := testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"),
		"/facility/name", hostile,
		"/voc/materials/rows/0/name", hostile,
		"/voc/materials/rows/0/usage_kg", hostile,
		"/voc/materials/rows/1/name", hostile,
		"/voc/materials/rows/1/input_kg", "1")
	// No format may hold an escape character. These are what else would do harm in each.
	unsafe := map[string][]string{
		"table": {"\u202e"},
		"html":  {"<script", "\u202e"},
		"junit": {"<script"},
		"csv":   {"\u202e", ",=cmd", `,"=cmd`},
		"xlsx":  {"<script", "<f>=", "<f>cmd"},
	}

	for _, a := range []*audit.Audit{audited(t, "", report), audited(t, "", report, report)} {
		for _, format := range output.Formats {
			out := writtenAsText(t, format.Name, a, output.Options{Details: true})
			lacks(t, out, "\x1b")
			lacks(t, out, unsafe[format.Name]...)
			testkit.Contains(t, out, "alert(1)")
		}
	}
}

func TestTheTableFitsTheTerminal(t *testing.T) {
	a := everything(t)
	for _, o := range []output.Options{{Width: 40, Details: true}, {Width: 79, Lang: text.Chinese, Details: true}} {
		fits(t, written(t, "table", a, o), o.Width)
	}
}

func fits(t *testing.T, screen string, most int) {
	t.Helper()
	for line := range strings.SplitSeq(screen, "\n") {
		if columns := columnsOf(line); columns > most || strings.Contains(line, "\x1b") {
			t.Fatalf("%d columns in %d: %s", columns, most, line)
		}
	}
}

// columnsOf measures a line with another library than the one that lays it out.
func columnsOf(line string) int {
	columns := 0
	for _, r := range line {
		switch width.LookupRune(r).Kind() {
		case width.EastAsianWide, width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

func TestRepeatsAreCappedInDisplaysOnly(t *testing.T) {
	const row = `{"name": "漆", "content_pct": 50, "usage_kg": 2, "input_kg": 7,
		"source": "SDS", "source_date": "2022-01-01"}`
	rows := strings.Repeat(row+",", 24) + row
	balance := `{"materials": {"rows": [` + rows + `], "i1_kg": 25}, "summary": {"i1_kg": 25, "f_kg": 25, "e_kg": 25}}`
	report := testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"), "/voc", balance)
	a := audited(t, "rules: {consistency/repeated-row: off}", report)

	for format, want := range map[string]int{"table": 10, "html": 10, "json": 25, "csv": 25} {
		out := written(t, format, a, output.Options{})
		if got := strings.Count(out, "arithmetic/derived-value"); got != want {
			t.Errorf("%s shows %d", format, got)
		}
		if want == 10 {
			testkit.Contains(t, out, "25 in all")
		}
	}
}

func TestTheWorklistIsRankedByUnderstatement(t *testing.T) {
	sound := testkit.Case(t, "voc/clean-2.json")
	var files [][]byte
	// The true E is 20583.51.
	for i, stated := range []string{"20583.51", "30000", "20000", "10000"} {
		files = append(files, testkit.Edit(t, sound, "/facility/id", strconv.Itoa(i), "/voc/summary/e_kg", stated))
	}
	a := audited(t, "rules: {screening: off}", files...)

	var order []string
	out := written(t, "json", a, output.Options{})
	for _, item := range testkit.Tree(t, []byte(out)).Find("worklist").Children {
		order = append(order, item.Find("file").Text+" "+item.Find("understated").Text)
	}
	testkit.Equal(t, "worklist", order, []string{"申報 3.json 10583.51", "申報 2.json 583.51", "申報 1.json 0"})
	testkit.Contains(t, written(t, "html", a, output.Options{}), "10,583.51 kg (51.4%)", "<svg")

	parts := testkit.Unzip(t, []byte(written(t, "xlsx", a, output.Options{})))
	if parts["xl/charts/chart1.xml"] == "" {
		t.Error("the workbook has no chart")
	}
}
