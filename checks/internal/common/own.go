package common

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	askForFacts = text.Define("facts-not-found",
		"These were not found in the workbook: {0}. If they are there, check them yourself; if not, add them. The rules that need them were not applied.",
		"活頁簿中找不到以下資料：{0}。若已填寫，請自行核對；若未填寫，請補上。與這些資料有關的規則未檢核。").InNotice(
		"These were not found in the workbook: {0}. If they are there, please say where; if not, please add them.",
		"活頁簿中找不到以下資料：{0}。若已填寫，請說明所在位置；若未填寫，請補上。")
	notFound = text.Define("fact-not-found",
		"Not found in the workbook, so the rules that need it were not applied.",
		"活頁簿中找不到這項資料，相關規則未檢核。")
	inPlaces = text.Define("fact-in-places", "{0} ({1} places)", "{0}（共 {1} 處）")
)

var factsNotFound = &audit.Rule{
	ID:       "structure/facts-not-found",
	Severity: audit.Warning,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Needed facts not found", "找不到檢核所需資料"),
	Doc: text.Both(
		"A workbook in the filer's own layout lacks facts that rules need, or the reader missed them. A report gets one finding.",
		"自訂格式的活頁簿缺少檢核所需的資料，或未能判讀出來。每份申報只列出一次。"),
	Run: checkFactsFound,
}

// checkFactsFound names each field once, however many rows lack it.
func checkFactsFound(p *audit.Pass) {
	if p.Doc.Own == nil || len(p.Doc.Own.Unfound) == 0 {
		return
	}
	var firsts []*document.Node
	var titles []text.Text
	counts := map[text.Pair]int{}
	for _, fact := range p.Doc.Own.Unfound {
		if counts[fact.Field.Title] == 0 {
			firsts = append(firsts, fact)
			titles = append(titles, fact.Field)
		}
		counts[fact.Field.Title]++
	}

	f := p.FlagFaulty(p.Doc.Root, askForFacts.With(text.List(titles...)))
	for _, fact := range firsts {
		f.Covering(fact)
		p.Report.Unchecked = append(p.Report.Unchecked, audit.Unchecked{
			Path:     fact.Path(),
			Location: fact.Place(),
			Label:    labelOfFact(fact, counts[fact.Field.Title]),
			Reason:   notFound.With(),
		})
	}
}

func labelOfFact(fact *document.Node, places int) text.Text {
	if places == 1 {
		return fact.Field
	}
	return inPlaces.With(fact.Field, text.Count(places))
}

var unknownFormula = &audit.Rule{
	ID:       "method/unknown-formula",
	Severity: audit.Warning,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Formula not in the regulation", "算式無法對應法規公式"),
	Doc: text.Both(
		"A filer's own arithmetic is none of the regulation's formulas as far as the reader can tell. It is audited as it stands.",
		"無法將申報者的算式對應到法規的任何公式，僅依其本身的算式檢核。"),
	Run: reportingProblems(document.UnknownFormula),
}

var sideCalculation = &audit.Rule{
	ID:       "arithmetic/side-calculation",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Stage:    audit.OnValues,
	Title:    text.Both("Slip in the workbook's own arithmetic", "與活頁簿本身的算式不符"),
	Doc: text.Both(
		"A cell breaks the workbook's own arithmetic, in a calculation that is no part of the report or in a workbook that was declined.",
		"儲存格不符活頁簿本身的算式；該計算不屬於申報內容，或活頁簿未能確實判讀。"),
	Run: checkSideCalculations,
}

func checkSideCalculations(p *audit.Pass) {
	own := p.Doc.Own
	if own == nil {
		return
	}
	for _, step := range slices.Concat(own.Before, own.After) {
		if !step.Aside || step.Quiet {
			continue
		}
		// The reader searches in floats, so the exact arithmetic must agree that the cell is wrong.
		v := p.Ledger.Of(step.Node)
		if own.Slips[v.Node.At] && v.Agreement == derive.Wrong {
			mismatch{v, p.Diagnose(v)}.flag(p)
		}
	}
}
