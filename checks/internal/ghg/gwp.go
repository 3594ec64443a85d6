package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The potentials of AR5 were announced in February 2024.
const firstYearOfAR5 = 2024

var (
	fossilMethaneGWP = exact.Int(30)

	wrongGWP        = text.Define("wrong-gwp", "The announced GWP of {0} is {1} (IPCC AR5). Use that.", "{0} 的公告溫暖化潛勢為 {1}（IPCC AR5），請改用公告值。")
	fromReport      = text.Define("gwp-from", "{0} is the value of {1}.", "{0} 是 {1} 的數值。")
	blendRule       = text.Define("blend-rule", "Only the HFCs and PFCs of a blend count.", "混合冷媒只計入其中的 HFCs 與 PFCs。")
	earlierYear     = text.Define("gwp-earlier-year", "{0} GWPs are not those announced in {2} (IPCC AR5); here that is {1}. The inventory is for an earlier year, so they are kept.", "有 {0} 個溫暖化潛勢不是 {2} 年的公告值（IPCC AR5），這一筆的公告值為 {1}。因盤查年度較早，仍以填報值計算。")
	keptVoluntarily = text.Define("gwp-voluntary", "{0} GWPs are not the announced ones (IPCC AR5); here that is {1}. The inventory is voluntary, so they are kept; a filing with the ministry must use the announced ones.", "有 {0} 個溫暖化潛勢不是公告值（IPCC AR5），這一筆的公告值為 {1}。因屬自願性盤查，仍以填報值計算；向環境部登錄時須改用公告值。")
	allFromReport   = text.Define("gwps-from", "They are the values of {0}.", "所填的是 {0} 的數值。")
	wrongSet        = text.Define("wrong-gwp-set", "The report takes {0} GWPs from {1}. Use the announced ones (IPCC AR5) throughout; that of {2} is {3}.", "本清冊有 {0} 個溫暖化潛勢取自 {1}。請全部改用公告值（IPCC AR5）；{2} 為 {3}。")
	notOfItsSet     = text.Define("gwp-not-of-set", "The report's other GWPs are those of {0}, where {1} has {2}. Use that.", "本清冊其餘的溫暖化潛勢取自 {0}，其中 {1} 為 {2}，請改用這個數值。")
	notFossil       = text.Define("not-fossil-methane", "Methane from combustion, wastewater or a septic tank takes 28; 30 is for fossil methane. Rows that have 30: {0}.", "燃燒、廢水與化糞池的甲烷應採 28；30 只用於化石甲烷。共 {0} 處填了 30。")
	notInTables     = text.Define("material-unknown", "“{0}” is not in the announced tables, so its stated figures are used. Check the name or the code.", "公告表中查無「{0}」，以填報值計算。請確認名稱或代碼。")
	cannotLookUp    = text.Define("cannot-look-up", "The announced tables have no figure to compare it with.", "公告表中沒有可供比對的數值。")
)

var warmingPotential = &audit.Rule{
	ID: "reference/gwp", Severity: audit.Error, Clause: announced("附表四"),
	Title: text.Both("GWP is not the announced one", "溫暖化潛勢與公告值不符"),
	Doc: text.Both(
		"A GWP is not the announced one (IPCC AR5). A blend takes the weighted sum of its HFCs and PFCs. A whole set from another IPCC report is one finding.",
		"溫暖化潛勢不是公告值（IPCC AR5）。混合冷媒取其中 HFCs 與 PFCs 的加權合計。整份清冊都取自其他版次的 IPCC 評估報告時，只列出一次。"),
	Run: checkPotentials,
}

var olderPotentials = &audit.Rule{
	ID: "reference/gwp-before-2024", Severity: audit.Warning, Clause: announced("附表四"),
	Title: text.Both("Older GWPs in an earlier inventory", "早期清冊採舊版溫暖化潛勢"),
	Doc:   text.Both("An inventory from before 2024 uses other GWPs than those now announced. A report gets one finding.", "113 年（西元 2024 年）之前的清冊使用了非現行公告的溫暖化潛勢。每份申報只列出一次。"),
}

