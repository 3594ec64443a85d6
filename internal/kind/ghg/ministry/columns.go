package ministry

import (
	"slices"
	"strings"
)

// columnID names a column of one of the form's tables, wherever it stands.
type columnID uint8

const (
	// 表三, 表四 and 表五
	deviceID columnID = iota
	deviceCode
	deviceName
	materialCode
	materialName
	isBiomass
	sourceType
	powerSupply
	activity
	activityUnit
	allocation
	otherUnit
	frequency
	factorBasis
	heatingValue
	heatingValueUnit
	carbonContent
	subtotal
	biogenic
	share
	gwpLookup
	absoluteSubtotal

	// 表六
	activityGrade
	calibration
	calibrationGrade
	gradedFactorKind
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
	testParameter
	testResult
	testUnit

	// The rest are repeated for each gas, in 表五 or 表七.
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

	columnCount
)

func (id columnID) isOfGas() bool { return id >= gasName }

// headingRule tells a column by its heading, which must have each of the words. ^ and $ mark the heading's ends.
type headingRule struct {
	column columnID
	words  string
}

// The first rule that fits a heading wins, so in each list the more particular come first.
var (
	nameRules = []headingRule{{deviceID, "^設備編號"}, {materialCode, "物料 代碼$"}, {materialName, "物料 名稱$"}}

	// identificationRules are those of 表三.
	identificationRules = slices.Concat(nameRules, []headingRule{
		{isBiomass, "是否 生質"},
		{sourceType, "^排放型式$"},
		{sourceType, "^排放形式$"},
	})

	// sourceRules are those of 表四 and 表五.
	sourceRules = slices.Concat(identificationRules, []headingRule{
		{deviceCode, "^設備代碼"},
		{deviceName, "^設備名稱"},
		{biogenic, "生質 小計"},
		{powerSupply, "電力類別"},
		{allocation, "分配比"},
		{activityUnit, "^活動數據單位$"},
		{activity, "^活動數據$"},
		{otherUnit, "^其他單位"},
		{frequency, "^量測頻率"},
		{factorBasis, "計算方法"},
		{heatingValueUnit, "低位熱值 單位$"},
		{heatingValue, "低位熱值"},
		{carbonContent, "^碳含量"},
		{absoluteSubtotal, "絕對值"},
		{subtotal, "當量小計"},
		{share, "總量比"},
		{gwpLookup, "^gwp hfc"},
		{gasName, "^溫室氣體$"},
		{energyFactorUnit, "熱值 係數單位$"},
		{energyFactor, "熱值 係數"},
		{factorUnit, "係數單位$"},
		{factorSource, "係數來源"},
		{factorKind, "係數種類"},
		{factor, "排放係數"},
		{mass, "^排放量"},
		{gwp, "^gwp$"},
		{co2e, "^排放當量"},
	})

	// qualityRules are those of 表六.
	qualityRules = slices.Concat(nameRules, []headingRule{
		{calibration, "可信種類"},
		{calibrationGrade, "校正 等級"},
		{calibrationGrade, "可信等級"},
		{score, "單一排放源 等級"},
		{activityGrade, "活動數據 等級"},
		{factorGrade, "係數 等級"},
		{gradedFactorKind, "係數種類"},
		{weightedScore, "加權"},
		{share, "總量比"},
		{band, "評分區間"},
	})

	// uncertaintyRules are those of 表七. They read a heading together with those above it.
	uncertaintyRules = slices.Concat(nameRules, []headingRule{
		{absoluteCO2e, "絕對值"},
		{lowerSquared, "統計用"},
		{sourceLower, "單一排放源 下限"},
		{sourceUpper, "單一排放源 上限"},
		{gasLower, "單一溫室氣體 下限"},
		{gasUpper, "單一溫室氣體 上限"},
		{activityLower, "活動數據 下限"},
		{activityUpper, "活動數據 上限"},
		{factorLower, "下限"},
		{factorUpper, "上限"},
		{co2e, "排放當量"},
		{gasName, "溫室氣體$"},
	})

	// laboratoryRules are those of 表十一.
	laboratoryRules = slices.Concat(nameRules, []headingRule{
		{testUnit, "數值單位"},
		{testResult, "參數數值"},
		{testParameter, "碳含量 熱值"},
	})
)

