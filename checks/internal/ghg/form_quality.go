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
	ID:       "arithmetic/quality-grade",
	Severity: audit.Error,
	Clause:   formSheet("表六"),
	Stage:    audit.OnValues,
	Title:    text.Both("Wrong grade of data quality", "數據品質等級有誤"),
	Doc: text.Both(
		"A grade of data quality, the band of a score, or the number of sources in a band is not what the form's scale gives.",
		"數據誤差等級、評分區間或各級的排放源個數與表單的分級方式不符。"),
	// formStatistic accounts for a grade that the form's own formula gets wrong.
	After: []*audit.Rule{formStatistic},
	Run:   checkQuality,
}

func checkQuality(p *audit.Pass) {
	site, hasSiteQuality := qualityOf(p, p.Part("summary"))
	for _, s := range p.List("sources") {
		quality, hasQuality := qualityOf(p, s)
		if hasQuality {
			checkGrades(p, quality)
			checkBand(p, quality)
		}

		isScored := hasQuality && quality.Num("band").Formula != nil
		isSiteScored := hasSiteQuality && site.Num("score").Positive()
		if isSiteScored && !isScored && s.Num("co2e").Positive() {
			p.Skip(s.Child("quality"), unscored.With())
		}
	}

	if hasSiteQuality {
		checkBand(p, site)
		checkBandCounts(p, site)
	}
}

// qualityOf opens the quality of a source or of the summary. It is false if none is stated.
func qualityOf(p *audit.Pass, owner derive.Record) (derive.Record, bool) {
	node := owner.Find("quality")
	if node == nil || owner.Faulty {
		return derive.Record{}, false
	}
	return p.Ledger.Record(node), node.Given()
}

func checkGrades(p *audit.Pass, quality derive.Record) {
	for _, grading := range inventory.Gradings {
		if grade := quality.Num(grading.Grade); isUnexplainedMismatch(p, grade) {
			reportGrade(p, grade, audit.ChosenBy(quality.Child(grading.Basis)))
		}
	}
}

func checkBand(p *audit.Pass, quality derive.Record) {
	if band := quality.Num("band"); isUnexplainedMismatch(p, band) {
		reportGrade(p, band, scoreIs.With(quality.Num("score").Expected()), band.Caveat)
	}
}

func checkBandCounts(p *audit.Pass, site derive.Record) {
	for _, key := range inventory.BandCounts {
		if count := site.Num(key); isUnexplainedMismatch(p, count) {
			reportGrade(p, count)
		}
	}
}

// reportGrade words a mismatch in place of the general rules.
// A grade has no arithmetic to show, and no slip of the usual kinds to look for.
func reportGrade(p *audit.Pass, grade *derive.Value, reasons ...text.Text) {
	p.AccountFor(grade)
	sentences := append([]text.Text{gradeIs.With(grade.Node.Title(), grade.Expected())}, reasons...)
	p.Flag(grade.Node, text.Sentences(sentences...)).Expecting(grade.Expected()).Causing(grade)
}
