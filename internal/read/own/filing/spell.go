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

// Spell writes a relation by its cells' names, without its rounding: B5 × C5 ÷ 100.
func Spell(e *arithmetic.Expr) string {
	e = e.Bare()
	switch {
	case e.Figure != nil:
		return e.Figure.At.CellName()
	case len(e.Args) == 0:
		return e.Number.String()
	}

	var parts []string
	if len(e.Args) > mostTermsSpelled {
		parts = []string{spellArg(e, 0), "…", spellArg(e, len(e.Args)-1)}
	} else {
		for i := range e.Args {
			parts = append(parts, spellArg(e, i))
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

// spellArg spells one argument of an operation, in brackets where it would else be read otherwise.
func spellArg(e *arithmetic.Expr, i int) string {
	outer := precedence(e)
	inner := precedence(e.Args[i].Bare())
	if inner < outer || (inner == outer && i > 0) {
		return "(" + Spell(e.Args[i]) + ")"
	}
	return Spell(e.Args[i])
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
