package meaning

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tries the guideline's formulas on results that have no relation, or only an unlikely one.

// leniency says whether a formula may be applied to a result whose number it does not give.
type leniency uint8

const (
	onlyIfItHolds leniency = iota
	// evenIfWrong applies a formula that the result's series or words call for, so that the audit reports a slip.
	evenIfWrong
)

// applyFormulas makes two rounds, so that the results which are right have shown what formula each series follows
// before any result is called wrong.
func (r *reader) applyFormulas() {
	for _, round := range []leniency{onlyIfItHolds, evenIfWrong} {
		for _, f := range r.Figures {
			if r.Exhausted() || f.IsQuoted {
				continue
			}
			switch {
			case r.isTypedResult(f):
				r.applyFormula(f, round)
			case r.repeatsTypedStep(f), r.isLikelyChanceMatch(f):
				r.reconsider(f, round)
			}
		}
		r.Conform()
		r.Settle()
	}
}

// lossWords name the parts of a tank's loss, which are added up before its share and its control apply.
var lossWords = words.Of("靜置損失|工作損失|standing loss|working loss")

// isTypedResult reports whether a mass without a relation seems to be a release, and no input, sum or copy.
func (r *reader) isTypedResult(f *tables.Figure) bool {
	if r.Relation(f) != nil || !isMass(f) {
		return false
	}
	isLikelyByPlace := f.Unit.IsMass() && (endsRecord(f) || airWords.In(f.Name))
	if !releaseWords.In(f.Name) && !isLikelyByPlace {
		return false
	}
	isInput := slices.ContainsFunc(r.Users(f), r.IsProduct) || notReleaseWords.In(f.Name)
	if isInput || lossWords.In(f.Name) {
		return false
	}
	return !f.IsSumOfRecords() && !r.isAmongCopies(f)
}

// endsRecord reports whether a cell is the last of a row that has enough cells for two inputs and a result.
func endsRecord(f *tables.Figure) bool {
	const fewestCells = 3
	siblings := f.Record()
	return !f.Table().Across && len(siblings) >= fewestCells && siblings[len(siblings)-1] == f
}

// isAmongCopies reports whether a cell is in a list of which a third or more is carried over from other tables.
// Such a list is a summary.
func (r *reader) isAmongCopies(f *tables.Figure) bool {
	if !f.Table().IsList() {
		return false
	}
	copies := 0
	for _, other := range f.Column.Figures {
		if original := r.copiedBy(other); original != nil && original.Table() != f.Table() {
			copies++
		}
	}
	return 3*copies >= len(f.Column.Figures)
}

// repeatsTypedStep reports whether a release seems a mere copy or sum of typed losses, because its share is 100%:
//
//	靜置損失 | 工作損失 | R(%) | 釋放量
//	12.1     | 30.4     | 100  | 42.5
func (r *reader) repeatsTypedStep(f *tables.Figure) bool {
	if f.Live || !r.isSum(f) || f.IsSumOfRecords() {
		return false
	}
	isNamedRelease := releaseWords.In(f.Name) && !isNamedNoRelease(f) && !lossWords.In(f.Name)
	if !isNamedRelease || !isMass(f) {
		return false
	}
	return slices.ContainsFunc(r.Upstream(r.Relation(f).Expr), func(cell *tables.Figure) bool {
		isTypedBeside := r.Relation(cell) == nil && cell.Table() == f.Table()
		return isTypedBeside && (isNamedStep(cell) || lossWords.In(cell.Name))
	})
}

// reconsider tries the guideline's formulas in place of a cell's relation, which stays if none applies.
func (r *reader) reconsider(f *tables.Figure, round leniency) {
	old := r.Relation(f)
	r.Unset(f)
	r.applyFormula(f, round)
	if r.Relation(f) == nil {
		r.Set(f, old.Expr, old.Origin)
	}
}

// applyFormula gives a result without a relation the first formula that applies, if any does.
func (r *reader) applyFormula(result *tables.Figure, round leniency) {
	scope := r.scopeOf(result)
	for _, candidate := range r.candidates(result) {
		m := r.bind(candidate, result, scope)
		if m == nil || !r.hasOwnInput(m) {
			continue
		}
		recomputed := r.recompute(m)
		if recomputed == nil {
			continue
		}
		if origin, applies := r.groundsFor(m, recomputed, round); applies {
			r.adopt(m, recomputed, origin)
			return
		}
	}
}

