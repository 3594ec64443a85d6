package schema

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/base/text"
)

var inYear = text.Define("in-year", "{0}", "{0} 年")

// Show words a value of the field. A program gets it as it is stored, and a display shows it as an amount, a date,
// a year or an option's title. The field may be nil.
func (f *Field) Show(value string) text.Text {
	switch {
	case value == "":
		return text.Pair{}
	case f == nil:
		return text.Number(value)
	case f.Role == Year:
		return showYear(value)
	case f.Options != nil || f.Type == Boolean:
		return f.showOption(value)
	case f.Type == Date:
		return text.Date(value)
	case f.Type == String || f.Role == Name:
		return text.InFull(value)
	}
	return text.Number(value)
}

func showYear(value string) text.Text {
	year, err := strconv.Atoi(value)
	if err != nil {
		return text.InFull(value)
	}
	return text.Displayed(text.InFull(value), inYear.With(text.Year(year)))
}

func (f *Field) showOption(value string) text.Text {
	isAnswer := value == "true" || value == "false"
	if f.Type == Boolean && !isAnswer {
		return text.InFull(value)
	}
	return text.Displayed(text.InFull(value), f.Say(value))
}
