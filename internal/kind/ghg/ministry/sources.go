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
	notQuantified = text.Define("not-quantified", "{0} has activity data here, but no row in {1}. Add it there.", "{0}在此有活動數據，但{1}沒有對應的列，請補上。")
	noActivity    = text.Define("no-activity-row", "This source has no row in {0}. Add its activity data there.", "此排放源在{0}沒有對應的列，請補上活動數據。")
	notCarried    = text.Define("not-carried", "{0} is “{1}” here, but “{2}” in {3}. Make them agree.", "{0}在此處是「{1}」，在 {3} 卻是「{2}」，請使兩處一致。")
	notPerTJ      = text.Define("not-per-tj", "The energy factor must be in kg/TJ (公斤/兆焦耳), not “{0}”.", "單位熱值排放係數的單位須為公斤/兆焦耳，而非「{0}」。")
	hiddenRow     = text.Define("hidden-source", "Its row is hidden, and is counted all the same.", "此列被隱藏，但仍納入計算。")
)

// lookAhead bounds the search for a row's twin, where one sheet has rows that the other lacks.
const lookAhead = 50

// readSources pairs the rows of 表四 and 表五, which are in the same order.
func (w *workbook) readSources(activitySheet, quantitySheet *grid.Sheet) error {
	four, err := readTable(activitySheet, deviceID, materialName, activity, activityUnit)
	if err != nil {
		return err
	}
	five, err := readTable(quantitySheet, deviceID, materialName, sourceType, subtotal, gasName, factor, factorUnit, mass, gwp, co2e)
	if err != nil {
		return err
	}
	w.recordTable(four)
	w.recordTable(five)
	list := w.doc.Root.Make("sources")
	list.At = quantitySheet.Location(0, 0)
	comesUp := func(t *table, rows []int, identity string) bool {
		return slices.ContainsFunc(rows[:min(len(rows), lookAhead)], func(row int) bool { return t.identity(row) == identity })
	}
	for fours, fives := four.rows, five.rows; len(fours)+len(fives) > 0; {
		uneven := len(fours) > 0 && len(fives) > 0 && four.identity(fours[0]) != five.identity(fives[0])
		switch {
		case len(fives) == 0 || uneven && len(fours) > len(fives) && comesUp(four, fours, five.identity(fives[0])):
			name := four.at(fours[0], deviceID).Plain + " " + four.at(fours[0], materialName).Plain
			w.doc.Complain(document.CarriedText, list, four.at(fours[0], activity).At, notQuantified.With(text.Of(name), text.Of(five.sheet.Name)))
			fours = fours[1:]
		case len(fours) == 0 || uneven && len(fives) > len(fours) && comesUp(five, fives, four.identity(fours[0])):
			node := w.readSource(list, source{five, five, fives[0], fives[0]})
			w.doc.Complain(document.CarriedText, node, node.At, noActivity.With(text.Of(four.sheet.Name)))
			fives = fives[1:]
		default:
			w.readSource(list, source{four, five, fours[0], fives[0]})
			fours, fives = fours[1:], fives[1:]
		}
	}
	return nil
}

// source is a row of each sheet.
type source struct {
	four, five       *table
	rowFour, rowFive int
}

func (s source) raw(f field) cell.Cell     { return s.four.at(s.rowFour, f) }
func (s source) carried(f field) cell.Cell { return s.five.at(s.rowFive, f) }

// either prefers 表五, where the findings on a source belong.
func (s source) either(f field) cell.Cell {
	if c := s.carried(f); c.Kind != grid.Empty && !c.IsNought() {
		return c
	}
	return s.raw(f)
}

func (w *workbook) readSource(list *document.Node, s source) *document.Node {
	node := list.Append()
	node.At = s.carried(deviceID).At
	method := s.method()
	node.Field = node.Field.Variants[method]
	node.Child("method").SetText(method)
	for _, column := range []struct {
		key   string
		field field
	}{{"id", deviceID}, {"name", deviceName}, {"equipment_code", deviceCode}, {"type", sourceType}, {"material", materialName}, {"material_code", materialCode}, {"biomass", isBiomass}} {
		s.either(column.field).Fill(w.doc, node.Child(column.key), 0)
	}
	s.four.unit(s.rowFour).Fill(w.doc, node.Child("activity_unit"), 0)
	w.compareTexts(node, s)
	w.carry(node.Child("activity"), s.raw(activity), s.carried(activity))
	w.carry(node.Child("allocation_pct"), s.raw(allocation), s.carried(allocation))
	switch method {
	case "combustion":
		s.raw(heatingValue).Fill(w.doc, node.Child("heating_value"), 0)
		s.raw(heatingValueUnit).Fill(w.doc, node.Child("heating_value_unit"), 0)
	case "carbon-balance":
		w.fill(node.Child("carbon_pct"), s.raw(carbon))
	}
	if strings.Contains(s.raw(supply).Plain, "非併網") {
		node.Child("grid").SetBool(false)
	}
	for _, group := range s.five.gases {
		w.readGas(node, s, group)
	}
	// The form leaves a subtotal blank where it is zero.
	w.fill(node.Child("co2e"), zeroIfBlank(s.carried(subtotal)))
	if biomass := s.either(isBiomass).Plain == "是"; biomass && s.five.columns[biogenic] > 0 || !s.carried(biogenic).IsNought() {
		w.fill(node.Child("biogenic_co2"), zeroIfBlank(s.carried(biogenic)))
	}
	if c := s.carried(share); c.Kind != grid.Empty && !c.IsNone() {
		w.fill(node.Child("share_pct"), c)
	}
	if s.five.sheet.Hidden[s.rowFive] {
		w.doc.Complain(document.Remark, node, node.At, hiddenRow.With())
	}
	return node
}

