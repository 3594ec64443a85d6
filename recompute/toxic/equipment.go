package toxic

import "github.com/emitlint/emitlint/internal/derive"

// flare is 二(二)2(1)A(B):
//
//	E = EFV × A × R × (100% − PE)
//	A = H × A′ × V × 3600 × Oh × Od = H × Q
//
// A′ is the area of the tip, π × r². Where the month's flow Q is stated, that is used.
func (r release) flare() (*derive.Expr, string) {
	const clause = "二(二)2(1)A(B)"
	area := derive.Pi.Times(r.Num("tip_radius_m").Squared())
	V := r.Num("velocity_m_s")
	Oh := r.Num("hours_per_day")
	Od := r.Num("days")
	Q := r.Num("flow_nm3").Or(area.Times(V, n("3600"), Oh, Od))

	H := r.Num("heating_value_mj_nm3")
	A := r.Derive("energy_mj", clause, H.Times(Q))

	EFV := withFlareFactorSlip(r.Num("factor"))
	R := r.share()
	return EFV.Times(A, R, r.escapingWith(derive.One)), clause
}

// leaks is one class of components, 二(四)2(1)A(D):
//
//	E = N × EFV × Oh × R
func (r release) leaks() (*derive.Expr, string) {
	N := r.Num("count")
	EFV := r.Num("factor_kg_hr")
	Oh := r.Num("hours")
	R := r.share()
	return N.Times(EFV, Oh, R), "二(四)2(1)A(D)"
}

// loading is 二(五)4(2)A, where the factor EFV is the loading loss LL:
//
//	E  = EFV × A × R × (100% − GE × PE)
//	LL = 12.46 × S × P × M / (492 + 1.8 T) × 0.454 / 3.785
func (r release) loading() (*derive.Expr, string) {
	const clause = "二(五)4(2)A"
	S := r.Num("saturation")
	P := r.Num("vapor_pressure_psia")
	M := r.Num("molar_mass")
	T := r.Num("temperature_c")
	poundsPerThousandGallons := n("12.46").Times(S, P, M).Over(rankine(T))
	LL := r.Derive("factor", clause, poundsPerThousandGallons.Times(n("0.454")).Over(n("3.785")))

	A := r.Num("volume_m3")
	R := r.share()
	return LL.Times(A, R, r.escaping()), clause
}
