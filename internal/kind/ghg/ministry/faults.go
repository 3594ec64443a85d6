package ministry

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Where the form's formulas change, in rows counted from 1.
const (
	// firstLateRow is the first of 表五 and 表六 that the ministry's example does not fill.
	firstLateRow = 15
	// lastSummedRow is the last of 表五 that 彙整表四 adds up for its scopes.
	lastSummedRow = 165
	// firstShiftedRow is the first of 表七 that reads the CO2e of an earlier source.
	firstShiftedRow = 18
	shiftedBy       = 2
)

// massPlaces is the precision of the form's masses and sums.
const massPlaces = 4

var lostReference = text.Define("form-lost-reference",
	"The site's uncertainty cannot be worked out. The fault is the form's own: the formulas in {0} have lost their reference. Make them read their source's CO2e in {1}.",
	"無法算出清冊的總不確定性。這是表單內建公式的錯誤：{0} 的公式參照已失效。請改為參照該排放源在{1}的排放當量。")

func (w *workbook) suspect(fault document.FormFault, other document.Location, nodes ...*document.Node) {
	nodes = slices.DeleteFunc(nodes, func(node *document.Node) bool { return node == nil || !node.Given() })
	if len(nodes) > 0 {
		form := w.doc.Ministry
		form.Suspects = append(form.Suspects, document.Suspect{Fault: fault, Nodes: nodes, Other: other})
	}
}

// mayBeTheForms is false of a number that is typed in among formulas: that is the filer's.
func (t *table) mayBeTheForms(c cell.Cell) bool { return c.Formula || !t.hasFormulas }

// suspectFirstGas looks for the faults of 表五, which are all in its first group of columns.
func (w *workbook) suspectFirstGas(s *source) {
	gas := s.gases[0]
	if gas == nil {
		return
	}
	stated, emitted := s.ofGas(0, factor), s.ofGas(0, mass)
	isZero := stated.IsNumber() && stated.IsNought()
	if text.Fold(s.ofGas(0, gasName).Plain) == "pfcs" && isZero && s.five.mayBeTheForms(stated) {
		w.suspect(document.PFCFactor, document.Location{}, gas.Child("factor"))
	}
	if emitted.At.Row < firstLateRow || !s.five.mayBeTheForms(emitted) {
		return
	}
	if stated.Kind == grid.Empty {
		stated = s.ofGas(0, energyFactor)
	}
	own, next := s.raw(allocation), s.four.at(s.rowFour+1, allocation)
	whole := numberIn(s.either(activity)).Mul(numberIn(stated))
	gives := func(allocation cell.Cell) bool {
		return whole.Mul(fractionIn(allocation)).Within(exact.Unit(massPlaces), numberIn(emitted))
	}
	switch {
	case s.uses("combustion") && s.ofGas(0, factor).Kind == grid.Empty:
		w.suspectUnconverted(s, gives(own) || gives(next))
	case gives(next) && !gives(own):
		w.suspect(document.NextAllocation, next.At, gas.Child("mass"))
	}
}

// suspectUnconverted is for a late row's fuel that has no factor per unit, which makes all its gases wrong.
func (w *workbook) suspectUnconverted(s *source, isReproduced bool) {
	var masses []*document.Node
	for group, gas := range s.gases {
		if gas != nil && isReproduced && s.ofGas(group, factor).Kind == grid.Empty {
			masses = append(masses, gas.Child("mass"))
		}
	}
	w.suspect(document.NoHeatingValue, s.ofGas(0, factor).At, masses...)
}

// numberIn is 0 for a cell without a number, as it is in a sum.
func numberIn(c cell.Cell) exact.Number {
	number, _ := c.Number()
	return number
}

// fractionIn is 1 for a blank allocation.
func fractionIn(c cell.Cell) exact.Number {
	if c.Kind == grid.Empty {
		return one
	}
	return numberIn(c)
}