// groundsFor reports whether a match applies to its result, and how sure that is.
func (r *reader) groundsFor(m *match, recomputed *recomputation, round leniency) (arithmetic.Origin, bool) {
	result := m.result
	isUsual := r.isUsualFormula(m)

	// Any product gives a result of zero, which therefore bears out no formula of its own.
	if r.Holds(result, recomputed.relations[result]) && (result.Approx != 0 || isUsual) {
		return arithmetic.ByValue, true
	}
	if round == onlyIfItHolds {
		return 0, false
	}
	if isUsual {
		return arithmetic.ByPeers, true
	}
	if result.IsTotal() {
		return 0, false
	}
	isCalledFor := m.suitsWords() && !m.isMolarMassAssumed
	return arithmetic.ByLabel, recomputed.isKnownSlip || isCalledFor
}

// candidates lists the formulas to try on a result. Where a layout names one, that is the only one.
// Otherwise the formula that its series followed last comes first, and then those that its words call for.
func (r *reader) candidates(result *tables.Figure) []*formula {
	takenFor := result.Table().TakenFor
	if takenFor == totalsPart {
		return nil
	}
	for _, f := range formulas {
		if f.name == takenFor {
			return []*formula{f}
		}
	}

	sourceType := typeOf(result)
	usual := r.usualFormulas[seriesKey(result, sourceType)]
	rank := func(f *formula) int {
		switch {
		case f == usual:
			return 0
		case f.isFor(sourceType):
			return 1
		}
		return 2
	}
	ordered := slices.Clone(formulas)
	slices.SortStableFunc(ordered, func(a, b *formula) int { return cmp.Compare(rank(a), rank(b)) })
	return ordered
}

// seriesKey identifies the results that should follow one formula: those of one sheet, name, section and type.
func seriesKey(result *tables.Figure, sourceType string) string {
	sections := words.Join(tables.Normals(result.Line.Sections)...)
	return result.Sheet().Name + "|" + result.Name + "|" + sections + sourceType
}

func (m *match) seriesKey() string { return seriesKey(m.result, typeOf(m.result)) }

func (r *reader) isUsualFormula(m *match) bool { return r.usualFormulas[m.seriesKey()] == m.formula }

// hasOwnInput reports whether a match reads a cell of the result's own table that no other result has taken.
// Without one, it may have been put together from the cells of other sources.
func (r *reader) hasOwnInput(m *match) bool {
	table := m.result.Table()

	// The inputs may have a table of their own, above that of the steps and the result.
	for _, step := range m.steps {
		if step.Table() == table && len(m.steps) > 1 {
			return true
		}
	}

	// Steps, or more than two inputs, are proof enough that cells which another result reads serve this one too.
	mayShareInputs := len(m.steps) > 0 || (r.isTypedIn(m.result) && len(m.inputs) > 2)
	for key := range m.inputs {
		cell := m.cell(key)
		if cell == nil || cell.Table() != table {
			continue
		}
		if mayShareInputs || r.mayBeLeftOut(cell) {
			return true
		}
	}
	return false
}

// adopt gives a match's cells the guideline's relations, where they have none. The origin says how sure the match is.
func (r *reader) adopt(m *match, recomputed *recomputation, origin arithmetic.Origin) {
	for _, cell := range recomputed.cells() {
		if r.Relation(cell) == nil {
			relation := recomputed.relations[cell]
			r.Set(cell, relation, r.originOfRelation(m, cell, relation, origin))
		}
	}
	if origin == arithmetic.ByValue {
		r.usualFormulas[m.seriesKey()] = m.formula
	}
}

// originOfRelation says how sure the relation of one cell of a match is. A step may be wrong where the result is right.
func (r *reader) originOfRelation(
	m *match, cell *tables.Figure, relation *arithmetic.Expr, ofMatch arithmetic.Origin,
) arithmetic.Origin {
	switch {
	case r.Holds(cell, relation):
		return arithmetic.ByValue
	case ofMatch != arithmetic.ByValue:
		return ofMatch
	case r.isUsualFormula(m):
		return arithmetic.ByPeers
	}
	return arithmetic.ByLabel
}