var voluntaryPotentials = &audit.Rule{
	ID: "reference/gwp-voluntary", Severity: audit.Warning, Clause: announced("附表四"),
	Title: text.Both("Other GWPs in a voluntary inventory", "自願盤查未採 AR5 溫暖化潛勢"),
	Doc: text.Both(
		"A voluntary inventory takes its GWPs from another IPCC report than AR5. A report gets one finding.",
		"自願性盤查的溫暖化潛勢取自 AR5 以外的 IPCC 評估報告。每份申報只列出一次。"),
}

var fossilMethane = &audit.Rule{
	ID: "branch/fossil-methane", Severity: audit.Warning, Clause: announced("附表四"),
	Title: text.Both("GWP of fossil methane misapplied", "誤用化石甲烷的溫暖化潛勢"),
	Doc:   text.Both("Methane from combustion, wastewater or a septic tank has the GWP of fossil methane. A report gets one finding.", "燃燒、廢水或化糞池的甲烷誤用了化石甲烷的溫暖化潛勢。每份申報只列出一次。"),
}

var unknownMaterial = &audit.Rule{
	ID: "reference/unknown-material", Severity: audit.Info, Clause: announced("附表一, 附表四"),
	Title: text.Both("Not in the announced tables", "燃料或氣體未列於公告表"),
	Doc:   text.Both("A fuel or a gas is not in the announced tables. Its stated figures are used, and are listed as unchecked.", "燃料或氣體不在公告表中；以填報值計算，並列為未檢核。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		unknownGas := slices.ContainsFunc(s.Gases, fluorinated) && s.Child("composition").Absent() && s.AsGas() == nil
		unknownFuel := s.Uses("combustion") && s.Fuel() == nil
		if (unknownGas || unknownFuel) && s.Conflict() == nil {
			material := s.Child("material")
			p.Flag(material, notInTables.With(material.ValueText()))
		}
	}),
}

// species is what a gas is, or nil if the tables cannot say.
func species(s inventory.Source, gas derive.Record) *reference.Gas {
	if gas.Child("gas").Is(inventory.Weighted) {
		weighted := *reference.FindGas("", "CO2")
		weighted.Name = inventory.Weighted
		return &weighted
	}
	if !fluorinated(gas) {
		return reference.FindGas("", gas.Child("gas").Value())
	}
	if len(s.List("composition")) > 0 {
		return mixture(s)
	}
	material := s.AsGas()
	// A by-product, such as the CF4 from etching with NF3, is not the material.
	if material == nil || (material.Family != "" && !mayBeFiledAs(material, gas)) {
		return nil
	}
	return material
}

// mixture is the blend that a source's composition gives. It is nil without one, or if the tables lack a part.
func mixture(s inventory.Source) *reference.Gas {
	parts := s.List("composition")
	if len(parts) == 0 {
		return nil
	}
	var components []reference.Component
	for _, part := range parts {
		name, share := part.Child("gas").Value(), part.Num("pct")
		component := reference.FindGas("", name)
		if !share.Known() || component == nil && !reference.CountsAsZero(name) {
			return nil
		}
		components = append(components, reference.Component{Gas: component, Pct: share.True})
	}
	return reference.Mix(s.Child("material").Value(), components)
}

func checkPotentials(p *audit.Pass) {
	stated := potentialsOf(p)
	used := editionOf(stated)
	var other []potential
	for _, gwp := range stated {
		if !gwp.isFrom(reference.AR5) {
			other = append(other, gwp)
		}
	}
	earlier := p.Year() != 0 && p.Year() < firstYearOfAR5
	voluntary := p.Child("voluntary").Yes() && used != reference.AR5
	switch {
	case earlier:
		kept := correctAllBut(p, other, potential.mayBePublished, used, stated)
		warnOnce(p, kept, olderPotentials, earlierYear, used)
	case voluntary:
		kept := correctAllBut(p, other, func(gwp potential) bool { return gwp.mayBeFrom(used) }, used, stated)
		warnOnce(p, kept, voluntaryPotentials, keptVoluntarily, used)
	default:
		whole := usesOnly(stated, used)
		ofWholeSet := func(gwp potential) bool { return whole && gwp.isFrom(used) }
		correctTogether(p, correctAllBut(p, other, ofWholeSet, reference.AR5, stated), used)
	}
	checkFossilMethane(p, stated, earlier || voluntary)
}

