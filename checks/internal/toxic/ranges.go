package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var typicalRange = &audit.Rule{
	ID:       "plausibility/toxic-range",
	Title:    text.Both("Value outside the usual range", "數值超出常見範圍"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A property, factor, dimension or test result is outside what real plants show. The ranges are emitlint's own judgement.",
		"物性、係數、尺寸或檢測結果超出實廠的範圍。各範圍為 emitlint 自訂。"),
	// These know the right molar mass or density, and say more than a range can.
	After: []*audit.Rule{molarMass, pureStock},
	Run:   onEachRelease(checkTypicalRange),
}

var outsideRange = text.Define("toxic-outside-range",
	"{0} is {1}, where real plants show {2} to {3} (emitlint's own judgement). Check the figure and its unit.",
	"{0}為 {1}，而實廠的數值約在 {2} 至 {3} 之間（emitlint 自訂的範圍）。請核對數值與單位。")

func checkTypicalRange(p *pass, r release) {
	for _, node := range r.Children {
		// Zero has rules of its own.
		if !isNumber(node) || node.Number.IsZero() {
			continue
		}
		usual, unit := rangeOf(r, node)
		if usual == nil || usual.contains(node.Number) {
			continue
		}
		if !p.mayDoubt(node) || !r.dependsOn(node.Key) || r.isIdle() {
			continue
		}
		message := outsideRange.With(node.Title(), inUnit(node.Number, unit), usual.from, inUnit(usual.to, unit))
		p.flagInput(r.source, node, message)
	}
}

// rangeOf gives the range of an input, or nil, and the unit that the range is in.
func rangeOf(r release, node *document.Node) (*interval, string) {
	switch node.Key {
	case "concentration", "detection_limit",
		"inlet_mg_l", "inlet_mg_l_limit",
		"test_emission_kg_hr", "test_emission_kg_hr_limit":
		if r.source.chemical.certain() == nil || r.isBelowLimit(node) {
			return nil, ""
		}
		unit := r.unitOfResult(node)
		return resultRanges[unit], unit
	case "temperature_c":
		if r.uses("turnaround", "tank-degassing") {
			return meanAirTemperature, node.Field.Unit
		}
	}
	return inputRanges[node.Key], node.Field.Unit
}

// interval is a range of numbers, both ends included.
type interval struct{ from, to exact.Number }

func between(from, to string) *interval { return &interval{exact.Must(from), exact.Must(to)} }

func (i *interval) contains(number exact.Number) bool {
	return !i.from.Above(number) && !number.Above(i.to)
}

// inputRanges gives the range of each input that has one. All are emitlint's own judgement, and are set wide.
var inputRanges = map[string]*interval{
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

// meanAirTemperature is the range for turnarounds and cleaning, whose T is the county's mean.
var meanAirTemperature = between("5", "60")

// resultRanges gives, by unit, what a laboratory reports of the common chemicals that are in the table.
// Dioxins are measured far lower, so an unknown chemical has no such range.
var resultRanges = map[string]*interval{
	"ppm":    between("0.00001", "1000000"),
	"mg/Nm3": between("0.0001", "10000000"),
	"kg/Nm3": between("0.0000000001", "10"),
	"mg/L":   between("0.00001", "2000000"),
	"mg/kg":  between("0.0001", "1000000"),
	"%":      between("0.00000001", "100"),
	"kg/hr":  between("0.00000001", "100000"),
}
