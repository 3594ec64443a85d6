// Package audit is what rules are made of, and what they give: findings, figures and verdicts.
package audit

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/text"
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

var severityNames = [...]text.Pair{text.Both("error", "錯誤"), text.Both("warning", "警告"), text.Both("info", "提示"), text.Both("off", "停用")}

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
	// OnResults rules read true values, and may reject one or claim a mismatch as their own.
	OnResults
	// OnValues rules report what no more specific rule has.
	OnValues
	// OnBatch rules compare a filing with others.
	OnBatch
)

// Rule is one check. It knows nothing of flags or printing.
type Rule struct {
	// ID is category/name, and never changes.
	ID       string
	Severity Severity
	// Kinds is empty for a rule that applies to every kind.
	Kinds  []string
	Clause text.Text
	Doc    text.Pair
	Stage  Stage
	// Run is nil for a rule that reports the milder outcome of another rule's comparison.
	Run func(*Pass)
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

// Kind is what the engine needs to know of one kind of report.
type Kind struct {
	Rules []*Rule
	// Describe adds the headline figures, the flows of mass and the traits that screening compares.
	Describe func(*Pass)
}
