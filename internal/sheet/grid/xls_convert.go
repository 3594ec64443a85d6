package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// AsXLSX returns an xls file as xlsx: its values, formulas, names, merges, number formats, column widths,
// and what is hidden. Fonts, borders, pictures and macros are left behind.
func (b *Book) AsXLSX() ([]byte, error) {
	if b.Format != XLS {
		return nil, errors.ErrUnsupported
	}
	return b.patch(nil)
}

func (x *xlsReader) patch(edits []Edit) ([]byte, error) {
	data, err := x.convert(edits)
	if err != nil || edits == nil {
		return data, err
	}
	converted, err := OpenZipped(data)
	if err != nil {
		return nil, err
	}
	return converted.patch(edits)
}

const (
	mainNamespace     = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	packageNamespace  = "http://schemas.openxmlformats.org/package/2006"
	relationNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	contentTypeStart  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	xmlDeclaration    = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	workbookPart      = "xl/workbook.xml"
)

func relationship(id int, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, relationNamespace, kind, target)
}

func relationships(inside string) string {
	return `<Relationships xmlns="` + packageNamespace + `/relationships">` + inside + `</Relationships>`
}

func contentType(part, kind string) string {
	return fmt.Sprintf(`<Override PartName="/%s" ContentType="%s%s+xml"/>`, part, contentTypeStart, kind)
}

// convert writes the xlsx, with a row for each of the edits to come.
func (x *xlsReader) convert(edits []Edit) ([]byte, error) {
	parts := map[string]string{
		"_rels/.rels":   relationships(relationship(1, "officeDocument", workbookPart)),
		workbookPart:    x.workbookXML(),
		"xl/styles.xml": x.stylesXML(),
	}
	types := contentType(workbookPart, "sheet.main") + contentType("xl/styles.xml", "styles")
	related := ""
	for i, s := range x.worksheets() {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		parts["xl/"+part] = s.worksheetXML(edits)
		types += contentType("xl/"+part, "worksheet")
		related += relationship(i+1, "worksheet", part)
	}
	parts["xl/_rels/workbook.xml.rels"] = relationships(related + relationship(len(parts), "styles", "styles.xml"))
	parts["[Content_Types].xml"] = `<Types xmlns="` + packageNamespace + `/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` + types + `</Types>`
	return zipped(parts)
}

