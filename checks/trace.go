package checks

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Each effect takes a replay of the whole report, so only the first findings get one.
const mostEffects = 25

// trace follows each fault downstream: to the values that inherit it, and to the total.
func trace(r *audit.Report) {
	effects := 0
	for _, f := range r.Findings {
		reached := derive.Affects(f.Roots...)
		for _, v := range reached {
			f.Covering(v.Node)
		}
		if f.Effect != nil || len(f.Roots) == 0 || effects == mostEffects {
			continue
		}
		reached = append(reached, f.Roots...)
		for _, figure := range r.Figures {
			if figure.Total && figure.Recomputed != nil && slices.Contains(reached, figure.Value) {
				f.Effect = effect(r.Ledger, f.Roots, figure)
				effects++
				break
			}
		}
	}
}

// effect works the report out again with this fault as its only one.
func effect(ledger *derive.Ledger, roots []*derive.Value, figure *audit.Figure) *audit.Effect {
	faulty := make(map[*derive.Value]bool, len(roots))
	for _, root := range roots {
		faulty[root] = true
	}
	with := func(v *derive.Value, right exact.Number) exact.Number {
		if faulty[v] {
			return v.Local()
		}
		return right
	}
	replayed := ledger.Replay(
		func(v *derive.Value) exact.Number { return with(v, v.True) },
		func(v *derive.Value, _, rounded exact.Number) exact.Number { return with(v, rounded) })
	amount := figure.Value.Show(replayed(figure.Value).Sub(figure.Value.True))
	if amount.IsZero() {
		return nil
	}
	return &audit.Effect{Figure: figure, Amount: amount}
}

var noColumn = text.Define("no-column",
	"No column was found for {0}, which {1} rows need. The headers seen are: {2}. Add the column, or head it “{3}”.",
	"找不到「{0}」欄，有 {1} 列資料須填這一欄。現有的欄名：{2}。請新增這一欄，或將欄名改為「{3}」。")

// mergeMissingColumns makes one finding of those that a table's rows share for want of a column.
func mergeMissingColumns(r *audit.Report) {
	type lack struct {
		table *document.Table
		key   string
	}
	first := map[lack]*audit.Finding{}
	r.Findings = slices.DeleteFunc(r.Findings, func(f *audit.Finding) bool {
		node := f.Node
		if node.Type != document.Null || node.At.Known() || node.Parent == nil || node.Parent.Sheet == nil || node.Parent.Sheet.Table == nil || f.Rule.Stage == audit.OnResults {
			return false
		}
		missing := lack{node.Parent.Sheet.Table, node.Key}
		if first[missing] == nil {
			first[missing] = f
			return false
		}
		first[missing].Covering(node)
		return true
	})
	for missing, f := range first {
		field := f.Node.Field
		f.Location, f.Expected = missing.table.At, ""
		f.Message = noColumn.With(field, text.Count(1+len(f.Affects)), text.ListOf(missing.table.Headers), text.Of(field.Title.ZH))
	}
}
