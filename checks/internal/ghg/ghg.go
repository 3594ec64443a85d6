// Package ghg holds the rules for greenhouse gas inventories.
package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// Suite has the rules of the greenhouse gas inventory.
var Suite = audit.Suite{
	Rules: slices.Concat(formRules, []*audit.Rule{
		units, serviceDates, composition, batches, equipmentCodes, category, sites,
		// These may overrule a fact or a GWP, so they come before the rules that read it.
		materialCode, materialGas, blendComposition, fuelState, fossilBiomass, doubtfulBiomass, biomassCounted,
		batchesAndGross, densityTwice, density, heatingValue,
		carbonContent, molecule, carbonShare, oxidation,
		releasedAsItself, missingGas, carbonDioxideAlone, biogenicLeftOut, noEmission,
		warmingPotential, olderPotentials, voluntaryPotentials, fossilMethane, ozoneDepleting, unknownMaterial,
		energyFactor, gridFactor, neighbouringGridFactor, powerGas,
		impossibleFuelFactor, fuelFactor, septicMethane, factorSource,
		// A factor of zero is not also reported as a low one.
		zeroFactor, ownEnergyFactor, lowFactor, zeroAllocation,
		leakRate, leakRateOffMiddle, outOfService, equipmentKind, methaneCorrection, materialDifference,
		carbonFee,
	}),
	Screening: []*audit.Rule{refrigerantChange},
	Merge:     mergeSpreadErrors,
	Describe:  describe,
	Claims:    listClaims,
}

var guide = text.InFull(inventory.Guide)

func announced(table string) text.Text { return text.InFull(inventory.Announced + " " + table) }

var allSources = &audit.Shared[[]inventory.Source]{
	Work: func(p *audit.Pass) []inventory.Source { return inventory.Sources(p.Record) },
}

// isInferred is true of a workbook in a filer's own layout. Its gases, flags and bases are the reader's guess,
// and no error may rest on them.
func isInferred(p *audit.Pass) bool { return p.Doc.Own != nil }

// accountForPublished leaves a value to the rule that holds it to a published figure, unless it breaks the filer's
// own arithmetic. That rule sees only what the value should have been.
func accountForPublished(p *audit.Pass, v *derive.Value) {
	if !isInferred(p) || !p.Doc.Own.Slips[v.Node.At] {
		p.AccountFor(v)
	}
}

func eachSource(check func(*audit.Pass, inventory.Source)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for _, s := range allSources.Of(p) {
			check(p, s)
		}
	}
}

// eachFactor visits the gases of the sources that have factors to judge.
func eachFactor(check func(*audit.Pass, inventory.Source, derive.Record)) func(*audit.Pass) {
	return eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Silent() {
			for _, gas := range s.Gases {
				check(p, s, gas)
			}
		}
	})
}

var (
	totalLabel = text.Both("total", "總排放當量")
	allLabel   = text.Both("total of all categories", "全類別總排放當量")
	monitored  = text.Define("monitored", "It is monitored directly, and is taken as stated.", "採直接監測法，直接以填報值計入。")
	asStated   = text.Define("other-method", "It is filed under a method of the facility's own, and is taken as stated.", "採自訂的計算方法，直接以填報值計入。")
)

func describe(p *audit.Pass) {
	sources := allSources.Of(p)
	unit := p.Child("unit").Value() + "CO2e"
	headlines(p, sources, unit)
	byType := p.Part("summary").Part("by_type")
	var parts []*derive.Value
	for _, option := range p.Field.Field("sources").Items.Field("type").Options {
		if option.Value != "other-indirect" || slices.ContainsFunc(sources, inventory.Source.OtherIndirect) {
			parts = append(parts, byType.Num(option.Value))
		}
	}
	p.Flow(p.Doc.Schema.Root.Title, unit, parts...)
	p.Comparable(p.Child("sources"))
	for _, s := range sources {
		for _, gas := range s.Gases {
			skipIfAsStated(p, s, gas)
		}
		if method := s.Child("method"); method.Given() && slices.ContainsFunc(s.Gases, fluorinated) {
			p.Report.Traits.Methods = append(p.Report.Traits.Methods, refrigerant(s))
		}
	}
}