func zipped(parts map[string]string) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	size := 0
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		size += len(parts[name])
		if err := limit.UnpackedSize.Check(size); err != nil {
			return nil, err
		}
		w, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(w, xmlDeclaration+parts[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

func (x *xlsReader) workbookXML() string {
	var out strings.Builder
	fmt.Fprintf(&out, `<workbook xmlns="%s" xmlns:r="%s">`, mainNamespace, relationNamespace)
	fmt.Fprintf(&out, `<workbookPr date1904="%t"/>`, x.dayOffset != 0)
	firstVisible := slices.IndexFunc(x.book.Sheets, func(s *Sheet) bool { return !s.Concealed })
	fmt.Fprintf(&out, `<bookViews><workbookView activeTab="%d"/></bookViews><sheets>`, max(0, firstVisible))
	for i, sheet := range x.book.Sheets {
		state := "visible"
		if sheet.Concealed {
			state = "hidden"
		}
		fmt.Fprintf(&out, `<sheet name="%s" sheetId="%d" state="%s" r:id="rId%[2]d"/>`, markup.Escape(sheet.Name), i+1, state)
	}
	out.WriteString("</sheets>")
	if names := x.namesXML(); names != "" {
		out.WriteString("<definedNames>" + names + "</definedNames>")
	}
	return out.String() + "<calcPr/></workbook>"
}

func (x *xlsReader) namesXML() string {
	var out strings.Builder
	for _, name := range x.names {
		if name.definition == "" {
			continue
		}
		scope := ""
		if name.sheet > 0 {
			position := slices.Index(x.book.Sheets, x.listed[name.sheet-1].sheet)
			if position < 0 {
				continue
			}
			scope = fmt.Sprintf(` localSheetId="%d"`, position)
		}
		fmt.Fprintf(&out, `<definedName name="%s"%s>%s</definedName>`, markup.Escape(name.name), scope, markup.Escape(name.definition))
	}
	return out.String()
}

// stylesXML has a plain style first, and then one for each style of the xls file.
func (x *xlsReader) stylesXML() string {
	var out strings.Builder
	fmt.Fprintf(&out, `<styleSheet xmlns="%s"><numFmts count="%d">`, mainNamespace, len(x.formatCodes))
	for _, id := range slices.Sorted(maps.Keys(x.formatCodes)) {
		fmt.Fprintf(&out, `<numFmt numFmtId="%d" formatCode="%s"/>`, id, markup.Escape(x.formatCodes[id]))
	}
	out.WriteString(`</numFmts><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`)
	fmt.Fprintf(&out, `<cellXfs count="%d">`, len(x.styles)+1)
	for _, id := range append([]int{0}, x.styles...) {
		fmt.Fprintf(&out, `<xf numFmtId="%d" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`, id)
	}
	out.WriteString(`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>`)
	return out.String() + "</styleSheet>"
}

func (s *xlsSheet) worksheetXML(edits []Edit) string {
	var out strings.Builder
	fmt.Fprintf(&out, `<worksheet xmlns="%s">%s<sheetData>`, mainNamespace, s.columnsXML())
	cells := s.cells
	for _, row := range s.rowsToWrite(edits) {
		fmt.Fprintf(&out, `<row r="%d" hidden="%t">`, row+1, s.sheet.Hidden[row])
		for ; len(cells) > 0 && cells[0].row == row; cells = cells[1:] {
			out.WriteString(s.cellXML(cells[0]))
		}
		out.WriteString("</row>")
	}
	out.WriteString("</sheetData>")
	if s.sheet.Merges != nil {
		out.WriteString("<mergeCells>")
		for _, span := range s.sheet.Merges {
			fmt.Fprintf(&out, `<mergeCell ref="%s"/>`, s.rangeName(span))
		}
		out.WriteString("</mergeCells>")
	}
	return out.String() + "</worksheet>"
}

func (s *xlsSheet) rangeName(span Span) string {
	return s.sheet.Location(span.Top, span.Left).CellName() + ":" + s.sheet.Location(span.Bottom, span.Right).CellName()
}

func (s *xlsSheet) rowsToWrite(edits []Edit) []int {
	rows := maps.Clone(s.sheet.Hidden)
	for _, c := range s.cells {
		rows[c.row] = true
	}
	for _, edit := range edits {
		if edit.At.Sheet == s.name {
			rows[int(edit.At.Row)-1] = true
		}
	}
	return slices.Sorted(maps.Keys(rows))
}

func (s *xlsSheet) columnsXML() string {
	var out strings.Builder
	next := 0
	for _, run := range s.columns {
		// Excel refuses runs that overlap.
		last := min(run.last, xlsColumns-1)
		if run.first < next || last < run.first {
			continue
		}
		next = last + 1
		width := fmt.Sprintf("%d.%02d", run.width/256, run.width%256*100/256)
		fmt.Fprintf(&out, `<col min="%d" max="%d" width="%s" customWidth="1" hidden="%t"/>`, run.first+1, next, width, run.hidden)
	}
	if next == 0 {
		return ""
	}
	return "<cols>" + out.String() + "</cols>"
}

func (s *xlsSheet) cellXML(c storedCell) string {
	inside := ""
	if c.formula != "" && c.array != nil {
		inside = fmt.Sprintf(`<f t="array" ref="%s">%s</f>`, s.rangeName(*c.array), markup.Escape(c.formula))
	} else if c.formula != "" {
		inside = "<f>" + markup.Escape(c.formula) + "</f>"
	}
	if result := s.sheet.operands[[2]int{c.row, c.column}]; c.kind == "n" && result.Kind == formula.Text {
		c.kind = "str"
		c.value = result.Text
	}
	lacksResult := !c.hasValue || (c.hasFormula && s.book.recalculated)
	switch {
	case lacksResult && c.formula != "":
		c.kind = "n"
	case lacksResult || (c.formula == "" && s.sheet.At(c.row, c.column).Kind == Uncalculated):
		c.kind = "e"
		inside = valueXML("", "#N/A")
	case c.kind == "str" && c.formula == "":
		c.kind = "inlineStr"
		inside = `<is><t xml:space="preserve">` + markup.Escape(encoded(c.value)) + "</t></is>"
	default:
		inside += valueXML("", c.value)
	}
	style := 0
	if c.style < len(s.styles) {
		style = c.style + 1
	}
	name := s.sheet.Location(c.row, c.column).CellName()
	return fmt.Sprintf(`<c r="%s" s="%d" t="%s">%s</c>`, name, style, c.kind, inside)
}

// unwritable is what xlsx spells as _x0001_: a control character, or the start of a text that looks like that.
var unwritable = pattern.Lazy(`[\x00-\x08\x0B\x0C\x0E-\x1F]|_x[[:xdigit:]]{4}_`)

func encoded(text string) string {
	return unwritable().ReplaceAllStringFunc(text, func(found string) string {
		return fmt.Sprintf("_x%04X_", found[0]) + found[1:]
	})
}
