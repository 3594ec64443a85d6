package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// quantity is a number and its unit in a message. It is spelled only if the message is shown.
type quantity struct {
	number exact.Number
	unit   string
	// isWorkedOut marks a number that has more digits than a reader needs.
	isWorkedOut bool
}

const shownDigits = 6

func (q quantity) In(lang text.Lang) string {
	if q.isWorkedOut {
		q.number = q.number.Significant(shownDigits).Trim()
	}
	if q.unit == "" || q.unit == "%" {
		return q.number.In(lang) + q.unit
	}
	return q.number.In(lang) + " " + q.unit
}

// amount words a field's number with its unit.
func amount(node *document.Node) text.Text { return inUnit(node.Number, node.Field.Unit) }

func inUnit(number exact.Number, unit string) text.Text { return quantity{number: number, unit: unit} }

// shown words a number that was worked out.
func shown(number exact.Number) text.Text { return quantity{number: number, isWorkedOut: true} }

var ofSource = text.Define("toxic-of-source", "{0}: {1}", "{0}：{1}")

// ofOwner is a claim's message, after the chemical and the source that it is about.
// A batch keeps every claim, so this and the next are kept small, and worded only when they are shown.
type ofOwner struct{ chemical, source, message text.Text }

func (o ofOwner) In(lang text.Lang) string {
	return ofSource.With(text.List(o.chemical, o.source), text.Sentence(o.message)).In(lang)
}

func (s *source) about(message text.Text) text.Text {
	return ofOwner{s.chemical.name, s.Child("id").ValueText(), message}
}

// figure is what a source's releases give for one input.
type figure struct {
	field           *schema.Field
	lowest, highest exact.Number
	// word stands in place of the numbers, for a choice or ND.
	word text.Text
}

var fromTo = text.Define("toxic-from-to", "{0} to {1}", "{0} 至 {1}")

// figures are the inputs that so many kg rest on.
type figures struct {
	wording   *text.Phrase
	kilograms exact.Number
	list      []figure
}

func (f figures) In(lang text.Lang) string {
	said := make([]text.Text, len(f.list))
	for i, one := range f.list {
		var value text.Text = quantity{number: one.highest, unit: one.field.Unit, isWorkedOut: true}
		switch {
		case one.word != nil:
			value = one.word
		case one.highest.Above(one.lowest):
			value = fromTo.With(shown(one.lowest), value)
		}
		said[i] = text.Words(one.field, value)
	}
	return f.wording.With(shown(f.kilograms), text.List(said...)).In(lang)
}
