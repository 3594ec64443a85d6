package mark_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
)

func TestMacrosStayOnlyUnderAnEndingThatHoldsThem(t *testing.T) {
	source := plain().edit(t, typesPart,
		xlsxedit.Spreadsheet+"sheet.main+xml", "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
		"</Types>", `<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/></Types>`)
	source[bookRels] = related(
		"worksheet", "worksheets/sheet1.xml",
		"styles", "styles.xml",
		"vbaProject", "vbaProject.bin")
	source["xl/_rels/vbaProject.bin.rels"] = related("vbaProjectSignature", "vbaProjectSignature.bin")
	source["xl/vbaProject.bin"] = "macros"
	source["xl/vbaProjectSignature.bin"] = "signed"
	data := testkit.Zip(t, source.cut(sheetPart, ` tabSelected="1"`))
	for ending, stay := range map[string]bool{".xlsx": false, ".xltx": false, ".xlsm": true, ".xltm": true} {
		variant, _ := xlsxedit.VariantOf(strings.ToUpper(ending))
		saved, err := variant.Save(data)
		testkit.Must(t, err)
		validity.Check(t, saved, ending)
		kept := testkit.Unzip(t, saved)["xl/vbaProject.bin"] == "macros"
		if kept != stay || variant.Drops(data) == stay {
			t.Errorf("%s: macros kept: %t", ending, kept)
		}
	}
	source[bookRels] = related("worksheet", "worksheets/sheet1.xml", "xlMacrosheet", "macrosheets/sheet1.xml")
	_, err := xlsxedit.Plain.Save(testkit.Zip(t, source))
	if err == nil || !strings.Contains(err.Error(), ".xlsm") {
		t.Errorf("a macro sheet gives %v", err)
	}
}

// The check that the other tests rest on must itself be able to fail.
func TestTheCheckOfValidityFindsEachFault(t *testing.T) {
	validity.Check(t, testkit.Zip(t, annotated(t)), ".xlsx")
	// Each fault is made by a change: a part, a text in it, and what replaces that.
	for want, change := range map[string][3]string{
		"the colour FF":           {stylesPart, "FFFFFF00", "FF"},
		"wrong count of fills":    {stylesPart, `<fills count="3"`, `<fills count="4"`},
		"there is no fillId 9":    {stylesPart, `fillId="2"`, `fillId="9"`},
		"no number format 170":    {stylesPart, `numFmtId="10"`, `numFmtId="170"`},
		"in the namespace":        {stylesPart, mainSpace, "urn:other"},
		"B2 has no style 3":       {sheetPart, `r="B2" s="1"`, `r="B2" s="3"`},
		"B2 has no text":          {sheetPart, `r="B2"`, `r="B2" t="s"`},
		"A2 is out of order":      {sheetPart, `r="D2"`, `r="A2"`},
		"row 3 is out of order":   {sheetPart, `<row r="5"`, `<row r="3"`},
		"drawing is out of place": {sheetPart, "<extLst>", `<drawing r:id="vmlDrawing"/><extLst>`},
		"no relationship lost":    {sheetPart, `"vmlDrawing"`, `"lost"`},
		"not XML":                 {sheetPart, "SUM", "\x01"},
		"prefix q":                {sheetPart, "r:id", "q:id"},
		"a text is too long":      {commentsPart, "why?", strings.Repeat("字", 32_767)},
		"D2 has no author":        {commentsPart, `authorId="1"`, `authorId="2"`},
		"D2 has 0 shapes":         {shapePart, "<x:Column>3", "<x:Column>4"},
		"used twice":              {shapePart, "s1027", "s1026"},
		"the sheet name":          {"xl/workbook.xml", "Q3", "Q3/4"},
		"hidden or absent":        {"xl/workbook.xml", "sheetId", `state="hidden" sheetId`},
		"no content type for":     {typesPart, "sheet.main", "template.main"},
		"vml: no content type":    {typesPart, `"vml"`, `"png"`},
		"lost.xml is absent":      {bookRels, "styles.xml", "lost.xml"},
	} {
		faulty := annotated(t).edit(t, change[0], change[1], change[2])
		faults := validity.Faults(testkit.Zip(t, faulty), ".xlsx")
		testkit.Contains(t, strings.Join(faults, "\n"), want)
	}
}
