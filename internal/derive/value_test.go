package derive

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
)

func TestInputs(t *testing.T) {
	for _, c := range []struct{ members, key, want string }{
		{`a: 1.5`, "a", "Input 1.5"},
		{``, "a", "Input missing /a"},
		{`a: "bad"`, "a", "Input faulty /a"},
		{``, "seven", "Input 7"},
		{`seven: 8`, "seven", "Input 8"},
		{`seven: "bad"`, "seven", "Input faulty /seven"},
		{`tested: "ND"`, "tested", "Input missing /tested"},
		{`day: "2024-01-01"`, "day", "Input 45292"},
		{``, "day", "Input missing /day"},
		{`name: "2024-01-01"`, "name", "Input missing /name"},
	} {
		check(t, c.members, outcome(report(t, c.members).Num(c.key)), c.want)
	}
	check(t, "within a faulty object", outcome(report(t, `part: 3`).Part("part").Num("a")), "Input faulty /part")
}

func TestQuestionsOfATrueValue(t *testing.T) {
	r := report(t, `a: 0.5, b: 0, c: -1`)
	half := r.Num("a")
	zero := r.Num("b")
	negative := r.Num("c")
	missing := r.Num("x")
	rejected := report(t, `a: 1`).Num("a")
	rejected.Reject()

	check(t, "0.5 is 0.50", half.Is(number("0.50")), true)
	check(t, "0.5 is 0", half.Is(number("0")), false)
	check(t, "a missing value is 0", missing.Is(number("0")), false)

	check(t, "0.5 > 0", half.Exceeds(zero), true)
	check(t, "0.5 > 0.5", half.Exceeds(half), false)
	check(t, "0.5 > a missing value", half.Exceeds(missing), false)
	check(t, "a missing value > -1", missing.Exceeds(negative), false)

	check(t, "0.5 is positive", half.Positive(), true)
	check(t, "0 is positive", zero.Positive(), false)
	check(t, "a rejected 1 is positive", rejected.Positive(), false)
}

func TestCorrectingAnInput(t *testing.T) {
	for _, c := range []struct{ members, want string }{
		{`a: 3, x2: 6`, "Inherited 10"},
		{`a: 3, x2: 10`, "Right 10"},
		{`x2: 0`, "Inherited 10"},
	} {
		r := report(t, c.members)
		r.Num("a").Correct(number("5"))
		check(t, c.members, outcome(r.Derive("x2", "", r.Num("a").Times(N("2")))), c.want)
		check(t, "Corrected", r.Num("a").Corrected, true)
	}
}

func TestOverrulingWhatWasTakenForGranted(t *testing.T) {
	r := report(t, `x2: 6`)
	a := r.Num("a")
	a.Overrule(number("3"), number("5"))
	check(t, "the result", outcome(r.Derive("x2", "", a.Times(N("2")))), "Inherited 10")
	check(t, "what was taken", a.Stated.String(), "3")
}

func TestRejectingAValue(t *testing.T) {
	const members = `a: 5, x2: 10.001, y2: 11`
	x, y := chain(t, members)
	x.Formula.Operands()[0].Reject()
	check(t, "what follows from an input", outcome(x), "Unverified faulty /a")
	check(t, "its extra places", x.Unrounded, false)
	check(t, "what follows from that", outcome(y), "Unverified faulty /a")

	x.Reject()
	check(t, "after a second fault", outcome(y), "Unverified faulty /a")

	x, y = chain(t, members)
	x.Reject()
	check(t, "a derived value", outcome(x), "Right 10")
	check(t, "what follows from it", outcome(y), "Unverified faulty /x2")

	r := report(t, `a: 1`)
	sum := r.Derive("x", "", r.Num("b").Plus(r.Num("a")))
	r.Num("a").Reject()
	check(t, "a fault outranks a missing input", outcome(sum), "Unverified faulty /a")
}

func TestFallbacksAndStatedDigits(t *testing.T) {
	r := report(t, `a: 1000.4, x: 1000, y: 5`)
	check(t, "a given value", result(r.Num("a").Or(N("9"))), "1000.4")
	check(t, "an absent one", result(r.Num("b").Or(N("9"))), "9")
	check(t, "a right value as stated", result(r.Derive("x", "", r.Num("a")).AsStated()), "1000")
	check(t, "a wrong one", result(r.Derive("y", "", r.Num("a")).AsStated()), "1000.4")
}

func TestShowingANumber(t *testing.T) {
	for _, c := range []struct{ key, stated, reference, want string }{
		{"x2", "1", "1.5", "1.50"},
		{"or_unrounded", "1", "1.504", "1.5"},
		{"x", "1", "1.23456789", "1.23457"},
		{"x", "1", "12345678.9", "12345679"},
		{"share", "1", "1.23456789", "1.23"},
		{"share", "1.000", "1.23456789", "1.235"},
		{"share", "1.000000000000", "1.123456789012", "1.1234567890"},
	} {
		check(t, c.key+" of "+c.reference, copied(t, c.key, c.stated, c.reference).Expected().String(), c.want)
	}
	check(t, "a typed input", report(t, `a: 0.1234567891`).Num("a").Expected().String(), "0.1234567891")
	check(t, "a longer one", report(t, `a: 0.12345678912`).Num("a").Expected().String(), "0.123457")
}

func TestShownValues(t *testing.T) {
	r := report(t, `a: 1.50, a2: 1.005, b: 1.2000001, x: 1.500, day: "113/10/01", c: 12000`)
	for want, v := range map[string]*Value{
		"2024-10-01": r.Num("day"),
		"1.50":       r.Num("a"),
		"1.01":       r.Num("a2"),
		"7":          r.Num("seven"),
		"1.5":        r.Derive("x", "", r.Num("a")),
		"1.20000":    r.Derive("y", "", r.Num("b")),
		"3.00":       r.Derive("x2", "", N("3")),
		"1.2":        r.Step(text.Pair{}, "", r.Num("b")),
	} {
		check(t, "Shown", v.Shown(), want)
	}
	check(t, "in a display", r.Num("c").ShownText().In(text.English.ForPeople()), "12,000")
}

func TestCitation(t *testing.T) {
	r := report(t, ``)
	citation := r.Derive("x", "§3, §15", One).Citation()
	check(t, "with no source", citation.In(text.English.ForPeople()), "§3, §15")

	r.ledger.Source = "辦法"
	citation = r.Num("x").Citation()
	check(t, "for a program", citation.In(text.Chinese), "§3, §15")
	check(t, "in English", citation.In(text.English.ForPeople()), "辦法 §3, §15")
	check(t, "in Chinese", citation.In(text.Chinese.ForPeople()), "辦法 第 3 條、第 15 條")
}
