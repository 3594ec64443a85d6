package ghg

import "github.com/emitlint/emitlint/internal/base/text"

// ground is one way of lowering a total on the filer's word, with the evidence that would bear it out.
type ground struct {
	message  *text.Phrase
	evidence text.Pair
}

var (
	allocatedAway = &ground{
		message: text.Define("claim-allocation",
			"{0}% of the activity is allocated to it, and {1}% to no source of this inventory.",
			"活動數據只分配 {0}% 給這個排放源，另有 {1}% 不在本清冊內。"),
		evidence: text.Both(
			"The sub-meter readings or the agreement behind the share, and who reports the rest.",
			"分配比率所依據的分表紀錄或分攤協議，以及其餘部分由誰申報。"),
	}
	outsideBoundary = &ground{
		message: text.Define("claim-boundary",
			"It is filed in category {0}, outside the total.",
			"列於類別 {0}，不計入總排放當量。"),
		evidence: text.Both(
			"The contract or the site plan that shows that the facility does not operate it.",
			"可證明該排放源不由本事業營運控制的合約或廠區配置圖。"),
	}
	markedBiomass = &ground{
		message: text.Define("claim-biomass",
			"It is marked as biomass, which leaves its CO2 out of the total.",
			"標示為生質，其 CO2 不計入總量。"),
		evidence: text.Both(
			"The supplier's proof of origin, or a test of the biogenic share.",
			"供應商的來源證明，或生質碳比例的檢測報告。"),
	}
	markedRenewable = &ground{
		message: text.Define("claim-renewable",
			"It is filed as renewable power, without the grid factor.",
			"列為再生能源電力，未以電力排碳係數計算。"),
		evidence: text.Both(
			"The renewable energy certificates, and the bills or the meter readings for the same power.",
			"再生能源憑證，以及同一筆電力的轉供電費單或電表紀錄。"),
	}
	belowGrid = &ground{
		message: text.Define("claim-power-factor",
			"Its emission is lower than the grid factor of {0} kg CO2e/kWh gives.",
			"排放量低於以電力排碳係數 {0} kg CO2e/度計算的結果。"),
		evidence: text.Both(
			"The supplier's verified factor, and the supply contract.",
			"供電者經查驗的排放係數，以及購電合約。"),
	}
	belowAnnounced = &ground{
		message: text.Define("claim-fuel-factor",
			"Its emission is lower than the announced factors for {0} give, at a usual heating value.",
			"排放量低於{0}的公告係數以一般熱值計算的結果。"),
		evidence: text.Both(
			"The source of the factor, and the heating value that it was worked out from.",
			"係數的來源，以及換算所用的熱值資料。"),
	}
	ownEnergy = &ground{
		message: text.Define("claim-energy-factor",
			"Its {0} factor is {1} kg/TJ, in place of the announced {2}.",
			"{0} 係數採 {1} kg/TJ，公告值為 {2}。"),
		evidence: text.Both(
			"The test report or the document that the factor is from.",
			"係數所依據的檢測報告或文件。"),
	}
	lowHeat = &ground{
		message: text.Define("claim-heating-value",
			"Its heating value is {0} {1}, where {2} is usual.",
			"熱值為 {0} {1}，一般為 {2}。"),
		evidence: text.Both(
			"The fuel's test reports, or the supplier's certificates.",
			"燃料的熱值檢測報告，或供應商的熱值證明。"),
	}
	lowCarbon = &ground{
		message: text.Define("claim-carbon",
			"It is taken to be {0}% carbon, where {1}% is usual.",
			"碳含量以 {0}% 計，一般為 {1}%。"),
		evidence: text.Both(
			"The analysis of its carbon content or of its purity.",
			"碳含量或純度的分析報告。"),
	}
	partlyOxidised = &ground{
		message: text.Define("claim-oxidation",
			"Only {0}% of its carbon is counted as oxidised.",
			"僅 {0}% 的碳計為氧化。"),
		evidence: text.Both(
			"The analysis of the carbon that is left in the ash or the product.",
			"灰渣或產品中殘碳的分析報告。"),
	}
	belowCompound = &ground{
		message: text.Define("claim-compound",
			"Its emission is lower than the carbon in {0} gives.",
			"排放量低於 {0} 所含的碳全部轉成 CO2 的結果。"),
		evidence: text.Both(
			"The source of the factor, and the analysis of the material.",
			"係數的來源，以及物料的成分分析。"),
	}
	belowSeptic = &ground{
		message: text.Define("claim-septic",
			"Its factor is lower than {0} kg of methane for each person-day.",
			"係數低於每人每天 {0} 公斤甲烷。"),
		evidence: text.Both(
			"The working of the factor, and the record of hours worked.",
			"係數的計算過程，以及工時紀錄。"),
	}
	lowRate = &ground{
		message: text.Define("claim-leak-rate",
			"{0} is {1}%, where the guide takes {2}%.",
			"{0}採 {1}%，指引採用 {2}%。"),
		evidence: text.Both(
			"The refill and service records, or the maker's figure.",
			"冷媒填充與維修紀錄，或原廠技術文件。"),
	}
	household = &ground{
		message: text.Define("claim-household",
			"It is filed as “{0}”, the kind of equipment that leaks least.",
			"設備類型填為逸散率最低的「{0}」。"),
		evidence: text.Both(
			"The list of equipment, and its nameplates.",
			"設備清單與銘牌照片。"),
	}
	partOfYear = &ground{
		message: text.Define("claim-service-days",
			"Its leaks are counted for only a part of the year.",
			"逸散量只計算年度中的部分期間。"),
		evidence: text.Both(
			"The record of its installation or its removal.",
			"設備的安裝驗收或報廢紀錄。"),
	}
	notRefilled = &ground{
		message: text.Define("claim-not-refilled",
			"It has an initial rate, but is said not to have been refilled.",
			"填有初始排放率，卻申報為當年未填充。"),
		evidence: text.Both(
			"The service records of the year.",
			"當年度的維修與冷媒採購紀錄。"),
	}
	partlyReleased = &ground{
		message: text.Define("claim-partly-released",
			"Only {0}% of the gas is counted as released.",
			"僅 {0}% 的氣體計為排放。"),
		evidence: text.Both(
			"The source of the rate; for a process, the tests of its abatement and its running hours.",
			"該比率的來源；若為製程，另附尾氣處理設備的破壞去除率檢測與運轉紀錄。"),
	}
	lowPotential = &ground{
		message: text.Define("claim-gwp",
			"Its GWP is {0}, where the code book has {1}.",
			"溫暖化潛勢採 {0}，代碼表為 {1}。"),
		evidence: text.Both(
			"The IPCC table that the GWP is from.",
			"該溫暖化潛勢在 IPCC 評估報告中的出處。"),
	}
	lowCorrection = &ground{
		message: text.Define("claim-mcf",
			"Its MCF is {0}, where {1} could apply.",
			"甲烷修正係數採 {0}，可能適用的數值為 {1}。"),
		evidence: text.Both(
			"The design of the treatment system, and its operating records.",
			"廢水處理系統的設計資料與操作紀錄。"),
	}
	loadAsCOD = &ground{
		message: text.Define("claim-cod",
			"Its load is given as COD, which yields less methane than BOD.",
			"有機負荷以 COD 計，其甲烷產率低於 BOD。"),
		evidence: text.Both(
			"The test reports of the wastewater.",
			"廢水水質檢測報告。"),
	}
	unknownToTables = &ground{
		message: text.Define("claim-unknown-material",
			"No table knows the material, so its figures are taken as stated.",
			"內建的資料表均未收錄這項物料，直接以填報值計入。"),
		evidence: text.Both(
			"The safety data sheet or the analysis of the material, and the source of its factors.",
			"物料的安全資料表或成分分析，以及係數的來源。"),
	}
	unconfirmed = &ground{
		message: text.Define("claim-unconfirmed-factor",
			"No table can confirm its factor of {0} {1}.",
			"排放係數 {0} {1} 沒有內建資料可供核對。"),
		evidence: text.Both(
			"The document that the factor is from, such as the supplier's verification statement.",
			"係數所依據的文件，例如供應商的查驗聲明。"),
	}
	ownMethod = &ground{
		message: text.Define("claim-own-method",
			"Its emission is worked out by a method of its own, and is taken as stated.",
			"採自訂的計算方法，排放量直接以填報值計入。"),
		evidence: text.Both(
			"The full working, and the source of each figure in it.",
			"完整的計算過程，以及其中各數值的來源。"),
	}
	monitoredDirectly = &ground{
		message: text.Define("claim-monitored",
			"Its emission is monitored directly, and is taken as stated.",
			"採直接監測法，排放量直接以填報值計入。"),
		evidence: text.Both(
			"The monitor's records and its calibration reports.",
			"監測紀錄與監測設備的校正報告。"),
	}
)
