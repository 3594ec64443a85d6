package common

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	storesStale = text.Define("stale-result", "{0} stores {1}, but its formula ={2} gives {3}.",
		"{0} 儲存的結果是 {1}，但其公式 ={2} 算出的是 {3}。")
	isManual = text.Define("stale-manual",
		"Calculation is set to manual. Press F9 to recalculate, set it to automatic, and save.",
		"活頁簿的計算方式設為手動。請按 F9 重新計算，改為自動計算後存檔。")
	notRecalculated = text.Define("stale-not-recalculated",
		"The workbook was saved without being calculated. Open it, press Ctrl+Alt+F9 (Ctrl+Shift+F9 in LibreOffice), and save.",
		"活頁簿存檔前未重新計算。請開啟後按 Ctrl+Alt+F9（LibreOffice 為 Ctrl+Shift+F9）重新計算，再存檔。")
	alsoStale = text.Define("stale-others", "Other stale cells: {0} ({1}).", "另有 {0} 個儲存格的結果也未更新（{1}）。")
	usedFresh = text.Define("stale-fresh-used",
		"The audit uses the recalculated values.",
		"本次檢核採用重新計算後的數值。")
	noValue = text.Both("nothing", "空白")
)

var staleResult = &audit.Rule{
	ID:       "arithmetic/stale-result",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Stage:    audit.OnValues,
	Title:    text.Both("Formula result out of date", "公式結果未更新"),
	Doc: text.Both(
		"A formula's stored result is not what the formula gives. A report gets one finding. It is a warning for a placeholder, for a file that asks to be calculated on opening, and for a cell outside the report.",
		"公式儲存的結果與重新計算的結果不符。每份申報只列出一次；若只是匯出程式填入的預留值、檔案要求開啟時重新計算，或該儲存格不屬於申報內容，則列為警告。"),
	Run: checkStaleResults,
}

var savedStale = derive.NewCause("not-recalculated", derive.Arithmetic,
	"The workbook was saved without being recalculated.", "活頁簿未經重新計算即存檔。").
	Titled("Not recalculated", "未重新計算")

// A message names this many of the other stale cells.
const namedStaleCells = 5

// checkStaleResults gives one finding, since recalculating once mends every stale cell.
func checkStaleResults(p *audit.Pass) {
	stale := p.Doc.Results.Stale
	if len(stale) == 0 {
		return
	}
	first := stale[0]
	others := stale[1:]

	// The cell may be outside the report, and so have no node.
	f := p.FlagFaulty(p.Doc.Root, staleMessage(first, others))
	f.Location = first.At
	f.Stated = text.Short(first.Stored)
	f.Expected = text.Short(first.Fresh)
	f.Cause = savedStale.ID
	if first.Node != nil {
		f.Path = first.Node.Path()
	}
	for _, other := range others {
		if other.Node != nil {
			f.Covering(other.Node)
		}
	}

	if !slices.ContainsFunc(stale, misleads) {
		f.Severity = audit.Warning
		return
	}
	for _, figure := range p.Report.Figures {
		showAsStored(figure, stale, f)
	}
}

// misleads is true of a stale result that someone who opens the workbook would take for a value of the report.
func misleads(result document.StaleResult) bool { return result.Node != nil && !result.IsExcused }

func staleMessage(first document.StaleResult, others []document.StaleResult) text.Text {
	stored := valueInCell(first.Stored, first.IsPercent)
	fresh := valueInCell(first.Fresh, first.IsPercent)
	remedy := notRecalculated
	if first.IsManual {
		remedy = isManual
	}

	sentences := []text.Text{storesStale.With(first.At, stored, formulaText(first.Formula), fresh), remedy.With()}
	if len(others) > 0 {
		sentences = append(sentences, alsoStale.With(text.Count(len(others)), someCellsOf(others)))
	}
	sentences = append(sentences, usedFresh.With())
	return text.Sentences(sentences...)
}

