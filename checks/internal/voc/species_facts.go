package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

var speciesFacts = &audit.Rule{
	ID: "consistency/species-facts", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Species' facts differ from the VOC's", "物種與 VOCs 的申報條件不一致"),
	Doc: text.Both(
		"A species shares the VOC's facts: the enclosure, the proof of disposal, whether products emit, and each stack's device.",
		"個別物種與 VOCs 的申報條件須一致：廢水是否密閉、有無妥善處理證明、產品是否直接排放，以及各管道的防制設備。"),
}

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

// compareFacts holds the conditions of a species' deduction against the VOC's.
func (c *comparison) compareFacts(x *index) {
	// In a layout of the filer's own, the conditions are inferred from the words around each table.
	if isInferred(c.Pass) || len(x.rows) == 0 {
		return
	}
	for _, species := range c.species {
		if species.Count(x.key) > 0 && !species.IsDecidedByRow(x.deduction) {
			c.compareFact(x.deduction, species, species.Fact(x.deduction), c.voc.Fact(x.deduction))
		}
	}
	if x.form == waste {
		c.compareProofs(x)
	}
}

// compareProofs does so for each shipment, where shipments state their own proof.
func (c *comparison) compareProofs(x *index) {
	proofs := map[*document.Node][]*document.Node{}
	for _, species := range c.species {
		if species.IsDecidedByRow(x.deduction) {
			proofs[species.Node] = species.RowFacts(x.deduction)
		}
	}
	if len(proofs) == 0 {
		return
	}
	ofVOC := c.voc.RowFacts(x.deduction)
	reported := map[*document.Node]bool{}
	for _, lot := range x.used {
		proof := ofVOC[lot.rows[0].Index]
		isMixed := slices.ContainsFunc(lot.rows, func(row derive.Record) bool {
			return ofVOC[row.Index].Value() != proof.Value()
		})
		for _, one := range lot.parts {
			own := proofs[one.species.Node]
			if own == nil || isMixed || !one.isSure || !proof.Given() {
				continue
			}
			if fact := own[one.Index]; !reported[fact] {
				reported[fact] = c.compareFact(x.deduction, one.species, fact, proof)
			}
		}
	}
}

// compareFact reports whether the two facts disagree.
func (c *comparison) compareFact(d *balance.Deduction, species balance.Balance, own, ofVOC *document.Node) bool {
	var message text.Text
	switch {
	case own == ofVOC || !own.Given():
		return false
	case ofVOC.Given() && own.Text != ofVOC.Text:
		message = differsFrom(own, ofVOC)
		total := species.Part(d.Form).Num(d.Total)
		deductsAll := total.Positive() && !species.IsDecidedByRow(d) && species.Deducted(d)
		if d.IsRuledOutBy(ofVOC) && deductsAll {
			message = text.Sentences(message, tooLowIfSo.With(total.True))
		}
	case ofVOC.Absent() && d.IsRuledOutBy(own) && c.voc.Deducted(d) && c.voc.Part(d.Form).Num(d.Total).Positive():
		message = deductedByVOC.With(own.Title(), answerIn(own), d.Name)
	default:
		return false
	}
	c.seen.flag(c.Pass, species, [2]string{ofVOC.Path(), own.Text}, doubt{own, message}).Under(speciesFacts)
	return true
}

func differsFrom(own, ofVOC *document.Node) text.Text {
	return factDiffers.With(own.Title(), answerIn(own), answerIn(ofVOC), audit.Where(ofVOC))
}

func answerIn(fact *document.Node) text.Text {
	if fact.Absent() && fact.Field.Default != nil {
		return takenAs.With(fact.Field.Say(fact.Value()))
	}
	return statedAs.With(fact.ValueText())
}
