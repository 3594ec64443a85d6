package toxic

import "github.com/emitlint/emitlint/internal/derive"

// stack is direct measurement, 二(一)2(1)A(D):
//
//	E = C1 × Mw/V × 10⁻⁶ × Q × Om = C2 × Q × Om
//
// C1 is in ppm and C2 in kg/Nm³. 表1 allows mg/Nm³ too.
func (r release) stack() (*derive.Expr, string) {
	clause := r.stackClause()
	C, Q := r.correctForOxygen(clause)

	C2 := derive.Pick(r.Child("concentration_unit"), func(unit string) derive.Term {
		switch unit {
		case "ppm":
			Mw := r.Num("molar_mass")
			V := withMolarVolumeSlip(n("22.4"))
			return C.Times(Mw).Over(V).Times(n("0.000001"))
		case "mg/Nm3":
			return C.Times(n("0.000001"))
		}
		return C
	})
	Om := r.Num("minutes")
	return C2.Times(Q, Om), clause
}

// stackClause cites the source's own section, since the guideline repeats the formula in four.
func (r release) stackClause() string {
	switch r.sourceType.Value() {
	case "wastewater-treatment":
		return "二(三)4(1)D"
	case "loading":
		return "二(五)4(1)D"
	case "fixed-roof-tank", "internal-floating-roof-tank", "external-floating-roof-tank":
		return "二(六)6(1)D"
	}
	return "二(一)2(1)A(D)"
}

// correctForOxygen is 表1:
//
//	corrected concentration = concentration × (21 − reference oxygen) / (21 − measured oxygen)
//	corrected flow          = flow × (21 − measured oxygen) / (21 − reference oxygen)
func (r release) correctForOxygen(clause string) (concentration, flow *derive.Expr) {
	ofMeasured := n("21").Minus(r.Num("o2_measured_pct"))
	ofReference := n("21").Minus(r.Num("o2_reference_pct"))

	C := r.measured("concentration")
	concentration = r.deriveCorrected("corrected_concentration", clause, C, C.Times(ofReference).Over(ofMeasured))

	Q := &r.Num("flow_nm3_min").Expr
	flow = r.deriveCorrected("corrected_flow_nm3_min", clause, Q, Q.Times(ofMeasured).Over(ofReference))
	return concentration, flow
}

// testFactor is a factor from a test, 二(一)2(1)B(D):
//
//	EFT = EQ / AQ
//	E   = EFT × A
func (r release) testFactor() (*derive.Expr, string) {
	const clause = "二(一)2(1)B(D)"
	EQ := r.measured("test_emission_kg_hr")
	AQ := r.Num("test_activity")
	EFT := r.Derive("factor", clause, EQ.Over(AQ))

	A := r.Num("activity")
	return EFT.Times(A), clause
}

// domesticFactor is one of Taiwan's factors for VOC, 二(一)2(2)A(A) and 二(三)4(2)A:
//
//	E = EFV × A × R × (100% − GE × PE)
func (r release) domesticFactor() (*derive.Expr, string) {
	clause := "二(一)2(2)A(A)"
	if r.sourceType.Is("wastewater-treatment") {
		clause = "二(三)4(2)A"
	}

	EFV := r.Num("factor")
	A := r.Num("activity")
	R := r.share()
	return EFV.Times(A, R, r.escaping()), clause
}

// turnaround is the opening of a petrochemical process, 二(一)2(2)A(B):
//
//	E = [(P/14.7) × Mv × Va ÷ (R′ × (273 + T))] × (100% − GE × PE) × R
//
// The guideline misprints the gas constant R′ as R here.
func (r release) turnaround() (*derive.Expr, string) {
	Va := r.Num("volume_m3")
	return r.vapourMass(Va).Times(r.escapingAtOpening(), r.share()), "二(一)2(2)A(B)"
}

// foreignFactor is a factor from WebFIRE, 二(一)2(2)B(B). It is the chemical's own, so there is no R:
//
//	E = EFT × A × (100% − GE × PE)
func (r release) foreignFactor() (*derive.Expr, string) {
	EFT := r.Num("factor")
	A := r.Num("activity")
	return EFT.Times(A, r.escaping()), "二(一)2(2)B(B)"
}

// massBalance is 二(一)2(2)C(C):
//
//	I1 + I2 = OA-in + OW-in + OS1 + OS2 + F + OR + OP + I2
//
// I2 cancels out. The report states the outputs that go elsewhere, and the residual is this source's release before
// control. The guideline has no formula from OA-in to OA-out, so multiplying by 100% − GE × PE is emitlint's reading.
func (r release) massBalance() (*derive.Expr, string) {
	const clause = "二(一)2(2)C(C)"
	I2 := r.Num("reused_kg").Times(r.Num("reused_pct").Percent())
	I1 := r.Num("input_kg").Times(r.Num("input_pct").Percent())

	OR := r.output("recovered_kg", "recovered_pct")
	OS1 := r.output("solid_waste_kg", "solid_waste_pct")
	OS2 := r.output("waste_solvent_kg", "waste_solvent_pct")
	OP := r.output("product_kg", "product_pct")
	OAin := r.Num("other_air_kg").Or(derive.Nothing)
	OWin := r.Num("other_wastewater_kg").Or(derive.Nothing)
	F := r.Num("other_fugitive_kg").Or(derive.Nothing)

	input := withReuseSlip(I1, I2, r.Child("reused_kg"))
	residual := r.Derive("residual_kg", clause, input.Minus(OR, OS1, OS2, OP, OAin, OWin, F))
	return residual.Times(r.escaping()), clause
}

// output is O = O′ × R: a mass of material times its content of the chemical. It is left out where no mass is given.
func (r release) output(massKey, contentKey string) *derive.Expr {
	mass := r.Num(massKey)
	content := r.measured(contentKey).Percent()
	return derive.Only(derive.Given(mass.Node), mass.Times(content))
}
