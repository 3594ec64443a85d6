package mark_test

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/mark"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
)

const (
	red, amber = "FFC7CE", "FFE699"

	mainSpace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	spaces    = ` xmlns="` + mainSpace + `" xmlns:r="` + relations + `"`

	sheetPart, stylesPart   = "xl/worksheets/sheet1.xml", "xl/styles.xml"
	commentsPart, shapePart = "xl/comments1.xml", "xl/drawings/vmlDrawing1.vml"
	typesPart, bookRels     = "[Content_Types].xml", "xl/_rels/workbook.xml.rels"
)

type parts map[string]string

func related(pairs ...string) string {
	out := `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	for pair := range slices.Chunk(pairs, 2) {
		out += `<Relationship Id="` + pair[0] + `" Type="` + relations + "/" + pair[0] + `" Target="` + pair[1] + `"/>`
	}
	return out + "</Relationships>"
}

func override(part, kind string) string {
	return `<Override PartName="/` + part + `" ContentType="` + xlsxedit.Spreadsheet + kind + `+xml"/>`
}

// plain has a yellow B2 with two places, an array formula, and a shared one.
func plain() parts {
	return parts{
		typesPart: `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + override("xl/workbook.xml", "sheet.main") +
			override(sheetPart, "worksheet") + override(stylesPart, "styles") + `</Types>`,
		"_rels/.rels":     related("officeDocument", "xl/workbook.xml"),
		bookRels:          related("worksheet", "worksheets/sheet1.xml", "styles", "styles.xml"),
		"xl/workbook.xml": `<workbook` + spaces + `><sheets><sheet name="Q3" sheetId="7" r:id="worksheet"/></sheets></workbook>`,
		stylesPart: `<styleSheet` + spaces + `><fonts count="1"><font><sz val="12"/></font></fonts><fills count="3">` +
			`<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>` +
			`<fill><patternFill patternType="solid"><fgColor rgb="FFFFFF00"/></patternFill></fill></fills>` +
			`<borders count="1"><border><left style="thin"/></border></borders>` +
			`<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf fillId="0"/>` +
			`<xf numFmtId="2" fillId="2" applyFill="1"><alignment wrapText="1"/></xf><xf numFmtId="10"/></cellXfs></styleSheet>`,
		sheetPart: `<worksheet` + spaces + `><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>` +
			`<cols><col min="5" max="5" width="9" style="2"/></cols><sheetData>` +
			`<row r="2"><c r="B2" s="1"><v>1.5</v></c><c r="D2"><f t="array" ref="D2">SUM(B2*2)</f><v>3</v></c></row>` +
			`<row r="4"><c r="B4"><f t="shared" si="0" ref="B4:C4">B2</f><v>1.5</v></c><c><f t="shared" si="0"/><v>0</v></c></row>` +
			`<row r="5" s="1" customFormat="1"/></sheetData><pageMargins left="1" right="1" top="1" bottom="1" header="0" footer="0"/>` +
			`<extLst><ext uri="x"/></extLst></worksheet>`,
	}
}

// edit replaces texts, given in pairs, in a part.
func (p parts) edit(t *testing.T, name string, pairs ...string) parts {
	t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		testkit.Contains(t, p[name], pair[0])
		p[name] = strings.ReplaceAll(p[name], pair[0], pair[1])
	}
	return p
}

func (p parts) cut(name, expression string) parts {
	p[name] = regexp.MustCompile(expression).ReplaceAllString(p[name], "")
	return p
}

func (p parts) each(change func(string) string) parts {
	for name, content := range p {
		p[name] = change(content)
	}
	return p
}

const (
	// The button's label is in Big5, and has a <br> that is not closed.
	button = `<v:shape id="_x0000_s1025" type="#_x0000_t201"><v:textbox><div>` + "\xad\x70\xba\xe2" + `<br></div></v:textbox>` +
		`<x:ClientData ObjectType="Button"><x:FmlaMacro>[0]!Go</x:FmlaMacro></x:ClientData></v:shape>`
	ownRun = `<r><rPr><b/></rPr><t>課長:</t></r><r><t xml:space="preserve">` + "\n" + `已核對</t></r>`
	thread = `<comment ref="D2" authorId="1"><text><t>[Threaded comment] why?</t></text></comment>`
)

func noteShape(id, row, column string) string {
	return `<v:shape id="_x0000_s` + id + `"><x:ClientData ObjectType="Note"><x:Row>` + row + `</x:Row><x:Column>` + column +
		`</x:Column></x:ClientData></v:shape>`
}

