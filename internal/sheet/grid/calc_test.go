package grid_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

// The formulas go in column H, under these rows.
const fuels = `名稱|用量|係數|類別
柴油|#10|#2.5|#1
汽油|#20|#2|#1
天然氣|#30|#1.5|#2
柴油|#40|#2.5|#3
Coal||#3|#3
LPG|無|#4|#5
廢油*|#-5|#0.5|#8
柴油(車)|#0|#1|#8`

// Each has a formula, its result, and its trace. The trace is "" for a result that is no number.
var examples = [][3]string{
	{"B2*C2+B3/4", "30", "((B2*C2)+(B3/4))"},
	{"-B2^2", "100", "((0-B2)^2)"},
	{"B2-(B3-B4)", "20", "(B2-(B3-B4))"},
	{"B2*10^-3", "0.01", "(B2*(10^(0-3)))"},
	{"+B2*35%+B3%", "3.7", "((B2*0.35)+(B3/100))"},
	{"B6+B2", "10", "(0+B2)"},
	{"ROUND(B2/3,2)+ROUNDUP(C2,0)+ROUNDDOWN(C2,0)", "8.33", "((round((B2/3) 2)+up(C2 0))+down(C2 0))"},
	{"ROUND(1/3*4.5,0)", "2", "round(((1/3)*4.5) 0)"},
	{"INT(-C2)+TRUNC(C2)", "-1", "(up((0-C2) 0)+down(C2 0))"},
	{"MOD(B8,3)", "1", "(B8-(3*up((B8/3) 0)))"},
	{"ABS(B8)+ABS(B2)+N(B3)+N(A2)", "35", "((((0-B8)+B2)+B3)+0)"},
	{"SQRT(B2*B5)", "20", "((B2*B5)^0.5)"},
	{"ROUND(PI()*EXP(1),4)", "8.5397", "round((3.14159*(2.71828^1)) 4)"},
	{"SUM(B:B)", "95", "sum(B2 B3 B4 B5 B8 B9)"},
	{"SUM(A2:IV2)", "13.5", "sum(B2 C2 D2)"},
	{"SUM(B2:INDEX(B:B,3),7)", "37", "sum(B2 B3 7)"},
	{"SUM(OFFSET(B2,1,0,2))", "50", "sum(B3 B4)"},
	{"SUM(一月:三月!A1)", "600", "sum(一月!A1 2月!A1 三月!A1)"},
	{"'2月'!$A$1*B$2", "2000", "(2月!A1*B2)"},
	{"AVERAGE(B4:B7)", "35", "(sum(B4 B5)/2)"},
	{"MAX(0,MIN(B2:B3))", "10", "max(0 min(B2 B3))"},
	{"PRODUCT(B2:C2,2)", "50", "((B2*C2)*2)"},
	{"SUMSQ(B2:B3)", "500", "sum((B2^2) (B3^2))"},
	{"MEDIAN(B2:B4)", "20", "B3"},
	{"SUBTOTAL(9,B2:B3)", "30", "sum(B2 B3)"},
	{`IF(A2="柴油",B2,B3)`, "10", "B2"},
	{`IF(AND(B2>5,OR(B6<>"",FALSE())),1,B3)`, "20", "B3"},
	{"IF(B2>5,,1)", "0", "0"},
	{"IF(1/3*3-1=0,B2,B3)", "10", "B2"},
	{"IFERROR(B2/B6,B3)", "20", "B3"},
	{"IFERROR(B7*2,B3)", "20", "B3"},
	{"CHOOSE(D4,B2,B3,B4)", "20", "B3"},
	{`VLOOKUP("柴油",A:C,3,0)*B3`, "50", "(C2*B3)"},
	{`VLOOKUP("coal",A2:C9,3,FALSE)`, "3", "C6"},
	{`VLOOKUP("天*",A2:C9,2,)`, "30", "B4"},
	{`VLOOKUP("煤",A2:C9,2,0)`, "#N/A", ""},
	{`VLOOKUP(B2,{0,"低";5,"中";50,"高"},2)`, "中", ""},
	{`HLOOKUP("係數",A1:D9,4,0)`, "1.5", "C4"},
	{"LOOKUP(4,D2:D9,C2:C9)", "3", "C6"},
	{"MATCH(3,D:D)+MATCH(9,D2:D9,1)", "14", "(6+8)"},
	{"MATCH(0.5,D2:D9)", "#N/A", ""},
	{`LOOKUP(2,1/(A2:A9="柴油"),B2:B9)`, "40", "B5"},
	{`INDEX(A1:D9,MATCH("汽油",A1:A9,0),MATCH("係數",A1:D1,0))`, "2", "C3"},
	{"INDEX(A2:D2,3)+SUM(INDEX(B2:C3,0,1))", "32.5", "(C2+sum(B2 B3))"},
	{`SUMIF(A:A,"柴油",B:B)`, "50", "sum(B2 B5)"},
	{`SUMIF(A2:A9,"*油",B2)`, "70", "sum(B2 B3 B5)"},
	{`SUMIF(A2:A9,"廢油~*",B2:B9)`, "-5", "sum(B8)"},
	{`SUMIF(B2:B9,">="&B4)`, "70", "sum(B4 B5)"},
	{`SUMIF(A2:A9,"煤",B2:B9)`, "0", "sum()"},
	{`SUMIFS(B2:B9,D2:D9,"<3",A2:A9,"<>汽油")`, "40", "sum(B2 B4)"},
	{`SUMIFS(B:B,D:D,"3",A:A,A2)`, "40", "sum(B5)"},
	{`SUMPRODUCT(SUMIF(A2:A9,{"汽油","天然氣"},B2:B9))`, "50", "sum(sum(B3) sum(B4))"},
	{`AVERAGEIF(A2:A9,A2,B2:B9)`, "25", "(sum(B2 B5)/2)"},
	{"SUMPRODUCT(B4:B7,C4:C7)", "145", "sum((B4*C4) (B5*C5))"},
	{`SUMPRODUCT((A2:A6="柴油")*B2:B6*C2:C6)`, "125", "sum((B2*C2) (B5*C5))"},
	{`SUMPRODUCT(--(D2:D9=1),B2:B9)`, "30", "sum(B2 B3)"},
	{`SUMPRODUCT(((D2:D5=2)+(D2:D5=3))*B2:B5)/1000`, "0.07", "(sum(B4 B5)/1000)"},
	{`SUMPRODUCT((A:A="汽油")*1,B:B)`, "20", "sum(B3)"},
	{"SUMPRODUCT(B2:B7*C2:C7)", "#VALUE!", ""},
	{"COUNT(B2:B9)", "6", "6"},
	{"COUNTA(B2:B9)", "7", "7"},
	{"COUNTBLANK(B2:B30)", "22", "22"},
	{`COUNTIF(B2:B30,"")`, "22", "22"},
	{`COUNTIF(B2:B9,"<>")`, "7", "7"},
	{`COUNTIF(B2:B9,"<>0")`, "7", "7"},
	{`COUNTIF(A:A,"??")`, "4", "4"},
	{`COUNTIFS(A2:A9,"柴油*",B2:B9,">0")`, "2", "2"},
	{`ISNUMBER(B7)+ISBLANK(B6)+ISERROR(1/0)+ISTEXT(A2)`, "3", "3"},
	{`LEN(A4)*B2`, "30", "(3*B2)"},
	{`LEFT(A4)&MID(A4,2,1)&RIGHT(A6,2)&B2/4&B6`, "天然al2.5", ""},
	{`CONCATENATE(UPPER(A6),TRIM("  a  b "),"""")`, `COALa b"`, ""},
	{`FIND("(",A9)&SUBSTITUTE(A9,"柴","汽")&SEARCH("A",A6)`, "3汽油(車)3", ""},
	{`TEXT(1234.5,"#,##0.00")&"/"&TEXT(0.355,"0.0%")&TEXT(D2,"00")`, "1,234.50/35.5%01", ""},
	{`VALUE("12.5")*B2`, "125", "(12.5*B2)"},
	{"DAY(EOMONTH(DATE(2024,1,31),1))*B2", "290", "(29*B2)"},
	{"DAY(EDATE(DATE(2023,1,31),1))+MONTH(45566)+YEAR(45566)", "2062", "((28+10)+2024)"},
	{"ROW(B5)+COLUMN()+ROWS(A2:A9)", "21", "((5+8)+8)"},
}

