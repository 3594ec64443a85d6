package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A cause may be marked in several places of a formula. Up to this many, every combination is tried.
const mostCombined = 3

// slipSearch finds the marked slips that a filer could have made on the way to one value.
type slipSearch struct {
	target *Value
	marks  map[*Cause][]*Expr
	// through holds, for each cause, the values that change when its slip is made.
	through map[*Cause]map[*Value]bool
	found   map[*Value][]*Cause
}

// ownSlip names the first of the kind's own causes that reproduces the stated value.
func (v *Value) ownSlip() Diagnosis {
	if v.Node.Field.Precision.Share {
		return Diagnosis{}
	}
	s := slipSearch{v, map[*Cause][]*Expr{}, map[*Cause]map[*Value]bool{}, map[*Value][]*Cause{}}
	var reachable []*Cause
	for _, formula := range v.lawful {
		reachable = merge(reachable, s.search(formula))
	}
	slices.SortFunc(reachable, func(a, b *Cause) int { return a.rank - b.rank })
	for _, cause := range reachable {
		for _, slips := range combinations(s.marks[cause]) {
			if s.reproduces(cause, slips, false) || s.reproduces(cause, slips, true) {
				return Diagnosis{Cause: cause, Facts: factsOf(s.marks[cause], slips)}
			}
		}
	}
	return Diagnosis{}
}

// A message names this many facts at most.
const mostFacts = 3

// factsOf lists the facts behind the marks at which a slip was made.
func factsOf(marks []*Expr, slips map[*Expr]int) (facts []*document.Node) {
	for _, mark := range marks {
		if slips[mark] == 0 {
			continue
		}
		for _, fact := range mark.rare.facts {
			if len(facts) < mostFacts && !slices.Contains(facts, fact) {
				facts = append(facts, fact)
			}
		}
	}
	return facts
}

func merge(known, more []*Cause) []*Cause {
	for _, cause := range more {
		if !slices.Contains(known, cause) {
			known = append(known, cause)
		}
	}
	return known
}

func (s *slipSearch) search(e *Expr) (reachable []*Cause) {
	if e.op == slip {
		cause := e.rare.cause
		if marks := s.marks[cause]; len(marks) > mostCombined || !slices.Contains(marks, e) {
			s.marks[cause] = append(marks, e)
		}
		reachable = []*Cause{cause}
	}
	if e.value != nil && e.value.Formula != nil {
		return s.enter(e.value)
	}
	for _, part := range e.parts() {
		reachable = merge(reachable, s.search(part))
	}
	return reachable
}

// enter looks behind an operand. A slip in another row would show in that row, unless its cause is Far.
func (s *slipSearch) enter(operand *Value) []*Cause {
	reachable, seen := s.found[operand]
	if seen {
		return reachable
	}
	near := !s.target.IsSum() && operand.Node.Parent == s.target.Node.Parent || !operand.IsStated
	for _, cause := range s.search(operand.Formula) {
		if near || cause.Far {
			if s.through[cause] == nil {
				s.through[cause] = map[*Value]bool{}
			}
			s.through[cause][operand], reachable = true, append(reachable, cause)
		}
	}
	s.found[operand] = reachable
	return reachable
}

func combinations(marks []*Expr) []map[*Expr]int {
	var trials []map[*Expr]int
	if len(marks) > mostCombined {
		every := map[*Expr]int{}
		for _, mark := range marks {
			every[mark] = 1
		}
		return append(trials, every)
	}
	for subset := 1; subset < 1<<len(marks); subset++ {
		for side := 1; side < len(marks[0].args); side++ {
			trial := map[*Expr]int{}
			for i, mark := range marks {
				if subset>>i&1 == 1 {
					trial[mark] = min(side, len(mark.args)-1)
				}
			}
			trials = append(trials, trial)
		}
	}
	return trials
}

func (s *slipSearch) reproduces(cause *Cause, slips map[*Expr]int, local bool) bool {
	r := &reading{local: local, slips: slips}
	r.instead = func(operand *Value) (exact.Number, bool) {
		if !s.through[cause][operand] {
			return exact.Number{}, false
		}
		result, gap := r.evaluate(operand.Formula)
		return operand.round(result), gap == nil
	}
	for _, formula := range s.target.lawful {
		result, gap := r.evaluate(formula)
		if gap != nil {
			continue
		}
		// A value with few digits fits many things loosely, so it must fit a slip closely.
		grade := s.target.bestAgreement([]exact.Number{result})
		if grade == agrees || grade == coarsely && s.target.Agreement == Wrong && !s.target.Stated.IsZero() {
			return true
		}
	}
	return false
}
