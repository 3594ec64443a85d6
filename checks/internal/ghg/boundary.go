package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	strayCategory = text.Define("stray-category",
		"Category {0} is for other indirect emissions, but the type is “{1}”, so the source is counted in the total. Correct one of the two.",
		"類別 {0} 屬其他間接排放，排放型式卻是「{1}」，因此仍計入總排放當量。請更正其中一項。")
	siteUnknown = text.Define("site-unknown",
		"No source has the site “{0}”, so its total cannot be checked. Spell the site as the sources do.",
		"沒有任何排放源屬於「{0}」，無法檢核其排放當量。廠區名稱請與排放源所填的一致。")
	siteRepeated = text.Define("site-repeated",
		"“{0}” has a total in an earlier row too. Keep one.",
		"「{0}」在前面已有排放當量，請只保留一筆。")
)

var categoryAndType = &audit.Rule{
	ID:       "consistency/category",
	Severity: audit.Warning,
	Clause:   guide,
	Title:    text.Both("Category against the source's type", "類別與排放型式不符"),
	Doc: text.Both(
		"A source has a category from 3 to 6, but is of a direct or an energy type.",
		"排放源填了類別 3 至 6，排放型式卻屬直接排放或能源間接排放。"),
	Run: eachSource(checkCategory),
}

func checkCategory(p *audit.Pass, s inventory.Source) {
	category := s.Child("category")
	if !category.Given() {
		return
	}
	if sourceType := s.Child("type"); sourceType.Given() && !s.OtherIndirect() {
		p.Flag(category, strayCategory.With(category.ValueText(), sourceType.ValueText()))
	}
}

var siteTotals = &audit.Rule{
	ID:       "consistency/site",
	Severity: audit.Warning,
	Clause:   guide,
	Title:    text.Both("Unknown or repeated site", "廠區不存在或重複"),
	Doc: text.Both(
		"The totals by site name a site that no source has, or one site twice.",
		"廠區別排放量列了沒有排放源的廠區，或同一廠區列了兩次。"),
	Run: checkSiteTotals,
}

func checkSiteTotals(p *audit.Pass) {
	hasSource := map[string]bool{}
	for _, s := range allSources.Of(p) {
		if s.Child("site").Faulty {
			// A site that cannot be read may be any of them.
			return
		}
		hasSource[s.Site()] = true
	}

	hasTotal := map[string]bool{}
	for _, row := range p.Part("summary").List("by_site") {
		site := row.Child("site")
		key := inventory.SiteKey(site.Value())
		switch {
		case hasTotal[key]:
			p.Flag(site, siteRepeated.With(site.ValueText()))
		case !hasSource[key] && !row.Num("total").Stated.IsZero():
			p.Flag(site, siteUnknown.With(site.ValueText()))
		}
		hasTotal[key] = true
	}
}
