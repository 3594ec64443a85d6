package derive

import (
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

func cell(r Record, key string) *document.Term {
	return &document.Term{Op: formula.Reference, Node: r.Child(key)}
}

func typed(digits string) *document.Term {
	return &document.Term{Op: formula.Constant, Number: number(digits)}
}

func term(op formula.Op, args ...*document.Term) *document.Term {
	return &document.Term{Op: op, Args: args}
}

func step(r Record, key string, rule *document.Term) document.Step {
	return document.Step{Node: r.Child(key), Rule: rule}
}

// ownReport is a report whose filer's rounding stands in for the regulation's.
func ownReport(t *testing.T, members string) Record {
	t.Helper()
	r := report(t, members)
	r.ledger.RoundsAsTheFiler = true
	return r
}

func TestAFilersOwnArithmetic(t *testing.T) {
	r := report(t, `a: 9, b: -4`)
	a := cell(r, "a")
	b := cell(r, "b")
	toOnePlace := func(op formula.Op, digits string) *document.Term {
		return &document.Term{Op: op, Places: 1, Args: []*document.Term{typed(digits)}}
	}
	for _, c := range []struct {
		rule          *document.Term
		spelled, want string
	}{
		{term(formula.Subtract, a, b), "9 − (-4)", "13"},
		{term(formula.Multiply, a, b, typed("1")), "9 × (-4) × 1", "-36"},
		{term(formula.Divide, a, b), "9 ÷ (-4)", "-2.25"},
		{term(formula.Power, b, typed("2")), "(-4)^2", "16"},
		{term(formula.Power, a, typed("0.5")), "√(9)", "3"},
		{term(formula.Power, a, typed("3")), "9^3", "729"},
		{term(formula.Largest, a, b), "max(9, (-4))", "9"},
		{term(formula.Smallest, a, b), "min(9, (-4))", "-4"},
		{toOnePlace(formula.Round, "1.25"), "round(1.25, 1)", "1.3"},
		{toOnePlace(formula.RoundUp, "1.21"), "roundup(1.21, 1)", "1.3"},
		{toOnePlace(formula.RoundDown, "1.29"), "rounddown(1.29, 1)", "1.2"},
		{term(formula.Add, term(formula.Sum, a, b), typed("0"), typed("2")), "9 + (-4) + 2", "7"},
	} {
		rule := r.ledger.fromTerm(c.rule)
		check(t, "the rule", rule.Numbers(9), c.spelled)
		check(t, c.spelled, result(rule), c.want)
	}

	check(t, "a sum of one cell", r.ledger.fromTerm(term(formula.Sum, a)).Copied(), r.Num("a"))
	check(t, "a sum of sums", len(r.ledger.fromTerm(term(formula.Add, term(formula.Add, a, b), a)).args), 3)
}

func TestFollowingAStepToAnInput(t *testing.T) {
	// The regulation rounds a2 to two places. The filer works it out as a ÷ b.
	for members, want := range map[string]string{
		`a: 10, b: 3, a2: 3.33`:      "Right 3.33",
		`a: 1000, b: 3, a2: 333.3`:   "Right 333.3",
		`a: 10, b: 3, a2: 3.3333`:    "Right 3.33",
		`a: 1, b: 300, a2: 0.003`:    "Right 0",
		`a: 14, b: 100, a2: 0.1`:     "Coarse 0.14",
		`a: 10, b: 3, a2: 5`:         "Wrong 3.33",
		`a: 10, b: 0, a2: 5`:         "Input 5",
		`a: 10, a2: 5`:               "Input 5",
		`a: 10, b: "bad", a2: 5`:     "Unverified faulty /b",
		`a: 10, b: 3`:                "Input missing /a2",
		`a: 1000, b: 3, a2: 333.300`: "Right 333.3",
	} {
		r := report(t, members)
		v := r.ledger.Follow(step(r, "a2", term(formula.Divide, cell(r, "a"), cell(r, "b"))))
		check(t, members, outcome(v), want)
		check(t, "the places of "+members, fmt.Sprint(v.Places()), "2 true")
		check(t, "whose rounding stands after "+members, v.roundsAsFiler, false)
	}
}

func TestFollowingAStepOfTheFilersOwn(t *testing.T) {
	r := report(t, `a: 0.014`)
	doc := &document.Document{Root: r.Node, Own: &document.Own{}}
	node := doc.Working(text.Both("subtotal", "小計"), "")
	node.SetNumber(number("0.01"))

	v := r.ledger.Follow(document.Step{Node: node, Rule: cell(r, "a")})
	check(t, "it is passed on as the filer rounded it", outcome(v), "Right 0.01")
	check(t, "whose rounding stands", v.roundsAsFiler, true)
}

func TestAStepWithTooLongAResultIsNotFollowed(t *testing.T) {
	// A power of ten counts as its zeros and the 19 digits of a machine word.
	for zeros, want := range map[int]Agreement{981: Wrong, 982: Input} {
		r := report(t, `x: 5`)
		rule := &document.Term{Op: formula.Constant, Number: number("1").Shift(zeros)}
		check(t, fmt.Sprint(zeros, " zeros"), r.ledger.Follow(step(r, "x", rule)).Agreement, want)
	}
}

func TestTheFilersRounding(t *testing.T) {
	for _, c := range []struct{ why, stated, reference, want string }{
		{"the set places do not bind", "333.3", "333.333", "Right 333.3"},
		{"two places are enough, however small", "0.01", "0.014", "Right 0.01"},
		{"but they must be right", "0.02", "0.014", "Wrong 0.014"},
		{"one place is not", "0.1", "0.14", "Coarse 0.14"},
		{"swapped digits, 54 units apart", "1000.60", "1000.06", "Wrong 1000.06"},
		{"swapped digits, just over 50 units apart", "1000.60", "1000.0649", "Wrong 1000.0649"},
		{"swapped digits, 45 units apart", "1000.50", "1000.05", "Right 1000.5"},
		{"as far apart, with no swap", "1000.61", "1000.06", "Right 1000.61"},
	} {
		r := ownReport(t, "x2: "+c.stated+", a: "+c.reference)
		check(t, c.why, outcome(r.Derive("x2", "", r.Num("a"))), c.want)
	}
}

func TestATrueValueIsRoundedAsItsCellIs(t *testing.T) {
	for _, c := range []struct {
		rounding    document.Rounding
		want, shown string
	}{
		{document.Rounding{Followed: true, Rounded: true, Places: 1}, "Wrong 1.2", "1.2"},
		{document.Rounding{Followed: true, Rounded: true, Places: 0}, "Wrong 1.234567890123", "1.23456789"},
		{document.Rounding{Followed: true, Places: 1}, "Wrong 1.234567890123", "1.23456789"},
		{document.Rounding{Rounded: true, Places: 1}, "Wrong 1.23", "1.23"},
	} {
		r := report(t, `a: 1.234567890123, x2: 9`)
		r.Child("x2").Sheet = &document.SheetDetail{Rounding: &c.rounding}
		x := r.Derive("x2", "", r.Num("a"))
		check(t, fmt.Sprintf("%+v", c.rounding), outcome(x), c.want)
		check(t, fmt.Sprintf("shown with %+v", c.rounding), x.Expected().String(), c.shown)
	}

	threePlaces := report(t, `a: 1.2, x: 9`)
	threePlaces.Child("x").Sheet = &document.SheetDetail{Rounding: &document.Rounding{Rounded: true, Places: 3}}
	check(t, "shown as its cell is", threePlaces.Derive("x", "", threePlaces.Num("a")).Expected().String(), "1.200")

	r := report(t, `a: 1.234, x2: 9`)
	r.Child("x2").Sheet = &document.SheetDetail{}
	check(t, "a cell of a form", outcome(r.Derive("x2", "", r.Num("a"))), "Wrong 1.23")
}

func TestShowingWhatTheFilerDoesNotRound(t *testing.T) {
	for _, c := range []struct{ key, reference, want string }{
		{"x2", "1234.56789", "1234.57"},
		{"x2", "123.456789", "123.456789"},
		{"x", "1234.567890123", "1234.56789"},
		{"x", "1.23456789123", "1.234567891"},
	} {
		r := ownReport(t, "a: "+c.reference)
		check(t, c.reference, r.Derive(c.key, "", r.Num("a")).Expected().String(), c.want)
	}
}

func TestAFilerWhoGoesOnWithUnroundedSteps(t *testing.T) {
	// x is 0.014, shown as 0.01. y is 1.1 times x, which is 0.011 or 0.0154, and is shown as 0.01 or 0.02.
	for _, c := range []struct{ y, z, want string }{
		{"0.01", "10.0", "Right 10"},
		{"0.01", "11.0", "Right 11"},
		{"0.01", "15.4", "Right 15.4"},
		{"0.01", "13.0", "Wrong 10"},
		{"0.50", "500.0", "Inherited 11"},
	} {
		r := ownReport(t, "a: 0.014, x: 0.01, y: "+c.y+", z: "+c.z)
		x := r.Derive("x", "", r.Num("a"))
		y := r.Derive("y", "", x.Times(N("1.1")))
		check(t, "z of "+c.z, outcome(r.Derive("z", "", y.Times(N("1000")))), c.want)
	}
}

func spellTerm(t *document.Term) string {
	switch t.Op {
	case formula.Constant:
		return t.Number.String()
	case formula.Reference:
		return t.Node.Key
	}
	signs := map[formula.Op]string{
		formula.Add: "+", formula.Subtract: "-", formula.Multiply: "*", formula.Divide: "/", formula.Power: "^",
		formula.Sum: "sum", formula.Largest: "max", formula.Smallest: "min",
		formula.Round: fmt.Sprint("round", t.Places),
	}
	words := []string{signs[t.Op]}
	for _, arg := range t.Args {
		words = append(words, spellTerm(arg))
	}
	return "(" + strings.Join(words, " ") + ")"
}

func TestAFormulaAsArithmeticForTheReader(t *testing.T) {
	r := report(t, `a: 1, b: 2`)
	a := r.Num("a")
	b := r.Num("b")
	withCell := r.Derive("x", "", a.Plus(b))
	withoutCell := r.Derive("y", "", a.Minus(b))
	hasCell := func(v *Value) bool { return v == withCell }

	for want, e := range map[string]*Expr{
		"(* x (- a b))":             withCell.Times(withoutCell),
		"(/ 7 3)":                   r.Num("seven").Over(N("3")),
		"(^ (/ a 100) 0.5)":         a.Percent().Sqrt(),
		"(sum (max a b) (min a b))": Sum(Max(a, b), Min(a, b)),
		"(round3 (^ (+ a b) 2))":    a.Plus(b).Squared().Rounded(3),
		"b":                         If(Greater(a, b), a, b.MistakenFor(firstCause, a)),
	} {
		check(t, "the arithmetic", spellTerm(r.Step(text.Pair{}, "", e).Arithmetic(hasCell)), want)
	}
}
