package output_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v5"
	"golang.org/x/text/width"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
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
	files := [][]byte{nil}
	for _, name := range testkit.Cases(t, "*/*") {
		files = append(files, testkit.Case(t, name))
	}
	return audited(t, "rules: {rounding/places: error}\ntolerance_pct: 0.1\ncarbon_fee_rate: 50\ngrid_factors: {2030: 0.4}\nwaivers:\n"+
		"- {rule: data-age/content, reason: agreed}\n- {rule: method/data-source, reason: stale}", files...)
}

func countFindings(a *audit.Audit) (count int) {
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
		if node.Key != "" && !bytes.Contains(source, []byte(`"`+node.Key+`"`)) && node.Parent.Parent.Key != "settings" {
			t.Fatalf("the schema does not describe %s", node.Path())
		}
	}
}

func TestPipelineFormatsHoldEveryFinding(t *testing.T) {
	a := everything(t)
	var sarif struct {
		Version string
		Runs    []struct {
			Tool struct {
				Driver struct{ Rules []struct{ ID string } }
			}
			Properties struct{ Waived []struct{} }
			Results    []struct {
				RuleID    string
				RuleIndex int
			}
		}
	}
	testkit.Must(t, json.Unmarshal([]byte(written(t, "sarif", a, output.Options{})), &sarif))
	if run := sarif.Runs[0]; sarif.Version != "2.1.0" || len(run.Results)+len(run.Properties.Waived) != countFindings(a) || run.Tool.Driver.Rules[run.Results[9].RuleIndex].ID != run.Results[9].RuleID {
		t.Errorf("SARIF has %d results of %d", len(run.Results), countFindings(a))
	}

	var junit struct {
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
	}
	testkit.Must(t, xml.Unmarshal([]byte(written(t, "junit", a, output.Options{})), &junit))
	for _, r := range a.Reports {
		junit.Failures -= r.Count(audit.Error)
	}
	if junit.Failures != 0 || junit.Errors != 1 {
		t.Errorf("JUnit is off by %+v", junit)
	}

	body, marked := strings.CutPrefix(written(t, "csv", a, output.Options{}), "\ufeff")
	if rows, err := csv.NewReader(strings.NewReader(body)).ReadAll(); err != nil || !marked || len(rows) != 2+countFindings(a) {
		t.Errorf("CSV has %d rows, %v", len(rows), err)
	}
}

func TestAReportsTextStaysText(t *testing.T) {
	const hostile = `"=cmd|'/c'!A1 <script>alert(1)</script> \u001b[31m\u202e"`
	report := testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"), "/facility/name", hostile, "/voc/materials/rows/0/name", hostile,
		"/voc/materials/rows/0/usage_kg", hostile, "/voc/materials/rows/1/name", hostile, "/voc/materials/rows/1/input_kg", "1")
	for _, a := range []*audit.Audit{audited(t, "", report), audited(t, "", report, report)} {
		for _, format := range output.Formats {
			out := written(t, format.Name, a, output.Options{Details: true})
			if format.Name == "xlsx" {
				out = strings.Join(slices.Collect(maps.Values(testkit.Unzip(t, []byte(out)))), "")
			}
			for unsafe, where := range map[string][]string{"\x1b": nil, "<script": {"html", "junit", "xlsx"}, "\u202e": {"table", "html", "csv"}, ",=cmd": {"csv"}, `,"=cmd`: {"csv"}, "<f>=": {"xlsx"}, "<f>cmd": {"xlsx"}} {
				if strings.Contains(out, unsafe) && (where == nil || slices.Contains(where, format.Name)) {
					t.Errorf("%s holds %q", format.Name, unsafe)
				}
			}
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
	for line := range strings.Lines(screen) {
		columns := -1
		for _, r := range line {
			if columns++; width.LookupRune(r).Kind() == width.EastAsianWide || width.LookupRune(r).Kind() == width.EastAsianFullwidth {
				columns++
			}
		}
		if columns > most || strings.Contains(line, "\x1b") {
			t.Fatalf("%d columns in %d: %s", columns, most, line)
		}
	}
}

func TestRepeatsAreCappedInDisplaysOnly(t *testing.T) {
	row := `{"name": "漆", "content_pct": 50, "usage_kg": 2, "input_kg": 7, "source": "SDS", "source_date": "2022-01-01"}`
	a := audited(t, "rules: {consistency/repeated-row: off}", testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"), "/voc",
		`{"materials": {"rows": [`+strings.Repeat(row+",", 24)+row+`], "i1_kg": 25}, "summary": {"i1_kg": 25, "f_kg": 25, "e_kg": 25}}`))
	for format, want := range map[string]int{"table": 10, "html": 10, "json": 25, "csv": 25} {
		out := written(t, format, a, output.Options{})
		if got := strings.Count(out, "arithmetic/derived-value"); got != want || want == 10 && !strings.Contains(out, "25 in all") {
			t.Errorf("%s shows %d", format, got)
		}
	}
}

