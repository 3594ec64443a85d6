package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	tooMuchCarbon = text.Define("too-much-carbon",
		"{0} is {1}% carbon by mass, and can hold no more. Enter that, not the purity.",
		"{0} 的碳含量為 {1}%，不可能更高。這一欄請填碳含量，而非純度。")
	heavierThanMolecule = text.Define("carbon-above-molecule",
		"{0} carbon atoms weigh {1}, which is more than the molar mass of {2}. Correct one of the two.",
		"{0} 個碳原子的原子量合計為 {1}，大於分子量 {2}。請更正其中一項。")
	unusualMolecule = text.Define("unusual-molecule",
		"{0} has a molar mass of {1}, and its carbon atoms number {2}. Check both figures.",
		"{0} 的分子量為 {1}，碳原子數為 {2}。請核對這兩個數值。")
	unusualCarbon = text.Define("unusual-carbon",
		"This makes {0} {1}% carbon, where {2}% is usual. Check the figure, and whether a fraction was typed for a percentage.",
		"依填報值換算，{0}的碳含量為 {1}%，一般為 {2}%。請核對數值，並確認是否把百分比誤填成小數。")
)

var (
	// carbonMarginPct allows for a content that is worked out from exact atomic masses, and rounded to one place.
	carbonMarginPct = exact.Must("0.1")
	// weakestSolution is the least strength at which a compound is bought. Urea solution has about a third.
	weakestSolution = exact.Must("0.25")
	// carbonSpread allows for a mineral or a technical grade, whose formula is only near its compound's.
	carbonSpread = exact.Must("0.1")
)

// carbonShare is the percentage of carbon in the material of a carbon balance.
type carbonShare struct {
	pct exact.Number
	// from is the input that gives it: the carbon content itself, or the molar mass.
	from *derive.Value
}

func (c carbonShare) isFromMolarMass() bool { return c.from.Node.Key == "molar_mass" }

// carbonOf is false of a source that is no carbon balance, or whose share of carbon cannot be worked out.
func carbonOf(s inventory.Source) (carbonShare, bool) {
	if !s.Uses("carbon-balance") {
		return carbonShare{}, false
	}
	content := s.Num("carbon_pct")
	if content.Known() {
		return carbonShare{pct: content.True, from: content}, true
	}

	atoms := s.Num("carbon_atoms")
	molarMass := s.Num("molar_mass")
	hasFormula := atoms.Known() && molarMass.Known()
	// The formula does not stand in for a content that is stated, and cannot be read.
	if !hasFormula || !content.Node.Absent() {
		return carbonShare{}, false
	}
	pct, isKnown := reference.CarbonPct(atoms.True, molarMass.True)
	return carbonShare{pct: pct, from: molarMass}, isKnown
}

var impossibleCarbon = &audit.Rule{
	ID:       "consistency/carbon-content",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Impossible carbon content", "碳含量超出理論值"),
	Doc: text.Both(
		"A material has more carbon than its compound holds, or than its molar mass allows.",
		"碳含量高於該化合物可能的含碳量，或超過其分子量。"),
	Run: eachSource(checkImpossibleCarbon),
}

// afterImpossibleCarbon is the After of a rule that reads the share of carbon, which that rule corrects or rejects.
var afterImpossibleCarbon = []*audit.Rule{impossibleCarbon}

func checkImpossibleCarbon(p *audit.Pass, s inventory.Source) {
	carbon, isKnown := carbonOf(s)
	if !isKnown {
		return
	}
	if carbon.isFromMolarMass() {
		if carbon.pct.Above(hundredPct) {
			atoms := s.Num("carbon_atoms").True
			p.Reject(carbon.from, heavierThanMolecule.With(atoms, atoms.Mul(carbonMass), carbon.from.Stated))
		}
		return
	}

	compound := s.AsCompound()
	if compound == nil || compound.Mineral {
		return
	}
	if carbon.pct.Above(compound.CarbonPct.Add(carbonMarginPct)) {
		shown := compound.CarbonPct.Round(1)
		message := tooMuchCarbon.With(text.Of(compound.Formula), shown)
		p.Correct(carbon.from, compound.CarbonPct, message).Expecting(shown)
	}
}

