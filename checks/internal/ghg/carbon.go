package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	tooMuchCarbon    = text.Define("too-much-carbon", "{0} is {1}% carbon by mass, and can hold no more. Enter that, not the purity.", "{0} 的碳含量為 {1}%，不可能更高。這一欄請填碳含量，而非純度。")
	heavierThanWhole = text.Define("carbon-above-molecule",
		"{0} carbon atoms weigh {1}, which is more than the molar mass of {2}. Correct one of the two.",
		"{0} 個碳原子的原子量合計為 {1}，大於分子量 {2}。請更正其中一項。")
	unusualMolecule = text.Define("unusual-molecule",
		"{0} has a molar mass of {1}, and its carbon atoms number {2}. Check both figures.",
		"{0} 的分子量為 {1}，碳原子數為 {2}。請核對這兩個數值。")
	unusualCarbon = text.Define("unusual-carbon",
		"This makes {0} {1}% carbon, where {2}% is usual. Check the figure, and whether a fraction was typed for a percentage.",
		"依填報值換算，{0}的碳含量為 {1}%，一般為 {2}%。請核對數值，並確認是否把百分比誤填成小數。")
	littleOxidised = text.Define("little-oxidised",
		"Only {0}% of the carbon is taken to become CO2, where {1}% or more is usual. Check the figure and its evidence.",
		"只有 {0}% 的碳計為轉化成 CO2，一般在 {1}% 以上。請核對數值與佐證資料。")
)

var (
	wholePct = exact.Int(100)
	// A content may be worked from exact atomic masses, and rounded to one place.
	carbonMargin = exact.Must("0.1")
	// A compound may be bought as a solution, as urea is at a third of its strength.
	weakestSolution = exact.Must("0.25")
	// A mineral, or a technical grade, has a formula that is only near its compound's.
	moleculeSpread = exact.Must("0.1")

	// The least oxidation, in percent, of a fuel and of anything else.
	leastBurnt   = exact.Int(80)
	leastReacted = exact.Int(50)
)

var carbonContent = &audit.Rule{
	ID: "consistency/carbon-content", Severity: audit.Error, Clause: guide,
	Title: text.Both("Impossible carbon content", "碳含量超出理論值"),
	Doc:   text.Both("A material has more carbon than its compound holds, or than its molar mass allows.", "碳含量高於該化合物可能的含碳量，或超過其分子量。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		pct, field := carbonOf(s)
		if field == nil {
			return
		}
		if field.Node.Key == "molar_mass" {
			if pct.Above(wholePct) {
				atoms := s.Num("carbon_atoms").True
				p.Reject(field, heavierThanWhole.With(atoms, atoms.Mul(exact.Int(12)), field.Stated))
			}
			return
		}
		compound := s.AsCompound()
		if compound != nil && !compound.Mineral && pct.Above(compound.CarbonPct.Add(carbonMargin)) {
			shown := compound.CarbonPct.Round(1)
			p.Correct(field, compound.CarbonPct, tooMuchCarbon.With(text.Of(compound.Formula), shown)).Expecting(shown)
		}
	}),
}

// carbonOf gives the percentage of carbon in a carbon balance, and the content or the molar mass that it is from.
// That is nil where there is none.
func carbonOf(s inventory.Source) (exact.Number, *derive.Value) {
	if !s.Uses("carbon-balance") {
		return exact.Number{}, nil
	}
	if content := s.Num("carbon_pct"); content.Known() {
		return content.True, content
	}
	atoms, molarMass := s.Num("carbon_atoms"), s.Num("molar_mass")
	pct, isKnown := reference.CarbonPct(atoms.True, molarMass.True)
	if !isKnown || !atoms.Known() || !molarMass.Known() || !s.Child("carbon_pct").Absent() {
		return exact.Number{}, nil
	}
	return pct, molarMass
}

