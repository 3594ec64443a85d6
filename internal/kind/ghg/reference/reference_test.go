package reference_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// The blends are the guide's own examples; the rest are the announcement's.
func TestPotentials(t *testing.T) {
	for name, want := range map[string]string{
		"R-402A":   "1902",
		"r407b":    "2546.7",
		"冷媒－R410a": "1923.5",
		"R-134A":   "1300",
		"HFC 134a": "1300",
		"R-134":    "1120",
		"四氟化碳":     "6630",
		"sf6":      "23500",
		"NF₃":      "16100",
		"R-22":     "0",

		"二氟一氯甲烷（HCFC-22），CHF2Cl": "0",
	} {
		if gas := reference.FindGas("", name); gas == nil || !gas.GWP.Equal(exact.Must(want)) {
			t.Errorf("%s is %+v, not %s", name, gas, want)
		}
	}
}

func TestTheCodeGoesBeforeTheName(t *testing.T) {
	if gas := reference.FindGas("gg1840", "R-134a"); gas.Name != "HFC-23" {
		t.Errorf("the code of HFC-23 gives %s", gas.Name)
	}
	if gas := reference.FindGas("", ""); gas != nil {
		t.Errorf("no code and no name give %s", gas.Name)
	}
}

func TestFuels(t *testing.T) {
	for _, c := range []struct{ code, name, co2 string }{
		{code: "170019", co2: "77400"},
		{code: "50002", co2: "56100"},
		{name: "gas/diesel oil", co2: "74100"},
		{name: "柴油（發電機）", co2: "74100"},
		{name: "Sub-Bituminous Coal", co2: "96100"},
	} {
		fuel := reference.FindFuel(c.code, c.name)
		if fuel == nil || !fuel.Stationary[0]["CO2"].Equal(exact.Must(c.co2)) {
			t.Errorf("%+v is %+v", c, fuel)
		}
	}
}

func TestOtherTables(t *testing.T) {
	check := func(what string, got exact.Number, want string) {
		if !got.Equal(exact.Must(want)) {
			t.Errorf("%s is %s, not %s", what, got, want)
		}
	}
	check("the number of kinds of equipment", exact.Int(len(reference.LeakRates())), "8")
	check("a septic tank's MCF", reference.FindSystem("化糞池").MCF, "0.5")
	check("the grid factor of 2024", reference.GridFactorsWith(nil)[2024].Factor, "0.474")
	check("the carbon in acetylene", reference.FindCompound("", "乙炔").CarbonPct.Round(1), "92.3")
}

func TestGasesAsFilersWriteThem(t *testing.T) {
	for want, names := range map[string][]string{
		"R-404A":    {"R-404A（原始填充量）", "R404a 2006", "Refrigerant R-404A"},
		"R-410A":    {"R410A補充", "冷氣機(R410A)補充", "R-410A (R-32/R-125)", "冷媒－R410a，R32/125（50/50）"},
		"R-407C":    {"R-407C", "冰水主機R407C"},
		"HFC-32":    {"冷媒R32", "HFC-32/R-32", "R-32 二氟甲烷"},
		"HFC-134":   {"1,1,2,2-四氟乙烷(冷媒)", "HFC-134，四氟乙烷，C2H2F4"},
		"HFC-245fa": {"HFC-245fa，五氟丙烷，CHF2CH2CF3"},
		"CH4":       {"甲烷(非石化), CH4"},
		"HFC-227ea": {"FM-200", "FM200滅火器", "FM-200 system 滅火系統", "HFC-227ea(FM-200)"},
		"CO2":       {"CO₂", "CO2滅火器", "二氧化碳滅火器", "二氧化碳(焊接用)"},
		"SF6":       {"SF₆", "斷路器SF6"},
		"": {
			"R-407", "R-407F", "R-4", "R-32/R-125", "R-410A/R-32", "R-410A、R-32", "R-454B (R-32, R-1234yf)", "R-22替代冷媒",
			"CO2/Ar混合氣", "乙炔 CO2", "化糞池(CH4)", "CO2e", "一氧化碳", "二氯甲烷", "冷媒", "滅火器", "HFCs",
			"冷媒－FX80，R32/125", "CH4排放", "Difluoro(methoxy)methane，CH3OCHF2",
		},
	} {
		for _, name := range names {
			got := ""
			if gas := reference.FindGas("", name); gas != nil {
				got = gas.Name
			}
			if got != want {
				t.Errorf("%s is taken for %q, not %q", name, got, want)
			}
		}
	}
}

func TestFuelsAsFilersWriteThem(t *testing.T) {
	for want, names := range map[string][]string{
		"柴油": {
			"柴油(2006)", "Diesel 柴油", "超級柴油", "車用柴油", "柴油發電機", "出貨貨車_柴油",
			"Diesel fuel", "柴油(B2)",
		},
		"生質柴油":     {"生質柴油", "生質柴油(2006)", "Biodiesel 生質柴油", "生質柴油發電機"},
		"車用汽油":     {"92無鉛汽油", "九五無鉛汽油", "Gasoline 車用汽油", "公務車-汽油", "車用汽油(移動)", "95汽油"},
		"天然氣":      {"Natural gas 天然氣", "烘焙爐－天然氣", "天然氣(NG)"},
		"液化天然氣":    {"液化天然氣(LNG)", "液化天然氣(2006)"},
		"液化石油氣":    {"LPG", "桶裝瓦斯", "液化石油氣(LPG)", "LPG 桶裝瓦斯"},
		"燃料油":      {"低硫燃料油", "0.5%低硫燃料油", "6號重油"},
		"航空汽油":     {"航空汽油(2006)"},
		"航空燃油-汽油型": {"航空燃油-汽油型(2006)"},
		"": {
			"柴油(生質)", "B100柴油", "Bio 柴油", "汽油/柴油", "汽柴油", "天然氣(LPG)", "酒精汽油", "汽油(航空)", "廢潤滑油", "柴油上游",
			"瓦斯", "柴油添加劑", "鍋爐",
		},
	} {
		for _, name := range names {
			got := ""
			if fuel := reference.FindFuel("", name); fuel != nil {
				got = fuel.Name.ZH
			}
			if got != want {
				t.Errorf("%s is taken for %q, not %q", name, got, want)
			}
		}
	}
}
