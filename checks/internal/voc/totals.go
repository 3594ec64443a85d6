package voc

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// This file holds the rules on the totals of one balance.

var negativeFugitive = &audit.Rule{
	ID:       "consistency/negative-fugitive",
	Title:    text.Both("Outputs exceed the input", "輸出量大於投入量"),
	Severity: audit.Error,
	Clause:   text.InFull("二(七)9–12, 四(七)9–12"),
	Doc: text.Both(
		"The outputs of a balance cannot exceed its input.",
		"質量平衡的輸出量不可能大於投入量。"),
	Stage: audit.OnResults,
	// A species that contradicts the VOC balance has its error there, and a negative F only follows from it.
	After: contradictionRules,
	Run:   eachBalance(checkFugitiveNotNegative),
}

var belowZero = text.Define("fugitive-below-zero",
	"The fugitive emission F comes to {0} kg: more leaves than went in. Look for a missing material, or an output that is too high.",
	"總逸散量 F 算得 {0} 公斤，表示輸出量大於投入量。請確認是否漏列原物料，或高估了輸出量。")

func checkFugitiveNotNegative(p *audit.Pass, b balance.Balance) {
	fugitive := b.Part("summary").Num("f_kg")
	isNegative := fugitive.Known() && fugitive.True.Sign() < 0
	if !isNegative || contradictsVOC(p, b) {
		return
	}

	flagFugitive(p, b, belowZero.With(fugitive.True)).Citing(fugitive.Clause)
	// A filer who writes zero in place of the negative number has not made a second mistake.
	if fugitive.IsStated && fugitive.Stated.IsZero() {
		p.AccountFor(fugitive)
	}
}

// flagFugitive reports a finding about F. Where a workbook has no cell for F, it points at E, which follows from it.
func flagFugitive(p *audit.Pass, b balance.Balance, message text.Text) *audit.Finding {
	fugitive := b.Part("summary").Child("f_kg")
	finding := p.Flag(fugitive, message)
	if !fugitive.At.Known() {
		finding.Location = emissionOf(b).Node.Place()
	}
	return finding
}

// contradictsVOC reports whether a balance is that of a species, and has an error for contradicting the VOC balance.
func contradictsVOC(p *audit.Pass, b balance.Balance) bool {
	if !b.Species {
		return false
	}
	prefix := b.Path() + "/"
	return slices.ContainsFunc(p.Report.Findings, func(f *audit.Finding) bool {
		return slices.Contains(contradictionRules, f.Rule) && strings.HasPrefix(f.Path, prefix)
	})
}

var noMaterials = &audit.Rule{
	ID:       "consistency/no-materials",
	Title:    text.Both("No material in the balance", "未列原物料或投入量為 0"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A balance lists no material, or no VOC goes in, so it has nothing to audit.",
		"質量平衡未列任何原物料，或 VOCs 投入量為 0，沒有可檢核的內容。"),
	Stage: audit.OnResults,
	// A solvent with a content of zero is the more exact finding for an input of zero.
	After: []*audit.Rule{thinSolvent},
	Run:   eachBalance(checkSomethingGoesIn),
}

var (
	nothingUsed = text.Define("nothing-used",
		"No material is listed. List them or, if the process stood still, keep the records that show it.",
		"未列任何原物料。請補列；若製程全季未運轉，請備妥停工紀錄。")
	nothingIn = text.Define("nothing-in",
		"The materials bring in no VOC at all. Check their usages and contents or, if the process stood still, keep the records that show it.",
		"原物料的 VOCs 投入量為 0。請核對用量與含量；若製程全季未運轉，請備妥停工紀錄。")
)

func checkSomethingGoesIn(p *audit.Pass, b balance.Balance) {
	if b.Count(materials.key) == 0 {
		p.Flag(b.Child(materials.key), nothingUsed.With())
		return
	}

	// A filer may well list a species only to show that no material holds it.
	if b.Species || !b.Part(materials.key).Num("i1_kg").Is(exact.Number{}) {
		return
	}
	for row := range b.EachRow(materials.key) {
		if materials.isReported(p, row) {
			return
		}
	}
	p.Flag(b.Child(materials.key), nothingIn.With())
}