func TestTheWorklistIsRankedByUnderstatement(t *testing.T) {
	var files [][]byte
	// The true E is 20583.51.
	for i, stated := range []string{"20583.51", "30000", "20000", "10000"} {
		files = append(files, testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"), "/facility/id", strconv.Itoa(i), "/voc/summary/e_kg", stated))
	}
	a := audited(t, "rules: {screening: off}", files...)
	var order []string
	for _, lead := range testkit.Tree(t, []byte(written(t, "json", a, output.Options{}))).Find("worklist").Children {
		order = append(order, lead.Find("file").Text+" "+lead.Find("understated").Text)
	}
	testkit.Equal(t, "worklist", order, []string{"申報 3.json 10583.51", "申報 2.json 583.51", "申報 1.json 0"})
	testkit.Contains(t, written(t, "html", a, output.Options{}), "10,583.51 kg (51.4%)", "<svg")
	if parts := testkit.Unzip(t, []byte(written(t, "xlsx", a, output.Options{}))); parts["xl/charts/chart1.xml"] == "" {
		t.Error("the workbook has no chart")
	}
}

func TestTheMarkedWorkbook(t *testing.T) {
	for name, at := range map[string][2]string{
		"forms/sheet-per-form-slip.xlsx": {"表M1", "D6"}, "forms/big5-slip.csv": {"Sheet1", "E51"}, "voc/breach-content-above-100.json": {"表M1", "B5"},
	} {
		t.Run(name, func(t *testing.T) {
			before := audited(t, "", testkit.Case(t, name))
			marked := []byte(written(t, "xlsx", before, output.Options{Lang: text.Chinese}))
			// Marking it again replaces the marks.
			after := audited(t, "", marked)
			file, err := testkit.OpenExcel([]byte(written(t, "xlsx", after, output.Options{})))
			testkit.Must(t, err)
			testkit.Equal(t, "findings", testkit.Brief(after.Reports[0], audit.Info), testkit.Brief(before.Reports[0], audit.Info))
			testkit.Contains(t, testkit.Unzip(t, marked)["xl/styles.xml"], "FFC7CE")
			id, _ := file.GetCellStyle(at[0], at[1])
			style, _ := file.GetStyle(id)
			comments, _ := file.GetComments(at[0])
			if len(comments) != 1 || comments[0].Cell != at[1] || strings.Count(comments[0].Text, "[emitlint]") != 1 || style.Fill.Pattern != 1 {
				t.Errorf("%+v, %+v", comments, style.Fill)
			}
			links, _ := file.GetHyperLinkCells(forms.FindingsSheet, "Location")
			if _, target, _ := file.GetCellHyperLink(forms.FindingsSheet, links[0]); target != "'"+at[0]+"'!"+at[1] {
				t.Errorf("the link goes to %s", target)
			}
		})
	}
}
