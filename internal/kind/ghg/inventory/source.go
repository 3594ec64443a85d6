// Package inventory tells what a source of a greenhouse gas inventory is, for its formulas and its rules alike.
package inventory

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// The texts that formulas and rules cite.
const (
	Guide     = "溫室氣體排放量盤查作業指引"
	Announced = "溫室氣體排放係數"
)

// Weighted is the name under which a factor that is already weighted by GWP is filed.
const Weighted = reference.Weighted

// TJPerKcal converts a heating value.
const TJPerKcal = "0.0000000041868"

// Source is one row of an inventory.
type Source struct {
	derive.Record
	Gases []derive.Record
}

// Sources lists a report's sources.
func Sources(report derive.Record) []Source {
	rows := report.List("sources")
	sources := make([]Source, len(rows))
	for i, row := range rows {
		sources[i] = Source{row, row.List("gases")}
	}
	return sources
}

// Uses reports whether the source is filed under one of the methods.
func (s Source) Uses(methods ...string) bool { return s.Child("method").Is(methods...) }

// Material gives the material's code and name, which is how the tables are searched.
func (s Source) Material() (code, name string) {
	return s.Child("material_code").Value(), s.Child("material").Value()
}

// Mobile reports whether the source takes the factors for vehicles.
func (s Source) Mobile() bool { return s.Child("type").Is("mobile") }

// OtherIndirect reports whether the source is in categories 3 to 6, which are outside the filing's total.
func (s Source) OtherIndirect() bool { return s.Child("type").Is("other-indirect") }

// Site gives the name of the source's site as SiteKey spells it, or "".
func (s Source) Site() string { return SiteKey(s.Child("site").Value()) }

// SiteKey spells a site's name one way, whatever its case, width and spacing.
func SiteKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(text.Plain(name)), ""))
}

// Factors lists the announced rows that the source may take, or none if it burns no announced fuel.
func (s Source) Factors() []reference.Factors {
	fuel := s.Fuel()
	switch {
	case fuel == nil:
		return nil
	case s.OtherIndirect():
		// The type does not say whether the fuel is burnt in a vehicle.
		return slices.Concat(fuel.Stationary, fuel.Mobile)
	}
	return fuel.Rows(s.Mobile())
}

// Fuel is the announced fuel that the source burns, or nil.
func (s Source) Fuel() *reference.Fuel {
	if s.Uses("combustion") || s.Child("type").Is("stationary", "mobile") {
		return reference.FindFuel(s.Material())
	}
	return nil
}

// Septic reports whether the source is a septic tank.
func (s Source) Septic() bool {
	system := reference.FindSystem(s.Child("system").Value())
	return system != nil && system.Name.EN == "septic" || s.Child("equipment_code").Is("9795") ||
		strings.Contains(s.Child("name").Value()+s.Child("material").Value(), "化糞池")
}

// Power reports whether the source is purchased power that is not certified as renewable.
func (s Source) Power() bool {
	code := strings.ToUpper(text.Plain(s.Child("material_code").Value()))
	renewable := s.Child("renewable")
	return s.Child("type").Is("electricity") && !renewable.Yes() && !renewable.Faulty && code != "GG3502" && code != "GG3505"
}

// Silent reports whether a fuel or power has activity, and yet no factor and no emission.
func (s Source) Silent() bool {
	if !s.Uses("combustion", "factor") || !s.Num("activity").Positive() || !s.Num("allocation_pct").Positive() {
		return false
	}
	states := func(r derive.Record, key string) bool {
		node := r.Child(key)
		return node.Given() && !node.Number.IsZero() || node.Faulty && node.Text != ""
	}
	heatless := s.Uses("combustion") && s.Child("heating_value").Given() && !states(s.Record, "heating_value")
	emits := slices.ContainsFunc(s.Gases, func(gas derive.Record) bool {
		return gas.Faulty || states(gas, "energy_factor") && !heatless || states(gas, "factor") || states(gas, "mass") || states(gas, "co2e")
	})
	return !emits && (s.Power() || s.Uses("combustion") || s.Child("type").Is("stationary", "mobile") && s.Fuel() != nil)
}
