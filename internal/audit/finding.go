package audit

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Finding is one mistake, or one thing for a reviewer to judge.
type Finding struct {
	Rule     *Rule
	Severity Severity
	Path     string
	Location document.Location
	// Rows names the rows that the finding is in, such as a material. It is nil outside any.
	Rows text.Text
	// Stated and Expected are empty where they do not apply.
	Stated, Expected string
	Cause            string
	// Clause is nil for a finding that rests on none.
	Message, Clause text.Text
	Affects         []string
	Effect          *Effect
	// Change is the signed difference from the year before, in the unit of the report's total.
	// It is nil unless the finding is about such a change.
	Change *exact.Number
	// Fee is nil unless the finding is about the carbon fee.
	Fee *Fee
	// Waiver is the reason why the finding does not count.
	Waiver string

	// Node and Roots are dropped when the report is detached. Roots are the values that carry the fault onwards.
	Node  *document.Node
	Roots []*derive.Value
	// Lacks are facts that the finding asks for, if they are absent. They are dropped too.
	Lacks []*document.Node
	// order is the place of the node in the forms, by which findings are sorted.
	order []int32
	// field says how Stated and Expected are shown. It is nil outside the schema.
	field *schema.Field
}

// Effect is how far a fault moves a headline figure: negative where the filing understates it.
type Effect struct {
	Figure *Figure
	Amount exact.Number
}

var inRow = text.Define("in-row", "{0}: {1}", "{0}：{1}")

// newFinding makes a finding at a node. Its message begins with the rows that the node is in.
func newFinding(rule *Rule, node *document.Node, message text.Text) *Finding {
	f := &Finding{
		Rule:     rule,
		Severity: rule.Severity,
		Clause:   rule.Cited(),
		Message:  text.Sentence(message),
		Node:     node,
		Path:     shownPath(node),
		Location: node.Place(),
		order:    node.Order(),
		field:    node.Field,
	}
	if owners := node.Owners(); owners != nil {
		f.Rows = text.List(owners...)
		f.Message = inRow.With(f.Rows, f.Message)
	}
	if node.Type == document.Number && node.Given() {
		f.Stated = node.Number.String()
	} else if isScalar := node.Type < document.Object; isScalar {
		// The text is a piece of the whole file, which a detached report must not keep alive.
		f.Stated = strings.Clone(text.Of(node.Text).In(text.English))
	}
	return f
}

// shownPath is a node's JSON Pointer. An unknown key may be of any length, so it is cut short as a message quotes it.
func shownPath(node *document.Node) string {
	path := node.Path()
	if node.Field != nil {
		return path
	}
	keys := strings.Split(path, "/")
	for i, key := range keys {
		// The cut must not fall within an escape, such as ~1.
		if short := text.Short(key); short != key {
			keys[i] = strings.Replace(short, "~…", "…", 1)
		}
	}
	return strings.Join(keys, "/")
}

// Citing narrows the rule's clause.
func (f *Finding) Citing(clause string) *Finding {
	// A finding that was dropped has no rule.
	if f.Rule != nil {
		f.Clause = derive.Citation{Source: f.Rule.Source, Clause: text.InFull(clause)}
	}
	return f
}

// Expecting gives the right value.
func (f *Finding) Expecting(number exact.Number) *Finding {
	f.Expected = number.String()
	return f
}

// Causing names values whose dependents inherit the fault.
func (f *Finding) Causing(roots ...*derive.Value) *Finding {
	f.Roots = append(f.Roots, roots...)
	return f
}

// Covering lists another place that has the same mistake.
func (f *Finding) Covering(node *document.Node) *Finding {
	f.Affects = append(f.Affects, shownPath(node))
	return f
}

// Compare orders findings by severity, and then as the forms list their fields.
func (f *Finding) Compare(other *Finding) int {
	if f.Severity != other.Severity {
		return int(f.Severity) - int(other.Severity)
	}
	return slices.Compare(f.order, other.order)
}

var movesFigure = text.Define("effect", "Effect on {0}: {1} {2}.", "影響：{0} {1} {2}。")

// In gives the whole message, with the effect on the total.
func (f *Finding) In(lang text.Lang) string {
	if f.Effect == nil {
		return f.Message.In(lang)
	}
	figure := f.Effect.Figure
	effect := movesFigure.With(figure.Label, text.Number(Signed(f.Effect.Amount)), text.InFull(figure.Unit))
	return text.Sentences(f.Message, effect).In(lang)
}

// Signed writes a difference with its sign.
func Signed(n exact.Number) string {
	if n.Sign() > 0 {
		return "+" + n.String()
	}
	return n.String()
}
