package filing

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// A computed input keeps as many digits as a spreadsheet does.
const keptDigits = 15

// Exactly works an expression out from the numbers as they are stated.
func Exactly(e *arithmetic.Expr) exact.Number { return exactly(e).Significant(keptDigits).Trim() }

func exactly(e *arithmetic.Expr) exact.Number {
	switch {
	case e.Figure != nil:
		return e.Figure.Number
	case len(e.Args) == 0:
		return e.Number
	}

	result := exactly(e.Args[0])
	switch e.Op {
	case formula.Round:
		return result.Round(e.Places)
	case formula.RoundUp:
		return result.RoundUp(e.Places)
	case formula.RoundDown:
		return result.Truncate(e.Places)
	}

	for _, arg := range e.Args[1:] {
		result = combine(e.Op, result, exactly(arg)).Decimal()
	}
	return result
}

// combine gives zero for what has no result. The audit then finds the fault in the step itself.
func combine(op formula.Op, a, b exact.Number) exact.Number {
	switch op {
	case formula.Subtract:
		return a.Sub(b)
	case formula.Multiply:
		return a.Mul(b)
	case formula.Divide:
		quotient, _ := a.Div(b)
		return quotient
	case formula.Power:
		power, _ := a.Pow(b)
		return power
	case formula.Largest:
		if b.Above(a) {
			return b
		}
		return a
	case formula.Smallest:
		if b.Above(a) {
			return a
		}
		return b
	}
	return a.Add(b)
}
