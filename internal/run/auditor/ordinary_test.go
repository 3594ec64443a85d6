package auditor_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

// slipped has 50% of 100 kg as 5 kg. With 30% of 10 kg, E is 53 kg.
func slipped() testkit.Sheet { return testkit.Quarter("申報", "#50|#100|#50", "%50|#100|#5") }

func requireTheSlipAlone(t *testing.T, data []byte) *audit.Report {
	t.Helper()
	r := testkit.Audit(t, data)
	var got []string
	for _, f := range r.Findings {
		if f.Severity <= audit.Warning {
			got = append(got, f.Location.CellName()+" "+f.Expected)
		}
	}
	got = append(got, "E "+r.Figures[len(r.Figures)-1].Recomputed.String())
	testkit.Equal(t, "audit", got, []string{"D4 50.00", "E 53.00"})
	return r
}

func unchecked(r *audit.Report) (all string) {
	for _, u := range r.Unchecked {
		all += u.Location.Sheet + " " + u.Location.CellName() + " " + u.Reason.In(text.English) + "\n"
	}
	return all
}

const (
	firstSheet = "xl/worksheets/sheet2.xml"
	sideSheet  = "xl/worksheets/sheet3.xml"
)

// withRows adds the XML of rows to a sheet.
func withRows(t *testing.T, data []byte, part, rows string) []byte {
	t.Helper()
	parts := testkit.Unzip(t, data)
	parts[part] = strings.Replace(parts[part], "</sheetData>", rows+"</sheetData>", 1)
	return testkit.Zip(t, parts)
}

func TestWhatIsNotFilledCountsForNothing(t *testing.T) {
	const space = `t="inlineStr"><is><t xml:space="preserve"> </t></is></c></row>`
	xlsx := testkit.XLSX(t, slipped())
	withODSRows := func(rows string) []byte {
		return testkit.Rezip(t, testkit.ODS(t, slipped()), func(_, content string) string {
			return strings.Replace(content, "</table:table>", rows+"</table:table>", 1)
		})
	}
	// A CSV file holds the results of the formulas.
	results := strings.NewReplacer("B5*C5/100", "3", "SUM(D4:D5)", "8", "D6", "8", "B8", "8", "B9", "8")
	csv := results.Replace(string(testkit.CSV(t, ',', slipped())))
	for name, data := range map[string][]byte{
		"a space in the last row":    withRows(t, xlsx, firstSheet, `<row r="1048576"><c r="A1048576" `+space),
		"a space in the last column": withRows(t, xlsx, firstSheet, `<row r="20"><c r="XFD20" `+space),
		"a million styled rows":      withRows(t, xlsx, firstSheet, strings.Repeat(`<row s="1"><c s="1"/></row>`, 1e6)),
		"a million ods rows of spaces": withODSRows(`<table:table-row table:number-rows-repeated="1000000">` +
			`<table:table-cell office:value-type="string"><text:p> </text:p></table:table-cell></table:table-row>`),
		"a million lines of commas": []byte(csv + strings.Repeat(",,,,,,,,\r\n", 1e6)),
		"a space in the last field": []byte(csv + strings.Repeat(",", 16383) + " \r\n備註\r\n"),
	} {
		t.Run(name, func(t *testing.T) {
			if left := unchecked(requireTheSlipAlone(t, data)); left != "" {
				t.Error(left)
			}
		})
	}
}

func TestANumberBeyondTheLastRowIsNamed(t *testing.T) {
	stray := func(row int) string {
		rows := fmt.Sprintf(`<row r="%d"><c r="H%[1]d"><v>5</v></c></row>`, row)
		return unchecked(requireTheSlipAlone(t, withRows(t, testkit.XLSX(t, slipped()), firstSheet, rows)))
	}
	testkit.Contains(t, stray(100_001), "H100001", "far from the rest")
	if within := stray(100_000); strings.Contains(within, "far from the rest") {
		t.Error(within)
	}
}

func withLog(t *testing.T, report testkit.Sheet, rows int) []byte {
	t.Helper()
	book := testkit.XLSX(t, report, testkit.Sheet{Name: "紀錄", Rows: testkit.Rows("溫度|壓力")})
	var log strings.Builder
	for i := range rows - 1 {
		fmt.Fprintf(&log, "<row><c><v>%d.5</v></c><c><v>%d</v></c></row>", 20+i*i%37, 900+i*i%211)
	}
	return withRows(t, book, sideSheet, log.String())
}

