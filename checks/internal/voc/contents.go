package voc

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/kind/voc/solvent"
)

// These limits are emitlint's own judgement.
var (
	// The strongest process waters, such as the baths of synthetic leather, stay below this.
	mostInWaterPct = exact.Int(30)
	// Pentane is 0.63 g/cm³, and tetrachloroethylene 1.62.
	leastDensity = exact.Must("0.6")
	mostDensity  = exact.Must("1.7")
)

// A technical grade holds other solvents too, as xylene does ethylbenzene.
const leastInOwnSolventPct = 60

var (
	solventTooThin = text.Define("solvent-too-thin",
		"The content is {0}%, but a solvent of this name is at least {1}%. Check it against the safety data sheet; if the material is a solution, say so in its name.",
		"含量填 {0}%，但這類溶劑至少應有 {1}%。請核對安全資料表；若為水溶液或混合物，請在名稱中註明。")
	mayBeFraction = text.Define("may-be-fraction",
		"A content is in percent, so a pure solvent is 100 and not 1.",
		"含量的單位是 %，純溶劑應填 100 而非 1。")
	waterTooRich = text.Define("water-too-rich",
		"The wastewater's content is {0}%, and real wastewater seldom has over {1}%. Check the unit: 10,000 mg/L is about 1%. Waste solvent belongs in M5.",
		"廢水的含量填 {0}%，實際的廢水很少超過 {1}%。請確認單位（10,000 mg/L 約為 1%）；廢溶劑應列於表 M5。")
	densityUnlikely = text.Define("density-unlikely",
		"The density is {0} g/cm³, but solvents lie between {1} and {2}. Check its unit.",
		"密度填 {0} g/cm³，但溶劑的密度介於 {1} 至 {2} 之間，請確認單位。")
	treatedInOpen = text.Define("treated-in-open",
		"The wastewater is deducted, but its treatment is “{0}”. Only wastewater that never meets the air may be deducted: show that it is enclosed, or count it as fugitive.",
		"這筆廢水已扣除，但處理方式為「{0}」。只有完全密閉且不與大氣接觸的廢水才可扣除，請提出密閉的佐證，或改計入逸散量。")
	notDisposedOf = text.Define("not-disposed-of",
		"The shipment is deducted, but its treatment is “{0}”. Only waste with proof of proper disposal may be deducted: show the proof, or count it as fugitive.",
		"這批廢棄物已扣除，但處理方式為「{0}」。須檢具妥善處理證明才可扣除，請提出證明，或改計入逸散量。")
)

var thinSolvent = &audit.Rule{
	ID: "plausibility/solvent-content", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Low content for a solvent", "溶劑的 VOCs 含量偏低"),
	Doc:   text.Both("A material that is named as a solvent has a low content.", "名稱為溶劑的原物料，含量卻偏低。"),
	Run: doubtRows(materials, func(_ *audit.Pass, b balance.Balance, row derive.Record) doubt {
		name := solvent.Read(row.Child("name").Value())
		least := name.LeastPct()
		if b.Species && least > 0 {
			least = leastOfSpecies(name, b)
		}
		if !isBelow(row, least) {
			return doubt{}
		}
		content := contentOf(row)
		var message text.Text = solventTooThin.With(content.True, text.Int(least))
		if !content.True.Above(exact.Int(1)) && content.True.Shift(2).Above(exact.Int(least)) {
			message = text.Sentences(message, mayBeFraction.With())
		}
		return doubt{content.Node, message}
	}),
}

func isThinSolvent(row derive.Record) bool {
	return isBelow(row, solvent.Read(row.Child("name").Value()).LeastPct())
}

func isBelow(row derive.Record, leastPct int) bool {
	if leastPct == 0 || !contentOf(row).Known() || !row.Num("usage_kg").Positive() {
		return false
	}
	return exact.Int(leastPct).Above(contentOf(row).True)
}

