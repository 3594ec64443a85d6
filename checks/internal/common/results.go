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
	usedFresh = text.Define("stale-fresh-used", "The audit uses the recalculated values.", "本次檢核採用重新計算後的數值。")
	noValue   = text.Both("nothing", "空白")
)

var staleResult = &audit.Rule{
	ID: "arithmetic/stale-result", Severity: audit.Error, Clause: audit.Contradiction, Stage: audit.OnValues,
	Title: text.Both("Formula result out of date", "公式結果未更新"),
	Doc: text.Both(
		"A formula's stored result is not what the formula gives. A report gets one finding. It is a warning for a placeholder, for a file that asks to be calculated on opening, and for a cell outside the report.",
		"公式儲存的結果與重新計算的結果不符。每份申報只列出一次；若只是匯出程式填入的預留值、檔案要求開啟時重新計算，或該儲存格不屬於申報內容，則列為警告。"),
	Run: reportStale,
}

var savedStale = derive.NewCause("not-recalculated", derive.Arithmetic,
	"The workbook was saved without being recalculated.", "活頁簿未經重新計算即存檔。").
	Titled("Not recalculated", "未重新計算")

// A message names this many of the other stale cells.
const namedStaleCells = 5

// reportStale gives one finding, since one key mends every stale cell.
func reportStale(p *audit.Pass) {
	stale := p.Doc.Results.Stale
	if len(stale) == 0 {
		return
	}
	root := stale[0]
	f := p.FlagFaulty(p.Doc.Root, staleMessage(root, stale[1:]))
	f.Location = root.At
	f.Stated = text.Short(root.Stored)
	f.Expected = text.Short(root.Fresh)
	f.Cause = savedStale.ID
	if root.Node != nil {
		f.Path = root.Node.Path()
	}
	for _, result := range stale[1:] {
		if result.Node != nil {
			f.Covering(result.Node)
		}
	}
	misleads := func(r document.StaleResult) bool { return r.Node != nil && !r.IsExcused }
	if slices.ContainsFunc(stale, misleads) {
		restateFigures(p.Report.Figures, f, stale)
	} else {
		f.Severity = audit.Warning
	}
}

func staleMessage(root document.StaleResult, others []document.StaleResult) text.Text {
	remedy := notRecalculated
	if root.IsManual {
		remedy = isManual
	}
	stored, fresh := valueInCell(root.Stored, root.IsPercent), valueInCell(root.Fresh, root.IsPercent)
	said := []text.Text{storesStale.With(root.At, stored, text.Of(cmp.Or(root.Formula, "…")), fresh), remedy.With()}
	if len(others) > 0 {
		var places []text.Text
		for _, result := range others[:min(len(others), namedStaleCells)] {
			places = append(places, result.At)
		}
		if len(others) > namedStaleCells {
			places = append(places, text.InFull("…"))
		}
		said = append(said, alsoStale.With(text.Count(len(others)), text.List(places...)))
	}
	return text.Sentences(append(said, usedFresh.With())...)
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

// restateFigures shows the headline figures as the file stores them, and how far that moves the total.
func restateFigures(figures []*audit.Figure, f *audit.Finding, stale []document.StaleResult) {
	for _, figure := range figures {
		at := slices.IndexFunc(stale, func(r document.StaleResult) bool { return r.Node == figure.Value.Node })
		if at < 0 || figure.Stated == nil || stale[at].IsPercent {
			continue
		}
		stored, err := exact.Parse(stale[at].Stored)
		if err != nil {
			continue
		}
		if detail := stale[at].Node.Sheet; detail != nil {
			stored = stored.Shift(detail.Shift)
		}
		moved := figure.Value.Show(stored.Sub(*figure.Stated))
		if figure.Total && f.Effect == nil && !moved.IsZero() {
			f.Effect = &audit.Effect{Figure: figure, Amount: moved}
		}
		figure.Stated = &stored
		figure.Agrees = figure.Agrees && moved.IsZero()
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
	ID: "arithmetic/unverified-result", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnValues,
	Title: text.Both("Formula result not confirmed", "公式結果無法確認"),
	Doc: text.Both(
		"A raw input rests on a formula that cannot be calculated, and whose stored result may be stale or a placeholder. A report gets one finding, and lists any others as unchecked.",
		"原始數據取決於無法計算的公式，而其儲存的結果可能尚未更新或只是預留值。每份申報只列出一次，其餘列為未檢核。"),
	Run: reportUnverified,
}

func reportUnverified(p *audit.Pass) {
	var f *audit.Finding
	for _, result := range p.Doc.Results.Unverified {
		if result.IsSuspect && f == nil {
			stored := valueInCell(result.Stored, false)
			f = p.FlagFaulty(p.Doc.Root, mayBeStale.With(result.At, stored, text.Of(cmp.Or(result.Formula, "…"))))
			f.Path = result.Node.Path()
			f.Location = result.At
			f.Stated = text.Short(result.Stored)
			continue
		}
		p.Report.Unchecked = append(p.Report.Unchecked, audit.Unchecked{
			Path: result.Node.Path(), Location: result.At, Label: result.Node.Label(), Reason: takenAsStored.With(),
		})
	}
}
