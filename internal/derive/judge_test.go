package derive

import "testing"

// chain derives x = 2a and y = x + 1.
func chain(t *testing.T, members string) (x, y *Value) {
	t.Helper()
	r := report(t, members)
	x = r.Derive("x2", "", r.Num("a").Times(N("2")))
	y = r.Derive("y2", "", x.Plus(One))
	return x, y
}

func TestTrueAndLocalValues(t *testing.T) {
	for _, c := range []struct{ members, x, y string }{
		{`a: 5, x2: 10, y2: 11`, "Right 10", "Right 11"},
		{`a: 5, x2: 30, y2: 31`, "Wrong 10", "Inherited 11"},
		{`a: 5, x2: 30, y2: 11`, "Wrong 10", "Right 11"},
		{`a: 5, x2: 30, y2: 50`, "Wrong 10", "Wrong 11"},
		{`a: 5, y2: 11`, "Computed 10", "Right 11"},
		{`x2: 10, y2: 11`, "Unverified missing /a", "Unverified missing /a"},
		{`x2: 0, y2: 0`, "Unverified missing /a", "Unverified missing /a"},
		{`a: "bad", y2: 11`, "Unverified faulty /a", "Unverified faulty /a"},
		{`a: 5, x2: "bad", y2: 11`, "Computed 10", "Right 11"},
	} {
		x, y := chain(t, c.members)
		check(t, "x of "+c.members, outcome(x), c.x)
		check(t, "y of "+c.members, outcome(y), c.y)
	}
}

func TestFollows(t *testing.T) {
	for agreement := Input; agreement <= Unverified; agreement++ {
		name := agreement.String()
		check(t, name, agreement.Follows(), name == "Right" || name == "Inherited")
	}
}

func TestTheLocalNumberOfAnUnstatedValue(t *testing.T) {
	r := report(t, `a: 1, x: 10, b: 1, y: 0`)
	x := r.Derive("x", "", r.Num("a"))
	y := r.Derive("y", "", r.Num("b"))
	third := r.Num("x2")
	third.Local()

	r.Derive("x2", "", x.Over(N("3")))
	check(t, "10 ÷ 3, rounded", third.Local().String(), "3.33")
	check(t, "a default", r.Num("seven").Local().String(), "7")
	quotient := r.Derive("y2", "", N("4").Over(y))
	check(t, "the true value, where the stated divisor is zero", quotient.Local().String(), "4.00")
}

func TestOneOfTwoFaultsIsCarried(t *testing.T) {
	// x is 10 and is stated as 12. y is 20 and is stated as 25.
	for stated, want := range map[string]Agreement{
		"30": Right, "37": Inherited, "32": Inherited, "35": Inherited, "33": Wrong,
	} {
		for _, add := range []func(x, y *Value) *Expr{
			func(x, y *Value) *Expr { return x.Plus(y) },
			func(x, y *Value) *Expr { return Sum(x, y) },
		} {
			r := report(t, `a: 10, b: 20, x: 12, y: 25, z2: `+stated)
			formula := add(r.Derive("x", "", r.Num("a")), r.Derive("y", "", r.Num("b")))
			check(t, stated, r.Derive("z2", "", formula).Agreement, want)
		}
	}
}

func TestOneOfTwoCorrectedInputsIsCarried(t *testing.T) {
	// The published factors are 10 and 20. The filer states 12 and 25, and goes on with 12 and 20.
	r := report(t, `a: 12, b: 25, x2: 240`)
	r.Num("a").Correct(number("10"))
	r.Num("b").Correct(number("20"))
	check(t, "x", outcome(r.Derive("x2", "", r.Num("a").Times(r.Num("b")))), "Inherited 200")
}

func TestAStatedOperandGoesBeforeAMixedOne(t *testing.T) {
	// z is 32 by the first formula as 12 + 20, and by the second as 12 + 25 − 5.
	r := report(t, `a: 10, b: 20, x: 12, y: 25, z2: 32`)
	sum := r.Derive("x", "", r.Num("a")).Plus(r.Derive("y", "", r.Num("b")))
	check(t, "the choice", r.Derive("z2", "", sum, sum.Minus(N("5"))).Choice, 1)
}

func TestASumThatCannotBeWorkedOutFromStatedTerms(t *testing.T) {
	// Only the stated x makes a divisor zero. The sum is truly 10 ÷ 2 + 100, and 5 leaves a term out.
	r := report(t, `a: 2, x: 0, z2: 5`)
	quotient := N("10").Over(r.Derive("x", "", r.Num("a")))
	check(t, "z", outcome(r.Derive("z2", "", Sum(quotient, N("100")))), "Wrong 105")
}

func TestOneOfTwoFaultsIsCarriedThroughAnUnstatedValue(t *testing.T) {
	// (12 + 20) ÷ 3 is 10.67 once rounded, and 100 times that is 1067.
	r := report(t, `a: 10, b: 20, x: 12, y: 25, z2: 1067`)
	x := r.Derive("x", "", r.Num("a"))
	y := r.Derive("y", "", r.Num("b"))
	third := r.Derive("x2", "", x.Plus(y).Over(N("3")))
	check(t, "z", outcome(r.Derive("z2", "", third.Times(N("100")))), "Inherited 1000")
}

func TestWhatAFilerMayGoOnWithAfterAWrongValue(t *testing.T) {
	// y is stated as 99. It is x, which is truly 10 and is stated as 12, or lawfully b.
	for stated, want := range map[string]Agreement{
		"99": Inherited, "12": Inherited, "20": Inherited, "10": Right, "15": Wrong,
	} {
		r := report(t, `a: 10, b: 20, x: 12, y: 99, z2: `+stated)
		y := r.Derive("y", "", r.Derive("x", "", r.Num("a")), r.Num("b"))
		check(t, stated, r.Derive("z2", "", y).Agreement, want)
	}
}

func TestSeveralLawfulFormulas(t *testing.T) {
	for _, c := range []struct {
		members, want string
		choice        int
	}{
		{`a: 10, b: 20, x: 10.0`, "Right 10", 0},
		{`a: 10, b: 20, x: 20.0`, "Right 20", 1},
		{`a: 10, b: 20, x: 30.0`, "Wrong 10", 0},
		{`a: 10, b: 20`, "Computed 10", 0},
		{`b: 20, x: 20.0`, "Right 20", 1},
		{`a: 10, b: 20, y: 20.0, x: 20.0`, "Right 20", 1},
		{`a: 10, b: 20, y: 30.0, x: 30.0`, "Inherited 10", 0},
		{`a: 10, b: 0.14, x: 0.1`, "Coarse 0.14", 1},
		{`a: 0.13, b: 0.14, x: 0.1`, "Coarse 0.13", 0},
		{`a: 0.13, b: 0.1, x: 0.1`, "Right 0.1", 1},
	} {
		r := report(t, c.members)
		x := r.Derive("x", "§1", r.Derive("y", "", r.Num("a")), r.Num("b"))
		check(t, c.members, outcome(x), c.want)
		check(t, "the choice of "+c.members, x.Choice, c.choice)
	}
}

func TestAgreesWith(t *testing.T) {
	x := copied(t, "x", "0.1", "5")
	check(t, "the stated number", x.AgreesWith(number("0.1")), true)
	check(t, "a coarse match", x.AgreesWith(number("0.14")), false)
}
