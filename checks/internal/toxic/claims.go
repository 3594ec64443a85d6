package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// claims lists what each chemical's total rests on.
//
// A sized claim has an amount at stake: how far the total would rise without it. An unsized claim has none,
// since no other figure can stand in for it. The unsized ones are in claims_unsized.go and claims_unconfirmed.go,
// and the sized ones in the other claims_*.go files.
func claims(p *audit.Pass) {
	plant := surveyed.Of(p)
	for _, s := range plant.sources {
		for _, stake := range stakesOf(s) {
			claimStake(p, stake)
		}
	}
	for _, group := range plant.comparableGroups() {
		claimMonthsLeftOut(p, group)
	}
	claimUnsized(p, plant)
}

// claimType is one way in which a field lowers a release on the filer's word.
// Its functions are given the release and the field.
type claimType struct {
	// rise is how far the release would rise without the claim. It is zero where the claim does not apply.
	rise func(release, *document.Node) exact.Number
	// describe words the claim, for the release that has the most at stake.
	describe func(release, *document.Node) text.Text
	// evidence is what a reviewer should ask for.
	evidence text.Text
}

// claimTypes lists what can be claimed and sized, by the field that states it.
var claimTypes = map[string]*claimType{
	"control_pct": controlClaim,
	"factor":      flareFactorClaim,
	"share_pct":   shareClaim,
	"input_pct":   inputContentClaim,

	"recovered_kg":        deductionClaim("recovered_pct", evidenceOfRecovery),
	"product_kg":          deductionClaim("product_pct", evidenceOfProduct),
	"solid_waste_kg":      deductionClaim("solid_waste_pct", evidenceOfWaste),
	"waste_solvent_kg":    deductionClaim("waste_solvent_pct", evidenceOfWaste),
	"other_air_kg":        otherOutputClaim,
	"other_wastewater_kg": otherOutputClaim,
	"other_fugitive_kg":   otherOutputClaim,

	"inlet_mg_l":  testedInletClaim,
	"outlet_mg_l": testedOutletClaim,

	"crude_oil":      crudeOilClaim,
	"fitting_factor": externalRoofClaim,
	"fittings":       externalRoofClaim,

	"molar_mass":            belowPureClaim,
	"vapor_pressure_psia":   belowPureClaim,
	"liquid_density_kg_m3":  belowPureClaim,
	"liquid_density_lb_gal": belowPureClaim,
}

// riseOf is how far a value would rise under a supposition, or zero if that cannot be worked out.
func riseOf(value *derive.Value, supposed derive.Supposition) exact.Number {
	rise, isKnown := value.Rise(supposed)
	if !isKnown {
		return zero
	}
	return rise
}

// riseWith is how far a release would rise with another number in one field.
func riseWith(r release, key string, number exact.Number) exact.Number {
	return riseOf(r.kilograms(), derive.Supposition{r.Num(key): number})
}

// An amount at stake is shown with six digits. These are enough to work it out, and quick to work with.
const workingDigits = 10

func toWorkingDigits(number exact.Number) exact.Number {
	return number.Round(workingDigits - number.Magnitude())
}

// stake is what rests on one field of one source, over all its months.
type stake struct {
	key          string
	total        exact.Number
	releaseCount int
	// largest is the release with the most at stake, and largestRise is that amount.
	largest     release
	largestRise exact.Number
}

func stakesOf(s *source) []*stake {
	var stakes []*stake
	for _, r := range s.releases {
		for _, node := range r.Children {
			if !node.Given() || claimTypes[node.Key] == nil || !r.hasField(node.Key) {
				continue
			}
			rise := claimTypes[node.Key].rise(r, node)
			if rise.Sign() <= 0 {
				continue
			}

			at := slices.IndexFunc(stakes, func(other *stake) bool { return other.key == node.Key })
			if at < 0 {
				at = len(stakes)
				stakes = append(stakes, &stake{key: node.Key})
			}
			stakes[at].add(r, rise)
		}
	}
	return stakes
}

func (s *stake) add(r release, rise exact.Number) {
	s.total = s.total.Add(rise)
	s.releaseCount++
	if rise.Above(s.largestRise) {
		s.largest = r
		s.largestRise = rise
	}
}

var overReleases = text.Define("toxic-over-releases",
	"The amount at stake covers {0} releases; this one has the most.",
	"可能增加量為這個釋放源 {0} 筆資料的合計，這裡列出的是影響最大的一筆。")

func claimStake(p *audit.Pass, stake *stake) {
	r := stake.largest
	figure := r.source.chemical.figure
	if !figure.IsMaterial(stake.total) {
		return
	}

	claim := claimTypes[stake.key]
	node := r.Child(stake.key)
	message := aboutSource(r.source, claim.describe(r, node))
	if stake.releaseCount > 1 {
		message = text.Sentences(message, overReleases.With(text.Count(stake.releaseCount)))
	}
	p.Claim(figure, node, stake.total, message, claim.evidence)
}
