package ministry

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Some formulas are wrong in the form as the ministry hands it out; docs/ministry.md lists them. This file marks each
// cell that holds just what such a formula gives as a suspect. If the cell proves wrong, its finding blames the form.

// Where the form's formulas change, in rows counted from 1.
const (
	// firstLateRow is the first of 表五 and 表六 that the ministry's example does not fill.
	firstLateRow = 15
	// lastSummedRow is the last of 表五 that 彙整表四 adds up for its scopes.
	lastSummedRow = 165
	// firstShiftedRow is the first of 表七 that reads the CO2e of a source shiftedBy rows above its own.
	firstShiftedRow = 18
	shiftedBy       = 2
)

const (
	// massPlaces is the precision of the form's masses and sums.
	massPlaces = 4
	// mostCellsNamed keeps a message short.
	mostCellsNamed = 6
)

var lostReference = text.Define("form-lost-reference",
	"The site's uncertainty cannot be worked out. The fault is the form's own: the formulas in {0} have lost their reference. Make them read their source's CO2e in {1}.",
	"無法算出清冊的總不確定性。這是表單內建公式的錯誤：{0} 的公式參照已失效。請改為參照該排放源在{1}的排放當量。")

// suspect records that a fault may have reached some nodes. It leaves out those that have no value.
// The other cell is the one that the fault's message names, if any, such as the cell that is read by mistake.
func (r *reader) suspect(fault document.FormFault, other document.Location, nodes ...*document.Node) {
	nodes = lists.Filter(nodes, func(node *document.Node) bool { return node != nil && node.Given() })
	if nodes != nil {
		form := r.doc.OfficialForm
		form.Suspects = append(form.Suspects, document.Suspect{Fault: fault, Nodes: nodes, Other: other})
	}
}

// mayComeFromForm is false of a number that is typed in among formulas, which is the filer's.
func (t *table) mayComeFromForm(c cell.Cell) bool { return c.Formula || !t.hasFormulas }

// isLateResult reports whether a cell may hold the result of one of the form's formulas for late rows.
func (t *table) isLateResult(c cell.Cell) bool {
	return c.At.Row >= firstLateRow && t.mayComeFromForm(c)
}

// holds reports whether a node, which may be nil, has a number, at the precision of the form's masses.
func holds(node *document.Node, number exact.Number) bool {
	return node != nil && node.Type == document.Number && node.Number.Within(exact.Unit(massPlaces), number)
}

// suspectFirstGas looks for the faults of 表五, which are all in its first group of columns.
func (r *reader) suspectFirstGas(s *source) {
	gas := s.gases[0]
	if gas == nil {
		return
	}

	// The form tests for "PFC" where its list has "PFCS", and so gives the factor 0.
	perUnit := s.five.ofGas(0, factor)
	if s.foldedGas(0) == "pfcs" && isZero(perUnit) && s.five.table.mayComeFromForm(perUnit) {
		r.suspect(inventory.PFCFactor, document.Location{}, gas.Child("factor"))
	}
	if !s.five.table.isLateResult(s.five.ofGas(0, mass)) {
		return
	}

	// A late row reads the next row's allocation, and has no formula that turns a factor per TJ into one per unit.
	nextAllocation := s.four.table.row(s.four.index + 1).at(allocation)
	fitsOwn := s.firstMassFits(s.four.at(allocation))
	fitsNext := s.firstMassFits(nextAllocation)
	switch {
	case s.uses(byCombustion) && !isFilled(perUnit):
		if fitsOwn || fitsNext {
			r.suspect(inventory.NoHeatingValue, perUnit.At, s.massesWithoutFactor()...)
		}
	case fitsNext && !fitsOwn:
		r.suspect(inventory.NextAllocation, nextAllocation.At, gas.Child("mass"))
	}
}

// firstMassFits reports whether the first gas's mass is activity × factor × an allocation, as a late row works it out:
// with the first column of factors where the second is blank, and with 100% for a blank allocation.
func (s *source) firstMassFits(allocated cell.Cell) bool {
	used := s.five.ofGas(0, factor)
	if !isFilled(used) {
		used = s.five.ofGas(0, energyFactor)
	}
	fraction := one
	if isFilled(allocated) {
		fraction = numberIn(allocated)
	}

	product := numberIn(s.either(activity)).Mul(numberIn(used)).Mul(fraction)
	return product.Within(exact.Unit(massPlaces), numberIn(s.five.ofGas(0, mass)))
}

// massesWithoutFactor lists the masses of the gases that have no factor per unit of activity.
func (s *source) massesWithoutFactor() []*document.Node {
	var masses []*document.Node
	for group, gas := range s.gases {
		if gas != nil && !isFilled(s.five.ofGas(group, factor)) {
			masses = append(masses, gas.Child("mass"))
		}
	}
	return masses
}

