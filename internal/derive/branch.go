package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

type testKind uint8

const (
	among testKind = iota
	given
	textual
	greater
	equal
	all
)

// Test is the condition of a branch. One on a stated fact is settled as the
// formula is built; in a blank form it stays open, and becomes an IF.
type Test struct {
	kind    testKind
	negated bool
	fact    *document.Node
	values  []string
	a, b    *Expr
	tests   []Test
}

// Is tests whether a fact has one of the values.
func Is(fact *document.Node, values ...string) Test { return Test{fact: fact, values: values} }

// Where tests whether an enum has a value that passes.
func Where(fact *document.Node, passes func(value string) bool) Test {
	if !fact.Open && !fact.Faulty {
		return Holds(fact.Value() != "" && passes(fact.Value()))
	}
	test := Test{fact: fact}
	for _, option := range fact.Field.Options {
		if passes(option.Value) {
			test.values = append(test.values, option.Value)
		}
	}
	return test
}

// Holds is a test whose outcome is known already.
func Holds(outcome bool) Test { return Test{kind: all, negated: !outcome} }

var yes = []string{"true"}

// Yes tests whether a fact is true.
func Yes(fact *document.Node) Test { return Test{fact: fact, values: yes} }

// Given tests whether a field is filled in.
func Given(fact *document.Node) Test { return Test{kind: given, fact: fact} }

// NonDetect tests whether a result is ND.
func NonDetect(result *document.Node) Test { return Test{kind: textual, fact: result} }

// Greater tests whether a > b.
func Greater(a, b Term) Test { return Test{kind: greater, a: a.expr(), b: b.expr()} }

// Equal tests whether a = b.
func Equal(a, b Term) Test { return Test{kind: equal, a: a.expr(), b: b.expr()} }

// All tests that every one of the tests holds.
func All(tests ...Test) Test { return Test{kind: all, tests: tests} }

// Not reverses a test.
func Not(t Test) Test {
	t.negated = !t.negated
	return t
}

// Any tests that at least one of the tests holds.
func Any(tests ...Test) Test {
	negations := make([]Test, len(tests))
	for i, t := range tests {
		negations[i] = Not(t)
	}
	return Not(All(negations...))
}

func (t *Test) operands() []*Expr {
	var operands []*Expr
	if t.a != nil {
		operands = append(operands, t.a, t.b)
	}
	for i := range t.tests {
		operands = append(operands, t.tests[i].operands()...)
	}
	return operands
}

// pending reports whether the outcome waits on a number, or on a cell of a blank form.
func (t *Test) pending() bool {
	pending := t.a != nil || t.fact != nil && t.fact.Open
	for i := range t.tests {
		if t.tests[i].pending() {
			pending = true
		} else if holds, gap := t.tests[i].decide(nil); !holds && gap == nil {
			return false
		}
	}
	return pending
}

func (t *Test) decide(r *reading) (bool, *Gap) {
	holds, gap := t.decidePlain(r)
	return holds != t.negated, gap
}

func (t *Test) decidePlain(r *reading) (bool, *Gap) {
	switch t.kind {
	case greater, equal:
		a, b, gap := r.pair(t.a, t.b)
		return t.kind == greater && a.Above(b) || t.kind == equal && a.Equal(b), gap
	case all:
		var doubt *Gap
		for i := range t.tests {
			if r == nil && t.tests[i].pending() {
				continue
			}
			holds, gap := t.tests[i].decide(r)
			if gap != nil {
				doubt = gap
			} else if !holds {
				return false, nil
			}
		}
		return true, doubt
	}
	switch {
	case t.fact.Faulty:
		return false, gapAt(t.fact)
	case t.kind == given:
		return t.fact.Given(), nil
	case t.kind == textual:
		return t.fact.Type == document.String, nil
	}
	return t.fact.Is(t.values...), nil
}

// If takes one of two branches.
func If(test Test, then, otherwise Term) *Expr {
	if test.pending() {
		return &Expr{op: branch, args: []*Expr{then.expr(), otherwise.expr()}, rare: &rareParts{test: test}}
	}
	holds, gap := test.decide(nil)
	switch {
	case gap != nil:
		return &Expr{op: unknown, rare: &rareParts{gap: gap}}
	case holds:
		return then.expr()
	}
	return otherwise.expr()
}

// Only is a term of a sum that counts when the test holds.
func Only(test Test, term Term) *Expr { return If(test, term, Nothing) }

// Pick takes the branch for the value of an enum, which must be given or have a default.
func Pick(fact *document.Node, branchFor func(value string) Term) *Expr {
	if !fact.Open {
		if fact.Value() == "" {
			return Unknown(fact)
		}
		return branchFor(fact.Value()).expr()
	}
	var branches []*Expr
	values := map[*Expr][]string{}
	for _, option := range fact.Field.Options {
		e := branchFor(option.Value).expr()
		if values[e] == nil {
			branches = append(branches, e)
		}
		values[e] = append(values[e], option.Value)
	}
	chain := branches[len(branches)-1]
	for _, e := range slices.Backward(branches[:len(branches)-1]) {
		chain = If(Is(fact, values[e]...), e, chain)
	}
	return chain
}
