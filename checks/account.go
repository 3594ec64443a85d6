package checks

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	restsOnFault = text.Define("rests-on-fault", "It depends on {0}, which must be put right first.", "須先更正{0}，才能檢核這個數值。")
	notUsed      = text.Define("not-used", "No formula of this row reads it.", "這一列的計算公式未用到這個數值。")
	wholePart    = text.Both("part of the file", "檔案的一部分")
)

// account counts what was checked and lists what was not, so that nothing looks as if it had passed.
func account(p *audit.Pass) {
	for _, v := range p.Ledger.Derived {
		switch {
		case !v.IsStated:
		case v.Known():
			p.Report.Checked++
		default:
			p.Skip(v.Node, restsOnFault.With(v.Gap.Node.Label()))
		}
	}
	for node := range p.Doc.Root.All() {
		if node.Type == document.Number && node.Field != nil && node.Field.Type == schema.Number && !node.Culprit().Faulty && unused(p.Ledger.Of(node), node) {
			p.Skip(node, notUsed.With())
		}
	}
	for _, part := range p.Doc.Unread {
		p.Report.Unchecked = append(p.Report.Unchecked, audit.Unchecked{Location: part.At, Label: wholePart, Reason: part.Reason, WholeSheet: part.WholeSheet})
	}
}

// unused is true of a number that nothing read, and of a result that no formula gives.
func unused(v *derive.Value, node *document.Node) bool {
	return v == nil || node.Field.Derived && v.Formula == nil
}
