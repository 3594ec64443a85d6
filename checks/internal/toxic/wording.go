package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// quantity is a number and its unit in a message. It is put into words only if the message is shown.
type quantity struct {
	number exact.Number
	unit   string
	// isWorkedOut marks a number that has more digits than a reader needs.
	isWorkedOut bool
}

const shownDigits = 6

func (q quantity) In(lang text.Lang) string {
	number := q.number
	if q.isWorkedOut {
		number = number.Significant(shownDigits).Trim()
	}
	if q.unit == "" || q.unit == "%" {
		return number.In(lang) + q.unit
	}
	return number.In(lang) + " " + q.unit
}

// amount words a field's number with its unit.
func amount(node *document.Node) text.Text { return inUnit(node.Number, node.Field.Unit) }

func inUnit(number exact.Number, unit string) text.Text { return quantity{number: number, unit: unit} }

// shortened words a number that was worked out, with no more digits than a reader needs.
func shortened(number exact.Number) text.Text { return quantity{number: number, isWorkedOut: true} }

var asItsLimit = text.Define("toxic-as-its-limit",
	"{0} (the detection limit)",
	"{0}（偵測極限）")

// asCounted words a test result as the formula counts it: a non-detect as its detection limit.
func asCounted(r release, result *document.Node) text.Text {
	unit := r.unitOfResult(result)
	if r.isDetected(result) {
		return inUnit(result.Number, unit)
	}
	limit := r.Child(result.Field.Limit)
	return asItsLimit.With(inUnit(limit.Number, unit))
}

var ofSource = text.Define("toxic-of-source",
	"{0}: {1}",
	"{0}：{1}")

// sourceMessage is a claim's message, after the names of the chemical and the source that it is about.
// A batch keeps every claim, so it holds nothing of the report, and is put into words only when it is shown.
type sourceMessage struct{ chemical, source, message text.Text }

func (m sourceMessage) In(lang text.Lang) string {
	names := text.List(m.chemical, m.source)
	return ofSource.With(names, text.Sentence(m.message)).In(lang)
}

func aboutSource(s *source, message text.Text) text.Text {
	return sourceMessage{chemical: s.chemical.name, source: s.Child("id").ValueText(), message: message}
}
