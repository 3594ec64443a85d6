package derive

import (
	"fmt"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func TestAffects(t *testing.T) {
	// x is truly 10, and each later value copies the one before.
	for members, want := range map[string]string{
		`x: 13, y: 13, z: 13`: "/y /z",
		`x: 13, z: 13`:        "/z",
		`x: 13, y: 10, z: 10`: "",
		`x: 13, y: 17, z: 17`: "",
	} {
		r := report(t, members)
		x := r.Derive("x", "", N("10"))
		r.Derive("z", "", r.Derive("y", "", x))
		check(t, members, paths(Affects(x)), want)
	}
	check(t, "no fault", paths(Affects()), "")
}

func TestAffectsListsAValueOnce(t *testing.T) {
	r := report(t, `x: 13, y: 13, z: 52, x2: 13`)
	x := r.Derive("x", "", N("10"))
	y := r.Derive("y", "", x)
	r.Derive("z", "", x.Plus(x, y, y))
	check(t, "by two paths", paths(Affects(x)), "/y /z")
	check(t, "from two roots", paths(Affects(x, y)), "/z")

	r.Derive("x2", "", x)
	check(t, "after a further formula", paths(Affects(x)), "/y /z /x2")
	check(t, "the only dependent", paths(r.Num("y").dependents), "/z")
	check(t, "the dependents", paths(x.dependents), "/y /z /x2")
}

func TestManyDependentsAreListedForTheFirstFaultOnly(t *testing.T) {
	for rows, wantAgain := range map[int]int{50: 50, 51: 0} {
		r := report(t, "x: 13, "+rowsOf("y", repeated("13", rows)...))
		x := r.Derive("x", "", N("10"))
		for _, row := range r.List("rows") {
			row.Derive("y", "", x)
		}
		check(t, "the first time", len(Affects(x)), rows)
		check(t, "the second time", len(Affects(x)), wantAgain)
	}
}

func TestReplay(t *testing.T) {
	r := report(t, `a: 1, b: 2`)
	a := r.Num("a")
	x := r.Derive("x2", "", a.Over(N("3")))
	y := r.Derive("y2", "", x.Times(N("3")))
	z := r.Derive("z2", "", One.Over(r.Num("b").Minus(a, a)))
	allTwo := func(*Value) exact.Number { return number("2") }

	rounded := r.ledger.Replay(allTwo, func(_ *Value, _, rounded exact.Number) exact.Number { return rounded })
	check(t, "an input", rounded(a).String(), "2")
	check(t, "0.67 × 3", rounded(y).String(), "2.01")

	unrounded := r.ledger.Replay(allTwo, func(_ *Value, result, _ exact.Number) exact.Number { return result })
	check(t, "2 ÷ 3 × 3", unrounded(y).String(), "2")
	check(t, "1 ÷ (2 − 2 − 2)", unrounded(z).String(), "-0.5")

	allZero := func(*Value) exact.Number { return number("0.000") }
	undefined := r.ledger.Replay(allZero, func(*Value, exact.Number, exact.Number) exact.Number { return number("9") })
	check(t, "a value that cannot be worked out", undefined(z).String(), "0.000")
}

func TestRiseUnderASupposition(t *testing.T) {
	// x is 10 ÷ 3 = 3.33, and y is 3.33 × 100 + 1 = 334.
	r := report(t, `a: 10, b: 3, c: 1, y2: 999`)
	b := r.Num("b")
	x := r.Derive("x2", "", r.Num("a").Over(b))
	y := r.Derive("y2", "", x.Times(N("100")).Plus(r.Num("c")))
	for _, c := range []struct {
		supposed Supposition
		want     string
	}{
		{nil, "0.00 true"},
		{Supposition{b: number("2")}, "167.00 true"},
		{Supposition{b: number("6")}, "-166.00 true"},
		{Supposition{x: number("4")}, "67.00 true"},
		{Supposition{y: number("335")}, "1.00 true"},
	} {
		check(t, "the rise", fmt.Sprint(y.Rise(c.supposed)), c.want)
	}

	_, isKnown := y.Rise(Supposition{b: number("0")})
	check(t, "with a divisor of zero", isKnown, false)
	_, isKnown = r.Derive("z", "", r.Num("y")).Rise(nil)
	check(t, "with a missing input", isKnown, false)
}

// Without a memory, each of these searches would take 2^60 steps.
func TestALongChainThatReadsEachStepTwice(t *testing.T) {
	r := report(t, "a: 1, x: 7, "+rowsOf("a", repeated("0", 60)...))
	last := r.Num("a")
	for _, row := range r.List("rows") {
		last = row.Derive("x", "", Max(last, last))
	}
	check(t, "the rise", fmt.Sprint(last.Rise(Supposition{r.Num("a"): number("3")})), "2 true")
	check(t, "a wrong value at its end", diagnosis(r.Derive("x", "", last)), "none")
}
