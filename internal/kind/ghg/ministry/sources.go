package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	notQuantified = text.Define("not-quantified", "{0} has activity data here, but no row in {1}. Add it there.", "{0}已填活動數據，但{1}沒有對應的列，請補上。")
	noActivity    = text.Define("no-activity-row", "This source has no row in {0}. Add its activity data there.", "這個排放源在{0}沒有對應的列，請補上活動數據。")
	hiddenRow     = text.Define("hidden-source", "Its row is hidden, and is counted all the same.", "這一列已隱藏，但仍納入計算。")
	onlyListed    = text.Define("only-listed",
		"{0} is listed with no gas and no activity, and is not counted.",
		"{0}未列任何溫室氣體與活動數據，未納入計算。")
)

// source is a row of 表四 and its twin in 表五, with its row of 表三 if that is found.
type source struct {
	three, four, five          *table
	rowThree, rowFour, rowFive int
	// node is nil for a source that is not in the report.
	node *document.Node
	// gases has the node of each of 表五's groups of columns, or nil where a group is empty.
	gases []*document.Node
	// reported is set once a finding says that the sheets disagree on this source.
	reported bool
}

func (s *source) raw(f field) cell.Cell     { return s.four.at(s.rowFour, f) }
func (s *source) carried(f field) cell.Cell { return s.five.at(s.rowFive, f) }

// identified is a cell of the source's row in 表三, or no cell.
func (s *source) identified(f field) cell.Cell {
	if s.three == nil {
		return cell.Cell{}
	}
	return s.three.at(s.rowThree, f)
}

// ofGas is a cell of the gas in one of 表五's groups of columns.
func (s *source) ofGas(group int, f field) cell.Cell {
	return s.five.in(s.five.gases[group], s.rowFive, f)
}

// either prefers 表五, where the findings on a source belong.
func (s *source) either(f field) cell.Cell {
	if c := s.carried(f); !c.IsNought() {
		return c
	}
	return s.raw(f)
}

// lookAhead bounds the search for a row's twin, where one sheet has rows that the other lacks.
const lookAhead = 50

// readSources pairs the rows of 表四 and 表五, which are in the same order.
func (w *workbook) readSources() error {
	four, err := readHeadings(w.sheets[activities], amountSigns, deviceID, materialName, activity, activityUnit)
	if err != nil {
		return err
	}
	five, err := readHeadings(w.sheets[quantities], amountSigns,
		deviceID, materialName, sourceType, subtotal, gasName, factor, factorUnit, mass, gwp, co2e)
	if err != nil {
		return err
	}
	for _, t := range []*table{four, five} {
		t.findAmounts()
		w.recordTable(t, "sources")
	}
	list := w.doc.Root.Make("sources")
	list.At = five.sheet.Location(0, 0)
	for fours, fives := four.rows, five.rows; len(fours)+len(fives) > 0; {
		switch {
		case isExtra(four, fours, five, fives):
			s := &source{four: four, five: four, rowFour: fours[0], rowFive: fours[0], reported: true}
			w.sources = append(w.sources, s)
			said := notQuantified.With(four.name(s.rowFour), text.Of(five.sheet.Name))
			w.doc.Complain(document.CarriedText, list, s.raw(activity).At, said)
			fours = fours[1:]
		case isExtra(five, fives, four, fours):
			s := &source{four: five, five: five, rowFour: fives[0], rowFive: fives[0], reported: true}
			w.readSource(list, s)
			if s.node != nil {
				w.doc.Complain(document.CarriedText, s.node, s.node.At, noActivity.With(text.Of(four.sheet.Name)))
			}
			fives = fives[1:]
		default:
			w.readSource(list, &source{four: four, five: five, rowFour: fours[0], rowFive: fives[0]})
			fours = fours[1:]
			fives = fives[1:]
		}
	}
	return nil
}

// isExtra reports whether the first of a sheet's remaining rows has no twin among those of the other sheet.
func isExtra(t *table, rows []int, other *table, others []int) bool {
	if len(others) == 0 {
		return true
	}
	if len(rows) <= len(others) {
		return false
	}
	wanted := other.identity(others[0])
	isTwin := func(row int) bool { return t.identity(row) == wanted }
	return slices.IndexFunc(rows[:min(len(rows), lookAhead)], isTwin) > 0
}