// correctAllBut reports each GWP as an error, with an edition's value, and returns those that it spares.
func correctAllBut(
	p *audit.Pass, wrong []potential, spare func(potential) bool, edition *reference.Edition, all []potential,
) (spared []potential) {
	usual := usualValues(all, edition)
	for _, gwp := range wrong {
		right, stated := usual[gwp.gas]
		if !stated {
			right = edition.Of(gwp.gas)
		}
		switch {
		case spare(gwp):
			spared = append(spared, gwp)
		case edition == reference.AR5 || right.IsZero():
			p.Correct(gwp.Value, gwp.gas.GWP, gwpAdvice(gwp))
		default:
			p.Correct(gwp.Value, right, notOfItsSet.With(edition.Name, text.Of(gwp.gas.Name), right))
		}
	}
	return spared
}

// warnOnce gives one warning for GWPs that are kept.
func warnOnce(p *audit.Pass, kept []potential, rule *audit.Rule, phrase *text.Phrase, used *reference.Edition) {
	if kept == nil {
		return
	}
	announced := kept[0].gas.GWP
	var message text.Text = phrase.With(text.Count(len(kept)), announced, text.Year(firstYearOfAR5))
	if !slices.ContainsFunc(kept, func(gwp potential) bool { return !gwp.isFrom(used) }) {
		message = text.Sentences(message, allFromReport.With(used.Name))
	}
	flagAll(p, kept, message).Under(rule).Expecting(announced)
}

// correctTogether gives one error for a whole set of GWPs from another IPCC report.
func correctTogether(p *audit.Pass, set []potential, used *reference.Edition) {
	if set == nil {
		return
	}
	first := set[0]
	message := gwpAdvice(first)
	if len(set) > 1 {
		message = wrongSet.With(text.Count(len(set)), used.Name, text.Of(first.gas.Name), first.gas.GWP)
	}
	correctAll(flagAll(p, set, message), set)
}

// checkFossilMethane leaves the stated 30 as the true value where the report keeps its own GWPs.
func checkFossilMethane(p *audit.Pass, stated []potential, keep bool) {
	var fossil []potential
	for _, gwp := range stated {
		if gwp.gas.Family == "CH4" && gwp.Stated.Equal(fossilMethaneGWP) && nonFossilFact(gwp.source) != nil {
			fossil = append(fossil, gwp)
		}
	}
	if fossil == nil {
		return
	}
	message := text.Sentences(notFossil.With(text.Count(len(fossil))), audit.ChosenBy(nonFossilFact(fossil[0].source)))
	f := flagAll(p, fossil, message).Under(fossilMethane).Expecting(fossil[0].gas.GWP)
	if !keep {
		correctAll(f, fossil)
	}
}

// nonFossilFact is what shows that a source's methane takes 28, or nil if it may be fossil.
func nonFossilFact(s inventory.Source) *document.Node {
	switch {
	case s.Child("type").Is("stationary", "mobile"):
		return s.Child("type")
	case s.Uses("combustion", "wastewater"):
		return s.Child("method")
	}
	return s.SepticFact()
}

// flagAll gives one finding, at the first of the GWPs.
func flagAll(p *audit.Pass, gwps []potential, message text.Text) *audit.Finding {
	f := p.Flag(gwps[0].Node, message)
	for _, other := range gwps[1:] {
		f.Covering(other.Node)
	}
	return f
}

// correctAll makes the announced GWPs the true ones, and the finding their cause.
func correctAll(f *audit.Finding, gwps []potential) {
	roots := make([]*derive.Value, len(gwps))
	for i, gwp := range gwps {
		gwp.Correct(gwp.gas.GWP)
		roots[i] = gwp.Value
	}
	f.Expecting(roots[0].Expected()).Causing(roots...)
}

func gwpAdvice(gwp potential) text.Text {
	advice := wrongGWP.With(text.Of(gwp.gas.Name), gwp.gas.GWP)
	switch {
	case gwp.editions != nil:
		return text.Sentences(advice, fromReport.With(gwp.Stated, gwp.editions[0].Name))
	case gwp.gas.Blend:
		return text.Sentences(advice, blendRule.With())
	}
	return advice
}
