package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// describe adds to the audit what is shown beside the findings: F and E of each balance, and where its input goes.
// It also records the raw numbers, so that screening can tell when they are copied from another filing.
func describe(p *audit.Pass) {
	p.Comparable(p.Child("voc"))
	p.Comparable(p.Part("voc").Child("materials"))

	for b := range balance.Each(p.Record) {
		if b.Species && b.Faulty {
			continue
		}
		name := text.InFull("VOCs")
		if b.Species {
			name = text.Of(b.Child("name").Value())
		}
		addFigures(p, b, name)
		p.Flow(name, "kg", outputsOf(b)...)
	}
}

func addFigures(p *audit.Pass, b balance.Balance, name text.Text) {
	fugitive := b.Part("summary").Num("f_kg")
	p.Headline(fugitive, figureLabel(b, name, fugitive.Node.Field), "kg")

	emission := emissionOf(b)
	total := p.Total(emission, figureLabel(b, name, emission.Node.Field), "kg")
	// The emission of all VOC includes that of each species.
	total.Part = b.Species
}

var figureOfSpecies = text.Define("figure-of-species", "{0} {1}", "{0}{1}")

// figureLabel gives programs a figure's symbol, and people its name.
func figureLabel(b balance.Balance, name text.Text, field *schema.Field) text.Text {
	symbol := text.InFull(field.Symbol)
	if b.Species {
		return text.Displayed(text.Words(name, symbol), figureOfSpecies.With(name, field))
	}
	return text.Displayed(symbol, field)
}

// outputsOf lists the amounts that together make up a balance's input I1.
func outputsOf(b balance.Balance) []*derive.Value {
	summary := b.Part("summary")
	outputs := []*derive.Value{summary.Num("f_kg"), summary.Num("oa1_kg"), summary.Num("oa3_kg"), summary.Num("or_kg")}
	for _, d := range balance.Deductions {
		if b.Deducted(d) {
			outputs = append(outputs, deductedAmounts(b, d)...)
		}
	}
	return outputs
}

// deductedAmounts returns a deduction's total or, where F deducts only some shipments, those one by one.
func deductedAmounts(b balance.Balance, d *balance.Deduction) []*derive.Value {
	if !b.IsDecidedByRow(d) || len(b.DeductedRows(d)) == b.Count(d.Form) {
		return []*derive.Value{b.Part("summary").Num(d.Total)}
	}

	var amounts []*derive.Value
	for _, row := range b.DeductedRows(d) {
		amounts = append(amounts, row.Num("content_kg"))
	}
	return amounts
}
