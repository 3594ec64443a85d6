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
