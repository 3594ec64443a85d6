package grid

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// currentCell reads the value and the formula of the cell that is closing.
func (r *odsSheetReader) currentCell(e *markup.Element) Cell {
	source := e.Attribute("formula")
	valueType := e.Attribute("value-type")
	shown := joinRuns(r.runs)
	if source == "" {
		return odsValue(e, valueType, shown)
	}

	var cell Cell
	switch {
	case showsError(e, shown):
		cell = Cell{Text: shown, Kind: Error}
	case valueType == "" && r.paragraphs == 0:
		cell = Cell{Kind: Uncalculated}
	default:
		cell = odsValue(e, valueType, shown)
	}
	return cell.withFormula(formula.FromOpenDocument(source))
}

// showsError reports whether a formula's result is an error, such as Err:502 or #DIV/0!.
// The standard has no type for one, so only its text tells.
func showsError(e *markup.Element, shown string) bool {
	if strings.HasPrefix(shown, "Err:") {
		return true
	}
	return strings.HasPrefix(shown, "#") && e.Attribute("string-value") == ""
}

var shownFraction = pattern.Lazy(`^[^.eE]*\.(\d+)[^eE\d]*$`)

// odsValue reads a cell's value from its attributes, or else from the text that it shows.
func odsValue(e *markup.Element, valueType, shown string) Cell {
	switch valueType {
	case "error":
		return Cell{Text: shown, Kind: Error}
	case "float", "currency":
		return numberCell(cmp.Or(e.Attribute("value"), shown), placesInShown(shown))
	case "percentage":
		cell := numberCell(cmp.Or(e.Attribute("value"), shown), placesInShown(shown)+percentPlaces)
		cell.Percent = true
		return cell
	case "date":
		day, _, _ := strings.Cut(cmp.Or(e.Attribute("date-value"), shown), "T")
		return Cell{Text: day, Kind: Date}
	case "boolean":
		truth := cmp.Or(e.Attribute("boolean-value"), shown)
		return Cell{Text: strings.ToUpper(truth), Kind: Text}
	}
	return Cell{Text: cmp.Or(e.Attribute("string-value"), shown), Kind: Text}
}

// placesInShown counts the places of a number that is shown such as 1,200.50 kg. It is 0 for one with an exponent.
func placesInShown(shown string) int {
	if fraction := shownFraction().FindStringSubmatch(shown); fraction != nil {
		return len(fraction[1])
	}
	return 0
}

// shownIn gives a number the unit and the scale of its format.
func (c Cell) shownIn(format numberFormat) Cell {
	section := format.sectionFor(c.Text)
	if c.Kind != Number || section == nil || section.look == nil {
		return c
	}
	// The decimals of a scaled number's text are not those of the stored one.
	if section.look.Scale != 0 {
		c.Text = numberCell(c.Text, 0).Text
	}
	c.Look = section.look
	return c
}
