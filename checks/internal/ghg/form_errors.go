package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// In the ministry's workbook, one blank or broken cell can fill fifty others with #VALUE!.
// Each of those has a finding for its structure, and this file merges them into the finding at the cell to blame.

var errorFrom = text.Define("error-from",
	"It cannot be read because of {0}, which must be put right first.",
	"須先更正{0}，才能讀取並檢核這個數值。")

// mergeSpreadErrors makes one finding of a blank or a broken cell and of the errors that it fills other cells with.
// Those cells are listed as unchecked, as is anything else that depends on a fault.
func mergeSpreadErrors(r *audit.Report) {
	if r.Doc.OfficialForm == nil {
		return
	}
	tracer := newErrorTracer(r)

	var kept []*audit.Finding
	for _, f := range r.Findings {
		origin := f.Node
		if f.Rule.Category() == "structure" && f.Severity == audit.Error {
			origin = tracer.originOf(f.Node)
		}
		if origin == f.Node {
			kept = append(kept, f)
			continue
		}
		tracer.firstError[origin].Covering(f.Node)
		r.Unchecked = append(r.Unchecked, audit.Unchecked{
			Path:     f.Path,
			Location: f.Location,
			Label:    f.Node.Label(),
			Reason:   errorFrom.With(origin.Label()),
		})
	}
	r.Findings = kept
}

// errorTracer follows an error back through the workbook, to the cell that it comes from.
type errorTracer struct {
	form   *document.OfficialForm
	ledger *derive.Ledger
	// firstError has the first finding of that severity at each node.
	firstError map[*document.Node]*audit.Finding
	// behind remembers the answers of errorBehind.
	behind map[*derive.Value]*document.Node
}

func newErrorTracer(r *audit.Report) errorTracer {
	tracer := errorTracer{
		form:       r.Doc.OfficialForm,
		ledger:     r.Ledger,
		firstError: map[*document.Node]*audit.Finding{},
		behind:     map[*derive.Value]*document.Node{},
	}
	for _, f := range r.Findings {
		if f.Severity == audit.Error && tracer.firstError[f.Node] == nil {
			tracer.firstError[f.Node] = f
		}
	}
	return tracer
}

// originOf goes back as far as there are findings to go back to. An error that leads into a circle is its own origin.
func (t errorTracer) originOf(node *document.Node) *document.Node {
	seen := map[*document.Node]bool{node: true}
	current := node
	for {
		cause := t.causeOf(current)
		if t.firstError[cause] == nil || cause == current {
			return current
		}
		if seen[cause] {
			return node
		}
		seen[cause] = true
		current = cause
	}
}

// causeOf returns the node that leaves this one unusable, or nil.
func (t errorTracer) causeOf(node *document.Node) *document.Node {
	// The reader may have noted the cause of a field, or of a whole row.
	for holder := node; holder != nil; holder = holder.Parent {
		if origin := t.form.Origins[holder]; origin != nil {
			return origin
		}
	}
	if v := t.ledger.Of(node); v != nil && t.form.Errors[node] {
		return t.errorBehind(v)
	}
	return nil
}

// errorBehind finds an error among what a value is derived from, or else the input that keeps it from being worked out.
func (t errorTracer) errorBehind(v *derive.Value) *document.Node {
	if v.Formula == nil {
		return nil
	}
	if found, isKnown := t.behind[v]; isKnown {
		return found
	}

	// The entry is made first, so that a circle of formulas ends.
	t.behind[v] = nil
	found := t.errorAmong(v.Formula.Operands())
	if found == nil && !v.Known() {
		found = v.Gap.Node
	}
	t.behind[v] = found
	return found
}

func (t errorTracer) errorAmong(operands []*derive.Value) *document.Node {
	for _, operand := range operands {
		if t.form.Errors[operand.Node] {
			return operand.Node
		}
		if found := t.errorBehind(operand); found != nil {
			return found
		}
	}
	return nil
}
