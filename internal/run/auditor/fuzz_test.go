package auditor_test

import (
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/output"
)

// survive audits, shows and fixes a file. The guard would turn a panic into a refusal, so that one is looked for.
func survive(t *testing.T, data []byte) {
	t.Helper()
	a := auditor.Default()
	reports, _ := a.Check("fuzz", data)
	for _, report := range reports {
		if report.Error == nil {
			continue
		}
		if auditor.IsInternalFault(report.Error) {
			t.Fatal(report.Error.In(text.English))
		}
		return
	}
	result := a.Settings.Conclude(reports...)
	for _, name := range []string{"json", "html"} {
		format, _ := output.Named(name)
		testkit.Must(t, format.Write(io.Discard, result, output.Options{}))
	}
	if result.Count(audit.Failed) > 0 {
		if _, err := fix.Fix(a, "fuzz", data); err != nil && strings.Contains(err.Error(), "failed on this file") {
			t.Fatal(err)
		}
	}
}

func FuzzAudit(f *testing.F) {
	names := []string{"voc/clean-2.json", "forms/big5-slip.csv", "forms/sheet-per-form.xlsx"}
	for _, name := range append(names, testkit.Cases(f, "published/*")...) {
		f.Add(testkit.Case(f, name))
	}
	f.Fuzz(survive)
}

// FuzzValues keeps a report well formed, so that the rules and formulas are reached, and changes two of its values.
func FuzzValues(f *testing.F) {
	var reports [][]byte
	for _, name := range testkit.Cases(f, "*/clean-1.json") {
		reports = append(reports, testkit.Case(f, name))
	}
	seeds := []string{"0", "null", `"ND"`, "1e60", "1e-60", "[]", "{}", "true", `"none"`, "[[1]]", "100", `"other"`}
	for i, seed := range seeds {
		f.Add(uint8(i), uint16(37*i), seed, uint16(11*i), "0")
	}
	f.Fuzz(func(t *testing.T, which uint8, first uint16, one string, second uint16, other string) {
		root := testkit.Tree(t, reports[int(which)%len(reports)])
		nodes := slices.Collect(root.All())[1:]
		for _, change := range []struct {
			at    uint16
			value string
		}{{first, one}, {second, other}} {
			node := nodes[int(change.at)%len(nodes)]
			if value, err := document.ParseJSON(change.value); err == nil {
				node.Type = value.Type
				node.Text = value.Text
				node.Children = value.Children
			} else {
				node.SetText(change.value)
			}
		}
		survive(t, []byte(root.JSON()))
	})
}

func FuzzForms(f *testing.F) {
	content, _, err := charset.Decode(testkit.Case(f, "forms/big5-slip.csv"))
	testkit.Must(f, err)
	f.Add(strings.NewReplacer(",,,,", "", "\r", "").Replace(content))
	f.Add("表HM1\n個別物種名稱,名稱,含量(%),用量,單位,投入量\n甲苯,漆,1,2,公噸,3\n合計,,,,,3\n表HM7\n項目,甲苯\nHI1,3\nHF=3\n表HM4\n是否密閉：是")
	f.Add("表T1\n毒化物名稱,釋放源編號,類別,佐證資料\n苯,S,內浮頂槽,a、b\n表T12\n毒化物名稱,釋放源編號,月份,配件1配件數,釋放量\n苯,S,1,2,3\n表T21\n毒化物名稱,總釋放量\n苯,3")
	f.Add("表G1\n序號,設備編號,活動數據(公秉),氣體 1,\n,,,溫室氣體,排放當量\n1,A,2,CO2,3\n表G8\n總排放當量,3\n全廠 CO2,3")
	f.Fuzz(func(t *testing.T, csv string) { survive(t, []byte(csv)) })
}

func oneMaterial(formula string) testkit.Sheet {
	rows := "名稱|含量(%)|用量|投入量|日期\n漆|%5|#2|" + formula + "|@2024-01-01\n合計|||#9"
	return testkit.Sheet{Name: "M1", Rows: testkit.Rows(rows)}
}

func FuzzODS(f *testing.F) {
	content := testkit.Unzip(f, testkit.ODS(f, oneMaterial("=[.B2]*[.C2]")))["content.xml"]
	f.Add(content[strings.Index(content, "<table:table "):strings.Index(content, "</office:spreadsheet>")])
	f.Fuzz(func(t *testing.T, tables string) { survive(t, testkit.ODSOf(t, tables)) })
}

func FuzzXLSX(f *testing.F) {
	parts := testkit.Unzip(f, testkit.XLSX(f, oneMaterial("=B2*C2")))
	const (
		sheet = "xl/worksheets/sheet2.xml"
		book  = "xl/sharedStrings.xml"
	)
	_, rows, _ := strings.Cut(parts[sheet], "<sheetData>")
	f.Add("<sheetData>"+rows, parts[book])
	f.Fuzz(func(t *testing.T, cells, texts string) {
		changed := maps.Clone(parts)
		changed[sheet] = `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` + cells
		changed[book] = texts
		survive(t, testkit.Zip(t, changed))
	})
}
