package toxic

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var (
	reconstructed = text.Both(
		"The guideline's fixed-roof formula is garbled; this one is a reconstruction that follows AP-42 7.1.",
		"指引所載固定頂槽公式有排版錯誤；這裡採用依 AP-42 7.1 重建的公式。")

	turnovers        = text.Both("turnovers N", "翻轉次數 N")
	vapourDensity    = text.Both("vapour density Wv", "物料蒸氣密度 Wv")
	expansionFactor  = text.Both("expansion factor KE", "蒸氣空間膨脹係數 KE")
	saturationFactor = text.Both("saturation factor KS", "排氣飽和係數 KS")
	standingLoss     = text.Both("standing loss (lb)", "靜置損失(lb)")
	workingLoss      = text.Both("working loss (lb)", "工作損失(lb)")
	pressureFunction = text.Both("vapour pressure function P*", "蒸氣壓函數 P*")
)

// productFactor is Kp or Kc: the given figure for crude oil, and 1 for any other liquid.
func (r release) productFactor(crude *derive.Expr) *derive.Expr {
	isCrude := r.Child("crude_oil")
	return derive.If(derive.Yes(isCrude),
		crude.MistakenFor(crudeFactor, derive.One).ChosenBy(isCrude),
		derive.One.MistakenFor(crudeFactor, crude).ChosenBy(isCrude))
}

// fixedRoof is E = Lt × R × X. Wv comes out in lb/ft³, whatever unit the text gives it.
func (r release) fixedRoof() (*derive.Expr, string) {
	const clause = "二(六)6(2)A(A)a"
	diameter, pressure, molarMass := r.Num("diameter_m"), r.Num("vapor_pressure_psia"), r.Num("molar_mass")
	temperature, absorptance, throughput := r.Num("temperature_c"), r.Num("absorptance"), r.Num("throughput_m3")
	foot := n("0.3048")

	space := r.Derive("vapor_space_m", clause, r.Num("height_m").Minus(r.Num("liquid_height_m")).Plus(n("0.01").Times(diameter)))
	density := r.Step(vapourDensity, clause, molarMass.Times(pressure).
		Over(n("10.731").Times(n("1.8").Times(temperature).Plus(n("19.16").Times(absorptance), n("491.44")))))
	expansion := r.Step(expansionFactor, clause, derive.Max(derive.Zero,
		n("1.296").Times(r.Num("temperature_range_c")).Plus(n("56").Times(absorptance)).Over(r.rankine()).
			Plus(r.Num("vapor_pressure_range_psia").Minus(n("0.06")).Over(n("14.7").Minus(pressure)))))
	saturation := r.Step(saturationFactor, clause, derive.One.Over(derive.One.Plus(n("0.174").Times(pressure, space))))
	standing := r.Step(standingLoss, clause, r.Num("days").
		Times(derive.Pi.Over(n("4")), diameter.Over(foot).Squared(), space.Over(foot), density, expansion, saturation))

	capacity := r.Num("capacity_m3")
	count := r.Step(turnovers, clause, n("12").Times(throughput).Over(capacity))
	frequent := n("180").Plus(count).Over(n("6").Times(count))
	turnover := r.Derive("turnover_factor", clause, derive.If(derive.Greater(count, n("36")),
		frequent.MistakenFor(turnoverBranch, derive.One).ChosenBy(throughput.Node, capacity.Node),
		derive.One.MistakenFor(turnoverBranch, frequent).ChosenBy(throughput.Node, capacity.Node)))
	working := r.Step(workingLoss, clause,
		n("0.001").Times(molarMass, pressure, throughput.Over(n("0.159")), turnover, r.productFactor(n("0.75"))))

	voc := r.Derive("voc_kg", clause, standing.Plus(working).Times(n("0.454")))
	voc.Caveat = reconstructed
	return voc.Times(r.share(), r.uncontrolled()), clause
}

