package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// mismatch is a derived value that is stated wrongly or too coarsely, and the slip behind it, if that is known.
type mismatch struct {
	value *derive.Value
	derive.Diagnosis
}

// mismatches lists those that no rule of the kind has accounted for.
var mismatches = &audit.Shared[[]mismatch]{Work: findMismatches}

func findMismatches(p *audit.Pass) []mismatch {
	var found []mismatch
	for _, v := range p.Ledger.Derived {
		isMismatch := v.Agreement == derive.Wrong || v.Agreement == derive.Coarse
		if isMismatch && !p.AccountedFor(v) {
			found = append(found, mismatch{v, p.Diagnose(v)})
		}
	}
	return found
}

// report flags the mismatch as a fault that its dependents inherit, under the clause of its formula.
func (m mismatch) report(p *audit.Pass) {
	f := m.flag(p).Causing(m.value)
	if m.value.Clause != "" {
		f.Clause = m.value.Citation()
	}
}

func (m mismatch) flag(p *audit.Pass) *audit.Finding {
	f := p.Flag(m.value.Node, m.message()).Expecting(m.value.Expected())
	if m.Cause != nil {
		f.Cause = m.Cause.ID
	}
	return f
}

var (
	shouldBe  = text.Define("should-be", "{0} should be {1} = {2}.", "{0}應為 {1} = {2}。")
	mustCopy  = text.Define("must-copy", "{0} should be {1}, as in {2}.", "{0}應為 {1}（取自{2}）。")
	namedTerm = text.Define("named-term", "{0}, {1}.", "{0}，{1}。")
)

// message gives the right value, and then all that is known of why the stated one differs.
func (m mismatch) message() text.Text {
	sentences := []text.Text{rightValue(m.value)}
	if m.Cause != nil {
		sentences = append(sentences, m.Cause.Advice)
	}
	if m.Facts != nil {
		sentences = append(sentences, audit.ChosenBy(m.Facts...))
	}
	if m.Term != nil {
		sentences = append(sentences, namedTerm.With(m.Term.Node.Label(), m.Term.Expected()))
	}
	if m.value.Caveat != nil {
		sentences = append(sentences, m.value.Caveat)
	}
	return text.Sentences(sentences...)
}

// termsInMessage cuts a long sum short; explain shows it whole.
const termsInMessage = 6

func rightValue(v *derive.Value) text.Text {
	if origin := v.Formula.Copied(); origin != nil {
		return mustCopy.With(v.Node.Title(), v.Expected(), cellOrForm(origin))
	}
	return shouldBe.With(v.Node.Title(), v.Formula.NumbersText(termsInMessage), v.Expected())
}

// cellOrForm says where a value stands: by its cell in a spreadsheet, and by its form in JSON.
func cellOrForm(v *derive.Value) text.Text {
	if v.Node.At.InGrid {
		return v.Node.At
	}
	return v.Node.Parent.Title()
}
