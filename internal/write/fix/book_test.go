package fix_test

import (
	"bytes"
	"maps"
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

func tasks(result *fix.Result) []string {
	var lines []string
	for _, task := range result.Left {
		words := strings.Fields(task.Reason.In(text.English))
		lines = append(lines, task.Location.In(text.English)+" "+task.Expected+" "+strings.Join(words[:4], " "))
	}
	return lines
}

func joined(t *testing.T, data []byte) string {
	t.Helper()
	return strings.Join(slices.Collect(maps.Values(testkit.Unzip(t, data))), "")
}

// firstTask is a list of the first task alone, or of "" if there is none.
func firstTask(result *fix.Result) []string { return append(tasks(result), "")[:1] }

func TestWhatIsWrittenStaysTrueOnceRecalculated(t *testing.T) {
	cases := formulaCases(t)
	maps.Copy(cases, sampleCases(t))
	maps.Copy(cases, odsCases(t))
	names := slices.Sorted(maps.Keys(cases))

	var copies [][]byte
	for _, name := range names {
		result := fixed(t, cases[name].data)
		copies = append(copies, result.Data)
		t.Run(name, func(t *testing.T) { cases[name].check(t, result) })
	}

	for i, fresh := range testkit.Recalculated(t, copies...) {
		testkit.Equal(t, names[i], findings(t, copies[i]), findings(t, fresh))
		testkit.Equal(t, names[i], moved(t, copies[i], fresh), nil)
	}
}

func (c bookCase) check(t *testing.T, result *fix.Result) {
	before := joined(t, c.data)
	after := joined(t, result.Data)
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
	testkit.Equal(t, "first task", firstTask(result), []string{c.left})
	if again := fixed(t, result.Data); !bytes.Equal(again.Data, result.Data) {
		t.Errorf("a second fix changes %v %v", again.Changes, again.Recalculated)
	}
}

func findings(t *testing.T, data []byte) []string {
	t.Helper()
	return testkit.Brief(testkit.Audit(t, data), audit.Error)
}

// moved lists the numbers of a workbook that its recalculated copy does not have.
func moved(t *testing.T, data, recalculated []byte) []string {
	t.Helper()
	stored, err := grid.OpenZipped(data)
	testkit.Must(t, err)
	fresh, err := grid.OpenZipped(recalculated)
	testkit.Must(t, err)
	var cells []string
	for i, sheet := range stored.Sheets {
		testkit.Must(t, sheet.Load())
		testkit.Must(t, fresh.Sheets[i].Load())
		for row := range sheet.Rows {
			for column, cell := range sheet.Rows[row] {
				other := fresh.Sheets[i].At(row, column)
				if cell.Kind == grid.Number && !isCloseTo(other.Text, cell.Text) {
					cells = append(cells, sheet.Location(row, column).In(text.English)+" "+cell.Text+" "+other.Text)
				}
			}
		}
	}
	return cells
}

func isCloseTo(got, want string) bool {
	number, err := exact.Parse(got)
	return err == nil && number.Within(exact.Unit(9), exact.Must(want))
}

func TestAResultThatNoEditReachesStays(t *testing.T) {
	for _, source := range []string{
		"[1]Sheet1!A1*2",
		"'[1]My sheet'!$A$1:$B$2",
		"表M1!B6&amp;$$新竹市",
		"_xlfn.LET(_xlpm.a,表M1!B6,_xlpm.a)",
	} {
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
	testkit.Equal(t, "first task", firstTask(result), []string{"表M1!D7 2193.75 Its formula is sound,"})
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
			`<Relationship Id="v" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject"`+
			` Target="vbaProject.bin"/>`)

	before("[Content_Types].xml", "</Types>", `<Override PartName="/xl/chain.xml" ContentType="application/xml"/>`)
	before(firstSheet, "</worksheet>",
		`<controls><control><anchor><from><col>3</col><row>6</row></from></anchor></control></controls>`)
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
	endings := []string{plain.Ending(), withMacros.Ending(), ods.Ending()}
	testkit.Equal(t, "endings", endings, []string{".xlsx", ".xlsm", ".ods"})
	for _, c := range []struct {
		result       *fix.Result
		ending, want string
	}{
		{result: plain, ending: ".XLTX", want: "template.main+xml"},
		{result: plain, ending: ".xlsm", want: "sheet.macroEnabled.main+xml"},
		{result: plain, ending: ".xls", want: "should end in .xlsx"},
		{result: fixed(t, sample(t, "macro.xlsm")), ending: ".xlsm", want: "sheet.macroEnabled.main+xml"},
		{result: withMacros, ending: ".xltm", want: "template.macroEnabled.main+xml"},
		{result: withMacros, ending: ".xlsx", want: "has macros"},
		{result: ods, ending: ".ots", want: "should end in .ods"},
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