var unlikelyMolarMass = &audit.Rule{
	ID:       "plausibility/molar-mass",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Molar mass against the compound", "分子量與化合物不符"),
	Doc: text.Both(
		"A molar mass and its carbon atoms give a share of carbon that is over 10% from the named compound's.",
		"由分子量與碳原子數算得的碳含量，與該化合物相差超過 10%。"),
	After: afterImpossibleCarbon,
	Run:   eachSource(checkMolarMass),
}

func checkMolarMass(p *audit.Pass, s inventory.Source) {
	carbon, isKnown := carbonOf(s)
	if !isKnown || !carbon.isFromMolarMass() {
		return
	}
	compound := s.AsCompound()
	if compound == nil || isNear(carbon.pct, compound.CarbonPct, carbonSpread) {
		return
	}

	message := unusualMolecule.With(text.Of(compound.Formula), compound.MolarMass, compound.CarbonAtoms)
	if atoms := s.Num("carbon_atoms"); !atoms.Is(compound.CarbonAtoms) {
		p.Flag(atoms.Node, message).Expecting(compound.CarbonAtoms)
		return
	}
	p.Flag(carbon.from.Node, message).Expecting(compound.MolarMass)
}

var unlikelyCarbon = &audit.Rule{
	ID:       "plausibility/carbon-content",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Unlikely carbon content", "碳含量異常"),
	Doc: text.Both(
		"A carbon content is far from that of the fuel, or under a quarter of the compound's.",
		"碳含量與該種燃料的一般值差距過大，或不到該化合物的四分之一。"),
	After: afterImpossibleCarbon,
	Run:   eachSource(checkUnlikelyCarbon),
}

func checkUnlikelyCarbon(p *audit.Pass, s inventory.Source) {
	carbon, isKnown := carbonOf(s)
	// zeroFactor answers for a content of 0.
	if !isKnown || carbon.pct.IsZero() {
		return
	}
	// unlikelyMolarMass answers for the formula of a known compound.
	if carbon.isFromMolarMass() && s.AsCompound() != nil {
		return
	}

	believable, hasRange := believableCarbon(s)
	if hasRange && !believable.Holds(carbon.pct) {
		shown := carbon.pct.Significant(3).Trim()
		p.Flag(carbon.from.Node, unusualCarbon.With(s.Child("material").ValueText(), shown, believable))
	}
}

// believableCarbon is the range of a material's carbon content, in percent.
// It is false of an unknown material, and of waste, which may have any content.
func believableCarbon(s inventory.Source) (reference.Range, bool) {
	if compound := s.AsCompound(); compound != nil {
		least := compound.CarbonPct.Mul(weakestSolution).Round(1).Trim()
		most := compound.CarbonPct.Mul(one.Add(carbonSpread)).RoundUp(0)
		return reference.Range{From: least, To: lesser(most, hundredPct)}, true
	}

	fuel := s.AsFuel()
	if fuel == nil || fuel.Origin == reference.Either {
		return reference.Range{}, false
	}
	heat := fuel.PossibleHeat("kg")[0]
	least := impliedCarbonPct(fuel, heat.From).Mul(one.Sub(carbonSpread)).Round(0)
	most := impliedCarbonPct(fuel, heat.To).Mul(one.Add(carbonSpread)).Round(0)
	return reference.Range{From: least, To: lesser(most, hundredPct)}, true
}

// impliedCarbonPct is the percentage of carbon that a fuel's announced CO2 factor implies at a heating value.
func impliedCarbonPct(fuel *reference.Fuel, kcalPerKg exact.Number) exact.Number {
	if len(fuel.Stationary) == 0 {
		return zero
	}
	co2PerKg := kcalPerKg.Mul(tjPerKcal).Mul(fuel.Stationary[0]["CO2"])
	pct, _ := co2PerKg.PercentOf(co2PerCarbon) // The divisor is a constant.
	return pct.Decimal()
}
