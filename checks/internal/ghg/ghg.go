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

// Kind is the greenhouse gas inventory.
var Kind = audit.Kind{
	Rules: []*audit.Rule{
		units, serviceDates, composition, batches, equipmentCodes, carbonContent, releasedAsItself, missingGas, noEmission,
		warmingPotential, olderPotentials, fossilMethane, unknownMaterial,
		energyFactor, gridFactor, neighbouringGridFactor, fuelFactor, septicMethane, factorSource,
		leakRate, leakRateOffMiddle, methaneCorrection, materialDifference,
	},
	Describe: describe,
}

var guide = text.Whole(inventory.Guide)

func announced(table string) text.Text { return text.Whole(inventory.Announced + " " + table) }

func eachSource(check func(*audit.Pass, inventory.Source)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for _, s := range inventory.Sources(p.Record) {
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
	asStated   = text.Define("other-method", "It is filed under a method of the facility's own, and is taken as stated.", "採自訂的計算方法，照所填數值計入。")
)

func describe(p *audit.Pass) {
	sources, summary := inventory.Sources(p.Record), p.Part("summary")
	unit := p.Child("unit").Value() + "CO2e"
	p.Headline(summary.Num("total"), totalLabel, unit, true).Estimated = slices.ContainsFunc(sources, inventory.Source.Silent)
	byType := summary.Part("by_type")
	var parts []*derive.Value
	for _, option := range p.Field.Field("sources").Items.Field("type").Options {
		parts = append(parts, byType.Num(option.Value))
	}
	p.Flow(p.Doc.Schema.Root.Title, unit, parts...)
	p.Comparable(p.Child("sources"))
	for _, s := range sources {
		for _, gas := range s.Gases {
			if mass := gas.Num("mass"); mass.Formula == nil && mass.IsStated {
				p.Skip(mass.Node, asStated.With())
			} else if mass.Formula == nil {
				p.Skip(gas.Child("co2e"), asStated.With())
			}
		}
		if method := s.Child("method"); method.Given() && slices.ContainsFunc(s.Gases, fluorinated) {
			p.Report.Traits.Refrigerants = append(p.Report.Traits.Refrigerants, refrigerant(s))
		}
	}
}

func refrigerant(s inventory.Source) audit.Refrigerant {
	method := s.Child("method")
	r := audit.Refrigerant{
		Source: text.Words(s.Child("id").Said(), s.Child("material").Said()).In(text.English),
		Path:   s.Path(), Location: s.Place(), Method: method.Field.Say(method.Text),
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
	ID: "screening/material-difference", Severity: audit.Info, Clause: text.Whole("溫室氣體排放量盤查登錄及查驗管理辦法 §15"), Stage: audit.OnValues,
	Doc: text.Both("An inventory's total is 5% or more from the recomputed one.", "清冊的總排放當量與重算結果相差 5% 以上。"),
	Run: func(p *audit.Pass) {
		total := p.Report.Figures[0]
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
			p.Flag(total.Value.Node, farOff.With(text.Whole(audit.Signed(pct.Round(1))))).Expecting(*total.Recomputed)
		}
	},
}
