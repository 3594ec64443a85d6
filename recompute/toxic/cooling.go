package toxic

import "github.com/emitlint/emitlint/internal/derive"

// coolingChemical is a test of the water for the chemical itself, 二(七)2(1)B:
//
//	E = (Cin − Cout) × Q × T × 10⁻³
func (r release) coolingChemical() (*derive.Expr, string) {
	Cin := r.measured("inlet_mg_l")
	return r.strippedFromWater(Cin), "二(七)2(1)B"
}

// coolingVOC is a test of the water for all VOC, 二(七)2(2)A. An inlet that was not tested counts as 0.7 mg/L:
//
//	E = (Cin − Cout) × Q × T × 10⁻³ × R
func (r release) coolingVOC() (*derive.Expr, string) {
	isTested := derive.Given(r.Child("inlet_mg_l"))
	Cin := derive.If(isTested, r.measured("inlet_mg_l"), n("0.7"))
	return r.strippedFromWater(Cin).Times(r.share()), "二(七)2(2)A"
}

// strippedFromWater is (Cin − Cout) × Q × T × 10⁻³. An outlet that was not tested counts as zero.
func (r release) strippedFromWater(inlet *derive.Expr) *derive.Expr {
	isTested := derive.Given(r.Child("outlet_mg_l"))
	Cout := derive.Only(isTested, r.measured("outlet_mg_l"))
	Q := r.Num("flow_m3_hr")
	T := r.Num("hours")
	return inlet.Minus(Cout).Times(Q, T, n("0.001"))
}