// headlines gives the total of categories 1 and 2, and then that of all categories where there is one.
func headlines(p *audit.Pass, sources []inventory.Source, unit string) {
	summary := p.Part("summary")
	total := p.Headline(summary.Num("total"), totalLabel, unit, true)
	total.Estimated = slices.ContainsFunc(sources, func(s inventory.Source) bool {
		return isEstimated(s) && !s.OtherIndirect()
	})
	all := summary.Num("total_all")
	if !all.IsStated && !slices.ContainsFunc(sources, inventory.Source.OtherIndirect) {
		return
	}
	// A stated total of all categories includes the first figure, which a worklist must not add to it.
	total.Part = all.IsStated
	p.Headline(all, allLabel, unit, all.IsStated).Estimated = slices.ContainsFunc(sources, isEstimated)
}

// isEstimated is true of a fuel or power whose true emission rests on a factor that the filing lacks.
func isEstimated(s inventory.Source) bool {
	isReplaced := func(gas derive.Record) bool { return gas.Child("factor").Given() && gas.Num("factor").Corrected }
	return s.Silent() || (s.Burns() && slices.ContainsFunc(s.Gases, isReplaced))
}

// skipIfAsStated lists a gas that no formula gives as unchecked.
func skipIfAsStated(p *audit.Pass, s inventory.Source, gas derive.Record) {
	mass := gas.Num("mass")
	if mass.Formula != nil {
		return
	}
	reason := asStated
	if s.Uses("direct-monitoring") {
		reason = monitored
	}
	if mass.IsStated {
		p.Skip(mass.Node, reason.With())
	} else {
		p.Skip(gas.Child("co2e"), reason.With())
	}
}

func refrigerant(s inventory.Source) audit.Method {
	method := s.Child("method")
	r := audit.Method{
		Source: text.Words(s.Child("id").ValueText(), s.Child("material").ValueText()).In(text.English),
		Path:   s.Path(), Location: s.Place(), Name: method.Field.Say(method.Text),
	}
	if site := s.Child("site"); site.Given() {
		r.Source = site.Text + " " + r.Source
	}
	if rate := s.Child("operating_pct"); rate.Given() {
		r.Rate = rate.Number.Trim().String() + "%"
	} else if factor := s.Gases[0].Child("factor"); factor.Given() && s.Uses("factor") {
		r.Rate = factor.Number.Trim().String()
	}
	return r
}

func fluorinated(gas derive.Record) bool { return gas.Child("gas").Is("HFCs", "PFCs") }

var (
	materialPct = exact.Int(5)
	farOff      = text.Define("material-difference", "The total is {0}% from the recomputed one, which is 5% or more.", "總排放當量與重算結果相差 {0}%，已達 5% 以上。")
)

var materialDifference = &audit.Rule{
	ID: "screening/material-difference", Severity: audit.Info, Clause: text.InFull("溫室氣體排放量盤查登錄及查驗管理辦法 §15"), Stage: audit.OnValues,
	Title: text.Both("Total off by 5% or more", "總量差異達 5% 以上"),
	Doc:   text.Both("An inventory's total is 5% or more from the recomputed one.", "清冊的總排放當量與重算結果相差 5% 以上。"),
	Run: func(p *audit.Pass) {
		total := p.Report.Figures[0]
		if total.Stated == nil {
			// The filer may state only the total of all categories.
			total = p.Report.Figures[len(p.Report.Figures)-1]
		}
		difference, known := total.Difference()
		if !known || difference.IsZero() {
			return
		}
		pct, divisible := difference.PercentOf(*total.Recomputed)
		if !divisible {
			pct = exact.Int(100)
		}
		if !materialPct.Above(pct.Abs()) {
			p.Report.MaterialDifference = true
			p.Flag(total.Value.Node, farOff.With(text.Number(audit.Signed(pct.Round(1))))).Expecting(*total.Recomputed)
		}
	},
}
