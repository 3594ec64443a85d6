package voc

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// The words of any claim.
var (
	forSpecies = text.Define("voc-claim-for-species", "{0}: {1}", "{0}：{1}")
	unnamedRow = text.Define("voc-claim-row", "row {0}", "第 {0} 筆")
)

// The claims about stacks. The maps are keyed by inlet_basis.
var (
	removedAsMeasured = text.Define("voc-claim-measured",
		"{0} is credited with removing {1}%, over {2} hours.",
		"{0} 以處理效率 {1}%、運轉 {2} 小時計算削減量。")
	removedAsAnnounced = text.Define("voc-claim-announced",
		"{0} is credited with an announced efficiency of {1}%, over {2} hours. Its inlet was not measured.",
		"{0} 以公告處理效率 {1}%、運轉 {2} 小時計算削減量，前端未實測。")
	removedByBed = text.Define("voc-claim-bed",
		"The carbon bed of {0} is credited with removing {1}% on average, over {2} hours.",
		"{0} 的活性碳吸附塔以平均處理效率 {1}%、運轉 {2} 小時計算削減量。")
	testOf        = text.Define("voc-evidence-test-of", "the test report of {0}", "{0} 的檢測報告")
	undatedTest   = text.Define("voc-evidence-test", "the test report", "檢測報告")
	stackEvidence = map[string]*text.Phrase{
		"measured": text.Define("voc-evidence-measured",
			"{0}, the device's operating log, and the records of the quarter's activity.",
			"{0}、防制設備操作紀錄，以及本季活動強度的紀錄。"),
		"announced-efficiency": text.Define("voc-evidence-announced",
			"{0}, the announcement that gives this efficiency, the reason why the inlet cannot be tested, and the device's operating log.",
			"{0}、載明該處理效率的公告、前端無法檢測的原因，以及防制設備操作紀錄。"),
		"bed-average": text.Define("voc-evidence-bed",
			"{0}, the efficiencies measured before and after a carbon change, and the records of the carbon bought, changed and sent away.",
			"{0}、換碳前後的實測效率，以及活性碳的採購、更換與清運紀錄。"),
	}
	stackClaims = map[string]*text.Phrase{
		"measured":             removedAsMeasured,
		"announced-efficiency": removedAsAnnounced,
		"bed-average":          removedByBed,
	}
)

// The claims about one large row of another form.
var (
	keptRecovered = text.Define("voc-claim-recovered",
		"Of what {0} recovers, {1} kg is deducted as stored and {2} kg as sold, at a content of {3}%.",
		"{0} 的回收物料（含量 {3}%）已扣除儲存的 {1} 公斤與售出的 {2} 公斤。")
	batchClaims = map[*form]*text.Phrase{
		wastewater: text.Define("voc-claim-wastewater",
			"{1} kg of wastewater ({0}) is deducted as wholly enclosed, at a content of {2}%.",
			"廢水 {1} 公斤（{0}，含量 {2}%）以「完全密閉」為由扣除。"),
		waste: text.Define("voc-claim-waste",
			"A shipment of {1} kg ({0}) is deducted as properly disposed of, at a content of {2}%.",
			"廢棄物 {1} 公斤（{0}，含量 {2}%）以「已妥善處理」為由扣除。"),
		products: text.Define("voc-claim-product",
			"{1} kg of product ({0}) is deducted as emitting nothing, at a content of {2}%.",
			"產品 {1} 公斤（{0}，含量 {2}%）以「不會直接排放」為由扣除。"),
	}
	conditionUnstated = map[*form]*text.Phrase{
		wastewater: text.Define("voc-claim-enclosure-unstated",
			"The report does not say that it is enclosed.",
			"申報資料未註明是否密閉。"),
		waste: text.Define("voc-claim-proof-unstated",
			"The report does not say that there is proof.",
			"申報資料未註明有無處理證明。"),
		products: text.Define("voc-claim-emission-unstated",
			"The report does not say whether it emits.",
			"申報資料未註明是否直接排放。"),
	}
)