// isOnlyListed is true of a source such as an HCFC chiller, which is identified and has nothing to quantify.
func (s *source) isOnlyListed() bool {
	for group := range s.five.gases {
		if s.hasGas(group) {
			return false
		}
	}
	total := s.carried(subtotal)
	return s.either(activity).IsNought() && total.IsNought() && total.Kind != grid.Error
}

func (w *workbook) readSource(list *document.Node, s *source) {
	w.sources = append(w.sources, s)
	if s.isOnlyListed() {
		w.doc.Complain(document.Remark, list, s.carried(deviceID).At, onlyListed.With(s.five.name(s.rowFive)))
		return
	}
	node := list.Append()
	s.node = node
	node.At = s.carried(deviceID).At
	method := s.method()
	node.Field = node.Field.Variants[method]
	node.Child("method").SetText(method)
	for _, f := range []field{deviceID, deviceName, deviceCode, sourceType, materialName, materialCode, isBiomass} {
		s.either(f).Fill(w.doc, node.Child(keys[f]), 0)
	}
	w.readActivity(s)
	s.gases = make([]*document.Node, len(s.five.gases))
	for group := range s.five.gases {
		w.readGas(s, group)
	}
	w.readSubtotals(s)
	w.suspectFirstGas(s)
	if s.five.sheet.Hidden[s.rowFive] {
		w.doc.Complain(document.Remark, node, node.At, hiddenRow.With())
	}
}

func (w *workbook) readActivity(s *source) {
	node := s.node
	s.four.unit(s.rowFour).Fill(w.doc, node.Child("activity_unit"), 0)
	w.carry(node.Child("activity"), s.raw(activity), s.carried(activity))
	w.carry(node.Child("allocation_pct"), s.raw(allocation), s.carried(allocation))
	switch node.Child("method").Text {
	case "combustion":
		s.raw(heatingValue).Fill(w.doc, node.Child("heating_value"), 0)
		s.raw(heatingValueUnit).Fill(w.doc, node.Child("heating_value_unit"), 0)
	case "carbon-balance":
		w.fill(node.Child("carbon_pct"), s.raw(carbon))
	}
	if strings.Contains(s.raw(supply).Plain, "非併網") {
		node.Child("grid").SetBool(false)
	}
}

func (w *workbook) readSubtotals(s *source) {
	// The form leaves a subtotal blank where it is zero.
	w.fill(s.node.Child("co2e"), zeroIfBlank(s.carried(subtotal)))
	if absolute := s.carried(absoluteSubtotal); absolute.IsNumber() {
		w.fill(s.node.Child("co2e").AddCopy(), absolute)
	}
	hasBiogenic := s.either(isBiomass).Plain == "是" && s.five.columns[biogenic] > 0
	if hasBiogenic || !s.carried(biogenic).IsNought() {
		w.fill(s.node.Child("biogenic_co2"), zeroIfBlank(s.carried(biogenic)))
	}
	w.state(s.node, s.carried(share), "share_pct")
}

var one = exact.Int(1)

// method follows from the cells that are filled.
func (s *source) method() string {
	stated, _ := s.unitFactor(0).Number()
	top, per, _ := strings.Cut(s.ofGas(0, factorUnit).Plain, "/")
	// A fuel may have nothing but its factor per TJ. Then it is the heating value that is missing.
	perUnit := s.ofGas(0, factor).Kind
	onlyPerTJ := (perUnit == grid.Empty || perUnit == grid.Error) && isPerTJ(s.ofGas(0, energyFactorUnit))
	switch {
	case !s.raw(heatingValue).IsNought():
		return "combustion"
	case !s.raw(carbon).IsNought():
		return "carbon-balance"
	case onlyPerTJ:
		return "combustion"
	case stated.Equal(one) && top == per && isFluorinated(s.ofGas(0, gasName)):
		return "refill"
	}
	return "factor"
}

func isFluorinated(gas cell.Cell) bool {
	return slices.Contains([]string{"hfcs", "pfcs", "sf6", "nf3"}, text.Fold(gas.Plain))
}
