package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A mark is a place in a formula where MistakenFor has noted a slip. Its args are its sides: side 0 is the right one,
// and each further side is a wrong one. To try a slip is to work the formula out with a wrong side taken.

// slipChoice says which wrong side to take at some marks. Every other mark takes its right side.
type slipChoice map[*Expr]int

const (
	// A cause may be marked in several places. Up to this many, every combination of them is tried.
	// With more, as in a sum over many rows, the slip is only tried in all of them at once.
	mostCombined = 3
	// A diagnosis names this many facts at most.
	mostFacts = 3
)

// slipSearch finds the marked slips that a filer could have made on the way to one value, its target.
type slipSearch struct {
	target *Value
	// marks has the marks of each cause.
	marks map[*Cause][]*Expr
	// changedBy has, for each cause, the operands that must be worked out again when its slip is tried.
	changedBy map[*Cause]map[*Value]bool
	// behind has the causes that were found behind each operand, so that none is searched twice.
	behind map[*Value][]*Cause
}

// markedSlip names the first marked slip that reproduces the stated value.
func (v *Value) markedSlip() Diagnosis {
	// A share only passes on what is wrong with its part or its whole.
	if v.Node.Field.Precision.Share {
		return Diagnosis{}
	}

	s := slipSearch{
		target:    v,
		marks:     map[*Cause][]*Expr{},
		changedBy: map[*Cause]map[*Value]bool{},
		behind:    map[*Value][]*Cause{},
	}
	var found []*Cause
	for _, formula := range v.lawful {
		found = union(found, s.search(formula))
	}
	slices.SortFunc(found, func(a, b *Cause) int { return a.rank - b.rank })

	for _, cause := range found {
		for _, choice := range choicesAt(s.marks[cause]) {
			if s.reproduces(cause, choice) {
				return Diagnosis{Cause: cause, Facts: factsOf(s.marks[cause], choice)}
			}
		}
	}
	return Diagnosis{}
}

// search notes the marks in a formula and behind its operands, and returns their causes.
func (s *slipSearch) search(e *Expr) []*Cause {
	if e.value != nil && e.value.Formula != nil {
		return s.searchBehind(e.value)
	}
	var found []*Cause
	if e.op == slip {
		s.noteMark(e)
		found = []*Cause{e.extra.cause}
	}
	for _, part := range e.parts() {
		found = union(found, s.search(part))
	}
	return found
}

func (s *slipSearch) noteMark(mark *Expr) {
	cause := mark.extra.cause
	marks := s.marks[cause]
	// Past mostCombined, a repeat does no harm, and looking for one would be slow in a long sum.
	if len(marks) > mostCombined || !slices.Contains(marks, mark) {
		s.marks[cause] = append(marks, mark)
	}
}

// searchBehind searches an operand's own formula, and returns those of its causes that could show first in the target.
func (s *slipSearch) searchBehind(operand *Value) []*Cause {
	found, isSearched := s.behind[operand]
	if isSearched {
		return found
	}

	// A slip in a value that another row states would have shown in that row.
	isSameRow := operand.Node.Parent == s.target.Node.Parent && !s.target.IsSum()
	couldShowHere := isSameRow || !operand.IsStated
	for _, cause := range s.search(operand.Formula) {
		if !couldShowHere && !cause.isAnywhere {
			continue
		}
		if s.changedBy[cause] == nil {
			s.changedBy[cause] = map[*Value]bool{}
		}
		s.changedBy[cause][operand] = true
		found = append(found, cause)
	}
	s.behind[operand] = found
	return found
}

// choicesAt lists the ways in which one cause's slip may have been made at its marks.
func choicesAt(marks []*Expr) []slipChoice {
	if len(marks) > mostCombined {
		return []slipChoice{takingSide(1, marks)}
	}
	var choices []slipChoice
	for _, subset := range nonEmptySubsets(marks) {
		for side := 1; side < len(marks[0].args); side++ {
			choices = append(choices, takingSide(side, subset))
		}
	}
	return choices
}

// takingSide takes one wrong side at each of the marks, or the last side of a mark that has fewer.
func takingSide(side int, marks []*Expr) slipChoice {
	choice := slipChoice{}
	for _, mark := range marks {
		choice[mark] = min(side, len(mark.args)-1)
	}
	return choice
}

// nonEmptySubsets gives a, b, ab, c, ac, bc and abc for three marks.
func nonEmptySubsets(marks []*Expr) [][]*Expr {
	subsets := [][]*Expr{nil}
	for _, mark := range marks {
		for _, earlier := range subsets {
			subsets = append(subsets, with(earlier, mark))
		}
	}
	return subsets[1:]
}

// reproduces reports whether a slip gives the target's stated value, from true operands or from local ones.
func (s *slipSearch) reproduces(cause *Cause, choice slipChoice) bool {
	for _, base := range []*evaluator{fromTrue, fromLocal} {
		ev := &evaluator{local: base.local, slips: choice}
		ev.override = func(operand *Value) (exact.Number, bool) {
			if !s.changedBy[cause][operand] {
				return exact.Number{}, false
			}
			result, gap := ev.evaluate(operand.Formula)
			return operand.round(result), gap == nil
		}
		if slices.ContainsFunc(ev.results(s.target.lawful...), s.target.isExplainedBy) {
			return true
		}
	}
	return false
}

// isExplainedBy reports whether a slip's result is close enough to the stated value to be named as its cause.
func (v *Value) isExplainedBy(result exact.Number) bool {
	found := v.bestFit(result)
	if found != fitsCoarsely {
		return found == fits
	}
	// A coarse fit says little of a value that fits its true number as well,
	// or of a zero, which fits anything small.
	return v.Agreement == Wrong && !v.Stated.IsZero()
}

// factsOf lists the facts behind the marks at which a slip was made.
func factsOf(marks []*Expr, choice slipChoice) []*document.Node {
	var facts []*document.Node
	for _, mark := range marks {
		if _, isMade := choice[mark]; isMade {
			facts = union(facts, mark.extra.facts)
		}
		if len(facts) > mostFacts {
			return facts[:mostFacts]
		}
	}
	return facts
}
