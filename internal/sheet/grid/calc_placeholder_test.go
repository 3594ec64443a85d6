package grid_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

// withZeros is bookOf for a workbook in which every formula stores 0.
func withZeros(t *testing.T, rows string, pairs ...string) []byte {
	return bookOf(t, rows, append(pairs, "</f>", "</f><v>0</v>", ` t="str"`, "")...)
}

func TestPlaceholders(t *testing.T) {
	for name, c := range map[string]struct {
		data []byte
		want []string
	}{
		"all are calculated": {
			withZeros(t, "#2|=A1*3\n甲|=A2\n|=IF(A3=0,\"\",1)\n|=NOW()\n|=B4+1\n|=A6*2"),
			[]string{"6", "甲", "", "?", "?", "0"},
		},
		"a blank form stays": {
			withZeros(t, "|=A1*3\n|=NOW()\n|=SUM(B1:B2)"),
			[]string{"0", "0", "0"},
		},
		"one true result is proof": {
			withZeros(t, "#2|=A1*3\n|=TRUE", "TRUE</f>", "A1</f><v>2</v>"),
			[]string{"0", "2"},
		},
		"the file asks for it": {
			withZeros(t, "|=A1*3\n|=NOW()", "<calcPr", `<calcPr fullCalcOnLoad="1"`),
			[]string{"0", "?"},
		},
	} {
		testkit.Equal(t, name, values(open(t, c.data).Sheets[0], 1), c.want)
	}
}

func TestPatchingLeavesNoPlaceholder(t *testing.T) {
	// Each row has a 2, and a formula that stores 0.
	row := func(formula string) string {
		return `<table:table-row><table:table-cell office:value-type="float" office:value="2"/>` +
			`<table:table-cell table:formula="of:=` + formula + `" office:value-type="float" office:value="0">` +
			`<text:p>0</text:p></table:table-cell></table:table-row>`
	}
	odsRows := row("[.A1]*3") + row("[.B1]+1") + row("[.A3]*5") + row("NOW()")
	for format, data := range map[string][]byte{
		"xlsx": withZeros(t, "#2|=A1*3\n#2|=B1+1\n#2|=A3*5\n#2|=NOW()"),
		"ods":  testkit.ODSOf(t, `<table:table table:name="S">`+odsRows+"</table:table>"),
	} {
		book := open(t, data)
		testkit.Equal(t, format, values(book.Sheets[0], 1), []string{"6", "7", "10", "?"})

		patched, err := book.Patch([]grid.Edit{{At: document.Cell("S", 0, 1), Number: exact.Int(8)}}, nil)
		testkit.Must(t, err)
		testkit.Equal(t, format+" patched", values(open(t, patched.Data).Sheets[0], 1), []string{"8", "9", "10", "?"})
	}
}

func TestAnExportOfZerosIsCalculatedAsLibreOfficeDoes(t *testing.T) {
	data := sample(t, "ghg-platform-sites-zeros.xlsx")
	withoutResults := testkit.Rezip(t, data, func(_, content string) string {
		return strings.ReplaceAll(content, "</f><v>0</v>", "</f>")
	})
	sameCells(t, open(t, data), open(t, testkit.LibreOffice(t, "xlsx", withoutResults)[0]))
}
