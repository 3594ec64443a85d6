package ghg

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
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
	ID:       "consistency/biomass",
	Severity: audit.Error,
	Clause:   announced("附表一"),
	Title:    text.Both("Wrongly marked as biomass", "誤標示為生質"),
	Doc: text.Both(
		"A fossil fuel, a mineral or grid power is marked as biomass.",
		"化石燃料、礦物或電網電力誤標示為生質。"),
	Run: eachSource(checkFossilBiomass),
}

func checkFossilBiomass(p *audit.Pass, s inventory.Source) {
	material, verdict := judgeBiomassMark(p, s)
	if verdict != markWrong {
		return
	}

	// The formulas read an overruled mark as the part of the CO2 that is biogenic: stated as 1, and truly 0.
	mark := s.Num("biomass")
	mark.Overrule(one, zero)
	finding := p.Flag(mark.Node, notBiomass.With(material)).Causing(mark)
	finding.Expected = "false"
}

var doubtfulBiomass = &audit.Rule{
	ID:       "plausibility/biomass",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Doubtful biomass", "生質標示有疑義"),
	Doc: text.Both(
		"A carbonate or acetylene is marked as biomass, or a fossil fuel is in a workbook of the filer's own layout.",
		"碳酸鹽或乙炔標示為生質；或自訂格式的活頁簿將化石燃料列為生質。"),
	Run: eachSource(checkDoubtfulBiomass),
}

func checkDoubtfulBiomass(p *audit.Pass, s inventory.Source) {
	if material, verdict := judgeBiomassMark(p, s); verdict == markDoubtful {
		p.Flag(s.Child("biomass"), notBiomass.With(material))
	}
}

// markVerdict is how believable it is that a source is biomass, where it is marked so.
type markVerdict int

const (
	markAccepted markVerdict = iota
	markDoubtful
	markWrong
)

// judgeBiomassMark gives the verdict, with the name of the material unless the mark is accepted.
func judgeBiomassMark(p *audit.Pass, s inventory.Source) (text.Text, markVerdict) {
	if !s.Child("biomass").Yes() {
		return nil, markAccepted
	}
	material, verdict := judgeAsBiomass(s)
	if verdict == markWrong && isOwnLayout(p) {
		return material, markDoubtful
	}
	return material, verdict
}

func judgeAsBiomass(s inventory.Source) (text.Text, markVerdict) {
	if usesGridPower(s) {
		return gridPower, markWrong
	}
	if fuel := s.AsFuel(); fuel != nil {
		if fuel.Origin == reference.Fossil && !isBiofuelOfBlend(s) {
			return fuel.Name, markWrong
		}
		return nil, markAccepted
	}

	compound := s.AsCompound()
	if compound == nil {
		return nil, markAccepted
	}
	material := s.Child("material").ValueText()
	if compound.Mineral {
		return material, markWrong
	}
	// Carbonates and acetylene are nearly always fossil, but a pulp mill's lime mud is a carbonate from wood.
	if strings.Contains(compound.Formula, "CO3") || compound.Formula == "C2H2" {
		return material, markDoubtful
	}
	return nil, markAccepted
}

// isBiofuelOfBlend reports whether a row is the biofuel in a blend, filed under the blend's material.
// Such a row takes a part of the activity, and says so in its name: 柴油, allocation 2%, named 生質柴油.
func isBiofuelOfBlend(s inventory.Source) bool {
	share := s.Num("allocation_pct")
	if !share.Known() || !hundredPct.Above(share.True) {
		return false
	}
	name := strings.ToLower(s.Child("name").Value())
	return strings.Contains(name, "生質") || strings.Contains(name, "bio")
}

var biomassAsFossil = &audit.Rule{
	ID:       "reference/biomass-as-fossil",
	Severity: audit.Warning,
	Clause:   announced("附表一"),
	Title:    text.Both("Biomass counted as fossil", "生質燃料未標示為生質"),
	Doc: text.Both(
		"Wood or another biomass fuel is not marked as biomass, so its CO2 is in the total.",
		"木材等生質燃料未標示為生質，其 CO2 因而計入總量。"),
	After: afterSourceUnits,
	Run:   eachSource(checkBiomassAsFossil),
}

func checkBiomassAsFossil(p *audit.Pass, s inventory.Source) {
	mark := s.Child("biomass")
	if !mark.No() || !burnsBiomass(s) {
		return
	}
	if s.Lists("CO2") && s.Active() {
		p.Flag(mark, countedAsFossil.With(s.Fuel().Name)).Expected = "true"
	}
}

func burnsBiomass(s inventory.Source) bool {
	fuel := s.Fuel()
	return fuel != nil && fuel.Origin == reference.Biomass
}

// mayBeBiogenic reports whether a source's CO2 may belong in no total: by its fuel, or by a mark that is not "no".
func mayBeBiogenic(s inventory.Source) bool { return !s.Child("biomass").No() || burnsBiomass(s) }
