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

// patch converts the file to xlsx, and makes the edits in that.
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
		if err != nil {
			return nil, err
		}
		if _, err := io.WriteString(w, xmlDeclaration+parts[name]); err != nil {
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
	firstVisible := slices.IndexFunc(x.book.Sheets, func(s *Sheet) bool { return !s.IsHidden })
	fmt.Fprintf(&out, `<bookViews><workbookView activeTab="%d"/></bookViews><sheets>`, max(0, firstVisible))
	for i, sheet := range x.book.Sheets {
		state := "visible"
		if sheet.IsHidden {
			state = "hidden"
		}
		fmt.Fprintf(&out, `<sheet name="%s" sheetId="%d" state="%s" r:id="rId%[2]d"/>`,
			markup.Escape(sheet.Name), i+1, state)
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
			index := slices.Index(x.book.Sheets, x.listed[name.sheet-1].sheet)
			if index < 0 {
				continue // It belongs to a chart, which is left behind.
			}
			scope = fmt.Sprintf(` localSheetId="%d"`, index)
		}
		fmt.Fprintf(&out, `<definedName name="%s"%s>%s</definedName>`,
			markup.Escape(name.name), scope, markup.Escape(name.definition))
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
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`)
	fmt.Fprintf(&out, `<cellXfs count="%d">`, len(x.styles)+1)
	for _, id := range append([]int{0}, x.styles...) {
		fmt.Fprintf(&out, `<xf numFmtId="%d" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`, id)
	}
	out.WriteString(`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>`)
	return out.String() + "</styleSheet>"
}
