package grid_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAnXLSReadsAsItDoesOnceSavedAsXLSX(t *testing.T) {
	files := [][]byte{sample(t, "voc-06.xls"), sample(t, "toxic-04.xls"), sample(t, "voc-old-format.xls")}
	for i, saved := range testkit.LibreOffice(t, "xlsx", files...) {
		book := open(t, files[i])
		want := open(t, saved)
		sameCells(t, book, want)
		converted, err := book.AsXLSX()
		testkit.Must(t, err)
		sameCells(t, open(t, converted), want)
	}
}

func TestAPatchedXLSIsAnXLSXWithTheSameLayout(t *testing.T) {
	// The text runs on through several records, and ends in what xlsx would take for an escape.
	long := strings.Repeat("甲苯 toluene ", 2000) + "_x0041_"
	source := madeWith(t, func(f *excelize.File) []error {
		_, sheetErr := f.NewSheet("舊版")
		percent, styleErr := f.NewStyle(&excelize.Style{NumFmt: 10})
		return []error{
			sheetErr,
			styleErr,
			f.SetSheetVisible("舊版", false),
			f.SetCellValue("舊版", "A1", "舊"),
			f.SetSheetCol("Sheet1", "A1", &[]float64{0.355, 3}),
			f.SetCellStyle("Sheet1", "A1", "A1", percent),
			f.SetCellFormula("Sheet1", "A3", "A1*A2"),
			f.SetCellFormula("Sheet1", "A4", "A2*2"),
			f.SetCellValue("Sheet1", "B1", strings.Replace(long, "_x", "_x005F_x", 1)),
			f.MergeCell("Sheet1", "B1", "C2"),
			f.SetColWidth("Sheet1", "B", "B", 40),
		}
	})
	book := open(t, testkit.LibreOffice(t, "xls", source)[0])
	patched, err := book.Patch([]grid.Edit{
		{At: document.Cell("Sheet1", 2, 0), Number: exact.Must("1.07"), Round: true},
		{At: document.Cell("Sheet1", 5, 0), Number: exact.Int(9)},
	}, nil)
	testkit.Must(t, err)

	after := open(t, patched.Data)
	sheet := after.Sheets[0]
	sourceAndPercent := func(_ int, c grid.Cell) string { return fmt.Sprint(c.Source, "=", c.Percent) }
	testkit.Equal(t, "cells", column(sheet, 0, sourceAndPercent),
		[]string{"=true", "=false", "ROUND(A1*A2,2)=false", "A2*2=false", "=false", "=false"})
	testkit.Equal(t, "values", values(sheet, 0), []string{"0.3550", "3", "1.07", "6", "", "9"})
	if sheet.At(0, 1).Text != long {
		t.Error("the long text has changed")
	}

	file, err := testkit.OpenExcel(patched.Data)
	testkit.Must(t, err)
	width, err := file.GetColWidth("Sheet1", "B")
	testkit.Must(t, err)
	layout := fmt.Sprintf("%s %v %.0f %t", after.Format, sheet.Merges, width, after.Sheets[1].IsHidden)
	testkit.Equal(t, "layout", []string{layout}, []string{"xlsx [{0 1 1 2}] 40 true"})

	for _, data := range [][]byte{source, testkit.LibreOffice(t, "ods", source)[0]} {
		sheets := open(t, data).Sheets
		if sheets[0].IsHidden || !sheets[1].IsHidden {
			t.Errorf("the first sheet is hidden: %t; the second: %t", sheets[0].IsHidden, sheets[1].IsHidden)
		}
	}
}

func TestFormulasNameTheColumnsOfATable(t *testing.T) {
	data := madeWith(t, func(f *excelize.File) []error {
		return []error{
			f.SetSheetName("Sheet1", "S"),
			f.SetSheetRow("S", "A1", &[]string{"用量", "排放 (kg)"}),
			f.SetSheetCol("S", "A2", &[]int{2, 3}),
			f.AddTable("S", &excelize.Table{Name: "燃料", Range: "A1:B3"}),
			f.SetCellFormula("S", "B3", "燃料[[#This Row],[用量]]*2"),
			f.SetCellFormula("S", "B4", "SUM(燃料[[用量]:[排放 (kg)]])"),
		}
	})
	sheet := open(t, data).Sheets[0]
	testkit.Equal(t, "traces", traces(sheet, 1), []string{"", "", "(A3*2)", "sum(A2 A3 B3)"})
}
