package filing

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

var signs = map[formula.Op]string{
	formula.Add:      " + ",
	formula.Sum:      " + ",
	formula.Subtract: " − ",
	formula.Multiply: " × ",
	formula.Divide:   " ÷ ",
	formula.Power:    "^",
	formula.Largest:  ", ",
	formula.Smallest: ", ",
}

// A longer sum is written by its first and last terms.
const mostTermsSpelled = 4

// Spell writes a relation by its cells' names, without its rounding.
func Spell(e *arithmetic.Expr) string {
	e = e.Bare()
	switch {
	case e.Figure != nil:
		return e.Figure.At.CellName()
	case len(e.Args) == 0:
		return e.Number.String()
	}
	var parts []string
	for i, arg := range e.Args {
		isOmitted := len(e.Args) > mostTermsSpelled && i > 0 && i < len(e.Args)-1
		switch {
		case isOmitted && i == 1:
			parts = append(parts, "…")
		case isOmitted:
		case precedence(arg.Bare()) < precedence(e), i > 0 && precedence(arg.Bare()) == precedence(e):
			parts = append(parts, "("+Spell(arg)+")")
		default:
			parts = append(parts, Spell(arg))
		}
	}
	spelled := strings.Join(parts, signs[e.Op])
	switch e.Op {
	case formula.Largest:
		return "max(" + spelled + ")"
	case formula.Smallest:
		return "min(" + spelled + ")"
	}
	return spelled
}

// precedence is how tightly an operation holds its operands.
func precedence(e *arithmetic.Expr) int {
	switch e.Op {
	case formula.Add, formula.Subtract, formula.Sum:
		return 1
	case formula.Multiply, formula.Divide:
		return 2
	case formula.Power:
		return 3
	}
	return 4
}
