// Package audit is what rules are made of, and what they give. It knows no kind of report.
//
// A Rule is a value with a function. The function is given a Pass, which is one report on its way through the rules,
// and calls Flag on it to make a Finding, or Skip to list something as Unchecked. The Report collects those, with the
// headline Figures and the Claims that they rest on. Settings.Conclude then gives each report its Verdict.
package audit

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// Severity is how much a finding weighs.
type Severity uint8

// The severities, gravest first. Off is for configuration only.
const (
	Error Severity = iota
	Warning
	Info
	Off
)

var severityNames = [...]text.Pair{
	Error:   text.Both("error", "錯誤"),
	Warning: text.Both("warning", "警告"),
	Info:    text.Both("info", "提示"),
	Off:     text.Both("off", "停用"),
}

func (s Severity) String() string { return severityNames[s].EN }

// In names the severity for a reader.
func (s Severity) In(lang text.Lang) string { return severityNames[s].In(lang) }

// ParseSeverity is the reverse of String.
func ParseSeverity(name string) (Severity, bool) {
	at := slices.IndexFunc(severityNames[:], func(p text.Pair) bool { return p.EN == name })
	return Severity(max(at, 0)), at >= 0
}

// Stage is when a rule runs.
type Stage uint8

// The stages, in order.
const (
	// OnInputs rules run before anything is derived, and may correct or reject an input.
	OnInputs Stage = iota
	// OnResults rules read true values, and may reject one or account for a mismatch.
	OnResults
	// OnValues rules report what no more specific rule has.
	OnValues
	// OnBatch rules compare a filing with others.
	OnBatch
)

// Rule is one check. It knows nothing of flags or printing.
type Rule struct {
	// ID is category/name, and never changes.
	ID string
	// Title says in a few words what the rule finds.
	Title    text.Pair
	Severity Severity
	// Kinds is empty for a rule that applies to every kind.
	Kinds []string
	// Clause is what the rule rests on, or a Reason where no clause does.
	Clause text.Text
	// Source is the title of the regulation that the clause is in. It is empty if the clause names that itself.
	Source string
	Doc    text.Pair
	Stage  Stage
	// After lists the rules of the same stage that must have run before this one.
	After []*Rule
	// Run checks one report. A rule of the stage OnBatch has Compare in its place.
	Run func(*Pass)
	// Compare checks a filing against those that came before it.
	Compare func(*Comparison)
}

// Reason stands for the clause of a rule that rests on none. Findings do not cite it.
type Reason struct{ text.Pair }

// Plausibility is the reason of a rule that only weighs what is likely.
var Plausibility = Reason{text.Both("none: a check of plausibility", "無（合理性檢核）")}

// Contradiction is the reason of a rule that holds a report against itself, or against physics.
var Contradiction = Reason{text.Both("none: the two cannot both be true", "無（資料前後矛盾）")}

// Cited is the clause that the rule's findings give, or nil.
func (r *Rule) Cited() text.Text {
	if _, none := r.Clause.(Reason); none {
		return nil
	}
	return derive.Citation{Source: r.Source, Clause: r.Clause}
}

// Citation is the clause with the title of its regulation, as the list of rules shows it.
func (r *Rule) Citation() text.Text {
	switch {
	case r.Cited() == nil:
		return r.Clause
	case r.Source == "":
		return r.Cited()
	}
	return text.Displayed(text.Words(text.InFull(r.Source), r.Clause), r.Cited())
}

// Category is the first half of the id.
func (r *Rule) Category() string {
	category, _, _ := strings.Cut(r.ID, "/")
	return category
}

// AppliesTo reports whether the rule is run on a kind of report.
func (r *Rule) AppliesTo(kind string) bool {
	return len(r.Kinds) == 0 || slices.Contains(r.Kinds, kind)
}
