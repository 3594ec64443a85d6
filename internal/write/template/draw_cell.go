package template

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// field writes one cell: a stated value, or a formula with its result stored.
func (d *drawing) field(at document.Location, node *document.Node, formula string, look workbook.Look) {
	var result *derive.Value
	if d.results != nil && node != nil {
		result = d.results.Of(node)
	}

	// A cell that may be derived or measured takes the value where the report measures it.
	isMeasured := result != nil && result.Formula == nil && result.IsStated
	if formula == "" || isMeasured {
		d.value(at, node, look)
		return
	}

	formula = d.withStoredResult(formula, node, result)
	d.Do(d.File.SetCellFormula(at.Sheet, at.CellName(), formula))
	d.Style(at, look)
}

// withStoredResult gives a formula the result that shows before a spreadsheet has calculated it.
func (d *drawing) withStoredResult(formula string, node *document.Node, result *derive.Value) string {
	// A formula in a table's row starts with IF, and shows nothing until the row is filled in.
	isTotal := strings.HasPrefix(formula, "ROUND(")
	switch {
	case result != nil && result.Formula != nil && result.Known():
		return grid.WithResult(formula, storedResult(result).String())
	case node != nil && node.Type == document.String:
		return grid.WithResult(formula, node.Field.Word(node.Text))
	case !isTotal:
		return grid.WithResult(formula, "")
	case d.results == nil:
		return grid.WithResult(formula, "0")
	}
	return formula
}

// storedDigits is more than a cell shows of an unrounded result, and less than binary noise reaches.
const storedDigits = 12

func storedResult(result *derive.Value) exact.Number {
	precision := result.Node.Field.Precision
	if precision.Places == nil && !precision.Share {
		return result.True.Significant(storedDigits).Trim()
	}
	return result.Expected()
}

// value writes a node as it is stated. The cell of an absent one gets only its look.
func (d *drawing) value(at document.Location, node *document.Node, look workbook.Look) {
	if node == nil || node.Type == document.Null || node.Type == document.Object {
		d.Style(at, look)
		return
	}

	number, err := exact.Parse(node.Text)
	day, isDate := node.Date()
	switch {
	case node.Type == document.Array:
		var items []string
		for _, item := range node.Children {
			items = append(items, item.Text)
		}
		d.Text(at, strings.Join(items, forms.ListSeparator), look)
	case node.Type == document.Number && err == nil:
		// A number in a field for a date or a text stays a plain number.
		if look.Format == workbook.DateFormat || look.Format == textFormat {
			look.Format = ""
		}
		d.Number(at, number, look)
	case node.Field != nil && node.Field.Type == schema.Date && isDate:
		d.Date(at, day, look)
	case node.Field != nil && node.Given():
		d.Text(at, node.Field.Word(node.Text), look)
	default:
		d.Text(at, node.Text, look)
	}
}