// leastOfSpecies is the lowest content of a species in the solvent that is named after it, and 0 in any other material.
func leastOfSpecies(name solvent.Name, species balance.Balance) int {
	if name.Pure() == nil || name.Pure() != chemicalOf(species) {
		return 0
	}
	return min(name.LeastPct(), leastInOwnSolventPct)
}

var richWastewater = &audit.Rule{
	ID: "plausibility/wastewater-content", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Wastewater's content too high", "廢水 VOCs 含量偏高"),
	Doc:   text.Both("Wastewater that is deducted holds more VOC than real wastewater does.", "扣除的廢水中，VOCs 含量高於實際廢水可能的範圍。"),
	Run: doubtRows(wastewater, func(_ *audit.Pass, b balance.Balance, row derive.Record) doubt {
		content := contentOf(row)
		if !content.Known() || !content.True.Above(mostInWaterPct) || !b.Deducted(balance.Wastewater) {
			return doubt{}
		}
		return doubt{content.Node, waterTooRich.With(content.True, mostInWaterPct)}
	}),
}

var unlikelyDensity = &audit.Rule{
	ID: "plausibility/solvent-density", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Unlikely density for a solvent", "回收物料密度異常"),
	Doc:   text.Both("A recovered material has a density that no solvent has.", "回收物料的密度不在溶劑可能的範圍內。"),
	Run: doubtRows(recovery, func(_ *audit.Pass, _ balance.Balance, row derive.Record) doubt {
		density := row.Child("density_g_cm3")
		isOutside := leastDensity.Above(density.Number) || density.Number.Above(mostDensity)
		if !density.Given() || !isOutside {
			return doubt{}
		}
		return doubt{density, densityUnlikely.With(density.Number, leastDensity, mostDensity)}
	}),
}

var (
	openWords = []string{
		"開放", "敞開", "露天", "明溝", "未加蓋", "無加蓋", "非密閉", "未密閉", "不密閉",
		"open", "uncovered", "not enclosed",
	}
	notOpenWords  = []string{"非開放", "不開放", "無開放", "not open", "no open"}
	unprovenWords = []string{
		"未取得", "未檢具", "無證明", "無聯單", "未清運", "風乾", "自然揮發", "自行揮發", "露天",
		"no certificate", "no manifest", "air dr", "air-dr",
	}
)

var openTreatment = &audit.Rule{
	ID: "consistency/treatment", Severity: audit.Warning, Clause: text.InFull("一(二)3–4, 三(二)3–4"), Stage: audit.OnResults,
	Title: text.Both("Treatment does not allow the deduction", "處理方式不符扣除條件"),
	Doc: text.Both(
		"Wastewater or waste is deducted, though its treatment is described as open to the air, or as lacking proof.",
		"廢水或廢棄物已扣除，處理方式卻寫明與大氣接觸或沒有證明。"),
	Run: func(p *audit.Pass) {
		doubtTreatment(p, wastewater, treatedInOpen, "(二)3", func(said string) bool {
			return hasAny(said, openWords) && !hasAny(said, notOpenWords)
		})
		doubtTreatment(p, waste, notDisposedOf, "(二)4", func(said string) bool { return hasAny(said, unprovenWords) })
	},
}

func hasAny(said string, words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(said, word) })
}

// doubtTreatment gives one finding for each wording, however many rows have it.
func doubtTreatment(p *audit.Pass, f *form, phrase *text.Phrase, item string, rulesOut func(string) bool) {
	first := map[string]*audit.Finding{}
	for b := range balance.Each(p.Record) {
		for _, row := range f.counted(b) {
			treatment := row.Child("treatment")
			if !rulesOut(strings.ToLower(treatment.Value())) || f.amountOf(row).Sign() <= 0 {
				continue
			}
			if earlier := first[treatment.Text]; earlier != nil {
				earlier.Covering(treatment)
				continue
			}
			first[treatment.Text] = p.Flag(treatment, phrase.With(treatment.ValueText())).Citing(b.Definition(item))
		}
	}
}
