package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	factDiffers = text.Define("fact-differs",
		"“{0}” is {1} here, but {2} in the VOC balance ({3}). Both are about the same thing: correct the one that is wrong.",
		"「{0}」在這裡為{1}，在 VOCs 質量平衡中卻是{2}（{3}）。兩處應一致，請更正有誤的一方。")
	deductedByVOC = text.Define("deducted-by-voc",
		"“{0}” is {1} here, but the VOC balance deducts {2}. Correct this answer, or the VOC's fugitive emission F.",
		"「{0}」在這裡為{1}，但 VOCs 質量平衡扣除了{2}。請更正這一欄，或更正 VOCs 的總逸散量 F。")
	tooLowIfSo = text.Define("too-low-if-so",
		"If the VOC balance is right, this species' total emission E is {0} kg too low.",
		"若 VOCs 質量平衡所填屬實，這個物種的總排放量 E 低報了 {0} 公斤。")
	statedAs = text.Define("voc-stated-as", "“{0}”", "「{0}」")
	takenAs  = text.Define("voc-taken-as", "blank, and so “{0}”,", "空白（視為「{0}」）")
)

// compareFacts holds the condition of each species' deduction against the VOC's.
func (c *comparison) compareFacts(pairs *pairing) {
	// In a filer's own layout, the conditions are inferred from the words around each table.
	if isOwnLayout(c.pass) {
		return
	}

	d := pairs.form.deduction
	proofs := map[*document.Node][]*document.Node{}
	for _, species := range c.species {
		switch {
		case species.IsDecidedByRow(d):
			proofs[species.Node] = species.RowFacts(d)
		case species.Count(d.Form) > 0:
			own := species.Fact(d)
			inVOC := c.voc.Fact(d)
			if message := c.factConflict(d, species, own, inVOC); message != nil {
				c.addFactMismatch(species, inVOC, problem{own, message})
			}
		}
	}
	if len(proofs) > 0 {
		c.compareProofs(pairs, proofs)
	}
}

// compareProofs compares shipment by shipment. For each species whose shipments state their own proof of disposal,
// proofs has the field that decides each row.
func (c *comparison) compareProofs(pairs *pairing, proofs map[*document.Node][]*document.Node) {
	vocProofs := c.voc.RowFacts(balance.Waste)
	// The field of a form decides many rows, and is reported for the first of them only.
	isRecorded := map[*document.Node]bool{}
	for _, group := range pairs.paired {
		inVOC := commonProof(group, vocProofs)
		if inVOC == nil {
			continue
		}
		for _, row := range group.speciesRows {
			speciesProofs := proofs[row.species.Node]
			if speciesProofs == nil || !row.isSure {
				continue
			}
			own := speciesProofs[row.Index]
			message := c.factConflict(balance.Waste, row.species, own, inVOC)
			if message != nil && !isRecorded[own] {
				c.addFactMismatch(row.species, inVOC, problem{own, message})
				isRecorded[own] = true
			}
		}
	}
}

// commonProof returns the answer that all the VOC rows of a group give. It is nil if they give none, or differ.
func commonProof(group *rowGroup, vocProofs []*document.Node) *document.Node {
	first := vocProofs[group.vocRows[0].Index]
	if !first.Given() {
		return nil
	}
	for _, row := range group.vocRows {
		if vocProofs[row.Index].Value() != first.Value() {
			return nil
		}
	}
	return first
}

// factConflict says how a species' answer conflicts with the VOC balance. It is nil if it does not.
func (c *comparison) factConflict(d *balance.Deduction, species balance.Balance, own, inVOC *document.Node) text.Text {
	if !own.Given() {
		return nil
	}

	// The VOC balance gives no answer, but may show one by deducting.
	if inVOC.Absent() && d.IsRuledOutBy(own) && deductsAny(c.voc, d) {
		return deductedByVOC.With(own.Title(), answerIn(own), d.Name)
	}
	if !inVOC.Given() || own.Text == inVOC.Text {
		return nil
	}

	message := answersDiffer(own, inVOC)
	deductsWholeForm := !species.IsDecidedByRow(d) && deductsAny(species, d)
	if d.IsRuledOutBy(inVOC) && deductsWholeForm {
		return text.Sentences(message, tooLowIfSo.With(species.Total(d).True))
	}
	return message
}

// deductsAny reports whether F deducts the term, and the term is above zero.
func deductsAny(b balance.Balance, d *balance.Deduction) bool {
	return b.Total(d).Positive() && b.Deducted(d)
}

func (c *comparison) addFactMismatch(species balance.Balance, inVOC *document.Node, found problem) {
	c.add(mismatchKey{inVOC.Path(), found.node.Text}, &mismatch{problem: found, kind: otherFact, species: species})
}

func answersDiffer(own, inVOC *document.Node) text.Text {
	return factDiffers.With(own.Title(), answerIn(own), answerIn(inVOC), audit.Where(inVOC))
}

// answerIn quotes a fact's answer, or the default that a blank stands for.
func answerIn(fact *document.Node) text.Text {
	if fact.Absent() && fact.Field.Default != nil {
		return takenAs.With(fact.Field.Say(fact.Value()))
	}
	return statedAs.With(fact.ValueText())
}
