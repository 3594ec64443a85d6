package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var (
	oneAbove = text.Define("one-species-above-voc",
		"It is {0}% of this species, but only {1}% VOC ({2}). A species is part of the VOC: correct one of the two.",
		"個別物種含量為 {0}%，但 VOCs 含量只有 {1}%（{2}）。個別物種是 VOCs 的一部分，請更正其中一項。")
	vocBelow = text.Define("voc-below-species",
		"It is {0}% VOC, but {1}% {2} ({3}). A species is part of the VOC: correct the VOC content.",
		"VOCs 含量為 {0}%，{2}含量卻有 {1}%（{3}）。個別物種是 VOCs 的一部分，請更正 VOCs 含量。")
	speciesAbove = text.Define("species-above-voc",
		"The species in it add up to {0}%, but its VOC content is only {1}% ({2}). A species is part of the VOC: correct one of the contents.",
		"各物種含量合計 {0}%，但 VOCs 含量只有 {1}%（{2}）。個別物種是 VOCs 的一部分，請更正其中一項含量。")
)

// compareContents checks that the species in a group are no more than its VOC: each by itself, and all together.
func (c *comparison) compareContents(f *form, group *rowGroup) {
	if !group.hasAllContents() {
		return
	}
	// Each species' row may be any of the VOC's rows, so the richest of each side stand for the group.
	vocRow := slices.MaxFunc(group.vocRows, byContent)
	own := slices.MaxFunc(group.speciesRows, func(a, b speciesRow) int { return byContent(a.Record, b.Record) })
	inSpecies := contentOf(own.Record)
	inVOC := contentOf(vocRow)

	isAboveByItself := inSpecies.True.Above(inVOC.True.Add(halfLastPlace)) && own.Num(f.quantity).Positive()
	sums := group.addUpContents(f)
	areAboveTogether := sums.species.Above(sums.voc.Add(sums.rounding))
	if !isAboveByItself && !areAboveTogether {
		return
	}

	m := &mismatch{kind: moreThanVOC, form: f, rows: []derive.Record{own.Record}}
	switch {
	case !isAboveByItself:
		mass := f.massOf(group.vocRows)
		speciesPct := meanContent(sums.species, mass)
		vocPct := meanContent(sums.voc, mass)
		m.problem = problem{inSpecies.Node, speciesAbove.With(speciesPct, vocPct, audit.Where(inVOC.Node))}
	case f == materials && isUsedBelow(vocRow, materialName(vocRow).LeastPct()):
		// The VOC content is too low for a solvent of this name, so it is the one to blame.
		name := own.species.Child("name").ValueText()
		m.problem = problem{inVOC.Node, vocBelow.With(inVOC.True, inSpecies.True, name, audit.Where(inSpecies.Node))}
		m.rows = append(m.rows, vocRow)
	default:
		m.problem = problem{inSpecies.Node, oneAbove.With(inSpecies.True, inVOC.True, audit.Where(inVOC.Node))}
	}
	c.addConflict(own, inVOC, m)
}

func (g *rowGroup) hasAllContents() bool {
	for _, row := range g.vocRows {
		if !contentOf(row).Known() {
			return false
		}
	}
	for _, row := range g.speciesRows {
		if !contentOf(row.Record).Known() {
			return false
		}
	}
	return true
}

func byContent(a, b derive.Record) int { return contentOf(a).True.Cmp(contentOf(b).True) }

// contentSums are sums of content × mass over the rows of a group, in percent × kilograms.
type contentSums struct {
	voc, species exact.Number
	// rounding is how much of the species' sum may come from rounding their contents to two places.
	rounding exact.Number
}

func (g *rowGroup) addUpContents(f *form) contentSums {
	var sums contentSums
	for _, row := range g.vocRows {
		mass := row.Num(f.quantity).True
		sums.voc = sums.voc.Add(contentOf(row).True.Mul(mass))
	}
	for _, row := range g.speciesRows {
		mass := row.Num(f.quantity).True
		sums.species = sums.species.Add(contentOf(row.Record).True.Mul(mass))
		sums.rounding = sums.rounding.Add(halfLastPlace.Mul(mass))
	}
	return sums
}

// meanContent turns a sum of content × mass back into a content.
func meanContent(sum, mass exact.Number) exact.Number {
	mean, _ := sum.Div(mass) // No mass gives zero.
	return mean.Round(2)
}
