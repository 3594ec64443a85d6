package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
)

// A stock whose vapour is this much one chemical, in %, has that chemical's properties.
var leastPure = exact.Int(95)

// isPure reports whether the stock of a release is taken to be the chemical itself.
func isPure(release derive.Record) bool {
	share := release.Find("share_pct")
	return isNumber(share) && !leastPure.Above(share.Number)
}

// isSaidToBePure leaves out the share of 100% that the reader fills in.
func isSaidToBePure(release derive.Record) bool {
	return isPure(release) && !isFilledIn(release.Child("share_pct"))
}

var (
	// 一(十二) takes the vapour pressure at 20 °C for a stock that is neither heated nor cooled.
	roomTemperature = exact.Int(20)
	// One kg/m³ in lb/gal.
	poundsPerGallon = exact.Must("0.0083454")
)

// property is the pure chemical's value for an input, if the table has it. A vapour pressure is at the given
// temperature.
func property(known *reference.Chemical, key string, celsius exact.Number) (exact.Number, bool) {
	switch key {
	case "molar_mass":
		return known.MolarMass, true
	case "liquid_density_kg_m3":
		return known.Density, !known.Density.IsZero()
	case "liquid_density_lb_gal":
		return known.Density.Mul(poundsPerGallon).Significant(3), !known.Density.IsZero()
	case "vapor_pressure_psia":
		return known.VapourPressure(celsius)
	}
	return exact.Number{}, false
}

// temperatureOf is the temperature of a release's stock. A floating roof's formula has none.
func temperatureOf(release derive.Record) exact.Number {
	if celsius := release.Find("temperature_c"); isNumber(celsius) {
		return celsius.Number
	}
	return roomTemperature
}

// leastOfPure gives, for each property, the share of the pure chemical's below which it is doubted.
// They are emitlint's own judgement. A cold month halves a vapour pressure, and so may water in the stock.
var leastOfPure = map[string]exact.Number{
	"molar_mass":            exact.Must("0.8"),
	"liquid_density_kg_m3":  exact.Must("0.7"),
	"liquid_density_lb_gal": exact.Must("0.7"),
	"vapor_pressure_psia":   exact.Must("0.25"),
}

var unlikePure = text.Define("toxic-unlike-pure",
	"{0} is {1}, but a share of {2} makes the stock pure {3}, whose figure is about {4}. Check the figure and its unit against the safety data sheet.",
	"{0}為 {1}，但排放比率 {2} 表示物料是純{3}，應約為 {4}。請核對安全資料表上的數值與單位。")

var pureStock = &audit.Rule{
	ID: "plausibility/pure-stock", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Properties far below the pure chemical's", "物性遠低於純物質"),
	Doc: text.Both(
		"A stock with a share of 95% or more has a molar mass, density or vapour pressure far below the pure chemical's.",
		"排放比率達 95% 的物料，其分子量、密度或蒸氣壓遠低於純物質。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		if !isSaidToBePure(release) {
			return
		}
		known := s.chemical.certain()
		if known == nil || isIdle(release) {
			return
		}
		celsius := temperatureOf(release)
		if celsius.Above(roomTemperature) {
			celsius = roomTemperature
		}
		for _, node := range release.Children {
			pure, isTabulated := property(known, node.Key, celsius)
			if !isTabulated || !areOpenToDoubt(p, release, node.Key) || !bears(s, release, node.Key) {
				continue
			}
			if pure.Mul(leastOfPure[node.Key]).Above(node.Number) {
				share := amount(release.Child("share_pct"))
				message := unlikePure.With(node.Title(), amount(node), share, known.Name, inUnit(pure, node.Field.Unit))
				s.flag(p, node, message)
			}
		}
	}),
}

var crudeAndPure = text.Define("toxic-crude-and-pure",
	"The stock is marked as crude oil, which lowers the loss, but a share of {0} makes it pure {1}. Take the mark off, or enter the chemical's share of the crude's vapour.",
	"物料註記為原油，損失量因此降低；但排放比率 {0} 表示物料是純{1}。請取消註記，或改填該毒化物在原油蒸氣中的比率。")

var crudeOil = &audit.Rule{
	ID: "consistency/crude-oil", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("One chemical marked as crude oil", "單一物質標示為原油"),
	Doc: text.Both(
		"A stock is marked as crude oil, and 95% or more of its vapour is one chemical.",
		"物料註記為原油，其蒸氣卻有 95% 以上是單一毒化物。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		crude := release.Find("crude_oil")
		if crude == nil || !crude.Yes() || !isSaidToBePure(release) || !bears(s, release, "crude_oil") {
			return
		}
		if known := s.chemical.certain(); known != nil {
			s.flag(p, crude, crudeAndPure.With(amount(release.Child("share_pct")), known.Name))
		}
	}),
}
