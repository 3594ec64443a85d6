// Package voc holds the rules of 揮發性有機物與個別物種質量平衡計算公式說明.
package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Suite has the rules of the VOC mass balance. Rules that reject a value come before those that read it.
// A row gets one finding, so contradictions come before doubts, and rules on totals after those on rows.
var Suite = audit.Suite{
	Rules: []*audit.Rule{
		deadlineOfQuarter, sourceAge, efficiencyAge, stackTestAge, stackTestAgeUnsure, periodicTestAge, testAfterLatest,
		testedTogether, shipmentDate, sampleDate, oldSample,
		fixedBed, notABed, backCalculation, belowRange, dataSource, reuseProcess, statedFormula,
		stackUnits, outletAboveInlet, overRecovered, undeducted, inferredFacts,
		speciesCAS, speciesTwice, speciesContent, speciesUsage, speciesFacts, speciesUnsure, speciesAlone,
		omittedMaterial, enteredTwice, wasteIsRecovered, repeatedRow,
		thinSolvent, richWastewater, unlikelyDensity, openTreatment,
		tooManyHours, nearlyAllRemoved, statedEfficiency, spentCarbon,
		noMaterials, negativeFugitive, speciesEmission, speciesTogether,
	},
	Screening: []*audit.Rule{yearOnYear},
	Source:    "揮發性有機物與個別物種質量平衡計算公式說明",
	Describe:  describe,
	Claims:    claims,
}

// eachRow makes a rule's function from one that looks at a row of a form, in every balance.
func eachRow(form string, check func(*audit.Pass, balance.Balance, derive.Record)) func(*audit.Pass) {
	return eachBalance(func(p *audit.Pass, b balance.Balance) {
		for row := range b.EachRow(form) {
			check(p, b, row)
		}
	})
}

func eachBalance(check func(*audit.Pass, balance.Balance)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for b := range balance.Each(p.Record) {
			check(p, b)
		}
	}
}

func describe(p *audit.Pass) {
	p.Comparable(p.Child("voc"))
	p.Comparable(p.Part("voc").Child("materials"))
	for b := range balance.Each(p.Record) {
		if b.Species && b.Faulty {
			continue
		}
		summary, name := b.Part("summary"), text.InFull("VOCs")
		if b.Species {
			name = text.Of(b.Child("name").Value())
		}
		fugitive := summary.Num("f_kg")
		total := summary.Num("e_kg")
		p.Headline(fugitive, figureLabel(b, name, fugitive.Node.Field), "kg", false)
		p.Headline(total, figureLabel(b, name, total.Node.Field), "kg", true).Part = b.Species
		var parts []*derive.Value
		for _, key := range []string{"f_kg", "oa1_kg", "oa3_kg", "or_kg"} {
			parts = append(parts, summary.Num(key))
		}
		for _, d := range balance.Deductions {
			parts = append(parts, deductedAmounts(b, d)...)
		}
		p.Flow(name, "kg", parts...)
	}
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

// deductedAmounts is a term's total or, where F holds some shipments back, the others one by one.
func deductedAmounts(b balance.Balance, d *balance.Deduction) (amounts []*derive.Value) {
	if !b.Deducted(d) {
		return nil
	}
	if !b.IsDecidedByRow(d) || len(b.DeductedRows(d)) == b.Count(d.Form) {
		return []*derive.Value{b.Part("summary").Num(d.Total)}
	}
	for _, row := range b.DeductedRows(d) {
		amounts = append(amounts, row.Num("content_kg"))
	}
	return amounts
}
