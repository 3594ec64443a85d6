package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// stackRecord is a record whose headers name all that a stack is worked out from:
//
//	產量   檢測時/hr  前端kg/hr  後端kg/hr  OA1  OA3
//	96000  160        2.05       0.74       444  786
type stackRecord struct {
	in, out        *tables.Figure
	activity, test *arithmetic.Expr
	masses         []*tables.Figure
}

// holdStackRecords holds the masses of such a record to the regulation's formulas, where the search has not.
func (r *reader) holdStackRecords() {
	for _, f := range r.Figures {
		if !isEmissionRate(f) || ends.Sole(f.Name) != outlet || f.IsTotal() || f.Approx == 0 {
			continue
		}
		if s := r.stackRecordAt(f); s != nil {
			r.holdStackRecord(s)
		}
	}
}

// sole is the one cell that passes a test, or nil.
func sole(cells []*tables.Figure, passes func(*tables.Figure) bool) *tables.Figure {
	if found := those(cells, passes); len(found) == 1 {
		return found[0]
	}
	return nil
}

func isRateAt(end string) func(*tables.Figure) bool {
	return func(f *tables.Figure) bool { return isEmissionRate(f) && ends.Sole(f.Name) == end }
}

// stackRecordAt returns nil unless the outlet's record has one stack, and its activities are beyond doubt.
func (r *reader) stackRecordAt(out *tables.Figure) *stackRecord {
	mates := those(out.Mates(), func(f *tables.Figure) bool { return distance(f, out) <= farthestMate })
	if sole(mates, isRateAt(outlet)) == nil {
		return nil
	}
	s := &stackRecord{out: out, in: sole(mates, isRateAt(inlet))}
	s.masses = those(mates, func(f *tables.Figure) bool { return f.ID > out.ID && isMass(f) && endOfMass(f) != "" })
	test := sole(mates, func(f *tables.Figure) bool { return f.Unit.Per == "hr" && !isEmissionRate(f) })
	if test == nil || test.Approx == 0 || len(s.masses) == 0 {
		return nil
	}
	s.test = arithmetic.Ref(test)
	for _, f := range s.masses {
		if found := r.flowAt(f); found != nil && found.test.Figure == test && r.Holds(f, r.Rule(f).Expr) {
			s.activity = found.activity
			return s
		}
	}
	activity := sole(mates, func(f *tables.Figure) bool {
		isOfPeriod := f.Unit.Per == "" && (f.Unit.Top == test.Unit.Top || !f.Unit.Known()) && f.Approx > test.Approx
		return isOfPeriod && activityWords.In(f.Name) && endOfMass(f) == ""
	})
	if activity == nil {
		return nil
	}
	s.activity = arithmetic.Ref(activity)
	return s
}

// endOfMass says whether a mass is named as the inlet, the outlet or the removal, or is "".
func endOfMass(f *tables.Figure) string {
	switch end := ends.Sole(f.Name); {
	case efficiencyWords.In(f.Name) || activityWords.In(f.Name):
		return ""
	case surelyRemoved.In(f.Name) && end == "":
		return removal
	case end == "" && (termSymbols.First(f.Name) == emitted || isEmissionOfStack(f)):
		return outlet
	default:
		return end
	}
}

// isEmissionOfStack is true of a column such as 季排放量, in a table of stacks.
func isEmissionOfStack(f *tables.Figure) bool {
	return !f.Table().Across && termOf(f) == emission && !f.IsTotal()
}

func (r *reader) holdStackRecord(s *stackRecord) {
	overPeriod := func(rate *arithmetic.Expr) *arithmetic.Expr {
		return rate.Times(s.activity).Over(s.test).Shift(ratePower(s.out))
	}
	massAt := func(end string) *tables.Figure {
		return sole(s.masses, func(f *tables.Figure) bool { return endOfMass(f) == end })
	}
	r.holdFlow(massAt(outlet), s.out, overPeriod(arithmetic.Ref(s.out)))
	if s.in == nil {
		r.holdWorkedBack(massAt(inlet), massAt(outlet))
	}
	if s.in == nil || s.in.Unit != s.out.Unit {
		return
	}
	r.holdFlow(massAt(inlet), s.in, overPeriod(arithmetic.Ref(s.in)))
	if massAt(inlet) == nil {
		r.holdFlow(massAt(removal), s.in, overPeriod(arithmetic.Ref(s.in).Minus(arithmetic.Ref(s.out))))
	}
}

// holdWorkedBack finds a typed inlet that is the outlet's mass over what the device lets through. Either may be nil.
func (r *reader) holdWorkedBack(in, out *tables.Figure) {
	if in == nil || out == nil || in.Live || in.Unit != out.Unit {
		return
	}
	if efficiency := sole(out.Mates(), isEfficiency); efficiency != nil && r.Rule(efficiency) == nil {
		e := arithmetic.Ref(out).Over(arithmetic.One.Minus(arithmetic.Fraction(efficiency)))
		r.propose(in, e, !r.IsProduct(in))
	}
}

// holdFlow leaves a mass alone that is a product of its own rate and more. The mass may be nil.
func (r *reader) holdFlow(f, rate *tables.Figure, e *arithmetic.Expr) {
	if f == nil {
		return
	}
	if r.IsProduct(f) && r.Holds(f, r.Rule(f).Expr) {
		read := r.Upstream(r.Rule(f).Expr)
		isUnread := func(cell *tables.Figure) bool { return !slices.Contains(read, cell) }
		isLacking := slices.ContainsFunc(e.Operands(), isUnread) && every(r.Rule(f).Operands(), e.Reads)
		if slices.Contains(read, rate) && !isLacking {
			return
		}
	}
	if !f.Live || !r.Holds(f, inUnitOf(f, e)) {
		r.propose(f, inUnitOf(f, e), true)
	}
}