// formulaText quotes a formula. It is an ellipsis where the text is not known.
func formulaText(formula string) text.Text { return text.Of(cmp.Or(formula, "…")) }

func someCellsOf(results []document.StaleResult) text.Text {
	var cells []text.Text
	for i, result := range results {
		if i == namedStaleCells {
			cells = append(cells, text.InFull("…"))
			break
		}
		cells = append(cells, result.At)
	}
	return text.List(cells...)
}

func valueInCell(value string, isPercent bool) text.Text {
	switch {
	case value == "":
		return noValue
	case isPercent:
		return text.Arithmetic(text.Short(value + "%"))
	}
	return text.Number(text.Short(value))
}

// showAsStored puts a stale figure back as the file stores it, which is what was filed.
// The first total that this moves gives the finding its effect.
func showAsStored(figure *audit.Figure, stale []document.StaleResult, f *audit.Finding) {
	at := slices.IndexFunc(stale, func(r document.StaleResult) bool { return r.Node == figure.Value.Node })
	if at < 0 || figure.Stated == nil || stale[at].IsPercent {
		return
	}
	stored, err := exact.Parse(stale[at].Stored)
	if err != nil {
		return
	}
	if detail := stale[at].Node.Sheet; detail != nil {
		stored = stored.Shift(detail.Shift)
	}

	moved := figure.Value.Show(stored.Sub(*figure.Stated))
	figure.Stated = &stored
	if moved.IsZero() {
		return
	}
	figure.Agrees = false
	if figure.Total && f.Effect == nil {
		f.Effect = &audit.Effect{Figure: figure, Amount: moved}
	}
}

var (
	mayBeStale = text.Define("unverified-suspect",
		"{0} stores {1}, which may be stale or a placeholder, and emitlint cannot calculate its formula ={2}. Set calculation to automatic, press Ctrl+Alt+F9 (Ctrl+Shift+F9 in LibreOffice) and save, or enter the value.",
		"{0} 儲存的結果是 {1}，可能尚未更新或只是預留值，而 emitlint 無法計算其公式 ={2}。請改為自動計算，按 Ctrl+Alt+F9（LibreOffice 為 Ctrl+Shift+F9）重新計算後存檔，或直接填入數值。")
	takenAsStored = text.Define("unverified-result",
		"The stored result was taken as it is: the file does not say that it is up to date, and emitlint cannot calculate the formula.",
		"檔案未註明計算結果是否已更新，emitlint 也無法計算這個公式，因此直接採用儲存的結果。")
)

var unverifiedResult = &audit.Rule{
	ID:       "arithmetic/unverified-result",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Stage:    audit.OnValues,
	Title:    text.Both("Formula result not confirmed", "公式結果無法確認"),
	Doc: text.Both(
		"A raw input rests on a formula that cannot be calculated, and whose stored result may be stale or a placeholder. A report gets one finding, and lists any others as unchecked.",
		"原始數據取決於無法計算的公式，而其儲存的結果可能尚未更新或只是預留值。每份申報只列出一次，其餘列為未檢核。"),
	Run: checkUnverifiedResults,
}

func checkUnverifiedResults(p *audit.Pass) {
	results := p.Doc.Results.Unverified
	firstSuspect := slices.IndexFunc(results, func(r document.UnverifiedResult) bool { return r.IsSuspect })
	for i, result := range results {
		if i == firstSuspect {
			flagUnverified(p, result)
			continue
		}
		p.Report.Unchecked = append(p.Report.Unchecked, audit.Unchecked{
			Path:     result.Node.Path(),
			Location: result.At,
			Label:    result.Node.Label(),
			Reason:   takenAsStored.With(),
		})
	}
}

func flagUnverified(p *audit.Pass, result document.UnverifiedResult) {
	const isPercent = false
	message := mayBeStale.With(result.At, valueInCell(result.Stored, isPercent), formulaText(result.Formula))
	f := p.FlagFaulty(p.Doc.Root, message)
	f.Path = result.Node.Path()
	f.Location = result.At
	f.Stated = text.Short(result.Stored)
}
