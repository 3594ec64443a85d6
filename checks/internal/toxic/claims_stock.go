package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The claims in this file are about a tank's roof and about the stock.

var takenForCrude = text.Define("toxic-taken-for-crude",
	"The stock is marked as crude oil, which has a product factor of {0} in place of 1.",
	"物料註記為原油，產品係數因此以 {0} 而非 1 計算。")

var crudeOilClaim = &claimType{
	rise:     riseWithOtherLiquid,
	describe: func(r release, _ *document.Node) text.Text { return takenForCrude.With(crudeFactorOf(r).number) },
	evidence: text.Both(
		"The tank's permit, and the safety data sheet of its stock.",
		"儲槽的許可文件，以及儲存物料的安全資料表。"),
}

// crudeFactor is the product factor of crude oil. Any other liquid has a factor of 1.
//
// It is a constant in its formula, so no other number can be supposed for it. But a value that multiplies
// exactly the same terms can be changed in its place: Kn × 1 is the same as (Kn ÷ 0.75) × 0.75.
type crudeFactor struct {
	number exact.Number
	// sameTermsKey names such a value.
	sameTermsKey string
}

var (
	crudeKp = crudeFactor{exact.Must("0.75"), "turnover_factor"}
	crudeKc = crudeFactor{exact.Must("0.4"), "molar_mass"}
)

func crudeFactorOf(r release) crudeFactor {
	if r.uses("fixed-roof") {
		return crudeKp
	}
	return crudeKc
}

func riseWithOtherLiquid(r release, isCrude *document.Node) exact.Number {
	if !isCrude.Yes() {
		return zero
	}
	factor := crudeFactorOf(r)
	undone, _ := r.Num(factor.sameTermsKey).True.Div(factor.number) // Neither factor is zero.
	return riseWith(r, factor.sameTermsKey, undone)
}

var takenForExternal = text.Define("toxic-taken-for-external",
	"The tank is filed as an external floating roof, so the fittings that it lists add no loss.",
	"儲槽申報為外浮頂槽，所列的板層附屬配件因此不計損失。")

// externalRoofClaim is the loss from a floating roof's fittings, which the guideline counts only for an internal one.
var externalRoofClaim = &claimType{
	rise:     riseWithFittings,
	describe: func(release, *document.Node) text.Text { return takenForExternal.With() },
	evidence: text.Both(
		"The tank's permit or drawings, showing that it has no fixed roof.",
		"儲槽的許可文件或設計圖，以證明上方沒有固定式頂蓋。"),
}

func riseWithFittings(r release, node *document.Node) exact.Number {
	if !r.source.hasType("external-floating-roof-tank") {
		return zero
	}
	// Where both the list and its sum are stated, the claim stands at the sum.
	if node.Key == "fittings" && r.Child("fitting_factor").Given() {
		return zero
	}

	// FF enters LF just as KRa × D enters LE, so adding FF ÷ D to KRa adds LF.
	// Without a diameter the release is unknown, and has no rise whatever is supposed.
	perFoot, _ := r.Num("fitting_factor").True.Div(r.Num("diameter_ft").True)
	return riseWith(r, "seal_kra", r.Num("seal_kra").True.Add(perFoot))
}

var (
	lowerThanPure = text.Define("toxic-lower-than-pure",
		"{0} is taken as {1}, where pure {2} has about {3}.",
		"{0}以 {1} 計算，而純{2}約為 {3}。")
	evidenceOfStock = text.Both(
		"The safety data sheet or an analysis of the stock, and the records of its temperature.",
		"物料的安全資料表或分析報告，以及儲存溫度紀錄。")
)

// belowPureClaim is a property of a pure stock that is lower than the table's.
var belowPureClaim = &claimType{
	rise:     riseWithPureProperty,
	describe: describeBelowPure,
	evidence: evidenceOfStock,
}

// Handbooks differ, so a property of at least this fraction of the table's counts as confirmed.
var leastConfirmed = exact.Must("0.9")

func riseWithPureProperty(r release, property *document.Node) exact.Number {
	pure, isTabulated := tabulatedValue(r, property.Key)
	if !isTabulated || !pure.Mul(leastConfirmed).Above(property.Number) {
		return zero
	}
	return riseWith(r, property.Key, pure)
}

func describeBelowPure(r release, property *document.Node) text.Text {
	pure, _ := tabulatedValue(r, property.Key)
	name := r.source.chemical.known().Name
	return lowerThanPure.With(property.Title(), amount(property), name, inUnit(pure, property.Field.Unit))
}

// tabulatedValue gives the table's value for an input. It is false where the input is not a property of the chemical
// itself, or the table has none.
func tabulatedValue(r release, key string) (exact.Number, bool) {
	known := r.source.chemical.known()
	isOfChemical := r.isPure() || r.isInPPM()
	if known == nil || !isOfChemical {
		return zero, false
	}
	return pureProperty(known, key, stockTemperature(r))
}
