package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A stackRecord is a record whose headers name all that a stack is worked out from:
//
//	產量   檢測時/hr  前端kg/hr  後端kg/hr  OA1  OA3
//	96000  160        2.05       0.74       444  786
type stackRecord struct {
	// inletRate is nil where the record has none.
	inletRate, outletRate *tables.Figure
	activity, test        *arithmetic.Expr
	// masses are the cells that are named as the period's inlet, outlet or removal.
	masses []*tables.Figure
}

// mass returns the one cell that is named for a role, or nil.
func (s *stackRecord) mass(role string) *tables.Figure {
	return sole(s.masses, func(cell *tables.Figure) bool { return roleOfMass(cell) == role })
}

// overPeriod takes a rate to the period's kilograms.
func (s *stackRecord) overPeriod(rate *arithmetic.Expr) *arithmetic.Expr {
	return rate.Times(s.activity).Over(s.test).Shift(ratePower(s.outletRate))
}

// holdStackRecords holds the masses of such records to the regulation's formulas, where the search has not.
func (r *reader) holdStackRecords() {
	for _, cell := range r.Figures {
		if !isOutletRate(cell) || cell.IsTotal() || cell.Approx == 0 {
			continue
		}
		if record := r.stackRecordAt(cell); record != nil {
			r.holdStackRecord(record)
		}
	}
}

func isInletRate(cell *tables.Figure) bool {
	return isEmissionRate(cell) && ends.Sole(cell.Name) == inlet
}

func isOutletRate(cell *tables.Figure) bool {
	return isEmissionRate(cell) && ends.Sole(cell.Name) == outlet
}

// stackRecordAt returns nil unless an outlet rate's record has one stack, and its activities are beyond doubt.
func (r *reader) stackRecordAt(outletRate *tables.Figure) *stackRecord {
	siblings := nearSiblings(outletRate)
	if sole(siblings, isOutletRate) == nil {
		return nil
	}
	masses := lists.Filter(siblings, func(cell *tables.Figure) bool {
		return cell.ID > outletRate.ID && isMass(cell) && roleOfMass(cell) != ""
	})
	test := sole(siblings, func(cell *tables.Figure) bool { return isHourly(cell) && !isEmissionRate(cell) })
	if test == nil || test.Approx == 0 || len(masses) == 0 {
		return nil
	}
	activity := r.activityOfRecord(siblings, masses, test)
	if activity == nil {
		return nil
	}

	return &stackRecord{
		inletRate:  sole(siblings, isInletRate),
		outletRate: outletRate,
		activity:   activity,
		test:       arithmetic.Ref(test),
		masses:     masses,
	}
}

// activityOfRecord returns the period's activity: the one that a sound mass is made with, or else the one that is
// named so. It may be nil.
func (r *reader) activityOfRecord(siblings, masses []*tables.Figure, test *tables.Figure) *arithmetic.Expr {
	for _, mass := range masses {
		if found := r.flowAt(mass); found != nil && found.test.Figure == test && r.bearsOutRelation(mass) {
			return found.activity
		}
	}

	named := sole(siblings, func(cell *tables.Figure) bool {
		fitsTestUnit := cell.Unit.Per == "" && (cell.Unit.Top == test.Unit.Top || !cell.Unit.Known())
		isNamedActivity := activityWords.In(cell.Name) && roleOfMass(cell) == ""
		return fitsTestUnit && isNamedActivity && cell.Approx > test.Approx
	})
	if named == nil {
		return nil
	}
	return arithmetic.Ref(named)
}

// sureRemovalWords are those of removedWords that can name nothing else.
var sureRemovalWords = words.Of("削減|去除量|銷毀|破壞量|oa3$|destroyed|removed|abated")

// roleOfMass says whether a mass is named as the inlet, the outlet or the removal, or is "".
func roleOfMass(cell *tables.Figure) string {
	if efficiencyWords.In(cell.Name) || activityWords.In(cell.Name) {
		return ""
	}
	switch end := ends.Sole(cell.Name); {
	case end != "":
		return end
	case sureRemovalWords.In(cell.Name):
		return removal
	case termSymbols.First(cell.Name) == termOA1 || isEmissionColumn(cell):
		return outlet
	}
	return ""
}

// isEmissionColumn reports whether a cell is in a column such as 季排放量, which in a table of stacks is the outlet.
func isEmissionColumn(cell *tables.Figure) bool {
	return !cell.Table().Across && termOf(cell) == termE && !cell.IsTotal()
}

func (r *reader) holdStackRecord(s *stackRecord) {
	r.holdMassOfStack(s.mass(outlet), s.outletRate, s.overPeriod(arithmetic.Ref(s.outletRate)))
	if s.inletRate == nil {
		r.holdWorkedBack(s.mass(inlet), s.mass(outlet))
		return
	}
	if s.inletRate.Unit != s.outletRate.Unit {
		return
	}

	if inletMass := s.mass(inlet); inletMass != nil {
		r.holdMassOfStack(inletMass, s.inletRate, s.overPeriod(arithmetic.Ref(s.inletRate)))
		return
	}
	removedRate := arithmetic.Ref(s.inletRate).Minus(arithmetic.Ref(s.outletRate))
	r.holdMassOfStack(s.mass(removal), s.inletRate, s.overPeriod(removedRate))
}

// holdWorkedBack finds a typed inlet that is the outlet's mass over what the device lets through. Either may be nil.
func (r *reader) holdWorkedBack(in, out *tables.Figure) {
	if in == nil || out == nil {
		return
	}
	if in.Live || in.Unit != out.Unit {
		return
	}
	efficiency := sole(out.Record(), isEfficiency)
	if efficiency == nil || r.Relation(efficiency) != nil {
		return
	}

	hasNoOtherRelation := !r.IsProduct(in)
	r.tryOrHold(in, workBack(out, arithmetic.Fraction(efficiency)), hasNoOtherRelation)
}

// holdMassOfStack holds a mass, which may be nil, to an expression in kilograms that is made from a rate.
func (r *reader) holdMassOfStack(mass, rate *tables.Figure, kilograms *arithmetic.Expr) {
	if mass == nil || r.hasOwnWayFrom(mass, rate, kilograms) {
		return
	}
	relation := inUnitOf(mass, kilograms)
	isSoundFormula := mass.Live && r.Holds(mass, relation)
	if !isSoundFormula {
		r.holdTo(mass, relation)
	}
}

// hasOwnWayFrom reports whether a mass bears out a product of its rate that is more than the expected relation with
// operands left out. The filer may have scaled it by other cells, such as hours.
func (r *reader) hasOwnWayFrom(mass, rate *tables.Figure, expected *arithmetic.Expr) bool {
	if !r.IsProduct(mass) || !r.bearsOutRelation(mass) {
		return false
	}
	relation := r.Relation(mass)
	upstream := r.Upstream(relation.Expr)
	isRead := func(cell *tables.Figure) bool { return slices.Contains(upstream, cell) }
	onlyLeavesOut := !every(expected.Operands(), isRead) && every(relation.Operands(), expected.Reads)
	return isRead(rate) && !onlyLeavesOut
}
