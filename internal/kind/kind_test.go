package kind_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

// In the form, the first well is in row 3: its name, its flow, its hours and the water drawn.
const wellsSheet = "表W1"

// filledTemplate opens the template of the new kind, and types into cells of its form.
func filledTemplate(t *testing.T, withExample bool, typeInto func(*excelize.File)) []byte {
	t.Helper()
	data, err := template.Template(schema.Of(waterUse), withExample)
	testkit.Must(t, err)
	file, err := testkit.OpenExcel(data)
	testkit.Must(t, err)
	typeInto(file)
	saved, err := file.WriteToBuffer()
	testkit.Must(t, err)
	return saved.Bytes()
}

// typeBesideLabel fills in the first sheet, which has its labels in column A.
func typeBesideLabel(t *testing.T, file *excelize.File, label, value string) {
	t.Helper()
	const sheet = "基本資料"
	cells, err := file.SearchSheet(sheet, "^.?"+label, true)
	testkit.Must(t, err)
	if len(cells) != 1 {
		t.Fatalf("%s is in the cells %q", label, cells)
	}
	testkit.Must(t, file.SetCellStr(sheet, strings.Replace(cells[0], "A", "B", 1), value))
}

// outcome gives the findings, each with its cell, and then the recomputed total.
func outcome(t *testing.T, data []byte) []string {
	t.Helper()
	report := testkit.Audit(t, data)
	lines := testkit.Brief(report, audit.Info)
	for i, f := range report.Findings {
		lines[i] += " at " + f.Location.In(text.English)
	}
	if total := report.Figures[0].Recomputed; total != nil {
		lines = append(lines, total.String())
	}
	return lines
}

func TestTheExampleOfAnAddedKindPassesInEveryForm(t *testing.T) {
	// 12.5 × 400 + 3.2 × 150
	want := []string{"5480.0"}
	testkit.Equal(t, "as JSON", outcome(t, []byte(waterExample)), want)

	filled, err := template.Template(schema.Of(waterUse), true)
	testkit.Must(t, err)
	testkit.Equal(t, "as a template", outcome(t, filled), want)

	converted, err := template.Workbook(testkit.Audit(t, []byte(waterExample)).Doc)
	testkit.Must(t, err)
	testkit.Equal(t, "converted", outcome(t, converted), want)
}

func TestTheBlankTemplateOfAnAddedKindCalculates(t *testing.T) {
	data := filledTemplate(t, false, func(file *excelize.File) {
		typeBesideLabel(t, file, "管制編號", "X0000002")
		typeBesideLabel(t, file, "事業名稱", "另一廠")
		typeBesideLabel(t, file, "年度", "113")
		testkit.Must(t, file.SetCellStr(wellsSheet, "A3", "南井"))
		testkit.Must(t, file.SetCellInt(wellsSheet, "B3", 7))
		testkit.Must(t, file.SetCellInt(wellsSheet, "C3", 30))
	})
	testkit.Equal(t, "outcome", outcome(t, data), []string{"210.0"})
}

func TestASlipInAnAddedKindIsFoundAndFixed(t *testing.T) {
	data := filledTemplate(t, true, func(file *excelize.File) {
		testkit.Must(t, file.SetCellInt(wellsSheet, "D4", 4800))
	})
	testkit.Equal(t, "before", outcome(t, data), []string{
		"arithmetic/derived-value /wells/rows/1/drawn_m3 480.0 power-of-ten at 表W1!D4", "5480.0",
	})

	fixed, err := fix.Fix(auditor.Default(), "wells.xlsx", data)
	testkit.Must(t, err)
	testkit.Equal(t, "after", outcome(t, fixed.Data), []string{"5480.0"})
}

func TestTheRulesOfAnAddedKindRunAndAreListed(t *testing.T) {
	data := filledTemplate(t, true, func(file *excelize.File) {
		testkit.Must(t, file.SetCellInt(wellsSheet, "C3", 9000))
	})
	testkit.Equal(t, "outcome", outcome(t, data), []string{"consistency/pumping-hours /wells/rows/0/hours at 表W1!C3"})

	rules := checks.Rules()
	at := slices.IndexFunc(rules, func(rule *audit.Rule) bool { return rule.ID == pumpingHours.ID })
	if at < 0 {
		t.Fatal("the rule is not listed")
	}
	testkit.Equal(t, "kinds", rules[at].Kinds, []string{waterUse})
}

func TestEveryOutputShowsAnAddedKind(t *testing.T) {
	a := auditor.Default()
	reports, _ := a.Check("wells.json", testkit.Edit(t, []byte(waterExample), "/wells/total_m3", "5000.0"))
	result := a.Settings.Conclude(reports...)
	for _, format := range output.Formats {
		var out bytes.Buffer
		testkit.Must(t, format.Write(&out, result, output.Options{}))
		shown := out.String()
		if format.Name == "xlsx" {
			shown = strings.Join(slices.Collect(maps.Values(testkit.Unzip(t, out.Bytes()))), "")
		}
		testkit.Contains(t, shown, "arithmetic/derived-value")
	}
}
