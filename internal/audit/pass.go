package audit

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Pass is one report on its way through the rules.
type Pass struct {
	// Record is the report's root.
	derive.Record
	Doc      *document.Document
	Ledger   *derive.Ledger
	Settings *Settings
	Report   *Report

	running   *Rule
	accounted map[*derive.Value]bool
	diagnoses map[*derive.Value]derive.Diagnosis
	skipped   map[*document.Node]bool
	// shared holds the result of each Shared, whatever its type.
	shared map[any]any
}

// NewPass starts the audit of a validated document.
func NewPass(doc *document.Document, settings *Settings) *Pass {
	ledger := derive.NewLedger(settings.Tolerance())
	return &Pass{
		Record:    ledger.Record(doc.Root),
		Doc:       doc,
		Ledger:    ledger,
		Settings:  settings,
		Report:    &Report{Kind: doc.Schema.Kind, Doc: doc, Ledger: ledger},
		accounted: map[*derive.Value]bool{},
		diagnoses: map[*derive.Value]derive.Diagnosis{},
		skipped:   map[*document.Node]bool{},
	}
}

// Run runs a rule on the report. What it flags is reported under its id.
func (p *Pass) Run(rule *Rule) {
	p.running = rule
	rule.Run(p)
}

// Year is the report's year, or 0 if it has none.
func (p *Pass) Year() int { return p.Part("period").Child("year").Integer() }

// Flag reports a finding of the running rule. If the node has a finding for its structure already, nothing is
// reported, and the caller gets a blank Finding that it may go on filling in.
func (p *Pass) Flag(node *document.Node, message text.Text) *Finding {
	if node.Faulty {
		return &Finding{}
	}
	return p.FlagFaulty(node, message)
}

// FlagFaulty is Flag for the rules that report faulty nodes.
func (p *Pass) FlagFaulty(node *document.Node, message text.Text) *Finding {
	f := newFinding(p.running, node, message)
	p.Report.Findings = append(p.Report.Findings, f)
	return f
}

// Reject reports an impossible value. What depends on it is left unchecked.
func (p *Pass) Reject(v *derive.Value, message text.Text) *Finding {
	f := p.Flag(v.Node, message)
	v.Reject()
	return f
}

// Correct reports an input that is not the published figure, which becomes its true value.
func (p *Pass) Correct(v *derive.Value, published exact.Number, message text.Text) *Finding {
	v.Correct(published)
	return p.Flag(v.Node, message).Expecting(v.Expected()).Causing(v)
}

// AccountFor keeps the general rules from reporting a mismatch that the running rule has explained.
func (p *Pass) AccountFor(values ...*derive.Value) {
	for _, v := range values {
		p.accounted[v] = true
	}
}

// AccountedFor reports whether a rule has accounted for the value.
func (p *Pass) AccountedFor(v *derive.Value) bool { return p.accounted[v] }

// Diagnose looks once for the slip behind a value that is wrong or too coarse.
func (p *Pass) Diagnose(v *derive.Value) derive.Diagnosis {
	diagnosis, done := p.diagnoses[v]
	if !done && (v.Agreement == derive.Wrong || v.Agreement == derive.Coarse) {
		diagnosis = v.Diagnose()
		p.diagnoses[v] = diagnosis
	}
	return diagnosis
}

// Skip records that something could not be checked, and why. The first reason given for a node stands.
func (p *Pass) Skip(node *document.Node, reason text.Text) {
	if node.Faulty || p.skipped[node] {
		return
	}
	p.skipped[node] = true
	unchecked := Unchecked{Path: node.Path(), Location: node.Place(), Label: node.Label(), Reason: reason}
	p.Report.Unchecked = append(p.Report.Unchecked, unchecked)
}

// Total adds a headline figure that faults and claims are measured against.
func (p *Pass) Total(v *derive.Value, label text.Text, unit string) *Figure {
	figure := p.Headline(v, label, unit)
	figure.Total = true
	return figure
}

// Headline adds a figure. Unless it is a Total, it is only shown.
func (p *Pass) Headline(v *derive.Value, label text.Text, unit string) *Figure {
	figure := &Figure{
		Path:     v.Node.Path(),
		Location: v.Node.Place(),
		Label:    label,
		Unit:     unit,
		Value:    v,
		Agrees:   v.Agreement == derive.Right,
	}
	if v.IsStated {
		stated := v.Stated
		figure.Stated = &stated
	}
	if v.Known() {
		recomputed := v.Expected()
		figure.Recomputed = &recomputed
	}
	p.Report.Figures = append(p.Report.Figures, figure)
	return figure
}

// Fewer raw numbers than this may be alike by chance.
const fewestCompared = 6

// Comparable records the raw numbers beneath a node, so that screening can tell when they were copied.
func (p *Pass) Comparable(node *document.Node) {
	sum, count := node.Fingerprint(func(n *document.Node) bool {
		return n.Type == document.Number && !n.Field.Derived && !n.Number.IsZero()
	})
	if count >= fewestCompared {
		digest := Digest{Path: node.Path(), Location: node.Place(), Label: node.Label(), Sum: sum}
		p.Report.Traits.Inputs = append(p.Report.Traits.Inputs, digest)
	}
}

// Flow adds a picture of where a mass goes.
func (p *Pass) Flow(title text.Text, unit string, parts ...*derive.Value) {
	p.Report.Flows = append(p.Report.Flows, Flow{Title: title, Unit: unit, Parts: parts})
}
