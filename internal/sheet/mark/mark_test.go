package mark_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/mark"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
)

// at makes a mark on the sheet Q3.
func at(t *testing.T, cell, fill, comment string) mark.Mark {
	t.Helper()
	column, row, err := excelize.CellNameToCoordinates(cell)
	testkit.Must(t, err)
	return mark.Mark{At: document.Cell("Q3", row-1, column-1), Fill: fill, Comment: comment}
}

// marked applies some marks, adds a sheet named Findings, and checks that the result is valid.
func marked(t *testing.T, data []byte, marks ...mark.Mark) []byte {
	t.Helper()
	w := workbook.New()
	w.AddSheet("Findings", 20)
	w.Text(document.Cell("Findings", 0, 0), " =a<b ", workbook.Heading)
	w.Number(document.Cell("Findings", 1, 0), exact.Must("1234.500"), workbook.Body)
	sheet, err := w.Bytes()
	testkit.Must(t, err)
	marking := mark.Marking{
		Marks:         marks,
		Palette:       []string{red, amber},
		Continuations: []string{"Expected: "},
		Sheet:         sheet,
	}
	out, err := marking.Apply(data)
	testkit.Must(t, err)
	validity.Check(t, out, ".xlsx")
	return out
}

func open(t *testing.T, data []byte) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	testkit.Must(t, err)
	return file
}

// fillOf reads the lists itself, as excelize names no colour in a file without a theme.
func fillOf(file *excelize.File, style int) string {
	id := file.Styles.CellXfs.Xf[style].FillID
	if id == nil || file.Styles.Fills.Fill[*id].PatternFill.FgColor == nil {
		return ""
	}
	return file.Styles.Fills.Fill[*id].PatternFill.FgColor.RGB[len("FF"):]
}

// seen gives each cell as another reader sees it: its value, its fill and its comment.
func seen(t *testing.T, data []byte, sheet string, cells ...string) (lines []string) {
	t.Helper()
	file := open(t, data)
	comments, err := file.GetComments(sheet)
	testkit.Must(t, err)
	for _, cell := range cells {
		value, err := file.GetCellValue(sheet, cell)
		testkit.Must(t, err)
		id, err := file.GetCellStyle(sheet, cell)
		testkit.Must(t, err)
		line := value + "|" + fillOf(file, id) + "|"
		if i := slices.IndexFunc(comments, func(c excelize.Comment) bool { return c.Cell == cell }); i >= 0 {
			line += comments[i].Text
			for _, run := range comments[i].Paragraph {
				line += run.Text
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestAMarkedCellKeepsItsValueAndItsFormat(t *testing.T) {
	out := marked(t, testkit.Zip(t, plain()),
		at(t, "C4", amber, ""), at(t, "B2", red, mark.Lead+"a < b"), at(t, "D2", red, mark.Lead+"array"))
	testkit.Equal(t, "cells", seen(t, out, "Q3", "B2", "D2", "B4", "C4"),
		[]string{"1.50|FFC7CE|[emitlint] a < b", "3|FFC7CE|[emitlint] array", "1.5||", "0|FFE699|"})
	testkit.Equal(t, "added", seen(t, out, "Findings", "A1", "A2"), []string{" =a<b |DDE7F0|", "1,234.500||"})
	testkit.Contains(t, testkit.Unzip(t, out)[sheetPart],
		`<f t="array" ref="D2">SUM(B2*2)</f>`, `<f t="shared" si="0" ref="B4:C4">B2</f>`, `<f t="shared" si="0"/>`)
	if active := open(t, out).GetActiveSheetIndex(); active != 1 {
		t.Errorf("it opens at sheet %d", active)
	}
}

func TestACellThatIsNotStoredIsAddedInTheStyleThatItShowed(t *testing.T) {
	cells := []string{"A1", "A2", "C2", "E2", "A3", "B3", "A5", "E9", "XFD1048576"}
	var marks []mark.Mark
	for _, cell := range cells {
		marks = append(marks, at(t, cell, red, mark.Lead))
	}
	// The last cell is left for the end, as excelize would fill in a million rows to read it.
	out := marked(t, testkit.Zip(t, plain()), marks[:8]...)
	testkit.Equal(t, "cells", seen(t, out, "Q3", cells[:8]...), slices.Repeat([]string{"|FFC7CE|[emitlint] "}, 8))
	file := open(t, out)
	for cell, format := range map[string]int{"A1": 0, "E2": 10, "E9": 10, "A5": 2} {
		id, _ := file.GetCellStyle("Q3", cell)
		if style, _ := file.GetStyle(id); style.NumFmt != format {
			t.Errorf("%s has the format %d", cell, style.NumFmt)
		}
	}
	empty := plain().cut(sheetPart, "<row.*</sheetData>").edit(t, sheetPart, "<sheetData>", "<sheetData/>")
	testkit.Contains(t, testkit.Unzip(t, marked(t, testkit.Zip(t, empty), marks...))[sheetPart], `<c r="XFD1048576"`)
}

func TestTheFilersCommentsShapesAndPicturesStay(t *testing.T) {
	before := annotated(t)
	after := testkit.Unzip(t, marked(t, testkit.Zip(t, before),
		at(t, "B2", red, mark.Lead+"one"), at(t, "D2", red, mark.Lead+"two"), at(t, "B4", red, mark.Lead+"three")))
	testkit.Contains(t, after[shapePart], strings.TrimSuffix(before[shapePart], "</xml>"), `id="_x0000_s1028"`)
	testkit.Contains(t, after[commentsPart],
		`<author>課長</author><author>tc={1}</author><author>emitlint</author>`,
		thread,
		`<comment ref="B2" authorId="0"><text>`+ownRun+`<r><t xml:space="preserve">&#xA;[emitlint] one</t></r>`,
		`<comment ref="B4" authorId="2">`)
	testkit.Contains(t, after[sheetPart], `<c r="B4" vm="1" s=`)
	for name, content := range before {
		changes := []string{typesPart, bookRels, "xl/workbook.xml", stylesPart, sheetPart, commentsPart, shapePart}
		if !slices.Contains(changes, name) && after[name] != content {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestMarkingAgainTakesTheEarlierMarksOff(t *testing.T) {
	source := annotated(t)
	marks := []mark.Mark{
		at(t, "B2", red, mark.Lead+"one\nExpected: 2"),
		at(t, "B4", red, mark.Lead+"two"),
		at(t, "C4", red, mark.Lead+"three"),
	}
	once := marked(t, testkit.Zip(t, source), marks...)
	if !maps.Equal(testkit.Unzip(t, once), testkit.Unzip(t, marked(t, once, marks...))) {
		t.Error("the same marks give another file")
	}
	answered := parts(testkit.Unzip(t, once)).edit(t, commentsPart, "three<", "three\nsee the invoice<")
	again := marked(t, testkit.Zip(t, answered), at(t, "C4", amber, mark.Lead+"four"))
	testkit.Equal(t, "cells", seen(t, again, "Q3", "B2", "B4", "C4"),
		[]string{"1.50|FFFF00|課長:\n已核對", "1.5||", "0|FFE699|\nsee the invoice\n[emitlint] four"})
	testkit.Equal(t, "sheets", open(t, again).GetSheetList(), []string{"Q3", "Findings"})
}

func TestACellWithAStyleThatDoesNotExistStaysPlain(t *testing.T) {
	source := plain().edit(t, sheetPart, `<c r="B4"`, `<c r="B4" s="3"`)
	out := marked(t, testkit.Zip(t, source), at(t, "B2", red, ""))
	testkit.Equal(t, "B4", seen(t, out, "Q3", "B4"), []string{"1.5||"})
}
