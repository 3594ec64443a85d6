package checks

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	restsOnFault = text.Define("rests-on-fault",
		"It depends on {0}, which must be put right first.",
		"須先更正{0}，才能檢核這個數值。")
	notUsed = text.Define("not-used",
		"No formula of this row reads it.",
		"這一列的計算公式未用到這個數值。")
	partOfFile = text.Both("part of the file", "檔案的一部分")
)

// accountForValues counts what was checked and lists what was not, so that nothing looks as if it had passed.
func accountForValues(p *audit.Pass) {
	for _, v := range p.Ledger.Derived {
		if !v.IsStated {
			continue
		}
		if v.Known() {
			p.Report.Checked++
		} else {
			p.Skip(v.Node, restsOnFault.With(v.Gap.Node.Label()))
		}
	}

	for node := range p.Doc.Root.All() {
		if isSoundQuantity(node) && isUnused(node, p.Ledger) {
			p.Skip(node, notUsed.With())
		}
	}

	for _, part := range p.Doc.Unread {
		p.Report.Unchecked = append(p.Report.Unchecked, audit.Unchecked{
			Location:   part.At,
			Label:      partOfFile,
			Reason:     part.Reason,
			WholeSheet: part.WholeSheet,
		})
	}
}

// isSoundQuantity is true of a stated amount that has no finding for its structure. A year or a month is no amount.
func isSoundQuantity(node *document.Node) bool {
	if node.Type != document.Number || node.Field == nil {
		return false
	}
	return node.Field.Type == schema.Number && !node.Culprit().Faulty
}

// isUnused is true of a number that nothing read, and of a result that no formula gives.
func isUnused(node *document.Node, ledger *derive.Ledger) bool {
	v := ledger.Of(node)
	if v == nil {
		return true
	}
	return node.Field.Derived && v.Formula == nil
}
