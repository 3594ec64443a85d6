package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// potential is a stated GWP of an announced gas.
type potential struct {
	*derive.Value
	source inventory.Source
	gas    *reference.Gas
	// editions are the IPCC reports that give the gas this value.
	editions []*reference.Edition
}

// potentialsOf lists the GWPs that the tables can judge, and records the others as unchecked.
func potentialsOf(p *audit.Pass) (stated []potential) {
	for _, s := range allSources.Of(p) {
		for _, gas := range s.Gases {
			gwp := potential{Value: gas.Num("gwp"), source: s, gas: species(s, gas)}
			switch {
			case !gwp.Known() || p.AccountedFor(gwp.Value):
			case gwp.gas == nil:
				p.Skip(gwp.Node, cannotLookUp.With())
			case !gwp.gas.Unannounced:
				gwp.editions = editionsGiving(gwp.gas, gwp.Stated)
				stated = append(stated, gwp)
			case !gwp.Is(gwp.gas.GWP):
				p.Skip(gwp.Node, cannotLookUp.With())
			}
		}
	}
	return stated
}

func editionsGiving(gas *reference.Gas, stated exact.Number) (editions []*reference.Edition) {
	for _, edition := range reference.Editions {
		if edition.Gives(gas, stated) {
			editions = append(editions, edition)
		}
	}
	return editions
}

func (gwp potential) isFrom(edition *reference.Edition) bool {
	return slices.Contains(gwp.editions, edition)
}

// mayBeFrom gives the benefit of the doubt where the tables lack the edition's value for the gas.
func (gwp potential) mayBeFrom(edition *reference.Edition) bool {
	return gwp.isFrom(edition) || edition.Of(gwp.gas).IsZero()
}

// mayBePublished is true of a value in any IPCC report, and of a gas that the tables know from AR5 alone.
func (gwp potential) mayBePublished() bool {
	knownElsewhere := slices.ContainsFunc(reference.Editions, func(edition *reference.Edition) bool {
		return edition != reference.AR5 && !edition.Of(gwp.gas).IsZero()
	})
	return gwp.editions != nil || !knownElsewhere
}

// editionOf finds the IPCC report that most of the GWPs are from. It is AR5 where two are level.
func editionOf(stated []potential) *reference.Edition {
	counts := map[*reference.Edition]int{}
	for _, gwp := range stated {
		for _, edition := range gwp.editions {
			counts[edition]++
		}
	}
	best := slices.MaxFunc(reference.Editions, func(a, b *reference.Edition) int { return counts[a] - counts[b] })
	for _, rival := range reference.Editions {
		// Two reports that give the same values, as AR4 and AR5 with feedbacks do for N2O, are no rivals.
		differs := func(gwp potential) bool { return gwp.isFrom(rival) != gwp.isFrom(best) }
		if counts[rival] == counts[best] && slices.ContainsFunc(stated, differs) {
			return reference.AR5
		}
	}
	return best
}

// usesOnly reports whether every GWP is from the edition, slips that are in no IPCC report aside.
func usesOnly(stated []potential, edition *reference.Edition) bool {
	return !slices.ContainsFunc(stated, func(gwp potential) bool { return gwp.editions != nil && !gwp.isFrom(edition) })
}

// usualValues gives the value that the report first takes for each gas from an edition, which may have several.
func usualValues(stated []potential, edition *reference.Edition) map[*reference.Gas]exact.Number {
	usual := map[*reference.Gas]exact.Number{}
	for _, gwp := range slices.Backward(stated) {
		if gwp.isFrom(edition) {
			usual[gwp.gas] = gwp.Stated
		}
	}
	return usual
}
