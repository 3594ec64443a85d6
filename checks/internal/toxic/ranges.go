package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// span is a range, both ends included.
type span struct{ from, to exact.Number }

func between(from, to string) span { return span{exact.Must(from), exact.Must(to)} }

func (s span) holds(number exact.Number) bool { return !s.from.Above(number) && !number.Above(s.to) }

// typical gives the range of each input that has one. All are emitlint's own judgement, and are set wide.
var typical = map[string]span{
	"molar_mass":            between("16", "1000"),
	"temperature_c":         between("-60", "200"),
	"temperature_range_c":   between("0", "30"),
	"atmospheric_psia":      between("9", "16"),
	"heating_value_mj_nm3":  between("5", "250"),
	"factor_kg_hr":          between("0.00000001", "5"),
	"saturation":            between("0.15", "2"),
	"absorptance":           between("0.08", "1"),
	"clingage":              between("0.0005", "1"),
	"seal_kra":              between("0.1", "20"),
	"seal_krb":              between("0.001", "10"),
	"seal_exponent":         between("0", "5"),
	"wind_mph":              between("1", "40"),
	"fitting_factor":        between("5", "20000"),
	"seam_factor":           between("0.05", "1"),
	"diameter_m":            between("0.3", "130"),
	"diameter_ft":           between("6", "430"),
	"height_m":              between("0.3", "50"),
	"tip_radius_m":          between("0.01", "5"),
	"liquid_density_kg_m3":  between("400", "14000"),
	"liquid_density_lb_gal": between("3.3", "30"),
	"density_kg_m3":         between("10", "8000"),
}

// meanAirTemperature is for turnarounds and cleaning, whose T is the county's mean.
var meanAirTemperature = between("5", "60")

// measurable gives, by unit, what a laboratory reports of the common chemicals in the table.
// Dioxins are measured far lower, so an unknown chemical has no such range.
var measurable = map[string]span{
	"ppm":    between("0.00001", "1000000"),
	"mg/Nm3": between("0.0001", "10000000"),
	"kg/Nm3": between("0.0000000001", "10"),
	"mg/L":   between("0.00001", "2000000"),
	"mg/kg":  between("0.0001", "1000000"),
	"%":      between("0.00000001", "100"),
	"kg/hr":  between("0.00000001", "100000"),
}

var outsideRange = text.Define("toxic-outside-range",
	"{0} is {1}, where real plants show {2} to {3} (emitlint's own judgement). Check the figure and its unit.",
	"{0}為 {1}，而實廠的數值約在 {2} 至 {3} 之間（emitlint 自訂的範圍）。請核對數值與單位。")

var typicalRange = &audit.Rule{
	ID: "plausibility/toxic-range", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Value outside the usual range", "數值超出常見範圍"),
	Doc: text.Both(
		"A property, factor, dimension or test result is outside what real plants show. The ranges are emitlint's own judgement.",
		"物性、係數、尺寸或檢測結果超出實廠的範圍。各範圍為 emitlint 自訂。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		for _, node := range release.Children {
			if !isNumber(node) {
				continue
			}
			usual, unit, hasRange := rangeOf(s, release, node)
			if !hasRange || usual.holds(node.Number) {
				continue
			}
			// Zero has rules of its own.
			if node.Number.IsZero() || !isOpenToDoubt(p, node) || !bears(s, release, node.Key) || isIdle(release) {
				continue
			}
			message := outsideRange.With(node.Title(), inUnit(node.Number, unit), usual.from, inUnit(usual.to, unit))
			s.flag(p, node, message)
		}
	}),
}

// rangeOf gives an input's range and its unit, if it has one.
func rangeOf(s *source, release derive.Record, node *document.Node) (span, string, bool) {
	switch node.Key {
	case "concentration", "inlet_mg_l", "test_emission_kg_hr", "detection_limit", "inlet_mg_l_limit", "test_emission_kg_hr_limit":
		unit := unitOfResult(release, node)
		usual, hasRange := measurable[unit]
		return usual, unit, hasRange && s.chemical.certain() != nil && !isBelowItsLimit(release, node)
	case "temperature_c":
		if uses(release, "turnaround", "tank-degassing") {
			return meanAirTemperature, node.Field.Unit, true
		}
	}
	usual, hasRange := typical[node.Key]
	return usual, node.Field.Unit, hasRange
}

// unitOfResult is the unit of a test result, or of its detection limit.
func unitOfResult(release derive.Record, node *document.Node) string {
	switch {
	case node.Field.Unit != "":
		return node.Field.Unit
	case uses(release, "effluent"):
		return "mg/L"
	}
	return release.Child("concentration_unit").Value()
}

// isBelowItsLimit is true of a result in whose place its detection limit is counted.
func isBelowItsLimit(release derive.Record, result *document.Node) bool {
	if result.Field.Limit == "" {
		return false
	}
	limit := release.Find(result.Field.Limit)
	return isNumber(limit) && limit.Number.Above(result.Number)
}