// floatingRoof is E = (LW + LE, plus LF + LD under an internal roof) × 0.45359 × R × X.
func (r release) floatingRoof() (*derive.Expr, string) {
	const clause = "二(六)6(2)A(A)b"
	diameter, wind := r.Num("diameter_ft"), r.Num("wind_mph")
	ratio := r.Num("vapor_pressure_psia").Over(r.Num("atmospheric_psia"))
	function := r.Step(pressureFunction, clause, ratio.Over(derive.One.Plus(derive.One.Minus(ratio).Sqrt()).Squared()))
	product := r.productFactor(n("0.4"))
	monthly := func(yearlyMoles *derive.Expr) *derive.Expr {
		return yearlyMoles.Times(function, r.Num("molar_mass"), product).Over(n("12"))
	}

	withdrawal := r.Derive("withdrawal_lb", clause, n("0.943").Times(r.Num("throughput_bbl"), r.Num("clingage"), r.Num("liquid_density_lb_gal")).
		Over(diameter).Times(derive.One.Plus(r.Num("columns").Times(r.Num("column_diameter_ft")).Over(diameter))))
	// With no wind the term is zero, whatever the exponent.
	windTerm := derive.Only(derive.Greater(wind, derive.Zero), r.Num("seal_krb").Times(wind.Pow(r.Num("seal_exponent"))))
	rimSeal := r.Derive("rim_seal_lb", clause, monthly(r.Num("seal_kra").Plus(windTerm).Times(diameter)))

	// An external roof has no deck losses here, unlike in AP-42.
	internal := r.internalRoof()
	deckLoss := func(key string, yearlyMoles *derive.Expr) derive.Term {
		formula := derive.If(internal, monthly(yearlyMoles), derive.Zero)
		if formula == derive.Zero && r.Child(key).Absent() {
			return derive.Nothing
		}
		return r.Derive(key, clause, formula)
	}
	fittings := deckLoss("fittings_lb", &r.fittingFactor(clause).Expr)
	seams := deckLoss("deck_seam_lb", derive.Pick(r.Child("deck"), func(deck string) derive.Term {
		if deck == "bolted" {
			return n("0.14").Times(r.Num("seam_factor"), diameter.Squared())
		}
		return derive.Zero
	}))
	voc := r.Derive("voc_kg", clause, withdrawal.Plus(rimSeal, fittings, seams).Times(n("0.45359")))
	return voc.Times(r.share(), r.uncontrolled()), clause
}

// internalRoof follows the source's type. Under a type that is no floating roof, the deck tells.
func (r release) internalRoof() derive.Test {
	const internal, external = "internal-floating-roof-tank", "external-floating-roof-tank"
	if r.sourceType.Open || r.sourceType.Is(internal, external) {
		return derive.Is(r.sourceType, internal)
	}
	return derive.Given(r.Child("deck"))
}

// fittingFactor is FF = Σ NF × KF.
func (r release) fittingFactor(clause string) *derive.Value {
	fittings := r.List("fittings")
	if len(fittings) == 0 {
		return r.Num("fitting_factor")
	}
	return r.DeriveIf(derive.Given(fittings[0].Child("count")), "fitting_factor", clause,
		derive.SumOf(fittings, func(fitting derive.Record) derive.Term {
			return fitting.Num("count").Times(fitting.Num("factor"))
		}))
}

func (r release) cylinder(height string) *derive.Expr {
	return derive.Pi.Times(r.Num("diameter_m").Squared()).Over(n("4")).Times(r.Num(height))
}

const cleaningClause = "二(六)6(2)A(B)"

// tankResidue is ET1 = W × πD²/4 × h × X × R.
func (r release) tankResidue() (*derive.Expr, string) {
	return r.Num("liquid_density_kg_m3").Times(r.cylinder("liquid_height_m"), r.uncontrolledAtOpening(), r.share()), cleaningClause
}

// tankDegassing is ET2, the vapour in the space above the liquid.
func (r release) tankDegassing() (*derive.Expr, string) {
	return r.vapourMass(r.cylinder("vapor_height_m")).Times(r.uncontrolledAtOpening(), r.share()), cleaningClause
}
