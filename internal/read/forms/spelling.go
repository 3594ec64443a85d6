package forms

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// phrasing is one way to part a header into a name and what it says in brackets.
type phrasing struct {
	name string
	// unit is a known unit. Aside is any other text that was set aside, which may be a unit of activity.
	unit, aside string
}

var (
	bracketed    = pattern.Lazy(`[(\[【〔{]([^()\[\]【】〔〕{}]*)[)\]】〕}]`)
	unitPrefix   = pattern.Lazy(`(?i)^\s*(單位|unit)\s*[:為]?\s*`)
	trailingUnit = pattern.Lazy(`(?i)[\s,/_:]*(?:單位\s*:?\s*)?((?:公斤|公噸|公克|公升|噸|kg|\btons?|wt\s*%|g/cm3)(?:\s*/\s*(?:hr?|小時|時|季|月))?|[\s,/_](?:t|g|l|tons?|tonnes?))$`)
	// A footnote's mark or a column's letter is no part of a name.
	decoration = pattern.Lazy(`^(?:[A-Za-z]|\d{1,2})[.、]\s*|[*※]+\d*|註\d+$`)
	// foreignUnit tells a unit that cannot be converted from a remark in brackets.
	foreignUnit = pattern.Lazy(`(?i)^(?:[kmh]?pa|mmhg|atm|bar|psi[ag]?|gal|bbl|ft|in|[cm]m|m2|°[cf]|k|min|hr?|s|day|pp[bm]v?|加侖|桶|瓶|罐|片|件|個|台|分鐘?|天|日|公分|呎|平方公尺|[\pL°]+[23]?/[\pL°]+[23]?)$`)
)

// phrasings lists the ways to read a header, the most literal first.
var phrasings = memo.Of(findPhrasings)

func findPhrasings(header string) []phrasing {
	header = strings.TrimSpace(decoration().ReplaceAllString(header, ""))
	unit := ""
	header = bracketed().ReplaceAllStringFunc(header, func(group string) string {
		inside := unitPrefix().ReplaceAllString(bracketed().FindStringSubmatch(group)[1], "")
		if !scalar.IsUnit(inside) {
			return group
		}
		unit = inside
		return " "
	})
	list := []phrasing{{name: header, unit: unit}}
	if at := trailingUnit().FindStringSubmatchIndex(header); at != nil && unit == "" {
		header, unit = header[:at[0]], strings.Trim(header[at[2]:at[3]], " ,/_")
		list = []phrasing{{name: header, unit: unit}, list[0]}
	}
	aside := ""
	for _, at := range slices.Backward(bracketed().FindAllStringSubmatchIndex(header, 6)) {
		if inside := strings.TrimSpace(unitPrefix().ReplaceAllString(header[at[2]:at[3]], "")); aside == "" || isForeignUnit(inside) {
			aside = inside
		}
		header = header[:at[0]] + " " + header[at[1]:]
		list = append(list, phrasing{header, unit, aside})
	}
	return list
}

// candidate is a meaning that a header fits, and what its unit does to the numbers under it.
type candidate struct {
	*meaning
	// group is which member of the row's own list the column belongs to, from 1.
	group int
	shift int
	// unit is the unit that the header gives to a field whose unit is another field.
	unit string
	// written is the unit that the column's numbers are taken to be in, if they have one.
	written string
	// unheaded is set where no header gives a unit, so that the form's own is taken.
	unheaded bool
	// misfit is a unit in the header that the field cannot take.
	misfit string
	// vague marks a match by a word such as 日期, which any more exact header overrules.
	vague bool
	// titled marks a match by the field's own title.
	titled bool
}

func (c candidate) sameAs(other candidate) bool {
	return c.meaning == other.meaning && c.group == other.group
}

var groupPrefix = pattern.Lazy(`^(\D+?)([1-9]\d{0,2})(\D.*)$`)

// withoutMember reads "甲苯含量" as "VOC 含量" in the forms of 甲苯.
func (v *vocabulary) withoutMember(name string, b *block) string {
	if b.form == nil || !b.form.Stacked {
		return name
	}
	if b.member != "" && strings.Contains(name, b.member) {
		return strings.ReplaceAll(name, b.member, "voc")
	}
	if hint := v.hintIn(name); hint != "" {
		return strings.ReplaceAll(name, hint, "voc")
	}
	return name
}

// hintIn returns the longest likely name of a member that a text holds.
func (v *vocabulary) hintIn(s string) (found string) {
	for _, hint := range v.memberHints {
		if len(hint) > len(found) && strings.Contains(s, hint) {
			found = hint
		}
	}
	return found
}