// The claims about the small rows of a form together, and the evidence for each form.
var (
	allRows = text.Define("voc-claim-rows",
		"{2} is deducted over the {0} rows of {1}.",
		"已扣除表 {1} 的{2}，共 {0} 筆。")
	otherRows = text.Define("voc-claim-other-rows",
		"{2} is deducted over {0} smaller rows of {1}.",
		"另扣除表 {1} 中數量較小的{2}，共 {0} 筆。")
	outputNames = map[*form]text.Pair{
		recovery:   text.Both("recovered material that is stored or sold", "儲存或售出的回收物料"),
		stacks:     text.Both("what the control devices remove", "防制設備削減量"),
		wastewater: text.Both("wholly enclosed wastewater", "密閉廢水含量"),
		waste:      text.Both("waste that is properly disposed of", "廢棄物含量"),
		products:   text.Both("what stays in the products", "產品含量"),
	}
	evidenceOfForm = map[*form]text.Pair{
		recovery: text.Both(
			"The invoices of what was sold, the stock records, and the analysis of the recovered material.",
			"售出的發票、庫存紀錄，以及回收物料的成分檢測報告。"),
		stacks: text.Both(
			"The test reports, the devices' operating logs, and the records of the quarter's activity.",
			"各管道的檢測報告、防制設備操作紀錄，以及本季活動強度的紀錄。"),
		wastewater: text.Both(
			"Drawings or photographs that show pipes and tanks to be closed, the flow records, and the analysis of the sample.",
			"管線與槽體完全密閉的圖說或照片、流量紀錄，以及水樣檢測報告。"),
		waste: text.Both(
			"The manifest, the weighbridge ticket, the proof of proper disposal, and the analysis of the waste.",
			"清運聯單、磅單、妥善處理證明，以及廢棄物的成分檢測報告。"),
		products: text.Both(
			"The production records, the analysis of the product, and evidence that it does not emit in storage or transport.",
			"生產紀錄、產品的成分檢測報告，以及儲存與運輸時不會排放的佐證。"),
	}
)

// The claims about materials.
var (
	lowContent = text.Define("voc-claim-low-content",
		"{0} kg of material ({1}) is counted at only {2}% VOC.",
		"原物料 {0} 公斤（{1}）只以 VOCs 含量 {2}% 計算。")
	noneOfSpecies = text.Define("voc-claim-none-of-species",
		"{0} kg of material ({1}) is said to hold none of it.",
		"原物料 {0} 公斤（{1}）填報為不含該物種。")
	sheetOrTest = text.Define("voc-evidence-content",
		"The safety data sheet, or a test of the material as it is used.",
		"安全資料表，或實際使用之原物料的成分檢測報告。")
	unknownSpecies = text.Define("voc-claim-unknown-species",
		"emitlint does not know this chemical, and cannot tell whether HM1 lacks a material that is named after it.",
		"內建的物質資料表未收錄這個物種，無法判斷表 HM1 是否漏列同名的原物料。")
	sheetsOfAll = text.Define("voc-evidence-species",
		"The safety data sheets of the materials in M1.",
		"表 M1 各原物料的安全資料表。")
)

// rowName returns a row's name or date, or else its number.
func rowName(f *form, row derive.Record) text.Text {
	if name := row.Child(f.name); name.Given() {
		return name.ValueText()
	}
	return unnamedRow.With(rowNumber(row.Node))
}

// wordOutput says what a row is deducted as, and what would show it.
func wordOutput(f *form, row derive.Record) (message, evidence text.Text) {
	name := rowName(f, row)
	switch f {
	case stacks:
		return wordRemoval(row)
	case recovery:
		message = keptRecovered.With(name, row.Num("stored_kg").True, row.Num("sold_kg").True, contentOf(row).True)
	default:
		message = batchClaims[f].With(name, row.Num(f.quantity).True, contentOf(row).True)
	}
	return message, evidenceOfForm[f]
}

// wordRemoval is wordOutput for a stack. The stack removes something, so its removal and its basis are known.
func wordRemoval(row derive.Record) (message, evidence text.Text) {
	removal, _ := removalOf(row)
	hours := hoursOf(row)
	// One place would show 99.96 as 100.0.
	places := 1
	if removal.Above(doubtfulCitedPct) {
		places = 2
	}
	report := undatedTest.With()
	if date := row.Child("test_date"); date.Given() {
		report = testOf.With(date.ValueText())
	}
	basis := row.Child("inlet_basis").Value()
	message = stackClaims[basis].With(rowName(stacks, row), removal.Round(places), hours.Round(0))
	return message, stackEvidence[basis].With(report)
}
