package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/kind/voc/solvent"
)

// This file holds the rules on contents and densities that real materials do not have.
// Their limits are emitlint's own judgement.

var thinSolvent = &audit.Rule{
	ID:       "plausibility/solvent-content",
	Title:    text.Both("Low content for a solvent", "溶劑的 VOCs 含量偏低"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A material that is named as a solvent has a low content.",
		"名稱為溶劑的原物料，含量卻偏低。"),
	Stage: audit.OnResults,
	// Those two skip a row that is marked as reported, so they must see it before this rule marks it.
	After: []*audit.Rule{repeatedRow, omittedMaterial},
	Run:   oncePerRow(materials, checkSolventContent),
}

var (
	solventTooThin = text.Define("solvent-too-thin",
		"The content is {0}%, but a solvent of this name is at least {1}%. Check it against the safety data sheet; if the material is a solution, say so in its name.",
		"含量填 {0}%，但這類溶劑至少應有 {1}%。請核對安全資料表；若為水溶液或混合物，請在名稱中註明。")
	mayBeFraction = text.Define("may-be-fraction",
		"A content is in percent, so a pure solvent is 100 and not 1.",
		"含量的單位是 %，純溶劑應填 100 而非 1。")
)

// leastSpeciesPct is the least of a species in the solvent that is named after it.
// A technical grade holds other solvents too, as xylene holds ethylbenzene.
const leastSpeciesPct = 60

func checkSolventContent(_ *audit.Pass, b balance.Balance, row derive.Record) *problem {
	leastPct := leastContentOf(b, row)
	if !isUsedBelow(row, leastPct) {
		return nil
	}

	content := contentOf(row)
	var message text.Text = solventTooThin.With(content.True, text.Int(leastPct))
	isAtMostOne := !content.True.Above(exact.Int(1))
	if isAtMostOne && content.True.Shift(2).Above(exact.Int(leastPct)) {
		message = text.Sentences(message, mayBeFraction.With())
	}
	return &problem{content.Node, message}
}

// leastContentOf returns the lowest content, in percent, that a material's name allows. It is 0 if any will do.
func leastContentOf(b balance.Balance, row derive.Record) int {
	name := materialName(row)
	if !b.Species {
		return name.LeastPct()
	}

	isTheSpecies := name.Pure() != nil && name.Pure() == chemicalOf(b)
	if !isTheSpecies {
		return 0
	}
	return min(name.LeastPct(), leastSpeciesPct)
}

// materialName returns what the name of a row of M1 says about the solvents in it.
func materialName(row derive.Record) solvent.Name { return solvent.Read(row.Child("name").Value()) }

// isUsedBelow reports whether any of a material is used, at a content below the given one.
func isUsedBelow(row derive.Record, leastPct int) bool {
	content := contentOf(row)
	isBelow := content.Known() && exact.Int(leastPct).Above(content.True)
	return isBelow && row.Num("usage_kg").Positive()
}

var richWastewater = &audit.Rule{
	ID:       "plausibility/wastewater-content",
	Title:    text.Both("Wastewater's content too high", "廢水 VOCs 含量偏高"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"Wastewater that is deducted holds more VOC than real wastewater does.",
		"扣除的廢水中，VOCs 含量高於實際廢水可能的範圍。"),
	Stage: audit.OnResults,
	// repeatedRow skips a row that is marked as reported, so it must see it before this rule marks it.
	After: []*audit.Rule{repeatedRow},
	Run:   oncePerRow(wastewater, checkWastewaterContent),
}

var waterTooRich = text.Define("water-too-rich",
	"The wastewater's content is {0}%, and real wastewater seldom has over {1}%. Check the unit: 10,000 mg/L is about 1%. Waste solvent belongs in M5.",
	"廢水的含量填 {0}%，實際的廢水很少超過 {1}%。請確認單位（10,000 mg/L 約為 1%）；廢溶劑應列於表 M5。")

// The strongest process waters, such as the baths of synthetic leather, stay below this content.
var mostInWaterPct = exact.Int(30)

func checkWastewaterContent(_ *audit.Pass, b balance.Balance, row derive.Record) *problem {
	content := contentOf(row)
	isTooRich := content.Known() && content.True.Above(mostInWaterPct)
	if !isTooRich || !b.Deducted(balance.Wastewater) {
		return nil
	}
	return &problem{content.Node, waterTooRich.With(content.True, mostInWaterPct)}
}

var unlikelyDensity = &audit.Rule{
	ID:       "plausibility/solvent-density",
	Title:    text.Both("Unlikely density for a solvent", "回收物料密度異常"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A recovered material has a density that no solvent has.",
		"回收物料的密度不在溶劑可能的範圍內。"),
	Stage: audit.OnResults,
	// repeatedRow skips a row that is marked as reported, so it must see it before this rule marks it.
	After: []*audit.Rule{repeatedRow},
	Run:   oncePerRow(recovery, checkDensity),
}

var densityUnlikely = text.Define("density-unlikely",
	"The density is {0} g/cm³, but solvents lie between {1} and {2}. Check its unit.",
	"密度填 {0} g/cm³，但溶劑的密度介於 {1} 至 {2} 之間，請確認單位。")

// Solvents lie between pentane, at 0.63 g/cm³, and tetrachloroethylene, at 1.62.
var (
	leastDensity = exact.Must("0.6")
	mostDensity  = exact.Must("1.7")
)

func checkDensity(_ *audit.Pass, _ balance.Balance, row derive.Record) *problem {
	density := row.Child("density_g_cm3")
	if !density.Given() {
		return nil
	}
	if leastDensity.Above(density.Number) || density.Number.Above(mostDensity) {
		return &problem{density, densityUnlikely.With(density.Number, leastDensity, mostDensity)}
	}
	return nil
}
