// Package template lays a report out as a workbook that package forms reads back. It makes two sorts of workbook:
//
//   - A template ([Template]) is for a filer to fill in. It has every form, room for rows, drop-down lists
//     and live formulas. It is blank, or holds the kind's example.
//   - A converted report ([Workbook]) has only the forms that a report uses, with its values as they are stated.
//
// Either is planned first (plan.go), and then drawn (draw.go). A template's formulas are not written by hand:
// they come from recomputing a blank report (model.go, formula.go).
//
// These terms recur:
//
//   - A form is one of the schema's forms. It is a table, with a row for each record,
//     or it runs down the sheet, with a label and a value on each row.
//   - A member is an item of a list that the rows of forms belong to: a chemical, a source or a species.
//   - Stacked forms are those of one member that share a sheet, one beneath the other.
//   - A section is one form as it is placed on a sheet, and a page is a list of sections.
//
// The files named convert… serve the command convert. Besides the workbook, they name what a conversion leaves behind.
package template

import (
	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// Example is a sound report of a kind, for a fictional facility.
func Example(s *schema.Schema) []byte { return kind.Of(s).Example }

// Template writes a kind's workbook with drop-down lists and live formulas, blank or filled in with the example.
func Template(s *schema.Schema, example bool) ([]byte, error) {
	return build(s, kind.Of(s).Guide, example)
}

func build(s *schema.Schema, g guide.Guide, example bool) ([]byte, error) {
	doc := document.New(s)
	d := &drawing{Writer: workbook.New(), guide: &g}
	if example {
		reports, _, err := auditor.Default().Open(s.Kind, Example(s))
		if err != nil {
			return nil, err
		}
		doc = reports[0].Doc
		d.results = reports[0].Ledger
	}

	pages := plan(doc, &g)
	d.model = newModel(s, pages)
	d.roster = rosterOf(pages[0])
	d.draw(doc, pages)
	d.Do(d.File.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	data, err := d.Bytes()
	if err != nil {
		return nil, err
	}
	return grid.StoreResults(data)
}
