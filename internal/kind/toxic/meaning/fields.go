package meaning

// These are lists of words, as words.Of takes them, that several fields share.
const (
	concentrationList = "濃度|含量|檢測值|化驗|驗出|結果|conc|result|content|assay|c$|c1$|c2$|c3$"
	limitList         = "mdl|偵測極限|偵測下限|detection|lod$"
	correctedList     = "校正|修正|correct"
	dailyList         = "每日|每天|日操作|日運轉|per day|hr/d|daily"
	notContentList    = limitList + "|效率|efficien|比率"
)

var milligramsPerLitre = units{"mg/L": one, "ppm": one, "g/m3": one, "ug/L": n("0.001")}

// fields has an entry for each number that the reader looks for, by its key in the schema.
// A key such as "stack.concentration" is one formula's own reading of a field.
var fields = map[string]field{
	// Stacks.
	"stack.concentration": byUnit(units{"ppm": one, "mg/m3": one, "kg/m3": one, "ppb": n("0.001")}, concentrationList).
		except(limitList),
	"molar_mass":   byUnit(unitsOf("g/mol", "kg/kmol", "lb/kmol", "kg/mol"), "分子量|molecular|molar mass|mw$|mv$"),
	"flow_nm3_min": byUnit(units{"m3/min": one, "m3/hr": one.Over(n("60"))}, "排氣量|風量|流量|flow"),
	"minutes":      byUnit(units{"min": one, "hr": n("60")}, "分鐘|minutes|om$").except("每日|per day"),

	"o2_measured_pct":         percentage("含氧|氧氣|o2|oxygen").except("基準|參考|ref"),
	"o2_reference_pct":        percentage("基準|參考|ref"),
	"corrected_concentration": byName(correctedList, "ppm", "mg/m3", "kg/m3"),
	"corrected_flow_nm3_min":  byName(correctedList, "m3/min"),

	// Factors.
	"test_emission_kg_hr": byUnit(units{"kg/hr": one, "g/hr": n("0.001")}, "eq$|小時排放").
		except("產量|活動|用量|activity|output|production|個"),
	"test_activity": byName("檢測|測試|aq$|test").except("排放|eq$|emission|濃度"),
	"activity": byName("活動|產量|用量|處理量|水量|產能|投料|a$|activity|output|production|throughput|treated").
		except("檢測|aq$|test"),
	"factor": byName("係數|因子|ef$|efv|eft|efc|factor").except("飽和|翻轉|顏色|產品係數|saturation"),

	// The share and the control of most formulas.
	"share_pct":   percentage("比率|占比|比例|占|r$|ratio|share|fraction|含量|純度|wt").except("效率|efficien"),
	"capture_pct": percentage("收集|集氣|捕集|ge$|captur|collect"),
	"control_pct": percentage("處理效率|防制效率|洗滌|吸附效率|scrubber|去除|破壞|削減率|燃燒效率|" +
		"pe$|control|abate|remov|destruct|treatment"),

	// Flares and leaks.
	"heating_value_mj_nm3": byUnit(unitsOf("MJ/m3"), "熱值|heating"),
	"flow_nm3":             byUnit(unitsOf("m3"), "廢氣量|流量|flow"),
	"energy_mj":            byUnit(unitsOf("MJ"), "熱量|energy"),
	"count":                byUnit(unitsOf("個", "件"), "個數|數量|數目|元件數|點數|count|number|qty|n$|nij$"),
	"factor_kg_hr":         byUnit(unitsOf("kg/hr"), "係數|因子|ef$|efv|factor"),
	"hours":                byUnit(unitsOf("hr"), "時數|小時|oh$|hours"),

	// Loading.
	"saturation": byName("飽和係數|飽和因子|saturation|s$").except("排氣飽和|ks$|壓"),
	"vapor_pressure_psia": byUnit(unitsOf("psia"), "蒸氣壓|vapor pressure|vapour pressure|tvp$").
		except("差|δ|range|大氣|atmos|函數"),
	"temperature_c":  byUnit(unitsOf("°C"), "溫|temp").except("差|δ|range"),
	"loading.factor": byUnit(unitsOf("kg/m3"), "ll$|裝載損失|loading loss").except("密度|density"),
	"volume_m3":      byUnit(units{"m3": one, "kL": one, "t": one, "L": n("0.001")}, "水量|灌裝量|裝載量|體積|qm$|volume"),

	// Fixed roofs, and the cleaning of tanks.
	"days":                      byUnit(unitsOf("day"), "天數|日數|days|(日)|(天)"),
	"diameter_m":                byName("直徑|內徑|槽徑|diameter|d$", "m"),
	"height_m":                  byName("高|height|h1$", "m").except("液|liquid|蒸氣|vapor|vapour"),
	"liquid_height_m":           byName("液面|液位|液高|殘液|殘留|liquid|heel|h2$", "m").except("密度"),
	"vapor_height_m":            byName("蒸氣空間|氣相|空間|排空|vapor|vapour", "m"),
	"vapor_space_m":             byName("蒸氣空間|hvo|vapor space|vapour space|outage", "m"),
	"temperature_range_c":       byName("溫差|δt|temperature range|temp range|temp. range", "°C"),
	"vapor_pressure_range_psia": byName("壓差|δp|pressure range", "psia"),
	"absorptance":               byName("顏色|吸收|α|absorpt|paint"),
	"capacity_m3":               byName("最大|容量|容積|槽容|capacity", "m3", "kL"),
	"throughput_m3": byName("物料量|儲存量|進料|周轉量|進出|入槽|吞吐|通過|throughput|q$", "m3", "kL").
		except("最大"),
	"turnover_factor":      byName("翻轉係數|周轉係數|kn$|turnover factor"),
	"voc_kg":               byName("lt$|未控制|vocs|voc$|總損失|uncontrolled", "kg"),
	"liquid_density_kg_m3": byUnit(units{"kg/m3": one, "kg/L": n("1000"), "g/mL": n("1000")}, "密度|density"),

	// Floating roofs.
	"throughput_bbl":        byUnit(unitsOf("bbl"), "bbl"),
	"clingage":              byName("附著|黏附|粘附|黏著|clingage|cs$|cl$"),
	"liquid_density_lb_gal": byUnit(unitsOf("lb/gal"), "密度|density"),
	"diameter_ft":           byName("直徑|diameter|d$", "ft").except("柱|column"),
	"columns":               byName("支柱數|柱數|支柱個|支柱之數|nc$|columns"),
	"column_diameter_ft":    byName("柱|column|fc$", "ft"),
	"seal_kra":              byName("kra$"),
	"seal_krb":              byName("krb$"),
	"seal_exponent":         byName("指數|exponent|=n"),
	"wind_mph":              byUnit(unitsOf("mph"), "風速|wind"),
	"atmospheric_psia":      byName("大氣|atmos|pa$", "psia"),
	"fitting_factor":        byName("ff$|附屬設備損失係數|配件係數|配件總係數|fitting factor"),
	"seam_factor":           byName("sd$|接縫長度|seam length"),
	"withdrawal_lb":         byName("lw$|withdrawal", "lb"),
	"rim_seal_lb":           byName("le$|rim", "lb"),
	"fittings_lb":           byName("lf$", "lb"),
	"deck_seam_lb":          byName("ld$", "lb"),

	// Cooling towers.
	"inlet_mg_l":  byUnitAndName(milligramsPerLitre, "進流|入口|進水|回水|in$|cin$|inlet|return").except(limitList),
	"outlet_mg_l": byUnitAndName(milligramsPerLitre, "出流|出口|出水|供水|out$|cout$|outlet|supply").except(limitList),
	"flow_m3_hr":  byUnit(unitsOf("m3/hr"), "循環"),

	// Wastewater, waste and soil.
	"effluent.concentration": byUnit(milligramsPerLitre, concentrationList).except(limitList),
	"solid.concentration":    byUnit(unitsOf("mg/kg", "%", "ppm", "mg/L"), concentrationList).except(notContentList),
	"solvent.concentration":  byUnit(unitsOf("%", "mg/L"), concentrationList).except(notContentList),
	"detection_limit":        byName(limitList),
	"quantity_kg":            byUnit(units{"kg": one, "t": n("1000")}, "量|quantity|weight"),
	"quantity_l":             {units: units{"L": one, "kL": n("1000"), "m3": n("1000")}},
	"density_kg_m3":          byUnit(units{"kg/m3": one, "kg/L": n("1000")}, "密度|density"),

	// These are not in the schema. They are inputs of the steps in steps.go.
	"raw_concentration": byUnit(unitsOf("ppm", "mg/m3"), concentrationList).except(limitList + "|" + correctedList),
	"raw_flow":          byUnit(unitsOf("m3/min", "m3/hr"), "排氣量|風量|flow").except(correctedList),
	"pressure_function": byName("蒸氣壓函數|p*|pressure function"),
	"radius_m":          byName("半徑|radius", "m"),
	"area_m2":           byUnit(unitsOf("m2"), "面積|area"),
	"velocity_m_s":      byUnit(unitsOf("m/s"), "速度|流速|velocity"),
	"daily_hours":       byName(dailyList),
	"daily_volume":      byName("cmd$|m3/d|m3/日|m3/天"),
	"ppm":               {units: unitsOf("ppm")},
	"vapor_volume":      byName("體積|容積|va$|volume", "m3"),
}
