package template

import (
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// countedTo is the last value of each field that counts from 1.
var countedTo = map[string]int{"month": 12, "quarter": 4}

// choicesOf lists what a field's drop-down list holds, or nil if it has none.
func choicesOf(f *schema.Field) []string {
	if f.Type == schema.Boolean {
		return []string{f.Word("true"), f.Word("false")}
	}
	var choices []string
	for _, option := range f.Options {
		choices = append(choices, f.Word(option.Value))
	}
	for number := range countedTo[f.Key] {
		choices = append(choices, strconv.Itoa(number+1))
	}
	return choices
}

// offer gives a range of a template the drop-down list of its field, or a warning against what is no number.
func (d *drawing) offer(from, to document.Location, f *schema.Field) {
	if !d.isTemplate() {
		return
	}
	choices := choicesOf(f)
	switch {
	case choices != nil:
		d.offerRange(from, to, d.listOf(choices), "請由清單中選取。")
	case f.Type == schema.Number:
		d.askForNumber(from, to, f)
	}
}

// listOf returns the range that holds some choices, on the sheet of lists.
func (d *drawing) listOf(choices []string) string {
	list := slices.IndexFunc(d.lists, func(known []string) bool { return slices.Equal(known, choices) })
	if list < 0 {
		list = len(d.lists)
		d.lists = append(d.lists, choices)
	}
	column := firstListColumn + list
	return workbook.Quoted(forms.ListsSheet) + columnRange(column, 0, len(choices)-1)
}

// allowBlank lets a validated cell stay empty.
const allowBlank = true

// offerRange gives a range the drop-down list whose choices stand in some cells.
func (d *drawing) offerRange(from, to document.Location, cells, advice string) {
	validation := excelize.NewDataValidation(allowBlank)
	validation.SetSqrefDropList(cells)
	d.validate(from, to, validation, advice)
}

// askForNumber warns of a text such as 3200① as it is typed, since no formula can work with it.
func (d *drawing) askForNumber(from, to document.Location, f *schema.Field) {
	validation := excelize.NewDataValidation(allowBlank)
	validation.Type = "custom"
	validation.Formula1 = "ISNUMBER(" + from.CellName() + ")"
	advice := "請只填數字，否則公式無法計算。單位與註記請寫在備註欄。"
	if f.Limit != "" {
		validation.Formula1 = "OR(" + validation.Formula1 + "," + from.CellName() + `="ND")`
		advice = "請只填數字；未檢出請填 ND，並在偵測極限欄填入數值。"
	}
	d.validate(from, to, validation, advice)
}

func (d *drawing) validate(from, to document.Location, validation *excelize.DataValidation, advice string) {
	validation.Sqref = from.CellName() + ":" + to.CellName()
	validation.SetError(excelize.DataValidationErrorStyleWarning, "請確認輸入的內容", advice)
	d.Do(d.File.AddDataValidation(from.Sheet, validation))
}

// drawLists draws the hidden sheet that holds the choices of the drop-down lists, and the roster's ranks.
func (d *drawing) drawLists() {
	d.AddSheet(forms.ListsSheet)
	for list, choices := range d.lists {
		for row, choice := range choices {
			at := document.Cell(forms.ListsSheet, row, firstListColumn+list)
			if number, err := exact.Parse(choice); err == nil {
				d.Number(at, number, workbook.Look{})
			} else {
				d.Text(at, choice, workbook.Look{})
			}
		}
	}
	d.drawRanks()
	d.Do(d.File.SetSheetVisible(forms.ListsSheet, false))
}
