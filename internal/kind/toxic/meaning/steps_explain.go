package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// explainSteps gives each cell that is named as a step the relation that it bears out or, failing that, the nearest.
func (r *reader) explainSteps() {
	for _, f := range r.Figures {
		if !r.mayBeStep(f) {
			continue
		}
		relations := r.stepRelationsFor(f)
		if len(relations) == 0 {
			continue
		}

		at := slices.IndexFunc(relations, func(relation *arithmetic.Expr) bool { return r.Holds(f, relation) })
		switch {
		case at < 0:
			r.holdToStep(f, nearestTo(f, relations))
		case !f.Live:
			r.Set(f, relations[at], arithmetic.ByValue)
		}
	}
	r.Settle()
}

func (r *reader) mayBeStep(f *tables.Figure) bool {
	if f.Approx == 0 || f.IsQuoted || f.IsSumOfRecords() {
		return false
	}
	return r.copiedBy(f) == nil
}

var monthlyWords = words.Of("/月|每月|/mo|monthly")

// stepRelationsFor lists the relations of all the steps that a cell is named as, and whose inputs it has.
func (r *reader) stepRelationsFor(f *tables.Figure) []*arithmetic.Expr {
	var relations []*arithmetic.Expr
	for i := range steps {
		if s := &steps[i]; s.isNamedBy(f) {
			relations = append(relations, r.relationsOfStep(s, f)...)
		}
	}

	// Of a year's loss and a month's, a cell in lb/月 is the month's.
	isYearOrMonth := len(relations) == 2 && isClose(relations[0].Approx(), monthsInYear*relations[1].Approx())
	if isYearOrMonth && monthlyWords.In(f.OwnWords()...) {
		return relations[1:]
	}
	return relations
}

func (s *step) isNamedBy(f *tables.Figure) bool {
	return s.names.In(f.Name) && (s.unit == "" || f.Unit.Is(s.unit))
}

// relationsOfStep gives the relations that a cell may follow as one step: none, one, or a year's and a month's.
func (r *reader) relationsOfStep(s *step, f *tables.Figure) []*arithmetic.Expr {
	in, hasAll := r.inputsOf(s, f)
	if !hasAll {
		return nil
	}
	if s.keepsUnit && in.values[0].Operands()[0].Unit != f.Unit {
		return nil
	}

	relation := s.relation(in)
	switch {
	case s.isTentative && !r.Holds(f, relation):
		return nil
	case s.isYearly:
		return []*arithmetic.Expr{relation, relation.Over(n("12"))}
	}
	return []*arithmetic.Expr{relation}
}

// inputsOf finds another cell for each field that a step needs. It is false if one is lacking.
func (r *reader) inputsOf(s *step, f *tables.Figure) (stepInputs, bool) {
	in := stepInputs{keys: s.needs}
	scope := slices.Concat(r.LikelyOperands(f), measuredBefore(f))
	for _, key := range s.needs {
		var value *arithmetic.Expr
		if cell := firstAs(key, scope); cell != nil {
			value = valueAs(key, cell)
			at := slices.Index(scope, cell)
			scope = slices.Delete(scope, at, at+1)
		} else if key == "molar_mass" && s.isTentative {
			value, _ = r.molarMassOf(f)
		}
		if value == nil {
			return stepInputs{}, false
		}
		in.values = append(in.values, value)
	}
	return in, true
}

// measuredBefore lists the cells to the left of a corrected value, in a table that runs across:
//
//	          | 實測值 | 校正後
//	濃度(ppm) | 2.4    | 3.2
func measuredBefore(f *tables.Figure) []*tables.Figure {
	if !f.Table().Across || !correctedWords.In(f.Column.Normal) {
		return nil
	}
	return f.Line.Figures[:slices.Index(f.Line.Figures, f)]
}

// nearestTo picks the relation that is nearest to a cell's number by ratio,
// among those that read as many cells as the first.
func nearestTo(f *tables.Figure, relations []*arithmetic.Expr) *arithmetic.Expr {
	distance := func(relation *arithmetic.Expr) float64 { return math.Abs(math.Log(relation.Approx() / f.Approx)) }
	nearest := relations[0]
	for _, relation := range relations {
		if len(relation.Operands()) == len(nearest.Operands()) && distance(relation) < distance(nearest) {
			nearest = relation
		}
	}
	return nearest
}

// holdToStep holds a cell to a step's relation. It leaves alone a relation that the cell's series bears out,
// and one that reads a cell which the step does not, such as the speed of the wind.
func (r *reader) holdToStep(f *tables.Figure, wanted *arithmetic.Expr) {
	if own := r.Relation(f); own != nil {
		isExtra := func(cell *tables.Figure) bool { return !wanted.Reads(cell) && cell.Approx != 1 }
		if own.Origin == arithmetic.ByPeers || slices.ContainsFunc(own.Operands(), isExtra) {
			return
		}
	}
	r.Set(f, wanted, arithmetic.ByLabel)
}
