package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	wrongGWP = text.Define("wrong-gwp",
		"The announced GWP of {0} is {1} (IPCC AR5). Use that.",
		"{0} 的公告溫暖化潛勢為 {1}（IPCC AR5），請改用公告值。")
	fromReport = text.Define("gwp-from", "{0} is the value of {1}.", "{0} 是 {1} 的數值。")
	blendRule  = text.Define("blend-rule",
		"Only the HFCs and PFCs of a blend count.",
		"混合冷媒只計入其中的 HFCs 與 PFCs。")
	wrongSet = text.Define("wrong-gwp-set",
		"The report takes {0} GWPs from {1}. Use the announced ones (IPCC AR5) throughout; that of {2} is {3}.",
		"本清冊有 {0} 個溫暖化潛勢取自 {1}。請全部改用公告值（IPCC AR5）；{2} 為 {3}。")
	notOfItsSet = text.Define("gwp-not-of-set",
		"The report's other GWPs are those of {0}, where {1} has {2}. Use that.",
		"本清冊其餘的溫暖化潛勢取自 {0}，其中 {1} 為 {2}，請改用這個數值。")

	earlierYear = text.Define("gwp-earlier-year",
		"{0} GWPs are not those announced in {2} (IPCC AR5); here that is {1}. The inventory is for an earlier year, so they are kept.",
		"有 {0} 個溫暖化潛勢不是 {2} 年的公告值（IPCC AR5），這一筆的公告值為 {1}。因盤查年度較早，仍以填報值計算。")
	keptVoluntarily = text.Define("gwp-voluntary",
		"{0} GWPs are not the announced ones (IPCC AR5); here that is {1}. The inventory is voluntary, so they are kept; a filing with the ministry must use the announced ones.",
		"有 {0} 個溫暖化潛勢不是公告值（IPCC AR5），這一筆的公告值為 {1}。因屬自願性盤查，仍以填報值計算；向環境部登錄時須改用公告值。")
	allFromReport = text.Define("gwps-from", "They are the values of {0}.", "所填的是 {0} 的數值。")

	notFossil = text.Define("not-fossil-methane",
		"Methane from combustion, wastewater or a septic tank takes 28; 30 is for fossil methane. Rows that have 30: {0}.",
		"燃燒、廢水與化糞池的甲烷應採 28；30 只用於化石甲烷。共 {0} 處填了 30。")
)

// afterMaterials is the After of the rules that read gwpReviews. These rules reject a blend's composition,
// or make a GWP part of their own finding.
var afterMaterials = []*audit.Rule{compositionTotal, materialGas, blendComposition}

var warmingPotential = &audit.Rule{
	ID:       "reference/gwp",
	Severity: audit.Error,
	Clause:   announced("附表四"),
	Title:    text.Both("GWP is not the announced one", "溫暖化潛勢與公告值不符"),
	Doc: text.Both(
		"A GWP is not the announced one (IPCC AR5). A blend takes the weighted sum of its HFCs and PFCs. A whole set from another IPCC report is one finding.",
		"溫暖化潛勢不是公告值（IPCC AR5）。混合冷媒取其中 HFCs 與 PFCs 的加權合計。整份清冊都取自其他版次的 IPCC 評估報告時，只列出一次。"),
	After: afterMaterials,
	Run:   checkGWPs,
}

func checkGWPs(p *audit.Pass) {
	review := gwpReviews.Of(p)
	for _, gwp := range review.unlisted {
		p.Skip(gwp.Node, cannotLookUp.With())
	}
	for _, gwp := range review.wrong {
		correctGWP(p, gwp, review)
	}
	if len(review.wrongSet) > 0 {
		correctSet(p, review.wrongSet, review.ownSet)
	}
}

// correctGWP reports one GWP. An inventory that may keep its own set is held to that, and any other to AR5.
func correctGWP(p *audit.Pass, gwp statedGWP, review *gwpReview) {
	if review.keepsOwnSet && review.ownSet != reference.AR5 {
		if right := review.valueInOwnSet(gwp.gas); !right.IsZero() {
			p.Correct(gwp.Value, right, notOfItsSet.With(review.ownSet.Name, text.Of(gwp.gas.Name), right))
			return
		}
	}
	p.Correct(gwp.Value, gwp.gas.GWP, adviceOn(gwp))
}

// correctSet gives one error for a whole set of GWPs from another IPCC report.
func correctSet(p *audit.Pass, set []statedGWP, edition *reference.Edition) {
	first := set[0]
	message := adviceOn(first)
	if len(set) > 1 {
		message = wrongSet.With(text.Count(len(set)), edition.Name, text.Of(first.gas.Name), first.gas.GWP)
	}
	finding := flagTogether(p, set, message)
	correctTogether(finding, set)
}

// adviceOn gives the announced GWP and, where it can be told, where the stated one came from.
func adviceOn(gwp statedGWP) text.Text {
	advice := wrongGWP.With(text.Of(gwp.gas.Name), gwp.gas.GWP)
	switch {
	case len(gwp.editions) > 0:
		return text.Sentences(advice, fromReport.With(gwp.Stated, gwp.editions[0].Name))
	case gwp.gas.Blend:
		return text.Sentences(advice, blendRule.With())
	}
	return advice
}

