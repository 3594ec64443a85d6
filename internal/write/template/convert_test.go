package template_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
)

// portableDoc opens a file, and readies its first filing for another format.
func portableDoc(t *testing.T, data []byte) *document.Document {
	t.Helper()
	reports, file, err := auditor.Default().Open("report", data)
	testkit.Must(t, err)
	_, err = template.Portable(reports[0], file.Book)
	testkit.Must(t, err)
	return reports[0].Doc
}

func toJSON(t *testing.T, data []byte) []byte {
	t.Helper()
	return template.JSON(portableDoc(t, data))
}

func toWorkbook(t *testing.T, data []byte) []byte {
	t.Helper()
	workbook, err := template.Workbook(portableDoc(t, data))
	testkit.Must(t, err)
	return workbook
}

// leaves lists every value of a JSON report with its pointer.
func leaves(t *testing.T, data []byte) []string {
	t.Helper()
	var lines []string
	for node := range testkit.Tree(t, data).All() {
		if len(node.Children) == 0 {
			lines = append(lines, node.Path()+" "+node.JSON())
		}
	}
	slices.Sort(lines)
	return lines
}

func TestConversionLosesNothing(t *testing.T) {
	awkward := testkit.Edit(t, testkit.Case(t, "toxic/lawful-pressure-tank.json"),
		"/note", `{"by": ["甲", 1.0]}`,
		"/facility/name", `"=1+1 \u0007<b>"`,
		"/chemicals/0/sources/0/note", `"合計"`,
		"/chemicals/0/sources/26/attachments", `["a、b", "c"]`,
		"/chemicals/0/sources/0/releases/0/minutes", "34728.00000000000000001",
		"/chemicals/0/sources/1/releases/0/stray", "1")
	reports := map[string][]byte{"awkward": awkward}
	for _, pattern := range []string{"*/[cl]*", "*/breach-[f-n]*", "*/*slip-typo-1*", "forms/*slip*", "published/*"} {
		for _, name := range testkit.Cases(t, pattern) {
			reports[name] = testkit.Case(t, name)
		}
	}

	for name, data := range reports {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			workbook := toWorkbook(t, data)
			back := toJSON(t, workbook)
			want := testkit.Brief(testkit.Audit(t, data), audit.Info)
			testkit.Equal(t, "as xlsx", testkit.Brief(testkit.Audit(t, workbook), audit.Info), want)
			testkit.Equal(t, "as JSON again", testkit.Brief(testkit.Audit(t, back), audit.Info), want)
			testkit.Equal(t, "values", leaves(t, back), leaves(t, toJSON(t, data)))
			for part, content := range testkit.Unzip(t, workbook) {
				if strings.Contains(content, "<f>") {
					t.Errorf("%s holds a formula", part)
				}
			}
		})
	}
}

func TestAnInventoryOfAllCategoriesNeedsNoExtras(t *testing.T) {
	book, err := grid.OpenZipped(toWorkbook(t, testkit.Case(t, "ghg/lawful-all-categories.json")))
	testkit.Must(t, err)
	var names []string
	for _, sheet := range book.Sheets {
		names = append(names, sheet.Name)
	}
	testkit.Equal(t, "sheets", names, []string{"基本資料", "表G2", "表G8", "表G9", "表G10"})
}

func TestAWorkbookPastALimitIsRefusedByItsName(t *testing.T) {
	var species []string
	for i := range 1001 {
		species = append(species, fmt.Sprintf(`{"name": "s%d", "summary": {"e_kg": 1}}`, i))
	}
	list := "[" + strings.Join(species, ",") + "]"
	report := testkit.Audit(t, testkit.Edit(t, testkit.Case(t, "voc/clean-1.json"), "/species", list))
	_, err := template.Workbook(report.Doc)
	testkit.Contains(t, fmt.Sprint(err), "over the limit on")
}
