package scalar

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/text"
)

// scale is a unit as a power of ten of its dimension's base unit.
type scale struct {
	base  string
	power int
}

// unitWords turns the words of a unit into symbols. Of two that begin alike, the longer must come first.
var unitWords = strings.NewReplacer(
	"公斤", "kg", "千克", "kg", "公噸", "t", "噸", "t", "公克", "g", "毫克", "mg", "克", "g",
	"公升", "l", "公秉", "kl", "毫升", "ml", "升", "l", "立方公尺", "m3", "立方公分", "cm3", "公尺", "m",
	"小時", "hr", "時", "hr", "hour", "hr", "tonnes", "t", "tonne", "t", "tons", "t", "ton", "t", "kgs", "kg",
	"每", "/", "百分比", "%", "重量", "", " ", "", "^", "",
)

var scales = map[string]scale{
	"kg": {"kg", 0}, "t": {"kg", 3}, "mt": {"kg", 3}, "g": {"kg", -3}, "mg": {"kg", -6},
	"kg/hr": {"kg/hr", 0}, "t/hr": {"kg/hr", 3}, "g/hr": {"kg/hr", -3}, "mg/hr": {"kg/hr", -6},
	"l": {"l", 0}, "kl": {"l", 3}, "m3": {"l", 3}, "ml": {"l", -3},

	"g/cm3": {"kg/l", 0}, "g/ml": {"kg/l", 0}, "g/cc": {"kg/l", 0},
	"kg/l": {"kg/l", 0}, "t/m3": {"kg/l", 0}, "kg/m3": {"kg/l", -3},

	"%": {"%", 0}, "wt%": {"%", 0}, "%wt": {"%", 0}, "wt.%": {"%", 0},
	"%w/w": {"%", 0}, "w/w%": {"%", 0}, "w%": {"%", 0}, "%,w/w": {"%", 0},

	"ppm": {"ppm", 0}, "mg/l": {"mg/l", 0}, "g/l": {"mg/l", 3}, "mg/kg": {"mg/kg", 0},
	"lb": {"lb", 0}, "磅": {"lb", 0}, "kg/day": {"kg/day", 0}, "kg/日": {"kg/day", 0},
}

// unitKey spells a unit one way. A reporting period ("kg/季") is no part of it.
var unitKey = memo.Of(spellUnit)

func spellUnit(unit string) string {
	key := unitWords.Replace(strings.ToLower(text.Plain(unit)))
	for _, period := range []string{"/季", "/月", "/年", "/批"} {
		key = strings.TrimSuffix(key, period)
	}
	if strings.HasSuffix(key, "/h") {
		key += "r"
	}
	return key
}

// IsUnit reports whether a text is a unit of mass, volume, rate, density or content.
func IsUnit(unit string) bool {
	_, known := scales[unitKey(unit)]
	return known
}

// Conversion returns the power of ten that takes a number from one unit to another,
// and false if they measure different things.
func Conversion(from, to string) (power int, ok bool) {
	fromKey := unitKey(from)
	toKey := unitKey(to)
	if fromKey == toKey {
		return 0, true
	}
	fromScale, isKnown := scales[fromKey]
	toScale := scales[toKey]
	return fromScale.power - toScale.power, isKnown && fromScale.base == toScale.base
}

// PerHour reports whether a unit is a rate by the hour.
func PerHour(unit string) bool { return strings.HasSuffix(unitKey(unit), "/hr") }

var activitySynonyms = strings.NewReplacer("平方m", "m2", "mt", "t", "kl", "m3")

// SameActivity reports whether two units of activity are one, "per hour" and synonyms aside.
func SameActivity(a, b string) bool { return activityKey(a) == activityKey(b) }

func activityKey(unit string) string {
	key := activitySynonyms.Replace(unitKey(unit))
	key = strings.TrimSuffix(key, "/hr")
	// Chinese may put it first: 每小時公斤.
	key = strings.TrimPrefix(key, "/hr")
	return strings.TrimSuffix(key, "/month")
}
