package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The ministry's workbook comes with some faulty formulas. Its reader lists the cells that each fault may have reached
// as a suspect. The rules here report a suspect whose cells prove wrong, and name the fault as the form's.

var (
	formsOwnFault = text.Define("form-fault",
		"{0} should be {1}. The fault is the form's own: {2}",
		"{0}應為 {1}。這是表單內建公式的錯誤：{2}")
	alsoWrong = text.Define("form-fault-too", "{0} should be {1}.", "{0} 應為 {1}。")
	moreWrong = text.Define("form-fault-more",
		"Other cells with this fault: {0}.",
		"另有 {0} 個儲存格有相同的錯誤。")

	pfcTest = text.Define("form-pfc-test",
		"its formula tests for “PFC” where the gas is “PFCS”, and so gives 0. Type the factor over it.",
		"公式比對的是「PFC」，氣體名稱卻是「PFCS」，因此得出 0。請直接填入係數。")
	nextAllocation = text.Define("form-next-allocation",
		"from row 15 on, its formula reads the allocation of the next row, {0}. Make it read this row's.",
		"自第 15 列起，公式誤取下一列的分配比率（{0}）。請改為參照本列。")
	noHeatingValue = text.Define("form-no-heating-value",
		"from row 15 on, it leaves {0} blank, and multiplies the fuel by the factor per TJ without the heating value. Enter each gas's factor per unit of fuel.",
		"自第 15 列起 {0} 沒有公式，排放量未乘熱值，直接以單位熱值的係數計算。請填入各氣體的單位排放係數。")
	shortSum = text.Define("form-short-sum",
		"its sum stops at row 165, and leaves out the sources from {0} on. Extend it to the last source.",
		"加總範圍只到第 165 列，漏了 {0} 起的排放源。請將範圍延伸至最後一列。")
	steamShares = text.Define("form-steam-shares",
		"it shows the share of power and steam together under power, and 0 under steam. Divide each by the total.",
		"外購電力欄顯示的是電力與蒸汽合計的占比，外購蒸汽欄則為 0。請各自除以總排放當量。")
	periodicGrade = text.Define("form-periodic-grade",
		"from row 15 on, its formula does not know the choice 定期(間歇)量測/財務單據(非推估), and gives 0. Copy down the formula of row 14.",
		"自第 15 列起，公式未納入「定期(間歇)量測/財務單據(非推估)」這個選項而得出 0。請將第 14 列的公式向下複製。")
	earlierEmission = text.Define("form-earlier-emission",
		"from row 18 on, its formula reads another source's emission, {0}. Make it read this source's.",
		"自第 18 列起，公式誤取其他排放源的排放當量（{0}）。請改為參照本排放源。")
)

var formFactor = &audit.Rule{
	ID:       "consistency/form-factor",
	Severity: audit.Error,
	Clause:   formSheet("表五"),
	Title:    text.Both("Form gives a PFC the factor 0", "清冊內建公式使 PFCs 係數為 0"),
	Doc: text.Both(
		"The ministry's workbook gives a PFC the factor 0, by a fault in its own formula.",
		"環境部清冊表單本身的公式有誤，使 PFCs 的係數為 0。"),
	Run: checkFormFactors,
}

func checkFormFactors(p *audit.Pass) {
	for _, suspect := range suspectsOf(p, inventory.PFCFactor) {
		gas := p.Ledger.Record(suspect.Nodes[0].Parent)
		source := p.Ledger.Record(gas.Parent.Parent)
		whole, isByMass := wholeRelease(gas)
		if isByMass && source.Num("activity").Positive() {
			factor := gas.Num("factor")
			p.Correct(factor, whole, formsOwnFault.With(factor.Node.Title(), whole, pfcTest.With()))
		}
	}
}

var formEmission = &audit.Rule{
	ID:       "arithmetic/form-formula",
	Severity: audit.Error,
	Clause:   text.InFull(inventory.Form),
	Stage:    audit.OnValues,
	Title:    text.Both("Form's own formula gives a wrong emission", "清冊內建公式算錯排放量"),
	Doc: text.Both(
		"A formula that the ministry's workbook comes with gives a wrong emission.",
		"環境部清冊表單內建的公式有誤，算出錯誤的排放量。"),
	Run: checkFormEmissions,
}

func checkFormEmissions(p *audit.Pass) {
	reportFault(p, inventory.NextAllocation, nextAllocation)
	reportFault(p, inventory.NoHeatingValue, noHeatingValue)
	reportFault(p, inventory.ShortSum, shortSum)
}

var formStatistic = &audit.Rule{
	ID:       "arithmetic/form-statistic",
	Severity: audit.Warning,
	Clause:   text.InFull(inventory.Form),
	Stage:    audit.OnValues,
	Title:    text.Both("Form's own formula gives a wrong statistic", "清冊內建公式算錯統計值"),
	Doc: text.Both(
		"A formula that the ministry's workbook comes with gives a wrong share, grade or uncertainty. No emission changes.",
		"環境部清冊表單內建的公式有誤，算出錯誤的占比、等級或不確定性；排放量不受影響。"),
	Run: checkFormStatistics,
}

func checkFormStatistics(p *audit.Pass) {
	reportFault(p, inventory.SteamShares, steamShares)
	reportFault(p, inventory.PeriodicGrade, periodicGrade)
	reportFault(p, inventory.EarlierEmission, earlierEmission)
	reportTrouble(p, document.LostReference)
}

func suspectsOf(p *audit.Pass, fault document.FormFault) []document.Suspect {
	if p.Doc.OfficialForm == nil {
		return nil
	}
	var suspects []document.Suspect
	for _, suspect := range p.Doc.OfficialForm.Suspects {
		if suspect.Fault == fault {
			suspects = append(suspects, suspect)
		}
	}
	return suspects
}

// reportFault gives one finding for each suspect, at the first of its cells that is wrong.
func reportFault(p *audit.Pass, fault document.FormFault, explanation *text.Phrase) {
	for _, suspect := range suspectsOf(p, fault) {
		wrong := wrongValues(p, suspect)
		if len(wrong) == 0 {
			continue
		}
		p.AccountFor(wrong...)

		first := wrong[0]
		others := wrong[1:]
		message := formsOwnFault.With(first.Node.Title(), first.Expected(), explanation.With(suspect.Other))
		finding := p.Flag(first.Node, withOthers(message, others))
		finding.Expecting(first.Expected()).Causing(wrong...)
		for _, other := range others {
			finding.Covering(other.Node)
		}
	}
}

func wrongValues(p *audit.Pass, suspect document.Suspect) []*derive.Value {
	var wrong []*derive.Value
	for _, node := range suspect.Nodes {
		if v := p.Ledger.Of(node); v != nil && isUnexplainedMismatch(p, v) {
			wrong = append(wrong, v)
		}
	}
	return wrong
}

// withOthers adds to a message the one further cell that is wrong, or the count of several.
func withOthers(message text.Text, others []*derive.Value) text.Text {
	switch len(others) {
	case 0:
		return message
	case 1:
		return text.Sentences(message, alsoWrong.With(others[0].Node.At, others[0].Expected()))
	}
	return text.Sentences(message, moreWrong.With(text.Count(len(others))))
}

func isUnexplainedMismatch(p *audit.Pass, v *derive.Value) bool {
	return v.Agreement == derive.Wrong && !p.AccountedFor(v)
}
