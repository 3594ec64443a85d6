package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// step is a part of one of the guideline's formulas that filers give a cell of its own, and that no search for
// products finds. recompute/toxic has the whole formulas. These only explain the cells on the way.
type step struct {
	names words.Set
	// unit is the one that the step's cell must be in, where its names are those of other quantities too.
	unit string
	// needs has the keys of the fields that the relation reads.
	needs    []string
	relation func(stepInputs) *arithmetic.Expr

	// isYearly marks a relation that gives a year's loss, of which a filer may show a month's.
	isYearly bool
	// keepsUnit marks a correction, whose cell must be in the unit of its first input.
	keepsUnit bool
	// isTentative marks a step whose inputs may be mistaken for others, so that no cell is held to it.
	isTentative bool
}

// stepInputs gives the value of each field that a step needs.
type stepInputs struct {
	keys   []string
	values []*arithmetic.Expr
}

func (in stepInputs) of(key string) *arithmetic.Expr { return in.values[slices.Index(in.keys, key)] }

var (
	withdrawalWords = words.Of("下降損失|lw$|withdrawal")
	rimSealWords    = words.Of("密封損失|le$|rim")
)

// steps has the fuller of two relations with the same names first.
var steps = []step{
	{
		names:     correctedWords,
		needs:     []string{"raw_concentration", "o2_reference_pct", "o2_measured_pct"},
		relation:  correctedConcentration,
		keepsUnit: true,
	},
	{
		names:     correctedWords,
		needs:     []string{"raw_flow", "o2_reference_pct", "o2_measured_pct"},
		relation:  correctedFlow,
		keepsUnit: true,
	},
	{
		names:    words.Of("蒸氣壓函數|p*|pressure function"),
		needs:    []string{"vapor_pressure_psia", "atmospheric_psia"},
		relation: pressureFunction,
	},
	{
		names: withdrawalWords,
		needs: []string{
			"throughput_bbl", "clingage", "liquid_density_lb_gal", "diameter_ft", "columns", "column_diameter_ft",
		},
		relation: withdrawalLossWithColumns,
	},
	{
		names:    withdrawalWords,
		needs:    []string{"throughput_bbl", "clingage", "liquid_density_lb_gal", "diameter_ft"},
		relation: withdrawalLoss,
	},
	{
		names: rimSealWords,
		needs: []string{
			"seal_kra", "seal_krb", "wind_mph", "seal_exponent", "diameter_ft", "pressure_function", "molar_mass",
		},
		relation: rimSealLossWithWind,
		isYearly: true,
	},
	{
		names:    rimSealWords,
		needs:    []string{"seal_kra", "diameter_ft", "pressure_function", "molar_mass"},
		relation: productOfAll,
		isYearly: true,
	},
	{
		names:    words.Of("配件損失|附屬設備損失|lf$|fitting loss"),
		needs:    []string{"fitting_factor", "pressure_function", "molar_mass"},
		relation: productOfAll,
		isYearly: true,
	},
	{
		names:    words.Of("ll$|裝載損失|裝載係數|loading loss"),
		needs:    []string{"saturation", "vapor_pressure_psia", "molar_mass", "temperature_c"},
		relation: loadingLoss,
	},
	{
		names:    words.Of("槽底面積|底面積|截面積|floor area"),
		needs:    []string{"diameter_m"},
		relation: floorArea,
	},
	{
		names:    words.Of("截面積|口面積|area"),
		needs:    []string{"radius_m"},
		relation: tipArea,
	},
	{
		names:    words.Of("氣體體積|蒸氣體積|空間體積|va$|vapor volume|vapour volume"),
		unit:     "m3",
		needs:    []string{"diameter_m", "vapor_height_m"},
		relation: vapourVolume,
	},
	{
		names:    words.Of("廢氣量|流量|flow"),
		unit:     "m3",
		needs:    []string{"area_m2", "velocity_m_s", "daily_hours", "days"},
		relation: flareFlow,
	},
	{
		names:    words.Of("水量|處理量|volume"),
		unit:     "m3",
		needs:    []string{"daily_volume", "days"},
		relation: productOfAll,
	},
	{
		names:       words.Of("排放|釋放|速率|emission|release|rate"),
		unit:        "kg/hr",
		needs:       []string{"ppm", "molar_mass", "flow_nm3_min"},
		relation:    hourlyEmission,
		isTentative: true,
	},
	{
		names:       contentWords,
		unit:        "mg/m3",
		needs:       []string{"ppm", "molar_mass"},
		relation:    massConcentration,
		isTentative: true,
	},
	{
		names:    words.Of("蒸氣量|蒸氣重|vapor mass|vapour mass"),
		needs:    []string{"vapor_pressure_psia", "molar_mass", "vapor_volume", "temperature_c"},
		relation: vapourMass,
	},
}

