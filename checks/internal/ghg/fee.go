package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

const (
	firstFeeYear = 2025
	// 碳費收費辦法 §5 rounds the chargeable tonnes to so many places.
	feePlaces = 3
)

var (
	// feeThreshold is both the least that makes a site pay (§3) and what is deducted (K in §5), in tonnes.
	feeThreshold = exact.Int(25000)
	// generalRate is in NT$ a tonne. It is as the press gives it: the announcement itself was not at hand.
	generalRate = exact.Int(300)
)

var (
	feeTooLow = text.Define("fee-too-low",
		"The carbon fee comes to {0} too little at {1}: {2} as stated, {3} recomputed.",
		"以{1}估算，碳費少算 {0}：依填報值為 {2}，依重算值為 {3}。")
	feeTooHigh = text.Define("fee-too-high",
		"The carbon fee comes to {0} too much at {1}: {2} as stated, {3} recomputed.",
		"以{1}估算，碳費多算 {0}：依填報值為 {2}，依重算值為 {3}。")
	feeRestsOn = text.Define("fee-rests-on",
		"Direct and electricity emissions are {0} t as stated, and {1} t recomputed.",
		"直接排放與電力間接排放合計，填報為 {0} 公噸，重算為 {1} 公噸。")
	atGeneralRate = text.Define("fee-general-rate", "the general rate of {0} a tonne", "一般費率（每公噸 {0}）")
	atSetRate     = text.Define("fee-set-rate", "the configured rate of {0} a tonne", "設定的費率（每公噸 {0}）")
	feeOfSite     = text.Define("fee-of-site", "{0}: {1}", "{0}：{1}")

	reachesThreshold = text.Both(
		"The stated figure is under the carbon fee's threshold of 25,000 t, and the recomputed one reaches it.",
		"填報值未達 25,000 公噸的碳費徵收門檻，重算後已達門檻。")
	fallsUnderThreshold = text.Both(
		"The stated figure reaches the carbon fee's threshold of 25,000 t, and the recomputed one is under it.",
		"填報值已達 25,000 公噸的碳費徵收門檻，重算後未達門檻。")
	feeIsAnEstimate = text.Both(
		"This is an estimate for a power, gas supply or manufacturing site, without preferential rates, leakage-risk adjustments or credits.",
		"以上為估計值，僅適用於電力、燃氣供應業及製造業，且未計入優惠費率、高碳洩漏風險調整及減量額度扣除。")
	noSite = text.Both("Sources with no site", "未填廠區的排放源")
)

var carbonFee = &audit.Rule{
	ID: "screening/carbon-fee", Severity: audit.Info, Clause: text.InFull("碳費收費辦法 §3, §5"), Stage: audit.OnValues,
	Title: text.Both("Mistakes change the carbon fee", "填報錯誤影響碳費"),
	Doc: text.Both(
		"The mistakes in an inventory of 2025 or later change its carbon fee, or take it across the threshold of 25,000 t.",
		"114 年（西元 2025 年）起的清冊因填報錯誤而使碳費改變，或跨越 25,000 公噸的徵收門檻。"),
	Run: func(p *audit.Pass) {
		total := filedTotal(p)
		if p.Year() < firstFeeYear || !isMisstated(total) {
			return
		}
		sites := feeSites(inventory.Sources(p.Record))
		if len(sites) == 1 {
			sites[0].stated = sites[0].shareOf(total, p.Part("summary"))
		}
		var said []text.Text
		for _, site := range sites {
			change := feeChange(p, site)
			if change == nil {
				continue
			}
			if len(sites) > 1 {
				change = feeOfSite.With(site.name, change)
			}
			said = append(said, change)
		}
		if said != nil {
			p.Flag(total.Node, text.Sentences(append(said, feeIsAnEstimate)...)).Fee = feeOfAll(p, sites)
		}
	},
}

// filedTotal is the total of categories 1 and 2 or, where the filer states only that, the total of all categories.
func filedTotal(p *audit.Pass) *derive.Value {
	summary := p.Part("summary")
	if total := summary.Num("total"); total.IsStated {
		return total
	}
	return summary.Num("total_all")
}

func isMisstated(total *derive.Value) bool {
	return total.IsStated && total.Known() && total.Agreement != derive.Right
}

// feeSite is what one site pays on: its direct and electricity emissions (§2), in the report's unit.
type feeSite struct {
	name               text.Text
	stated, recomputed exact.Number
	// steam and others are what its remaining sources state. No fee is due on them.
	steam, others exact.Number
}

// feeSites adds up the sources of each site, since the threshold is a site's and not a company's (§3).
// It gives nil if a source that may be charged cannot be worked out.
func feeSites(sources []inventory.Source) (sites []*feeSite) {
	bySite := map[string]*feeSite{}
	several := namesSeveralSites(sources)
	for _, s := range sources {
		key := ""
		if several {
			key = s.Site()
		}
		if bySite[key] == nil {
			bySite[key] = &feeSite{name: siteName(s)}
			sites = append(sites, bySite[key])
		}
		if !bySite[key].add(s) {
			return nil
		}
	}
	return sites
}

