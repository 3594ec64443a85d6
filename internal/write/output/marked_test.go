package output_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

// markedValidly also checks that the copy is valid, and audits as its source does.
func markedValidly(t *testing.T, source []byte) []byte {
	t.Helper()
	before := audited(t, "", source)
	marked := []byte(written(t, "xlsx", before, output.Options{Lang: text.Chinese}))
	validity.Check(t, marked, ".xlsx")
	after := audited(t, "", marked)
	sameFindings(t, after, before)
	return marked
}

func TestTheMarkedCopyIsValidAndAuditsAlike(t *testing.T) {
	root := testkit.Root(t)
	paths, err := filepath.Glob(filepath.Join(root, "testdata", "writing", "*"))
	testkit.Must(t, err)
	if len(paths) == 0 {
		t.Fatal("no files")
	}

	paths = append(paths, filepath.Join(root, "testdata", "examples", "coating-q3.xls"))
	for _, name := range append(testkit.Cases(t, "forms/*"), "inventory-form/sound.xlsx", "ghg/clean-1.json") {
		paths = append(paths, filepath.Join(root, "testdata", "cases", name))
	}

	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			testkit.Must(t, err)
			markedValidly(t, markedValidly(t, source))
		})
	}
}

func TestEveryOtherWorkbookIsValid(t *testing.T) {
	const awkward = `"\u0007_x0041_ <b> \ufffe"`
	odd := testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"), "/facility/name", awkward,
		"/voc/materials/rows/0/usage_kg", `"`+strings.Repeat("𠀀", 20_000)+`"`)

	batch := audited(t, "", odd, testkit.Case(t, "forms/big5-slip.csv"), nil)
	validity.Check(t, []byte(written(t, "xlsx", batch, output.Options{Details: true})), ".xlsx")
	validity.Check(t, []byte(written(t, "xlsx", batch, output.Options{Ending: ".xlsm"})), ".xlsm")
	for _, kind := range schema.Kinds() {
		for _, isFilled := range []bool{false, true} {
			data, err := template.Template(schema.Of(kind), isFilled)
			testkit.Must(t, err)
			validity.Check(t, data, ".xlsx")
		}
		converted, err := template.Workbook(testkit.Audit(t, template.Example(schema.Of(kind))).Doc)
		testkit.Must(t, err)
		validity.Check(t, converted, ".xlsx")
	}
}

func TestTheCopyOfAnODSHasNamesAndFormulasThatExcelAccepts(t *testing.T) {
	long := strings.Repeat("長", 31)
	sheets := []testkit.Sheet{
		{Name: "hidden", Rows: testkit.Rows("x")},
		testkit.Quarter("Q3: 'a'", "=B5*C5/100", "#3",
			"=SUM(D4:D5)", "#53", "=D6", "#53", "=B8", "#53", "=B9", "#53"),
		{Name: long + "1", Rows: testkit.Rows("#2.5")},
		{Name: long + "2", Rows: testkit.Rows("\x7f" + strings.Repeat("字", 40_000))},
		{
			Name: "History",
			Rows: testkit.Rows("#2.5|=ROUND([.A1];0)|=ROUND([.A1])|=IFNA([.A1];1)|=[$" + long + "1.A1]*2"),
		},
	}

	source := testkit.Rezip(t, testkit.ODS(t, sheets...), func(_, content string) string {
		return strings.NewReplacer(`table:name="hidden"`, `table:name="hidden" table:style-name="off"`,
			"<office:body>", `<office:automatic-styles><style:style style:name="off" style:family="table">`+
				`<style:table-properties table:display="false"/></style:style></office:automatic-styles><office:body>`,
		).Replace(content)
	})

	file, err := excelize.OpenReader(bytes.NewReader(markedValidly(t, source)))
	testkit.Must(t, err)
	names := []string{"hidden", "Q3_ 'a", long, strings.Repeat("長", 29) + "~2", "History~2"}
	testkit.Equal(t, "names", file.GetSheetList()[:5], names)
	if isVisible, _ := file.GetSheetVisible("hidden"); isVisible {
		t.Error("a hidden sheet shows")
	}

	var formulas []string
	for _, cell := range []string{"B1", "C1", "D1", "E1"} {
		formula, err := file.GetCellFormula("History~2", cell)
		testkit.Must(t, err)
		formulas = append(formulas, formula)
	}

	testkit.Equal(t, "formulas", formulas, []string{"ROUND(A1,0)", "", "", ""})
	rows, err := file.GetRows("History~2")
	testkit.Must(t, err)
	if !slices.Equal(rows[0][:2], []string{"2.5", "3"}) || rows[0][4] != "5" {
		t.Errorf("the values are %q", rows[0])
	}
}

func TestMacrosThatAreLeftOutAreNamed(t *testing.T) {
	a := audited(t, "", testkit.WithMacros(t, testkit.XLSX(t, testkit.Quarter("Q3"))))
	for ending, want := range map[string]int{".xlsx": 1, "": 1, ".xlsm": 0} {
		losses := output.Options{Ending: ending}.LeftOutOfWorkbook(a)
		if len(losses) != want {
			t.Errorf("%q: %d remarks", ending, len(losses))
		}
		for _, loss := range losses {
			testkit.Contains(t, loss.In(text.English), "macros", ".xlsm")
		}
	}
}

func TestTheMarkedWorkbook(t *testing.T) {
	const solidFill = 1
	for name, fault := range map[string]struct{ sheet, cell string }{
		"forms/sheet-per-form-slip.xlsx":    {"表M1", "D6"},
		"forms/big5-slip.csv":               {"Sheet1", "E51"},
		"voc/breach-content-above-100.json": {"表M1", "B5"},
	} {
		t.Run(name, func(t *testing.T) {
			before := audited(t, "", testkit.Case(t, name))
			marked := []byte(written(t, "xlsx", before, output.Options{Lang: text.Chinese}))
			testkit.Contains(t, testkit.Unzip(t, marked)["xl/styles.xml"], "FFC7CE")
			after := audited(t, "", marked)
			sameFindings(t, after, before)

			// Marking it again replaces the marks.
			file, err := testkit.OpenExcel([]byte(written(t, "xlsx", after, output.Options{})))
			testkit.Must(t, err)
			id, _ := file.GetCellStyle(fault.sheet, fault.cell)
			if style, _ := file.GetStyle(id); style.Fill.Pattern != solidFill {
				t.Errorf("the cell's fill is %+v", style.Fill)
			}
			if _, comment := markOf(t, file, fault.sheet, fault.cell); strings.Count(comment, "[emitlint]") != 1 {
				t.Errorf("the cell's comment is %q", comment)
			}
			if comments, _ := file.GetComments(fault.sheet); len(comments) != 1 {
				t.Errorf("the comments are %+v", comments)
			}

			links, _ := file.GetHyperLinkCells(forms.FindingsSheet, "Location")
			_, target, _ := file.GetCellHyperLink(forms.FindingsSheet, links[0])
			if target != "'"+fault.sheet+"'!"+fault.cell {
				t.Errorf("the link goes to %s", target)
			}
		})
	}
}

func sameFindings(t *testing.T, got, want *audit.Audit) {
	t.Helper()
	testkit.Equal(t, "findings", testkit.Brief(got.Reports[0], audit.Info), testkit.Brief(want.Reports[0], audit.Info))
}
