package meaning

import (
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// field says how to know a quantity of the guideline: by its unit, by its words, or by both.
type field struct {
	// units lists those that it may be in, each with what takes it to the field's own.
	units map[string]*arithmetic.Expr
	// named are its words. A cell with no unit needs them, and so does any cell if mustBeNamed is set.
	named, not  words.Set
	mustBeNamed bool
	isPercent   bool
}

var one = arithmetic.One

func in(units ...string) map[string]*arithmetic.Expr {
	factors := map[string]*arithmetic.Expr{}
	for _, unit := range units {
		factors[unit] = one
	}
	return factors
}

func with(units map[string]*arithmetic.Expr, unit string, factor *arithmetic.Expr) map[string]*arithmetic.Expr {
	units[unit] = factor
	return units
}

func named(list string, units ...string) field {
	return field{units: in(units...), named: words.Of(list), mustBeNamed: true}
}

func (f field) but(list string) field {
	f.not = words.Of(list)
	return f
}

func percent(list string) field {
	f := named(list, "%")
	f.isPercent = true
	return f
}

var (
	n         = arithmetic.N
	kilograms = func() map[string]*arithmetic.Expr { return with(in("kg"), "t", n("1000")) }
	perLitre  = func() map[string]*arithmetic.Expr { return with(in("mg/L", "ppm", "g/m3"), "ug/L", n("0.001")) }
	cubic     = func() map[string]*arithmetic.Expr { return in("m3", "kL") }

	concentration = "濃度|含量|檢測值|化驗|驗出|結果|conc|result|content|assay|c$|c1$|c2$|c3$"
	limits        = "mdl|偵測極限|偵測下限|detection|lod$"
	corrected     = "校正|修正|correct"
)

// fields has an entry for each number of the schema that the reader looks for. A key such as "stack.concentration"
// is one formula's own reading of it.
var fields = map[string]field{
	"stack.concentration": field{
		units: with(in("ppm", "mg/m3", "kg/m3"), "ppb", n("0.001")),
		named: words.Of(concentration),
	}.but(limits),
	"molar_mass": {
		units: in("g/mol", "kg/kmol", "lb/kmol", "kg/mol"),
		named: words.Of("分子量|molecular|molar mass|mw$|mv$"),
	},
	"flow_nm3_min":     {units: with(in("m3/min"), "m3/hr", one.Over(n("60"))), named: words.Of("排氣量|風量|流量|flow")},
	"minutes":          field{units: with(in("min"), "hr", n("60")), named: words.Of("分鐘|minutes|om$")}.but("每日|per day"),
	"o2_measured_pct":  percent("含氧|氧氣|o2|oxygen").but("基準|參考|ref"),
	"o2_reference_pct": percent("基準|參考|ref"),

	"test_emission_kg_hr": field{units: with(in("kg/hr"), "g/hr", n("0.001")), named: words.Of("eq$|小時排放")}.but("產量|活動|用量|activity|output|production|個"),
	"test_activity":       {named: words.Of("檢測|測試|aq$|test"), not: words.Of("排放|eq$|emission|濃度"), mustBeNamed: true},
	"activity": {
		named:       words.Of("活動|產量|用量|處理量|水量|產能|投料|a$|activity|output|production|throughput|treated"),
		not:         words.Of("檢測|aq$|test"),
		mustBeNamed: true,
	},
	"factor": {
		named:       words.Of("係數|因子|ef$|efv|eft|efc|factor"),
		not:         words.Of("飽和|翻轉|顏色|產品係數|saturation"),
		mustBeNamed: true,
	},
	"share_pct":   percent("比率|占比|比例|占|r$|ratio|share|fraction|含量|純度|wt").but("效率|efficien"),
	"capture_pct": percent("收集|集氣|捕集|ge$|captur|collect"),
	"control_pct": percent("處理效率|防制效率|洗滌|吸附效率|scrubber|去除|破壞|削減率|燃燒效率|pe$|control|abate|remov|destruct|treatment"),

	"heating_value_mj_nm3": {units: in("MJ/m3"), named: words.Of("熱值|heating")},
	"flow_nm3":             {units: in("m3"), named: words.Of("廢氣量|流量|flow")},
	"energy_mj":            {units: in("MJ"), named: words.Of("熱量|energy")},
	"count":                {units: in("個", "件"), named: words.Of("個數|數量|數目|元件數|點數|count|number|qty|n$|nij$")},
	"factor_kg_hr":         {units: in("kg/hr"), named: words.Of("係數|因子|ef$|efv|factor")},
	"hours":                {units: in("hr"), named: words.Of("時數|小時|oh$|hours")},

	"saturation":          named("飽和係數|飽和因子|saturation|s$").but("排氣飽和|ks$|壓"),
	"vapor_pressure_psia": field{units: in("psia"), named: words.Of("蒸氣壓|vapor pressure|vapour pressure|tvp$")}.but("差|δ|range|大氣|atmos|函數"),
	"temperature_c":       field{units: in("°C"), named: words.Of("溫|temp")}.but("差|δ|range"),
	"loading.factor":      {units: in("kg/m3"), named: words.Of("ll$|裝載損失|loading loss"), not: words.Of("密度|density")},
	"volume_m3": {
		units: with(with(cubic(), "t", one), "L", n("0.001")),
		named: words.Of("水量|灌裝量|裝載量|體積|qm$|volume"),
	},

	"days":                      {units: in("day"), named: words.Of("天數|日數|days|(日)|(天)")},
	"diameter_m":                named("直徑|內徑|槽徑|diameter|d$", "m"),
	"height_m":                  named("高|height|h1$", "m").but("液|liquid|蒸氣|vapor|vapour"),
	"liquid_height_m":           named("液面|液位|液高|殘液|殘留|liquid|heel|h2$", "m").but("密度"),
	"vapor_height_m":            named("蒸氣空間|氣相|空間|排空|vapor|vapour", "m"),
	"vapor_space_m":             named("蒸氣空間|hvo|vapor space|vapour space|outage", "m"),
	"temperature_range_c":       named("溫差|δt|temperature range|temp range|temp. range", "°C"),
	"vapor_pressure_range_psia": named("壓差|δp|pressure range", "psia"),
	"absorptance":               named("顏色|吸收|α|absorpt|paint"),
	"capacity_m3":               named("最大|容量|容積|槽容|capacity", "m3", "kL"),
	"throughput_m3":             named("物料量|儲存量|進料|周轉量|進出|入槽|吞吐|通過|throughput|q$", "m3", "kL").but("最大"),
	"turnover_factor":           named("翻轉係數|周轉係數|kn$|turnover factor"),
	"voc_kg":                    named("lt$|未控制|vocs|voc$|總損失|uncontrolled", "kg"),
	"liquid_density_kg_m3": {
		units: with(with(in("kg/m3"), "kg/L", n("1000")), "g/mL", n("1000")),
		named: words.Of("密度|density"),
	},

	"throughput_bbl":        {units: in("bbl"), named: words.Of("bbl")},
	"clingage":              named("附著|黏附|粘附|黏著|clingage|cs$|cl$"),
	"liquid_density_lb_gal": {units: in("lb/gal"), named: words.Of("密度|density")},
	"diameter_ft":           named("直徑|diameter|d$", "ft").but("柱|column"),
	"columns":               named("支柱數|柱數|支柱個|支柱之數|nc$|columns"),
	"column_diameter_ft":    named("柱|column|fc$", "ft"),
	"seal_kra":              named("kra$"),
	"seal_krb":              named("krb$"),
	"seal_exponent":         named("指數|exponent|=n"),
	"wind_mph":              {units: in("mph"), named: words.Of("風速|wind")},
	"atmospheric_psia":      named("大氣|atmos|pa$", "psia"),
	"fitting_factor":        named("ff$|附屬設備損失係數|配件係數|配件總係數|fitting factor"),
	"seam_factor":           named("sd$|接縫長度|seam length"),
	"withdrawal_lb":         named("lw$|withdrawal", "lb"),
	"rim_seal_lb":           named("le$|rim", "lb"),
	"fittings_lb":           named("lf$", "lb"),
	"deck_seam_lb":          named("ld$", "lb"),

	"inlet_mg_l": {
		units:       perLitre(),
		named:       words.Of("進流|入口|進水|回水|in$|cin$|inlet|return"),
		not:         words.Of(limits),
		mustBeNamed: true,
	},
	"outlet_mg_l": {
		units:       perLitre(),
		named:       words.Of("出流|出口|出水|供水|out$|cout$|outlet|supply"),
		not:         words.Of(limits),
		mustBeNamed: true,
	},
	"flow_m3_hr": {units: in("m3/hr"), named: words.Of("循環")},

	"effluent.concentration": field{units: perLitre(), named: words.Of(concentration)}.but(limits),
	"solid.concentration":    field{units: in("mg/kg", "%", "ppm", "mg/L"), named: words.Of(concentration)}.but(limits + "|效率|efficien|比率"),
	"solvent.concentration":  field{units: in("%", "mg/L"), named: words.Of(concentration)}.but(limits + "|效率|efficien|比率"),
	"detection_limit":        {named: words.Of(limits), mustBeNamed: true},
	"quantity_kg":            {units: kilograms(), named: words.Of("量|quantity|weight")},
	"quantity_l":             {units: with(with(in("L"), "kL", n("1000")), "m3", n("1000"))},
	"density_kg_m3":          {units: with(in("kg/m3"), "kg/L", n("1000")), named: words.Of("密度|density")},

	"raw_concentration": field{units: in("ppm", "mg/m3"), named: words.Of(concentration)}.but(limits + "|" + corrected),
	"raw_flow":          field{units: in("m3/min", "m3/hr"), named: words.Of("排氣量|風量|flow")}.but(corrected),
	"pressure_function": named("蒸氣壓函數|p*|pressure function"),
	"radius_m":          named("半徑|radius", "m"),
	"area_m2":           {units: in("m2"), named: words.Of("面積|area")},
	"velocity_m_s":      {units: in("m/s"), named: words.Of("速度|流速|velocity")},
	"daily_hours":       {named: dailyWords, mustBeNamed: true},
	"daily_volume":      named("cmd$|m3/d|m3/日|m3/天"),
	"ppm":               {units: in("ppm")},
	"vapor_volume":      named("體積|容積|va$|volume", "m3"),

	"corrected_concentration": named(corrected, "ppm", "mg/m3", "kg/m3"),
	"corrected_flow_nm3_min":  named(corrected, "m3/min"),
}

var partWords = words.Of("=占比|=占比(%)|=占比 %|=比例|占總|of total")

// unitKey spells a unit as the entries above do.
func unitKey(u words.Unit) string {
	u.Equivalent = false
	return u.String()
}

// value gives a cell in the field's own unit, or nil if the cell is not that field.
func (f field) value(cell *tables.Figure, key string) *arithmetic.Expr {
	factor, isInUnit := f.units[unitKey(cell.Unit)]
	// A summary gives each line's part of the whole, which no formula reads.
	isPartOfWhole := cell.IsShare() && partWords.In(cell.Name)
	isToldOtherwise := cell.Told != "" && cell.Told != key
	isExcluded := cell.Told == "" && f.not.In(cell.Name)
	if isToldOtherwise || isExcluded || isPartOfWhole {
		return nil
	}
	isNamed := f.named.In(cell.Name) || (cell.Told != "" && cell.Told == key)
	isAnyUnit := len(f.units) == 0 || !cell.Unit.Known()
	fits := isInUnit || (isAnyUnit && isNamed)
	if !fits || (f.mustBeNamed && !isNamed) {
		return nil
	}
	switch {
	case f.isPercent || cell.Percent:
		return arithmetic.Fraction(cell).Shift(2)
	case factor == nil:
		return arithmetic.Ref(cell)
	}
	return arithmetic.Ref(cell).Times(factor)
}
