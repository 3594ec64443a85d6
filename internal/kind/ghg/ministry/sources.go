package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	notQuantified = text.Define("not-quantified",
		"{0} has activity data here, but no row in {1}. Add it there.",
		"{0}已填活動數據，但{1}沒有對應的列，請補上。")
	noActivity = text.Define("no-activity-row",
		"This source has no row in {0}. Add its activity data there.",
		"這個排放源在{0}沒有對應的列，請補上活動數據。")
	hiddenRow = text.Define("hidden-source",
		"Its row is hidden, and is counted all the same.",
		"這一列已隱藏，但仍納入計算。")
	onlyListed = text.Define("only-listed",
		"{0} is listed with no gas and no activity, and is not counted.",
		"{0}未列任何溫室氣體與活動數據，未納入計算。")
)

// source is one source of emissions, and its rows in the form.
type source struct {
	// three, four and five are its rows in 表三, 表四 and 表五. The first may not exist.
	// If 表四 or 表五 has no row for the source, the other's row stands for both.
	three, four, five tableRow
	// node is nil for a source that is not in the report.
	node *document.Node
	// gases has the node of each of 表五's groups of columns, or nil where a group is empty.
	gases []*document.Node
	// hasDisagreement is set once a finding says that the sheets disagree on this source. It gets no second one.
	hasDisagreement bool
}

// either returns a column's cell in 表五, where the findings on a source belong, or in 表四 if that one holds nothing.
func (s *source) either(id columnID) cell.Cell {
	if c := s.five.at(id); !c.IsNought() {
		return c
	}
	return s.four.at(id)
}

// readSources reads 表四 and 表五.
func (r *reader) readSources() error {
	four, err := readHeadings(r.sheets[activitySheet], sourceRules, deviceID, materialName, activity, activityUnit)
	if err != nil {
		return err
	}
	five, err := readHeadings(r.sheets[emissionSheet], sourceRules,
		deviceID, materialName, sourceType, subtotal, gasName, factor, factorUnit, mass, gwp, co2e)
	if err != nil {
		return err
	}
	for _, t := range []*table{four, five} {
		t.findSources()
		r.recordTable(t, "sources")
	}

	list := r.doc.Root.Make("sources")
	list.At = five.sheet.Location(0, 0)

	// The two sheets have their sources in the same order, so they are walked together.
	restOfFour := four.rows
	restOfFive := five.rows
	for len(restOfFour) > 0 || len(restOfFive) > 0 {
		switch {
		case startsWithExtraRow(restOfFour, restOfFive):
			r.readOnlyInFour(list, restOfFour[0])
			restOfFour = restOfFour[1:]
		case startsWithExtraRow(restOfFive, restOfFour):
			r.readOnlyInFive(list, restOfFive[0])
			restOfFive = restOfFive[1:]
		default:
			r.readSource(list, &source{four: restOfFour[0], five: restOfFive[0]})
			restOfFour = restOfFour[1:]
			restOfFive = restOfFive[1:]
		}
	}
	return nil
}

// lookAhead is how many rows are searched for a source, where one sheet has rows that the other lacks.
const lookAhead = 50

// startsWithExtraRow reports whether the first of a sheet's remaining rows is lacking in the other sheet. That is so if
// the sheet has more rows left, and the other's next source comes later in it. Otherwise a name is only mistyped.
func startsWithExtraRow(rows, others []tableRow) bool {
	if len(others) == 0 {
		return true
	}
	if len(rows) <= len(others) {
		return false
	}
	wanted := others[0].identity()
	isWanted := func(row tableRow) bool { return row.identity() == wanted }
	return slices.IndexFunc(rows[:min(len(rows), lookAhead)], isWanted) > 0
}

// readOnlyInFour reports a source that has no emissions. It stays out of the report.
func (r *reader) readOnlyInFour(list *document.Node, row tableRow) {
	r.sources = append(r.sources, &source{four: row, five: row, hasDisagreement: true})
	message := notQuantified.With(row.name(), text.Of(r.sheets[emissionSheet].Name))
	r.doc.Complain(document.CarriedText, list, row.at(activity).At, message)
}

// readOnlyInFive reads a source with the activity that 表五 gives it, and reports that 表四 lacks it.
func (r *reader) readOnlyInFive(list *document.Node, row tableRow) {
	s := &source{four: row, five: row, hasDisagreement: true}
	r.readSource(list, s)
	if s.node != nil {
		r.doc.Complain(document.CarriedText, s.node, s.node.At, noActivity.With(text.Of(r.sheets[activitySheet].Name)))
	}
}

