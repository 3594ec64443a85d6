package toxic

import "github.com/emitlint/emitlint/internal/derive"

// stripped is (Cin − Cout) × Q × T × 10⁻³. An outlet that was not tested counts as zero.
func (r release) stripped(inlet *derive.Expr) *derive.Expr {
	outlet := derive.Only(derive.Given(r.Child("outlet_mg_l")), r.measured("outlet_mg_l"))
	return inlet.Minus(outlet).Times(r.Num("flow_m3_hr"), r.Num("hours"), n("0.001"))
}

func (r release) coolingChemical() (*derive.Expr, string) {
	return r.stripped(r.measured("inlet_mg_l")), "二(七)2(1)B"
}

// coolingVOC takes 0.7 mg/L for an inlet that was not tested.
func (r release) coolingVOC() (*derive.Expr, string) {
	inlet := derive.If(derive.Given(r.Child("inlet_mg_l")), r.measured("inlet_mg_l"), n("0.7"))
	return r.stripped(inlet).Times(r.share()), "二(七)2(2)A"
}

// effluent is E = C × Q × 10⁻³.
func (r release) effluent() (*derive.Expr, string) {
	return r.measured("concentration").Times(r.Num("volume_m3"), n("0.001")), "三(六)1(3)"
}

// solid is E = C1 × Q/D × 10⁻³ = C2 × Q × 10⁻⁶ = C3 × Q.
func (r release) solid() (*derive.Expr, string) {
	concentration, quantity := r.measured("concentration"), r.Num("quantity_kg")
	return derive.Pick(r.Child("concentration_unit"), func(unit string) derive.Term {
		switch unit {
		case "mg/L":
			return concentration.Times(quantity).Over(r.Num("density_kg_m3")).Times(n("0.001"))
		case "mg/kg":
			return concentration.Times(quantity, n("0.000001"))
		}
		return concentration.Percent().Times(quantity)
	}), r.cite("四(六)1(3)A", map[string]string{"soil": "五(五)1(3)"})
}

// solvent is E = C1 × Q1 × 10⁻⁶ = C2 × Q2.
func (r release) solvent() (*derive.Expr, string) {
	concentration := r.measured("concentration")
	return derive.Pick(r.Child("concentration_unit"), func(unit string) derive.Term {
		if unit == "mg/L" {
			return concentration.Times(r.Num("quantity_l"), n("0.000001"))
		}
		return concentration.Percent().Times(r.Num("quantity_kg"))
	}), "四(六)1(3)B"
}
