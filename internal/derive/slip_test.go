package derive

import (
	"testing"

	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	firstCause    = NewCause("first", Branch, "Mend it.", "請更正。").Titled("First", "第一")
	secondCause   = NewCause("second", Branch, "", "")
	anywhereCause = NewCause("anywhere", Branch, "", "").Anywhere()
)

func TestAMarkedSlip(t *testing.T) {
	for _, c := range []struct{ key, members, want string }{
		{"x2", `a: 10, b: 17, c: 19, x2: 17`, "first"},
		{"x2", `a: 10, b: 17, c: 19, x2: 19`, "first"},
		{"x2", `a: 10, b: 17, c: 19, x2: 18`, "none"},
		{"x2", `a: 10, c: 19, x2: 19`, "first"},
		{"x2", `a: 10, b: 100, x2: 100`, "first"}, // It goes before a power of ten.
		{"share", `a: 10, b: 17, share: 17`, "none"},

		{"x", `a: 10, b: 0.34, x: 0.3`, "first"},  // A wrong value may fit a slip coarsely.
		{"x", `a: 10, b: 0.34, x: 0`, "none"},     // A zero may not.
		{"x", `a: 0.33, b: 0.34, x: 0.3`, "none"}, // Nor may a coarse value.
		{"x", `a: 0.33, b: 0.3, x: 0.3`, "first"}, // It must fit closely.
	} {
		r := report(t, c.members)
		formula := r.Num("a").MistakenFor(firstCause, r.Num("b"), r.Num("c"))
		check(t, c.members, diagnosis(r.Derive(c.key, "", formula)), c.want)
	}
}

func TestSlipsAreTriedInTheOrderOfTheirDeclaration(t *testing.T) {
	r := report(t, `x2: 37, y2: 37`)
	first := N("10").MistakenFor(firstCause, N("17"))
	second := N("20").MistakenFor(secondCause, N("27"))
	check(t, "x", diagnosis(r.Derive("x2", "", second.Plus(first))), "first")
	check(t, "y", diagnosis(r.Derive("y2", "", first.Plus(second))), "first")
}

func TestASlipInAnotherLawfulFormula(t *testing.T) {
	r := report(t, `x2: 17`)
	check(t, "x", diagnosis(r.Derive("x2", "", N("3"), N("10").MistakenFor(firstCause, N("17")))), "first")
}

func TestASlipWithAnInheritedFault(t *testing.T) {
	// The filer multiplies by 7 and not by 2, with x as it is stated, or with its true value.
	for _, stated := range []string{"91", "70"} {
		r := report(t, `a: 10, x: 13, y2: `+stated)
		x := r.Derive("x", "", r.Num("a"))
		check(t, stated, diagnosis(r.Derive("y2", "", x.Times(N("2").MistakenFor(firstCause, N("7"))))), "first")
	}
}

// marks adds up terms of zero, each of which may be mistaken for another number, with a fact of its own.
func marks(r Record, wrong ...string) *Expr {
	total := N("1000")
	for i, key := range []string{"a", "b", "c", "y"}[:len(wrong)] {
		total = total.Plus(Zero.MistakenFor(firstCause, N(wrong[i]), N("-5000")).ChosenBy(r.Child(key)))
	}
	return total
}

func TestASlipInSeveralPlaces(t *testing.T) {
	three := []string{"11", "23", "47"}
	four := []string{"11", "23", "47", "95"}
	for _, c := range []struct {
		wrong        []string
		stated, want string
	}{
		{three, "1023", "first /b"},
		{three, "1058", "first /a /c"},
		{three, "1081", "first /a /b /c"},
		{four, "1023", "none"},
		{four, "1176", "first /a /b /c"},
	} {
		r := report(t, "x2: "+c.stated)
		check(t, c.stated, diagnosis(r.Derive("x2", "", marks(r, c.wrong...))), c.want)
	}
}

func TestAMarkThatIsReadTwiceCountsOnce(t *testing.T) {
	r := report(t, `x2: 2046`)
	three := marks(r, "11", "23", "47")
	check(t, "x", diagnosis(r.Derive("x2", "", three.Plus(three))), "first /b")
}

func TestMarksWithUnequalSides(t *testing.T) {
	r := report(t, `x2: 1070`)
	two := N("1000").MistakenFor(firstCause, N("1011"), N("1023"))
	one := Zero.MistakenFor(firstCause, N("47"))
	check(t, "the second of one, and the only one of the other", diagnosis(r.Derive("x2", "", two.Plus(one))), "first")
}

func TestFactsAreNamedOnceAndThreeAtMost(t *testing.T) {
	r := report(t, `x2: 17`)
	var facts []*document.Node
	for _, key := range []string{"a", "a", "b", "c", "y"} {
		facts = append(facts, r.Child(key))
	}
	formula := N("10").MistakenFor(firstCause, N("17")).ChosenBy(facts...)
	check(t, "x", diagnosis(r.Derive("x2", "", formula)), "first /a /b /c")
}

func TestASlipBehindAnOperand(t *testing.T) {
	// x is 10, or by the slip 17.004, which is rounded to 17. y is 1000 times that, or a sum of x alone.
	for _, c := range []struct {
		why, members string
		cause        *Cause
		inPart       bool
		isSum        bool
		want         string
	}{
		{why: "in the same row", members: `x2: 10, y2: 17000`, cause: firstCause, want: "first"},
		{why: "in a sound row", members: `part: {x2: 10}, y2: 17000`, cause: firstCause, inPart: true, want: "none"},
		{why: "unstated in another row", members: `y2: 17000`, cause: firstCause, inPart: true, want: "first"},
		{why: "Anywhere", members: `part: {x2: 10}, y2: 17000`, cause: anywhereCause, inPart: true, want: "anywhere"},
		{why: "a sum of stated terms", members: `x2: 10, y2: 17`, cause: firstCause, isSum: true, want: "none"},
	} {
		r := report(t, c.members)
		owner := r
		if c.inPart {
			owner = r.Part("part")
		}
		x := owner.Derive("x2", "", N("10").MistakenFor(c.cause, N("17.004")))
		formula := x.Times(N("1000"))
		if c.isSum {
			formula = Sum(x)
		}
		check(t, c.why, diagnosis(r.Derive("y2", "", formula)), c.want)
	}
}

func TestASlipBehindSeveralOperands(t *testing.T) {
	// By the slip, x is 17 and y is 18, so x + y + x is 52.
	r := report(t, `z2: 52`)
	x := r.Derive("x", "", N("10").MistakenFor(firstCause, N("17")))
	y := r.Derive("y", "", x.Plus(One))
	check(t, "z", diagnosis(r.Derive("z2", "", x.Plus(y, x))), "first")
}
