package fix_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
	"github.com/emitlint/emitlint/internal/write/fix"
)

func sample(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testkit.Root(t), "testdata", "writing", name))
	testkit.Must(t, err)
	return data
}

const (
	firstSheet = "xl/worksheets/sheet1.xml"
	feeSheet   = "xl/worksheets/sheet3.xml"
)

// variant is a workbook in which 表M1!D7 is typed as 219.38 for 2193.75, D9 adds the column up, 表M7 follows by formulas,
// and 空污費!B1 is 25 times E. Pairs of a cell's name and its XML take the place of cells of 表M1, or else of 空污費!B1.
func variant(t *testing.T, pairs ...string) []byte {
	t.Helper()
	parts := testkit.Unzip(t, sample(t, "stale-dependent.xlsx"))
	for pair := range slices.Chunk(pairs, 2) {
		part := firstSheet
		if pair[0] == "B1" {
			part = feeSheet
		}
		old := regexp.MustCompile(`<c r="` + pair[0] + `".*?</c>`).FindString(parts[part])
		parts[part] = strings.Replace(parts[part], old, pair[1], 1)
	}
	return testkit.Zip(t, parts)
}

func calculated(name, formula, result string) string {
	return fmt.Sprintf(`<c r="%s"><f>%s</f><v>%s</v></c>`, name, formula, result)
}

func tasks(result *fix.Result) (lines []string) {
	for _, task := range result.Left {
		words := strings.Fields(task.Reason.In(text.English))
		lines = append(lines, task.Location.In(text.English)+" "+task.Expected+" "+strings.Join(words[:4], " "))
	}
	return lines
}

// bookCase is a workbook, the XML that its fixed copy must hold, and the first task that is left, if any.
type bookCase struct {
	data  []byte
	holds []string
	left  string
}

