package forms

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var nearMatch = text.Define("loose-match",
	"The column “{0}” was read as {1}. If that is wrong, rename it.",
	"「{0}」欄已判讀為「{1}」；若不正確，請更改欄名。")

// shortestDistinctName is in characters. A shorter name turns up by chance in a Latin word, or in a misspelling.
const shortestDistinctName = 4

// matchNearly gives a field that has no column the one unknown column whose name is nearly its own, and says so.
func (r *reader) matchNearly(b *block, h *header, container *document.Node) {
	words := r.words.of(b.form)
	matches := make([][]candidate, len(h.columns))
	for _, m := range words.meanings {
		if h.has(m) || !words.isExpected(m.field) {
			continue
		}
		if column, match := words.onlyNearMatch(h, m, b); column >= 0 {
			matches[column] = append(matches[column], match)
		}
	}

	for i, candidates := range matches {
		// A column that resembles several fields stays unknown.
		if len(candidates) != 1 {
			continue
		}
		c := &h.columns[i]
		c.candidates = candidates
		c.isNearMatch = true
		r.doc.Complain(document.Remark, container, c.at, nearMatch.With(text.Of(c.heading), candidates[0].field))
	}
}

// isExpected reports whether a table of this form is likely to have a column for a field.
func (w *formWords) isExpected(f *schema.Field) bool {
	isUsual := f.Required || f.Derived || f.Type == schema.Date
	return isUsual && w.belongsToForm(f)
}

// onlyNearMatch finds the unknown column that resembles a field. It returns −1 if there is none, or more than one.
func (w *formWords) onlyNearMatch(h *header, m *meaning, b *block) (int, candidate) {
	found := -1
	var match candidate
	for i, c := range h.columns {
		if len(c.candidates) > 0 || c.heading == "" || c.givesUnit {
			continue
		}
		p := w.normalisePhrasing(barestPhrasing(w.withoutMember(c.heading, b)))
		one := fitUnit(m, p, b.unit)
		if one.wrongUnit != "" || !w.resembles(p, m) {
			continue
		}
		if found >= 0 {
			return -1, candidate{}
		}
		found = i
		match = one
	}
	return found, match
}

// resembles reports whether a normalised heading is close to any name of a field.
func (w *formWords) resembles(p phrasing, m *meaning) bool {
	for name, meanings := range w.columns {
		if slices.Contains(meanings, m) && resemblesName(p, name, m.field) {
			return true
		}
	}
	return false
}

// resemblesName reports whether a heading holds a field's name, as 實際用量(kg) holds 用量, or misspells it.
func resemblesName(p phrasing, name string, f *schema.Field) bool {
	// A word as short as 用量 or 日期 is in too many headings, unless a unit bears it out.
	length := utf8.RuneCountInString(name)
	hasUnit := f.Type == schema.Number && p.unit != ""
	if length <= longestVagueName && !hasUnit {
		return false
	}

	if length < shortestDistinctName {
		isChinese := name[0] >= utf8.RuneSelf
		return isChinese && strings.Contains(p.name, name)
	}
	if strings.Contains(p.name, name) {
		return true
	}
	isNeeded := f.Required || f.Derived
	return isNeeded && text.Nearest(p.name, []string{name}) != ""
}
