package forms

import (
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	unknownColumn = text.Define("unknown-column", "The column “{0}” is no field of {1}, and is not audited.", "「{0}」欄不是{1}的欄位，未納入檢核。")
	twoColumns    = text.Define("two-columns", "The columns “{0}” and “{1}” could both be {2}. Rename or remove one.", "「{0}」與「{1}」兩欄都可能是{2}，請改名或刪除其中一欄。")
	eitherField   = text.Define("either-field", "The column “{0}” could be any of: {1}. Add its unit or its full name.", "「{0}」欄無法確定是哪個欄位，可能是：{1}。請加上單位或完整欄名。")
	columnUnit    = text.Define("column-unit", "The column “{0}” is in {1}, which cannot be converted for {2} ({3}). Give it in that unit.", "「{0}」欄的單位是 {1}，無法換算成{2}的單位（{3}），請改用該單位。")
	looseMatch    = text.Define("loose-match", "The column “{0}” was read as {1}. If that is wrong, rename it.", "「{0}」欄已判讀為「{1}」；若不正確，請更改欄名。")
	noHeader      = text.Define("no-header", "{0} has numbers, but no header was found above them. Looked for: {1}. Saw: {2}.", "{0}填有數值，上方卻找不到欄名列。應有的欄名：{1}。現有的內容：{2}。")
)

// report records what is wrong with a header, once a row under it has been read.
func (r *reader) report(b *block, h *header, table *document.Node) {
	if h.reported {
		return
	}
	h.reported, h.table = true, &document.Table{}
	r.matchLoosely(b, h, table)
	var disputes []candidate
	for i, c := range h.columns {
		if c.heading == "" {
			continue
		}
		if h.table.Headers = append(h.table.Headers, c.heading); !h.table.At.Known() {
			h.table.At = c.at
		}
		complain := func(trouble document.Trouble, message text.Text) { r.doc.Complain(trouble, table, c.at, message) }
		switch {
		case c.givesUnit:
		case len(c.candidates) == 0:
			complain(document.UnknownColumn, unknownColumn.With(text.Of(c.heading), b.form))
		case c.disputed && slices.ContainsFunc(disputes, c.candidates[0].sameAs):
		case len(c.candidates) > 1:
			var fields []text.Text
			for _, one := range c.candidates {
				fields = append(fields, one.field)
			}
			complain(document.BadLayout, eitherField.With(text.Of(c.heading), text.List(fields...)))
		case c.disputed:
			rival := slices.IndexFunc(h.columns[i+1:], func(other column) bool { return slices.ContainsFunc(other.candidates, c.candidates[0].sameAs) })
			complain(document.BadLayout, twoColumns.With(text.Of(c.heading), text.Of(h.columns[i+1+rival].heading), c.candidates[0].field))
		case c.candidates[0].misfit != "":
			one := c.candidates[0]
			complain(document.BadLayout, columnUnit.With(text.Of(c.heading), text.Of(one.misfit), one.field, text.Of(one.field.Unit)))
		}
		if c.disputed {
			disputes = append(disputes, c.candidates...)
		}
	}
}

// matchLoosely gives a field that has no column the one unknown column whose name is nearly its own, and says so.
func (r *reader) matchLoosely(b *block, h *header, table *document.Node) {
	w := r.words.of(b.form)
	resembling := map[int][]candidate{}
	for _, m := range w.meanings {
		if f := m.field; h.has(m) || !f.Required && !f.Derived && f.Type != schema.Date || b.form.Row().Columns != nil && !slices.Contains(b.form.Row().Columns, f.Key) {
			continue
		}
		var columns []int
		var match candidate
		for i, c := range h.columns {
			if len(c.candidates) > 0 || c.heading == "" || c.givesUnit {
				continue
			}
			if one, ok := w.resembles(c.heading, m, b); ok {
				columns, match = append(columns, i), one
			}
		}
		if len(columns) == 1 {
			resembling[columns[0]] = append(resembling[columns[0]], match)
		}
	}
	for _, i := range slices.Sorted(maps.Keys(resembling)) {
		if c := &h.columns[i]; len(resembling[i]) == 1 {
			c.candidates = resembling[i]
			c.loose = true
			r.doc.Complain(document.Remark, table, c.at, looseMatch.With(text.Of(c.heading), c.candidates[0].field))
		}
	}
}

// resembles is true of a heading that holds one of the field's names, or misspells one, and has a unit that fits.
func (w *formWords) resembles(heading string, m *meaning, b *block) (candidate, bool) {
	all := phrasings(w.withoutMember(heading, b))
	p := all[len(all)-1]
	name, percent := w.canon(p.name)
	if percent && p.unit == "" {
		p.unit = "%"
	}
	c := fit(m, p, b.unit)
	for known, meanings := range w.columns {
		length := len([]rune(known))
		if !slices.Contains(meanings, m) || c.misfit != "" || length <= 2 && (m.field.Type != schema.Number || p.unit == "") {
			continue
		}
		if strings.Contains(name, known) && (length > 3 || known[0] > 'z') || length > 3 && text.Nearest(name, []string{known}) != "" && (m.field.Required || m.field.Derived) {
			return c, true
		}
	}
	return c, false
}

// reportHeadless is for a form with numbers that cannot be read. Nothing that depends on it may pass.
func (r *reader) reportHeadless(b *block, seen []string) {
	var wanted []text.Text
	for _, m := range r.words.of(b.form).meanings {
		if m.field.Required {
			wanted = append(wanted, text.Of(m.field.Title.ZH))
		}
	}
	message := noHeader.With(b.form, text.List(wanted...), text.ListOf(seen))
	holder := r.holder(b, nil)
	switch {
	case holder == nil:
		r.doc.Complain(document.BadLayout, r.doc.Root, b.at, message)
	case b.form.Owner() != nil && len(holder.Children) == 0:
		holder.Parent.Faulty = true
		r.doc.Complain(document.BadLayout, holder.Parent, b.at, message)
	default:
		r.doc.Complain(document.BadLayout, holder, b.at, message)
	}
}
