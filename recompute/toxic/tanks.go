package toxic

import "github.com/emitlint/emitlint/internal/derive"

const (
	fixedRoofClause    = "二(六)6(2)A(A)a"
	floatingRoofClause = "二(六)6(2)A(A)b"
	cleaningClause     = "二(六)6(2)A(B)"
)

// fixedRoof is 二(六)6(2)A(A)a:
//
//	E   = Lt × R × (100% − GE × PE)
//	Lt  = (standing loss + working loss) × 0.454
//	Hvo = H1 − H2 + 0.01 × D
//
// The guideline's formula for Lt is garbled. The two losses below are a reconstruction that follows AP-42 7.1.
func (r release) fixedRoof() (*derive.Expr, string) {
	D := r.Num("diameter_m")
	H1 := r.Num("height_m")
	H2 := r.Num("liquid_height_m")
	Hvo := r.Derive("vapor_space_m", fixedRoofClause, H1.Minus(H2).Plus(n("0.01").Times(D)))

	standing := r.standingLoss(Hvo)
	working := r.workingLoss()
	Lt := r.Derive("voc_kg", fixedRoofClause, standing.Plus(working).Times(n("0.454")))
	Lt.Caveat = reconstructed

	R := r.share()
	return Lt.Times(R, r.escaping()), fixedRoofClause
}

// standingLoss is the first term of Lt, in lb:
//
//	n × π/4 × (D/0.3048)² × (Hvo/0.3048) × Wv × KE × KS
//	Wv = Mv × P / [10.731 × (1.8 T + 19.16 α + 491.44)]
//	KE = (1.296 ΔT + 56 α) / (1.8 T + 492) + (ΔPv − 0.06) / (14.7 − P), and 0 where that is negative
//	KS = 1 / (1 + 0.174 × P × Hvo)
//
// Wv comes out in lb/ft³, though the guideline gives its unit as g/cm³.
func (r release) standingLoss(vapourSpace *derive.Value) *derive.Value {
	P := r.Num("vapor_pressure_psia")
	Mv := r.Num("molar_mass")
	T := r.Num("temperature_c")
	alpha := r.Num("absorptance")
	liquidTemperature := n("1.8").Times(T).Plus(n("19.16").Times(alpha), n("491.44"))
	Wv := r.Step(vapourDensityTitle, fixedRoofClause, Mv.Times(P).Over(n("10.731").Times(liquidTemperature)))

	deltaT := r.Num("temperature_range_c")
	deltaPv := r.Num("vapor_pressure_range_psia")
	byTemperature := n("1.296").Times(deltaT).Plus(n("56").Times(alpha)).Over(rankine(T))
	byPressure := deltaPv.Minus(n("0.06")).Over(n("14.7").Minus(P))
	KE := r.Step(expansionFactorTitle, fixedRoofClause, derive.Max(derive.Zero, byTemperature.Plus(byPressure)))

	saturation := derive.One.Over(derive.One.Plus(n("0.174").Times(P, vapourSpace)))
	KS := r.Step(saturationFactorTitle, fixedRoofClause, saturation)

	days := r.Num("days")
	foot := n("0.3048")
	diameterInFeet := r.Num("diameter_m").Over(foot)
	spaceInFeet := vapourSpace.Over(foot)
	loss := days.Times(derive.Pi.Over(n("4")), diameterInFeet.Squared(), spaceInFeet, Wv, KE, KS)
	return r.Step(standingLossTitle, fixedRoofClause, loss)
}

// workingLoss is the second term of Lt, in lb:
//
//	0.001 × Mv × P × (Q/0.159) × Kn × Kp
//	N  = 12 × Q / the tank's capacity
//	Kn = (180 + N) / 6N where N > 36, and otherwise 1
//	Kp = 0.75 for crude oil, and otherwise 1
func (r release) workingLoss() *derive.Value {
	Q := r.Num("throughput_m3")
	capacity := r.Num("capacity_m3")
	N := r.Step(turnoversTitle, fixedRoofClause, n("12").Times(Q).Over(capacity))

	isFrequent := derive.Greater(N, n("36"))
	whenFrequent := n("180").Plus(N).Over(n("6").Times(N))
	turnoverFactor := ifWithSlip(isFrequent, whenFrequent, derive.One, turnoverBranch, Q.Node, capacity.Node)
	Kn := r.Derive("turnover_factor", fixedRoofClause, turnoverFactor)

	Kp := r.productFactor(n("0.75"))
	Mv := r.Num("molar_mass")
	P := r.Num("vapor_pressure_psia")
	return r.Step(workingLossTitle, fixedRoofClause, n("0.001").Times(Mv, P, Q.Over(n("0.159")), Kn, Kp))
}

// productFactor is Kp or Kc: the given figure for crude oil, and 1 for any other liquid.
func (r release) productFactor(ofCrude *derive.Expr) *derive.Expr {
	isCrude := r.Child("crude_oil")
	return ifWithSlip(derive.Yes(isCrude), ofCrude, derive.One, crudeFactor, isCrude)
}