func formulaCases(t *testing.T) map[string]bookCase {
	t.Helper()
	const (
		product = `B6*C6/100`
		follows = `<f t="shared" si="0"/>`
	)
	shared := func(source, result string) string {
		return `<c r="D6"><f t="shared" ref="D6:D8" si="0">` + source + `</f><v>` + result + `</v></c>`
	}
	array := func(source, result string) string {
		return `<c r="D6" cm="1"><f t="array" ref="D6:D8">` + source + `</f><v>` + result + `</v></c>`
	}
	return map[string]bookCase{
		"a stale result of a sound formula": {
			data:  variant(t, "D7", calculated("D7", "B7*C7/100", "219.38")),
			holds: []string{calculated("D7", "B7*C7/100", "2193.75"), calculated("B1", "表M7!B5*25", "135103.75")},
		},
		"stale results under manual calculation": {
			data: testkit.Rezip(t, variant(t, "D7", calculated("D7", "B7*C7/100", "219.38")), func(_, content string) string {
				return strings.Replace(content, "<calcPr", `<calcPr calcMode="manual"`, 1)
			}),
			holds: []string{calculated("D7", "B7*C7/100", "2193.75"), calculated("B1", "表M7!B5*25", "135103.75")},
		},
		"a faulty formula, and a sum that only follows it": {
			data:  variant(t, "D7", calculated("D7", "ROUND(B7*C7/1000,2)", "219.38")),
			holds: []string{`<c r="D7"><v>2193.75</v></c>`, calculated("D9", "SUM(D6:D8)", "5404.15")},
		},
		"the first cell of a shared formula is rounded": {
			data: variant(t, "C6", `<c r="C6"><v>3200.33</v></c>`, "D6", shared(product, "1360.14025"),
				"D7", `<c r="D7">`+follows+`<v>2193.75</v></c>`, "D8", `<c r="D8">`+follows+`<v>1850.4</v></c>`),
			holds: []string{calculated("D6", "ROUND(B6*C6/100,2)", "1360.14"), calculated("D8", "B8*C8/100", "1850.4")},
		},
		"a later cell of a shared formula is rounded": {
			data: variant(t, "C7", `<c r="C7"><v>4500.01</v></c>`, "D6", shared(product, "1360"),
				"D7", `<c r="D7">`+follows+`<v>2193.754875</v></c>`, "D8", `<c r="D8">`+follows+`<v>1850.4</v></c>`),
			holds: []string{shared(product, "1360"), calculated("D7", "ROUND(B7*C7/100,2)", "2193.75"), follows},
		},
		"an array is rounded whole": {
			data: variant(t, "C7", `<c r="C7"><v>4500.01</v></c>`, "D6", array("B6:B8*C6:C8/100", "1360"),
				"D7", `<c r="D7"><v>2193.754875</v></c>`),
			holds: []string{`<c r="D6" cm="1"><f t="array" ref="D6:D8">ROUND(B6:B8*C6:C8/100,2)</f>`, `<c r="D7"><v>2193.75</v>`},
		},
		"a wrong cell inside an array": {
			data:  variant(t, "D6", array("ROUND(B6:B8*C6:C8/{100;1000;100},2)", "1360")),
			holds: []string{array("ROUND(B6:B8*C6:C8/{100;1000;100},2)", "1360"), `<c r="D7"><v>219.38</v>`},
			left:  "表M1!D7 2193.75 An array formula fills",
		},
		"an array, a text and a truth value follow": {
			data: variant(t, "B1", `<c r="B1"><f t="array" ref="B1:C1">表M7!B5*{1,2}</f><v>3429.78</v></c><c r="C1"><v>6859.56</v></c>`+
				`<c r="D1" t="str"><f>IF(C1&gt;9000,"高&lt;","低")</f><v>低</v></c><c r="E1" t="b"><f>B1&gt;5000</f><v>0</v></c>`+
				`<c r="F1"><f>1/(B1&lt;5000)</f><v>1</v></c>`),
			holds: []string{`<c r="C1"><v>10808.3</v>`, `<v>高&lt;</v>`, `5000</f><v>1</v>`, `<c r="F1" t="e">`},
		},
		"a dependent that cannot be calculated": {
			data:  variant(t, "B1", calculated("B1", "BESSELJ(表M7!B5,1)", "7")+calculated("C1", "B1*2", "14")),
			holds: []string{`BESSELJ(表M7!B5,1)</f></c>`, `<f>B1*2</f></c>`, `fullCalcOnLoad="1"`},
			left:  "空污費!B1  emitlint cannot calculate the",
		},
		"a dependent that does not name its cell": {
			data:  variant(t, "B1", calculated("B1", `BESSELJ(INDIRECT("表M7!B5"),1)`, "7")),
			holds: []string{`,1)</f></c>`},
			left:  "空污費!B1  emitlint cannot calculate the",
		},
		"an input that cannot be calculated": {
			data:  variant(t, "C8", calculated("C8", `1850.4+0*BESSELJ(INDIRECT("B8"),1)`, "1850.4"), "D8", calculated("D8", "B8*C8/100", "1850.4")),
			holds: []string{`,1)</f><v>1850.4</v>`, calculated("D9", "SUM(D6:D8)", "5404.15")},
		},
		"a wrong result that cannot be calculated": {
			data:  variant(t, "D7", calculated("D7", "219.38+0*BESSELJ(B7*C7,1)", "219.38")),
			holds: []string{"BESSELJ(B7*C7,1)</f><v>219.38</v>", calculated("D9", "SUM(D6:D8)", "3429.78")},
			left:  "表M1!D7 2193.75 emitlint cannot calculate the",
		},
	}
}

func sampleCases(t *testing.T) map[string]bookCase {
	t.Helper()
	cases := map[string]bookCase{}
	for name, holds := range map[string][]string{
		"array-total.xlsx":             {`<f t="array" ref="D9">ROUND(SUM(B6:B8*C6:C8)/100,2)</f><v>5404.29</v>`},
		"border-no-colour.xlsx":        {"<v>5404.15</v>"},
		"folder-entries-deflated.xlsx": {"<v>5063.15</v>"},
		"image-in-cell.ods":            {`office:value="5404.15"`},
		"macro.xlsm":                   {"<v>5404.15</v>"},
		"no-styles-part.xlsx":          {"<v>5063.15</v>"},
		"shared-quoted-sheet.xlsx":     {`si="0">B6*C6/`},
		"shared-sheet-ref.xlsx":        {calculated("D8", "表M1!B8*表M1!C8/100", "1850.44")},
		"stale-dependent.xlsx":         {calculated("B1", "表M7!B5*25", "135103.75")},
		"strict.xlsx":                  {"<v>5063.15</v>"},
		"sum-digits.xlsx":              {"<v>141.4316</v>"},
		"working-sheet.xlsx":           {`<c r="D9"><v>5404.15</v>`, calculated("B3", "表M1!D9", "5404.15")},
		"zero-results.xlsx":            {"<f>B21</f><v>5063.15</v>"},
	} {
		cases[name] = bookCase{data: sample(t, name), holds: holds}
	}
	return cases
}

