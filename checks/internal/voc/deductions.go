package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	formulaAgainstFacts = text.Define("formula-against-facts", "Formula {0} deducts {1}, which the stated facts rule out. Use formula {2}.", "公式 {0} 扣除了{1}，但依申報的條件不得扣除，請改用公式 {2}。")
	notDeducted         = text.Define("not-deducted", "The fugitive emission F does not deduct {0}, although it may. That is lawful, and raises the emission.", "總逸散量 F 未扣除依規定得扣除的{0}。這樣計算符合規定，但排放量會偏高。")
	unlikeFormula       = text.Define("unlike-formula", "The fugitive emission F is lawful, but is not what formula {0} gives.", "總逸散量 F 的算法符合規定，但與所填的公式 {0} 不同。")
	askForEvidence      = text.Define("ask-for-evidence", "The fugitive emission F deducts terms whose conditions are not stated. Ask for: {0}.", "總逸散量 F 的扣除項目未註明是否符合扣除條件，應備妥：{0}。")

	evidence = map[*balance.Deduction]text.Pair{
		balance.Wastewater: text.Both("evidence that the wastewater is wholly enclosed", "廢水設施完全密閉的佐證"),
		balance.Waste:      text.Both("proof that the waste was properly disposed of", "廢棄物妥善處理的證明"),
		balance.Products:   text.Both("evidence that the products do not emit in storage or transport", "產品儲存與運輸時不會排放的佐證"),
	}
)

var statedFormula = &audit.Rule{
	ID: "branch/stated-formula", Severity: audit.Error, Clause: text.InFull("二(七)9–12, 四(七)9–12"),
	Title: text.Both("Stated formula against the facts", "所填公式與申報條件不符"),
	Doc:   text.Both("The formula that M7 names deducts wastewater or products against the stated facts.", "表 M7 所填的公式扣除了依申報條件不得扣除的廢水或產品含量。"),
	Run:   eachBalance(checkStatedFormula),
}

func checkStatedFormula(p *audit.Pass, b balance.Balance) {
	summary := b.Part("summary")
	formula := summary.Num("formula")
	if !formula.IsStated {
		return
	}
	var against []text.Text
	var facts []*document.Node
	for _, d := range balance.Deductions {
		if d.In(formula.Stated) && b.Forbidden(d) {
			against = append(against, d.Name)
			facts = append(facts, b.Fact(d))
		}
	}
	if against == nil {
		return
	}
	allowed := allowedFormula(b, formula)
	message := formulaAgainstFacts.With(formula.Stated, text.List(against...), allowed)
	p.Correct(formula, allowed, text.Sentences(message, audit.ChosenBy(facts...))).Citing(b.Clause("(七)9–12"))
}

// allowedFormula deducts what the stated one does, less what the facts rule out. M7 has one for each such choice.
func allowedFormula(b balance.Balance, stated *derive.Value) (candidate exact.Number) {
	differs := func(d *balance.Deduction) bool { return d.In(candidate) != (d.In(stated.Stated) && !b.Forbidden(d)) }
	for _, option := range stated.Node.Field.Options {
		candidate = exact.Must(option.Value)
		if !slices.ContainsFunc(balance.Deductions, differs) {
			break
		}
	}
	return candidate
}

var undeducted = &audit.Rule{
	ID: "branch/undeducted", Severity: audit.Info, Clause: text.InFull("二(七)6–8, 四(七)6–8"), Stage: audit.OnResults,
	Title: text.Both("Deductions not as allowed or stated", "得扣除而未扣除或與公式不同"),
	Doc:   text.Both("The fugitive emission F leaves out a deduction that is allowed, or makes other deductions than its formula.", "總逸散量 F 未扣除得扣除的項目，或扣除項目與所填公式不同。"),
	Run:   eachBalance(checkUndeducted),
}

func checkUndeducted(p *audit.Pass, b balance.Balance) {
	f := b.Part("summary").Num("f_kg")
	formula := b.Part("summary").Num("formula")
	// Only an F that follows a formula shows which deductions the filer chose.
	if !f.Agreement.Follows() {
		return
	}
	var left, said []text.Text
	var facts []*document.Node
	for _, d := range balance.Deductions {
		if !b.Part(d.Form).Num(d.Total).Positive() {
			continue
		}
		isDeducted := b.Deducted(d)
		formulaDecides := formula.IsStated && d.Formulas != nil
		inFormula := !formulaDecides || d.In(formula.True)
		isAllowed := !b.Forbidden(d) && (b.Fact(d).Given() || inFormula)
		if isAllowed && !isDeducted {
			left = append(left, d.Name)
			facts = append(facts, firstFactFor(b, d))
		}
		if formulaDecides && isDeducted != inFormula {
			said = []text.Text{unlikeFormula.With(formula.True)}
		}
	}
	if said != nil {
		facts = append(facts, formula.Node)
	}
	if left != nil {
		said = append(said, notDeducted.With(text.List(left...)))
	}
	if said != nil {
		p.Flag(f.Node, text.Sentences(append(said, audit.ChosenBy(facts...))...)).Citing(b.Clause("(七)6–8"))
	}
}

// firstFactFor is the first fact that lets a term be deducted. The term must not be forbidden.
func firstFactFor(b balance.Balance, d *balance.Deduction) *document.Node {
	return slices.DeleteFunc(b.Facts(d), d.IsRuledOutBy)[0]
}

var inferredFacts = &audit.Rule{
	ID: "branch/inferred-facts", Severity: audit.Info, Clause: undeducted.Clause, Stage: audit.OnResults,
	Title: text.Both("Deduction's condition not stated", "未註明扣除條件"),
	Doc:   text.Both("The fugitive emission F makes a deduction whose condition the report does not state. The finding lists the evidence to ask for.", "總逸散量 F 的扣除項目未註明是否符合扣除條件；檢核結果會列出應備妥的佐證資料。"),
	Run:   checkInferredFacts,
}

func checkInferredFacts(p *audit.Pass) {
	// Species share the VOC balance's facts, so each piece of evidence is asked for once.
	asked := map[*balance.Deduction]bool{}
	for b := range balance.Each(p.Record) {
		var wanted []text.Text
		var facts []*document.Node
		for _, d := range balance.Deductions {
			if !asked[d] && deductsWithoutFact(b, d) {
				asked[d] = true
				wanted = append(wanted, evidence[d])
				facts = append(facts, b.Fact(d))
			}
		}
		if wanted == nil {
			continue
		}
		if formula := b.Part("summary").Child("formula"); formula.Given() {
			facts = append(facts, formula)
		}
		message := text.Sentences(askForEvidence.With(text.List(wanted...)), audit.ChosenBy(facts...))
		p.Flag(b.Part("summary").Child("f_kg"), message).Citing(b.Clause("(七)6–8")).Lacks = facts
	}
}

func deductsWithoutFact(b balance.Balance, d *balance.Deduction) bool {
	if !b.Fact(d).Absent() || !b.Part(d.Form).Num(d.Total).Positive() {
		return false
	}
	facts := b.RowFacts(d)
	return slices.ContainsFunc(b.DeductedRows(d), func(row derive.Record) bool { return facts[row.Index].Absent() })
}
