package checks

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var unconfirmed = text.Define("doubt-unconfirmed",
	"This cell follows the workbook's own arithmetic, but not the regulation's as the workbook was read, and no usual slip accounts for that. Check the cell, or say in a layout what its table is. The audit would have said: {0}",
	"這一格符合活頁簿本身的算式，但依目前的判讀並不符合法規的算式，也不像常見的筆誤，可能是判讀有誤。請核對這一格，或在判讀設定中註明該表的用途。若判讀無誤，檢核結果為：{0}").InNotice(
	"This cell follows the workbook's own arithmetic, but seems not to follow the regulation's. Please check it, and say what its table is for. The question is this: {0}",
	"這一格符合活頁簿本身的算式，但似與法規的算式不符，請核對並說明該表的用途。疑義如下：{0}")

var lawfulBreach = text.Define("doubt-lawful-breach",
	"This cell ({0}) breaks the workbook's own arithmetic, though the regulation allows it. Check it, or say in a note what is not deducted.",
	"這一格（{0}）不符活頁簿本身的算式，但法規允許這樣計算。請核對，或在附註說明哪些項目不予扣除。")

var unexplained = text.Define("doubt-total-differs",
	"{0} ({1}) is not what the rest of the workbook gives as it was read, and no cell could be blamed for that.",
	"{0}（{1}）與依判讀結果重算的數值不符，但找不出是哪個儲存格造成的。")

const (
	derivedValue = "arithmetic/derived-value"
	halfUp       = "rounding/half-up"
)

// declineUnconfirmed declines a filer's own workbook for an error that rests on nothing but how it was read.
// It reports whether there was one.
func declineUnconfirmed(r *audit.Report) bool {
	own := r.Doc.Own
	if own == nil {
		return false
	}
	at := slices.IndexFunc(r.Findings, func(f *audit.Finding) bool { return isUnconfirmed(f, own) })
	if at >= 0 {
		decline(r.Doc, r.Findings[at].Location, unconfirmed.With(r.Findings[at].Message))
	} else if total := unexplainedTotal(r); total != nil {
		decline(r.Doc, total.Location, unexplained.With(total.Label, *total.Stated))
	} else if len(own.Breaches) > 0 && r.Count(audit.Error) == 0 {
		decline(r.Doc, own.Breaches[0].Place(), lawfulBreach.With(own.Breaches[0].Number))
	}
	return own.Declined
}

func decline(doc *document.Document, at document.Location, why text.Message) {
	doc.Own.Declined = true
	doc.Own.Doubts = map[document.Location]string{at: why.Code()}
	doc.Problems = nil
	doc.Complain(document.BadLayout, doc.Root, at, why)
}

// A total that is this much of itself off is not off by rounding.
var roundingShare = exact.Must("0.005")

// unexplainedTotal returns a figure that is not what was recomputed, where no finding says why. It may be nil.
func unexplainedTotal(r *audit.Report) *audit.Figure {
	saysWhy := func(f *audit.Finding) bool {
		return f.Severity == audit.Error || (f.Severity == audit.Warning && f.Expected != "")
	}
	if slices.ContainsFunc(r.Findings, saysWhy) {
		return nil
	}
	for _, figure := range r.Figures {
		gap, isKnown := figure.Difference()
		if isKnown && !figure.Agrees && gap.Abs().Above(figure.Stated.Abs().Mul(roundingShare)) {
			return figure
		}
	}
	return nil
}

func isUnconfirmed(f *audit.Finding, own *document.Own) bool {
	if f.Severity != audit.Error || own.Slips[f.Location] || own.Confirmed[f.Location] {
		return false
	}
	if f.Rule.ID != derivedValue {
		// The regulation sets no places for the filer's own steps, so only a rule that was guessed can miss them.
		return f.Rule.ID == halfUp && f.Node.IsWorking()
	}
	// A sum that lacks a term, or has one too many, is just what a misread table gives.
	return f.Cause == "" || f.Cause == derive.RowOmitted.ID || f.Cause == derive.RowDoubled.ID
}