func joined(t *testing.T, data []byte) string {
	t.Helper()
	return strings.Join(slices.Collect(maps.Values(testkit.Unzip(t, data))), "")
}

func TestWhatIsWrittenStaysTrueOnceRecalculated(t *testing.T) {
	cases := formulaCases(t)
	maps.Copy(cases, sampleCases(t))
	maps.Copy(cases, odsCases(t))
	names := slices.Sorted(maps.Keys(cases))
	var copies [][]byte
	for _, name := range names {
		c := cases[name]
		result := fixed(t, c.data)
		copies = append(copies, result.Data)
		t.Run(name, func(t *testing.T) {
			before, after := joined(t, c.data), joined(t, result.Data)
			for _, piece := range c.holds {
				if !strings.Contains(after, piece) {
					t.Errorf("the copy lacks %s", piece)
				}
			}
			for _, kept := range []string{`t="array"`, "<draw:frame", "<office:annotation"} {
				if strings.Count(after, kept) != strings.Count(before, kept) {
					t.Errorf("a %s was lost", kept)
				}
			}
			if result.File.Book.Format == grid.XLSX {
				testkit.Equal(t, "faults", validity.Faults(result.Data, ".xlsx"), validity.Faults(c.data, ".xlsx"))
			}
			testkit.Equal(t, "first task", append(tasks(result), "")[:1], []string{c.left})
			if again := fixed(t, result.Data); string(again.Data) != string(result.Data) {
				t.Errorf("a second fix changes %v %v", again.Changes, again.Recalculated)
			}
		})
	}
	for i, fresh := range testkit.Recalculated(t, copies...) {
		testkit.Equal(t, names[i], findings(t, copies[i]), findings(t, fresh))
		testkit.Equal(t, names[i], moved(t, copies[i], fresh), nil)
	}
}

func findings(t *testing.T, data []byte) []string {
	t.Helper()
	return testkit.Brief(testkit.Audit(t, data), audit.Error)
}

// moved lists the numbers of a workbook that its recalculated copy does not have.
func moved(t *testing.T, data, recalculated []byte) (cells []string) {
	t.Helper()
	stored, err := grid.OpenZipped(data)
	testkit.Must(t, err)
	fresh, err := grid.OpenZipped(recalculated)
	testkit.Must(t, err)
	for i, sheet := range stored.Sheets {
		testkit.Must(t, sheet.Load())
		testkit.Must(t, fresh.Sheets[i].Load())
		for row := range sheet.Rows {
			for column, cell := range sheet.Rows[row] {
				other := fresh.Sheets[i].At(row, column)
				number, err := exact.Parse(other.Text)
				if cell.Kind == grid.Number && (err != nil || !number.Within(exact.Unit(9), exact.Must(cell.Text))) {
					cells = append(cells, sheet.Location(row, column).In(text.English)+" "+cell.Text+" "+other.Text)
				}
			}
		}
	}
	return cells
}

func TestAResultThatNoEditReachesStays(t *testing.T) {
	for _, source := range []string{"[1]Sheet1!A1*2", "'[1]My sheet'!$A$1:$B$2", "表M1!B6&amp;$$新竹市", "_xlfn.LET(_xlpm.a,表M1!B6,_xlpm.a)"} {
		result := fixed(t, variant(t, "B1", calculated("B1", source, "7")))
		testkit.Contains(t, testkit.Unzip(t, result.Data)[feeSheet], calculated("B1", source, "7"))
		testkit.Equal(t, source, tasks(result), nil)
	}
	result := fixed(t, variant(t, "B1", calculated("B1", "[1]Sheet1!A1*表M7!B5", "7")))
	testkit.Equal(t, "a link times E", tasks(result), []string{"空污費!B1  emitlint cannot calculate the"})
}

func TestAPictureInACellIsNotWrittenOver(t *testing.T) {
	const picture = `<c r="D7" t="e" vm="1"><v>#VALUE!</v></c>`
	result := fixed(t, variant(t, "D6", `<c r="D6"><v>1</v></c>`, "D7", picture, "D9", `<c r="D9"><v>3429.78</v></c>`))
	testkit.Contains(t, testkit.Unzip(t, result.Data)[firstSheet], picture, `<c r="D6"><v>1360.00</v>`)
	testkit.Equal(t, "tasks", tasks(result), []string{"表M1!D7 2193.75 The cell holds a"})
}