// suspectShortSums looks at the two cells of 彙整表四 that stop at row 165. Direct may be nil.
func (w *workbook) suspectShortSums(summary, direct *document.Node) {
	var directAbove, indirectBelow exact.Number
	var firstBelow document.Location
	for _, s := range w.sources {
		if s.node == nil {
			continue
		}
		amount := s.carried(subtotal)
		kind, _ := s.node.Field.Field("type").Option(s.either(sourceType).Plain)
		isIndirect, isBelow := kind == "electricity" || kind == "steam", amount.At.Row > lastSummedRow
		switch {
		case isBelow && isIndirect:
			indirectBelow = indirectBelow.Add(numberIn(amount))
		case !isBelow && !isIndirect:
			directAbove = directAbove.Add(numberIn(amount))
		}
		if isBelow && !firstBelow.Known() {
			firstBelow = amount.At
		}
	}
	var short []*document.Node
	if holds(direct, directAbove) {
		short = append(short, direct)
	}
	// Other indirect emissions are what the short sum of indirect ones leaves, once power and steam are taken off.
	if others := summary.Lookup("/by_type/other-indirect"); holds(others, exact.Int(0).Sub(indirectBelow)) {
		short = append(short, others)
	}
	if firstBelow.Known() {
		w.suspect(document.ShortSum, firstBelow, short...)
	}
}

func holds(node *document.Node, number exact.Number) bool {
	return node != nil && node.Type == document.Number && node.Number.Within(exact.Unit(massPlaces), number)
}

// suspectSteamShares looks for the share of all indirect emissions under power, and none under steam.
func (w *workbook) suspectSteamShares(summary *document.Node) {
	number := func(path string) exact.Number {
		if node := summary.Lookup(path); node != nil {
			return node.Number
		}
		return exact.Number{}
	}
	power, steam := summary.Lookup("/by_type_pct/electricity"), summary.Lookup("/by_type_pct/steam")
	indirect := number("/by_type/electricity").Add(number("/by_type/steam"))
	share, divisible := indirect.PercentOf(number("/total"))
	if power == nil || !divisible || number("/by_type/steam").IsZero() || !number("/by_type_pct/steam").IsZero() {
		return
	}
	isFormula := strings.Contains(w.cellOf(power).Source, "/")
	if isFormula || power.Number.Within(exact.Unit(min(power.Number.Places(), massPlaces)), share) {
		w.suspect(document.SteamShares, document.Location{}, power, steam)
	}
}

// hasPeriodicFault reports whether a late row of 表六 has failed to know the wording on 表四's list.
func (t *table) hasPeriodicFault(grade, basis cell.Cell) bool {
	isZero := grade.IsNumber() && grade.IsNought()
	return isZero && grade.At.Row >= firstLateRow && t.mayBeTheForms(grade) && strings.Contains(basis.Plain, "財務單據")
}

// suspectEmission looks at a CO2e that 表七 carries over from 表五.
func (w *workbook) suspectEmission(s *source, t *table, group int, node *document.Node) {
	stated := w.cellOf(node)
	if stated.At.Row < firstShiftedRow || !t.mayBeTheForms(stated) || group >= len(s.gases) {
		return
	}
	if earlier := s.five.in(s.five.gases[group], s.rowFive-shiftedBy, co2e); holds(node, numberIn(earlier)) {
		w.suspect(document.EarlierEmission, earlier.At, node)
	}
}

// reportLostReferences finds the rows of 表七 whose CO2e fails for a lost reference, and reports them as one mistake.
// The form has two such rows. In its xlsx twin they fail even while they are empty, once it is recalculated.
func (w *workbook) reportLostReferences(t *table) {
	var lost []text.Text
	var first document.Location
	for row := range t.sheet.Rows {
		for _, gas := range t.gases {
			c := t.in(gas, row, co2e)
			if c.Kind == grid.Error && strings.Contains(c.Source+c.Text, "#REF!") {
				w.lostRows[row] = true
				first = cmp.Or(first, c.At)
				lost = append(lost, text.InFull(c.At.CellName()))
			}
		}
	}
	if lost != nil {
		cells := text.List(lost[:min(len(lost), mostCellsNamed)]...)
		said := lostReference.With(cells, text.Of(w.sheets[quantities].Name))
		w.doc.Complain(document.LostReference, w.doc.Root, first, said)
	}
}

// mostCellsNamed keeps a message short.
const mostCellsNamed = 6
