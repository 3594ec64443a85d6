package derive

import (
	"fmt"
	"strings"
	"testing"
)

// agreementCase is a stated number, the reference that it is compared with, and the outcome.
type agreementCase struct {
	why       string
	stated    string
	reference string
	want      Agreement
}

func checkAgreements(t *testing.T, key string, cases []agreementCase) {
	t.Helper()
	for _, c := range cases {
		check(t, c.why, copied(t, key, c.stated, c.reference).Agreement, c.want)
	}
}

func TestAgreementAtSetPlaces(t *testing.T) {
	checkAgreements(t, "x2", []agreementCase{
		{"a tie rounds up", "1.01", "1.005", Right},
		{"a tie does not round down", "1.00", "1.005", Wrong},
		{"just under a tie", "1.00", "1.0049", Right},
		{"a negative tie rounds away from zero", "-1.01", "-1.005", Right},
		{"trailing zeros do not matter", "1.5", "1.50", Right},
		{"there is no tolerance", "100000.01", "100000", Wrong},
		{"too few places", "1.2", "1.23", Wrong},
		{"more places, and right once rounded", "1.231", "1.234", Right},
		{"more places, and right as they stand", "1.005", "1.0049", Right},
		{"more places, and wrong either way", "1.006", "1.0049", Wrong},
	})
	checkAgreements(t, "x0", []agreementCase{
		{"no places", "3", "2.5", Right},
		{"no places and no tolerance", "10001", "10000", Wrong},
	})
}

func TestAgreementWithNoSetPlaces(t *testing.T) {
	checkAgreements(t, "x", []agreementCase{
		{"0.1% above", "1001.000", "1000", Right},
		{"over 0.1% above", "1001.001", "1000", Wrong},
		{"0.1% below", "999.000", "1000", Right},
		{"over 0.1% below", "998.999", "1000", Wrong},
		{"0.1% of a negative number", "-1001.000", "-1000", Right},
		{"half a unit of the last digit", "12.3", "12.35", Right},
		{"over half a unit", "12.3", "12.3501", Wrong},
		{"half a unit of a negative number", "-12.3", "-12.35", Right},
		{"within half a unit, and 1% off", "0.99", "1", Wrong},
		{"just 1% off: 0.4 of 40.4", "40", "40.4", Right},
		{"over 1% off: 0.41 of 40.41", "40", "40.41", Coarse},
		{"one digit", "0.1", "0.14", Coarse},
		{"a small number written as zero", "0", "0.4", Coarse},
		{"whole digits all count as stated", "1e3", "1004", Wrong},
		{"two places buy nothing", "0.01", "0.014", Coarse},
		{"swapped digits within the tolerance", "123465.00", "123456", Right},
	})
}

func TestAgreementOfAShare(t *testing.T) {
	checkAgreements(t, "share", []agreementCase{
		{"at two places", "33.33", "33.3349", Right},
		{"wrong at two places, though within 0.1%", "33.34", "33.3349", Wrong},
		{"at no places", "33", "33.4", Right},
		{"the tenth place counts", "0.12345678920", "0.12345678910", Wrong},
		{"the eleventh does not", "0.12345678914", "0.12345678911", Right},
		{"a hair apart across a tie", "0.123456789150", "0.123456789149", Right},
		{"more than a hair", "0.123456789150", "0.123456789148", Wrong},
	})
}

func TestExtraPlaces(t *testing.T) {
	for stated, want := range map[string]bool{
		"690.13":           false,
		"690.1300":         false,
		"690.131":          true,
		"690.129":          true,
		"690.13001":        true,
		"690.130009":       false,
		"690.129999999999": false,
	} {
		check(t, "the result "+stated, copied(t, "x2", stated, "690.13").Unrounded, want)
		check(t, "the input "+stated, report(t, "a2: "+stated).Num("a2").Unrounded, want)
	}
	check(t, "a wrong result", copied(t, "x2", "5.555", "1").Unrounded, false)
	check(t, "no set places", copied(t, "x", "1.2345", "1.2345").Unrounded, false)
}

