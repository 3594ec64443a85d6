package derive

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/report/schema"
)

// How tightly each operator binds, for placing brackets.
const (
	additive = iota
	multiplicative
	exponential
	atomic
)

var signs = map[operator]struct {
	plain, excel string
	binds        int
}{
	plus: {" + ", "+", additive}, minus: {" − ", "-", additive},
	times: {" × ", "*", multiplicative}, over: {" ÷ ", "/", multiplicative}, power: {"^", "^", exponential},
}

var roundings = map[operator]string{rounded: "round", roundedUp: "roundup", roundedDown: "rounddown"}

func bracket(spelled string, binds, needed int) string {
	if binds < needed {
		return "(" + spelled + ")"
	}
	return spelled
}

// infix joins two operands. The right one of a difference, quotient or power must bind tighter.
func infix(e *Expr, sign string, spell func(*Expr) (string, int)) (string, int) {
	binds := signs[e.op].binds
	left, leftBinds := spell(e.args[0])
	right, rightBinds := spell(e.args[1])
	needed := binds
	if e.op != plus && e.op != times {
		needed++
	}
	if e.op == power {
		left = bracket(left, leftBinds, atomic)
		leftBinds = atomic
	}
	return bracket(left, leftBinds, binds) + sign + bracket(right, rightBinds, needed), binds
}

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
func (s Speller) Spell(formula *Expr) string {
	spelled, _ := s.spell(formula)
	return spelled
}

// Numbers writes the formula with the true value of each operand, and at most so many terms of a sum.
func (e *Expr) Numbers(mostTerms int) string {
	return Speller{MostTerms: mostTerms, Operand: func(v *Value, percent bool) string {
		number := "?"
		if v.Known() {
			number = v.Shown()
		}
		if percent {
			return number + "%"
		}
		return number
	}}.Spell(e)
}

// Shown writes the true value for a reader: a date as a date, and an input with its own digits.
func (v *Value) Shown() string {
	switch {
	case v.Node.Field.Type == schema.Date:
		return v.Node.Text
	case v.Formula == nil && v.IsStated && v.Stated.Equal(v.True):
		return v.Stated.String()
	case v.IsStep() || v.places < 0 && v.True.Equal(v.Expected()):
		return v.Expected().Trim().String()
	}
	return v.Expected().String()
}

// Copied returns the value that a formula merely carries over, or nil.
func (e *Expr) Copied() *Value { return resolved(e).value }

// resolved steps past branches and slips to the part that counts.
func resolved(e *Expr) *Expr {
	for e.op == slip || e.op == branch {
		if e.op == slip {
			e = e.args[0]
		} else {
			e, _ = truly.taken(e)
		}
	}
	return e
}

func (s Speller) spell(e *Expr) (string, int) {
	switch e = resolved(e); e.op {
	case constant, nothing, blank:
		if e.rare != nil {
			return e.rare.name, atomic
		}
		return e.number.String(), atomic
	case unknown:
		return "?", atomic
	case reference, asStated:
		spelled := s.Operand(e.value, false)
		if strings.HasPrefix(spelled, "-") {
			spelled = "(" + spelled + ")"
		}
		return spelled, atomic
	case percent:
		if inner := resolved(e.args[0]); inner.value != nil {
			return s.Operand(inner.value, true), atomic
		}
		inner, binds := s.spell(e.args[0])
		return bracket(inner, binds, atomic) + "%", atomic
	case root:
		return "√(" + s.Spell(e.args[0]) + ")", atomic
	case rounded, roundedUp, roundedDown:
		return roundings[e.op] + "(" + s.Spell(e.args[0]) + ", " + strconv.Itoa(int(e.places)) + ")", atomic
	case larger:
		return "max(" + s.Spell(e.args[0]) + ", " + s.Spell(e.args[1]) + ")", atomic
	case smaller:
		return "min(" + s.Spell(e.args[0]) + ", " + s.Spell(e.args[1]) + ")", atomic
	case dayOfYear:
		return "[" + s.Spell(e.args[0]) + "-" + e.args[1].number.String() + "-" + e.args[2].number.String() + "]", atomic
	case sum:
		return s.spellSum(e)
	}
	if right := resolved(e.args[1]); right == Nothing || right == One && signs[e.op].binds == multiplicative {
		return s.spell(e.args[0])
	}
	return infix(e, signs[e.op].plain, s.spell)
}

func (s Speller) spellSum(e *Expr) (string, int) {
	var terms []string
	for _, term := range e.args {
		if len(terms) == s.MostTerms {
			terms = append(terms, "…")
			break
		}
		if resolved(term) != Nothing {
			terms = append(terms, s.Spell(term))
		}
	}
	switch {
	case len(terms) == 0:
		return "0", atomic
	case s.Sigma && len(terms) > 1 && !slices.ContainsFunc(terms, func(term string) bool { return term != terms[0] && term != "…" }):
		return "Σ " + terms[0], additive
	}
	return strings.Join(terms, " + "), additive
}

// Used lists the operands of the branches that the report takes, each once.
func (e *Expr) Used() []*Value {
	var used []*Value
	seen := map[*Value]bool{}
	var visit func(*Expr)
	visit = func(part *Expr) {
		if part = resolved(part); part.value != nil && !seen[part.value] {
			seen[part.value], used = true, append(used, part.value)
		}
		for _, arg := range part.args {
			visit(arg)
		}
	}
	visit(e)
	return used
}
