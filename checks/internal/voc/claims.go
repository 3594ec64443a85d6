package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file lists a report's claims: what lowers E on the filer's word alone, and is worth asking evidence for.
// claim_words.go words them.

// A claimLister lists the claims of one balance.
type claimLister struct {
	pass    *audit.Pass
	balance balance.Balance
	// total is the balance's E, which the claims lower.
	total *audit.Figure
}

func claims(p *audit.Pass) {
	for b := range balance.Each(p.Record) {
		total := p.FigureOf(emissionOf(b))
		if total == nil {
			continue
		}

		lister := claimLister{pass: p, balance: b, total: total}
		for _, f := range outputForms {
			lister.listOutputs(f)
		}
		for row := range b.EachRow(materials.key) {
			lister.listLowContent(row)
		}
		if b.Species {
			lister.listUnknownSpecies()
		}
	}
}

// withSpecies begins a message with the name of the species, if the balance is that of one.
func (l claimLister) withSpecies(message text.Text) text.Text {
	if !l.balance.Species {
		return message
	}
	return forSpecies.With(l.balance.Child("name").ValueText(), text.Sentence(message))
}

// listOutputs makes a claim of each row that is large enough, and one of the other rows together.
func (l claimLister) listOutputs(f *form) {
	var large []derive.Record
	var smallAmount exact.Number
	rows := f.countedRows(l.balance)
	for _, row := range rows {
		amount := f.amountOf(row)
		if l.total.IsMaterial(amount) {
			large = append(large, row)
		} else {
			smallAmount = smallAmount.Add(amount)
		}
	}

	phrase := allRows
	if large != nil {
		l.listLargeRows(f, large)
		phrase = otherRows
	}
	if !l.total.IsMaterial(smallAmount) {
		return
	}

	code := f.code
	if l.balance.Species {
		code = "H" + code
	}
	message := phrase.With(text.Count(len(rows)-len(large)), text.InFull(code), outputNames[f])
	l.pass.Claim(l.total, l.balance.Child(f.key), smallAmount, l.withSpecies(message), evidenceOfForm[f])
}

func (l claimLister) listLargeRows(f *form, rows []derive.Record) {
	var facts []*document.Node
	if f.deduction != nil {
		facts = l.balance.RowFacts(f.deduction)
	}

	for _, row := range rows {
		message, evidence := wordOutput(f, row)
		if facts != nil && facts[row.Index].Absent() {
			message = text.Sentences(message, conditionUnstated[f].With())
		}
		claim := l.pass.Claim(l.total, row.Node, f.amountOf(row), l.withSpecies(message), evidence)
		// In a spreadsheet, the claim points at the amount and not at the start of its row.
		if at := largestResult(f, row).Node.At; at.InGrid {
			claim.Location = at
		}
	}
}

func largestResult(f *form, row derive.Record) *derive.Value {
	largest := row.Num(f.results[0])
	for _, key := range f.results[1:] {
		if result := row.Num(key); result.Exceeds(largest) {
			largest = result
		}
	}
	return largest
}

// These contents are emitlint's own judgement.
var (
	// lowContentPct is the content below which a coating is low in solvent.
	lowContentPct = exact.Int(20)
	// usualContentPct is the VOC in an ordinary coating, and usualSpeciesPct one species in it.
	usualContentPct = exact.Int(50)
	usualSpeciesPct = exact.Int(10)
)

// listLowContent makes a claim of a material that is said to hold little VOC, or none of a species,
// if E would be materially higher at a usual content. No table gives a product's content, so the claim has no amount.
func (l claimLister) listLowContent(row derive.Record) {
	content := contentOf(row)
	usage := row.Num("usage_kg")
	if !content.Known() || !usage.Known() {
		return
	}

	isLow := lowContentPct.Above(content.True)
	usualPct := usualContentPct
	if l.balance.Species {
		isLow = content.True.IsZero()
		usualPct = usualSpeciesPct
	}
	if !isLow {
		return
	}
	shortfall := usualPct.Sub(content.True).Shift(-2)
	if !l.total.IsMaterial(shortfall.Mul(usage.True)) {
		return
	}

	name := rowName(materials, row)
	message := lowContent.With(usage.True, name, content.True)
	if l.balance.Species {
		message = noneOfSpecies.With(usage.True, name)
	}
	l.pass.ClaimUnmeasured(l.total, content.Node, l.withSpecies(message), sheetOrTest.With())
}

// listUnknownSpecies makes a claim of a species that omittedMaterial cannot check.
func (l claimLister) listUnknownSpecies() {
	name := l.balance.Child("name")
	if name.Given() && chemicalOf(l.balance) == nil {
		l.pass.ClaimUnmeasured(l.total, name, l.withSpecies(unknownSpecies.With()), sheetsOfAll.With())
	}
}
