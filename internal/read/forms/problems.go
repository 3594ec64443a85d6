package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	unknownColumn = text.Define("unknown-column",
		"The column “{0}” is no field of {1}, and is not audited.",
		"「{0}」欄不是{1}的欄位，未納入檢核。")
	twoColumns = text.Define("two-columns",
		"The columns “{0}” and “{1}” could both be {2}. Rename or remove one.",
		"「{0}」與「{1}」兩欄都可能是{2}，請改名或刪除其中一欄。")
	eitherField = text.Define("either-field",
		"The column “{0}” could be any of: {1}. Add its unit or its full name.",
		"「{0}」欄無法確定是哪個欄位，可能是：{1}。請加上單位或完整欄名。")
	columnUnit = text.Define("column-unit",
		"The column “{0}” is in {1}, which cannot be converted for {2} ({3}). Give it in that unit.",
		"「{0}」欄的單位是 {1}，無法換算成{2}的單位（{3}），請改用該單位。")
	noHeader = text.Define("no-header",
		"{0} has numbers, but no header was found above them. Looked for: {1}. Saw: {2}.",
		"{0}填有數值，上方卻找不到欄名列。應有的欄名：{1}。現有的內容：{2}。")
)

// startUsingHeader is called before each row is read into a container. At the first row, it matches the header's
// remaining columns and reports its problems. A header that has no rows under it troubles nobody.
func (r *reader) startUsingHeader(t *table, container *document.Node) {
	h := t.header
	if h.table != nil {
		return
	}

	h.table = &document.Table{}
	for _, c := range h.columns {
		if c.heading == "" {
			continue
		}
		h.table.Headers = append(h.table.Headers, c.heading)
		if !h.table.At.Known() {
			h.table.At = c.at
		}
	}
	r.matchNearly(t.block, h, container)
	r.reportColumns(t, container)
}

// reportColumns reports each column that cannot be read. A dispute between columns is reported at the first of them.
func (r *reader) reportColumns(t *table, container *document.Node) {
	var disputed []candidate
	for i, c := range t.header.columns {
		switch {
		case c.heading == "", c.givesUnit:
			// There is nothing to report.
		case len(c.candidates) == 0:
			r.doc.Complain(document.UnknownColumn, container, c.at, unknownColumn.With(text.Of(c.heading), t.form))
		case c.isDisputed:
			if !slices.ContainsFunc(disputed, c.candidates[0].sameAs) {
				r.doc.Complain(document.BadLayout, container, c.at, t.header.describeDispute(i))
			}
			disputed = append(disputed, c.candidates...)
		case len(c.candidates) > 1:
			r.doc.Complain(document.BadLayout, container, c.at, c.describeCandidates())
		case c.candidates[0].wrongUnit != "":
			one := c.candidates[0]
			message := columnUnit.With(text.Of(c.heading), text.Of(one.wrongUnit), one.field, text.Of(one.field.Unit))
			r.doc.Complain(document.BadLayout, container, c.at, message)
		}
	}
}

// describeDispute words the problem of the first column in a dispute.
func (h *header) describeDispute(index int) text.Text {
	c := &h.columns[index]
	if len(c.candidates) > 1 {
		return c.describeCandidates()
	}

	one := c.candidates[0]
	later := h.columns[index+1:]
	mayBeSame := func(other column) bool { return slices.ContainsFunc(other.candidates, one.sameAs) }
	rival := slices.IndexFunc(later, mayBeSame)
	return twoColumns.With(text.Of(c.heading), text.Of(later[rival].heading), one.field)
}

func (c *column) describeCandidates() text.Text {
	var fields []text.Text
	for _, one := range c.candidates {
		fields = append(fields, one.field)
	}
	return eitherField.With(text.Of(c.heading), text.List(fields...))
}

// reportNoHeader is for a form whose numbers cannot be read. It quotes the texts that were seen in the header's place.
func (r *reader) reportNoHeader(b *block, seen []string) {
	var wanted []text.Text
	for _, m := range r.words.of(b.form).meanings {
		if m.field.Required {
			wanted = append(wanted, text.Of(m.field.Title.ZH))
		}
	}

	subject := r.makeContainer(b, nil)
	switch {
	case subject == nil:
		subject = r.doc.Root
	case b.form.Owner() != nil && len(subject.Children) == 0:
		// The table would pass for an empty one, so its owner is faulty, and nothing that depends on it is checked.
		subject = subject.Parent
		subject.Faulty = true
	}
	r.doc.Complain(document.BadLayout, subject, b.at, noHeader.With(b.form, text.List(wanted...), text.ListOf(seen)))
}
