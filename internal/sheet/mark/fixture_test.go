package mark_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
	"github.com/emitlint/emitlint/internal/testkit"
)

const (
	red   = "FFC7CE"
	amber = "FFE699"

	mainSpace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	spaces    = ` xmlns="` + mainSpace + `" xmlns:r="` + relations + `"`

	sheetPart    = "xl/worksheets/sheet1.xml"
	stylesPart   = "xl/styles.xml"
	commentsPart = "xl/comments1.xml"
	shapePart    = "xl/drawings/vmlDrawing1.vml"
	typesPart    = "[Content_Types].xml"
	bookRels     = "xl/_rels/workbook.xml.rels"
)

// parts is an xlsx file: the content of each part by its name.
type parts map[string]string

// related writes a part of relationships from pairs of a type, which also serves as the id, and a target.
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
		"_rels/.rels": related("officeDocument", "xl/workbook.xml"),
		bookRels:      related("worksheet", "worksheets/sheet1.xml", "styles", "styles.xml"),
		"xl/workbook.xml": `<workbook` + spaces + `>` +
			`<sheets><sheet name="Q3" sheetId="7" r:id="worksheet"/></sheets></workbook>`,
		stylesPart: `<styleSheet` + spaces + `><fonts count="1"><font><sz val="12"/></font></fonts><fills count="3">` +
			`<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>` +
			`<fill><patternFill patternType="solid"><fgColor rgb="FFFFFF00"/></patternFill></fill></fills>` +
			`<borders count="1"><border><left style="thin"/></border></borders>` +
			`<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf fillId="0"/>` +
			`<xf numFmtId="2" fillId="2" applyFill="1"><alignment wrapText="1"/></xf>` +
			`<xf numFmtId="10"/></cellXfs></styleSheet>`,
		sheetPart: `<worksheet` + spaces + `><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>` +
			`<cols><col min="5" max="5" width="9" style="2"/></cols><sheetData>` +
			`<row r="2"><c r="B2" s="1"><v>1.5</v></c>` +
			`<c r="D2"><f t="array" ref="D2">SUM(B2*2)</f><v>3</v></c></row>` +
			`<row r="4"><c r="B4"><f t="shared" si="0" ref="B4:C4">B2</f><v>1.5</v></c>` +
			`<c><f t="shared" si="0"/><v>0</v></c></row>` +
			`<row r="5" s="1" customFormat="1"/></sheetData>` +
			`<pageMargins left="1" right="1" top="1" bottom="1" header="0" footer="0"/>` +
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

// cut takes what an expression matches out of a part.
func (p parts) cut(name, expression string) parts {
	p[name] = regexp.MustCompile(expression).ReplaceAllString(p[name], "")
	return p
}

// each changes every part.
func (p parts) each(change func(string) string) parts {
	for name, content := range p {
		p[name] = change(content)
	}
	return p
}

const (
	// The button's label is in Big5, and has a <br> that is not closed.
	button = `<v:shape id="_x0000_s1025" type="#_x0000_t201">` +
		`<v:textbox><div>` + "\xad\x70\xba\xe2" + `<br></div></v:textbox>` +
		`<x:ClientData ObjectType="Button"><x:FmlaMacro>[0]!Go</x:FmlaMacro></x:ClientData></v:shape>`
	ownRun = `<r><rPr><b/></rPr><t>課長:</t></r><r><t xml:space="preserve">` + "\n" + `已核對</t></r>`
	thread = `<comment ref="D2" authorId="1"><text><t>[Threaded comment] why?</t></text></comment>`
)

func noteShape(id, row, column string) string {
	return `<v:shape id="_x0000_s` + id + `"><x:ClientData ObjectType="Note">` +
		`<x:Row>` + row + `</x:Row><x:Column>` + column + `</x:Column></x:ClientData></v:shape>`
}

// annotated adds a button, a note on B2, a thread on D2, and a picture in B4.
func annotated(t *testing.T) parts {
	t.Helper()
	p := plain().edit(t, sheetPart,
		"<extLst>", `<legacyDrawing r:id="vmlDrawing"/><extLst>`,
		`<c r="B4"`, `<c r="B4" vm="1"`)
	p.edit(t, typesPart, "</Types>", override(commentsPart, "comments")+
		`<Default Extension="vml" ContentType="application/vnd.openxmlformats-officedocument.vmlDrawing"/></Types>`)
	p["xl/worksheets/_rels/sheet1.xml.rels"] = related(
		"comments", "../comments1.xml",
		"vmlDrawing", "../drawings/vmlDrawing1.vml")
	p[commentsPart] = `<comments` + spaces + `>` +
		`<authors><author>課長</author><author>tc={1}</author></authors><commentList>` +
		`<comment ref="B2" authorId="0"><text>` + ownRun + `</text></comment>` + thread + `</commentList></comments>`
	p[shapePart] = `<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:x="urn:schemas-microsoft-com:office:excel">` +
		`<o:shapelayout xmlns:o="urn:schemas-microsoft-com:office:office"><o:idmap data="1"/></o:shapelayout>` +
		button + noteShape("1026", "1", "1") + noteShape("1027", "1", "3") + `</xml>`
	p["xl/threadedComments/threadedComment1.xml"] = `<ThreadedComments/>`
	p["xl/richData/rdrichvalue.xml"] = `<rvData/>`
	return p
}
