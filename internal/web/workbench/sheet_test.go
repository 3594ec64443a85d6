package workbench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/testkit"
)

func (d desk) windowAt(at place) window {
	d.t.Helper()
	var w window
	d.ask("sheet", windowAround{place: at}, &w)
	return w
}

// The expected texts are what ECMA-376 Part 1, 18.8.31 has these formats show.
func TestNumbersAreShownAsTheirFormatsShowThem(t *testing.T) {
	cases := []struct{ stored, code, shown string }{
		{stored: "2428.2199999999998", code: "General", shown: "2428.22"},
		{stored: "0.333333333333333", code: "General", shown: "0.3333333333"},
		{stored: "123456789012", code: "General", shown: "123456789012"},
		{stored: "1234.565", code: "#,##0.00", shown: "1,234.57"},
		{stored: "1234.5", code: `_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-`, shown: "1,234.50"},
		{stored: "1234.5", code: "0_);[Red](0)", shown: "1235"},
		{stored: "1200", code: "0", shown: "1200"},
		{stored: "1.5", code: "0.0##", shown: "1.5"},
		{stored: "1.23456", code: "0.0##", shown: "1.235"},
		{stored: "0.82846", code: "0.0%", shown: "82.8%"},
		{stored: "12.5", code: `0.00" kg"`, shown: "12.50 kg"},
		{stored: "0.000125", code: "0.00E+00", shown: "0.000125"},
		{stored: "45504", code: "yyyy/m/d", shown: "2024/7/31"},
		{stored: "45504", code: "[$-404]e/m/d", shown: "113/7/31"},
	}
	f := excelize.NewFile()
	for i, c := range cases {
		cell := fmt.Sprint("A", i+1)
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &c.code})
		testkit.Must(t, err)
		testkit.Must(t, f.SetCellDefault("Sheet1", cell, c.stored))
		testkit.Must(t, f.SetCellStyle("Sheet1", cell, cell, style))
	}
	heading, err := f.NewStyle(&excelize.Style{
		Font:      &excelize.Font{Bold: true},
		Alignment: &excelize.Alignment{Horizontal: "center"},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDEBF7"}},
	})
	testkit.Must(t, err)
	testkit.Must(t, f.SetCellStr("Sheet1", "B1", "用量\n(kg)"))
	testkit.Must(t, f.SetCellStyle("Sheet1", "B1", "B1", heading))
	data, err := f.WriteToBuffer()
	testkit.Must(t, err)

	d := newDesk(t)
	d.put("formats.xlsx", data.Bytes())
	w := d.windowAt(place{Sheet: "Sheet1"})
	for i, c := range cases {
		if got := w.Rows[i].Cells[0]; got.Text != c.shown || got.IsBold || got.IsShaded {
			t.Errorf("%s as %s is %+v, want %s", c.stored, c.code, got, c.shown)
		}
	}
	if got := w.Rows[3].Cells[0].Stored; got != "1234.565" {
		t.Errorf("the rounded number holds %s", got)
	}
	want := windowCell{Text: "用量\n(kg)", IsBold: true, IsShaded: true, IsCentred: true}
	if got := w.Rows[0].Cells[1]; got != want {
		t.Errorf("the heading is %+v", got)
	}
}

func TestAnODSShowsItsNumbersAsItLastDid(t *testing.T) {
	cell := func(value, shown string) string {
		return `<table:table-cell office:value-type="float" office:value="` + value + `"><text:p>` + shown +
			`</text:p></table:table-cell>`
	}
	row := cell("1234.565", "1,234.57") + `<table:table-cell table:number-columns-repeated="2"/>` +
		cell("1234.5", "1235") + cell("1234.5", "1.234,50")
	d := newDesk(t)
	table := `<table:table table:name="表"><table:table-row>` + row + `</table:table-row></table:table>`
	d.put("a.ods", testkit.ODSOf(t, table))
	cells := d.windowAt(place{Sheet: "表"}).Rows[0].Cells
	shown := []string{cells[0].Text, cells[3].Text, cells[4].Text}
	testkit.Equal(t, "shown", shown, []string{"1,234.57", "1235", "1234.5"})
}

func TestALongSheetComesAWindowAtATime(t *testing.T) {
	d := newDesk(t)
	d.put("long.csv", []byte(strings.Repeat("a,1\n", rowsInWindow)+"last,2\n"))
	first := d.windowAt(place{Row: rowsInWindow - 1})
	second := d.windowAt(place{Row: rowsInWindow, Column: 4})
	if first.Top != 0 || len(first.Rows) != rowsInWindow {
		t.Errorf("the first window has %d rows from %d", len(first.Rows), first.Top)
	}
	if second.Rows[0].Cells[0].Text != "last" || second.Columns != 5 {
		t.Errorf("the second window is %+v", second)
	}
}

func TestHiddenColumnsAreToldOfTheirOwnSheet(t *testing.T) {
	f := excelize.NewFile()
	_, err := f.NewSheet("Sheet2")
	testkit.Must(t, err)
	for _, sheet := range f.GetSheetList() {
		testkit.Must(t, f.SetSheetRow(sheet, "A1", &[]int{1, 2, 3, 4, 5}))
	}

	testkit.Must(t, f.SetColVisible("Sheet2", "C:D", false))
	xlsx, err := f.WriteToBuffer()
	testkit.Must(t, err)
	const row = `<table:table-row><table:table-cell office:value-type="float" office:value="1"` +
		` table:number-columns-repeated="5"/></table:table-row>`

	ods := testkit.ODSOf(t, `<table:table table:name="Sheet1">`+row+`</table:table><table:table table:name="Sheet2">`+
		`<table:table-column table:number-columns-repeated="2"/>`+
		`<table:table-column table:number-columns-repeated="2" table:visibility="collapse"/>`+row+`</table:table>`)

	for name, data := range map[string][]byte{"a.xlsx": xlsx.Bytes(), "a.ods": ods} {
		d := newDesk(t)
		d.put(name, data)
		for sheet, want := range map[string]string{"Sheet1": "[]", "Sheet2": "[2 3]"} {
			if got := fmt.Sprint(d.windowAt(place{Sheet: sheet}).HiddenColumns); got != want {
				t.Errorf("%s of %s hides %s, want %s", sheet, name, got, want)
			}
		}
	}
}
