package reference

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Range is a range of numbers, both ends included.
type Range struct{ From, To exact.Number }

// Holds reports whether a number is within the range.
func (r Range) Holds(n exact.Number) bool { return !r.From.Above(n) && !n.Above(r.To) }

// AnyHolds reports whether a number is within one of the ranges.
func AnyHolds(ranges []Range, n exact.Number) bool {
	return slices.ContainsFunc(ranges, func(r Range) bool { return r.Holds(n) })
}

var half = exact.Must("0.5")

// Middle is halfway between the ends.
func (r Range) Middle() exact.Number { return r.From.Add(r.To).Mul(half).Trim() }

// Times scales both ends.
func (r Range) Times(scale exact.Number) Range {
	return Range{
		From: r.From.Mul(scale).Decimal().Trim(),
		To:   r.To.Mul(scale).Decimal().Trim(),
	}
}

// In writes the range in a message.
func (r Range) In(lang text.Lang) string {
	if r.From.Equal(r.To) {
		return r.From.In(lang)
	}
	return r.From.In(lang) + "–" + r.To.In(lang)
}

// isBlank reports whether the range stands for an empty cell of a table.
func (r Range) isBlank() bool { return r.To.IsZero() }

func withoutBlanks(ranges ...Range) []Range { return slices.DeleteFunc(ranges, Range.isBlank) }
