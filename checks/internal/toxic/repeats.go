package toxic

import (
	"cmp"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var sameRelease = text.Define("same-release",
	"It is identical to release {0} of this source. Check that it is not entered twice.",
	"這筆資料與同一釋放源的第 {0} 筆完全相同，請確認是否重複填寫。")

var identicalReleases = &audit.Rule{
	ID: "consistency/identical-releases", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Identical releases", "釋放資料重複"),
	Doc:   text.Both("A source has two identical releases.", "同一釋放源有兩筆完全相同的釋放資料。"),
	Run: eachSource(func(p *audit.Pass, s *source) {
		for release, first := range document.Repeats(s.Child("releases")) {
			isSameAmount := release.Child("release_kg").Text == first.Child("release_kg").Text
			if isSameAmount || !release.Child("formula").Is("other") {
				p.Flag(release, sameRelease.With(text.Int(int(first.Index)+1)))
			}
		}
	}),
}

var listedAlready = text.Define("toxic-listed-already",
	"This chemical is listed already, as “{0}” ({1}), so neither entry gives its total. Put all its sources under one.",
	"這項毒化物已以「{0}」的名稱列於 {1}，釋放量因此分成兩筆，都不是總釋放量。請將所有釋放源合併在同一項下。")

var chemicalTwice = &audit.Rule{
	ID: "plausibility/chemical-twice", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Chemical listed twice", "毒化物重複申報"),
	Doc: text.Both(
		"A chemical is listed twice, by one name, by two of its names or by its CAS number.",
		"同一毒化物以相同名稱、別名或 CAS 編號列了兩次。"),
	Run: func(p *audit.Pass) {
		first := map[string]*document.Node{}
		for _, c := range plantOf(p).chemicals {
			name := c.Child("name")
			var earlier *document.Node
			for _, key := range c.identities() {
				earlier = cmp.Or(earlier, first[key])
			}
			if earlier != nil {
				p.Flag(name, listedAlready.With(earlier.ValueText(), audit.Where(earlier)))
			}
			for _, key := range c.identities() {
				first[key] = cmp.Or(earlier, name)
			}
		}
	},
}

// identities are the keys by which two entries are the same chemical.
func (c *chemical) identities() (keys []string) {
	if known := c.known(); known != nil {
		return []string{reference.CASKey(known.CAS)}
	}
	if c.isConfused() {
		return nil
	}
	if name := text.Fold(c.Child("name").Value()); name != "" {
		keys = append(keys, name)
	}
	if cas := text.Plain(c.Child("cas").Value()); validCAS(cas) {
		keys = append(keys, reference.CASKey(cas))
	}
	return keys
}

var accidentEachMonth = text.Define("toxic-accident-each-month",
	"This source has an accidental release in {0} months of the year. What recurs so often is routine: file it by the source's own method.",
	"該釋放源全年有 {0} 個月申報意外洩漏。如此頻繁即屬常態釋放，請改依其應採用的方法計算。")

// Half the year is emitlint's own judgement.
const frequentMonths = 6

var frequentAccidents = &audit.Rule{
	ID: "plausibility/frequent-accidents", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Frequent accidental releases", "意外洩漏過於頻繁"),
	Doc: text.Both(
		"A source has accidental releases in six months or more. Accidents are exempt from the order of methods.",
		"同一釋放源有六個月以上申報意外洩漏；意外洩漏不受計算方法優先順序的限制。"),
	Run: eachSource(func(p *audit.Pass, s *source) {
		if len(s.releases) < frequentMonths {
			return
		}
		var accidents []*document.Node
		months := map[int]bool{}
		for _, release := range s.releases {
			month := release.Child("month").Integer()
			if accidental := release.Child("accidental"); accidental.Yes() && month > 0 {
				accidents = append(accidents, accidental)
				months[month] = true
			}
		}
		if len(months) < frequentMonths {
			return
		}
		for _, accidental := range accidents {
			s.flag(p, accidental, accidentEachMonth.With(text.Count(len(months))))
		}
	}),
}
