package words

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

// Unit is a unit in one spelling, such as kg/hr. The zero Unit is one that is not stated.
type Unit struct {
	// Top is what stands before the slash, and Per what stands after it: kg and hr. Each is in its usual
	// spelling if the table of spellings has it, and otherwise in the filer's own words.
	Top, Per string
	// Equivalent marks a mass of CO2e.
	Equivalent bool
}

func (u Unit) String() string {
	top := u.Top
	if u.Equivalent {
		top += "CO2e"
	}
	if u.Per == "" {
		return top
	}
	return top + "/" + u.Per
}

// Known reports whether a unit is stated.
func (u Unit) Known() bool { return u.Top != "" }

// Is reports whether the unit is one of those given, CO2e aside.
func (u Unit) Is(spellings ...string) bool {
	for _, spelling := range spellings {
		top, per, _ := strings.Cut(spelling, "/")
		if u.Top == top && u.Per == per {
			return true
		}
	}
	return false
}

var massPowers = map[string]int{"ug": -9, "mg": -6, "g": -3, "kg": 0, "t": 3}

// MassPower gives a unit of mass as a power of ten of the kilogram, and is false for any other.
func MassPower(unit string) (int, bool) {
	power, isMass := massPowers[unit]
	return power, isMass
}

// IsMass reports whether the unit is a plain mass.
func (u Unit) IsMass() bool {
	_, isMass := MassPower(u.Top)
	return isMass && u.Per == ""
}

// IsVolume reports whether the unit is a plain metric volume.
func (u Unit) IsVolume() bool { return u.Is("mL", "L", "kL", "m3", "1000m3") }

// spellings maps each way to write a unit to its usual spelling, which is the first of its list.
var spellings = func() map[string]string {
	units := map[string]string{}
	for _, list := range []string{
		"kg 公斤 千克 kgs kilogram kilograms", "t 公噸 噸 ton tons tonne tonnes mt metrictons metrictonnes",
		"g 公克 克 gram grams", "mg 毫克", "ug μg µg 微克", "lb lbs 磅",
		"L l 公升 升 liter liters litre litres ltr", "kL kl 公秉 千公升", "mL ml 毫升 cm3 cc", "gal 加侖", "bbl",
		"m3 立方公尺 立方米 nm3 sm3 cmd cum 立方", "1000m3 千立方公尺 仟立方公尺 千m3 km3 千立方米 103m3 千nm3",
		"kWh kwh 度 千瓦時 千瓦小時 度數", "MWh mwh 千度 仟度", "kcal 千卡 大卡 仟卡", "MJ mj", "GJ gj", "TJ tj",
		"hr h hrs hour hours 小時 時", "min mins minute minutes 分鐘 分", "s sec 秒", "day days d 天 日",
		"% wt% %wt wt.% %w/w w/w% w% 重量% 百分比 vol% %v/v", "ppm ppmv ppmw", "ppb ppbv",
		"psia psi", "kPa kpa", "mmHg mmhg", "°C °c 度c degc", "m 公尺 米", "ft 呎 英尺", "mph", "m2 平方公尺 平方米",
		"mol mole g-mole gmole g-mol 莫耳", "kmol kg-mole kgmole kg-mol lb-mole lb-mol lbmol",
		"person-hour 人時 人小時 人-時 man-hour man-hours person-hours", "person-day 人天 人日 人-天 person-days",
		"person-year 人年 人-年 passenger-year person-years", "人 persons people",
		"km 公里", "tkm tonne-km t-km 延噸公里 噸公里 ton-km", "pkm 人公里 延人公里 passenger-km person-km",
		"個 ea pcs 只", "台 部", "桶 drums", "件", "元 ntd twd nt$",
	} {
		names := strings.Fields(list)
		for _, name := range names {
			units[strings.ToLower(name)] = names[0]
		}
	}
	return units
}()

var (
	// periods are what an amount may be given for, as in kg/年, without becoming a rate.
	periods    = Of("=年|=月|=季|=期|=yr|=year|=y|=a|=month|=mo|=quarter|=qtr|=q|=批|=次")
	equivalent = pattern.Lazy(`co2-?eq?|二氧化碳當量|co2當量`)
	// substance is what a unit may say that it measures, as in kgVOC/hr.
	substance = pattern.Lazy(`co2|ch4|n2o|hfcs?|vocs?|bod|cod|溶劑|氣體|ghg`)
)

var (
	plainUnit   = strings.NewReplacer(" per ", "/", "每", "/", " ", "", "^", "")
	withoutDots = strings.NewReplacer("·", "", "-", "", ".", "")
)

// ParseUnit reads a normal text that is a unit and nothing else.
func ParseUnit(s string) (Unit, bool) {
	s = plainUnit.Replace(s)
	if top, known := spellings[s]; known {
		return Unit{Top: top}, true
	}
	if s == "" || len(s) > longestUnit {
		return Unit{}, false
	}

	u := Unit{Equivalent: namesEquivalent(s)}
	if u.Equivalent {
		s = equivalent().ReplaceAllString(s, "")
	}
	s = substance().ReplaceAllString(s, "")
	parts := withoutPeriod(strings.Split(strings.Trim(s, "-_·"), "/"))
	top, topKnown := spellings[strings.Trim(parts[0], "-_·")]
	if len(parts) == 1 {
		u.Top = top
		return u, topKnown
	}

	per, perKnown := denominator(parts[1:])
	if !topKnown && !strings.ContainsAny(parts[0], "()") {
		top = parts[0]
	}
	u.Top = top
	u.Per = per
	// Anything may be counted by the hour.
	isHourly := perKnown && per == "hr"
	return u, top != "" && (topKnown || isHourly)
}

// withoutPeriod drops the period from the parts of kg/年. That of kg/人/年 is a part of the unit, and stays.
func withoutPeriod(parts []string) []string {
	for len(parts) > 1 && periods.In(parts[len(parts)-1]) && parts[len(parts)-2] != "人" {
		parts = parts[:len(parts)-1]
	}
	return parts
}

// A text of more bytes is no unit.
const longestUnit = 40

func namesEquivalent(s string) bool { return strings.Contains(s, "co2") && equivalent().MatchString(s) }

// denominator reads what follows the slash. In kg/hr·個 that is hr: the 個 ("each") is dropped.
func denominator(parts []string) (string, bool) {
	joined := withoutDots.Replace(strings.Join(parts, ""))
	for _, spelling := range []string{joined, parts[0], firstField(parts[0])} {
		if per, known := spellings[spelling]; known {
			return per, true
		}
	}
	return parts[0], false
}

func firstField(s string) string {
	if at := strings.IndexAny(s, "·,-*."); at > 0 {
		return s[:at]
	}
	return s
}

// IsUnit reports whether a text is a unit, and nothing else.
func IsUnit(normal string) bool {
	_, isUnit := ParseUnit(normal)
	return isUnit
}
