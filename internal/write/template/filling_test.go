package template_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/template"
)

// form is a template in a filer's hands.
type form struct {
	*excelize.File
	t *testing.T
}

func openForm(t *testing.T, kind string, example bool) form {
	t.Helper()
	file, err := testkit.OpenExcel(templateOf(t, kind, example))
	testkit.Must(t, err)
	return form{file, t}
}

func (f form) set(sheet, cell string, value any) {
	f.t.Helper()
	testkit.Must(f.t, f.SetCellValue(sheet, cell, value))
}

func (f form) get(sheet, cell string) string {
	f.t.Helper()
	value, err := f.GetCellValue(sheet, cell)
	testkit.Must(f.t, err)
	return value
}

// typeRow types pairs of a column's name and a value into a row of a table whose header is in row 2.
func (f form) typeRow(sheet string, row int, pairs ...any) {
	f.t.Helper()
	columns := map[any]string{}
	for number := 1; ; number++ {
		column, err := excelize.ColumnNumberToName(number)
		testkit.Must(f.t, err)
		name, _, _ := strings.Cut(strings.TrimLeft(f.get(sheet, column+"2"), "*※"), "\n")
		if name == "" {
			break
		}
		columns[name] = column
	}

	for i := 0; i < len(pairs); i += 2 {
		f.set(sheet, columns[pairs[i]]+strconv.Itoa(row), pairs[i+1])
	}
}

// saved has no stored results, as when a program has filled the form in.
func (f form) saved() []byte {
	f.t.Helper()
	buffer, err := f.WriteToBuffer()
	testkit.Must(f.t, err)
	return withoutResults(f.t, buffer.Bytes())
}

// places lists the errors and warnings of a workbook, each with its cell.
func places(t *testing.T, data []byte) []string {
	t.Helper()
	var lines []string
	for _, f := range testkit.Audit(t, data).Findings {
		if f.Severity <= audit.Warning {
			lines = append(lines, f.Rule.ID+" "+f.Location.In(text.English))
		}
	}
	return lines
}

// states fails the test unless a report states a number at a pointer.
func states(t *testing.T, report *audit.Report, pointer, want string) {
	t.Helper()
	node := report.Doc.Root.Lookup(pointer)
	if node == nil || !node.Given() || !node.Number.Within(exact.Must("0.000001"), exact.Must(want)) {
		t.Errorf("%s is %+v, not %s", pointer, node, want)
	}
}

// toxicYear fills in a year of measurements for three chemicals.
// In month m, chemical n has 10·n mg/Nm3 in 100 Nm3/min for 1,000·m minutes, which is n·m kg,
// and n mg/L in 100·m m3 of wastewater, which is n·m/10 kg. The months add up to 78.
func toxicYear(t *testing.T) form {
	t.Helper()
	f := openForm(t, testkit.Toxic, blank)
	testkit.Must(t, f.SetSheetCol("基本資料", "B3", &[]any{"X1234567", "甲廠", 113}))
	for i, name := range []string{"苯", "1,3-丁二烯", "丙烯腈"} {
		n := i + 1
		f.typeRow("表T1 釋放源", 3+i, "毒化物名稱", name, "釋放源編號", "P001", "釋放源類別", "製程廢氣",
			"集氣方式", "密閉集氣至獨立管道")
		f.typeRow("表T1 釋放源", 7+i, "毒化物名稱", name, "釋放源編號", "D01", "釋放源類別", "廢水")
		for month := 1; month <= 12; month++ {
			both := []any{"毒化物名稱", name, "月份", month, "檢測日期", "2024-01-10", "檢測方法", "NIEA"}
			row := 2 + 12*i + month
			f.typeRow("表T2 管道直接量測", row, append(both, "釋放源編號", "P001", "檢測濃度", 10*n,
				"濃度單位", "mg/Nm3", "排氣量", 100, "月操作分鐘", 1000*month)...)
			f.typeRow("表T17 廢水直接量測", row, append(both, "釋放源編號", "D01", "檢測濃度", n,
				"體積", 100*month)...)
		}
	}
	return f
}

func TestAToxicYearNeedsOnlyItsInputs(t *testing.T) {
	f := toxicYear(t)
	withOldResults, err := f.WriteToBuffer()
	testkit.Must(t, err)
	for name, data := range map[string][]byte{
		"with the blank's results": withOldResults.Bytes(),
		"without results":          f.saved(),
		"saved by LibreOffice":     testkit.Recalculated(t, f.saved())[0],
	} {
		report := testkit.Audit(t, data)
		testkit.Equal(t, name, testkit.Brief(report, audit.Info), nil)
		for i, want := range [][3]string{{"78", "7.8", "85.8"}, {"156", "15.6", "171.6"}, {"234", "23.4", "257.4"}} {
			for k, key := range []string{"air_kg", "wastewater_kg", "total_kg"} {
				states(t, report, fmt.Sprintf("/chemicals/%d/totals/%s", i, key), want[k])
			}
		}
	}
}

