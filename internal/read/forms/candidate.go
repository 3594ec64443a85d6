package forms

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// candidate is a meaning that a heading fits, and what the heading's unit does to the numbers under it.
type candidate struct {
	*meaning
	// group says which item of a list within the row the column belongs to, from 1. It is 0 for any other column.
	group int

	// unit is the unit that the column's numbers are taken to be in, if they have one.
	unit string
	// shift is the power of ten that takes them to the field's unit.
	shift int
	// unheaded is set where the heading gives no unit, so that the field's own is taken.
	unheaded bool
	// wrongUnit is a unit in the heading that the field cannot take.
	wrongUnit string

	// isTitle marks a match by the field's own title, and not by a synonym.
	isTitle bool
	// isVague marks a match by a short word such as 日期, which any more exact heading overrules.
	isVague bool
}

const (
	// longestHeading is in bytes. It bounds labels too.
	longestHeading = 400
	// longestVagueName is in characters.
	longestVagueName = 2
)

func (c candidate) sameAs(other candidate) bool {
	return c.meaning == other.meaning && c.group == other.group
}

// isExact reports whether neither the name nor the unit leaves the match in doubt.
func (c candidate) isExact() bool { return !c.isVague && c.wrongUnit == "" }

// candidates lists what a heading may mean, by the first of its phrasings that fits a field.
// Those that its unit rules out are listed only if there are no others.
func (w *formWords) candidates(heading string, b *block) []candidate {
	if len(heading) > longestHeading {
		return nil
	}

	var inWrongUnit []candidate
	for _, p := range phrasings(w.withoutMember(heading, b)) {
		var fitting []candidate
		for _, c := range w.candidatesOfPhrasing(w.normalisePhrasing(p), b) {
			if c.wrongUnit == "" {
				fitting = append(fitting, c)
			} else {
				inWrongUnit = append(inWrongUnit, c)
			}
		}
		if fitting != nil {
			return fitting
		}
	}
	if inWrongUnit != nil {
		return inWrongUnit
	}

	if m := w.bySymbol(heading); m.is(rowField) {
		return []candidate{fitUnit(m, phrasings(heading)[0], b.unit)}
	}
	return nil
}

// withoutMember puts the kind's word for any member in the place of a member's name.
// In the forms of 甲苯, 甲苯含量 then reads as the heading that the schema knows.
func (w *formWords) withoutMember(heading string, b *block) string {
	if !w.form.Stacked {
		return heading
	}
	member := b.member
	if member == "" || !strings.Contains(heading, member) {
		member = w.likelyMemberIn(heading)
	}
	if member == "" {
		return heading
	}
	return strings.ReplaceAll(heading, member, w.kindWords().AnyMember)
}

// normalisePhrasing normalises the name. One that speaks of a percentage, as 含量百分比 does, has the unit %.
func (v *vocabulary) normalisePhrasing(p phrasing) phrasing {
	if p.unit == "" && strings.Contains(v.respell(p.name), "%") {
		p.unit = "%"
	}
	p.name = v.normalise(p.name)
	return p
}

// groupHeading parts a name such as 氣體2排放量 into the list, the item's number and the field.
var groupHeading = pattern.Lazy(`^(\D+?)([1-9]\d{0,2})(\D.*)$`)

// candidatesOfPhrasing lists what a normalised phrasing may mean, whether its unit fits or not.
func (w *formWords) candidatesOfPhrasing(p phrasing, b *block) []candidate {
	meanings := w.lookUp(p.name, b)
	group := 0
	if parts := groupHeading().FindStringSubmatch(p.name); parts != nil && meanings == nil {
		meanings = w.groups[parts[1]][parts[3]]
		group, _ = strconv.Atoi(parts[2])
	}

	isShort := utf8.RuneCountInString(p.name) <= longestVagueName
	var candidates []candidate
	for _, m := range meanings {
		c := fitUnit(m, p, b.unit)
		c.group = group
		c.isTitle = w.normalise(m.field.Title.ZH) == p.name
		c.isVague = isShort && !c.isTitle && m.field.Type != schema.Number
		candidates = append(candidates, c)
	}
	return candidates
}

// lookUp lists the fields and the facts that a column of a normalised name may give.
func (w *formWords) lookUp(name string, b *block) []*meaning {
	// Where several methods have a field of this name, the form's own method has the first claim.
	meanings := w.columns[name]
	if len(meanings) > 1 {
		ofForm := filter(meanings, func(m *meaning) bool { return w.belongsToForm(m.field) })
		if len(ofForm) > 0 {
			meanings = ofForm
		}
	}

	// A column may always name the member. It gives another fact only if no field of the row has that name.
	for _, m := range w.facts[name] {
		if m.ofMember && !b.hasMembers() {
			continue
		}
		if m.is(memberName) || meanings == nil {
			meanings = append(slices.Clip(meanings), m)
		}
	}
	return meanings
}

// hasUnitField reports whether a number has no fixed unit, but states it in another field.
func hasUnitField(f *schema.Field) bool { return f.Unit == "" && f.UnitField != "" }

// fitUnit holds a heading's unit against a field's. The block's unit serves for a mass whose heading has none.
func fitUnit(m *meaning, p phrasing, blockUnit string) candidate {
	switch {
	case m.field.Type == schema.Note:
		return candidate{meaning: m}
	case m.field.Type != schema.Number:
		return candidate{meaning: m, wrongUnit: p.unit}
	case hasUnitField(m.field):
		return candidate{meaning: m, unit: p.anyUnit()}
	case p.unit != "":
		return inUnit(m, p.unit)
	case isOtherUnit(p.remark):
		return inUnit(m, p.remark)
	case m.field.Unit == "kg" && blockUnit != "":
		return inUnit(m, blockUnit)
	}
	return candidate{meaning: m, unit: m.field.Unit, unheaded: true}
}

// inUnit is the candidate for a number whose heading gives a unit.
func inUnit(m *meaning, unit string) candidate {
	c := candidate{meaning: m, unit: unit}
	// A field that declares no unit has nothing to convert to. Only a percentage would be misread there.
	if m.field.Unit == "" && unit != "%" {
		return c
	}

	if shift, ok := scalar.Conversion(unit, m.field.Unit); ok {
		c.shift = shift
	} else {
		c.wrongUnit = unit
	}
	return c
}
