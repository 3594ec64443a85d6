package ministry

import (
	"slices"
	"strings"
)

// field is a column of one of the form's tables.
type field uint8

const (
	deviceID field = iota
	deviceCode
	deviceName
	materialCode
	materialName
	isBiomass
	sourceType
	supply
	activity
	activityUnit
	allocation
	otherUnit
	frequency
	basis
	heatingValue
	heatingValueUnit
	carbon
	subtotal
	biogenic
	share
	gwpLookup
	absoluteSubtotal

	// 表六
	activityGrade
	calibration
	calibrationGrade
	gradedKind
	factorGrade
	score
	band
	weightedScore

	// 表七
	activityLower
	activityUpper
	sourceLower
	sourceUpper
	lowerSquared
	upperSquared

	// 表十一
	parameter
	result
	resultUnit

	// The rest are repeated for each gas.
	gasName
	energyFactor
	energyFactorUnit
	factor
	factorUnit
	factorSource
	factorKind
	mass
	gwp
	co2e
	factorLower
	factorUpper
	gasLower
	gasUpper
	absoluteCO2e
	fields
)

// sign tells a column by its heading, which must have each of the words; ^ and $ mark its ends.
type sign struct {
	field field
	words string
}

// In each list of signs, the more particular come first.
var (
	nameSigns = []sign{{deviceID, "^設備編號"}, {materialCode, "物料 代碼$"}, {materialName, "物料 名稱$"}}

	identificationSigns = slices.Concat(nameSigns, []sign{
		{isBiomass, "是否 生質"}, {sourceType, "^排放型式$"}, {sourceType, "^排放形式$"},
	})

	// amountSigns are those of 表四 and 表五.
	amountSigns = slices.Concat(identificationSigns, []sign{
		{deviceCode, "^設備代碼"}, {deviceName, "^設備名稱"}, {biogenic, "生質 小計"}, {supply, "電力類別"},
		{allocation, "分配比"}, {activityUnit, "^活動數據單位$"}, {activity, "^活動數據$"}, {otherUnit, "^其他單位"},
		{frequency, "^量測頻率"}, {basis, "計算方法"},
		{heatingValueUnit, "低位熱值 單位$"}, {heatingValue, "低位熱值"}, {carbon, "^碳含量"},
		{absoluteSubtotal, "絕對值"}, {subtotal, "當量小計"}, {share, "總量比"}, {gwpLookup, "^gwp hfc"},
		{gasName, "^溫室氣體$"}, {energyFactorUnit, "熱值 係數單位$"}, {energyFactor, "熱值 係數"}, {factorUnit, "係數單位$"},
		{factorSource, "係數來源"}, {factorKind, "係數種類"}, {factor, "排放係數"},
		{mass, "^排放量"}, {gwp, "^gwp$"}, {co2e, "^排放當量"},
	})

	qualitySigns = slices.Concat(nameSigns, []sign{
		{calibration, "可信種類"}, {calibrationGrade, "校正 等級"}, {calibrationGrade, "可信等級"},
		{score, "單一排放源 等級"}, {activityGrade, "活動數據 等級"}, {factorGrade, "係數 等級"}, {gradedKind, "係數種類"},
		{weightedScore, "加權"}, {share, "總量比"}, {band, "評分區間"},
	})

	// uncertaintySigns read a heading together with those above it.
	uncertaintySigns = slices.Concat(nameSigns, []sign{
		{absoluteCO2e, "絕對值"}, {lowerSquared, "統計用"},
		{sourceLower, "單一排放源 下限"}, {sourceUpper, "單一排放源 上限"},
		{gasLower, "單一溫室氣體 下限"}, {gasUpper, "單一溫室氣體 上限"},
		{activityLower, "活動數據 下限"}, {activityUpper, "活動數據 上限"},
		{factorLower, "下限"}, {factorUpper, "上限"}, {co2e, "排放當量"}, {gasName, "溫室氣體$"},
	})

	testSigns = slices.Concat(nameSigns, []sign{{resultUnit, "數值單位"}, {result, "參數數值"}, {parameter, "碳含量 熱值"}})
)

func fieldOf(heading string, signs []sign) (field, bool) {
	marked := "^" + heading + "$"
	lacks := func(word string) bool { return !strings.Contains(marked, word) }
	for _, sign := range signs {
		if !slices.ContainsFunc(strings.Fields(sign.words), lacks) {
			return sign.field, true
		}
	}
	return 0, false
}

// neededTitles are the columns without which a sheet cannot be read.
var neededTitles = map[field]string{
	deviceID: "設備編號", materialName: "原(燃)物料或產品名稱", sourceType: "排放型式",
	activity: "活動數據", activityUnit: "活動數據單位", subtotal: "單一排放源排放當量小計",
	gasName: "溫室氣體#1", factor: "單位排放係數", factorUnit: "單位排放係數單位", mass: "排放量", gwp: "GWP", co2e: "排放當量",
	score:         "單一排放源數據誤差等級",
	activityLower: "活動數據之不確定性", factorLower: "排放係數不確定性",
	parameter: "碳含量/低位熱值", result: "參數數值",
}

// keys gives the field of the schema that each column fills.
var keys = [fields]string{
	deviceID: "id", deviceCode: "equipment_code", deviceName: "name",
	materialCode: "material_code", materialName: "material", isBiomass: "biomass", sourceType: "type", supply: "grid",
	activity: "activity", activityUnit: "activity_unit", allocation: "allocation_pct", otherUnit: "activity_unit",
	basis: "factor_basis", heatingValue: "heating_value", heatingValueUnit: "heating_value_unit", carbon: "carbon_pct",
	subtotal: "co2e", biogenic: "biogenic_co2", share: "share_pct",

	frequency: "frequency", activityGrade: "activity_grade", calibration: "calibration",
	calibrationGrade: "calibration_grade", gradedKind: "factor_kind", factorGrade: "factor_grade",
	score: "score", band: "band", weightedScore: "weighted_score",

	activityLower: "activity_lower_pct", activityUpper: "activity_upper_pct",
	sourceLower: "lower_pct", sourceUpper: "upper_pct", lowerSquared: "lower_squared", upperSquared: "upper_squared",

	parameter: "parameter", result: "value", resultUnit: "unit",

	gasName: "gas", energyFactor: "energy_factor", factor: "factor", factorUnit: "factor_unit",
	factorSource: "factor_source", mass: "mass", gwp: "gwp", co2e: "co2e",
	factorLower: "factor_lower_pct", factorUpper: "factor_upper_pct", gasLower: "lower_pct", gasUpper: "upper_pct",
}

// units gives the unit of each column that has the same one in every row.
var units = [fields]string{
	allocation: "%", carbon: "%", share: "%", energyFactor: "kg/TJ",
	mass: "t", co2e: "tCO2e", subtotal: "tCO2e", biogenic: "tCO2e",
	activityLower: "%", activityUpper: "%", sourceLower: "%", sourceUpper: "%",
	factorLower: "%", factorUpper: "%", gasLower: "%", gasUpper: "%",
}
