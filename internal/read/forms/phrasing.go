package forms

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// phrasing is one way to part a heading into a name, a unit and a remark. 用量(本季)(kg) has two:
// the name 用量(本季) in kg, and the name 用量 in kg with the remark 本季.
type phrasing struct {
	name string
	// unit is one that scalar.IsUnit knows.
	unit string
	// remark is any other text in brackets that was taken off the name. It may be an unknown unit, such as 加侖.
	remark string
}

const (
	// mostRemarks is how many pairs of brackets are taken off a heading.
	mostRemarks = 6
	// longestUnit is in characters. A longer remark is not taken for a unit.
	longestUnit = 12
)

var (
	brackets = pattern.Lazy(`[(\[【〔{]([^()\[\]【】〔〕{}]*)[)\]】〕}]`)
	// unitLabel is the 單位: of 單位:公噸.
	unitLabel = pattern.Lazy(`(?i)^\s*(單位|unit)\s*[:為]?\s*`)
	// trailingUnit is a unit without brackets, as in 用量公斤 and "用量, t". A short one must be set off from the name.
	trailingUnit = pattern.Lazy(`(?i)[\s,/_:]*(?:單位\s*:?\s*)?(` +
		`(?:公斤|公噸|公克|公升|噸|kg|\btons?|wt\s*%|g/cm3)(?:\s*/\s*(?:hr?|小時|時|季|月))?` +
		`|[\s,/_](?:t|g|l|tons?|tonnes?))$`)
	// decoration is a column's letter or number, as in "B. 用量", or a footnote's mark.
	decoration = pattern.Lazy(`^(?:[A-Za-z]|\d{1,2})[.、]\s*|[*※]+\d*|註\d+$`)
	// otherUnit tells a unit that cannot be converted from a remark. Its last choice is any ratio, such as kcal/m3.
	otherUnit = pattern.Lazy(`(?i)^(?:` +
		`[kmh]?pa|mmhg|atm|bar|psi[ag]?|gal|bbl|ft|in|[cm]m|m2|°[cf]|k|min|hr?|s|day|pp[bm]v?` +
		`|加侖|桶|瓶|罐|片|件|個|台|分鐘?|天|日|公分|呎|平方公尺` +
		`|[\pL°]+[23]?/[\pL°]+[23]?)$`)
)

var isOtherUnit = memo.Of(func(s string) bool { return otherUnit().MatchString(s) })

func withoutUnitLabel(s string) string { return unitLabel().ReplaceAllString(s, "") }

// phrasings lists the ways to read a heading, from the most literal to the barest. There is always one.
var phrasings = memo.Of(findPhrasings)

// unitIn returns the known unit that a heading or a label gives, or "".
func unitIn(heading string) string { return phrasings(heading)[0].unit }

// barestPhrasing is the reading of a heading with all its brackets taken off.
func barestPhrasing(heading string) phrasing {
	all := phrasings(heading)
	return all[len(all)-1]
}

func findPhrasings(heading string) []phrasing {
	heading = strings.TrimSpace(decoration().ReplaceAllString(heading, ""))
	current := cutUnitInBrackets(heading)
	list := []phrasing{current}

	// What looks like a unit at the end may be a part of the name, so both readings are kept.
	if match := trailingUnit().FindStringSubmatchIndex(current.name); match != nil && current.unit == "" {
		current.unit = strings.Trim(current.name[match[2]:match[3]], " ,/_")
		current.name = current.name[:match[0]]
		list = slices.Insert(list, 0, current)
	}

	// The other brackets come off one by one, from the right. The remark is the last one, unless another is a unit.
	for _, match := range slices.Backward(brackets().FindAllStringSubmatchIndex(current.name, mostRemarks)) {
		inside := strings.TrimSpace(withoutUnitLabel(current.name[match[2]:match[3]]))
		if current.remark == "" || isOtherUnit(inside) {
			current.remark = inside
		}
		current.name = current.name[:match[0]] + " " + current.name[match[1]:]
		list = append(list, current)
	}
	return list
}

// cutUnitInBrackets takes each known unit in brackets off a heading, and keeps the last.
func cutUnitInBrackets(heading string) phrasing {
	unit := ""
	name := brackets().ReplaceAllStringFunc(heading, func(pair string) string {
		inside := withoutUnitLabel(brackets().FindStringSubmatch(pair)[1])
		if !scalar.IsUnit(inside) {
			return pair
		}
		unit = inside
		return " "
	})
	return phrasing{name: name, unit: unit}
}

// anyUnit returns the unit for a field that takes any, such as an activity in 千度. A remark is taken for one,
// unless it is long, or looks like a column's letter, a formula or a footnote: (A), (C=A×B), (註1).
func (p phrasing) anyUnit() string {
	if p.unit != "" {
		return p.unit
	}
	if utf8.RuneCountInString(p.remark) > longestUnit {
		return ""
	}
	if isOtherUnit(p.remark) || !strings.ContainsAny(p.remark, "ABCDEF=×註") {
		return p.remark
	}
	return ""
}
