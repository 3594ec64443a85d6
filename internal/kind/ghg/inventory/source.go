// Package inventory tells what a source of a greenhouse gas inventory is, for its formulas and its rules alike.
package inventory

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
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

// The lower heating value, as a percentage of the gross one.
const (
	LowerPctOfGas    = "90"
	LowerPctOfOthers = "95"
)

// Source is one row of an inventory.
type Source struct {
	derive.Record
	Gases []derive.Record

	material *material
}

// Sources lists a report's sources.
func Sources(report derive.Record) []Source {
	rows := report.List("sources")
	sources := make([]Source, len(rows))
	materials := map[materialKey]*material{}
	for i, row := range rows {
		key := materialKey{row.Child("material_code").Value(), row.Child("material").Value()}
		if materials[key] == nil {
			materials[key] = newMaterial(key)
		}
		sources[i] = Source{Record: row, Gases: row.List("gases"), material: materials[key]}
	}
	return sources
}

// Uses reports whether the source is filed under one of the methods.
func (s Source) Uses(methods ...string) bool { return s.Child("method").Is(methods...) }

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
	if s.Burns() {
		return s.AsFuel()
	}
	return nil
}

// Burns reports whether the source burns its material.
func (s Source) Burns() bool {
	return s.Uses("combustion") || s.Child("type").Is("stationary", "mobile")
}

// Septic reports whether the source is a septic tank.
func (s Source) Septic() bool { return s.SepticFact() != nil }

// SepticFact is the field that shows the source to be a septic tank, or nil.
func (s Source) SepticFact() *document.Node {
	if stated := s.Child("system"); stated.Given() {
		if system := reference.FindSystem(stated.Text); system != nil && system.Name.EN == "septic" {
			return stated
		}
	}
	if code := s.Child("equipment_code"); code.Is("9795") {
		return code
	}
	for _, key := range []string{"name", "material"} {
		if strings.Contains(s.Child(key).Value(), "化糞池") {
			return s.Child(key)
		}
	}
	return nil
}

// Lists reports whether the source has one of the gases.
func (s Source) Lists(names ...string) bool {
	return slices.ContainsFunc(s.Gases, func(gas derive.Record) bool { return gas.Child("gas").Is(names...) })
}

// Active reports whether any activity is allocated to the source.
func (s Source) Active() bool {
	return s.Num("activity").Positive() && s.Num("allocation_pct").Positive()
}

// Power reports whether the source is purchased power that is not certified as renewable.
func (s Source) Power() bool {
	code := strings.ToUpper(text.Plain(s.Child("material_code").Value()))
	renewable := s.Child("renewable")
	return s.Child("type").Is("electricity") && !renewable.Yes() && !renewable.Faulty && code != "GG3502" && code != "GG3505"
}

// Silent reports whether a fuel or power has activity, and yet no factor and no emission.
func (s Source) Silent() bool {
	if !s.Uses("combustion", "factor") || !s.Active() {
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
