package voc

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
)

// The regulation rounds masses and contents to two places.
var (
	lastPlace     = exact.Must("0.01")
	halfLastPlace = exact.Must("0.005")
)

// conversionError is the share by which a quantity may move when it is converted from another unit.
var conversionError = exact.Must("0.001")

// areAlike reports whether two quantities are the same, but for rounding and a conversion of units.
func areAlike(a, b exact.Number) bool {
	if a.Equal(b) {
		return true
	}
	allowance := b.Abs().Mul(conversionError).Add(lastPlace)
	return a.Within(allowance, b)
}

// isClearlyAbove reports whether a is above b by more than areAlike allows.
func isClearlyAbove(a, b exact.Number) bool { return a.Above(b) && !areAlike(a, b) }

// isAtLeastAbout reports whether a is above b, or alike to it.
func isAtLeastAbout(a, b exact.Number) bool { return a.Above(b) || areAlike(a, b) }

// differ reports whether two values are both known, and are not alike.
func differ(a, b *derive.Value) bool { return a.Known() && b.Known() && !areAlike(a.True, b.True) }

// hundredths turns a number of two places into an integer, which can be a map's key.
func hundredths(n exact.Number) int { return n.Shift(2).Round(0).IntPart() }
