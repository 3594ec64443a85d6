package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// 表六 of the ministry's workbook scores the quality of each source's data. A lower score is better.

const qualityClause = inventory.Form + " 表六"

var bandLimits = text.Define("quality-bands",
	"A score under 10 is in band 1, one under 19 in band 2, and any higher in band 3.",
	"分數未滿 10 為第一級，10 以上未滿 19 為第二級，19 以上為第三級。")

// deriveQuality scores each source that has its three grades, and then the site.
//
//	site's score = Σ weighted score of each source
func (m summary) deriveQuality() {
	var scored []derive.Record
	for _, s := range m.sources {
		quality, isStated := partIfStated(s.Record, "quality")
		if !isStated {
			continue
		}
		if isScored := m.scoreSource(s, quality); isScored {
			scored = append(scored, quality)
		}
	}

	site, isStated := partIfStated(m.Record, "quality")
	if !isStated || len(scored) == 0 {
		return
	}
	for i, key := range inventory.BandCounts {
		site.Derive(key, qualityClause, countInBand(scored, i+1))
	}
	site.Derive("score", qualityClause, sumOfField(scored, "weighted_score"))
	deriveBand(site)
}

// scoreSource derives a source's scores, and reports whether it has them. The form leaves out one that lacks a grade.
//
//	score          = activity grade × calibration grade × factor grade
//	weighted score = share of the total × score
func (m summary) scoreSource(s inventory.Source, quality derive.Record) bool {
	var grades []*derive.Value
	for _, grading := range inventory.Gradings {
		if grade := deriveGrade(quality, grading); grade != nil {
			grades = append(grades, grade)
		}
	}
	share := quality.Derive("share_pct", qualityClause, m.shareOfTotal(s))

	if len(grades) == len(inventory.Gradings) {
		quality.Derive("score", qualityClause, grades[0].Times(grades[1], grades[2]))
	} else if quality.Child("score").Absent() {
		return false
	}
	deriveBand(quality)
	quality.Derive("weighted_score", qualityClause, share.Percent().Times(quality.Num("score")))
	return true
}

// deriveGrade gives the grade that its basis calls for, or else the stated one. It is nil where neither is stated.
func deriveGrade(quality derive.Record, grading inventory.Grading) *derive.Value {
	if basis := quality.Child(grading.Basis); !basis.Absent() {
		grade := derive.Pick(basis, func(choice string) derive.Term { return integer(grading.GradeOf[choice]) })
		return quality.Derive(grading.Grade, qualityClause, grade)
	}
	if quality.Child(grading.Grade).Absent() {
		return nil
	}
	return quality.Num(grading.Grade)
}

// shareOfTotal is the share that 表五 gives a source, or else what it would give.
func (m summary) shareOfTotal(s inventory.Source) derive.Term {
	if !s.Child("share_pct").Absent() {
		return s.Num("share_pct")
	}
	return sharePct(&s.Num("co2e").Expr, m.Num("total"))
}

// deriveBand follows note 10.
//
//	band = 1 if score < 10, 2 if 10 ≤ score < 19, and 3 if 19 ≤ score
func deriveBand(quality derive.Record) {
	score := quality.Num("score")
	isUnder10 := derive.Greater(n("10"), score)
	isUnder19 := derive.Greater(n("19"), score)
	band := derive.If(isUnder10, n("1"), derive.If(isUnder19, n("2"), n("3")))
	quality.Derive("band", qualityClause, band).Caveat = bandLimits.With()
}

func countInBand(scored []derive.Record, wanted int) *derive.Expr {
	return derive.SumOf(scored, func(quality derive.Record) derive.Term {
		band := quality.Num("band")
		isWanted := derive.Equal(band, integer(wanted))
		return unlessFaulty(band, derive.Only(isWanted, n("1")))
	})
}

func integer(number int) *derive.Expr { return derive.Constant(exact.Int(number)) }
