package mark_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/emitlint/emitlint/internal/sheet/mark"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
	"github.com/emitlint/emitlint/internal/testkit"
)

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

// dialects gives the plain workbook in each of the ways that programs write one.
func dialects(t *testing.T) map[string]parts {
	t.Helper()
	withoutStyles := func() parts {
		p := plain().cut(bookRels, `<Relationship Id="styles"[^>]*>`)
		p.edit(t, typesPart, override(stylesPart, "styles"), "")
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
		testkit.Equal(t, names[i], seen(t, saved, "Q3", "C4", "A3", "B4"),
			[]string{"0|FFC7CE|[emitlint] 錯", "|FFE699|", "1.5||"})
		testkit.Equal(t, names[i], seen(t, saved, "Findings", "A1"), []string{" =a<b |DDE7F0|"})
	}
}