func TestALongSideSheetIsSetAsideByName(t *testing.T) {
	testkit.Contains(t, unchecked(requireTheSlipAlone(t, withLog(t, slipped(), 100_001))), "紀錄", "too long to read")
}

func TestOnlyALongLogIsLeftOutOfTheSearch(t *testing.T) {
	own := testkit.Sheet{Name: "溶劑", Rows: testkit.Rows(`113年第3季 VOCs 排放量
品名|用量(kg)|VOCs含量(%)|VOCs量(kg)
漆|#120|#50|=B3*C3/100
膠|#10|#30|=B4*C4/100
合計|||=SUM(D3:D4)
VOCs排放量(kg)|||=D5`)}
	const reason = "no word of a report at its head"
	testkit.Contains(t, unchecked(testkit.Audit(t, withLog(t, own, 2_001))), "紀錄", reason)
	if left := unchecked(testkit.Audit(t, withLog(t, own, 2_000))); strings.Contains(left, reason) {
		t.Error(left)
	}
}

func TestARefusalNamesTheSheetAndTheRemedy(t *testing.T) {
	rows := strings.Repeat("<row><c><v>1</v></c></row>", 100_000)
	refusal := testkit.Refusal(t, withRows(t, testkit.XLSX(t, slipped()), firstSheet, rows))
	testkit.Contains(t, refusal, "申報", "rows in a sheet", "delete what the report does not need")
}

// renamed stores each part under another name. Texts that mention parts stay as they are, unless mended.
func renamed(t *testing.T, rename func(string) string, mend *strings.Replacer) []byte {
	t.Helper()
	parts := map[string]string{}
	for name, content := range testkit.Unzip(t, testkit.XLSX(t, slipped())) {
		parts[rename(name)] = mend.Replace(content)
	}
	return testkit.Zip(t, parts)
}

func encoded(t *testing.T, name string, codec encoding.Encoding) []byte {
	t.Helper()
	return testkit.Rezip(t, testkit.XLSX(t, slipped()), func(_, content string) string {
		content = strings.Replace(content, `encoding="UTF-8"`, `encoding="`+name+`"`, 1)
		content, err := encoding.HTMLEscapeUnsupported(codec.NewEncoder()).String(content)
		testkit.Must(t, err)
		return content
	})
}

// ECMA-376 Part 2 allows each of these but Big5, which Excel opens all the same.
func TestPartsAreFoundAsTheStandardHasIt(t *testing.T) {
	same := strings.NewReplacer()
	others := strings.NewReplacer("xl/", "book/", "styles.xml", "s.xml", "sharedStrings.xml", "t.xml",
		"workbook.xml", "main.xml", "sheet2.xml", "the%20sheet.xml")
	edited := func(pairs ...string) []byte { return renamed(t, same.Replace, strings.NewReplacer(pairs...)) }
	for name, data := range map[string][]byte{
		"in capitals":       renamed(t, strings.ToUpper, same),
		"with backslashes":  renamed(t, strings.NewReplacer("/", `\`).Replace, same),
		"under other names": renamed(t, others.Replace, others),
		"in UTF-16LE":       encoded(t, "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"in UTF-16BE":       encoded(t, "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"in Big5":           encoded(t, "Big5", traditionalchinese.Big5),
		"with a BOM":        encoded(t, "UTF-8", unicode.UTF8BOM),
		"an empty style":    edited(`<c r="C4"`, `<c r="C4" s=""`),
		"escaped letters":   edited("<t>合計", "<t>_x5408__x8A08_"),
		"a struck number": edited(`<c r="C4"><v>100</v>`,
			`<c r="C4" t="inlineStr"><is><r><rPr><strike/></rPr><t>90</t></r><r><t>100</t></r></is>`),
	} {
		t.Run(name, func(t *testing.T) {
			if string(data) == string(renamed(t, same.Replace, same)) {
				t.Fatal("the workbook is as it was")
			}
			requireTheSlipAlone(t, data)
		})
	}
}