var molecule = &audit.Rule{
	ID: "plausibility/molar-mass", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Molar mass against the compound", "分子量與化合物不符"),
	Doc: text.Both(
		"A molar mass and its carbon atoms give a share of carbon that is over 10% from the named compound's.",
		"由分子量與碳原子數算得的碳含量，與該化合物相差超過 10%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		pct, field := carbonOf(s)
		if field == nil || field.Node.Key != "molar_mass" || s.AsCompound() == nil {
			return
		}
		compound := s.AsCompound()
		if pct.Within(compound.CarbonPct.Mul(moleculeSpread), compound.CarbonPct) {
			return
		}
		message := unusualMolecule.With(text.Of(compound.Formula), compound.MolarMass, compound.CarbonAtoms)
		if atoms := s.Num("carbon_atoms"); !atoms.Is(compound.CarbonAtoms) {
			p.Flag(atoms.Node, message).Expecting(compound.CarbonAtoms)
			return
		}
		p.Flag(field.Node, message).Expecting(compound.MolarMass)
	}),
}

var carbonShare = &audit.Rule{
	ID: "plausibility/carbon-content", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Unlikely carbon content", "碳含量異常"),
	Doc:   text.Both("A carbon content is far from that of the fuel, or under a quarter of the compound's.", "碳含量與該種燃料的一般值差距過大，或不到該化合物的四分之一。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		pct, field := carbonOf(s)
		if field == nil || pct.IsZero() {
			return
		}
		possible, isKnown := possibleCarbon(s)
		// The rule on molar masses answers for the formula of a compound.
		isJudged := field.Node.Key == "molar_mass" && s.AsCompound() != nil
		if isKnown && !isJudged && !possible.Holds(pct) {
			p.Flag(field.Node, unusualCarbon.With(s.Child("material").ValueText(), pct.Significant(3).Trim(), possible))
		}
	}),
}

// possibleCarbon is the range of a material's carbon content, in percent. It is false of waste, which may have any.
func possibleCarbon(s inventory.Source) (reference.Range, bool) {
	if compound := s.AsCompound(); compound != nil {
		least := compound.CarbonPct.Mul(weakestSolution).Round(1).Trim()
		most := compound.CarbonPct.Mul(one.Add(moleculeSpread)).RoundUp(0)
		return reference.Range{From: least, To: lesser(most, wholePct)}, true
	}
	fuel := s.AsFuel()
	if fuel == nil || fuel.Origin == reference.Either {
		return reference.Range{}, false
	}
	heat := fuel.PossibleHeat("kg")[0]
	least := carbonAt(fuel, heat.From).Mul(one.Sub(moleculeSpread))
	most := carbonAt(fuel, heat.To).Mul(one.Add(moleculeSpread))
	return reference.Range{From: least.Round(0), To: lesser(most.Round(0), wholePct)}, true
}

// carbonAt is the percentage of carbon that a fuel's announced CO2 factor implies, at so many kcal/kg.
func carbonAt(fuel *reference.Fuel, heat exact.Number) exact.Number {
	if len(fuel.Stationary) == 0 {
		return exact.Number{}
	}
	co2 := heat.Mul(tjPerKcal).Mul(fuel.Stationary[0]["CO2"])
	pct, _ := co2.PercentOf(co2PerCarbon) // It is not zero.
	return pct.Decimal()
}

var co2PerCarbon, _ = exact.Int(44).Div(exact.Int(12))

func lesser(a, b exact.Number) exact.Number {
	if a.Above(b) {
		return b
	}
	return a
}

var oxidation = &audit.Rule{
	ID: "plausibility/oxidation", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Low oxidation", "碳氧化率偏低"),
	Doc:   text.Both("Under 80% of a fuel's carbon is oxidised, or under 50% of another material's.", "燃料的碳氧化率低於 80%，或其他物料低於 50%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Uses("carbon-balance") || !s.Child("oxidation_pct").Given() {
			return
		}
		least := leastReacted
		if s.Burns() {
			least = leastBurnt
		}
		pct := s.Num("oxidation_pct")
		isPartlyUsed := isUsedUnburnt(s.AsFuel()) && pct.Positive()
		if least.Above(pct.True) && !isPartlyUsed {
			p.Flag(pct.Node, littleOxidised.With(pct.Stated, least))
		}
	}),
}

// isUsedUnburnt is true of the fuels that are mostly put to other uses, in which only a part of them is oxidised.
func isUsedUnburnt(fuel *reference.Fuel) bool {
	return fuel != nil && slices.Contains([]string{"潤滑油", "石蠟", "瀝青"}, fuel.Name.ZH)
}
