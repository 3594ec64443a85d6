package checks

// A workbook in a filer's own layout is read by guessing, so an error in it may be the reader's and not the filer's.
// This file tells the two apart. Where it cannot, the workbook is declined: it gets no figures, and one finding that
// says where the doubt is.

import (
	"slices"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var unconfirmed = text.Define("doubt-unconfirmed",
	"This cell follows the workbook's own arithmetic, but not the regulation's as the workbook was read, and no usual slip accounts for that. Check the cell, or say in a layout what its table is. The audit would have said: {0}",
	"這一格符合活頁簿本身的算式，但依目前的判讀並不符合法規的算式，也不像常見的筆誤，可能是判讀有誤。請核對這一格，或在判讀設定中註明該表的用途。若判讀無誤，檢核結果為：{0}",
).InNotice(
	"This cell follows the workbook's own arithmetic, but seems not to follow the regulation's. Please check it, and say what its table is for. The question is this: {0}",
	"這一格符合活頁簿本身的算式，但似與法規的算式不符，請核對並說明該表的用途。疑義如下：{0}")

var lawfulBreach = text.Define("doubt-lawful-breach",
	"This cell ({0}) breaks the workbook's own arithmetic, though the regulation allows it. Check it, or say in a note what is not deducted.",
	"這一格（{0}）不符活頁簿本身的算式，但法規允許這樣計算。請核對，或在附註說明哪些項目不予扣除。")

var unexplained = text.Define("doubt-total-differs",
	"{0} ({1}) is not what the rest of the workbook gives as it was read, and no cell could be blamed for that.",
	"{0}（{1}）與依判讀結果重算的數值不符，但找不出是哪個儲存格造成的。")

// doubt is a reason not to trust how a workbook was read.
type doubt struct {
	at     document.Location
	reason text.Message
}

// doubtAboutReading returns nil for a report that can stand as it is.
func doubtAboutReading(r *audit.Report) *doubt {
	own := r.Doc.Own
	if own == nil {
		return nil
	}
	if f := firstUnconfirmed(r); f != nil {
		return &doubt{f.Location, unconfirmed.With(f.Message)}
	}
	if total := unexplainedTotal(r); total != nil {
		return &doubt{total.Location, unexplained.With(total.Label, *total.Stated)}
	}
	if len(own.Breaches) > 0 && r.Count(audit.Error) == 0 {
		breach := own.Breaches[0]
		return &doubt{breach.Place(), lawfulBreach.With(breach.Number)}
	}
	return nil
}

// firstUnconfirmed returns an error that rests on nothing but how the workbook was read, or nil.
// Of several, it is the one that comes first in the calculation, whichever rule found it.
func firstUnconfirmed(r *audit.Report) *audit.Finding {
	byNode := map[*document.Node]*audit.Finding{}
	for _, f := range r.Findings {
		if isUnconfirmed(f, r.Doc.Own) {
			byNode[f.Node] = f
		}
	}

	for _, v := range r.Ledger.Derived {
		if f := byNode[v.Node]; f != nil {
			return f
		}
	}
	return nil
}

func isUnconfirmed(f *audit.Finding, own *document.Own) bool {
	isConfirmedByWorkbook := own.Slips[f.Location] || own.Confirmed[f.Location]
	if f.Severity != audit.Error || isConfirmedByWorkbook {
		return false
	}
	switch f.Rule {
	case common.DerivedValue:
		// A sum that lacks a term, or has one too many, is just what a misread table gives.
		return f.Cause == "" || f.Cause == derive.RowOmitted.ID || f.Cause == derive.RowDoubled.ID
	case common.HalfUp:
		// The regulation sets no places for the filer's own steps, so the reader must have guessed this rounding.
		return f.Node.IsWorking()
	}
	return false
}

// A total that is off by more than this share of itself is not off by rounding.
var roundingShare = exact.Must("0.005")

// unexplainedTotal returns a figure that is not what was recomputed, where no finding says why. It may be nil.
func unexplainedTotal(r *audit.Report) *audit.Figure {
	if slices.ContainsFunc(r.Findings, explainsTotal) {
		return nil
	}
	for _, figure := range r.Figures {
		difference, isKnown := figure.Difference()
		if !isKnown || figure.Agrees {
			continue
		}
		allowed := figure.Stated.Abs().Mul(roundingShare)
		if difference.Abs().Above(allowed) {
			return figure
		}
	}
	return nil
}

// explainsTotal is true of a finding that may be why a total differs.
func explainsTotal(f *audit.Finding) bool {
	givesOtherValue := f.Severity == audit.Warning && f.Expected != ""
	return f.Severity == audit.Error || givesOtherValue
}

// decline replaces the document's problems with the doubt.
func decline(doc *document.Document, d *doubt) {
	doc.Own.Declined = true
	doc.Own.Doubts = map[document.Location]string{d.at: d.reason.Code()}
	doc.Problems = nil
	doc.Complain(document.BadLayout, doc.Root, d.at, d.reason)
}

// auditDeclined says why a workbook could not be read with certainty, and gives the slips in its own arithmetic.
func auditDeclined(doc *document.Document, settings *audit.Settings) *audit.Report {
	p := audit.NewPass(doc, settings)
	deriveOwnSteps(p, doc.Own.After)
	for _, rule := range common.OfDeclined {
		p.Run(rule)
	}
	identifyFiling(p)
	accountForValues(p)
	return p.Report
}
