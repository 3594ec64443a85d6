package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on which of OW, OS and OP a balance deducts.
// An F that deducts what it may not is found by the arithmetic, in recompute/voc.

var statedFormula = &audit.Rule{
	ID:       "branch/stated-formula",
	Title:    text.Both("Stated formula against the facts", "所填公式與申報條件不符"),
	Severity: audit.Error,
	Clause:   text.InFull("二(七)9–12, 四(七)9–12"),
	Doc: text.Both(
		"The formula that M7 names deducts wastewater or products against the stated facts.",
		"表 M7 所填的公式扣除了依申報條件不得扣除的廢水或產品含量。"),
	Stage: audit.OnInputs,
	Run:   eachBalance(checkStatedFormula),
}

var formulaAgainstFacts = text.Define("formula-against-facts",
	"Formula {0} deducts {1}, which the stated facts rule out. Use formula {2}.",
	"公式 {0} 扣除了{1}，但依申報的條件不得扣除，請改用公式 {2}。")

func checkStatedFormula(p *audit.Pass, b balance.Balance) {
	formula := b.Part("summary").Num("formula")
	if !formula.IsStated {
		return
	}

	var forbidden []text.Text
	var facts []*document.Node
	var allowed []*balance.Deduction
	for _, d := range balance.Deductions {
		if !d.In(formula.Stated) {
			continue
		}
		if b.Forbidden(d) {
			forbidden = append(forbidden, d.Name)
			facts = append(facts, b.Fact(d))
		} else {
			allowed = append(allowed, d)
		}
	}
	if forbidden == nil {
		return
	}

	right := balance.FormulaThatDeducts(allowed)
	message := formulaAgainstFacts.With(formula.Stated, text.List(forbidden...), right)
	p.Correct(formula, right, text.Sentences(message, audit.ChosenBy(facts...))).Citing(b.Clause("(七)9–12"))
}

var undeducted = &audit.Rule{
	ID:       "branch/undeducted",
	Title:    text.Both("Deductions not as allowed or stated", "得扣除而未扣除或與公式不同"),
	Severity: audit.Info,
	Clause:   text.InFull("二(七)6–8, 四(七)6–8"),
	Doc: text.Both(
		"The fugitive emission F leaves out a deduction that is allowed, or makes other deductions than its formula.",
		"總逸散量 F 未扣除得扣除的項目，或扣除項目與所填公式不同。"),
	Stage: audit.OnResults,
	// An F that rests on a rejected row shows no choice of deductions.
	After: impossibleRowRules,
	Run:   eachBalance(checkUndeducted),
}

var (
	notDeducted = text.Define("not-deducted",
		"The fugitive emission F does not deduct {0}, although it may. That is lawful, and raises the emission.",
		"總逸散量 F 未扣除依規定得扣除的{0}。這樣計算符合規定，但排放量會偏高。")
	unlikeFormula = text.Define("unlike-formula",
		"The fugitive emission F is lawful, but is not what formula {0} gives.",
		"總逸散量 F 的算法符合規定，但與所填的公式 {0} 不同。")
)

func checkUndeducted(p *audit.Pass, b balance.Balance) {
	fugitive := b.Part("summary").Num("f_kg")
	formula := b.Part("summary").Num("formula")
	// Only an F that follows a lawful formula shows which deductions the filer chose.
	if !fugitive.Agreement.Follows() {
		return
	}

	var leftOut []text.Text
	var facts []*document.Node
	departsFromFormula := false
	for _, d := range balance.Deductions {
		if !b.Total(d).Positive() {
			continue
		}
		isDeducted := b.Deducted(d)
		if !isDeducted && mayDeduct(b, d, formula) {
			leftOut = append(leftOut, d.Name)
			facts = append(facts, firstFactAllowing(b, d))
		}
		if decides(formula, d) && isDeducted != d.In(formula.True) {
			departsFromFormula = true
		}
	}

	var sentences []text.Text
	if departsFromFormula {
		sentences = append(sentences, unlikeFormula.With(formula.True))
		facts = append(facts, formula.Node)
	}
	if leftOut != nil {
		sentences = append(sentences, notDeducted.With(text.List(leftOut...)))
	}
	if sentences != nil {
		sentences = append(sentences, audit.ChosenBy(facts...))
		p.Flag(fugitive.Node, text.Sentences(sentences...)).Citing(b.Clause("(七)6–8"))
	}
}