func (r *reader) readSource(list *document.Node, s *source) {
	r.sources = append(r.sources, s)
	if s.isOnlyListed() {
		r.doc.Complain(document.Remark, list, s.five.at(deviceID).At, onlyListed.With(s.five.name()))
		return
	}

	s.node = list.Append()
	s.node.At = s.five.at(deviceID).At
	method := s.inferMethod()
	s.node.Field = s.node.Field.Variants[method]
	s.node.Child("method").SetText(method)
	for _, id := range []columnID{deviceID, deviceName, deviceCode, sourceType, materialName, materialCode, isBiomass} {
		s.either(id).Fill(r.doc, s.node.Child(id.key()), 0)
	}

	r.readActivity(s)
	s.gases = make([]*document.Node, len(s.five.table.gases))
	for group := range s.gases {
		if s.hasGas(group) {
			r.readGas(s, group)
		}
	}
	r.readSubtotals(s)

	r.suspectFirstGas(s)
	if s.five.table.sheet.HiddenRows[s.five.index] {
		r.doc.Complain(document.Remark, s.node, s.node.At, hiddenRow.With())
	}
}

// isOnlyListed is true of a source such as an HCFC chiller, which is identified and has nothing to quantify.
func (s *source) isOnlyListed() bool {
	for group := range s.five.table.gases {
		if s.hasGas(group) {
			return false
		}
	}
	total := s.five.at(subtotal)
	return s.either(activity).IsNought() && total.IsNought() && total.Kind != grid.Error
}

// The methods that a source of the form may use, as the schema spells them.
const (
	byCombustion    = "combustion"
	byCarbonBalance = "carbon-balance"
	byRefill        = "refill"
	byFactor        = "factor"
)

func (s *source) uses(method string) bool { return s.node.Child("method").Is(method) }

// inferMethod tells a source's method from the cells that are filled, since the form has no column for it.
func (s *source) inferMethod() string {
	switch {
	case !s.four.at(heatingValue).IsNought():
		return byCombustion
	case !s.four.at(carbonContent).IsNought():
		return byCarbonBalance
	case s.hasOnlyEnergyFactor():
		// It is a fuel, and its heating value is missing.
		return byCombustion
	case s.emitsWhatItUses():
		return byRefill
	}
	return byFactor
}

// hasOnlyEnergyFactor reports whether the first gas has its factor per TJ, and none per unit of activity.
func (s *source) hasOnlyEnergyFactor() bool {
	perUnit := s.five.ofGas(0, factor)
	lacksFactor := perUnit.Kind == grid.Empty || perUnit.Kind == grid.Error
	return lacksFactor && isPerTJ(s.five.ofGas(0, energyFactorUnit))
}

// emitsWhatItUses reports whether the first gas is a fluorinated one with a factor of 1 公噸/公噸, as a refill has.
func (s *source) emitsWhatItUses() bool {
	emitted, used, _ := strings.Cut(s.five.ofGas(0, factorUnit).Plain, "/")
	return numberIn(s.factorPerUnit(0)).Equal(one) && emitted == used && s.isFluorinated(0)
}

func (r *reader) readActivity(s *source) {
	node := s.node
	s.four.unit().Fill(r.doc, node.Child("activity_unit"), 0)
	r.fillCarried(node.Child("activity"), s, activity)
	r.fillCarried(node.Child("allocation_pct"), s, allocation)

	switch {
	case s.uses(byCombustion):
		s.four.at(heatingValue).Fill(r.doc, node.Child("heating_value"), 0)
		s.four.at(heatingValueUnit).Fill(r.doc, node.Child("heating_value_unit"), 0)
	case s.uses(byCarbonBalance):
		r.fill(node.Child("carbon_pct"), s.four.at(carbonContent))
	}
	if strings.Contains(s.four.at(powerSupply).Plain, "非併網") {
		node.Child("grid").SetBool(false)
	}
}

func (r *reader) readSubtotals(s *source) {
	// The form leaves a subtotal blank where it is zero.
	r.fill(s.node.Child("co2e"), zeroIfBlank(s.five.at(subtotal)))
	if absolute := s.five.at(absoluteSubtotal); absolute.IsNumber() {
		r.fill(s.node.Child("co2e").AddCopy(), absolute)
	}

	isBiogenicDue := s.either(isBiomass).Plain == "是" && s.five.table.columns.has(biogenic)
	if stated := s.five.at(biogenic); isBiogenicDue || !stated.IsNought() {
		r.fill(s.node.Child("biogenic_co2"), zeroIfBlank(stated))
	}
	r.fillAt(s.node, s.five.at(share), "share_pct")
}
