package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var (
	formulaAgainstFacts = text.Define("formula-against-facts", "Formula {0} deducts {1}, which the stated facts rule out. Use formula {2}.", "公式 {0} 扣除了{1}，但依所填事實不得扣除，請改用公式 {2}。")
	notDeducted         = text.Define("not-deducted", "F does not deduct {0}, although it may. That is lawful, and raises the emission.", "F 未扣除得扣除的{0}。這是合法的，但排放量會較高。")
	unlikeFormula       = text.Define("unlike-formula", "F is lawful, but is not what formula {0} gives.", "F 的算法合法，但與所填的公式 {0} 不同。")
	askForEvidence      = text.Define("ask-for-evidence", "F deducts terms whose conditions are not stated. Ask for: {0}.", "F 扣除的項目未註明是否符合條件，請索取：{0}。")

	evidence = map[string]text.Pair{
		"ow_kg": text.Both("evidence that the wastewater is wholly enclosed", "廢水設施完全密閉的佐證"),
		"os_kg": text.Both("proof that the waste was properly disposed of", "廢棄物妥善處理的證明"),
		"op_kg": text.Both("evidence that the products do not emit in storage or transport", "產品儲存與運輸時不會排放的佐證"),
	}
)

var statedFormula = &audit.Rule{
	ID: "branch/stated-formula", Severity: audit.Error, Clause: text.Whole("二(七)9–12, 四(七)9–12"),
	Doc: text.Both("The formula that M7 names deducts wastewater or products against the stated facts.", "表 M7 所填的公式扣除了依事實不得扣除的廢水或產品含量。"),
	Run: eachBalance(checkStatedFormula),
}

func checkStatedFormula(p *audit.Pass, b balance.Balance) {
	summary := b.Part("summary")
	formula := summary.Num("formula")
	if !formula.IsStated {
		return
	}
	var against []text.Text
	for _, d := range balance.Deductions {
		if d.In(formula.Stated) && b.Forbidden(d) {
			against = append(against, summary.Child(d.Total).Title())
		}
	}
	if against == nil {
		return
	}
	for _, option := range formula.Node.Field.Options {
		candidate, fits := exact.Must(option.Value), true
		for _, d := range balance.Deductions {
			fits = fits && d.In(candidate) == (d.In(formula.Stated) && !b.Forbidden(d))
		}
		if fits {
			p.Correct(formula, candidate, formulaAgainstFacts.With(formula.Stated, text.List(against...), candidate)).Citing(b.Clause("(七)9–12"))
		}
	}
}

var undeducted = &audit.Rule{
	ID: "branch/undeducted", Severity: audit.Info, Clause: text.Whole("二(七)6–8, 四(七)6–8"), Stage: audit.OnResults,
	Doc: text.Both("F leaves out a deduction that is allowed, or makes other deductions than its formula.", "F 未扣除得扣除的項目，或扣除項目與所填公式不同。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		summary := b.Part("summary")
		f, formula := summary.Num("f_kg"), summary.Num("formula")
		var left, said []text.Text
		for _, d := range balance.Deductions {
			// Only an F that follows a formula shows which deductions the filer chose.
			if !f.Verdict.Follows() || !b.Part(d.Form).Num(d.Total).Positive() {
				continue
			}
			inFormula := d.Formulas == nil || !formula.IsStated || d.In(formula.True)
			if !b.Deducted(d) && !b.Forbidden(d) && (b.Fact(d).Given() || inFormula) {
				left = append(left, summary.Child(d.Total).Title())
			}
			if formula.IsStated && d.Formulas != nil && b.Deducted(d) != inFormula {
				said = []text.Text{unlikeFormula.With(formula.True)}
			}
		}
		if left != nil {
			said = append(said, notDeducted.With(text.List(left...)))
		}
		if said != nil {
			p.Flag(f.Node, text.Sentences(said...)).Citing(b.Clause("(七)6–8"))
		}
	}),
}

var inferredFacts = &audit.Rule{
	ID: "branch/inferred-facts", Severity: audit.Info, Clause: undeducted.Clause, Stage: audit.OnResults,
	Doc: text.Both("F makes a deduction whose condition the report does not state. The finding lists the evidence to ask for.", "F 的扣除項目未註明是否符合條件；此項列出應索取的佐證。"),
	Run: func(p *audit.Pass) {
		// Species share the VOC balance's facts, so each piece of evidence is asked for once.
		asked := map[string]bool{}
		for _, b := range balance.All(p.Record) {
			var wanted []text.Text
			for _, d := range balance.Deductions {
				if !asked[d.Total] && b.Fact(d).Absent() && b.Deducted(d) && b.Part(d.Form).Num(d.Total).Positive() {
					asked[d.Total], wanted = true, append(wanted, evidence[d.Total])
				}
			}
			if wanted != nil {
				p.Flag(b.Part("summary").Child("f_kg"), askForEvidence.With(text.List(wanted...))).Citing(b.Clause("(七)6–8"))
			}
		}
	},
}
