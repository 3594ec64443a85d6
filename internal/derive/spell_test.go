package derive

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
)

func TestSpellingForAReader(t *testing.T) {
	r := report(t, `a: 1, b: 2, c: -3, year: 2024`)
	a := r.Num("a")
	b := r.Num("b")
	never := Greater(a, b)
	for _, c := range []struct {
		formula *Expr
		want    string
	}{
		{a.Plus(b).Times(a.Minus(b)), "(1 + 2) × (1 − 2)"},
		{a.Plus(a.Minus(b)), "1 + 1 − 2"},
		{a.Minus(a.Plus(b)), "1 − (1 + 2)"},
		{a.Minus(a.Times(b)), "1 − 1 × 2"},
		{a.Times(a.Over(b)), "1 × 1 ÷ 2"},
		{a.Over(a.Times(b)), "1 ÷ (1 × 2)"},
		{a.Over(b.Squared()), "1 ÷ 2^2"},
		{b.Squared().Pow(b.Squared()), "(2^2)^(2^2)"},
		{a.Times(r.Num("c"), r.Num("x"), Pi), "1 × (-3) × ? × π"},
		{a.Percent(), "1%"},
		{a.Times(b).Percent(), "(1 × 2)%"},
		{N("5").Percent(), "5%"},
		{a.Plus(b).Sqrt(), "√(1 + 2)"},
		{Max(a, Min(b, a)).Rounded(2), "round(max(1, min(2, 1)), 2)"},
		{DayOf(r.Num("year"), 12, 31), "[2024-12-31]"},
		{Unknown(r.Child("colour")), "?"},
		{a.AsStated().MistakenFor(firstCause, b), "1"},

		{b.Plus(Nothing).Minus(Nothing).Times(One).Over(One), "2"},
		{b.Plus(Only(never, a)), "2"},
		{b.Times(If(never, a, One)), "2"},
		{b.Plus(If(never, a, One)), "2 + 1"},

		{Sum(), "0"},
		{Sum(a, Only(never, a), b).Times(b), "(1 + 2) × 2"},
		{Sum(a, a, a), "1 + 1 + 1"},
		{Sum(a, b, a, b, a), "1 + 2 + 1 + …"},
		{Sum(Sum(), a), "1"},
	} {
		check(t, "the formula", c.formula.Numbers(3), c.want)
	}
	check(t, "in a display", N("12000").Times(b).NumbersText(3).In(text.English.ForPeople()), "12,000 × 2")
}

func TestSpellingASumByName(t *testing.T) {
	r := report(t, ``)
	a := r.Num("a")
	byName := Speller{Sigma: true, MostTerms: 2, Operand: func(v *Value, _ bool) string { return v.Node.Key }}
	for want, formula := range map[string]*Expr{
		"a":         Sum(a),
		"Σ a":       Sum(a, a),
		"(Σ a) × a": Sum(a, a, a).Times(a),
		"a + b":     Sum(a, r.Num("b")),
		"a × a":     a.Percent().Times(a),
	} {
		check(t, "the formula", byName.Spell(formula), want)
	}
}
