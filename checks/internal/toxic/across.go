package toxic

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	sharesAbove = text.Define("shares-above", "The chemicals' shares of this source add up to more than 100%. Check each R.", "此釋放源各毒化物的排放比率合計超過 100%，請確認各比率。")
	sameRelease = text.Define("same-release", "It is identical to release {0} of this source. Check that it is not entered twice.", "與此釋放源第 {0} 筆完全相同，請確認是否重複填寫。")
	badCAS      = text.Define("bad-cas", "“{0}” is no CAS number: its form or its check digit is wrong. Check it against the safety data sheet.", "「{0}」不是有效的 CAS 編號（格式或檢查碼不符），請核對安全資料表。")
)

var shares = &audit.Rule{
	ID: "consistency/shares", Severity: audit.Error, Clause: text.Whole("二(一)2(2)A(A)"),
	Doc: text.Both("The shares R of one source, month, formula and class add up to more than 100% over the chemicals.", "同一釋放源、月份、公式與類別的排放比率 R，各毒化物合計超過 100%。"),
	Run: func(p *audit.Pass) {
		reported := once{}
		for _, entries := range sources(p) {
			taken := map[[4]string]exact.Number{}
			for _, s := range *entries {
				// One chemical's releases in a month are parts of that month, so only its largest share counts.
				largest := map[[4]string]exact.Number{}
				for _, release := range s.releases {
					if !release.Child("share_pct").Given() {
						continue
					}
					share, stream := release.Num("share_pct"), streamOf(release)
					if share.True.Above(largest[stream]) {
						largest[stream] = share.True
					}
					if taken[stream].Add(share.True).Above(whole) {
						reported.flag(p, s.Record, share.Node, sharesAbove.With())
					}
				}
				for stream, share := range largest {
					taken[stream] = taken[stream].Add(share)
				}
			}
		}
	},
}

// streamOf names the VOC that a share is a share of.
func streamOf(release derive.Record) [4]string {
	return [4]string{release.Child("month").Value(), release.Child("formula").Value(), text.Fold(release.Child("component").Value()), text.Plain(release.Child("leak_range").Value())}
}

var identicalReleases = &audit.Rule{
	ID: "consistency/identical-releases", Severity: audit.Warning, Clause: audit.Plausibility,
	Doc: text.Both("A source has two identical releases.", "同一釋放源有兩筆完全相同的釋放。"),
	Run: func(p *audit.Pass) {
		for _, entries := range sources(p) {
			for _, s := range *entries {
				for release, first := range document.Repeats(s.Child("releases")) {
					if !release.Child("formula").Is("other") || release.Child("release_kg").Text == first.Child("release_kg").Text {
						p.Flag(release, sameRelease.With(text.Int(int(first.Index)+1)))
					}
				}
			}
		}
	},
}

var casNumber = &audit.Rule{
	ID: "consistency/cas-number", Severity: audit.Warning, Clause: audit.Plausibility,
	Doc: text.Both("A CAS number has a wrong check digit.", "CAS 編號的檢查碼不符。"),
	Run: func(p *audit.Pass) {
		for _, chemical := range p.List("chemicals") {
			if cas := chemical.Child("cas"); cas.Given() && !validCAS(text.Plain(cas.Text)) {
				p.Flag(cas, badCAS.With(cas.Said()))
			}
		}
	},
}

var casForm = pattern.Lazy(`^\d{2,7}-?\d{2}-?\d$`)

// validCAS weighs each digit by its place from the right; the sum ends in the check digit.
func validCAS(cas string) bool {
	if !casForm().MatchString(cas) {
		return false
	}
	digits, sum := strings.ReplaceAll(cas, "-", ""), 0
	last := len(digits) - 1
	for i := range last {
		sum += (last - i) * int(digits[i]-'0')
	}
	return sum%10 == int(digits[last]-'0')
}