func zeroIfBlank(c cell.Cell) cell.Cell {
	if c.Kind == grid.Empty {
		return c.With("0")
	}
	return c
}

var one = exact.Int(1)

// method follows from the cells that are filled.
func (s source) method() string {
	first := s.five.gases[0]
	name := text.Fold(s.five.in(first, s.rowFive, gasName).Plain)
	stated, _ := s.five.in(first, s.rowFive, factor).Number()
	top, per, _ := strings.Cut(s.five.in(first, s.rowFive, factorUnit).Plain, "/")
	switch {
	case !s.raw(heatingValue).IsNought():
		return "combustion"
	case !s.raw(carbon).IsNought():
		return "carbon-balance"
	case stated.Equal(one) && top == per && slices.Contains([]string{"hfcs", "pfcs", "sf6", "nf3"}, name):
		return "refill"
	}
	return "factor"
}

// fill reads a percentage as the fraction that the form stores, whatever the cell's format.
func (w *workbook) fill(node *document.Node, c cell.Cell) {
	if number, _ := c.Number(); node.Field.Unit == "%" && c.Kind == grid.Number && !number.Above(one) {
		c.Percent = true
	}
	c.Fill(w.doc, node, 0)
}

// carry states a value of 表四, and 表五's copy of it.
func (w *workbook) carry(node *document.Node, raw, carried cell.Cell) {
	if raw.Kind == grid.Empty && !node.Field.Required && !carried.IsNought() {
		raw = carried
	}
	if w.fill(node, raw); node.Given() && carried.Kind != grid.Empty && carried.At != raw.At {
		w.fill(node.AddCopy(), carried)
	}
}

// compareTexts reports the first text that 表五 does not carry over as it is.
func (w *workbook) compareTexts(node *document.Node, s source) {
	for _, pair := range []struct {
		key          string
		raw, carried cell.Cell
	}{
		{"id", s.raw(deviceID), s.carried(deviceID)}, {"material", s.raw(materialName), s.carried(materialName)},
		{"type", s.raw(sourceType), s.carried(sourceType)}, {"biomass", s.raw(isBiomass), s.carried(isBiomass)},
		{"activity_unit", s.four.unit(s.rowFour), s.carried(activityUnit)},
	} {
		child := node.Child(pair.key)
		meant := func(c cell.Cell) string {
			if value, ok := child.Field.Option(c.Plain); ok {
				return value
			}
			return text.Fold(c.Plain)
		}
		if !pair.raw.IsNought() && !pair.carried.IsNought() && pair.carried.Plain != "其他" && meant(pair.raw) != meant(pair.carried) {
			w.doc.Complain(document.CarriedText, child, pair.carried.At, notCarried.With(child.Title(), text.Of(pair.carried.Plain), text.Of(pair.raw.Plain), pair.raw.At))
			// With two units, neither can be trusted.
			child.Faulty = pair.key == "activity_unit"
			return
		}
	}
}

func (w *workbook) readGas(parent *document.Node, s source, group *columns) {
	at := func(f field) cell.Cell { return s.five.in(group, s.rowFive, f) }
	if at(gasName).IsNought() && at(mass).IsNought() && at(co2e).IsNought() {
		return
	}
	gas, method := parent.Make("gases").Append(), parent.Child("method").Text
	gas.At = at(gasName).At
	at(gasName).Fill(w.doc, gas.Child("gas"), 0)
	at(gwp).Fill(w.doc, gas.Child("gwp"), 0)
	zeroIfBlank(at(mass)).Fill(w.doc, gas.Child("mass"), 0)
	zeroIfBlank(at(co2e)).Fill(w.doc, gas.Child("co2e"), 0)
	at(factorSource).Fill(w.doc, gas.Child("factor_source"), 0)
	if method == "combustion" {
		w.readEnergyFactor(gas.Child("energy_factor"), at(energyFactor), at(energyFactorUnit))
	}
	// The form's formulas leave a factor of 0, in 公噸/公噸, where there is none.
	switch none := at(factor).IsNought() && at(mass).IsNought(); {
	case method == "factor" && none:
		zeroIfBlank(at(factor)).Fill(w.doc, gas.Child("factor"), 0)
		at(factorUnit).With("公噸/"+s.four.unit(s.rowFour).Plain).Fill(w.doc, gas.Child("factor_unit"), 0)
	case method != "refill" && !none:
		at(factor).Fill(w.doc, gas.Child("factor"), 0)
		at(factorUnit).Fill(w.doc, gas.Child("factor_unit"), 0)
	}
	switch stated := s.either(basis); {
	case strings.Contains(stated.Plain, "公告"):
		stated.With("announced").Fill(w.doc, gas.Child("factor_basis"), 0)
	case at(factor).IsNought() && at(energyFactor).IsNought():
	case strings.Contains(stated.Plain, "自廠") || method == "combustion" && stated.Kind != grid.Empty:
		stated.With("site").Fill(w.doc, gas.Child("factor_basis"), 0)
	}
}

func (w *workbook) readEnergyFactor(node *document.Node, value, unit cell.Cell) {
	if node.At = value.At; value.IsNought() {
		return
	}
	value.Fill(w.doc, node, 0)
	if name := text.Fold(unit.Plain); !unit.IsNought() && !strings.HasSuffix(name, "tj") && !strings.HasPrefix(name, "公斤兆焦") {
		w.doc.Spoil(document.BadValue, node, notPerTJ.With(text.Of(unit.Plain)))
	}
}
