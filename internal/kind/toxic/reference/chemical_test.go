package reference_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
)

func casOf(c *reference.Chemical) string {
	if c == nil {
		return ""
	}
	return c.CAS
}

func TestAChemicalIsFoundByItsWholeName(t *testing.T) {
	namesByCAS := map[string][]string{
		"71-43-2":  {"苯", "BENZENE", "苯（Benzene）", "Benzene/苯"},
		"75-01-4":  {"氯乙烯 vinyl chloride", "vinyl chloride 氯乙烯"},
		"107-06-2": {"１，２－二氯乙烷"},
		"117-81-7": {"鄰苯二甲酸二(2-乙基己基)酯"},
		"75-09-2":  {"二氯甲烷(工業級)"},
		"":         {"三氯苯", "聚(氯乙烯)", "苯(a)駢芘", "苯/甲苯", "", "(", " / "},
	}
	for want, names := range namesByCAS {
		for _, name := range names {
			if got := casOf(reference.ByName(name)); got != want {
				t.Errorf("%q is %q, not %q", name, got, want)
			}
		}
	}
}

func TestAChemicalIsFoundByItsNumberHoweverItIsPadded(t *testing.T) {
	numbers := map[string]string{"71-43-2": "71-43-2", "00071-43-2": "71-43-2", "71432": "71-43-2", "": ""}
	for cas, want := range numbers {
		if got := casOf(reference.ByCAS(cas)); got != want {
			t.Errorf("%q is %q, not %q", cas, got, want)
		}
	}
}

// Benzene's Antoine equation, log10(mmHg) = 6.90565 − 1211.033 / (°C + 220.79), gives the expected figures.
func TestVapourPressureFollowsTheTemperature(t *testing.T) {
	benzene := reference.ByName("苯")
	for celsius, psia := range map[string]string{"0": "0.509", "17": "1.254", "25": "1.840", "40": "3.534"} {
		want := exact.Must(psia)
		got, isKnown := benzene.VapourPressure(exact.Must(celsius))
		if !isKnown || !got.Within(want.Mul(exact.Must("0.03")), want) {
			t.Errorf("at %s °C it is %s, not %s", celsius, got, want)
		}
	}
	if _, isKnown := benzene.VapourPressure(exact.Int(-1)); isKnown {
		t.Error("there is a pressure below the table's range")
	}
	if _, isKnown := reference.ByName("甲醛").VapourPressure(exact.Int(20)); isKnown {
		t.Error("a gas that is kept in solution has a pressure")
	}
}
