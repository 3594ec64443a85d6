package output

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAShortfallIsShownRoundedAndWithAShareThatMakesSense(t *testing.T) {
	for _, c := range []struct{ understated, recomputed, want string }{
		{understated: "270.00", recomputed: "1462.20", want: "270.00 kg 占總量 18.5%"},
		{understated: "10.89925827875", recomputed: "1000", want: "10.899 kg 占總量 1.1%"},
		{understated: "0.00012345", recomputed: "0.001", want: "0.000123 kg 占總量 12.3%"},
		{understated: "100", recomputed: "100", want: "100 kg 占總量 100.0%"},
		{understated: "110", recomputed: "100", want: "110 kg 總量的 1.1 倍"},
		{understated: "5", recomputed: "0", want: "5 kg"},
	} {
		s := shortfall{understated: exact.Must(c.understated), recomputed: exact.Must(c.recomputed), unit: "kg"}
		amount := s.amount()
		shown := amount.Mass
		if amount.Share != nil {
			shown = text.Words(shown, amount.Share)
		}
		testkit.Equal(t, c.understated, []string{shown.In(text.Chinese.OnPage())}, []string{c.want})
	}
}