var (
	oxygenInAir = n("21")
	pi          = n("3.14159265358979")
)

func productOfAll(in stepInputs) *arithmetic.Expr { return in.values[0].Times(in.values[1:]...) }

func correctedConcentration(in stepInputs) *arithmetic.Expr {
	ofReference := oxygenInAir.Minus(in.of("o2_reference_pct"))
	ofMeasured := oxygenInAir.Minus(in.of("o2_measured_pct"))
	return in.of("raw_concentration").Times(ofReference).Over(ofMeasured)
}

func correctedFlow(in stepInputs) *arithmetic.Expr {
	ofReference := oxygenInAir.Minus(in.of("o2_reference_pct"))
	ofMeasured := oxygenInAir.Minus(in.of("o2_measured_pct"))
	return in.of("raw_flow").Times(ofMeasured).Over(ofReference)
}

func pressureFunction(in stepInputs) *arithmetic.Expr {
	ratio := in.of("vapor_pressure_psia").Over(in.of("atmospheric_psia"))
	root := one.Minus(ratio).To(n("0.5"))
	return ratio.Over(squared(one.Plus(root)))
}

func withdrawalLoss(in stepInputs) *arithmetic.Expr {
	clinging := n("0.943").Times(in.of("throughput_bbl"), in.of("clingage"), in.of("liquid_density_lb_gal"))
	return clinging.Over(in.of("diameter_ft"))
}

func withdrawalLossWithColumns(in stepInputs) *arithmetic.Expr {
	columns := in.of("columns").Times(in.of("column_diameter_ft")).Over(in.of("diameter_ft"))
	return withdrawalLoss(in).Times(one.Plus(columns))
}

func rimSealLossWithWind(in stepInputs) *arithmetic.Expr {
	wind := in.of("wind_mph").To(in.of("seal_exponent"))
	seal := in.of("seal_kra").Plus(in.of("seal_krb").Times(wind))
	return seal.Times(in.of("diameter_ft"), in.of("pressure_function"), in.of("molar_mass"))
}

func loadingLoss(in stepInputs) *arithmetic.Expr {
	rankine := n("492").Plus(n("1.8").Times(in.of("temperature_c")))
	vapour := n("12.46").Times(in.of("saturation"), in.of("vapor_pressure_psia"), in.of("molar_mass"))
	return vapour.Over(rankine).Times(n("0.454")).Over(n("3.785"))
}

func floorArea(in stepInputs) *arithmetic.Expr {
	return pi.Times(squared(in.of("diameter_m"))).Over(n("4"))
}

func tipArea(in stepInputs) *arithmetic.Expr { return pi.Times(squared(in.of("radius_m"))) }

func vapourVolume(in stepInputs) *arithmetic.Expr {
	return floorArea(in).Times(in.of("vapor_height_m"))
}

func flareFlow(in stepInputs) *arithmetic.Expr {
	return in.of("area_m2").Times(in.of("velocity_m_s"), n("3600"), in.of("daily_hours"), in.of("days"))
}

// massConcentration turns ppm into mg/m³.
func massConcentration(in stepInputs) *arithmetic.Expr {
	return in.of("ppm").Times(in.of("molar_mass")).Over(n("22.4"))
}

// hourlyEmission is in kg/hr.
func hourlyEmission(in stepInputs) *arithmetic.Expr {
	milligrams := massConcentration(in).Times(in.of("flow_nm3_min"), n("60"))
	return milligrams.Shift(-6)
}

func vapourMass(in stepInputs) *arithmetic.Expr {
	atmospheres := in.of("vapor_pressure_psia").Over(n("14.7"))
	kelvin := n("273").Plus(in.of("temperature_c"))
	return atmospheres.Times(in.of("molar_mass"), in.of("vapor_volume")).Over(n("0.0821").Times(kelvin))
}

func squared(e *arithmetic.Expr) *arithmetic.Expr { return e.To(n("2")) }