// annotated adds a button, a note on B2, a thread on D2, and a picture in B4.
func annotated(t *testing.T) parts {
	t.Helper()
	p := plain().edit(t, sheetPart, "<extLst>", `<legacyDrawing r:id="vmlDrawing"/><extLst>`, `<c r="B4"`, `<c r="B4" vm="1"`)
	p.edit(t, typesPart, "</Types>", override(commentsPart, "comments")+
		`<Default Extension="vml" ContentType="application/vnd.openxmlformats-officedocument.vmlDrawing"/></Types>`)
	p["xl/worksheets/_rels/sheet1.xml.rels"] = related("comments", "../comments1.xml", "vmlDrawing", "../drawings/vmlDrawing1.vml")
	p[commentsPart] = `<comments` + spaces + `><authors><author>課長</author><author>tc={1}</author></authors><commentList>` +
		`<comment ref="B2" authorId="0"><text>` + ownRun + `</text></comment>` + thread + `</commentList></comments>`
	p[shapePart] = `<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:x="urn:schemas-microsoft-com:office:excel">` +
		`<o:shapelayout xmlns:o="urn:schemas-microsoft-com:office:office"><o:idmap data="1"/></o:shapelayout>` +
		button + noteShape("1026", "1", "1") + noteShape("1027", "1", "3") + `</xml>`
	p["xl/threadedComments/threadedComment1.xml"] = `<ThreadedComments/>`
	p["xl/richData/rdrichvalue.xml"] = `<rvData/>`
	return p
}

func at(t *testing.T, cell, fill, comment string) mark.Mark {
	t.Helper()
	column, row, err := excelize.CellNameToCoordinates(cell)
	testkit.Must(t, err)
	return mark.Mark{At: document.Cell("Q3", row-1, column-1), Fill: fill, Comment: comment}
}

// marked also checks that the result is valid.
func marked(t *testing.T, data []byte, marks ...mark.Mark) []byte {
	t.Helper()
	w := workbook.New()
	w.AddSheet("Findings", 20)
	w.Text(document.Cell("Findings", 0, 0), " =a<b ", workbook.Heading)
	w.Number(document.Cell("Findings", 1, 0), exact.Must("1234.500"), workbook.Body)
	sheet, err := w.Bytes()
	testkit.Must(t, err)
	marking := mark.Marking{Marks: marks, Palette: []string{red, amber}, Sequels: []string{"Expected: "}, Sheet: sheet}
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
	testkit.Contains(t, after[commentsPart], `<author>課長</author><author>tc={1}</author><author>emitlint</author>`, thread,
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
		at(t, "B2", red, mark.Lead+"one\nExpected: 2"), at(t, "B4", red, mark.Lead+"two"), at(t, "C4", red, mark.Lead+"three"),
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

func prefixed(content string) string {
	if !strings.Contains(content, mainSpace) {
		return content
	}
	content = strings.NewReplacer(`xmlns="`, `xmlns:x="`, "xmlns:r=", "xmlns:rel=", "r:id", "rel:id").Replace(content)
	return xlsxedit.Prefixed("x:", content)
}

var inStrict = strings.NewReplacer(
	mainSpace, "http://purl.oclc.org/ooxml/spreadsheetml/main",
	relations, "http://purl.oclc.org/ooxml/officeDocument/relationships").Replace

func inUTF16(content string) string {
	encoder := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	encoded, _ := encoder.String(`<?xml version="1.0" encoding="UTF-16"?>` + content)
	return encoded
}

func dialects(t *testing.T) map[string]parts {
	t.Helper()
	withoutStyles := func() parts {
		p := plain().cut(bookRels, `<Relationship Id="styles"[^>]*>`).edit(t, typesPart, override(stylesPart, "styles"), "")
		delete(p, stylesPart)
		return p
	}
	capitals := parts{}
	for name, content := range plain() {
		capitals[strings.Replace(name, "sheet1", "Sheet1", 1)] = content
	}
	emptyStyles := plain()
	emptyStyles[stylesPart] = `<styleSheet xmlns="` + mainSpace + `"/>`
	return map[string]parts{
		"Strict":                    plain().each(inStrict),
		"Strict without styles":     withoutStyles().each(inStrict),
		"prefixes":                  plain().each(prefixed),
		"prefixes and comments":     annotated(t).each(prefixed),
		"UTF-16":                    plain().each(inUTF16),
		"capitals":                  capitals,
		"no styles":                 withoutStyles(),
		"empty styles":              emptyStyles,
		"styles without lists":      plain().cut(stylesPart, `<fonts.*</cellStyleXfs>| fillId="2"`),
		"styles that are unrelated": plain().cut(bookRels, `<Relationship Id="styles"[^>]*>`),
		"no prefix for ids":         plain().edit(t, sheetPart, ` xmlns:r="`+relations+`"`, ""),
		"a lost part of shapes":     plain().edit(t, sheetPart, "<extLst>", `<legacyDrawing r:id="lost"/><extLst>`),
		"a colour that is none":     plain().edit(t, stylesPart, `"thin"/>`, `"thin"><color rgb="FF"/></left>`),
		"no type for relationships": plain().cut(typesPart, `<Default Extension="rels"[^>]*>`),
	}
}

func TestEveryDialectStaysValidAndShowsItsMarks(t *testing.T) {
	sources := dialects(t)
	names := slices.Sorted(maps.Keys(sources))
	var files [][]byte
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			once := marked(t, testkit.Zip(t, sources[name]), at(t, "B4", amber, mark.Lead+"old"))
			files = append(files, marked(t, once, at(t, "C4", red, mark.Lead+"錯"), at(t, "A3", amber, "")))
		})
	}
	for i, saved := range testkit.LibreOffice(t, "xlsx", files...) {
		if names[i] == "capitals" {
			continue // LibreOffice finds a part only under its exact name, in the source too.
		}
		testkit.Equal(t, names[i], seen(t, saved, "Q3", "C4", "A3", "B4"), []string{"0|FFC7CE|[emitlint] 錯", "|FFE699|", "1.5||"})
		testkit.Equal(t, names[i], seen(t, saved, "Findings", "A1"), []string{" =a<b |DDE7F0|"})
	}
}

