package fix_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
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

// variant is a workbook in which 表M1!D7 is typed as 219.38 for 2193.75. D9 adds the column up,
// 表M7 follows by formulas, and 空污費!B1 is 25 times E.
// Each pair is a cell's name and the XML that takes its place: in 空污費 for B1, and else in 表M1.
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
	stale := variant(t, "D7", calculated("D7", "B7*C7/100", "219.38"))

	return map[string]bookCase{
		"a stale result of a sound formula": {
			data:  stale,
			holds: []string{calculated("D7", "B7*C7/100", "2193.75"), calculated("B1", "表M7!B5*25", "135103.75")},
		},
		"stale results under manual calculation": {
			data: testkit.Rezip(t, stale, func(_, content string) string {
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
			holds: []string{
				`<c r="D6" cm="1"><f t="array" ref="D6:D8">ROUND(B6:B8*C6:C8/100,2)</f>`,
				`<c r="D7"><v>2193.75</v>`,
			},
		},
		"a wrong cell inside an array": {
			data:  variant(t, "D6", array("ROUND(B6:B8*C6:C8/{100;1000;100},2)", "1360")),
			holds: []string{array("ROUND(B6:B8*C6:C8/{100;1000;100},2)", "1360"), `<c r="D7"><v>219.38</v>`},
			left:  "表M1!D7 2193.75 An array formula fills",
		},
		"an array, a text and a truth value follow": {
			data: variant(t, "B1", `<c r="B1"><f t="array" ref="B1:C1">表M7!B5*{1,2}</f><v>3429.78</v></c>`+
				`<c r="C1"><v>6859.56</v></c>`+
				`<c r="D1" t="str"><f>IF(C1&gt;9000,"高&lt;","低")</f><v>低</v></c>`+
				`<c r="E1" t="b"><f>B1&gt;5000</f><v>0</v></c>`+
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
			data: variant(t, "C8", calculated("C8", `1850.4+0*BESSELJ(INDIRECT("B8"),1)`, "1850.4"),
				"D8", calculated("D8", "B8*C8/100", "1850.4")),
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
