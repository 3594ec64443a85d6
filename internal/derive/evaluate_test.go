package derive

import "testing"

func TestArithmetic(t *testing.T) {
	r := report(t, `a: 6, b: -1.5, c: 0, year: 1900`)
	a := r.Num("a")
	b := r.Num("b")
	zero := r.Num("c")
	missing := r.Num("x")
	for _, c := range []struct {
		formula *Expr
		want    string
	}{
		{a.Plus(b, Nothing, One), "5.5"},
		{a.Minus(b, One), "6.5"},
		{a.Times(b, N("2")), "-18"},
		{a.Over(b, N("2")), "-2"},
		{a.Percent(), "0.06"},
		{b.Squared(), "2.25"},
		{a.Pow(N("3")), "216"},
		{N("6.25").Sqrt(), "2.5"},
		{b.Rounded(0), "-2"},
		{N("1.234").Rounded(2), "1.23"},
		{Max(a, b), "6"},
		{Max(b, a), "6"},
		{Min(a, b), "-1.5"},
		{Min(b, a), "-1.5"},
		{Sum(a, b, Nothing, Sum(), Sum(a)), "10.5"},
		{Pi.Rounded(5), "3.14159"},
		{Zero.Plus(Blank), "0"},
		{DayOf(r.Num("year"), 3, 2), "62"},
		{a.MistakenFor(PowerOfTen, b), "6"},
		// Dividing last keeps the tie, which 0.015 × 0.333… would lose.
		{One.Over(N("3")).Times(N("0.015")).Rounded(2), "0.01"},

		{a.Plus(missing), "missing /x"},
		{missing.Plus(r.Num("y")), "missing /x"},
		{missing.Percent(), "missing /x"},
		{Unknown(r.Child("colour")), "missing /colour"},
		{a.Over(zero), "zero /c"},
		{a.Over(Zero), "zero"},
		{a.Over(r.Derive("z", "", zero.Times(a))), "zero /c"},
		{b.Sqrt(), "undefined /b"},
		{b.Pow(a), "undefined /b"},
	} {
		check(t, c.formula.Numbers(9), result(c.formula), c.want)
	}
}

func TestRatiosOfUnits(t *testing.T) {
	a := &report(t, `a: 4`).Num("a").Expr
	check(t, "equal sizes", Ratio(N("5"), N("5.0")), One)
	for want, ratio := range map[string]*Expr{
		"0.001": Ratio(N("1"), N("1000")),
		"1 ÷ 3": Ratio(N("1"), N("3")),
		"4 ÷ 2": Ratio(a, N("2")),
		"2 ÷ 4": Ratio(N("2"), a),
	} {
		check(t, "the ratio", ratio.Numbers(9), want)
	}
}

func TestConditions(t *testing.T) {
	r := report(t, `a: 2, b: 1, colour: "red", flag: true, tested: "ND", x: "bad", part: {name: "A"}`)
	a := r.Num("a")
	b := r.Num("b")
	colour := r.Child("colour")
	faulty := Given(r.Child("x"))
	unknown := Greater(r.Num("c"), b)
	isRed := func(value string) bool { return value == "red" }
	isAny := func(string) bool { return true }

	for want, tests := range map[string][]Test{
		"1": {
			Holds(true), Is(colour, "blue", "red"), Is(r.Child("size"), "small"), Where(colour, isRed),
			Where(r.Part("part").Child("name"), isAny),
			Yes(r.Child("flag")), Given(colour), NonDetect(r.Child("tested")), Not(Holds(false)),
			Greater(a, b), Equal(a, N("2.0")), All(Given(colour), Greater(a, b)), Any(Holds(false), Greater(a, b)),
			Any(faulty, Holds(true)), Any(unknown, Holds(true)),
		},
		"0": {
			Holds(false), Is(colour, "blue"), Where(r.Child("size"), isRed), Where(r.Child("name"), isAny),
			Yes(r.Part("part").Child("flag")), Given(r.Child("seven")), NonDetect(r.Child("a")), Not(Greater(a, b)),
			Greater(a, a), Greater(b, a), Equal(a, b), Any(Holds(false), Greater(b, a)),
			All(faulty, Holds(false)), All(unknown, Holds(false)), All(unknown, Greater(b, a)),
			All(faulty, Greater(b, a)),
		},
		"faulty /x":  {faulty, Not(faulty), Where(r.Child("x"), isAny), All(faulty, Holds(true))},
		"missing /c": {unknown, Equal(a, r.Num("c")), All(Holds(true), unknown)},
	} {
		for i, test := range tests {
			if got := result(If(test, One, Zero)); got != want {
				t.Errorf("test %d of those that give %s gives %s", i, want, got)
			}
		}
	}
}

func TestATestOfFactsIsDecidedAtOnce(t *testing.T) {
	r := report(t, `a: 2, colour: "red"`)
	isPositive := Greater(r.Num("a"), Zero)
	check(t, "a fact", If(Is(r.Child("colour"), "red"), One, Zero), One)
	check(t, "a fact that outweighs a number", If(All(isPositive, Holds(false)), One, Zero), Zero)
	check(t, "a term that does not count", Only(Holds(false), One), Nothing)
}

func TestStatedNumbersMayTakeTheOtherBranch(t *testing.T) {
	r := report(t, `a: 1, x: 9, y2: 100`)
	x := r.Derive("x", "", r.Num("a"))
	y := r.Derive("y2", "", If(Greater(x, N("5")), N("100"), N("200")))
	check(t, "y", outcome(y), "Inherited 200")
	check(t, "what x affects", paths(Affects(x)), "/y2")
}

func TestPick(t *testing.T) {
	branchFor := func(value string) Term {
		return map[string]Term{"red": N("1"), "green": N("2"), "small": N("3")}[value]
	}
	check(t, "a given choice", result(Pick(report(t, `colour: "green"`).Child("colour"), branchFor)), "2")
	check(t, "a default", result(Pick(report(t, ``).Child("size"), branchFor)), "3")
	check(t, "an absent one", result(Pick(report(t, ``).Child("colour"), branchFor)), "missing /colour")
	check(t, "a faulty one", result(Pick(report(t, `size: "bad"`).Child("size"), branchFor)), "faulty /size")
}

func TestWhatAFormulaReads(t *testing.T) {
	r := report(t, `a: 1, b: 2, c: 3, x: 4, y: 5`)
	a := r.Num("a")
	marked := a.MistakenFor(PowerOfTen, r.Num("y"))
	chosen := If(All(Greater(r.Num("x"), Zero)), r.Num("b"), r.Num("c"))
	formula := marked.Plus(chosen, a)

	check(t, "Operands", paths(formula.Operands()), "/a /x /b /c")
	check(t, "Used", paths(formula.Used()), "/a /b")
	for key, want := range map[string]bool{"a": true, "b": true, "c": false, "x": false, "y": false} {
		check(t, "Uses "+key, formula.Uses(func(v *Value) bool { return v.Node.Key == key }), want)
	}
	check(t, "a copy through a branch", chosen.Copied(), r.Num("b"))
	check(t, "no copy", formula.Copied(), nil)
}
