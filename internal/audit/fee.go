package audit

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Fee is an estimate of an inventory's carbon fee, in NT$, for all its sites together.
type Fee struct {
	Stated, Recomputed exact.Number
	// Rate is in NT$ a tonne.
	Rate exact.Number
	// CrossesThreshold is set if a site is liable by one of the two figures, and not by the other.
	CrossesThreshold bool
}

// Understated is how far the stated fee falls short. It is negative for one that is too high.
func (f *Fee) Understated() exact.Number { return f.Recomputed.Sub(f.Stated) }

// Dollars writes an amount that is not negative, with its thousands marked.
func Dollars(amount exact.Number) text.Text {
	digits := text.InThousands(amount.String(), ",")
	return text.Both("NT$"+digits, digits+" 元")
}
