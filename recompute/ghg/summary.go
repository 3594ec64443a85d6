package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// ISO 14064-1 sorts sources into six categories: direct (1), purchased energy (2) and other indirect (3 to 6).
// The ministry's filing, and so the total, covers the first two.

const otherIndirect = "other-indirect"

var (
	gases = []string{"CO2", "CH4", "N2O", "HFCs", "PFCs", "SF6", "NF3", inventory.Weighted}

	directTypes   = []string{"stationary", "mobile", "process", "fugitive"}
	indirectTypes = []string{"electricity", "steam"}
	filedTypes    = slices.Concat(directTypes, indirectTypes)

	filedCategories = []string{"1", "2"}
	otherCategories = []string{"3", "4", "5", "6"}
)

// summary is the report's summary, with the sources that it adds up.
type summary struct {
	derive.Record
	sources []inventory.Source
	// hasOthers is set where a source may be in categories 3 to 6. Only then do the two totals differ.
	hasOthers bool
}

// deriveSummary adds up the sources. Every table reaches the same total, so the filer may have used any of them.
func deriveSummary(record derive.Record, sources []inventory.Source) {
	m := summary{Record: record, sources: sources, hasOthers: slices.ContainsFunc(sources, mayBeOtherIndirect)}

	byGas := m.deriveByGas()
	m.deriveByType()
	m.deriveByCategory()
	m.deriveOtherIndirect()
	m.deriveBiogenic()
	bySite := m.deriveBySite()

	m.deriveTotal(byGas, bySite)
	m.deriveTotalOfAll(byGas, bySite)
	m.deriveShares(byGas, bySite)

	m.deriveGeneration()
	m.deriveQuality()
	m.deriveUncertainty()
}

// deriveByType adds up the sources of each type in categories 1 and 2.
func (m summary) deriveByType() {
	for _, name := range filedTypes {
		m.Part("by_type").Derive(name, clause, sumOfSources(m.sources, ofType(name)))
	}
}

// deriveByCategory gives the two parts of the total, and then each category.
//
//	direct   = stationary + mobile + process + fugitive
//	indirect = electricity + steam
func (m summary) deriveByCategory() {
	byType := m.Part("by_type")
	waysToDirect := []derive.Term{
		sumOfTable(byType, directTypes),
		sumOfSources(m.sources, isDirect),
		sumOfTable(m.Part("direct_by_gas"), gases),
	}
	waysToIndirect := []derive.Term{
		sumOfTable(byType, indirectTypes),
		sumOfSources(m.sources, ofType(indirectTypes...)),
	}

	// Categories 1 and 2 are those two sums again, and may be copied from them.
	byCategory := m.Part("by_category")
	direct := m.Derive("direct", clause, waysToDirect...)
	byCategory.Derive("1", clause, append(waysToDirect, direct)...)
	indirect := m.Derive("indirect", clause, waysToIndirect...)
	byCategory.Derive("2", clause, append(waysToIndirect, indirect)...)

	for _, category := range otherCategories {
		byCategory.Derive(category, clause, sumOfSources(m.sources, inCategory(category)))
	}
}

// deriveOtherIndirect adds up categories 3 to 6.
func (m summary) deriveOtherIndirect() {
	byType := m.Part("by_type")
	lawful := []derive.Term{sumOfSources(m.sources, ofType(otherIndirect))}

	// The ministry's workbook has no such source, and fills the cell with all indirect sources less their subtotal.
	if byType.Child(otherIndirect).Given() && !m.hasOthers {
		allIndirect := sumOfSources(m.sources, ofType(indirectTypes...))
		lawful = append(lawful, allIndirect.Minus(m.Num("indirect")))
	}
	byType.Derive(otherIndirect, clause, lawful...)
}

// deriveBiogenic adds up the CO2 from biomass, over all categories or over the first two.
func (m summary) deriveBiogenic() {
	sumOver := func(counts filter) derive.Term {
		return derive.SumOf(m.sources, func(s inventory.Source) derive.Term {
			return derive.Only(counts(s), s.Num("biogenic_co2"))
		})
	}
	lawful := []derive.Term{sumOver(anySource)}
	if m.hasOthers {
		lawful = append(lawful, sumOver(isFiled))
	}
	m.Derive("biogenic_co2", clause, lawful...)
}

// deriveTotal adds up categories 1 and 2, over all sites.
//
//	total = direct + indirect
func (m summary) deriveTotal(tables ...breakdown) {
	lawful := []derive.Term{derive.Sum(m.Num("direct"), m.Num("indirect"), m.markOthersCounted())}

	for _, table := range tables {
		if table.addsUp && !table.coversAll {
			lawful = append(lawful, derive.Sum(table.subtotals...))
		}
	}
	lawful = append(lawful, sumOfSources(m.sources, m.filedSources()))
	lawful = append(lawful, sumOfTable(m.Part("by_category"), filedCategories))
	lawful = append(lawful, m.totalsOfWorkbook()...)
	m.Derive("total", clause, lawful...)
}

// totalsOfWorkbook is the total as 彙整表四 of the ministry's workbook reaches it: from its own cell for
// direct emissions, and with its cell for other indirect ones, which should hold nothing.
func (m summary) totalsOfWorkbook() []derive.Term {
	others := m.Part("by_type").Num(otherIndirect)
	addsOthers := others.IsStated && !m.hasOthers
	repeatsDirect := m.Child("direct").Copies() != nil
	if !addsOthers && !repeatsDirect {
		return nil
	}

	othersIfAdded := derive.Only(derive.Holds(addsOthers), others)
	var totals []derive.Term
	for _, direct := range m.Num("direct").Statements() {
		totals = append(totals, derive.Sum(direct, m.Num("indirect"), othersIfAdded))
	}
	return totals
}

// filedSources is isFiled where that matters. Elsewhere a source whose type cannot be read still counts.
func (m summary) filedSources() filter {
	if m.hasOthers {
		return isFiled
	}
	return anySource
}

// deriveTotalOfAll adds categories 3 to 6, as one sum or one by one, to the first two.
//
//	total of all categories = direct + indirect + other indirect
func (m summary) deriveTotalOfAll(tables ...breakdown) {
	byCategory := m.Part("by_category")
	othersAsOne := []derive.Term{m.Part("by_type").Num(otherIndirect)}
	var othersOneByOne []derive.Term
	for _, category := range otherCategories {
		othersOneByOne = append(othersOneByOne, byCategory.Num(category))
	}
	waysToFiled := [][]derive.Term{
		{m.Num("direct"), m.Num("indirect")},
		{byCategory.Num("1"), byCategory.Num("2")},
		{m.Num("total")},
	}

	var lawful []derive.Term
	for _, filed := range waysToFiled {
		lawful = append(lawful, derive.Sum(slices.Concat(filed, othersAsOne)...))
		lawful = append(lawful, derive.Sum(slices.Concat(filed, othersOneByOne)...))
	}
	for _, table := range tables {
		if table.addsUp && (table.coversAll || !m.hasOthers) {
			lawful = append(lawful, derive.Sum(table.subtotals...))
		}
	}
	lawful = append(lawful, sumOfSources(m.sources, anySource))
	m.Derive("total_all", clause, lawful...)
}
