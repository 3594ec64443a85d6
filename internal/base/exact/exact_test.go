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
	sign := []string{"", "-"}[random.IntN(2)]
	return strings.TrimSuffix(sign+string(digits[:point])+"."+string(digits[point:]), ".")
}

// checkRounded relies on FloatString, which rounds half away from zero.
func checkRounded(t *testing.T, what string, got exact.Number, want *big.Rat, places int) {
	t.Helper()
	rounded := got.Round(places)
	wanted := want.FloatString(places)
	if rational(t, rounded.String()).Cmp(rational(t, wanted)) != 0 || rounded.Places() != places {
		t.Fatalf("%s to %d places is %s, not %s", what, places, rounded, wanted)
	}
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		x := randomDigits(random)
		y := randomDigits(random)
		places := random.IntN(22)
		a := exact.Must(x)
		b := exact.Must(y)
		ratA := rational(t, x)
		ratB := rational(t, y)

		checkRounded(t, x+" + "+y, a.Add(b), new(big.Rat).Add(ratA, ratB), places)
		checkRounded(t, x+" - "+y, a.Sub(b), new(big.Rat).Sub(ratA, ratB), places)
		checkRounded(t, x+" * "+y, a.Mul(b), new(big.Rat).Mul(ratA, ratB), places)
		if quotient, ok := a.Div(b); ok {
			checkRounded(t, x+" / "+y, quotient, new(big.Rat).Quo(ratA, ratB), places)
		} else if ratB.Sign() != 0 {
			t.Fatalf("%s / %s failed", x, y)
		}
		if a.Cmp(b) != ratA.Cmp(ratB) {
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
			checkRounded(t, want.String(), got, want, random.IntN(12))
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
		{exact.Must("1.50"), "1.50"},
		{exact.Must("1.2e3"), "1200"},
		{exact.Must("-0.005").Round(2), "-0.01"},
		{third.Round(2), "0.01"},
		{third.RoundEven(2), "0.00"},
		{exact.Must("2.679").Truncate(2), "2.67"},
		{exact.Must("2.671").RoundUp(2), "2.68"},
		{exact.Must("0.00123456").Significant(3), "0.00123"},
		{exact.Must("123456.7").Significant(3), "123457"},
		{root.Round(20), "1.41421356237309504880"},
		{power.Round(6), "30.695187"},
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
