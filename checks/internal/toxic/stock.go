package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
)

// The rules in this file hold a pure stock against the table of chemicals.

var (
	// 一(十二) takes the vapour pressure at this many °C for a stock that is neither heated nor cooled.
	roomTemperature = exact.Int(20)
	// poundsPerGallon is 1 kg/m³ in lb/gal.
	poundsPerGallon = exact.Must("0.0083454")
)

// pureProperty gives the pure chemical's value for an input, and false if the table has none.
// The temperature matters only for a vapour pressure.
func pureProperty(known *reference.Chemical, key string, celsius exact.Number) (exact.Number, bool) {
	hasDensity := !known.Density.IsZero()
	switch key {
	case "molar_mass":
		return known.MolarMass, true
	case "liquid_density_kg_m3":
		return known.Density, hasDensity
	case "liquid_density_lb_gal":
		return known.Density.Mul(poundsPerGallon).Significant(3), hasDensity
	case "vapor_pressure_psia":
		return known.VapourPressure(celsius)
	}
	return zero, false
}

// stockTemperature is in °C. The formula of a floating roof has no temperature, so room temperature stands in.
func stockTemperature(r release) exact.Number {
	if celsius := r.Find("temperature_c"); isNumber(celsius) {
		return celsius.Number
	}
	return roomTemperature
}

var pureStock = &audit.Rule{
	ID:       "plausibility/pure-stock",
	Title:    text.Both("Properties far below the pure chemical's", "物性遠低於純物質"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A stock with a share of 95% or more has a molar mass, density or vapour pressure far below the pure chemical's.",
		"排放比率達 95% 的物料，其分子量、密度或蒸氣壓遠低於純物質。"),
	// These report a molar mass or a vapour pressure as an error.
	After: []*audit.Rule{molarMass, boiling},
	Run:   onEachRelease(checkPureStock),
}

var unlikePure = text.Define("toxic-unlike-pure",
	"{0} is {1}, but a share of {2} makes the stock pure {3}, whose figure is about {4}. Check the figure and its unit against the safety data sheet.",
	"{0}為 {1}，但排放比率 {2} 表示物料是純{3}，應約為 {4}。請核對安全資料表上的數值與單位。")

// leastOfPure gives, for each property, the fraction of the pure chemical's below which it is doubted.
// They are emitlint's own judgement. A cold month halves a vapour pressure, and so may water in the stock.
var leastOfPure = map[string]exact.Number{
	"molar_mass":            exact.Must("0.8"),
	"liquid_density_kg_m3":  exact.Must("0.7"),
	"liquid_density_lb_gal": exact.Must("0.7"),
	"vapor_pressure_psia":   exact.Must("0.25"),
}

func checkPureStock(p *pass, r release) {
	if !r.isStatedPure() || r.isIdle() {
		return
	}
	known := r.source.chemical.certain()
	if known == nil {
		return
	}

	// In a warm month too, a filer may give the vapour pressure at room temperature.
	celsius := stockTemperature(r)
	if celsius.Above(roomTemperature) {
		celsius = roomTemperature
	}

	for _, node := range r.Children {
		pure, isTabulated := pureProperty(known, node.Key, celsius)
		if !isTabulated || !p.mayDoubtPositive(r, node.Key) || !r.dependsOn(node.Key) {
			continue
		}
		if least := pure.Mul(leastOfPure[node.Key]); least.Above(node.Number) {
			share := amount(r.Child("share_pct"))
			message := unlikePure.With(node.Title(), amount(node), share, known.Name, inUnit(pure, node.Field.Unit))
			p.flagInput(r.source, node, message)
		}
	}
}

var crudeOil = &audit.Rule{
	ID:       "consistency/crude-oil",
	Title:    text.Both("One chemical marked as crude oil", "單一物質標示為原油"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A stock is marked as crude oil, and 95% or more of its vapour is one chemical.",
		"物料註記為原油，其蒸氣卻有 95% 以上是單一毒化物。"),
	Run: onEachRelease(checkCrudeOil),
}

var crudeAndPure = text.Define("toxic-crude-and-pure",
	"The stock is marked as crude oil, which lowers the loss, but a share of {0} makes it pure {1}. Take the mark off, or enter the chemical's share of the crude's vapour.",
	"物料註記為原油，損失量因此降低；但排放比率 {0} 表示物料是純{1}。請取消註記，或改填該毒化物在原油蒸氣中的比率。")

func checkCrudeOil(p *pass, r release) {
	crude := r.Find("crude_oil")
	isCrude := crude != nil && crude.Yes()
	if !isCrude || !r.isStatedPure() || !r.dependsOn("crude_oil") {
		return
	}
	if known := r.source.chemical.certain(); known != nil {
		p.flagInput(r.source, crude, crudeAndPure.With(amount(r.Child("share_pct")), known.Name))
	}
}
