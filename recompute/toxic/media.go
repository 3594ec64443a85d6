package toxic

import "github.com/emitlint/emitlint/internal/derive"

// effluent is wastewater, 三(六)1(3):
//
//	E = C × Qm × 10⁻³
func (r release) effluent() (*derive.Expr, string) {
	C := r.measured("concentration")
	Qm := r.Num("volume_m3")
	return C.Times(Qm, n("0.001")), "三(六)1(3)"
}

// solid is solid waste, 四(六)1(3)A, and soil, 五(五)1(3):
//
//	E = C1 × Q/D × 10⁻³ = C2 × Q × 10⁻⁶ = C3 × Q
//
// C1 is in mg/L, C2 in mg/kg, and C3 in % by weight. For soil, the guideline writes Qm in place of Q.
func (r release) solid() (*derive.Expr, string) {
	clause := "四(六)1(3)A"
	if r.sourceType.Is("soil") {
		clause = "五(五)1(3)"
	}

	C := r.measured("concentration")
	Q := r.Num("quantity_kg")
	E := derive.Pick(r.Child("concentration_unit"), func(unit string) derive.Term {
		switch unit {
		case "mg/L":
			D := r.Num("density_kg_m3")
			return C.Times(Q).Over(D).Times(n("0.001"))
		case "mg/kg":
			return C.Times(Q, n("0.000001"))
		}
		return C.Percent().Times(Q)
	})
	return E, clause
}

// solvent is waste solvent, 四(六)1(3)B:
//
//	E = C1 × Q1 × 10⁻⁶ = C2 × Q2
//
// C1 is in mg/L, and C2 in % by weight.
func (r release) solvent() (*derive.Expr, string) {
	C := r.measured("concentration")
	E := derive.Pick(r.Child("concentration_unit"), func(unit string) derive.Term {
		if unit == "mg/L" {
			Q1 := r.Num("quantity_l")
			return C.Times(Q1, n("0.000001"))
		}
		Q2 := r.Num("quantity_kg")
		return C.Percent().Times(Q2)
	})
	return E, "四(六)1(3)B"
}
