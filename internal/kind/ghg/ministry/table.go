package ministry

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// field is a column of 表四 or 表五.
type field uint8

const (
	deviceID field = iota
	deviceCode
	deviceName
	materialCode
	materialName
	isBiomass
	sourceType
	supply
	activity
	activityUnit
	allocation
	otherUnit
	basis
	heatingValue
	heatingValueUnit
	carbon
	subtotal
	biogenic
	share
	// The rest are repeated for each gas.
	gasName
	energyFactor
	energyFactorUnit
	factor
	factorUnit
	factorSource
	mass
	gwp
	co2e
	fields
)

// signs tell the columns apart, the more particular first. Each of a sign's words must be in the heading; ^ and $ mark its ends.
var signs = []struct {
	field field
	words string
}{
	{deviceID, "^設備編號"}, {deviceCode, "^設備代碼"}, {deviceName, "^設備名稱"}, {materialCode, "物料 代碼$"}, {materialName, "物料 名稱$"},
	{biogenic, "生質 小計"}, {isBiomass, "是否 生質"}, {supply, "電力類別"}, {sourceType, "^排放型式$"}, {sourceType, "^排放形式$"},
	{allocation, "分配比"}, {activityUnit, "^活動數據單位$"}, {activity, "^活動數據$"}, {otherUnit, "^其他單位"}, {basis, "計算方法"},
	{heatingValueUnit, "低位熱值 單位$"}, {heatingValue, "低位熱值"}, {carbon, "^碳含量"}, {subtotal, "當量小計"}, {share, "總量比"},
	{gasName, "^溫室氣體$"}, {energyFactorUnit, "熱值 係數單位$"}, {energyFactor, "熱值 係數"}, {factorUnit, "係數單位$"},
	{factorSource, "係數來源"}, {factor, "排放係數"}, {mass, "^排放量"}, {gwp, "^gwp$"}, {co2e, "^排放當量"},
}

func fieldOf(title string) (field, bool) {
	marked := "^" + heading(title) + "$"
	for _, sign := range signs {
		fits := true
		for word := range strings.FieldsSeq(sign.words) {
			fits = fits && strings.Contains(marked, word)
		}
		if fits {
			return sign.field, true
		}
	}
	return 0, false
}

// columns gives each field's column, counted from 1.
type columns [fields]int

// table is 表四 or 表五.
type table struct {
	sheet *grid.Sheet
	// header is the row of the headings.
	header  int
	columns columns
	gases   []*columns
	rows    []int
}

var (
	lacksColumn = text.Define("ministry-column", "{0} has no column “{1}”; its headers are: {2}", "{0}找不到「{1}」欄；現有的欄名：{2}")
	twoColumns  = text.Define("ministry-two-columns", "{0} has two columns that could be “{1}”; remove one", "{0}有兩欄都可能是「{1}」，請刪除其中一欄")

	// neededTitles are the columns without which a sheet cannot be read.
	neededTitles = map[field]string{
		deviceID: "設備編號", materialName: "原(燃)物料或產品名稱", sourceType: "排放型式", activity: "活動數據", activityUnit: "活動數據單位",
		subtotal: "單一排放源排放當量小計", gasName: "溫室氣體#1", factor: "單位排放係數", factorUnit: "單位排放係數單位", mass: "排放量", gwp: "GWP", co2e: "排放當量",
	}
)

func tableHeaderRow(sheet *grid.Sheet) int {
	return headerRow(sheet, "設備編號", "排放量計算方法")
}

func readTable(sheet *grid.Sheet, needed ...field) (*table, error) {
	top := tableHeaderRow(sheet)
	t := &table{sheet: sheet, header: top}
	var seen []string
	if top >= 0 {
		for _, c := range cell.Filled(sheet, top) {
			seen = append(seen, strings.Join(strings.Fields(c.Plain), ""))
			if err := t.addColumn(c); err != nil {
				return nil, err
			}
		}
	}
	for _, f := range needed {
		lacking := f < gasName && t.columns[f] == 0 || f >= gasName && len(t.gases) == 0
		for _, gas := range t.gases {
			lacking = lacking || f >= gasName && gas[f] == 0
		}
		if lacking {
			return nil, lacksColumn.With(text.Of(sheet.Name), text.Of(neededTitles[f]), text.ListOf(seen))
		}
	}
	for row := top + 1; row < len(sheet.Rows); row++ {
		if t.holdsSource(row) {
			t.rows = append(t.rows, row)
		}
	}
	return t, nil
}

func (t *table) addColumn(c cell.Cell) error {
	f, known := fieldOf(c.Plain)
	into := &t.columns
	switch {
	case !known || f > gasName && len(t.gases) == 0:
		return nil
	case f == gasName:
		t.gases = append(t.gases, &columns{})
		fallthrough
	case f > gasName:
		into = t.gases[len(t.gases)-1]
	}
	// What follows the subtotal is the form's helper columns.
	if into[f] != 0 && t.columns[subtotal] == 0 {
		return twoColumns.With(text.Of(t.sheet.Name), text.Of(c.Plain))
	}
	if into[f] == 0 {
		into[f] = c.Column() + 1
	}
	return nil
}

// holdsSource tells a source's row from the form's idle formulas and its notes.
func (t *table) holdsSource(row int) bool {
	if t.at(row, deviceID).Plain == "設備編號" {
		return false
	}
	for _, gas := range t.gases {
		if c := t.in(gas, row, co2e); c.IsNumber() && !c.IsNought() {
			return true
		}
	}
	amount := t.at(row, activity)
	return amount.IsNumber() && !amount.IsNought() || !t.at(row, deviceID).IsNought() && !t.at(row, materialName).IsNought()
}

func (t *table) at(row int, f field) cell.Cell { return t.in(&t.columns, row, f) }

func (t *table) in(group *columns, row int, f field) cell.Cell {
	if group[f] == 0 {
		return cell.Cell{}
	}
	return cell.In(t.sheet, row, group[f]-1)
}

// identity is what tells that a row of each sheet is the same source.
func (t *table) identity(row int) string {
	return text.Fold(t.at(row, deviceID).Plain) + "/" + text.Fold(t.at(row, materialName).Plain)
}

// unit resolves 其他 to the unit that is named beside it.
func (t *table) unit(row int) cell.Cell {
	if unit := t.at(row, activityUnit); unit.Plain != "其他" || t.at(row, otherUnit).Kind == grid.Empty {
		return unit
	}
	return t.at(row, otherUnit)
}
