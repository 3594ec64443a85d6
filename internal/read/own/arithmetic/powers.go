package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// The powers of ten that a change of unit and a percentage make.
const (
	powerOfThousand = 3
	powerOfHundred  = 2
)

// isThousands is true of a power of ten that changes of metric unit can explain, and of 0.
func isThousands(power int) bool { return power%powerOfThousand == 0 }

// PowerOfTen returns n where x is 10ⁿ to within the usual tolerance.
func PowerOfTen(x float64) (int, bool) {
	if x <= 0 || math.IsInf(x, 0) || math.IsNaN(x) {
		return 0, false
	}
	power := int(math.Round(math.Log10(x)))
	return power, math.Abs(x/math.Pow10(power)-1) <= usualTolerance
}

func isPowerOfTen(x float64) bool {
	_, is := PowerOfTen(x)
	return is
}

// Fraction reads a percentage as a fraction. One of at most 1 that has no % sign is a fraction already.
func Fraction(f *tables.Figure) *Expr {
	if f.Percent || (f.Approx <= 1 && !f.Unit.Is("%")) {
		return Ref(f)
	}
	return Ref(f).Shift(-powerOfHundred)
}
