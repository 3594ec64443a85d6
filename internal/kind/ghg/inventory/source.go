// Package inventory tells what a source of a greenhouse gas inventory is, for its formulas and its rules alike.
//
// A source is one row of an inventory: one material that is burnt, leaked or bought. Its type says where the emission
// belongs (stationary, mobile, process, fugitive, electricity, steam or other-indirect), and its method says how the
// emission is worked out. Start at Source.
package inventory

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Source is one row of an inventory.
type Source struct {
	derive.Record
	Gases []derive.Record

	material *material
}

// Sources lists a report's sources. Those of one material share what the tables say of it.
func Sources(report derive.Record) []Source {
	rows := report.List("sources")
	sources := make([]Source, len(rows))
	materials := map[materialKey]*material{}
	for i, row := range rows {
		key := materialKey{code: row.Child("material_code").Value(), name: row.Child("material").Value()}
		if materials[key] == nil {
			materials[key] = newMaterial(key)
		}
		sources[i] = Source{Record: row, Gases: row.List("gases"), material: materials[key]}
	}
	return sources
}

// Uses reports whether the source is filed under one of the methods.
func (s Source) Uses(methods ...string) bool { return s.Child("method").Is(methods...) }

// Lists reports whether the source has one of the gases.
func (s Source) Lists(names ...string) bool {
	return slices.ContainsFunc(s.Gases, func(gas derive.Record) bool { return gas.Child("gas").Is(names...) })
}

// Active reports whether any activity is allocated to the source.
func (s Source) Active() bool {
	return s.Num("activity").Positive() && s.Num("allocation_pct").Positive()
}

// Mobile reports whether the source takes the factors for vehicles.
func (s Source) Mobile() bool { return s.Child("type").Is("mobile") }

// OtherIndirect reports whether the source is in categories 3 to 6, which are outside the filing's total.
func (s Source) OtherIndirect() bool { return s.Child("type").Is("other-indirect") }

// Site gives the name of the source's site as SiteKey spells it, or "".
func (s Source) Site() string { return SiteKey(s.Child("site").Value()) }

// SiteKey spells a site's name one way, whatever its case, width and spacing.
func SiteKey(name string) string {
	parts := strings.Fields(text.Plain(name))
	return strings.ToLower(strings.Join(parts, ""))
}

// Burns reports whether the source burns its material.
func (s Source) Burns() bool {
	return s.Uses("combustion") || s.Child("type").Is("stationary", "mobile")
}

// Fuel is the announced fuel that the source burns, or nil.
func (s Source) Fuel() *reference.Fuel {
	if s.Burns() {
		return s.AsFuel()
	}
	return nil
}

// Factors lists the announced rows that the source may take, or none if it burns no announced fuel.
func (s Source) Factors() []reference.Factors {
	fuel := s.Fuel()
	switch {
	case fuel == nil:
		return nil
	case s.OtherIndirect():
		// The type does not say whether the fuel is burnt in a vehicle.
		return fuel.AllRows()
	}
	return s.RowsOf(fuel)
}

// RowsOf lists a fuel's rows in the table for the source's type: the mobile one, or else the stationary one.
func (s Source) RowsOf(fuel *reference.Fuel) []reference.Factors {
	if s.Mobile() {
		return fuel.Mobile
	}
	return fuel.Stationary
}

// septicTankCode is the ministry's equipment code for a septic tank.
const septicTankCode = "9795"

// Septic reports whether the source is a septic tank.
func (s Source) Septic() bool { return s.SepticFact() != nil }

// SepticFact is the field that shows the source to be a septic tank, or nil.
func (s Source) SepticFact() *document.Node {
	if stated := s.Child("system"); stated.Given() {
		if system := reference.FindSystem(stated.Text); system != nil && system.Name.EN == "septic" {
			return stated
		}
	}
	if code := s.Child("equipment_code"); code.Is(septicTankCode) {
		return code
	}
	for _, key := range []string{"name", "material"} {
		if field := s.Child(key); strings.Contains(field.Value(), "化糞池") {
			return field
		}
	}
	return nil
}

// renewablePowerCodes are the ministry's material codes for certified renewable power.
var renewablePowerCodes = []string{"GG3502", "GG3505"}

// UncertifiedPower reports whether the source is purchased power that is not certified as renewable.
// It is false where the mark of renewable power cannot be read.
func (s Source) UncertifiedPower() bool {
	if !s.Child("type").Is("electricity") {
		return false
	}
	if renewable := s.Child("renewable"); renewable.Yes() || renewable.Faulty {
		return false
	}
	code := strings.ToUpper(text.Plain(s.Child("material_code").Value()))
	return !slices.Contains(renewablePowerCodes, code)
}

// LacksFactors reports whether a fuel or power has activity, and yet no factor and no emission.
// The ministry's workbook leaves such a row at 0, and the formulas estimate it.
func (s Source) LacksFactors() bool {
	if !s.Uses("combustion", "factor") || !s.Active() {
		return false
	}
	if slices.ContainsFunc(s.Gases, s.mayEmit) {
		return false
	}
	return s.Uses("combustion") || s.UncertifiedPower() || s.Fuel() != nil
}

// mayEmit reports whether a gas states an emission, or a factor that gives one.
func (s Source) mayEmit(gas derive.Record) bool {
	if gas.Faulty {
		return true
	}
	for _, key := range []string{"factor", "mass", "co2e"} {
		if mayBeNonZero(gas.Child(key)) {
			return true
		}
	}
	return mayBeNonZero(gas.Child("energy_factor")) && !s.hasZeroHeat()
}

func (s Source) hasZeroHeat() bool {
	heat := s.Child("heating_value")
	return s.Uses("combustion") && heat.Given() && heat.Number.IsZero()
}

// mayBeNonZero reports whether a field holds a number other than 0, or something that cannot be read.
func mayBeNonZero(field *document.Node) bool {
	if field.Faulty {
		return field.Text != ""
	}
	return field.Given() && !field.Number.IsZero()
}
