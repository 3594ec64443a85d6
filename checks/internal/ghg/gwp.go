package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// The potentials of AR5 were announced in February 2024.
const firstYearOfAR5 = 2024

var (
	fossilMethaneGWP = exact.Int(30)
	// AR6 gives methane three values; the table holds the third.
	methaneInAR6 = []exact.Number{exact.Must("27"), exact.Must("29.8")}

	wrongGWP     = text.Define("wrong-gwp", "The announced GWP of {0} is {1} (IPCC AR5). Use that.", "{0} 的公告溫暖化潛勢為 {1}（IPCC AR5），請改用此值。")
	fromReport   = text.Define("gwp-from", "{0} is the value of {1}.", "{0} 是 {1} 的數值。")
	blendRule    = text.Define("blend-rule", "Only the HFCs and PFCs of a blend count.", "混合冷媒只計入其中的 HFCs 與 PFCs。")
	earlierYear  = text.Define("gwp-earlier-year", "{0} GWPs are not those announced in 2024 (IPCC AR5); here that is {1}. The inventory is for an earlier year, so they are kept.", "有 {0} 個溫暖化潛勢不是 2024 年的公告值（IPCC AR5），此處的公告值為 {1}。因盤查年度較早，仍以所填數值計算。")
	notFossil    = text.Define("not-fossil-methane", "Methane from combustion, wastewater or a septic tank takes 28; 30 is for fossil methane. Rows that have 30: {0}.", "燃燒、廢水與化糞池的甲烷應採 28；30 只用於化石甲烷。共 {0} 處填了 30。")
	notInTables  = text.Define("material-unknown", "“{0}” is not in the announced tables, so its stated figures are used. Check the name or the code.", "公告表中查無「{0}」，以所填數值計算。請確認名稱或代碼。")
	cannotLookUp = text.Define("cannot-look-up", "The announced tables have no figure to compare it with.", "公告表中沒有可供比對的數值。")
)

var warmingPotential = &audit.Rule{
	ID: "reference/gwp", Severity: audit.Error, Clause: announced("附表四"),
	Doc: text.Both("A GWP is not the announced one (IPCC AR5). A blend takes the weighted sum of its HFCs and PFCs.", "溫暖化潛勢不是公告值（IPCC AR5）。混合冷媒取其中 HFCs 與 PFCs 的加權和。"),
	Run: checkPotentials,
}

var olderPotentials = &audit.Rule{
	ID: "reference/gwp-before-2024", Severity: audit.Warning, Clause: announced("附表四"),
	Doc: text.Both("An inventory from before 2024 uses other GWPs than those now announced. A report gets one finding.", "2024 年以前的清冊使用了非現行公告的溫暖化潛勢。每份報告只列一筆。"),
}

var fossilMethane = &audit.Rule{
	ID: "branch/fossil-methane", Severity: audit.Warning, Clause: announced("附表四"),
	Doc: text.Both("Methane from combustion, wastewater or a septic tank has the GWP of fossil methane. A report gets one finding.", "燃燒、廢水或化糞池的甲烷誤用了化石甲烷的溫暖化潛勢。每份報告只列一筆。"),
}

var unknownMaterial = &audit.Rule{
	ID: "reference/unknown-material", Severity: audit.Info, Clause: announced("附表一, 附表四"),
	Doc: text.Both("A fuel or a gas is not in the announced tables. Its stated figures are used, and are listed as unchecked.", "燃料或氣體不在公告表中；以所填數值計算，並列為未檢核。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		unknownGas := slices.ContainsFunc(s.Gases, fluorinated) && s.Child("composition").Absent() && reference.FindGas(s.Material()) == nil
		if material := s.Child("material"); unknownGas || s.Uses("combustion") && s.Fuel() == nil {
			p.Flag(material, notInTables.With(material.Said()))
		}
	}),
}

// species is what a gas is, or nil if the tables cannot say.
func species(s inventory.Source, gas derive.Record) *reference.Gas {
	if gas.Child("gas").Is(inventory.Weighted) {
		return &reference.Gas{Name: inventory.Weighted, GWP: one}
	}
	if !fluorinated(gas) {
		return reference.FindGas("", gas.Child("gas").Value())
	}
	parts := s.List("composition")
	if len(parts) == 0 {
		return reference.FindGas(s.Material())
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

func accepts(gas *reference.Gas, stated exact.Number) bool {
	return stated.Equal(gas.GWP) || gas.BelowOne && !stated.Above(exact.Int(1)) ||
		gas.Blend && stated.Equal(gas.GWP.Round(max(0, stated.Trim().Places())))
}

func checkPotentials(p *audit.Pass) {
	var older, fossil []*derive.Value
	var firstOlder *reference.Gas
	current := p.Year() == 0 || p.Year() >= firstYearOfAR5
	for _, s := range inventory.Sources(p.Record) {
		for _, gas := range s.Gases {
			gwp, known := gas.Num("gwp"), species(s, gas)
			switch {
			case !gwp.Known() || known != nil && accepts(known, gwp.True):
			case known == nil || known.Unannounced:
				p.Skip(gwp.Node, cannotLookUp.With())
			case known.Family == "CH4" && gwp.Is(fossilMethaneGWP):
				if s.Uses("combustion", "wastewater") || s.Child("type").Is("stationary", "mobile") || s.Septic() {
					fossil = append(fossil, gwp)
				}
			case current:
				p.Correct(gwp, known.GWP, gwpAdvice(known, gwp.Stated))
			default:
				if older = append(older, gwp); firstOlder == nil {
					firstOlder = known
				}
			}
		}
	}
	if older != nil {
		flagAll(p, older, earlierYear.With(text.Int(len(older)), firstOlder.GWP)).Under(olderPotentials).Expecting(firstOlder.GWP)
	}
	if fossil != nil {
		methane := reference.FindGas("", "CH4").GWP
		f := flagAll(p, fossil, notFossil.With(text.Int(len(fossil)))).Under(fossilMethane).Expecting(methane)
		if current {
			for _, gwp := range fossil {
				gwp.Correct(methane)
			}
			f.Causing(fossil...)
		}
	}
}

// flagAll gives one finding, at the first of the values.
func flagAll(p *audit.Pass, values []*derive.Value, message text.Text) *audit.Finding {
	f := p.Flag(values[0].Node, message)
	for _, other := range values[1:] {
		f.Covering(other.Node)
	}
	return f
}

func gwpAdvice(gas *reference.Gas, stated exact.Number) text.Text {
	advice := wrongGWP.With(text.Of(gas.Name), gas.GWP)
	is := func(published exact.Number) bool {
		return !published.IsZero() && (stated.Equal(published) || gas.Blend && stated.Within(exact.Int(1), published))
	}
	switch {
	case is(gas.AR4):
		return text.Sentences(advice, fromReport.With(stated, text.Whole("AR4")))
	case is(gas.AR6) || gas.Family == "CH4" && slices.ContainsFunc(methaneInAR6, is):
		return text.Sentences(advice, fromReport.With(stated, text.Whole("AR6")))
	case gas.Blend:
		return text.Sentences(advice, blendRule.With())
	}
	return advice
}