func TestRoundingOfTrueValues(t *testing.T) {
	r := report(t, `a2: 1.005, when_derived: 1.005, a: 1.005`)
	check(t, "an input", outcome(r.Num("a2")), "Input 1.01")
	check(t, "what follows from it", outcome(r.Derive("x", "", r.Num("a2").Times(N("100")))), "Computed 101")
	check(t, "an input that is rounded only when derived", outcome(r.Num("when_derived")), "Input 1.005")

	derived := copied(t, "when_derived", "1.005", "1.005")
	check(t, "that field, derived", outcome(derived), "Right 1.01")
	check(t, "its extra places", derived.Unrounded, true)
	check(t, "its result before rounding", derived.BeforeRounding().String(), "1.005")

	either := copied(t, "or_unrounded", "1.005", "1.005")
	check(t, "a field that may stay unrounded", outcome(either), "Right 1.005")
	check(t, "its extra places", either.Unrounded, false)
	check(t, "that field, rounded", outcome(copied(t, "or_unrounded", "1.01", "1.005")), "Right 1.005")

	check(t, "set places", fmt.Sprint(r.Num("a2").Places()), "2 true")
	_, isSet := r.Num("a").Places()
	check(t, "no set places", isSet, false)
}

func TestAgreementOfASum(t *testing.T) {
	for _, c := range []struct {
		why, terms, stated string
		want               Agreement
	}{
		{"0.1% would hide the small row", "10000.0 5.0", "10000.0", Wrong},
		{"half a unit of each: 0.05 + 0.005 + 0.0005", "100.0 20.00", "120.055", Right},
		{"past that", "100.0 20.00", "120.056", Wrong},
		{"a zero adds nothing to it", "100.0 20.00 0", "120.056", Wrong},
		{"noise in the twelfth digit", "1000000.000000000 0", "1000000.000001000", Right},
		{"more than noise", "1000000.000000000 0", "1000000.000001100", Wrong},
		{"noise in a negative sum", "-1000000.000000000 0", "-1000000.000001000", Right},
		{"the terms' lack of digits explains 20%", "1 1", "2.4", Right},
		{"the sum's own lack of digits", "0.100 0.040", "0.1", Coarse},
		{"the sum's own rounding, though the terms could explain it", "1 0.4", "1", Coarse},
		{"beyond the terms' 0.1, though within 0.1 + 0.5", "1.2 1.2", "3", Coarse},
	} {
		r := report(t, "x: "+c.stated+", "+rowsOf("a", strings.Fields(c.terms)...))
		check(t, c.why, r.Derive("x", "", sumOfRows(r, "a")).Agreement, c.want)
	}
}

func TestWhatIsASum(t *testing.T) {
	r := report(t, `a: 10000.0, b: 5.0, x: 10000.0, y: 10000.0`)
	a := r.Num("a")
	b := r.Num("b")
	check(t, "Plus gets the tolerance", r.Derive("x", "", a.Plus(b)).Agreement, Right)
	check(t, "so does a sum of products", r.Derive("y", "", Sum(a, b.Times(N("1.0")))).Agreement, Right)
	check(t, "Plus", r.Num("x").IsSum(), false)
	check(t, "Sum", r.Derive("z", "", Sum(a, b)).IsSum(), true)
}

func TestTheSlackOfTerms(t *testing.T) {
	r := report(t, `a: 1.0, b: 2.00, x: 7, c: -3000`)
	a := r.Num("a")
	b := r.Num("b")
	wrong := r.Derive("x", "", r.Num("c"))
	subtotal := r.Derive("y", "", Sum(a, b))
	computed := r.Derive("z", "", a.Times(N("500")))
	for _, c := range []struct {
		why  string
		term Term
		want string
	}{
		{"a stated term", a, "0.05"},
		{"a sum within the sum", Sum(a, b), "0.055"},
		{"a difference", a.Minus(b), "0.055"},
		{"a term in a smaller unit", a.Times(N("-1000")), "50"},
		{"a term in a larger unit", a.Over(N("-1000")), "0.00005"},
		{"a product of values", a.Times(b), "0.055"},
		{"a quotient of values", a.Over(b), "0.055"},
		{"a constant added", a.Plus(N("1000")), "0.05"},
		{"a wrong term gets 0.1% of its true value", wrong, "3"},
		{"a subtotal that is not stated", subtotal, "0.055"},
		{"another value that is not stated", computed, "0.5"},
		{"a missing term", r.Num("a2"), "0"},
	} {
		check(t, c.why, Sum(c.term).slack().Trim().String(), c.want)
	}
}
