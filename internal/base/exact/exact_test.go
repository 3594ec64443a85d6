package exact_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func rational(t *testing.T, s string) *big.Rat {
	t.Helper()
	r, ok := new(big.Rat).SetString(s)
	if !ok {
		t.Fatalf("%q is no number", s)
	}
	return r
}

// randomDigits favours nines and fives, at lengths on both sides of what an int64 holds.
func randomDigits(random *rand.Rand) string {
	digits := make([]byte, 1+random.IntN(21))
	for i := range digits {
		digits[i] = "0123456789999550"[random.IntN(16)]
	}
	point := 1 + random.IntN(len(digits))
	return strings.TrimSuffix([]string{"", "-"}[random.IntN(2)]+string(digits[:point])+"."+string(digits[point:]), ".")
}

// TestArithmeticAgreesWithBigRat relies on FloatString, which rounds half away from zero.
func TestArithmeticAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		x, y, places := randomDigits(random), randomDigits(random), random.IntN(22)
		a, b, p, q := exact.Must(x), exact.Must(y), rational(t, x), rational(t, y)
		same := func(what string, got exact.Number, want *big.Rat) {
			if rounded := got.Round(places); rational(t, rounded.String()).Cmp(rational(t, want.FloatString(places))) != 0 || rounded.Places() != places {
				t.Fatalf("%s %s %s to %d places is %s, not %s", x, what, y, places, rounded, want.FloatString(places))
			}
		}
		same("+", a.Add(b), new(big.Rat).Add(p, q))
		same("-", a.Sub(b), new(big.Rat).Sub(p, q))
		same("*", a.Mul(b), new(big.Rat).Mul(p, q))
		if quotient, ok := a.Div(b); ok {
			same("/", quotient, new(big.Rat).Quo(p, q))
		} else if q.Sign() != 0 {
			t.Fatalf("%s / %s failed", x, y)
		}
		if a.Cmp(b) != p.Cmp(q) {
			t.Fatalf("%s and %s compare wrongly", x, y)
		}
	}
}

// TestQuotientsCarryOn chains operations on short numbers, whose quotients stay in machine words.
func TestQuotientsCarryOn(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5_000 {
		got := exact.Int(1)
		want := big.NewRat(1, 1)
		for range 5 {
			digits := randomDigits(random)
			digits = strings.TrimSuffix(digits[:min(len(digits), 2+random.IntN(7))], ".")
			operand := rational(t, digits)
			switch operation := random.IntN(4); {
			case operand.Sign() == 0:
			case operation == 0:
				got = got.Mul(exact.Must(digits))
				want.Mul(want, operand)
			case operation == 1:
				got = got.Sub(exact.Must(digits))
				want.Sub(want, operand)
			default:
				got, _ = got.Div(exact.Must(digits))
				want.Quo(want, operand)
			}
			places := random.IntN(12)
			rounded := got.Round(places).String()
			if rational(t, rounded).Cmp(rational(t, want.FloatString(places))) != 0 {
				t.Fatalf("%s to %d places is %s", want, places, rounded)
			}
		}
	}
}

func TestRounding(t *testing.T) {
	third, _ := exact.Must("0.015").Div(exact.Int(3))
	root, _ := exact.Int(2).Sqrt()
	power, _ := exact.Must("8.5").Pow(exact.Must("1.6"))
	for _, c := range []struct {
		got  exact.Number
		want string
	}{
		{exact.Must("1.50"), "1.50"}, {exact.Must("1.2e3"), "1200"}, {exact.Must("-0.005").Round(2), "-0.01"},
		{third.Round(2), "0.01"}, {third.RoundEven(2), "0.00"}, {exact.Must("2.679").Truncate(2), "2.67"}, {exact.Must("2.671").RoundUp(2), "2.68"},
		{exact.Must("0.00123456").Significant(3), "0.00123"}, {exact.Must("123456.7").Significant(3), "123457"},
		{root.Round(20), "1.41421356237309504880"}, {power.Round(6), "30.695187"},
	} {
		if c.got.String() != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"1.50", "-0", ".5", "5.", "1e60", "1e999999999", "+-1", "1..2", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		if n, err := exact.Parse(s); err == nil && rational(t, s).Cmp(rational(t, n.String())) != 0 {
			t.Errorf("%q was read as %s", s, n)
		}
	})
}
