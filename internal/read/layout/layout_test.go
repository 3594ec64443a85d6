package layout_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

func parsed(t *testing.T, yaml string) *layout.Layout {
	t.Helper()
	l, err := layout.Parse("l.yaml", []byte(yaml))
	testkit.Must(t, err)
	return l
}

func throughAFile(t *testing.T, l *layout.Layout, lang text.Lang) *layout.Layout {
	t.Helper()
	var out bytes.Buffer
	testkit.Must(t, l.Write(&out, lang))
	return parsed(t, out.String())
}

func TestFaultsHaveTheirLine(t *testing.T) {
	const table = "version: 1\ntables:\n  - sheet: A\n"
	const columns = table + "    columns:\n"
	for yaml, want := range map[string]string{
		"":                                "l.yaml:1: a layout needs",
		"kind: toxic-release":             "l.yaml:1: a layout needs",
		"colour: red\nversion: 2":         "l.yaml:2: this must be 1",
		"version: 1\ncolour: red":         "l.yaml:2: “colour” is not one of: by, kind, tables, version",
		"version: 1\nkind: water":         "l.yaml:2: “water” is not one of: voc-mass-balance",
		"version: 1\nversion: 1":          "l.yaml:2: “version” is given twice",
		"version: 1\ntables: A":           "l.yaml:2: this must be a list",
		"version: 1\ntables: [A]":         "l.yaml:2: this must be lines",
		"version: 1\n\ttables:":           "l.yaml:2: this is not valid YAML",
		"version: 1\n---\nkind: x":        "one YAML document",
		table + "    range: A1:B2":        "l.yaml:4: “range” is not one of",
		table + "    is: [a, b]":          "l.yaml:4: this must be a text",
		columns + "      - {field: name}": "l.yaml:5: a column needs “header”",

		columns + "      - {header: a, feild: b}": "l.yaml:5: “feild” is not one of: confirmed, field, header, unit",
	} {
		if _, err := layout.Parse("l.yaml", []byte(yaml)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", yaml, err)
		}
	}
}

func TestAliasesCountAgainstTheLimit(t *testing.T) {
	// Each table counts once, and so does each of its 99 columns.
	tables := func(count int) []byte {
		first := "&t {columns: [" + strings.Repeat("{header: a},", 99) + "]},"
		return []byte("version: 1\ntables: [" + first + strings.Repeat("*t,", count-1) + "]")
	}
	_, err := layout.Parse("l.yaml", tables(limit.LayoutSize.Most/100))
	testkit.Must(t, err)
	if _, err := layout.Parse("l.yaml", tables(limit.LayoutSize.Most/100+1)); err == nil {
		t.Error("a layout past the limit was read")
	}
}

func TestAnyHeaderComesBackAsItWas(t *testing.T) {
	table := layout.Table{Sheet: "Q3 ", Title: "113: #3", TakenFor: layout.Ignore}
	for _, header := range []string{
		"", "用量(kg)", "a, b", "{x}", "null", "No", "~", "1.50", "%",
		"a\nb\t", `"\'`, "*a", "- a", "𠮷😀", "\x1b\u202e\u00a0",
	} {
		table.Columns = append(table.Columns, layout.Column{Header: header, Field: "name", Unit: "kg/hr"})
	}
	l := &layout.Layout{Tables: []layout.Table{table}}
	for _, lang := range []text.Lang{text.English, text.Chinese} {
		if back := throughAFile(t, l, lang); !reflect.DeepEqual(back, l) {
			t.Errorf("%+v", back)
		}
	}
}

func TestASavedLayoutCorrectsNothing(t *testing.T) {
	for _, name := range testkit.Cases(t, "forms/*") {
		reading := testkit.Audit(t, testkit.Case(t, name)).Reading
		saved := throughAFile(t, layout.Of("", reading), text.English)
		if saved.Tables == nil || saved.Corrects(reading) {
			t.Errorf("%s: %+v", name, saved)
		}
	}
}

func TestCorrects(t *testing.T) {
	columns := []document.ReadColumn{
		{Header: "量", Field: "usage_kg", Unit: "kg"}, {Header: "量", Field: "input_kg"}, {Header: "備考"},
	}
	reading := &document.Reading{
		Tables: []document.ReadTable{
			{Sheet: "A", Title: "甲", TakenFor: "materials", Columns: columns},
			{Sheet: "A", Title: "乙", TakenFor: "waste", Columns: columns},
			{Sheet: "B", TakenFor: "summary"},
		},
		LeftOut: []document.LeftOut{{Sheet: "old"}},
	}
	for tables, want := range map[string]bool{
		"":                                    false,
		"{sheet: A}":                          false,
		"{sheet: A, is: materials}":           true,
		"{sheet: B, is: summary}":             false,
		"{sheet: B, is: ignore}":              true,
		"{sheet: C}":                          true,
		"{sheet: old, is: ignore}":            false,
		"{sheet: old, is: materials}":         true,
		"{sheet: A, title: 乙, is: waste}":     false,
		"{sheet: A, title: 乙, is: products}":  true,
		"{sheet: A, title: 丙}":                true,
		"{sheet: A, columns: [{header: 備考}]}": false,
		"{sheet: A, columns: [{header: 其他}]}": true,
		"{sheet: A, columns: [{header: 備考, field: source}]}":                                true,
		"{sheet: A, columns: [{header: 量, unit: kg}]}":                                      false,
		"{sheet: A, columns: [{header: 量, unit: t}]}":                                       true,
		"{sheet: A, columns: [{header: 量, field: input_kg}]}":                               true,
		"{sheet: A, columns: [{header: 量}, {header: 量, field: input_kg}]}":                  false,
		"{sheet: A, columns: [{header: 量}]}, {sheet: A, is: waste, columns: [{header: 量}]}": false,
	} {
		if got := parsed(t, "version: 1\ntables: ["+tables+"]").Corrects(reading); got != want {
			t.Errorf("%s: %v", tables, got)
		}
	}
}

func TestATableThatFilingsShareIsSavedOnce(t *testing.T) {
	quarter := func(own int) *document.Reading {
		columns := []document.ReadColumn{{Header: "Q1"}, {Header: "Q2"}}
		columns[own].Field = "usage_kg"
		return &document.Reading{Tables: []document.ReadTable{{Sheet: "A", Range: "A1:B9", Columns: columns}}}
	}
	const bothQuarters = "[{header: Q1, field: usage_kg}, {header: Q2, field: usage_kg}]"
	want := parsed(t, "version: 1\ntables: [{sheet: A, columns: "+bothQuarters+"}]")
	if got := layout.Of("", quarter(0), nil, quarter(1)); !reflect.DeepEqual(got, want) {
		t.Errorf("%+v", got)
	}
}

// The stored file is what a released version wrote for the stored workbook. It is never regenerated.
func TestTheStoredLayoutOpens(t *testing.T) {
	path := filepath.Join(testkit.Root(t), "testdata", "stored", "1", "layouts", "voc-mass-balance.yaml")
	data, err := os.ReadFile(path)
	testkit.Must(t, err)
	l := parsed(t, string(data))
	first := l.Tables[0]
	usage := layout.Column{Header: "原(物)料用量(公斤)", Field: "usage_kg", Unit: "公斤"}
	got := []string{l.Kind, first.Sheet, first.TakenFor}
	testkit.Equal(t, "the first table", got, []string{"voc-mass-balance", "表M1", "materials"})
	if first.Columns[2] != usage {
		t.Errorf("its third column is %+v", first.Columns[2])
	}
}
