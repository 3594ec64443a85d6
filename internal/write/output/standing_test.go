package output

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAShortfallIsShownRoundedAndWithAShareThatMakesSense(t *testing.T) {
	for _, c := range []struct{ understated, recomputed, want string }{
		{"270.00", "1462.20", "270.00 kg 占總量 18.5%"},
		{"10.89925827875", "1000", "10.899 kg 占總量 1.1%"},
		{"0.00012345", "0.001", "0.000123 kg 占總量 12.3%"},
		{"100", "100", "100 kg 占總量 100.0%"},
		{"110", "100", "110 kg 總量的 1.1 倍"},
		{"5", "0", "5 kg"},
	} {
		s := shortfall{understated: exact.Must(c.understated), recomputed: exact.Must(c.recomputed), unit: "kg"}
		amount := s.amount()
		said := amount.Mass
		if amount.Share != nil {
			said = text.Words(said, amount.Share)
		}
		testkit.Equal(t, c.understated, []string{said.In(text.Chinese.OnPage())}, []string{c.want})
	}
}
