package grid

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell. Uncalculated is a formula that has no result stored, and could not be worked out.
const (
	Empty Kind = iota
	Text
	Number
	Date
	Error
	Uncalculated
)

// Cell is what a cell holds. The zero Cell is empty.
type Cell struct {
	// Text is a number's digits, an ISO date, an error's name, or a text.
	Text string
	Kind Kind
	// Percent marks a number that is shown as a percentage. The Text of 35% is 0.35.
	Percent bool
	// Formula marks a cell whose value is the result of a formula.
	Formula bool
	// Linked marks a formula that reads other cells, rather than only numbers typed into it.
	Linked bool
	// Source is the formula as Excel spells it, without "=". It is "" for one that could not be read.
	Source string
	// Look is nil unless the format of a number gives it a unit or a scale.
	Look *Look
}

// withFormula marks a cell as a formula's. One whose text is not known is taken to read cells.
func (c Cell) withFormula(source string) Cell {
	c.Formula = true
	c.Source = strings.TrimPrefix(source, "=")
	c.Linked = source == "" || formula.ReadsCells(source)
	return c
}

// withResult gives a cell another value, and keeps its formula. A text of only spaces is empty.
func (c Cell) withResult(result Cell) Cell {
	if result.Kind == Text && text.Plain(result.Text) == "" {
		result = Cell{}
	}
	c.Text = result.Text
	c.Kind = result.Kind
	c.Percent = result.Percent
	c.Look = result.Look
	return c
}

// A spreadsheet holds 15 significant digits; the rest of a stored value is binary noise.
const storedDigits = 15

// numberCell reads a stored number, with the trailing zeros that its format shows.
func numberCell(stored string, shownPlaces int) Cell {
	// A stored value is a binary float by definition, so nothing is lost in reading it as one.
	float, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return Cell{Text: stored, Kind: Text}
	}
	digits := strconv.FormatFloat(float, 'e', storedDigits-1, 64)
	number, err := exact.Parse(digits)
	if err != nil {
		return Cell{Text: digits, Kind: Text}
	}

	number = number.Trim()
	places := max(number.Places(), min(shownPlaces, storedDigits))
	return Cell{Text: number.Round(places).String(), Kind: Number}
}

// StoresZero reports whether the cell is the number 0.
func (c Cell) StoresZero() bool { return c.Kind == Number && strings.Trim(c.Text, "0.") == "" }

// displayText is a cell's value as a message quotes it, with a percentage in percent.
func (c Cell) displayText() string {
	if n, err := exact.Parse(c.Text); err == nil && c.Percent {
		n = n.Shift(percentPlaces)
		return n.Round(max(0, n.Places())).String()
	}
	return strings.Clone(c.Text)
}

// operand is the cell as a formula reads it.
func (c Cell) operand() formula.Value {
	switch c.Kind {
	case Number:
		if number, err := exact.Parse(c.Text); err == nil {
			return formula.Value{Kind: formula.Number, Number: number}
		}
	case Date:
		if day, ok := scalar.ISODate(c.Text); ok {
			return formula.Value{Kind: formula.Number, Number: exact.Int(scalar.Serial(day))}
		}
	case Error:
		return formula.Value{Kind: formula.Error, Text: c.Text}
	case Text:
		return formula.Value{Kind: formula.Text, Text: c.Text}
	case Empty:
		if c.Formula {
			return formula.Value{Kind: formula.Text}
		}
		return formula.Value{}
	}
	return formula.Value{Kind: formula.Unknown}
}