// floatingRoof is 二(六)6(2)A(A)b:
//
//	E  = L × R × (100% − GE × PE)
//	L  = (LW + LE + LF + LD) × 0.45359 for an internal roof, and (LW + LE) × 0.45359 for an external one
//	LE = (KRa + KRb × Vⁿ) × D × P* × Mv × Kc × 1/12
//	LF = FF × P* × Mv × Kc × 1/12
//	LD = KD × SD × D² × P* × Mv × Kc × 1/12
//	Kc = 0.4 for crude oil, and otherwise 1
//
// An external roof has no loss from its fittings here, unlike in AP-42.
func (r release) floatingRoof() (*derive.Expr, string) {
	PStar := r.pressureFunction()
	Mv := r.Num("molar_mass")
	Kc := r.productFactor(n("0.4"))
	monthlyPounds := func(yearlyMoles *derive.Expr) *derive.Expr {
		return yearlyMoles.Times(PStar, Mv, Kc).Over(n("12"))
	}

	LW := r.Derive("withdrawal_lb", floatingRoofClause, r.withdrawalLoss())
	LE := r.Derive("rim_seal_lb", floatingRoofClause, monthlyPounds(r.rimSealFactor()))
	LF := r.deriveForInternalRoof("fittings_lb", monthlyPounds(r.fittingFactor()))
	LD := r.deriveForInternalRoof("deck_seam_lb", monthlyPounds(r.deckSeamFactor()))
	L := r.Derive("voc_kg", floatingRoofClause, LW.Plus(LE, LF, LD).Times(n("0.45359")))

	R := r.share()
	return L.Times(R, r.escaping()), floatingRoofClause
}

// withdrawalLoss is LW = 0.943 × Q × C × WL / D × [1 + Nc × Fc / D].
func (r release) withdrawalLoss() *derive.Expr {
	Q := r.Num("throughput_bbl")
	C := r.Num("clingage")
	WL := r.Num("liquid_density_lb_gal")
	D := r.Num("diameter_ft")
	Nc := r.Num("columns")
	Fc := r.Num("column_diameter_ft")

	withColumns := derive.One.Plus(Nc.Times(Fc).Over(D))
	return n("0.943").Times(Q, C, WL).Over(D).Times(withColumns)
}

// rimSealFactor is (KRa + KRb × Vⁿ) × D.
func (r release) rimSealFactor() *derive.Expr {
	KRa := r.Num("seal_kra")
	KRb := r.Num("seal_krb")
	V := r.Num("wind_mph")
	exponent := r.Num("seal_exponent")
	D := r.Num("diameter_ft")

	// With no wind the term is zero, even where the exponent is zero too.
	byWind := derive.Only(derive.Greater(V, derive.Zero), KRb.Times(V.Pow(exponent)))
	return KRa.Plus(byWind).Times(D)
}

// pressureFunction is P* = (PVA/PA) / (1 + √(1 − PVA/PA))².
func (r release) pressureFunction() *derive.Value {
	PVA := r.Num("vapor_pressure_psia")
	PA := r.Num("atmospheric_psia")

	ratio := PVA.Over(PA)
	root := derive.One.Minus(ratio).Sqrt()
	return r.Step(pressureFunctionTitle, floatingRoofClause, ratio.Over(derive.One.Plus(root).Squared()))
}

// fittingFactor is FF = Σ NF × KF. A report that lists no fittings states FF itself.
func (r release) fittingFactor() *derive.Expr {
	fittings := r.List("fittings")
	sum := derive.SumOf(fittings, func(fitting derive.Record) derive.Term {
		NF := fitting.Num("count")
		KF := fitting.Num("factor")
		return NF.Times(KF)
	})
	return &r.DeriveIf(areListed(fittings), "fitting_factor", floatingRoofClause, sum).Expr
}

// deckSeamFactor is KD × SD × D², where KD is 0.14 for a bolted deck and 0 for a welded one.
func (r release) deckSeamFactor() *derive.Expr {
	return derive.Pick(r.Child("deck"), func(deck string) derive.Term {
		if deck != "bolted" {
			return derive.Zero
		}
		KD := n("0.14")
		SD := r.Num("seam_factor")
		D := r.Num("diameter_ft")
		return KD.Times(SD, D.Squared())
	})
}

// tankResidue is the liquid that is left in a tank to be cleaned, 二(六)6(2)A(B):
//
//	ET1 = [W1 × (π × D²/4) × h1] × (100% − GE × PE) × R
func (r release) tankResidue() (*derive.Expr, string) {
	W1 := r.Num("liquid_density_kg_m3")
	D := r.Num("diameter_m")
	h1 := r.Num("liquid_height_m")
	return W1.Times(cylinder(D, h1), r.escapingAtOpening(), r.share()), cleaningClause
}

// tankDegassing is the vapour above that liquid, 二(六)6(2)A(B):
//
//	ET2 = [(P/14.7) × Mv × Va ÷ (R′ × (273 + T))] × (100% − GE × PE) × R
//	Va  = (π × D²/4) × h
func (r release) tankDegassing() (*derive.Expr, string) {
	D := r.Num("diameter_m")
	h := r.Num("vapor_height_m")
	Va := cylinder(D, h)
	return r.vapourMass(Va).Times(r.escapingAtOpening(), r.share()), cleaningClause
}

// cylinder is (π × D²/4) × h.
func cylinder(diameter, height *derive.Value) *derive.Expr {
	return derive.Pi.Times(diameter.Squared()).Over(n("4")).Times(height)
}
