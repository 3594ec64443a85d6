package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The claims in this file are those of a mass balance.

var shareOfInput = text.Define("toxic-share-of-input",
	"Only {0} of the input is counted as this chemical.",
	"投入的原(物)料中只有 {0} 計為該毒化物。")

var inputContentClaim = &claimType{
	rise:     func(r release, content *document.Node) exact.Number { return riseWith(r, content.Key, hundredPercent) },
	describe: func(_ release, content *document.Node) text.Text { return shareOfInput.With(amount(content)) },
	evidence: text.Both(
		"This year's analysis of the material, and its safety data sheet.",
		"原(物)料當年度的檢測報告與安全資料表。"),
}

var (
	deductsContent = text.Define("toxic-deducts-content",
		"The mass balance deducts “{0}”: {1}, with a content of {2}.",
		"質量平衡扣除「{0}」{1}，含量 {2}。")
	evidenceOfRecovery = text.Both(
		"The weighing and sales records of what was recovered, and this year's analysis of it.",
		"回收物的過磅與出售紀錄，以及當年度的含量檢測報告。")
	evidenceOfProduct = text.Both(
		"The production records, and this year's analysis of what the product retains.",
		"產量紀錄，以及產品當年度的含量檢測報告。")
	evidenceOfWaste = text.Both(
		"The waste manifests with the receiver's weights, and this year's analysis of the waste.",
		"廢棄物清運聯單與收受端的過磅紀錄，以及當年度的含量檢測報告。")
)

// deductionClaim is for an output that is stated as a mass of material, with its content in another field.
func deductionClaim(contentKey string, evidence text.Text) *claimType {
	describe := func(r release, mass *document.Node) text.Text {
		content := asCounted(r, r.Child(contentKey))
		return deductsContent.With(mass.Title(), amount(mass), content)
	}
	return &claimType{rise: riseWithoutOutput, describe: describe, evidence: evidence}
}

func riseWithoutOutput(r release, mass *document.Node) exact.Number {
	return riseWith(r, mass.Key, zero)
}

var (
	deducts = text.Define("toxic-deducts",
		"The mass balance deducts “{0}”: {1}.",
		"質量平衡扣除「{0}」{1}。")
	otherOutputs = text.Both("other outputs", "其他輸出")
)

// otherOutputClaim is for an output that is stated in kg of the chemical, and that another source should count.
var otherOutputClaim = &claimType{
	rise:     riseWithoutOutput,
	describe: describeOtherOutput,
	evidence: text.Both(
		"How the amount was worked out, and which source of this report counts it.",
		"該數量的計算過程，以及已計入本次申報哪一個釋放源的說明。"),
}

func describeOtherOutput(r release, mass *document.Node) text.Text {
	// The reader of a filer's own layout files as fugitive whatever it cannot place.
	if mass.Key == "other_fugitive_kg" && r.source.chemical.plant.isOwnLayout {
		return deducts.With(otherOutputs, amount(mass))
	}
	return deducts.With(mass.Title(), amount(mass))
}
