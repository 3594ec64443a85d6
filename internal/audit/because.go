package audit

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	chosenBy   = text.Define("chosen-by", "What decides this: {0}.", "判斷依據：{0}。")
	factIs     = text.Define("fact-is", "{0} is {1}", "「{0}」為「{1}」")
	factAbsent = text.Define("fact-absent", "{0} is not stated", "「{0}」未填")
	factAt     = text.Define("fact-at", "{0} ({1})", "{0}（{1}）")
)

// ChosenBy is the sentence that names the facts which chose a branch, each with its value and its place.
func ChosenBy(facts ...*document.Node) text.Text {
	said := make([]text.Text, len(facts))
	for i, fact := range facts {
		said[i] = Fact(fact)
	}
	return chosenBy.With(text.List(said...))
}

// Fact words what a report states in a field, and where.
func Fact(fact *document.Node) text.Text {
	if !fact.Given() {
		return factAbsent.With(fact.Title())
	}
	return factAt.With(factIs.With(fact.Title(), fact.Said()), Where(fact))
}

// Where names a node's cell or, outside a spreadsheet, its JSON Pointer.
func Where(node *document.Node) text.Text {
	if at := node.Place(); at.InGrid {
		return at
	}
	return text.Whole(node.Path())
}
