package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	densitiesDiffer = text.Define("densities-differ",
		"A density of {0} kg/L is {1} L for each kg, but {2} is stated. Correct one, or keep only one.",
		"密度 {0} 公斤/公升相當於每公斤 {1} 公升，這裡卻填 {2}。請更正或只保留其中一項。")
	unusualDensity = text.Define("unusual-density",
		"This gives {0} a density of {1} kg/L, where {2} is usual. Check the figure and its unit.",
		"依填報值換算，{0}的密度為 {1} 公斤/公升，一般為 {2}。請核對數值與單位。")
	eitherRange = text.Define("either-range", "{0} or {1}", "{0} 或 {1}")
)

// densitySpread allows for a density, or its inverse, that is rounded to two digits.
var densitySpread = exact.Must("0.05")

var densityTwice = &audit.Rule{
	ID:       "consistency/density",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Title:    text.Both("Density against the litres for each kg", "密度與體積換算不符"),
	Doc: text.Both(
		"A source's density and its litres for each kg are over 5% apart.",
		"排放源的密度與每公斤的公升數相差超過 5%。"),
	Run: eachSource(checkDensityTwice),
}

func checkDensityTwice(p *audit.Pass, s inventory.Source) {
	if !s.Child("density_kg_l").Given() || !s.Child("litres_per_kg").Given() {
		return
	}
	density := s.Num("density_kg_l")
	litres := s.Num("litres_per_kg")
	if isNear(density.True.Mul(litres.True), one, densitySpread) {
		return
	}
	implied, _ := one.Div(density.True) // The schema has a density above zero.
	p.Reject(litres, densitiesDiffer.With(density.Stated, implied.Significant(4), litres.Stated))
}

var unlikelyDensity = &audit.Rule{
	ID:       "plausibility/density",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Unlikely density", "燃料密度異常"),
	Doc: text.Both(
		"A fuel's density is far from that of its kind.",
		"燃料的密度與該種燃料的一般值差距過大。"),
	// densityTwice may reject the litres for each kg.
	After: []*audit.Rule{densityTwice},
	Run:   eachSource(checkUnlikelyDensity),
}

func checkUnlikelyDensity(p *audit.Pass, s inventory.Source) {
	density, field := kgPerLitre(s)
	if field == nil {
		return
	}
	fuel := s.AsFuel()
	if fuel == nil || reference.AnyHolds(fuel.Densities, density) {
		return
	}
	p.Flag(field, unusualDensity.With(fuel.Name, density.Significant(4).Trim(), eitherOf(fuel.Densities)))
}

// kgPerLitre gives a source's density as its formulas take it, and the field that states it.
// The field is nil where no density is known.
func kgPerLitre(s inventory.Source) (exact.Number, *document.Node) {
	if litres := s.Child("litres_per_kg"); litres.Given() {
		if !s.Num("litres_per_kg").Known() {
			return zero, nil
		}
		density, _ := one.Div(litres.Number) // The schema has the litres above zero.
		return density, litres
	}
	if density := s.Child("density_kg_l"); density.Given() {
		return density.Number, density
	}
	return zero, nil
}

// eitherOf words the densities of a fuel, which has two ranges at most.
func eitherOf(ranges []reference.Range) text.Text {
	if len(ranges) == 1 {
		return ranges[0]
	}
	return eitherRange.With(ranges[0], ranges[1])
}
