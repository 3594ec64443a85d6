package checks

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var unconfirmed = text.Define("doubt-unconfirmed",
	"This cell follows the workbook's own arithmetic, but not the regulation's as the workbook was read, and no usual slip accounts for that. Check the cell, or say in a layout what its table is. The audit would have said: {0}",
	"此儲存格符合活頁簿本身的算式，但依程式的判讀不符法規的算式，且非常見的筆誤所致，可能是誤判。請核對此儲存格，或在版面設定檔中註明該表的用途。原本的檢核結果：{0}")

const derivedValue = "arithmetic/derived-value"

// declineUnconfirmed declines a filer's own workbook for an error that rests on nothing but how it was read.
// It reports whether there was one.
func declineUnconfirmed(r *audit.Report) bool {
	own := r.Doc.Own
	if own == nil {
		return false
	}
	at := slices.IndexFunc(r.Findings, func(f *audit.Finding) bool { return isUnconfirmed(f, own) })
	if at < 0 {
		return false
	}
	f := r.Findings[at]
	own.Declined = true
	r.Doc.Problems = nil
	r.Doc.Complain(document.BadLayout, r.Doc.Root, f.Location, unconfirmed.With(f.Message))
	return true
}

func isUnconfirmed(f *audit.Finding, own *document.Own) bool {
	if f.Severity != audit.Error || own.Slips[f.Location] || f.Rule.ID != derivedValue {
		return false
	}
	// A sum that lacks a term, or has one too many, is just what a misread table gives.
	return f.Cause == "" || f.Cause == derive.RowOmitted.ID || f.Cause == derive.RowDoubled.ID
}