// candidates lists what a header may mean. Those that its unit rules out are left out, unless no others remain.
func (w *formWords) candidates(header string, b *block) []candidate {
	if len(header) > 400 {
		return nil
	}
	var misfits []candidate
	for _, p := range phrasings(w.withoutMember(header, b)) {
		name, percent := w.canon(p.name)
		if percent && p.unit == "" {
			p.unit = "%"
		}
		meanings, group := w.lookUp(name, b), 0
		if parts := groupPrefix().FindStringSubmatch(name); meanings == nil && parts != nil {
			meanings = w.groups[parts[1]][parts[3]]
			group, _ = strconv.Atoi(parts[2])
		}
		var fitting []candidate
		for _, m := range meanings {
			c := fit(m, p, b.unit)
			title, _ := w.canon(m.field.Title.ZH)
			c.group, c.titled = group, title == name
			c.vague = len([]rune(name)) <= 2 && m.field.Type != schema.Number && !c.titled
			if c.misfit == "" {
				fitting = append(fitting, c)
			} else {
				misfits = append(misfits, c)
			}
		}
		if fitting != nil {
			return fitting
		}
	}
	if m := w.bySymbol(header); m != nil && m.use == ownField && misfits == nil {
		return []candidate{fit(m, phrasings(header)[0], b.unit)}
	}
	return misfits
}

// lookUp lets a column give a fact where no field of the row has that name.
func (w *formWords) lookUp(name string, b *block) []*meaning {
	meanings := w.columns[name]
	if row := b.form.Row(); row.Columns != nil && len(meanings) > 1 {
		if own := slices.DeleteFunc(slices.Clone(meanings), func(m *meaning) bool { return !slices.Contains(row.Columns, m.field.Key) }); len(own) > 0 {
			meanings = own
		}
	}
	for _, m := range w.facts[name] {
		if m.use == memberKey && b.form.Keys() != nil || meanings == nil && (!m.ofMember || b.form.Keys() != nil) {
			meanings = append(slices.Clip(meanings), m)
		}
	}
	return meanings
}

// fit holds a header's unit against a field's. The form's own unit of mass serves where the header has none.
func fit(m *meaning, p phrasing, formUnit string) candidate {
	c, f := candidate{meaning: m}, m.field
	unit := p.unit
	switch {
	case f.Type != schema.Number:
		if unit != "" && f.Type != schema.Note {
			c.misfit = unit
		}
		return c
	case f.UnitField != "" && f.Unit == "":
		if unit == "" && len([]rune(p.aside)) <= 12 && (isForeignUnit(p.aside) || !strings.ContainsAny(p.aside, "ABCDEF=×註")) {
			unit = p.aside
		}
		c.unit = unit
		c.written = unit
		return c
	case unit == "" && isForeignUnit(p.aside):
		unit = p.aside
	case unit == "" && f.Unit == "kg":
		unit = formUnit
	}
	c.written = cmp.Or(unit, f.Unit)
	c.unheaded = unit == ""
	if unit == "" || f.Unit == "" && unit != "%" {
		return c
	}
	if shift, ok := scalar.Conversion(unit, f.Unit); ok {
		c.shift = shift
	} else {
		c.misfit = unit
	}
	return c
}

var (
	latinRun  = pattern.Lazy(`[A-Za-z0-9_]+(?: [A-Za-z0-9_]{1,2}\b)?`)
	anySymbol = pattern.Lazy(`^h?(i[12]|o[rwsp]|oa[123]|f|e)$`)
)

var latinRuns = memo.Of(func(s string) []string { return latinRun().FindAllString(s, 8) })

func isSymbol(s string) bool {
	return slices.ContainsFunc(latinRuns(s), func(run string) bool { return anySymbol().MatchString(text.Fold(run)) })
}

// symbolsIn lists the totals that a text names by symbol, left of any equals sign.
func (w *formWords) symbolsIn(s string) (found []*meaning) {
	s, _, _ = strings.Cut(s, "=")
	for _, run := range latinRuns(s) {
		for _, word := range append([]string{run}, strings.Fields(run)...) {
			if m := w.symbols[folded(word)]; m != nil && !slices.Contains(found, m[0]) {
				found = append(found, m[0])
			}
		}
	}
	return found
}

func (w *formWords) bySymbol(s string) *meaning {
	if found := w.symbolsIn(s); len(found) == 1 && !isRemark(s) && len([]rune(s)) <= 80 {
		return found[0]
	}
	return nil
}

// label returns the total or the field that a text labels, by its name or by its symbol.
func (w *formWords) label(s string, b *block) *meaning {
	if len(s) > 400 {
		return nil
	}
	before, _, _ := strings.Cut(s, "=")
	for _, p := range phrasings(w.withoutMember(before, b)) {
		if name, _ := w.canon(p.name); len(w.labels[name]) == 1 {
			// A symbol outranks a name that is only nearly right.
			if m := w.bySymbol(s); m != nil {
				return m
			}
			return w.labels[name][0]
		}
	}
	return w.bySymbol(s)
}
