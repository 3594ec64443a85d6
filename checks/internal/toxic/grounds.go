package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// grounds lists what can be claimed and sized, by the field that states it.
var grounds = map[string]*ground{
	"control_pct": controlled,
	"factor":      controlInFactor,
	"share_pct":   partOfVOC,
	"input_pct":   partOfInput,

	"recovered_kg":        deduction("recovered_kg", "recovered_pct", evidenceOfRecovery),
	"product_kg":          deduction("product_kg", "product_pct", evidenceOfProduct),
	"solid_waste_kg":      deduction("solid_waste_kg", "solid_waste_pct", evidenceOfWaste),
	"waste_solvent_kg":    deduction("waste_solvent_kg", "waste_solvent_pct", evidenceOfWaste),
	"other_air_kg":        deduction("other_air_kg", "", evidenceOfOtherSource),
	"other_wastewater_kg": deduction("other_wastewater_kg", "", evidenceOfOtherSource),
	"other_fugitive_kg":   deduction("other_fugitive_kg", "", evidenceOfOtherSource),

	"inlet_mg_l":     testedInlet,
	"outlet_mg_l":    testedOutlet,
	"crude_oil":      crudeStock,
	"fitting_factor": fittingsLeftOut("fitting_factor"),
	"fittings":       fittingsLeftOut("fittings"),

	"molar_mass":            belowPure("molar_mass"),
	"vapor_pressure_psia":   belowPure("vapor_pressure_psia"),
	"liquid_density_kg_m3":  belowPure("liquid_density_kg_m3"),
	"liquid_density_lb_gal": belowPure("liquid_density_lb_gal"),
}

// riseWith is how far a release would rise with another number in one field.
func riseWith(release derive.Record, key string, number exact.Number) (exact.Number, bool) {
	return release.Num("release_kg").Rise(derive.Supposition{release.Num(key): number})
}

func riseWithoutControl(_ *source, release derive.Record) (exact.Number, bool) {
	if !isNumber(release.Find("control_pct")) || !hasField(release, "control_pct") {
		return exact.Number{}, false
	}
	return riseWith(release, "control_pct", exact.Number{})
}

var (
	capturedAndRemoved = text.Define("toxic-captured-and-removed",
		"It is credited with capturing {0}, and with removing {1} of that.", "計入收集效率 {0}、處理效率 {1}。")
	removedAtOpening = text.Define("toxic-removed-at-opening",
		"It is credited with a concentration of {0} at opening, and with removing {1} of the rest.",
		"計入開槽檢測濃度 {0}、處理效率 {1}。")
	removed         = text.Define("toxic-removed", "It is credited with removing {0}.", "計入處理效率 {0}。")
	removedByFactor = text.Define("toxic-removed-by-factor",
		"Its factor credits the flare with removing 98%.", "所用係數已含廢氣燃燒塔 98% 的處理效率。")
)

var controlled = &ground{
	rise: riseWithoutControl,
	say: func(_ *source, release derive.Record) text.Text {
		control := amount(release.Child("control_pct"))
		if capture := release.Find("capture_pct"); isNumber(capture) && !isFilledIn(capture) {
			return capturedAndRemoved.With(amount(capture), control)
		}
		if left := release.Find("vent_concentration_pct"); isNumber(left) && !isFilledIn(left) {
			return removedAtOpening.With(amount(left), control)
		}
		return removed.With(control)
	},
	evidence: text.Both(
		"The authority's approval of the efficiencies, and the device's operating log with the times that it was down.",
		"主管機關核准效率的文件，以及防制設施的操作紀錄（含失控時段）。"),
}

var controlInFactor = &ground{
	rise: func(_ *source, release derive.Record) (exact.Number, bool) {
		if !uses(release, "flare") || !release.Num("factor").Is(afterControl) {
			return exact.Number{}, false
		}
		return riseWith(release, "factor", beforeControl)
	},
	say:      func(*source, derive.Record) text.Text { return removedByFactor.With() },
	evidence: controlled.evidence,
}

var (
	shareOfVOC = text.Define("toxic-share-of-voc",
		"Only {0} of its VOC is counted as this chemical.", "VOCs 中只有 {0} 計為該毒化物。")
	shareOfInput = text.Define("toxic-share-of-input",
		"Only {0} of the input is counted as this chemical.", "投入的原(物)料中只有 {0} 計為該毒化物。")
)

var partOfVOC = &ground{
	rise: func(_ *source, release derive.Record) (exact.Number, bool) {
		kilograms, share := release.Num("release_kg"), release.Num("share_pct")
		if !kilograms.Positive() || !share.Positive() {
			return riseWith(release, "share_pct", whole)
		}
		if share.Is(whole) {
			return exact.Number{}, false
		}
		// Every formula is in proportion to R, which saves working a tank out again.
		rise, _ := rough(kilograms.True).Mul(whole.Sub(share.True)).Div(share.True)
		return rough(rise), true
	},
	say: func(_ *source, release derive.Record) text.Text {
		return shareOfVOC.With(amount(release.Child("share_pct")))
	},
	evidence: text.Both(
		"An analysis of the gas by species, or the composition of the stock from its safety data sheet.",
		"廢氣的成分分析報告，或安全資料表所載的物料組成。"),
}

