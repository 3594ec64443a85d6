package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var formulaOfType = &audit.Rule{
	ID:       "branch/source-type",
	Title:    text.Both("Formula of another source type", "公式與釋放源類別不符"),
	Severity: audit.Error,
	Clause:   orderOfMethods,
	Doc: text.Both(
		"A release uses a formula that is not one of its source type's.",
		"所用公式不屬於該釋放源類別。"),
	Run: onPlant(checkFormulaOfType),
}

var notOfType = text.Define("not-of-type",
	"“{0}” is no formula for a source of type “{1}”. Use one of: {2}.",
	"「{0}」不是「{1}」適用的公式，請改用：{2}。")

func checkFormulaOfType(p *pass) {
	flagMethodFault(p, formulaOfAnotherType, func(r release) (text.Text, string) {
		t := typeOf(r.source)
		statedType := r.source.Child("type")
		message := notOfType.With(r.formula.ValueText(), statedType.ValueText(), formulaNames(r, t.formulas()))
		return text.Sentences(message, audit.ChosenBy(statedType)), t.priorityClause()
	})
}

var reactiveBalance = &audit.Rule{
	ID:       "method/reactive-balance",
	Title:    text.Both("Mass balance for a reaction", "反應性製程誤用質量平衡法"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(2)C(A)"),
	Doc: text.Both(
		"A mass balance is used for a process with a reaction.",
		"反應性製程不適用質量平衡法。"),
	Run: onPlant(checkReactiveBalance),
}

var reacts = text.Define("reacts",
	"A mass balance does not hold for a process with a reaction. Use another method.",
	"反應性製程不適用質量平衡法，請改用其他方法。")

func checkReactiveBalance(p *pass) {
	flagMethodFault(p, balanceOfReaction, func(r release) (text.Text, string) {
		reactive := r.source.fact("reactive")
		return text.Sentences(reacts.With(), audit.ChosenBy(reactive)), "二(一)2(2)C(A)"
	})
}

var undocumentedOther = &audit.Rule{
	ID:       "method/other-undocumented",
	Title:    text.Both("Other method not documented", "其他推估方法缺少佐證"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(3)"),
	Doc: text.Both(
		"Another method is used without its calculation or its attachments.",
		"採其他推估方法，卻未列計算過程或未附佐證資料。"),
	Run: onPlant(checkUndocumentedOther),
}

var lacksDocument = text.Define("document-other",
	"Another method needs both its calculation and attachments. Add the {0}: a dash or “none” does not count.",
	"其他推估方法須詳列計算過程並附佐證資料，請補上{0}；只填「-」或「無」視同未填。")

func checkUndocumentedOther(p *pass) {
	flagMethodFault(p, otherMethodUndocumented, func(r release) (text.Text, string) {
		return lacksDocument.With(missingDocument(r).Title()), typeOf(r.source).section
	})
}
