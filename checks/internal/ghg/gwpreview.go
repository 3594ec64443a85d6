package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// firstYearOfAR5 is the first inventory that must use the GWPs of AR5, which were announced in February 2024.
const firstYearOfAR5 = 2024

// statedGWP is a GWP that the report states for an announced gas.
type statedGWP struct {
	*derive.Value
	source inventory.Source
	gas    *reference.Gas
	// editions are the IPCC reports that give the gas this value.
	editions []*reference.Edition
}

// gwpReview sorts a report's GWPs by what is to be said of them. It reports nothing and corrects nothing.
type gwpReview struct {
	// listed are the GWPs that the tables can judge, and unlisted are the others.
	listed   []statedGWP
	unlisted []*derive.Value

	// ownSet is the IPCC report that most of the GWPs are from.
	ownSet *reference.Edition
	// keepsOwnSet is set for an inventory that need not use AR5, since it is older or voluntary.
	keepsOwnSet bool
	// firstOfOwnSet has the first value of the own set that the report takes for each gas.
	firstOfOwnSet map[*reference.Gas]exact.Number

	// Each listed GWP that is not AR5's is in one of these. The last is for a report that takes all from one edition.
	wrong, keptAsOlder, keptAsVoluntary, wrongSet []statedGWP
}

var gwpReviews = &audit.Shared[*gwpReview]{Work: reviewGWPs}

func reviewGWPs(p *audit.Pass) *gwpReview {
	review := &gwpReview{}
	for _, s := range allSources.Of(p) {
		for _, gas := range s.Gases {
			review.add(p, s, gas)
		}
	}
	review.ownSet = commonestEdition(review.listed)

	isOlder := p.Year() != 0 && p.Year() < firstYearOfAR5
	isVoluntary := !isOlder && p.Child("voluntary").Yes() && review.ownSet != reference.AR5
	review.keepsOwnSet = isOlder || isVoluntary
	if review.keepsOwnSet {
		review.firstOfOwnSet = firstValuesFrom(review.listed, review.ownSet)
	}
	isOneWrongSet := !review.keepsOwnSet && usesOnly(review.listed, review.ownSet)

	for _, gwp := range review.listed {
		if gwp.isFrom(reference.AR5) {
			continue
		}
		switch {
		case isOlder && gwp.mayBePublished():
			review.keptAsOlder = append(review.keptAsOlder, gwp)
		case isVoluntary && gwp.mayBeFrom(review.ownSet):
			review.keptAsVoluntary = append(review.keptAsVoluntary, gwp)
		case isOneWrongSet && gwp.isFrom(review.ownSet):
			review.wrongSet = append(review.wrongSet, gwp)
		default:
			review.wrong = append(review.wrong, gwp)
		}
	}
	return review
}

// add puts a gas's GWP among the listed or the unlisted ones, unless another rule has dealt with it.
func (r *gwpReview) add(p *audit.Pass, s inventory.Source, gas derive.Record) {
	gwp := gas.Num("gwp")
	species := speciesOf(s, gas)
	if !gwp.Known() || p.AccountedFor(gwp) {
		return
	}

	switch {
	case species == nil:
		r.unlisted = append(r.unlisted, gwp)
	case species.Unannounced:
		// The code book's figure confirms a GWP, but the filer may take another from a later IPCC report.
		if !gwp.Is(species.GWP) {
			r.unlisted = append(r.unlisted, gwp)
		}
	default:
		editions := editionsGiving(species, gwp.Stated)
		r.listed = append(r.listed, statedGWP{Value: gwp, source: s, gas: species, editions: editions})
	}
}

// valueInOwnSet is a gas's GWP in the report's own set, or zero if the tables lack it.
// An edition may have several values for a gas, so the first that the report uses is preferred.
func (r *gwpReview) valueInOwnSet(gas *reference.Gas) exact.Number {
	if used, isUsed := r.firstOfOwnSet[gas]; isUsed {
		return used
	}
	return r.ownSet.Of(gas)
}

func firstValuesFrom(gwps []statedGWP, edition *reference.Edition) map[*reference.Gas]exact.Number {
	first := map[*reference.Gas]exact.Number{}
	for _, gwp := range gwps {
		if _, isSeen := first[gwp.gas]; !isSeen && gwp.isFrom(edition) {
			first[gwp.gas] = gwp.Stated
		}
	}
	return first
}

func editionsGiving(gas *reference.Gas, stated exact.Number) []*reference.Edition {
	var editions []*reference.Edition
	for _, edition := range reference.Editions {
		if edition.Gives(gas, stated) {
			editions = append(editions, edition)
		}
	}
	return editions
}

func (gwp statedGWP) isFrom(edition *reference.Edition) bool {
	return slices.Contains(gwp.editions, edition)
}

// mayBeFrom gives the benefit of the doubt where the tables lack the edition's value for the gas.
func (gwp statedGWP) mayBeFrom(edition *reference.Edition) bool {
	return gwp.isFrom(edition) || edition.Of(gwp.gas).IsZero()
}

// mayBePublished reports whether a GWP is in some IPCC report, or is of a gas that the tables know from AR5 alone.
func (gwp statedGWP) mayBePublished() bool {
	if len(gwp.editions) > 0 {
		return true
	}
	for _, edition := range reference.Editions {
		if edition != reference.AR5 && !edition.Of(gwp.gas).IsZero() {
			return false
		}
	}
	return true
}

// commonestEdition finds the IPCC report that most of the GWPs are from. It is AR5 where two are level.
func commonestEdition(gwps []statedGWP) *reference.Edition {
	counts := map[*reference.Edition]int{}
	for _, gwp := range gwps {
		for _, edition := range gwp.editions {
			counts[edition]++
		}
	}

	best := slices.MaxFunc(reference.Editions, func(a, b *reference.Edition) int { return counts[a] - counts[b] })
	for _, rival := range reference.Editions {
		// Two reports that give the same values, as AR4 and AR5 with feedbacks do for N2O, are no rivals.
		tellsApart := func(gwp statedGWP) bool { return gwp.isFrom(rival) != gwp.isFrom(best) }
		if counts[rival] == counts[best] && slices.ContainsFunc(gwps, tellsApart) {
			return reference.AR5
		}
	}
	return best
}

// usesOnly reports whether every GWP is from the edition, apart from slips that are in no IPCC report.
func usesOnly(gwps []statedGWP, edition *reference.Edition) bool {
	for _, gwp := range gwps {
		if len(gwp.editions) > 0 && !gwp.isFrom(edition) {
			return false
		}
	}
	return true
}

func areAllFrom(gwps []statedGWP, edition *reference.Edition) bool {
	for _, gwp := range gwps {
		if !gwp.isFrom(edition) {
			return false
		}
	}
	return true
}
