package toxic

import "github.com/emitlint/emitlint/internal/derive"

// n is a constant, with the digits that the guideline prints.
var n = derive.N

// measured is a test result. ND, or a result below the detection limit, counts as that limit: 二(一)2(1)A(B).
func (r release) measured(key string) *derive.Expr {
	result := r.Num(key)
	limit := r.Num(result.Node.Field.Limit)
	if isPlainResult(result, limit) {
		return &result.Expr
	}

	asLimit := withNonDetectSlips(limit, result)
	isBelowLimit := derive.All(derive.Given(limit.Node), derive.Greater(limit, result))
	ofNumber := derive.If(isBelowLimit, asLimit, result)
	return derive.If(derive.NonDetect(result.Node), asLimit, ofNumber)
}

// share is R, the chemical's share of the VOC.
func (r release) share() *derive.Expr {
	return withShareSlip(r.Num("share_pct").Percent())
}

// escaping is 100% − GE × PE, where GE is the capture efficiency and PE the control efficiency.
func (r release) escaping() *derive.Expr {
	GE := r.Num("capture_pct").Percent()
	return r.escapingWith(GE)
}

// escapingAtOpening is 100% − GE × PE for equipment that is opened, where GE = 100% − C.
func (r release) escapingAtOpening() *derive.Expr {
	C := r.Num("vent_concentration_pct").Percent()
	GE := derive.One.Minus(C)
	return r.escapingWith(GE)
}

// escapingWith is 100% − GE × PE for a given GE. It is 100% where there is no control, and while control has failed.
func (r release) escapingWith(capture *derive.Expr) *derive.Expr {
	PE := r.Num("control_pct")
	controlled := derive.One.Minus(PE.Percent().Times(capture))

	failed := r.Child("control_failed")
	whileFailed := withFailureSlip(derive.One, controlled, failed)
	whileWorking := derive.If(derive.Given(PE.Node), withControlSlip(controlled), derive.One)
	return derive.If(derive.Yes(failed), whileFailed, whileWorking)
}

// vapourMass is the mass of the vapour that fills a volume Va, for turnarounds and tank cleaning:
//
//	(P/14.7) × Mv × Va ÷ (R′ × (273 + T))
func (r release) vapourMass(volume derive.Term) *derive.Expr {
	P := r.Num("vapor_pressure_psia")
	Mv := r.Num("molar_mass")
	T := r.Num("temperature_c")
	gasConstant := n("0.0821")

	kelvin := n("273").Plus(T)
	return P.Over(n("14.7")).Times(Mv, volume).Over(gasConstant.Times(kelvin))
}

// rankine is 492 + 1.8 T: a temperature in °C, turned into degrees Rankine.
func rankine(celsius derive.Term) *derive.Expr {
	return n("492").Plus(n("1.8").Times(celsius))
}