// columnHeaded tells a column by its heading, as bareHeading leaves it.
func columnHeaded(heading string, rules []headingRule) (columnID, bool) {
	withEnds := "^" + heading + "$"
	isLacking := func(word string) bool { return !strings.Contains(withEnds, word) }
	for _, rule := range rules {
		if !slices.ContainsFunc(strings.Fields(rule.words), isLacking) {
			return rule.column, true
		}
	}
	return 0, false
}

// usualHeadings word the lack of a column without which a sheet cannot be read.
var usualHeadings = [columnCount]string{
	deviceID:      "設備編號",
	materialName:  "原(燃)物料或產品名稱",
	sourceType:    "排放型式",
	activity:      "活動數據",
	activityUnit:  "活動數據單位",
	subtotal:      "單一排放源排放當量小計",
	gasName:       "溫室氣體#1",
	factor:        "單位排放係數",
	factorUnit:    "單位排放係數單位",
	mass:          "排放量",
	gwp:           "GWP",
	co2e:          "排放當量",
	score:         "單一排放源數據誤差等級",
	activityLower: "活動數據之不確定性",
	factorLower:   "排放係數不確定性",
	testParameter: "碳含量/低位熱值",
	testResult:    "參數數值",
}

// columnFields gives the field that each column fills, and its unit if that is the same in every row.
// The other columns fill no field of their own.
var columnFields = [columnCount]struct{ key, unit string }{
	deviceID:         {key: "id"},
	deviceCode:       {key: "equipment_code"},
	deviceName:       {key: "name"},
	materialCode:     {key: "material_code"},
	materialName:     {key: "material"},
	isBiomass:        {key: "biomass"},
	sourceType:       {key: "type"},
	powerSupply:      {key: "grid"},
	activity:         {key: "activity"},
	activityUnit:     {key: "activity_unit"},
	allocation:       {key: "allocation_pct", unit: "%"},
	otherUnit:        {key: "activity_unit"},
	factorBasis:      {key: "factor_basis"},
	heatingValue:     {key: "heating_value"},
	heatingValueUnit: {key: "heating_value_unit"},
	carbonContent:    {key: "carbon_pct", unit: "%"},
	subtotal:         {key: "co2e", unit: "tCO2e"},
	biogenic:         {key: "biogenic_co2", unit: "tCO2e"},
	share:            {key: "share_pct", unit: "%"},

	frequency:        {key: "frequency"},
	activityGrade:    {key: "activity_grade"},
	calibration:      {key: "calibration"},
	calibrationGrade: {key: "calibration_grade"},
	gradedFactorKind: {key: "factor_kind"},
	factorGrade:      {key: "factor_grade"},
	score:            {key: "score"},
	band:             {key: "band"},
	weightedScore:    {key: "weighted_score"},

	activityLower: {key: "activity_lower_pct", unit: "%"},
	activityUpper: {key: "activity_upper_pct", unit: "%"},
	sourceLower:   {key: "lower_pct", unit: "%"},
	sourceUpper:   {key: "upper_pct", unit: "%"},
	lowerSquared:  {key: "lower_squared"},
	upperSquared:  {key: "upper_squared"},

	testParameter: {key: "parameter"},
	testResult:    {key: "value"},
	testUnit:      {key: "unit"},

	gasName:      {key: "gas"},
	energyFactor: {key: "energy_factor", unit: "kg/TJ"},
	factor:       {key: "factor"},
	factorUnit:   {key: "factor_unit"},
	factorSource: {key: "factor_source"},
	mass:         {key: "mass", unit: "t"},
	gwp:          {key: "gwp"},
	co2e:         {key: "co2e", unit: "tCO2e"},
	factorLower:  {key: "factor_lower_pct", unit: "%"},
	factorUpper:  {key: "factor_upper_pct", unit: "%"},
	gasLower:     {key: "lower_pct", unit: "%"},
	gasUpper:     {key: "upper_pct", unit: "%"},
}

// key is that of the field that the column fills, or "".
func (id columnID) key() string { return columnFields[id].key }
