package meaning

import (
	"testing"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
)

// As floats, 0.1 + 0.2 + 0.3 is not 0.3 + 0.2 + 0.1.
func TestTheTonnesOfATotalAreTheSameEveryTime(t *testing.T) {
	tally := &arithmetic.Tally{Counts: map[*arithmetic.Item]float64{}}
	for _, tonnes := range []string{"0.1", "0.2", "0.3"} {
		tally.Counts[&arithmetic.Item{Term: arithmetic.N(tonnes)}] = 1
	}

	want := tonnesCounted(tally)
	for range 200 {
		if got := tonnesCounted(tally); got != want {
			t.Fatalf("the same total is %v and %v", want, got)
		}
	}
}