// suspectShortSums looks at the two cells of 彙整表四 that stop at lastSummedRow. The direct emissions may be nil.
func (r *reader) suspectShortSums(summary, direct *document.Node) {
	var summedDirect, omittedIndirect exact.Number
	var firstOmitted document.Location
	for _, s := range lists.Filter(r.sources, (*source).isInReport) {
		amount := s.five.at(subtotal)
		isOmitted := amount.At.Row > lastSummedRow
		if isOmitted && !firstOmitted.Known() {
			firstOmitted = amount.At
		}
		switch isIndirect := s.isIndirect(); {
		case isOmitted && isIndirect:
			omittedIndirect = omittedIndirect.Add(numberIn(amount))
		case !isOmitted && !isIndirect:
			summedDirect = summedDirect.Add(numberIn(amount))
		}
	}
	if !firstOmitted.Known() {
		return
	}

	var short []*document.Node
	if holds(direct, summedDirect) {
		short = append(short, direct)
	}
	// The form takes all power and steam off its short sum of indirect emissions to get the other indirect ones,
	// which so come out below zero by what the sum has omitted.
	others := summary.Lookup("/by_type/other-indirect")
	if holds(others, exact.Int(0).Sub(omittedIndirect)) {
		short = append(short, others)
	}
	r.suspect(inventory.ShortSum, firstOmitted, short...)
}

func (s *source) isIndirect() bool {
	name, _ := s.node.Field.Field("type").Option(s.either(sourceType).Plain)
	return name == "electricity" || name == "steam"
}

// suspectSteamShares looks for the share of power and steam together under power, and none under steam.
func (r *reader) suspectSteamShares(summary *document.Node) {
	numberAt := func(pointer string) exact.Number {
		if node := summary.Lookup(pointer); node != nil {
			return node.Number
		}
		return exact.Number{}
	}
	steam := numberAt("/by_type/steam")
	if steam.IsZero() || !numberAt("/by_type_pct/steam").IsZero() {
		return
	}

	powerShare := summary.Lookup("/by_type_pct/electricity")
	jointShare, isDivisible := numberAt("/by_type/electricity").Add(steam).PercentOf(numberAt("/total"))
	if powerShare == nil || !isDivisible {
		return
	}

	isFormula := strings.Contains(r.cellOf(powerShare).Source, "/")
	lastPlace := exact.Unit(min(powerShare.Number.Places(), massPlaces))
	if isFormula || powerShare.Number.Within(lastPlace, jointShare) {
		r.suspect(inventory.SteamShares, document.Location{}, powerShare, summary.Lookup("/by_type_pct/steam"))
	}
}

// hasPeriodicFault reports whether a late row of 表六 gives the grade 0 to periodic measurement,
// because it does not know the wording that 表四's list has for it.
func hasPeriodicFault(s *source, row tableRow) bool {
	grade := row.at(activityGrade)
	isPeriodic := strings.Contains(s.four.at(frequency).Plain, "財務單據")
	return isPeriodic && isZero(grade) && row.table.isLateResult(grade)
}

// suspectEarlierEmission looks at a gas's CO2e in a row of 表七, which may have been carried from the wrong row of 表五.
func (r *reader) suspectEarlierEmission(s *source, row tableRow, group int, emission *document.Node) {
	stated := r.cellOf(emission)
	if stated.At.Row < firstShiftedRow || !row.table.mayComeFromForm(stated) || group >= len(s.gases) {
		return
	}
	earlier := s.five.table.row(s.five.index-shiftedBy).ofGas(group, co2e)
	if holds(emission, numberIn(earlier)) {
		r.suspect(inventory.EarlierEmission, earlier.At, emission)
	}
}

// reportLostReferences finds the rows of 表七 whose CO2e fails for a lost reference, and reports them as one mistake.
// The form has two such rows. In its xlsx version they fail even while they are empty, once it is recalculated.
func (r *reader) reportLostReferences(t *table) {
	var lost []cell.Cell
	for index := range t.sheet.Rows {
		for group := range t.gases {
			c := t.row(index).ofGas(group, co2e)
			if c.Kind == grid.Error && strings.Contains(c.Source+c.Text, "#REF!") {
				r.hasLostReference[index] = true
				lost = append(lost, c)
			}
		}
	}
	if lost == nil {
		return
	}

	var names []text.Text
	for _, c := range lost[:min(len(lost), mostCellsNamed)] {
		names = append(names, text.InFull(c.At.CellName()))
	}
	message := lostReference.With(text.List(names...), text.Of(r.sheets[emissionSheet].Name))
	r.doc.Complain(document.LostReference, r.doc.Root, lost[0].At, message)
}
