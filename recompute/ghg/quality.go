package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

const qualityClause = inventory.Form + " 表六"

var bands = text.Define("quality-bands",
	"A score under 10 is in band 1, one under 19 in band 2, and any higher in band 3.",
	"分數未滿 10 為第一級，10 以上未滿 19 為第二級，19 以上為第三級。")

// deriveQuality scores each source that has its three grades, and then the site.
func (m summary) deriveQuality() {
	var scored []derive.Record
	for _, s := range m.sources {
		if quality, stated := partIfStated(s.Record, "quality"); stated && m.scoreSource(s, quality) {
			scored = append(scored, quality)
		}
	}
	site, stated := partIfStated(m.Record, "quality")
	if !stated || scored == nil {
		return
	}
	for i, key := range inventory.BandCounts {
		site.Derive(key, qualityClause, derive.SumOf(scored, func(quality derive.Record) derive.Term {
			band := quality.Num("band")
			return unlessFaulty(band, derive.Only(derive.Equal(band, integer(i+1)), n("1")))
		}))
	}
	site.Derive("score", qualityClause, derive.SumOf(scored, func(quality derive.Record) derive.Term {
		return quality.Num("weighted_score")
	}))
	deriveBand(site)
}

// scoreSource gives score = activity grade × calibration grade × factor grade, and weighs it by the rounded share.
// It reports whether the source has a score: the form leaves out one that lacks a grade.
func (m summary) scoreSource(s inventory.Source, quality derive.Record) bool {
	var grades []*derive.Value
	for _, grading := range inventory.Gradings {
		if grade := deriveGrade(quality, grading); grade != nil {
			grades = append(grades, grade)
		}
	}
	share := quality.Derive("share_pct", qualityClause, m.shareOfSource(s))
	switch {
	case len(grades) == len(inventory.Gradings):
		quality.Derive("score", qualityClause, grades[0].Times(grades[1], grades[2]))
	case quality.Child("score").Absent():
		return false
	}
	deriveBand(quality)
	quality.Derive("weighted_score", qualityClause, share.Percent().Times(quality.Num("score")))
	return true
}

// deriveGrade returns nil where neither the grade nor its basis is stated.
func deriveGrade(quality derive.Record, grading inventory.Grading) *derive.Value {
	if basis := quality.Child(grading.Basis); !basis.Absent() {
		return quality.Derive(grading.Grade, qualityClause, derive.Pick(basis, func(choice string) derive.Term {
			return integer(grading.Gives[choice])
		}))
	}
	if quality.Child(grading.Grade).Absent() {
		return nil
	}
	return quality.Num(grading.Grade)
}

func (m summary) shareOfSource(s inventory.Source) derive.Term {
	if !s.Child("share_pct").Absent() {
		return s.Num("share_pct")
	}
	return shareOf(&s.Num("co2e").Expr, m.Num("total"))
}

// deriveBand follows note 10 of 表六.
func deriveBand(quality derive.Record) {
	score := quality.Num("score")
	band := derive.If(derive.Greater(n("10"), score), n("1"), derive.If(derive.Greater(n("19"), score), n("2"), n("3")))
	quality.Derive("band", qualityClause, band).Caveat = bands.With()
}

// unlessFaulty is a term of a sum that the form goes on with where a cell holds an error. That sum cannot be judged.
func unlessFaulty(v *derive.Value, term derive.Term) derive.Term {
	if v.Node.Faulty {
		return derive.Unknown(v.Node)
	}
	return term
}

func integer(number int) *derive.Expr { return derive.Constant(exact.Int(number)) }