var olderPotentials = &audit.Rule{
	ID:       "reference/gwp-before-2024",
	Severity: audit.Warning,
	Clause:   announced("附表四"),
	Title:    text.Both("Older GWPs in an earlier inventory", "早期清冊採舊版溫暖化潛勢"),
	Doc: text.Both(
		"An inventory from before 2024 uses other GWPs than those now announced. A report gets one finding.",
		"113 年（西元 2024 年）之前的清冊使用了非現行公告的溫暖化潛勢。每份申報只列出一次。"),
	After: afterMaterials,
	Run:   checkOlderGWPs,
}

func checkOlderGWPs(p *audit.Pass) {
	review := gwpReviews.Of(p)
	warnOfKept(p, review.keptAsOlder, review.ownSet, earlierYear)
}

var voluntaryPotentials = &audit.Rule{
	ID:       "reference/gwp-voluntary",
	Severity: audit.Warning,
	Clause:   announced("附表四"),
	Title:    text.Both("Other GWPs in a voluntary inventory", "自願盤查未採 AR5 溫暖化潛勢"),
	Doc: text.Both(
		"A voluntary inventory takes its GWPs from another IPCC report than AR5. A report gets one finding.",
		"自願性盤查的溫暖化潛勢取自 AR5 以外的 IPCC 評估報告。每份申報只列出一次。"),
	After: afterMaterials,
	Run:   checkVoluntaryGWPs,
}

func checkVoluntaryGWPs(p *audit.Pass) {
	review := gwpReviews.Of(p)
	warnOfKept(p, review.keptAsVoluntary, review.ownSet, keptVoluntarily)
}

// warnOfKept gives one finding for the GWPs that are not the announced ones, and stay the true values.
func warnOfKept(p *audit.Pass, kept []statedGWP, ownSet *reference.Edition, phrase *text.Phrase) {
	if len(kept) == 0 {
		return
	}
	announcedGWP := kept[0].gas.GWP
	var message text.Text = phrase.With(text.Count(len(kept)), announcedGWP, text.Year(firstYearOfAR5))
	if areAllFrom(kept, ownSet) {
		message = text.Sentences(message, allFromReport.With(ownSet.Name))
	}
	flagTogether(p, kept, message).Expecting(announcedGWP)
}

var fossilMethaneGWP = exact.Int(30)

var fossilMethane = &audit.Rule{
	ID:       "branch/fossil-methane",
	Severity: audit.Warning,
	Clause:   announced("附表四"),
	Title:    text.Both("GWP of fossil methane misapplied", "誤用化石甲烷的溫暖化潛勢"),
	Doc: text.Both(
		"Methane from combustion, wastewater or a septic tank has the GWP of fossil methane. A report gets one finding.",
		"燃燒、廢水或化糞池的甲烷誤用了化石甲烷的溫暖化潛勢。每份申報只列出一次。"),
	After: afterMaterials,
	Run:   checkFossilMethane,
}

func checkFossilMethane(p *audit.Pass) {
	review := gwpReviews.Of(p)
	var misapplied []statedGWP
	for _, gwp := range review.listed {
		isFossilValue := gwp.gas.Family == "CH4" && gwp.Stated.Equal(fossilMethaneGWP)
		if isFossilValue && nonFossilFact(gwp.source) != nil {
			misapplied = append(misapplied, gwp)
		}
	}
	if len(misapplied) == 0 {
		return
	}

	first := misapplied[0]
	message := text.Sentences(
		notFossil.With(text.Count(len(misapplied))),
		audit.ChosenBy(nonFossilFact(first.source)))
	finding := flagTogether(p, misapplied, message).Expecting(first.gas.GWP)
	if !review.keepsOwnSet {
		correctTogether(finding, misapplied)
	}
}

// nonFossilFact is the field that shows that a source's methane takes 28. It is nil if the methane may be fossil.
func nonFossilFact(s inventory.Source) *document.Node {
	switch {
	case s.Child("type").Is("stationary", "mobile"):
		return s.Child("type")
	case s.Uses("combustion", "wastewater"):
		return s.Child("method")
	}
	return s.SepticFact()
}

// flagTogether gives one finding, at the first of the GWPs.
func flagTogether(p *audit.Pass, gwps []statedGWP, message text.Text) *audit.Finding {
	finding := p.Flag(gwps[0].Node, message)
	for _, other := range gwps[1:] {
		finding.Covering(other.Node)
	}
	return finding
}

// correctTogether makes the announced GWPs the true ones, and the finding their cause.
func correctTogether(finding *audit.Finding, gwps []statedGWP) {
	for _, gwp := range gwps {
		gwp.Correct(gwp.gas.GWP)
		finding.Causing(gwp.Value)
	}
	finding.Expecting(gwps[0].Expected())
}
