package derive

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Speller writes a formula for a reader, with only the branches that the report takes.
type Speller struct {
	// Operand writes a value: its name, or its number. Percent says that a % sign may follow.
	Operand func(v *Value, percent bool) string
	// Sigma writes a sum of terms with one name as Σ and that name.
	Sigma bool
	// MostTerms cuts a long sum short.
	MostTerms int
}

// Spell writes the formula.
func (s Speller) Spell(formula *Expr) string { return s.spell(formula).text }

// Numbers writes the formula with the true value of each operand, and at most so many terms of a sum.
func (e *Expr) Numbers(mostTerms int) string {
	return Speller{Operand: trueNumber, MostTerms: mostTerms}.Spell(e)
}

// NumbersText is Numbers, for a message or a display.
func (e *Expr) NumbersText(mostTerms int) text.Text { return text.Arithmetic(e.Numbers(mostTerms)) }

func trueNumber(v *Value, percent bool) string {
	number := "?"
	if v.Known() {
		number = v.Shown()
	}
	if percent {
		return number + "%"
	}
	return number
}

var functionNames = map[operator]string{
	root:        "√",
	larger:      "max",
	smaller:     "min",
	rounded:     "round",
	roundedUp:   "roundup",
	roundedDown: "rounddown",
}

func (s Speller) spell(e *Expr) spelling {
	e = e.resolved()
	switch e.op {
	case constant, nothing, blank:
		if e.extra != nil {
			return atom(e.extra.name)
		}
		return atom(e.number.String())
	case unknown:
		return atom("?")
	case reference, asStated:
		return s.spellOperand(e.value)
	case percent:
		return s.spellPercent(e.args[0])
	case root:
		return call(functionNames[e.op], s.Spell(e.args[0]))
	case rounded, roundedUp, roundedDown:
		return call(functionNames[e.op], s.Spell(e.args[0]), strconv.Itoa(int(e.places)))
	case larger, smaller:
		return call(functionNames[e.op], s.Spell(e.args[0]), s.Spell(e.args[1]))
	case dayOfYear:
		return atom("[" + s.Spell(e.args[0]) + "-" + s.Spell(e.args[1]) + "-" + s.Spell(e.args[2]) + "]")
	case sum:
		return s.spellSum(e)
	}
	return s.spellInfix(e)
}

func call(function string, args ...string) spelling {
	return atom(function + "(" + strings.Join(args, ", ") + ")")
}

func (s Speller) spellOperand(v *Value) spelling {
	written := s.Operand(v, false)
	if strings.HasPrefix(written, "-") {
		return atom("(" + written + ")")
	}
	return atom(written)
}

func (s Speller) spellPercent(percentage *Expr) spelling {
	if v := percentage.Copied(); v != nil {
		return atom(s.Operand(v, true))
	}
	return atom(s.spell(percentage).within(atomic) + "%")
}

func (s Speller) spellInfix(e *Expr) spelling {
	operator := infixOperators[e.op]
	left := s.spell(e.args[0])

	// A branch may turn out to add Nothing, or to multiply by One.
	right := e.args[1].resolved()
	isFactorOfOne := right == One && operator.precedence == multiplicative
	if right == Nothing || isFactorOfOne {
		return left
	}
	return infix(e.op, left, operator.forReader, s.spell(right))
}

// ellipsis stands for the terms of a sum past MostTerms.
const ellipsis = "…"

func (s Speller) spellSum(e *Expr) spelling {
	var terms []string
	for _, term := range e.args {
		if len(terms) == s.MostTerms {
			terms = append(terms, ellipsis)
			break
		}
		if term.resolved() != Nothing {
			terms = append(terms, s.Spell(term))
		}
	}

	switch {
	case len(terms) == 0:
		return atom("0")
	case s.Sigma && repeatsOneTerm(terms):
		return spelling{"Σ " + terms[0], additive}
	}
	return spelling{strings.Join(terms, " + "), additive}
}

func repeatsOneTerm(terms []string) bool {
	differs := func(term string) bool { return term != terms[0] && term != ellipsis }
	return len(terms) > 1 && !slices.ContainsFunc(terms, differs)
}