// namesSeveralSites looks only within the filing's boundary, as a supplier or a customer is no site of the filer's.
func namesSeveralSites(sources []inventory.Source) bool {
	first := ""
	for _, s := range sources {
		site := s.Site()
		if site == "" || s.OtherIndirect() {
			continue
		}
		if first != "" && site != first {
			return true
		}
		first = site
	}
	return false
}

func siteName(s inventory.Source) text.Text {
	if s.Site() == "" {
		return noSite
	}
	return text.Of(s.Child("site").Value())
}

// add counts a source, and reports whether it could.
func (site *feeSite) add(s inventory.Source) bool {
	co2e := s.Num("co2e")
	switch {
	case s.OtherIndirect():
		site.others = site.others.Add(co2e.Local())
	case s.Child("type").Is("steam"):
		site.steam = site.steam.Add(co2e.Local())
	case s.Child("type").Open || !co2e.Known():
		return false
	default:
		site.stated = site.stated.Add(co2e.Local())
		site.recomputed = site.recomputed.Add(co2e.True)
	}
	return true
}

// shareOf takes what is not charged out of the stated total of a lone site.
func (site *feeSite) shareOf(total *derive.Value, summary derive.Record) exact.Number {
	byType := summary.Part("by_type")
	tabled := byType.Num("steam").Local()
	listed := site.steam
	right := byType.Num("steam").True
	if total == summary.Num("total_all") {
		tabled = tabled.Add(byType.Num("other-indirect").Local())
		listed = listed.Add(site.others)
		right = right.Add(byType.Num("other-indirect").True)
	}
	// A slip in the steam may or may not have reached the total, and the total may lack the steam altogether.
	// None of these changes the fee.
	for _, charged := range []exact.Number{site.recomputed, site.stated} {
		for _, uncharged := range []exact.Number{tabled, listed, right, {}} {
			if roundsTo(charged.Add(uncharged), total) {
				return charged
			}
		}
	}
	return total.Stated.Sub(tabled)
}

func roundsTo(sum exact.Number, total *derive.Value) bool {
	places, set := total.Places()
	if !set {
		places = max(0, total.Stated.Places())
	}
	return sum.Round(places).Equal(total.Stated.Round(places))
}

// feeChange words what a site's mistakes do to its fee. It is nil if they do nothing.
func feeChange(p *audit.Pass, site *feeSite) text.Text {
	stated := feeTonnes(p, site.stated)
	recomputed := feeTonnes(p, site.recomputed)
	rate, atRate := feeRate(p.Settings)
	filed := feeOn(stated, rate)
	due := feeOn(recomputed, rate)
	var said []text.Text
	if !due.Equal(filed) {
		phrase := feeTooLow
		if filed.Above(due) {
			phrase = feeTooHigh
		}
		gap := due.Sub(filed).Abs()
		said = append(said, phrase.With(audit.Dollars(gap), atRate, audit.Dollars(filed), audit.Dollars(due)))
	}
	crossing := thresholdCrossing(stated, recomputed)
	if said == nil && crossing == nil {
		return nil
	}
	said = append(said, feeRestsOn.With(stated, recomputed))
	if crossing != nil {
		said = append(said, crossing)
	}
	return text.Sentences(said...)
}

// feeOfAll adds up what each site pays.
func feeOfAll(p *audit.Pass, sites []*feeSite) *audit.Fee {
	rate, _ := feeRate(p.Settings)
	fee := &audit.Fee{Rate: rate}
	for _, site := range sites {
		stated := feeTonnes(p, site.stated)
		recomputed := feeTonnes(p, site.recomputed)
		fee.Stated = fee.Stated.Add(feeOn(stated, rate))
		fee.Recomputed = fee.Recomputed.Add(feeOn(recomputed, rate))
		if paysFee(stated) != paysFee(recomputed) {
			fee.CrossesThreshold = true
		}
	}
	return fee
}

func thresholdCrossing(stated, recomputed exact.Number) text.Text {
	switch {
	case paysFee(stated) == paysFee(recomputed):
		return nil
	case paysFee(recomputed):
		return reachesThreshold
	}
	return fallsUnderThreshold
}

func feeTonnes(p *audit.Pass, mass exact.Number) exact.Number {
	if p.Child("unit").Is("kg") {
		mass = mass.Shift(-3)
	}
	return mass.Round(feePlaces)
}

func feeRate(settings *audit.Settings) (exact.Number, text.Text) {
	if rate := settings.CarbonFeeRate; rate != nil {
		return *rate, atSetRate.With(audit.Dollars(*rate))
	}
	return generalRate, atGeneralRate.With(audit.Dollars(generalRate))
}

func paysFee(tonnes exact.Number) bool { return !feeThreshold.Above(tonnes) }

// feeOn drops the fraction of a dollar (§5).
func feeOn(tonnes, rate exact.Number) exact.Number {
	if !paysFee(tonnes) {
		return exact.Number{}
	}
	return tonnes.Sub(feeThreshold).Mul(rate).Truncate(0)
}
