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

// clash is the finding for the cells of one look.
type clash struct {
	text.Text
	look grid.Look
}

// FormatClash says that a number's format, which must have a look, disagrees with its header.
func (c Cell) FormatClash() text.Text {
	stored, _ := c.Number()
	shown := strings.TrimSpace(stored.Shift(c.Look.Scale).String() + " " + c.Look.Unit)
	return clash{formatClash.With(stored, text.Of(shown)), *c.Look}
}

// fillAsShown reads a number whose format gives it a unit or a scale. Its header multiplies it by 10^headed.
func (c Cell) fillAsShown(doc *document.Document, node *document.Node, headed int) {
	stored, _ := c.Number()
	shift, agrees := c.shiftAsShown(node.Field, headed)
	if !agrees {
		node.SetText(c.Text)
		c.reportClash(doc, node)
		return
	}
	node.Detail().Shift = shift
	number := stored.Shift(shift)
	switch hasUnitBeside := node.Field.Unit == "" && node.Field.UnitField != ""; {
	case c.Look.IsLimit:
		node.SetText("<" + number.String())
	case hasUnitBeside && c.Look.Unit != "":
		// Validation holds it against the unit beside it, as it does a unit that is typed.
		node.SetText(number.String() + " " + c.Look.Unit)
	default:
		node.SetNumber(number)
	}
}

// shiftAsShown returns the power of ten that takes the stored number to the field's unit.
// It is false where the format and the header leave the amount in doubt.
func (c Cell) shiftAsShown(field *schema.Field, headed int) (shift int, agrees bool) {
	look := c.Look
	switch {
	case look.Unit == "":
		// Kilograms may be shown in thousands under a header in tonnes, and 32萬 says what it is.
		// Any other scaling hides a factor.
		shift = look.Scale + headed
		return shift, look.Scale == 0 || shift == 0 || (look.Scale > 0 && c.standsAlone())
	case field.Unit == "":
		return look.Scale, field.UnitField != "" || suitsUnitless(look.Unit)
	}
	power, converts := conversion(look.Unit, field.Unit)
	shift = look.Scale + power
	isAsHeaded := power == headed || shift == headed
	return shift, converts && (isAsHeaded || c.Unheaded || (!field.Derived && c.standsAlone()))
}

// conversion is scalar.Conversion, with the further spellings that a format may have, such as 公斤VOC and ℃.
func conversion(from, to string) (power int, ok bool) {
	if power, ok = scalar.Conversion(from, to); ok {
		return power, true
	}
	one, isUnit := words.ParseUnit(words.Normal(from))
	other, _ := words.ParseUnit(words.Normal(to))
	one.Equivalent = false
	power, ok = scalar.Conversion(one.String(), other.String())
	return power, isUnit && ok
}

// suitsUnitless is for counts, fractions and an inventory's tonnes. Other masses and a % would change them.
func suitsUnitless(shown string) bool {
	unit, _ := words.ParseUnit(words.Normal(shown))
	return !unit.Is("%") && (!unit.IsMass() || unit.Is("t"))
}

// standsAlone is true of a number that can be converted by itself: its row has no formula, which would
// calculate with the stored number, and no other cell that looks the same.
func (c Cell) standsAlone() bool {
	if c.sheet == nil {
		return false
	}
	for column, other := range c.sheet.Rows[c.At.Row-1] {
		looksSame := column != c.Column() && other.Look != nil && *other.Look == *c.Look
		if other.Linked || looksSame {
			return false
		}
	}
	return true
}

// reportClash gives one finding for all the cells of a sheet that look the same, since one act formats them.
func (c Cell) reportClash(doc *document.Document, node *document.Node) {
	isReported := slices.ContainsFunc(doc.Problems, func(p document.Problem) bool {
		earlier, is := p.Message.(clash)
		return is && earlier.look == *c.Look && p.Node.At.Sheet == c.At.Sheet
	})
	if isReported {
		node.Faulty = true
		return
	}
	doc.MarkFaulty(document.BadValue, node, c.FormatClash())
}
