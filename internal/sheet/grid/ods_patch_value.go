package grid

import (
	"fmt"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// setODSFormula rounds, keeps or drops the formula in a cell's tag, as the edit asks.
func setODSFormula(tag editableTag, edit Edit) {
	switch {
	case edit.Round:
		syntax, source, _ := strings.Cut(tag.Attribute("formula"), "=")
		tag.set(tag.Prefix, "formula", fmt.Sprintf("%s=ROUND(%s;%d)", syntax, source, edit.Number.Places()))
	case !edit.keepsFormula():
		tag.drop("formula")
	}
}

// setValue gives a cell's tag a value, and returns the paragraphs that show it. Shown is the text that it showed.
// A formula is left without a value where that is an error, a time of day or unknown.
// It is then calculated on opening.
func (p *odsSheetPatch) setValue(tag editableTag, shown string, value formula.Value) string {
	oldType := tag.Attribute("value-type")
	currency := tag.Attribute("currency")
	tag.drop("value-type", "value", "string-value", "date-value", "time-value", "boolean-value", "currency")

	isDateFormula := (oldType == "date" || oldType == "time") && tag.Attribute("formula") != ""
	wasNumber := oldType == "float" || oldType == "percentage" || oldType == "currency"
	number := value.Number
	switch {
	case value.Kind == formula.Text:
		p.setTyped(tag, "string", "string-value", value.Text)
		return p.paragraphs(value.Text)
	case value.Kind == formula.Boolean:
		p.setTyped(tag, "boolean", "boolean-value", strings.ToLower(value.Text))
		return p.paragraphs(value.Text)
	case value.Kind != formula.Number:
		return ""
	case isDateFormula:
		hasTimeOfDay := oldType == "time" || number.Trim().Places() > 0
		if hasTimeOfDay {
			return ""
		}
		day := scalar.FromSerial(number.IntPart()).Format(time.DateOnly)
		p.setTyped(tag, oldType, "date-value", day)
		return p.paragraphs(day)
	case !wasNumber:
		p.setTyped(tag, "float", "value", number.String())
		return p.paragraphs(number.String())
	}

	p.setTyped(tag, oldType, "value", number.String())
	if currency != "" {
		tag.set(p.officePrefix, "currency", currency)
	}
	if oldType == "percentage" {
		number = number.Shift(percentPlaces)
	}
	// The text tells a reader how many places the cell's format has, and any unit in it, so both are kept.
	places := max(number.Places(), placesShown(shown))
	return p.paragraphs(withDigits(shown, number.Round(places)))
}

// setTyped gives a cell's tag a type, and a value in the attribute that goes with the type.
func (p *odsSheetPatch) setTyped(tag editableTag, valueType, attribute, value string) {
	tag.set(p.officePrefix, "value-type", valueType)
	tag.set(p.officePrefix, attribute, value)
}

// paragraphs writes each line of a text as a paragraph.
func (p *odsSheetPatch) paragraphs(shown string) string {
	var out strings.Builder
	for line := range strings.SplitSeq(shown, "\n") {
		fmt.Fprintf(&out, "<%sp>%s</%[1]sp>", p.textPrefix, markup.Escape(line))
	}
	return out.String()
}
