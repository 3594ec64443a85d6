package cell

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	holdsError = text.Define("cell-error",
		"{0} is the error {1}. Mend the formula, or enter the value.",
		"{0}是錯誤值 {1}，請修正公式或直接填入數值。")
	uncalculated = text.Define("cell-uncalculated",
		"{0} is a formula with no stored result. Open the workbook in Excel or LibreOffice, and save it again.",
		"{0}是未儲存計算結果的公式。請以 Excel 或 LibreOffice 開啟後重新儲存。")
)

// percentShift is the power of ten that takes 0.355, which a cell shows as 35.5%, to 35.5.
const percentShift = 2

// Fill gives a node the cell's value. A number is multiplied by 10^shift, which takes it to the field's unit.
// Texts are left for validation to read, as they are in JSON.
func (c Cell) Fill(doc *document.Document, node *document.Node, shift int) {
	node.Attach()
	node.At = c.At
	if c.Percent && takesPercent(node) {
		shift = percentShift
	}
	if isNumeric(node.Field) && shift != 0 {
		node.MakeDetail().Shift = shift
	}

	switch {
	case c.Kind == grid.Empty:
		// The node stays absent.
	case c.IsSplit():
		node.SetText(c.Text)
		doc.MarkFaulty(document.BadValue, node, grid.SplitNumber.With(text.Of(c.Text)))
	case c.Kind == grid.Error:
		node.SetText(c.Text)
		doc.MarkFaulty(document.BadValue, node, holdsError.With(node.Title(), text.Of(c.Text)))
	case c.Kind == grid.Uncalculated:
		doc.MarkFaulty(document.BadValue, node, uncalculated.With(node.Title()))
	default:
		c.fillValue(doc, node, shift)
	}
}

// fillValue is Fill for a cell that holds a text, a number or a date.
func (c Cell) fillValue(doc *document.Document, node *document.Node, shift int) {
	field := node.Field
	switch {
	case c.meansZero(field):
		node.SetNumber(exact.Int(0))
	case c.meansAbsent(field):
		// The node stays absent.
	case field.Type == schema.Date && c.IsNumber():
		c.fillDate(doc, node)
	case field.Type == schema.Number && c.Look != nil:
		c.fillAsShown(doc, node, shift)
	case isNumeric(field) && (c.Kind == grid.Number || shift != 0):
		c.fillNumber(node, shift)
	default:
		node.SetText(c.Text)
	}
}

func isNumeric(field *schema.Field) bool {
	return field.Type == schema.Number || field.Type == schema.Integer
}

// takesPercent reports whether a node is a percentage, or may be one: a concentration has its unit in another field.
func takesPercent(node *document.Node) bool {
	field := node.Field
	if field.Unit != "" {
		return field.Unit == "%"
	}
	if field.UnitField == "" {
		return false
	}
	_, isAllowed := node.Parent.Field.Field(field.UnitField).Option("%")
	return isAllowed
}

// meansZero reports whether the cell has a dash or 無 where an amount is due: in a required field,
// or in a term of a formula, which has a symbol.
func (c Cell) meansZero(field *schema.Field) bool {
	isAmountDue := field.Type == schema.Number && (field.Required || field.Symbol != "")
	return isAmountDue && (c.Plain == "無" || scalar.IsDash(c.Plain))
}

// meansAbsent reports whether the cell says "none" in a field for which that cannot be the value.
func (c Cell) meansAbsent(field *schema.Field) bool {
	switch {
	case !c.IsNone():
		return false
	case field.Type == schema.Date:
		return true
	case isNumeric(field) && !field.Required:
		return true
	}
	// A word such as 無 may be a name, a choice or an answer. In a required text, so may a dash.
	return scalar.IsDash(c.Plain) && (!field.Required || field.Options != nil)
}

func (c Cell) fillNumber(node *document.Node, shift int) {
	number, unit, err := scalar.Quantity(c.Text)
	if err != nil || unit != "" {
		// Validation converts a unit that is typed in the cell, which overrules the header's, or refuses the text.
		node.SetText(c.Text)
		return
	}
	node.SetNumber(number.Shift(shift))
}