// decides reports whether M7 names a formula, and the formulas differ in this deduction.
func decides(formula *derive.Value, d *balance.Deduction) bool {
	return formula.IsStated && d.DependsOnFormula()
}

// mayDeduct reports whether the report allows a deduction. Where it does not state the fact, its formula tells.
func mayDeduct(b balance.Balance, d *balance.Deduction, formula *derive.Value) bool {
	if b.Forbidden(d) {
		return false
	}
	if !b.Fact(d).Given() && decides(formula, d) {
		return d.In(formula.True)
	}
	return true
}

// firstFactAllowing returns the first fact that does not rule a deduction out. The deduction must not be forbidden.
func firstFactAllowing(b balance.Balance, d *balance.Deduction) *document.Node {
	allowing := slices.DeleteFunc(b.Facts(d), d.IsRuledOutBy)
	return allowing[0]
}

var inferredFacts = &audit.Rule{
	ID:       "branch/inferred-facts",
	Title:    text.Both("Deduction's condition not stated", "未註明扣除條件"),
	Severity: audit.Info,
	Clause:   text.InFull("二(七)6–8, 四(七)6–8"),
	Doc: text.Both(
		"The fugitive emission F makes a deduction whose condition the report does not state. The finding lists the evidence to ask for.",
		"總逸散量 F 的扣除項目未註明是否符合扣除條件；檢核結果會列出應備妥的佐證資料。"),
	Stage: audit.OnResults,
	Run:   checkInferredFacts,
}

var askForEvidence = text.Define("ask-for-evidence",
	"The fugitive emission F deducts terms whose conditions are not stated. Ask for: {0}.",
	"總逸散量 F 的扣除項目未註明是否符合扣除條件，應備妥：{0}。")

var evidenceFor = map[*balance.Deduction]text.Pair{
	balance.Wastewater: text.Both(
		"evidence that the wastewater is wholly enclosed",
		"廢水設施完全密閉的佐證"),
	balance.Waste: text.Both(
		"proof that the waste was properly disposed of",
		"廢棄物妥善處理的證明"),
	balance.Products: text.Both(
		"evidence that the products do not emit in storage or transport",
		"產品儲存與運輸時不會排放的佐證"),
}

func checkInferredFacts(p *audit.Pass) {
	// Species share the VOC balance's facts, so each piece of evidence is asked for once.
	asked := map[*balance.Deduction]bool{}
	for b := range balance.Each(p.Record) {
		var unstated []*balance.Deduction
		for _, d := range balance.Deductions {
			if !asked[d] && deductsWithoutFact(b, d) {
				asked[d] = true
				unstated = append(unstated, d)
			}
		}
		if unstated != nil {
			reportUnstatedFacts(p, b, unstated)
		}
	}
}

// deductsWithoutFact reports whether F deducts a row for which neither the row nor its form states the condition.
func deductsWithoutFact(b balance.Balance, d *balance.Deduction) bool {
	if !b.Fact(d).Absent() || !b.Total(d).Positive() {
		return false
	}
	facts := b.RowFacts(d)
	return slices.ContainsFunc(b.DeductedRows(d), func(row derive.Record) bool { return facts[row.Index].Absent() })
}

func reportUnstatedFacts(p *audit.Pass, b balance.Balance, unstated []*balance.Deduction) {
	var evidence []text.Text
	var facts []*document.Node
	for _, d := range unstated {
		evidence = append(evidence, evidenceFor[d])
		facts = append(facts, b.Fact(d))
	}
	if formula := b.Part("summary").Child("formula"); formula.Given() {
		facts = append(facts, formula)
	}

	message := text.Sentences(askForEvidence.With(text.List(evidence...)), audit.ChosenBy(facts...))
	finding := flagFugitive(p, b, message).Citing(b.Clause("(七)6–8"))
	finding.Lacks = facts
}