// An amount at stake is shown with six digits. These are enough to work it out, and quick to work with.
const workingDigits = 10

func rough(number exact.Number) exact.Number { return number.Round(workingDigits - number.Magnitude()) }

var partOfInput = &ground{
	rise: func(_ *source, release derive.Record) (exact.Number, bool) {
		return riseWith(release, "input_pct", whole)
	},
	say: func(_ *source, release derive.Record) text.Text {
		return shareOfInput.With(amount(release.Child("input_pct")))
	},
	evidence: text.Both(
		"This year's analysis of the material, and its safety data sheet.", "原(物)料當年度的檢測報告與安全資料表。"),
}

var (
	deductsContent = text.Define("toxic-deducts-content",
		"The mass balance deducts “{0}”: {1}, with a content of {2}.", "質量平衡扣除「{0}」{1}，含量 {2}。")
	deducts = text.Define("toxic-deducts", "The mass balance deducts “{0}”: {1}.", "質量平衡扣除「{0}」{1}。")

	otherOutputs = text.Both("other outputs", "其他輸出")

	evidenceOfRecovery = text.Both(
		"The weighing and sales records of what was recovered, and this year's analysis of it.",
		"回收物的過磅與出售紀錄，以及當年度的含量檢測報告。")
	evidenceOfProduct = text.Both(
		"The production records, and this year's analysis of what the product retains.",
		"產量紀錄，以及產品當年度的含量檢測報告。")
	evidenceOfWaste = text.Both(
		"The waste manifests with the receiver's weights, and this year's analysis of the waste.",
		"廢棄物清運聯單與收受端的過磅紀錄，以及當年度的含量檢測報告。")
	evidenceOfOtherSource = text.Both(
		"How the amount was worked out, and which source of this report counts it.",
		"該數量的計算過程，以及已計入本次申報哪一個釋放源的說明。")
)

// deduction is an output of a mass balance. An output that is stated in kg of the chemical has no content.
func deduction(key, contentKey string, evidence text.Text) *ground {
	return &ground{
		rise: func(_ *source, release derive.Record) (exact.Number, bool) {
			return riseWith(release, key, exact.Number{})
		},
		say: func(s *source, release derive.Record) text.Text {
			mass := release.Child(key)
			// The reader files there whatever it cannot place.
			if key == "other_fugitive_kg" && s.chemical.plant.isInferred {
				return deducts.With(otherOutputs, amount(mass))
			}
			if contentKey == "" {
				return deducts.With(mass.Title(), amount(mass))
			}
			return deductsContent.With(mass.Title(), amount(mass), counted(release, release.Child(contentKey)))
		},
		evidence: evidence,
	}
}

var asItsLimit = text.Define("toxic-as-its-limit", "{0} (the detection limit)", "{0}（偵測極限）")

// counted words a test result as the formula counts it.
func counted(release derive.Record, result *document.Node) text.Text {
	unit := unitOfResult(release, result)
	if isNumber(result) && !isBelowItsLimit(release, result) {
		return inUnit(result.Number, unit)
	}
	return asItsLimit.With(inUnit(release.Child(result.Field.Limit).Number, unit))
}

var (
	// 二(七)2(2)A takes this many mg/L for an inlet that was not tested.
	untestedInlet = exact.Must("0.7")

	inletReplaced = text.Define("toxic-inlet-replaced",
		"The inlet is taken as {0}, in place of the 0.7 mg/L that applies without a test.",
		"進流端濃度以 {0} 計算，而非未檢測時適用的 0.7 mg/L。")
	outletReplaced = text.Define("toxic-outlet-replaced",
		"An outlet concentration of {0} is deducted. Without a test, it counts as zero.",
		"扣除了出流端濃度 {0}；未檢測時應以零計算。")

	evidenceOfWater = text.Both("The laboratory's report on the cooling water.", "冷卻水的檢測報告。")
)

// riseWithResult is riseWith for a test result. The formula reads its limit in place of ND.
func riseWithResult(release derive.Record, key string, number exact.Number) (exact.Number, bool) {
	result := release.Num(key)
	limit := release.Num(result.Node.Field.Limit)
	return release.Num("release_kg").Rise(derive.Supposition{result: number, limit: number})
}

var testedInlet = &ground{
	rise: func(_ *source, release derive.Record) (exact.Number, bool) {
		if !uses(release, "cooling-voc") {
			return exact.Number{}, false
		}
		return riseWithResult(release, "inlet_mg_l", untestedInlet)
	},
	say: func(_ *source, release derive.Record) text.Text {
		return inletReplaced.With(counted(release, release.Child("inlet_mg_l")))
	},
	evidence: evidenceOfWater,
}

var testedOutlet = &ground{
	rise: func(_ *source, release derive.Record) (exact.Number, bool) {
		return riseWithResult(release, "outlet_mg_l", exact.Number{})
	},
	say: func(_ *source, release derive.Record) text.Text {
		return outletReplaced.With(counted(release, release.Child("outlet_mg_l")))
	},
	evidence: evidenceOfWater,
}
