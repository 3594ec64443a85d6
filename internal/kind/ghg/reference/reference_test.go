package reference_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// The blends are the guide's own examples; the rest are the announcement's.
func TestPotentials(t *testing.T) {
	for name, want := range map[string]string{
		"R-402A": "1902", "r407b": "2546.7", "冷媒－R410a": "1923.5", "R-134A": "1300", "HFC 134a": "1300", "R-134": "1120", "四氟化碳": "6630", "sf6": "23500", "NF₃": "16100", "R-22": "0",
	} {
		if gas := reference.FindGas("", name); gas == nil || !gas.GWP.Equal(exact.Must(want)) {
			t.Errorf("%s is %+v, not %s", name, gas, want)
		}
	}
	if gas := reference.FindGas("gg1840", "R-134a"); gas.Name != "HFC-23" || reference.FindGas("", "") != nil {
		t.Errorf("the code does not come first: %+v", gas)
	}
}

func TestFuels(t *testing.T) {
	for _, c := range [][3]string{{"170019", "", "77400"}, {"50002", "", "56100"}, {"", "gas/diesel oil", "74100"}, {"", "柴油（發電機）", "74100"}, {"", "Sub-Bituminous Coal", "96100"}} {
		if fuel := reference.FindFuel(c[0], c[1]); fuel == nil || !fuel.Stationary[0]["CO2"].Equal(exact.Must(c[2])) {
			t.Errorf("%v is %+v", c, fuel)
		}
	}
}

func TestOtherTables(t *testing.T) {
	if len(reference.LeakRates()) != 8 || reference.FindSystem("化糞池").MCF.String() != "0.5" || reference.NewGrid()[2024].Factor.String() != "0.474" ||
		reference.FindCompound("", "乙炔").CarbonPct.Round(1).String() != "92.3" {
		t.Error("a table does not hold its published figure")
	}
}
