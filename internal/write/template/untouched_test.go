package template_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
)

func edited(t *testing.T, data []byte, edit func(f *excelize.File, sheet string) error) []byte {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	testkit.Must(t, err)
	testkit.Must(t, edit(file, file.GetSheetName(1)))
	saved, err := file.WriteToBuffer()
	testkit.Must(t, err)
	return saved.Bytes()
}

func TestATemplateIsUntouchedUntilSomethingIsAdded(t *testing.T) {
	fresh := templateOf(t, testkit.VOC, blank)
	if !template.IsUntouched(edited(t, fresh, func(*excelize.File, string) error { return nil })) {
		t.Error("a template that was only saved again is taken for a filled one")
	}

	for name, edit := range map[string]func(*excelize.File, string) error{
		"a number":  func(f *excelize.File, sheet string) error { return f.SetCellValue(sheet, "C6", 4321) },
		"a formula": func(f *excelize.File, sheet string) error { return f.SetCellFormula(sheet, "C6", "12*5") },
		"a comment": func(f *excelize.File, sheet string) error {
			return f.AddComment(sheet, excelize.Comment{Cell: "C6", Text: "待確認"})
		},
	} {
		if template.IsUntouched(edited(t, fresh, edit)) {
			t.Errorf("%s goes unnoticed", name)
		}
	}
}

func TestATemplateOfAnyGenerationIsUntouchedUntilItIsFilled(t *testing.T) {
	templates := stored(t, "*.xlsx")
	for _, kind := range schema.Kinds() {
		earlier, err := os.ReadFile(filepath.Join("testdata", "earlier", kind+".xlsx"))
		testkit.Must(t, err)
		templates["the earlier blank "+kind] = earlier
		templates["the blank "+kind] = templateOf(t, kind, blank)
	}

	typeName := func(f *excelize.File, _ string) error { return f.SetCellStr("基本資料", "B4", "甲廠") }
	for which, data := range templates {
		if !template.IsUntouched(data) {
			t.Errorf("%s is taken for a filled one", which)
		}
		if template.IsUntouched(edited(t, data, typeName)) {
			t.Errorf("a name typed into %s goes unnoticed", which)
		}
	}
}
