package workbench

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

var unitGroups = []struct {
	title text.Pair
	units string
}{
	{text.Both("Mass", "質量"), "kg t g mg lb"},
	{text.Both("Content", "含量與濃度"), "% ppm ppb mg/L mg/kg mg/m3 g/L"},
	{text.Both("Rate", "排放率與流量"), "kg/hr g/hr t/hr L/hr m3/hr m3/min m3/day"},
	{text.Both("Volume", "體積"), "L kL m3 1000m3 gal bbl"},
	{text.Both("Density", "密度"), "kg/L kg/m3 g/mL lb/gal"},
	{text.Both("Energy", "能量與熱值"), "kWh MWh MJ GJ TJ kcal/kg kcal/L kcal/m3 MJ/m3"},
	{text.Both("CO2 equivalent", "二氧化碳當量"), "kgCO2e tCO2e"},
	{text.Both("Factor", "係數"), "kg/kg kg/t t/t kg/TJ kgCO2e/kg kgCO2e/L kgCO2e/m3 kgCO2e/kWh tCO2e/t tCO2e/MWh"},
	{text.Both("Other", "其他"), "hr min day m ft m2 °C psia kPa mmHg g/mol"},
}

func (c *call) unitMenus() []submenu {
	var menus []submenu
	for _, group := range unitGroups {
		menu := submenu{menuItem: menuItem{Title: c.say(group.title)}}
		for unit := range strings.FieldsSeq(group.units) {
			menu.Items = append(menu.Items, menuItem{unit, c.say(unitTitle(unit))})
		}
		menus = append(menus, menu)
	}
	return menus
}

var chineseUnits = map[string]string{
	"kg":     "公斤",
	"t":      "公噸",
	"g":      "公克",
	"mg":     "毫克",
	"lb":     "磅",
	"L":      "公升",
	"kL":     "公秉",
	"mL":     "毫升",
	"m3":     "立方公尺",
	"1000m3": "千立方公尺",
	"gal":    "加侖",
	"kWh":    "度",
	"MWh":    "千度",
	"kcal":   "千卡",
	"hr":     "小時",
	"min":    "分鐘",
	"day":    "天",
	"m":      "公尺",
	"ft":     "英尺",
	"m2":     "平方公尺",
	"mol":    "莫耳",
	"kgCO2e": "公斤 CO2e",
	"tCO2e":  "公噸 CO2e",
}

// unitTitle names a unit in both languages. In a quotient such as kg/hr, each half is put into Chinese.
func unitTitle(unit string) text.Text {
	halves := strings.Split(unit, "/")
	for i, half := range halves {
		if chinese, isKnown := chineseUnits[half]; isKnown {
			halves[i] = chinese
		}
	}
	return text.Both(text.Short(unit), text.Short(strings.Join(halves, "/")))
}
