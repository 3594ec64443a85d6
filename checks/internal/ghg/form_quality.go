package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	gradeIs  = text.Define("grade-is", "{0} should be {1}.", "{0}應為 {1}。")
	scoreIs  = text.Define("band-score", "The score is {0}.", "分數為 {0}。")
	unscored = text.Define("source-unscored",
		"It lacks one of its three grades, so the site's quality score leaves it out.",
		"三項誤差等級未填齊，清冊等級總平均分數未計入此排放源。")
)

var qualityGrade = &audit.Rule{
	ID: "arithmetic/quality-grade", Severity: audit.Error, Clause: formSheet("表六"), Stage: audit.OnValues,
	Title: text.Both("Wrong grade of data quality", "數據品質等級有誤"),
	Doc: text.Both(
		"A grade of data quality, the band of a score, or the number of sources in a band is not what the form's scale gives.",
		"數據誤差等級、評分區間或各級的排放源個數與表單的分級方式不符。"),
	Run: func(p *audit.Pass) {
		site, isScored := qualityOf(p, p.Part("summary"))
		for _, s := range p.List("sources") {
			quality, isGraded := qualityOf(p, s)
			if isGraded {
				checkGrades(p, quality)
			}
			isLeftOut := !isGraded || quality.Num("band").Formula == nil
			if isScored && site.Num("score").Positive() && isLeftOut && s.Num("co2e").Positive() {
				p.Skip(s.Child("quality"), unscored.With())
			}
		}
		if isScored {
			checkBand(p, site)
			for _, key := range inventory.BandCounts {
				checkGrade(p, site.Num(key))
			}
		}
	},
}

func qualityOf(p *audit.Pass, owner derive.Record) (quality derive.Record, stated bool) {
	node := owner.Find("quality")
	return p.Ledger.Record(node), node != nil && node.Given() && !owner.Faulty
}

func checkGrades(p *audit.Pass, quality derive.Record) {
	for _, grading := range inventory.Gradings {
		if grade := quality.Num(grading.Grade); isWrong(p, grade) {
			checkGrade(p, grade, audit.ChosenBy(quality.Child(grading.Basis)))
		}
	}
	checkBand(p, quality)
}

func checkBand(p *audit.Pass, quality derive.Record) {
	if band := quality.Num("band"); isWrong(p, band) {
		checkGrade(p, band, scoreIs.With(quality.Num("score").Expected()), band.Caveat)
	}
}

// checkGrade words a mismatch itself: a grade has no arithmetic to show, and no slip of the usual kinds.
func checkGrade(p *audit.Pass, v *derive.Value, why ...text.Text) {
	if !isWrong(p, v) {
		return
	}
	p.AccountFor(v)
	said := append([]text.Text{gradeIs.With(v.Node.Title(), v.Expected())}, why...)
	p.Flag(v.Node, text.Sentences(said...)).Expecting(v.Expected()).Causing(v)
}
