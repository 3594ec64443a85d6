package ghg

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	notBiomass = text.Define("not-biomass",
		"The carbon of {0} is fossil, but the source is marked as biomass, which leaves its CO2 out of the total. "+
			"Remove the mark, or file the biomass in a row of its own.",
		"{0}屬化石碳源，這個排放源卻標示為生質，CO2 因此未計入總量。請取消標示，或將生質部分另列一筆。")
	countedAsFossil = text.Define("counted-as-fossil",
		"The table lists {0} as biomass, but the source is not marked so, and its CO2 is in the total. Mark it as biomass.",
		"{0}屬生質燃料，這個排放源卻未標示為生質，CO2 因此計入了總量。請標示為生質。")

	gridPower = text.Both("grid power", "電網電力")
)

var fossilBiomass = &audit.Rule{
	ID: "consistency/biomass", Severity: audit.Error, Clause: announced("附表一"),
	Title: text.Both("Wrongly marked as biomass", "誤標示為生質"),
	Doc:   text.Both("A fossil fuel, a mineral or grid power is marked as biomass.", "化石燃料、礦物或電網電力誤標示為生質。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		flag := s.Child("biomass")
		if !flag.Yes() {
			return
		}
		material, isCertain := fossilMaterial(s)
		switch {
		case material == nil:
		case isCertain && !isInferred(p):
			biogenic := s.Num("biomass")
			biogenic.Overrule(one, exact.Number{})
			p.Flag(flag, notBiomass.With(material)).Causing(biogenic).Expected = "false"
		default:
			p.Flag(flag, notBiomass.With(material)).Under(doubtfulBiomass)
		}
	}),
}

var doubtfulBiomass = &audit.Rule{
	ID: "plausibility/biomass", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Doubtful biomass", "生質標示有疑義"),
	Doc: text.Both(
		"A carbonate or acetylene is marked as biomass, or a fossil fuel is in a workbook of the filer's own layout.",
		"碳酸鹽或乙炔標示為生質；或自訂格式的活頁簿將化石燃料列為生質。"),
}

// fossilMaterial names a source's material if its carbon is fossil, as far as can be told. It is nil otherwise.
func fossilMaterial(s inventory.Source) (name text.Text, isCertain bool) {
	if slices.ContainsFunc(s.Gases, func(gas derive.Record) bool { return fromGrid(s, gas) }) {
		return gridPower, true
	}
	if fuel := s.AsFuel(); fuel != nil {
		if fuel.Origin == reference.Fossil && !isNamedBiofuel(s) {
			return fuel.Name, true
		}
		return nil, false
	}
	compound := s.AsCompound()
	switch {
	case compound == nil:
	case compound.Mineral:
		return s.Child("material").ValueText(), true
	// A pulp mill's lime mud is a carbonate from wood.
	case strings.Contains(compound.Formula, "CO3") || compound.Formula == "C2H2":
		return s.Child("material").ValueText(), false
	}
	return nil, false
}

// isNamedBiofuel is true of a row such as the biodiesel in a blend, filed under the name of the blend.
func isNamedBiofuel(s inventory.Source) bool {
	name := strings.ToLower(s.Child("name").Value())
	isPart := s.Num("allocation_pct").Known() && wholePct.Above(s.Num("allocation_pct").True)
	return isPart && (strings.Contains(name, "生質") || strings.Contains(name, "bio"))
}

var biomassCounted = &audit.Rule{
	ID: "reference/biomass-as-fossil", Severity: audit.Warning, Clause: announced("附表一"),
	Title: text.Both("Biomass counted as fossil", "生質燃料未標示為生質"),
	Doc:   text.Both("Wood or another biomass fuel is not marked as biomass, so its CO2 is in the total.", "木材等生質燃料未標示為生質，其 CO2 因而計入總量。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		flag := s.Child("biomass")
		if flag.No() && burnsBiomass(s) && s.Lists("CO2") && s.Active() {
			p.Flag(flag, countedAsFossil.With(s.Fuel().Name)).Expected = "true"
		}
	}),
}

func burnsBiomass(s inventory.Source) bool {
	return s.Fuel() != nil && s.Fuel().Origin == reference.Biomass
}
