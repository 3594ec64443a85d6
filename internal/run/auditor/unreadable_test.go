package auditor_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func odsRow(t *testing.T, row, cell string) []byte {
	t.Helper()
	return testkit.ODSOf(t, `<table:table table:name="表M1"><table:table-row `+row+`><table:table-cell `+cell+
		` office:value-type="float" office:value="1"/></table:table-row></table:table>`)
}

// changePart passes one part of a sound workbook through a function.
func changePart(t *testing.T, name, part string, change func(string) string) []byte {
	t.Helper()
	return testkit.Rezip(t, testkit.Case(t, name), func(name, content string) string {
		if strings.HasSuffix(name, part) {
			return change(content)
		}
		return content
	})
}

func TestUnreadableFilesNameTheCause(t *testing.T) {
	const (
		xlsx = "forms/sheet-per-form.xlsx"
		ods  = "forms/libreoffice.ods"
	)
	half := func(s string) string { return s[:len(s)/2] }
	swap := func(old, with string) func(string) string {
		return func(s string) string { return strings.Replace(s, old, with, 1) }
	}
	inSheet := func(old, with string) []byte { return changePart(t, xlsx, "sheet2.xml", swap(old, with)) }
	encrypted := []byte("\xd0\xcf\x11\xe0E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")
	longTag := testkit.Zip(t, map[string]string{"xl/workbook.xml": strings.Repeat(" ", 33<<20)})
	manyCells := odsRow(t, `table:number-rows-repeated="9000"`, `table:number-columns-repeated="1500"`)
	flipped := bytes.Clone(testkit.Case(t, xlsx))
	flipped[len(flipped)/2] ^= 0xff
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"empty":                  {[]byte(" \n"), "empty"},
		"JSON cut short":         {[]byte(half(string(testkit.Case(t, "ghg/clean-1.json")))), "cut short"},
		"JSON of something else": {[]byte(`{"name": "x"}`), "not an emission report"},
		"an unknown kind":        {[]byte(`{"kind": "water"}`), "“water” at line 1"},
		"xls":                    {[]byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "damaged"},
		"encrypted":              {encrypted, "password"},
		"PDF":                    {[]byte("%PDF-1.7"), "PDF"},
		"a picture":              {[]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\xff\xfe"), "not text"},
		"a document":             {testkit.Zip(t, map[string]string{"word/document.xml": "<a/>"}), "not a workbook"},
		"an open quote":          {[]byte("表M1\na,\"b\nc,d\n"), "line 2"},

		"a workbook cut short":    {[]byte(half(string(testkit.Case(t, xlsx)))), "damaged"},
		"a flipped byte":          {flipped, "damaged"},
		"a sheet cut short":       {changePart(t, xlsx, "sheet2.xml", half), "damaged"},
		"a sheet emptied":         {changePart(t, xlsx, "sheet3.xml", func(string) string { return "" }), "damaged"},
		"a broken tag":            {inSheet(`</row><row r="5"`, `</rw><row r="5"`), "damaged"},
		"rows out of order":       {inSheet(`<row r="5"`, `<row r="2"`), "damaged"},
		"ods content cut short":   {changePart(t, ods, "content.xml", half), "damaged"},
		"ods with a broken tag":   {changePart(t, ods, "content.xml", swap("</table:table-row>", "")), "damaged"},
		"ods with a broken sheet": {changePart(t, ods, "content.xml", swap("</table:table>", "")), "damaged"},

		"file size":     {make([]byte, 33<<20), "file size"},
		"a long tag":    {longTag, "XML tag or text"},
		"nesting":       {[]byte(strings.Repeat("[", 100_000)), "nesting"},
		"XML nesting":   {inSheet("<sheetData>", "<sheetData>"+strings.Repeat("<a>", 100)), "nesting"},
		"attributes":    {inSheet("<sheetData", "<sheetData"+strings.Repeat(` a=""`, 100_001)), "attributes"},
		"JSON rows":     {[]byte("[" + strings.Repeat("1,", 100_001) + "1]"), "rows"},
		"CSV rows":      {[]byte("a" + strings.Repeat("\n", 100_001) + "a"), "rows"},
		"CSV columns":   {[]byte(strings.Repeat("a,", 2001)), "columns"},
		"headers":       {[]byte("表M1\n" + strings.Repeat(strings.Repeat("名稱,", 1900)+"\n", 30)), "tried as headers"},
		"a long cell":   {[]byte(strings.Repeat("a", 200_000)), "text in a cell"},
		"repeated rows": {odsRow(t, `table:number-rows-repeated="1000000000"`, ""), "repeats"},
		"cells":         {manyCells, "cells in a sheet"},
	} {
		t.Run(name, func(t *testing.T) { testkit.Contains(t, testkit.Refusal(t, c.data), c.want) })
	}
}
