package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file finds the guideline's formula for each release that has a relation of the filer's own.

func (r *reader) matchReleases() {
	for _, rel := range r.releases {
		if r.Relation(rel.Cell) != nil && !r.isReleasedPart(rel.Cell) {
			rel.match = r.matchRelease(rel.Cell)
		}
		if rel.match == nil {
			r.holdToUnits(rel.Cell)
		}
	}
}

// nearMisses are the first matches of each sort that do not give what a release's own relation does.
type nearMisses struct {
	// slipped is a formula of which the relation is a known slip.
	slipped *match
	// unfinished is a formula that reads an input which the relation leaves out.
	// fullRelation is what that formula gives for the release.
	unfinished   *match
	fullRelation *arithmetic.Expr
	// differing is a formula that has the same inputs, and gives quite another number.
	differing *match
}

// matchRelease finds the formula that gives what a release's own relation does or, failing that, the one that the filer
// must have meant. It gives the release's cells the formula's relations, and returns nil if there is no such formula.
func (r *reader) matchRelease(result *tables.Figure) *match {
	scope := r.scopeOf(result)
	var misses nearMisses
	for _, candidate := range r.candidates(result) {
		m := r.bind(candidate, result, scope)
		if m == nil {
			continue
		}
		recomputed := r.recompute(m)
		if recomputed == nil || !r.readsAllInputs(recomputed, result) {
			continue
		}
		if !r.givesTheSame(recomputed) {
			r.noteNearMiss(&misses, m, recomputed)
			continue
		}

		// A factor times an activity is a formula too, but not where a share stands unread beside them.
		if misses.unfinished != nil && candidate.name == "foreign-factor" {
			break
		}
		r.adopt(m, recomputed, arithmetic.ByValue)
		return m
	}

	if m := r.matchMassBalance(result); m != nil {
		return m
	}
	return r.holdToNearMiss(result, misses)
}

func (r *reader) noteNearMiss(misses *nearMisses, m *match, recomputed *recomputation) {
	if !m.statesItsUnits() {
		return
	}
	if misses.slipped == nil && recomputed.isKnownSlip {
		misses.slipped = m
	}
	if misses.differing == nil && r.differsWidely(m, recomputed) {
		misses.differing = m
	}
	if misses.unfinished == nil && r.leavesOutInput(m) {
		misses.unfinished = m
		misses.fullRelation = recomputed.relations[m.result]
	}
}

// holdToNearMiss holds a release to the likeliest of the near misses, and returns that, or nil.
func (r *reader) holdToNearMiss(result *tables.Figure, misses nearMisses) *match {
	switch {
	case misses.slipped != nil:
		return misses.slipped
	case misses.unfinished != nil:
		if isSet := r.Set(result, misses.fullRelation, arithmetic.ByLabel); isSet {
			return misses.unfinished
		}
	case misses.differing != nil:
		return r.holdToGuideline(misses.differing)
	}
	return nil
}

// oftenLeftOut are the inputs that a filer may state and then forget to apply.
var oftenLeftOut = []string{"capture_pct", "control_pct", "share_pct", "outlet_mg_l"}

// leavesOutInput reports whether one of those stands unread in the result's own record.
func (r *reader) leavesOutInput(m *match) bool {
	return slices.ContainsFunc(oftenLeftOut, func(key string) bool {
		cell := m.cell(key)
		if cell == nil || !slices.Contains(m.result.Record(), cell) {
			return false
		}
		isSameSection := slices.Equal(cell.Line.Sections, m.result.Line.Sections)
		return isSameSection && len(r.Users(cell)) == 0 && m.suitsWords()
	})
}

// formulaConstants are numbers of the guideline's formulas that filers may give a cell of their own.
var formulaConstants = []float64{22.4, 1, 0, 60, 0.454, 14.7, 0.0821}

// readsAllInputs reports whether the guideline's relations read each raw input that the result's own relation does.
func (r *reader) readsAllInputs(recomputed *recomputation, result *tables.Figure) bool {
	isRead := map[*tables.Figure]bool{}
	for cell, relation := range recomputed.relations {
		isRead[cell] = true
		for _, operand := range r.Upstream(relation) {
			isRead[operand] = true
		}
	}

	for _, cell := range r.Upstream(r.Relation(result).Expr) {
		isInput := r.Relation(cell) == nil && !slices.Contains(formulaConstants, cell.Approx)
		if isInput && !isRead[cell] {
			return false
		}
	}
	return true
}

// givesTheSame reports whether the guideline's relations agree with the filer's own, for the result and each step.
func (r *reader) givesTheSame(recomputed *recomputation) bool {
	for cell, relation := range recomputed.relations {
		own := r.Relation(cell)
		if own == nil || isClose(r.TrueOf(own.Expr), r.TrueOf(relation)) {
			continue
		}
		// A cell with few digits may agree with both.
		if !r.Holds(cell, own.Expr) || !r.Holds(cell, relation) {
			return false
		}
	}
	return true
}

// unitInName are the fields whose names tell their units, or that are the same number in any that filers use.
var unitInName = []string{"molar_mass", "hours", "days", "count"}

// statesItsUnits reports whether every unit of a match is known, so that its formula may overrule the filer's relation.
func (m *match) statesItsUnits() bool {
	if !m.result.Unit.Known() {
		return false
	}
	for key := range m.inputs {
		wanted := m.field(key)
		needsUnit := len(wanted.units) > 0 && !wanted.isPercent && !slices.Contains(unitInName, key)
		if cell := m.cell(key); needsUnit && cell != nil && !cell.Unit.Known() {
			return false
		}
	}

	// An activity may be in any unit, so its factor must be in kilograms for each of that unit.
	switch m.name {
	case "test-factor":
		return m.cell("test_activity").Unit.Top == m.cell("activity").Unit.Top
	case "domestic-factor", "foreign-factor":
		factor := m.cell("factor").Unit
		return factor.Top == "kg" && factor.Per == m.cell("activity").Unit.Top
	}
	return true
}
