package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// The carbon fee follows 碳費收費辦法. Each site pays (its direct and electricity emissions − the threshold) × the rate.

const (
	firstFeeYear = 2025
	// feePlaces are the places to which §5 rounds the chargeable tonnes.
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
	atGeneralRate = text.Define("fee-general-rate",
		"the general rate of {0} a tonne",
		"一般費率（每公噸 {0}）")
	atSetRate = text.Define("fee-set-rate",
		"the configured rate of {0} a tonne",
		"設定的費率（每公噸 {0}）")
	feeOfSite = text.Define("fee-of-site", "{0}: {1}", "{0}：{1}")

	reachesThreshold = text.Both(
		"The stated figure is under the carbon fee's threshold of 25,000 t, and the recomputed one reaches it.",
		"填報值未達 25,000 公噸的碳費徵收門檻，重算後已達門檻。")
	fallsUnderThreshold = text.Both(
		"The stated figure reaches the carbon fee's threshold of 25,000 t, and the recomputed one is under it.",
		"填報值已達 25,000 公噸的碳費徵收門檻，重算後未達門檻。")
	feeIsAnEstimate = text.Both(
		"This is an estimate for a power, gas supply or manufacturing site, without preferential rates, leakage-risk adjustments or credits.",
		"以上為估計值，僅適用於電力、燃氣供應業及製造業，且未計入優惠費率、高碳洩漏風險調整及減量額度扣除。")
)

var carbonFee = &audit.Rule{
	ID:       "screening/carbon-fee",
	Severity: audit.Info,
	Clause:   text.InFull("碳費收費辦法 §3, §5"),
	Stage:    audit.OnValues,
	Title:    text.Both("Mistakes change the carbon fee", "填報錯誤影響碳費"),
	Doc: text.Both(
		"The mistakes in an inventory of 2025 or later change its carbon fee, or take it across the threshold of 25,000 t.",
		"114 年（西元 2025 年）起的清冊因填報錯誤而使碳費改變，或跨越 25,000 公噸的徵收門檻。"),
	Run: checkCarbonFee,
}

func checkCarbonFee(p *audit.Pass) {
	total := statedTotal(p)
	if p.Year() < firstFeeYear || !isMisstated(total) {
		return
	}

	rate := feeRateOf(p.Settings)
	sites := chargedSites(p, total)
	overall := &audit.Fee{Rate: rate.perTonne}
	var sentences []text.Text
	for _, site := range sites {
		fee := rate.feeOf(site)
		overall.Stated = overall.Stated.Add(fee.Stated)
		overall.Recomputed = overall.Recomputed.Add(fee.Recomputed)
		overall.CrossesThreshold = overall.CrossesThreshold || fee.CrossesThreshold

		if fee.Understated().IsZero() && !fee.CrossesThreshold {
			continue
		}
		change := describeFeeChange(site, fee, rate)
		if len(sites) > 1 {
			change = feeOfSite.With(site.name, change)
		}
		sentences = append(sentences, change)
	}

	if len(sentences) > 0 {
		sentences = append(sentences, feeIsAnEstimate)
		p.Flag(total.Node, text.Sentences(sentences...)).Fee = overall
	}
}

// statedTotal is the total of categories 1 and 2 or, where the filer states only that, the total of all categories.
func statedTotal(p *audit.Pass) *derive.Value {
	summary := p.Part("summary")
	if total := summary.Num("total"); total.IsStated {
		return total
	}
	return summary.Num("total_all")
}

func isMisstated(total *derive.Value) bool {
	return total.IsStated && total.Known() && total.Agreement != derive.Right
}

// feeRate is the rate in NT$, with the words that say where it is from.
type feeRate struct {
	perTonne exact.Number
	phrase   *text.Phrase
}

func feeRateOf(settings *audit.Settings) feeRate {
	if configured := settings.CarbonFeeRate; configured != nil {
		return feeRate{perTonne: *configured, phrase: atSetRate}
	}
	return feeRate{perTonne: generalRate, phrase: atGeneralRate}
}

func (r feeRate) feeOf(site chargedSite) audit.Fee {
	return audit.Fee{
		Stated:           r.feeOn(site.statedTonnes),
		Recomputed:       r.feeOn(site.recomputedTonnes),
		Rate:             r.perTonne,
		CrossesThreshold: isLiable(site.statedTonnes) != isLiable(site.recomputedTonnes),
	}
}

// feeOn drops the fraction of a dollar (§5).
func (r feeRate) feeOn(tonnes exact.Number) exact.Number {
	if !isLiable(tonnes) {
		return zero
	}
	return tonnes.Sub(feeThreshold).Mul(r.perTonne).Truncate(0)
}

func isLiable(tonnes exact.Number) bool { return !feeThreshold.Above(tonnes) }

// describeFeeChange words what a site's mistakes do to its fee.
func describeFeeChange(site chargedSite, fee audit.Fee, rate feeRate) text.Text {
	var sentences []text.Text
	if shortfall := fee.Understated(); !shortfall.IsZero() {
		phrase := feeTooLow
		if fee.Stated.Above(fee.Recomputed) {
			phrase = feeTooHigh
		}
		atRate := rate.phrase.With(audit.Dollars(rate.perTonne))
		sentences = append(sentences, phrase.With(
			audit.Dollars(shortfall.Abs()), atRate, audit.Dollars(fee.Stated), audit.Dollars(fee.Recomputed)))
	}

	sentences = append(sentences, feeRestsOn.With(site.statedTonnes, site.recomputedTonnes))

	if fee.CrossesThreshold {
		crossing := fallsUnderThreshold
		if isLiable(site.recomputedTonnes) {
			crossing = reachesThreshold
		}
		sentences = append(sentences, crossing)
	}
	return text.Sentences(sentences...)
}