func TestACellWithAStyleThatDoesNotExistStaysPlain(t *testing.T) {
	source := plain().edit(t, sheetPart, `<c r="B4"`, `<c r="B4" s="3"`)
	out := marked(t, testkit.Zip(t, source), at(t, "B2", red, ""))
	testkit.Equal(t, "B4", seen(t, out, "Q3", "B4"), []string{"1.5||"})
}

func TestMacrosStayOnlyUnderAnEndingThatHoldsThem(t *testing.T) {
	source := plain().edit(t, typesPart, xlsxedit.Spreadsheet+"sheet.main+xml", "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
		"</Types>", `<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/></Types>`)
	source[bookRels] = related("worksheet", "worksheets/sheet1.xml", "styles", "styles.xml", "vbaProject", "vbaProject.bin")
	source["xl/_rels/vbaProject.bin.rels"] = related("vbaProjectSignature", "vbaProjectSignature.bin")
	source["xl/vbaProject.bin"] = "macros"
	source["xl/vbaProjectSignature.bin"] = "signed"
	data := testkit.Zip(t, source.cut(sheetPart, ` tabSelected="1"`))
	for ending, stay := range map[string]bool{".xlsx": false, ".xltx": false, ".xlsm": true, ".xltm": true} {
		variant, _ := xlsxedit.VariantOf(strings.ToUpper(ending))
		saved, err := variant.Save(data)
		testkit.Must(t, err)
		validity.Check(t, saved, ending)
		if kept := testkit.Unzip(t, saved)["xl/vbaProject.bin"] == "macros"; kept != stay || variant.Drops(data) == stay {
			t.Errorf("%s: macros kept: %t", ending, kept)
		}
	}
	source[bookRels] = related("worksheet", "worksheets/sheet1.xml", "xlMacrosheet", "macrosheets/sheet1.xml")
	if _, err := xlsxedit.Plain.Save(testkit.Zip(t, source)); err == nil || !strings.Contains(err.Error(), ".xlsm") {
		t.Errorf("a macro sheet gives %v", err)
	}
}

// The check that the other tests rest on must itself be able to fail.
func TestTheCheckOfValidityFindsEachFault(t *testing.T) {
	validity.Check(t, testkit.Zip(t, annotated(t)), ".xlsx")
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
		faults := validity.Faults(testkit.Zip(t, annotated(t).edit(t, change[0], change[1], change[2])), ".xlsx")
		testkit.Contains(t, strings.Join(faults, "\n"), want)
	}
}
