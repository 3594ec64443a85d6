package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	totalLabel = text.Both("total", "總排放當量")
	allLabel   = text.Both("total of all categories", "全類別總排放當量")

	monitored = text.Define("monitored",
		"It is monitored directly, and is taken as stated.",
		"採直接監測法，直接以填報值計入。")
	asStated = text.Define("other-method",
		"It is filed under a method of the facility's own, and is taken as stated.",
		"採自訂的計算方法，直接以填報值計入。")
)

// describe adds the headline figures, the picture of the total by type of source, and what screening compares.
func describe(p *audit.Pass) {
	sources := allSources.Of(p)
	unit := p.Child("unit").Value() + "CO2e"
	addHeadlines(p, sources, unit)
	p.Flow(p.Doc.Schema.Root.Title, unit, totalsByType(p, sources)...)
	p.Comparable(p.Child("sources"))

	for _, s := range sources {
		for _, gas := range s.Gases {
			skipIfAsStated(p, s, gas)
		}
		if s.Child("method").Given() && listsFluorinated(s) {
			p.Report.Traits.Methods = append(p.Report.Traits.Methods, refrigerantMethod(s))
		}
	}
}

// addHeadlines adds the total of categories 1 and 2, and then that of all categories where there is one.
func addHeadlines(p *audit.Pass, sources []inventory.Source, unit string) {
	summary := p.Part("summary")
	filed := p.Total(summary.Num("total"), totalLabel, unit)
	filed.Estimated = slices.ContainsFunc(sources, func(s inventory.Source) bool {
		return isEstimated(s) && !s.OtherIndirect()
	})

	totalOfAll := summary.Num("total_all")
	if !totalOfAll.IsStated && !slices.ContainsFunc(sources, inventory.Source.OtherIndirect) {
		return
	}
	// A stated total of all categories includes the first figure, which a worklist must not add to it.
	filed.Part = totalOfAll.IsStated
	all := p.Headline(totalOfAll, allLabel, unit)
	all.Total = totalOfAll.IsStated
	all.Estimated = slices.ContainsFunc(sources, isEstimated)
}

// totalsByType lists the subtotal of each type of source. That of categories 3 to 6 is there only if a source is.
func totalsByType(p *audit.Pass, sources []inventory.Source) []*derive.Value {
	byType := p.Part("summary").Part("by_type")
	types := p.Field.Field("sources").Items.Field("type").Options

	var totals []*derive.Value
	for _, option := range types {
		if option.Value != "other-indirect" || slices.ContainsFunc(sources, inventory.Source.OtherIndirect) {
			totals = append(totals, byType.Num(option.Value))
		}
	}
	return totals
}

// isEstimated reports whether the true emission of a fuel or of power rests on a factor that the filing lacks.
func isEstimated(s inventory.Source) bool {
	if s.LacksFactors() {
		return true
	}
	return s.Burns() && slices.ContainsFunc(s.Gases, hasCorrectedFactor)
}

func hasCorrectedFactor(gas derive.Record) bool {
	return gas.Child("factor").Given() && gas.Num("factor").Corrected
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