const (
	firstExample  = 11
	exampleColumn = 7
)

func exampleBook(t *testing.T) []byte {
	rows := append(testkit.Rows(fuels), nil, nil)
	for _, example := range examples {
		rows = append(rows, append(make([]string, exampleColumn), "="+example[0]))
	}
	return testkit.XLSX(t, testkit.Sheet{Name: "S", Rows: rows},
		testkit.Sheet{Name: "一月", Rows: testkit.Rows("#100")},
		testkit.Sheet{Name: "2月", Rows: testkit.Rows("#200")},
		testkit.Sheet{Name: "三月", Rows: testkit.Rows("#300")})
}

func checkExamples(t *testing.T, data []byte) {
	t.Helper()
	sheet := open(t, data).Sheets[0]
	for i, example := range examples {
		source := example[0]
		wantResult := example[1]
		wantTrace := example[2]

		cell := sheet.At(firstExample+i, exampleColumn)
		// A spreadsheet may give a result the format of its operands.
		result := cell.Text
		if cell.Kind == grid.Number && strings.Contains(result, ".") {
			result = strings.TrimSuffix(strings.TrimRight(result, "0"), ".")
		}
		trace := spelled(sheet.Trace(firstExample+i, exampleColumn))
		if result != wantResult || trace != wantTrace {
			t.Errorf("%s, read as %s, is %s by %s, not %s by %s",
				source, cell.Source, result, trace, wantResult, wantTrace)
		}
	}
}