func TestASoundFormulaOnAnUnroundedInputIsLeft(t *testing.T) {
	// The regulation takes 48.754% as 48.75%.
	formula := calculated("D7", "ROUND(B7*C7/100,2)", "2193.93")
	result := fixed(t, variant(t, "B7", `<c r="B7"><v>48.754</v></c>`, "D7", formula))
	testkit.Contains(t, testkit.Unzip(t, result.Data)[firstSheet], formula)
	testkit.Equal(t, "first task", append(tasks(result), "")[:1], []string{"表M1!D7 2193.75 Its formula is sound,"})
}

// withExtras adds a chain of formulas, a comment, a button and macros.
func withExtras(t *testing.T, data []byte) map[string]string {
	t.Helper()
	const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
	parts := testkit.Unzip(t, data)
	before := func(part, closing, more string) { parts[part] = strings.Replace(parts[part], closing, more+closing, 1) }
	parts["xl/chain.xml"] = `<calcChain><c r="D9" i="1"/></calcChain>`
	parts["xl/comments1.xml"] = `<comments><authors><author>甲</author></authors></comments>`
	parts["xl/vbaProject.bin"] = "\xd0\xcf\x11\xe0"
	before("xl/_rels/workbook.xml.rels", "</Relationships>",
		`<Relationship Id="c" Type="`+office+`calcChain" Target="chain.xml"></Relationship>`+
			`<Relationship Id="v" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" Target="vbaProject.bin"/>`)
	before("[Content_Types].xml", "</Types>", `<Override PartName="/xl/chain.xml" ContentType="application/xml"/>`)
	before(firstSheet, "</worksheet>", `<controls><control><anchor><from><col>3</col><row>6</row></from></anchor></control></controls>`)
	return parts
}

func TestOnlyTheCellsChange(t *testing.T) {
	parts := withExtras(t, variant(t))
	after := testkit.Unzip(t, fixed(t, testkit.Zip(t, parts)).Data)
	right := strings.NewReplacer("219.38", "2193.75", "3429.78", "5404.15", "85744.5", "135103.75")
	for name, content := range parts {
		testkit.Equal(t, name, []string{after[name]}, []string{right.Replace(content)})
	}
}

func TestTheChainGoesWithAFormula(t *testing.T) {
	parts := withExtras(t, variant(t, "D9", calculated("D9", "SUM(D6:D7)", "1579.38")))
	data := fixed(t, testkit.Zip(t, parts)).Data
	if _, stays := testkit.Unzip(t, data)["xl/chain.xml"]; stays || strings.Contains(joined(t, data), "chain.xml") {
		t.Error("the chain names a cell that has no formula")
	}
}

func TestTheEndingFitsTheContent(t *testing.T) {
	plain := fixed(t, sample(t, "strict.xlsx"))
	withMacros := fixed(t, testkit.Zip(t, withExtras(t, variant(t))))
	ods := fixed(t, sample(t, "image-in-cell.ods"))
	testkit.Equal(t, "endings", []string{plain.Ending(), withMacros.Ending(), ods.Ending()}, []string{".xlsx", ".xlsm", ".ods"})
	for _, c := range []struct {
		result       *fix.Result
		ending, want string
	}{
		{plain, ".XLTX", "template.main+xml"},
		{plain, ".xlsm", "sheet.macroEnabled.main+xml"},
		{plain, ".xls", "should end in .xlsx"},
		{fixed(t, sample(t, "macro.xlsm")), ".xlsm", "sheet.macroEnabled.main+xml"},
		{withMacros, ".xltm", "template.macroEnabled.main+xml"},
		{withMacros, ".xlsx", "has macros"},
		{ods, ".ots", "should end in .ods"},
	} {
		if data, err := c.result.As(c.ending); err != nil {
			testkit.Contains(t, err.Error(), c.want)
		} else {
			testkit.Contains(t, testkit.Unzip(t, data)["[Content_Types].xml"], c.want)
		}
	}
}

func TestAnXLSIsCalculatedAgainToo(t *testing.T) {
	result := fixed(t, testkit.LibreOffice(t, "xls", variant(t))[0])
	testkit.Contains(t, joined(t, result.Data), "<v>135103.75</v>")
	testkit.Equal(t, "moved", moved(t, result.Data, testkit.Recalculated(t, result.Data)[0]), nil)
}