// The example's I1 is 13190.14 kg. Its HI1 is taken from the example's JSON.
func TestSumsTakeInRowsInsertedAtEitherEnd(t *testing.T) {
	voc := openForm(t, testkit.VOC, withExample)
	for sheet, first := range map[string]int{"表M1": 3, "個別物種1": 6} {
		total := first
		for !strings.HasPrefix(voc.get(sheet, "A"+strconv.Itoa(total)), "合計") && total < 100 {
			total++
		}
		for i, row := range []int{total, first} {
			testkit.Must(t, voc.InsertRows(sheet, row, 1))
			// 10% of 1000 kg and of 2000 kg, with the results typed in.
			values := []any{"新料" + strconv.Itoa(i), 10, 1000 * (i + 1), 100 * (i + 1), "SDS", "2022-01-01"}
			testkit.Must(t, voc.SetSheetRow(sheet, "A"+strconv.Itoa(row), &values))
		}
	}
	toxic := toxicYear(t)
	for i, row := range []int{123, 3} {
		const sheet = "表T17 廢水直接量測"
		testkit.Must(t, toxic.InsertRows(sheet, row, 1))
		toxic.typeRow(sheet, row, "毒化物名稱", "甲醛", "釋放源編號", "D02", "釋放源類別", "廢水", "月份", i+1,
			"檢測濃度", 5+i, "體積", 1000, "釋放量", 5+i, "檢測日期", "2024-01-10", "檢測方法", "NIEA")
	}
	testkit.Must(t, toxic.InsertRows("表T1 釋放源", 63, 1))
	toxic.typeRow("表T1 釋放源", 63, "毒化物名稱", "甲醛", "釋放源編號", "D02", "釋放源類別", "廢水")

	species := testkit.Tree(t, template.Example(schema.Of(testkit.VOC))).Lookup("/species/0/summary/i1_kg")
	speciesInput := exact.Must(species.Text).Add(exact.Int(300))
	byUs := [][]byte{voc.saved(), toxic.saved()}
	for _, files := range [][][]byte{byUs, testkit.Recalculated(t, byUs...)} {
		testkit.Equal(t, "findings", places(t, files[0]), nil)
		states(t, testkit.Audit(t, files[0]), "/voc/summary/i1_kg", "13490.14")
		states(t, testkit.Audit(t, files[0]), "/species/0/summary/i1_kg", speciesInput.String())
		states(t, testkit.Audit(t, files[1]), "/chemicals/3/totals/wastewater_kg", "11")
	}
}

func TestAnInputThatStopsItsFormulaIsTheOneFinding(t *testing.T) {
	cases := []struct{ kind, sheet, cell, typed, rule string }{
		{kind: testkit.VOC, sheet: "表M1", cell: "C3", typed: "7891.5①", rule: "structure/invalid-value"},
		{kind: testkit.VOC, sheet: "表M1", cell: "C3", typed: "7891.5", rule: "structure/invalid-value"},
		{kind: testkit.VOC, sheet: "表M1", cell: "C3", typed: "待補", rule: "structure/invalid-value"},
		{kind: testkit.VOC, sheet: "表M1", cell: "C3", typed: "", rule: "structure/missing-value"},
		{kind: testkit.VOC, sheet: "表M2", cell: "G3", typed: "", rule: "structure/missing-value"},
		{kind: testkit.VOC, sheet: "表M3", cell: "G3", typed: "", rule: "structure/missing-value"},
		{kind: testkit.VOC, sheet: "表M2", cell: "H3", typed: "-", rule: "structure/invalid-value"},
		{kind: testkit.VOC, sheet: "表M2", cell: "F4", typed: "517 L", rule: "structure/invalid-value"},
		{kind: testkit.VOC, sheet: "表M3", cell: "H4", typed: "0.284①", rule: "structure/invalid-value"},
		{kind: testkit.Toxic, sheet: "表T2 管道直接量測", cell: "F3", typed: "12.5", rule: "structure/invalid-value"},
		{kind: testkit.Toxic, sheet: "表T2 管道直接量測", cell: "J3", typed: "100①", rule: "structure/invalid-value"},
	}

	var files [][]byte
	for _, c := range cases {
		f := openForm(t, c.kind, withExample)
		f.set(c.sheet, c.cell, c.typed)
		files = append(files, f.saved())
	}

	for i, data := range testkit.Recalculated(t, files...) {
		c := cases[i]
		testkit.Equal(t, c.typed, places(t, data), []string{c.rule + " " + c.sheet + "!" + c.cell})
	}
}

func TestATextBesideATypedResultIsStillRead(t *testing.T) {
	f := openForm(t, testkit.VOC, withExample)
	f.set("表M1", "C3", "7891.5①")
	f.set("表M1", "D3", 3709.01)
	testkit.Equal(t, "findings", places(t, f.saved()), nil)
}

func TestFixMendsATypedResultAndKeepsTheSum(t *testing.T) {
	f := openForm(t, testkit.VOC, withExample)
	f.set("表M1", "D3", 370.9)
	result, err := fix.Fix(auditor.Default(), "report", f.saved())
	testkit.Must(t, err)
	validity.Check(t, result.Data, ".xlsx")
	testkit.Equal(t, "findings", places(t, result.Data), nil)
	states(t, testkit.Audit(t, result.Data), "/voc/materials/i1_kg", "13190.14")
	mended, err := testkit.OpenExcel(result.Data)
	testkit.Must(t, err)
	sum, err := mended.GetCellFormula("表M1", "C29")
	testkit.Must(t, err)
	testkit.Contains(t, sum, "SUM($D$2:$D$29)")
}

func TestTemplatesAreValidWorkbooks(t *testing.T) {
	for _, kind := range schema.Kinds() {
		validity.Check(t, templateOf(t, kind, blank), ".xlsx")
		validity.Check(t, templateOf(t, kind, withExample), ".xlsx")
		validity.Check(t, toWorkbook(t, template.Example(schema.Of(kind))), ".xlsx")
	}
}