func TestFormulasAreCalculatedAndTraced(t *testing.T) { checkExamples(t, exampleBook(t)) }

func TestLibreOfficeAgreesInEveryFormat(t *testing.T) {
	for _, format := range []string{"xlsx", "ods", "xls"} {
		t.Run(format, func(t *testing.T) {
			saved := testkit.LibreOffice(t, format, exampleBook(t))[0]
			checkExamples(t, saved)
			if format != "xls" {
				return
			}
			converted, err := open(t, saved).AsXLSX()
			testkit.Must(t, err)
			checkExamples(t, converted)
			checkExamples(t, testkit.LibreOffice(t, "ods", converted)[0])
		})
	}
}

func TestSharedFormulasAreWrittenOutAndCopied(t *testing.T) {
	data := bookOf(t, "#2|=FIRST\n#3|=NEXT\n#4|#9",
		"<f>FIRST</f>", `<f t="shared" ref="B1:B2" si="0">A1*$A$1+LEN("A1")+SUM(A$1:A1)</f>`,
		"<f>NEXT</f>", `<f t="shared" si="0"/>`)
	sheet := open(t, data).Sheets[0]

	copiedDown := sheet.TraceCopy(1, 1, 2, 1)
	copiedOffTheSheet := sheet.TraceCopy(1, 1, 1, 0)
	testkit.Equal(t, "formulas",
		[]string{sheet.At(1, 1).Source, spelled(copiedDown), spelled(copiedOffTheSheet)},
		[]string{`A2*$A$1+LEN("A1")+SUM(A$1:A2)`, "(((A3*A1)+2)+sum(A1 A2 A3))", ""})
}

func TestNamesArraysAndSubtotals(t *testing.T) {
	data := bookOf(t, "#2|=A1*係數\n#3|=ARRAY\n=SUBTOTAL(9,A1:A2)|=SUBTOTAL(9,A1:A4)\n#7|=SUBTOTAL(109,A1:A4)",
		"</sheets>", `</sheets><definedNames><definedName name="係數">S!$A$2</definedName></definedNames>`,
		"<f>ARRAY</f>", `<f t="array" ref="B2">SUM(IF(A1:A2&gt;2,A1:A2*2,0))</f>`,
		`<row r="4"`, `<row r="4" hidden="1"`)
	want := []string{"(A1*A2)", "sum((A2*2))", "sum(A1 A2 A4)", "sum(A1 A2)"}
	testkit.Equal(t, "xlsx", traces(open(t, data).Sheets[0], 1), want)
	for _, format := range []string{"ods", "xls"} {
		testkit.Equal(t, format, traces(open(t, testkit.LibreOffice(t, format, data)[0]).Sheets[0], 1), want)
	}
}

func TestFormulasReadWhatACellHides(t *testing.T) {
	sheet := open(t, bookOf(t, `x|=IF(A1="",1,2)`+"\n=CODE|=MATCH(A2,A3:A3,0)\n170006|=A4\n=B3",
		">x<", "> <", "<f>CODE</f>", "<f>A3</f><v>170006</v>")).Sheets[0]
	testkit.Equal(t, "results", values(sheet, 1), []string{"2", "1", "?", ""})
}

func TestColumnsOfLookUpsAndSharesStayWithinTheBound(t *testing.T) {
	const rows = 5000
	const line = "k%d|#2|g%d|=VLOOKUP(A%[1]d,A:B,2,0)/SUM(B:B)+SUMIF(C:C,C%[1]d,B:B)+COUNTIF(A$1:A%[1]d,A%[1]d)"
	var lines []string
	for row := 1; row <= rows; row++ {
		lines = append(lines, fmt.Sprintf(line, row, row%2))
	}
	sheet := open(t, bookOf(t, strings.Join(lines, "\n"))).Sheets[0]
	// 2 ÷ 10,000 + 2,500 × 2 + 1
	if got := sheet.At(rows-1, 3).Text; got != "5001.0002" {
		t.Errorf("the last row is %q", got)
	}
}

func TestACostlyColumnLeavesShortFormulasTraceable(t *testing.T) {
	const rows = 3000
	var lines []string
	for row := 1; row <= rows; row++ {
		lines = append(lines, fmt.Sprintf("#1|=SUM(A$1:A%d)|=A%[1]d*2", row))
	}
	sheet := open(t, bookOf(t, strings.Join(lines, "\n"), "</f>", "</f><v>1</v>", ` t="str"`, "")).Sheets[0]
	for row := range rows - 1 {
		sheet.Trace(row, 1)
	}
	got := []string{spelled(sheet.Trace(rows-1, 1)), spelled(sheet.Trace(rows-1, 2))}
	testkit.Equal(t, "traces", got, []string{"", "(A3000*2)"})
}
