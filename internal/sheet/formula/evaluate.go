package formula

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// Kind is the type of a value.
type Kind uint8

// The kinds of value.
const (
	Blank Kind = iota
	Number
	Text
	Boolean
)

// Value is what a cell or a formula holds. A Boolean's number is 1 or 0.
type Value struct {
	Kind   Kind
	Number exact.Number
	Text   string
}

func number(n exact.Number) Value { return Value{Kind: Number, Number: n} }

func truth(holds bool) Value {
	if holds {
		return Value{Boolean, exact.Int(1), "TRUE"}
	}
	return Value{Kind: Boolean, Text: "FALSE"}
}

// CellError is a spreadsheet's own error, such as #DIV/0!, which IFERROR can catch.
type CellError string

func (e CellError) Error() string { return string(e) }

const (
	notNumber CellError = "#VALUE!"
	byZero    CellError = "#DIV/0!"
	noResult  CellError = "#NUM!"
	notFound  CellError = "#N/A"
)

// Cells gives the value of a cell. The sheet is "" for the formula's own. It must fail once it has been asked too often.
type Cells func(sheet string, row, column int) (Value, error)

// Evaluate works a formula out. It fails with a CellError, with an error of cells, or because it cannot be sure.
func Evaluate(source string, cells Cells) (Value, error) {
	root, err := parse(source)
	if err != nil {
		return Value{}, err
	}
	result, err := cells.value(root)
	if result.Kind == Blank {
		result.Kind = Number
	}
	return result, err
}

func (c Cells) value(n *node) (Value, error) {
	switch {
	case n.area != nil && n.area.top == n.area.bottom && n.area.left == n.area.right:
		return c(n.area.sheet, n.area.top, n.area.left)
	case n.area != nil:
		return Value{}, ErrUnsupported
	case n.name == "":
		return n.value, nil
	case strings.ContainsAny(n.name, "<=>"):
		return c.compare(n)
	}
	return c.call(n.name, n.args)
}

func (c Cells) number(n *node) (exact.Number, error) {
	v, err := c.value(n)
	if err != nil || v.Kind != Text {
		return v.Number, err
	}
	typed, unit, err := scalar.Quantity(v.Text)
	switch {
	case err == nil && unit == "":
		return typed, nil
	case strings.ContainsAny(v.Text, "0123456789"):
		// Whether a text such as 113/10/01 is a number depends on the locale.
		return typed, ErrUnsupported
	}
	return typed, notNumber
}

// order compares as a spreadsheet does: a blank is 0 or "", and any text is above any number.
func order(a, b Value) int {
	if a.Kind == Blank {
		a.Kind = b.Kind
	} else if b.Kind == Blank {
		b.Kind = a.Kind
	}
	switch {
	case a.Kind != b.Kind:
		return int(a.Kind) - int(b.Kind)
	case a.Kind == Text:
		return strings.Compare(strings.ToLower(a.Text), strings.ToLower(b.Text))
	}
	return a.Number.Cmp(b.Number)
}

func (c Cells) compare(n *node) (Value, error) {
	a, err := c.value(n.args[0])
	if err != nil {
		return a, err
	}
	b, err := c.value(n.args[1])
	sign := order(a, b)
	return truth(sign < 0 && strings.Contains(n.name, "<") || sign == 0 && strings.Contains(n.name, "=") || sign > 0 && strings.Contains(n.name, ">")), err
}

// each visits the values of arguments, cell by cell for an area.
func (c Cells) each(args []*node, visit func(v Value, inArea bool)) error {
	for _, arg := range args {
		if arg.area == nil {
			v, err := c.value(arg)
			if err != nil {
				return err
			}
			visit(v, false)
			continue
		}
		for row := arg.area.top; row <= arg.area.bottom; row++ {
			for column := arg.area.left; column <= arg.area.right; column++ {
				v, err := c(arg.area.sheet, row, column)
				if err != nil {
					return err
				}
				visit(v, true)
			}
		}
	}
	return nil
}

// Results keep a few more digits than a spreadsheet does, and stay well within its range.
const (
	keptDigits       = 24
	largestMagnitude = 40
)

func bounded(n exact.Number) (Value, error) {
	if n = n.Significant(keptDigits); n.Magnitude() > largestMagnitude || n.Magnitude() < -largestMagnitude {
		return Value{}, ErrUnsupported
	}
	return number(n), nil
}
