package cell

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var formatClash = text.Define("format-clash",
	"The cell holds {0}, but its number format shows it as “{1}”, which does not agree with the unit of its column. A spreadsheet calculates with {0}. Enter the amount in the column's unit and clear the format, here and in any cell like it.",
	"儲存格的實際數值是 {0}，卻因數值格式而顯示為「{1}」，與該欄的單位不符；試算表仍以 {0} 計算。請改以該欄的單位填寫並清除格式；其他相同格式的儲存格也請一併修正。")

// clash is the message for a number format that disagrees with its header.
// It keeps the format's look, so that other cells in that format need no message of their own.
type clash struct {
	text.Text
	look grid.Look
}

// FormatClash says that a number's format disagrees with its header. The cell must have a Look.
func (c Cell) FormatClash() text.Text {
	stored, _ := c.Number()
	shown := strings.TrimSpace(stored.Shift(c.Look.Scale).String() + " " + c.Look.Unit)
	return clash{formatClash.With(stored, text.Of(shown)), *c.Look}
}

// fillAsShown reads a number whose format gives it a unit or a scale, such as 0.0"公噸" or #,##0,.
// The header's unit alone would multiply the number by 10^headerShift.
func (c Cell) fillAsShown(doc *document.Document, node *document.Node, headerShift int) {
	shift, agrees := c.shiftAsShown(node.Field, headerShift)
	if !agrees {
		node.SetText(c.Text)
		c.reportClash(doc, node)
		return
	}

	node.MakeDetail().Shift = shift
	stored, _ := c.Number()
	number := stored.Shift(shift)
	hasUnitField := node.Field.Unit == "" && node.Field.UnitField != ""
	switch {
	case c.Look.IsLimit:
		node.SetText("<" + number.String())
	case hasUnitField && c.Look.Unit != "":
		// Validation holds this unit against that of the unit's own field, as it does a unit that is typed.
		node.SetText(number.String() + " " + c.Look.Unit)
	default:
		node.SetNumber(number)
	}
}

// shiftAsShown returns the power of ten that takes the stored number to the field's unit.
// It returns false where the format and the header leave the amount in doubt.
func (c Cell) shiftAsShown(field *schema.Field, headerShift int) (int, bool) {
	switch {
	case c.Look.Unit == "":
		return c.shiftOfScale(headerShift)
	case field.Unit == "":
		return c.Look.Scale, field.UnitField != "" || suitsUnitless(c.Look.Unit)
	}
	return c.shiftOfUnit(field, headerShift)
}

// shiftOfScale is shiftAsShown for a format that shows no unit.
func (c Cell) shiftOfScale(headerShift int) (int, bool) {
	scale := c.Look.Scale
	shift := scale + headerShift
	switch {
	case scale == 0:
		return shift, true
	case shift == 0:
		// 3200 kg is stored, and shown in thousands as 3.2 under a header in tonnes.
		return shift, true
	case scale > 0:
		// 32 is stored and shown as 32萬, which says what it is.
		return shift, c.standsAlone()
	}
	// 3200 is stored and shown as 3.2, and nothing says that these are thousands.
	return shift, false
}

// shiftOfUnit is shiftAsShown for a format that shows a unit, in a field that has one.
func (c Cell) shiftOfUnit(field *schema.Field, headerShift int) (int, bool) {
	unitShift, converts := conversion(c.Look.Unit, field.Unit)
	shift := c.Look.Scale + unitShift
	switch {
	case !converts:
		return shift, false
	case unitShift == headerShift, shift == headerShift:
		// The header names the unit that is shown, or the one that is stored.
		return shift, true
	case c.Unheaded:
		return shift, true
	}
	// The format contradicts the header, as 3.2公噸 does under kg. It is believed only for a single odd input.
	return shift, !field.Derived && c.standsAlone()
}

// conversion is scalar.Conversion, with the further spellings that a format may have, such as 公斤VOC and ℃.
func conversion(from, to string) (int, bool) {
	if power, ok := scalar.Conversion(from, to); ok {
		return power, true
	}

	fromUnit, isUnit := words.ParseUnit(words.Normal(from))
	toUnit, _ := words.ParseUnit(words.Normal(to))
	fromUnit.Equivalent = false
	power, ok := scalar.Conversion(fromUnit.String(), toUnit.String())
	return power, isUnit && ok
}

// suitsUnitless reports whether a unit may be shown in a field that declares none. Such a field is a count,
// a fraction or a mass in tonnes, so any other mass, or a %, would change its value.
func suitsUnitless(shown string) bool {
	unit, _ := words.ParseUnit(words.Normal(shown))
	if unit.IsMass() {
		return unit.Is("t")
	}
	return !unit.Is("%")
}

// standsAlone reports whether a number can be converted by itself: its row has no formula, which would
// calculate with the stored number, and no other cell in the same format.
func (c Cell) standsAlone() bool {
	if c.sheet == nil {
		return false
	}
	for column, other := range c.sheet.Rows[c.Row()] {
		looksSame := column != c.Column() && other.Look != nil && *other.Look == *c.Look
		if other.Linked || looksSame {
			return false
		}
	}
	return true
}

// reportClash gives one finding for all the cells of a sheet in one format, since the filer set it in one step.
func (c Cell) reportClash(doc *document.Document, node *document.Node) {
	isReported := slices.ContainsFunc(doc.Problems, func(p document.Problem) bool {
		earlier, isClash := p.Message.(clash)
		return isClash && earlier.look == *c.Look && p.Node.At.Sheet == c.At.Sheet
	})
	if isReported {
		node.Faulty = true
		return
	}
	doc.MarkFaulty(document.BadValue, node, c.FormatClash())
}
