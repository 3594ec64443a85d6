package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A material under the first content is a claim, if E would be materially higher at the second.
// They are emitlint's own judgement of a low-solvent coating and an ordinary one, and of a species in that.
var (
	lowContentPct   = exact.Int(20)
	usualContentPct = exact.Int(50)
	usualSpeciesPct = exact.Int(10)
)

// claimant lists what one balance's E rests on.
type claimant struct {
	*audit.Pass
	balance balance.Balance
	total   *audit.Figure
}

func claims(p *audit.Pass) {
	for b := range balance.Each(p.Record) {
		c := claimant{p, b, p.FigureOf(b.Part("summary").Num("e_kg"))}
		if c.total == nil {
			continue
		}
		for _, f := range outputForms {
			c.claimOutputs(f)
		}
		c.claimLowContents()
		if b.Species && b.Child("name").Given() && chemicalOf(b) == nil {
			c.ClaimUnmeasured(c.total, b.Child("name"), c.about(unknownSpecies.With()), sheetsOfAll.With())
		}
	}
}

// about says which species a claim is for.
func (c claimant) about(message text.Text) text.Text {
	if !c.balance.Species {
		return message
	}
	return forSpecies.With(c.balance.Child("name").ValueText(), text.Sentence(message))
}

// claimOutputs makes a claim of each row that is large enough, and one of the other rows together.
func (c claimant) claimOutputs(f *form) {
	var facts []*document.Node
	var rest exact.Number
	small := 0
	rows := f.counted(c.balance)
	for _, row := range rows {
		amount := f.amountOf(row)
		if !c.total.IsMaterial(amount) {
			rest = rest.Add(amount)
			small++
			continue
		}
		message, evidence := wordOutput(f, row)
		if f.deduction != nil && facts == nil {
			facts = c.balance.RowFacts(f.deduction)
		}
		if facts != nil && facts[row.Index].Absent() {
			message = text.Sentences(message, conditionUnstated[f].With())
		}
		claim := c.Claim(c.total, row.Node, amount, c.about(message), evidence)
		if at := claimedCell(f, row).At; at.InGrid {
			claim.Location = at
		}
	}
	if !c.total.IsMaterial(rest) {
		return
	}
	phrase := smallRows
	if small < len(rows) {
		phrase = otherRows
	}
	code := f.code
	if c.balance.Species {
		code = "H" + code
	}
	message := phrase.With(text.Count(small), text.InFull(code), outputNames[f])
	c.Claim(c.total, c.balance.Child(f.key), rest, c.about(message), evidenceOfForm[f])
}

// claimedCell is the largest result of a row.
func claimedCell(f *form, row derive.Record) *document.Node {
	largest := row.Num(f.results[0])
	for _, key := range f.results[1:] {
		if row.Num(key).Exceeds(largest) {
			largest = row.Num(key)
		}
	}
	return largest.Node
}

// claimLowContents lists the materials that are said to hold little VOC, or none of a species.
// No table gives a product's content, so nothing stands in for it.
func (c claimant) claimLowContents() {
	for row := range c.balance.EachRow(materials.key) {
		content := contentOf(row)
		usage := row.Num("usage_kg")
		isLow := lowContentPct.Above(content.True)
		usual := usualContentPct
		if c.balance.Species {
			isLow = content.True.IsZero()
			usual = usualSpeciesPct
		}
		if !isLow || !content.Known() || !usage.Known() {
			continue
		}
		if !c.total.IsMaterial(usual.Sub(content.True).Mul(usage.True).Shift(-2)) {
			continue
		}
		message := lowContent.With(usage.True, nameIn(materials, row), content.True)
		if c.balance.Species {
			message = noneOfSpecies.With(usage.True, nameIn(materials, row))
		}
		c.ClaimUnmeasured(c.total, content.Node, c.about(message), sheetOrTest.With())
	}
}
