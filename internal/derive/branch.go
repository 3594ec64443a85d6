package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

// testKind says what a Test asks, and so which of its fields count.
type testKind uint8

const (
	isAmong   testKind = iota // fact has one of the values
	isGiven                   // fact is filled in
	isText                    // fact is a text, where a number could be
	isGreater                 // a > b
	isEqual                   // a = b
	allOf                     // every one of the tests holds
)

// Test is the condition of a branch.
//
// A test of a stated fact is decided while the formula is built, and only the branch that it takes is kept.
// Any other test is pending, and stays in the formula. One that compares numbers is decided each time that the formula
// is worked out, since true and stated numbers may take different branches. One of a cell of a blank form becomes an
// IF in the form's formula.
type Test struct {
	kind    testKind
	negated bool
	fact    *document.Node
	values  []string
	a, b    *Expr
	tests   []Test
}

// Is tests whether a fact has one of the values.
func Is(fact *document.Node, values ...string) Test {
	return Test{kind: isAmong, fact: fact, values: values}
}

// Where tests whether a field with choices has one that passes.
func Where(fact *document.Node, passes func(value string) bool) Test {
	if !fact.Open && !fact.Faulty {
		return Holds(fact.Value() != "" && passes(fact.Value()))
	}
	var passing []string
	for _, option := range fact.Field.Options {
		if passes(option.Value) {
			passing = append(passing, option.Value)
		}
	}
	return Is(fact, passing...)
}

// Holds is a test whose outcome is known already. It is an All with no parts, which is true unless it is negated.
func Holds(outcome bool) Test { return Test{kind: allOf, negated: !outcome} }

var yes = []string{"true"}

// Yes tests whether a fact is true.
func Yes(fact *document.Node) Test { return Is(fact, yes...) }

// Given tests whether a field is filled in.
func Given(fact *document.Node) Test { return Test{kind: isGiven, fact: fact} }

// NonDetect tests whether a result is ND, which is the only text that it may be.
func NonDetect(result *document.Node) Test { return Test{kind: isText, fact: result} }

// Greater tests whether a > b.
func Greater(a, b Term) Test { return Test{kind: isGreater, a: a.expr(), b: b.expr()} }

// Equal tests whether a = b.
func Equal(a, b Term) Test { return Test{kind: isEqual, a: a.expr(), b: b.expr()} }

// All tests that every one of the tests holds.
func All(tests ...Test) Test { return Test{kind: allOf, tests: tests} }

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

// operands lists the expressions that a test compares.
func (t *Test) operands() []*Expr {
	if t.a != nil {
		return []*Expr{t.a, t.b}
	}
	var operands []*Expr
	for i := range t.tests {
		operands = append(operands, t.tests[i].operands()...)
	}
	return operands
}

// isPending reports whether the outcome waits on a number, or on a cell of a blank form.
func (t *Test) isPending() bool {
	switch t.kind {
	case isGreater, isEqual:
		return true
	case allOf:
		return t.hasPendingPart()
	}
	return t.fact.Open
}

// hasPendingPart is isPending for All. One part that has failed decides it, whatever the others wait on.
func (t *Test) hasPendingPart() bool {
	pending := false
	for i := range t.tests {
		part := &t.tests[i]
		if part.isPending() {
			pending = true
			continue
		}
		if holds, gap := part.decide(nil); !holds && gap == nil {
			return false
		}
	}
	return pending
}

// decide gives a test's outcome, which means nothing if there is a gap.
// The evaluator may be nil for a test that is not pending.
func (t *Test) decide(ev *evaluator) (bool, *Gap) {
	holds, gap := t.decideBeforeNegation(ev)
	return holds != t.negated, gap
}

func (t *Test) decideBeforeNegation(ev *evaluator) (bool, *Gap) {
	switch t.kind {
	case isGreater:
		a, b, gap := ev.both(t.a, t.b)
		return a.Above(b), gap
	case isEqual:
		a, b, gap := ev.both(t.a, t.b)
		return a.Equal(b), gap
	case allOf:
		return t.decideAll(ev)
	}

	switch {
	case t.fact.Faulty:
		return false, gapAt(t.fact)
	case t.kind == isGiven:
		return t.fact.Given(), nil
	case t.kind == isText:
		return t.fact.Type == document.String, nil
	}
	return t.fact.Is(t.values...), nil
}

// decideAll fails without a gap as soon as one part fails, since the parts that have gaps then make no difference.
func (t *Test) decideAll(ev *evaluator) (bool, *Gap) {
	var lastGap *Gap
	for i := range t.tests {
		part := &t.tests[i]
		if ev == nil && part.isPending() {
			continue
		}
		holds, gap := part.decide(ev)
		if gap != nil {
			lastGap = gap
		} else if !holds {
			return false, nil
		}
	}
	return true, lastGap
}

// If takes one of two branches.
func If(test Test, then, otherwise Term) *Expr {
	if test.isPending() {
		return &Expr{op: branch, args: []*Expr{then.expr(), otherwise.expr()}, extra: &extra{test: test}}
	}
	holds, gap := test.decide(nil)
	switch {
	case gap != nil:
		return unknownFor(gap)
	case holds:
		return then.expr()
	}
	return otherwise.expr()
}

// Only is a term of a sum that counts when the test holds.
func Only(test Test, term Term) *Expr { return If(test, term, Nothing) }

// Pick takes the branch for the choice that a fact has. The fact must be given, or have a default.
func Pick(fact *document.Node, branchFor func(value string) Term) *Expr {
	switch {
	case fact.Open:
		return pickInBlankForm(fact, branchFor)
	case fact.Value() == "":
		return Unknown(fact)
	}
	return branchFor(fact.Value()).expr()
}

// pickInBlankForm makes a chain of Ifs with one link for each different branch. The last branch needs no test.
func pickInBlankForm(fact *document.Node, branchFor func(value string) Term) *Expr {
	var branches []*Expr
	choicesOf := map[*Expr][]string{}
	for _, option := range fact.Field.Options {
		e := branchFor(option.Value).expr()
		if choicesOf[e] == nil {
			branches = append(branches, e)
		}
		choicesOf[e] = append(choicesOf[e], option.Value)
	}

	last := len(branches) - 1
	chain := branches[last]
	for _, e := range slices.Backward(branches[:last]) {
		chain = If(Is(fact, choicesOf[e]...), e, chain)
	}
	return chain
}
