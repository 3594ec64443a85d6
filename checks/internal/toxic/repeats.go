package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The rules in this file look for what a source repeats too often.

var identicalReleases = &audit.Rule{
	ID:       "consistency/identical-releases",
	Title:    text.Both("Identical releases", "釋放資料重複"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A source has two identical releases.",
		"同一釋放源有兩筆完全相同的釋放資料。"),
	Run: onEachSource(checkIdenticalReleases),
}

var sameRelease = text.Define("same-release",
	"It is identical to release {0} of this source. Check that it is not entered twice.",
	"這筆資料與同一釋放源的第 {0} 筆完全相同，請確認是否重複填寫。")

func checkIdenticalReleases(p *pass, s *source) {
	for repeat, first := range document.Repeats(s.Child("releases")) {
		// Repeats compares the inputs only, but the amount of another method is an input too.
		isSameAmount := repeat.Child("release_kg").Text == first.Child("release_kg").Text
		if repeat.Child("formula").Is("other") && !isSameAmount {
			continue
		}
		position := int(first.Index) + 1
		p.Flag(repeat, sameRelease.With(text.Int(position)))
	}
}

var frequentAccidents = &audit.Rule{
	ID:       "plausibility/frequent-accidents",
	Title:    text.Both("Frequent accidental releases", "意外洩漏過於頻繁"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A source has accidental releases in six months or more. Accidents are exempt from the order of methods.",
		"同一釋放源有六個月以上申報意外洩漏；意外洩漏不受計算方法優先順序的限制。"),
	Run: onEachSource(checkFrequentAccidents),
}

var accidentEachMonth = text.Define("toxic-accident-each-month",
	"This source has an accidental release in {0} months of the year. What recurs so often is routine: file it by the source's own method.",
	"該釋放源全年有 {0} 個月申報意外洩漏。如此頻繁即屬常態釋放，請改依其應採用的方法計算。")

// Accidents in this many months of the year are routine, in emitlint's own judgement.
const frequentMonths = 6

func checkFrequentAccidents(p *pass, s *source) {
	var accidents []*document.Node
	months := map[int]bool{}
	for _, r := range s.releases {
		accidental := r.Child("accidental")
		if accidental.Yes() && r.month() > 0 {
			accidents = append(accidents, accidental)
			months[r.month()] = true
		}
	}
	if len(months) < frequentMonths {
		return
	}

	for _, accidental := range accidents {
		p.flagInput(s, accidental, accidentEachMonth.With(text.Count(len(months))))
	}
}
