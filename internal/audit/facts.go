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
	atLine     = text.Define("at-line", "line {0}", "第 {0} 行")
)

// ChosenBy is the sentence that names the facts which chose a branch, each with its value and its place.
func ChosenBy(facts ...*document.Node) text.Text {
	parts := make([]text.Text, len(facts))
	for i, fact := range facts {
		parts[i] = Fact(fact)
	}
	return chosenBy.With(text.List(parts...))
}

// Fact words what a report states in a field, and where.
func Fact(fact *document.Node) text.Text {
	if !fact.Given() {
		return factAbsent.With(fact.Title())
	}
	return factAt.With(factIs.With(fact.Title(), fact.ValueText()), Where(fact))
}

// Where names a node's cell or, outside a spreadsheet, its JSON Pointer. The page names its line instead.
func Where(node *document.Node) text.Text {
	at := node.Place()
	if at.InGrid {
		return at
	}
	pointer := text.InFull(node.Path())
	if !at.Known() {
		return pointer
	}
	return text.OnPage(pointer, CellOrLine(at))
}

// CellOrLine names a place as a person would: by its cell, or by its line in a text.
func CellOrLine(at document.Location) text.Text {
	if at.Known() && !at.InGrid {
		return atLine.With(text.Int(int(at.Row)))
	}
	return at
}
